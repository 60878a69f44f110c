//! The user's own algorithm. It runs elsewhere, in a sandbox, and only answers questions: each lab's `own.rs` keeps the
//! state, checks every answer and does the counting.
//!
//! A fault is the host's to report. After one, a program answers nothing, the lab finishes with any valid decisions, and
//! the host throws the result away. That keeps errors out of the built-in algorithms' inner loops.

use crate::plot::Colour;
use crate::settings::{About, Value};
use serde_json::Value as Json;
use std::cell::RefCell;
use std::rc::Rc;

pub const ABOUT: About =
    About { name: "own", label: "Your code", help: "The algorithm that you have written." };
/// Its colour, which no built-in algorithm has.
pub const COLOUR: Colour = Colour::Crimson;

/// Values cross as JSON.
pub trait Host {
    /// Evaluates the module afresh, so that no run can remember another's future. `method` is the one that it must have.
    fn start(&self, method: &str, parameters: &str, seed: u32) -> u32;
    /// Gives `[type, value, reason]`, or nothing after a fault.
    fn call(&self, program: u32, method: &str, arguments: &str) -> Option<String>;
    /// Says where a fault happened: at which request, from 1, and in words. With a `cause`, it is an impossible decision.
    fn blame(&self, request: usize, place: &str, cause: Option<String>);
    fn end(&self, program: u32);
}

thread_local! {
    static HOST: RefCell<Option<Rc<dyn Host>>> = const { RefCell::new(None) };
}

/// While there is a host, every lab has an algorithm called `own`.
#[cfg_attr(
    not(all(target_arch = "wasm32", feature = "all-labs")),
    expect(dead_code, reason = "only the whole wasm module has a sandbox")
)]
pub fn set_host(host: Option<Rc<dyn Host>>) {
    HOST.set(host);
}

pub fn is_present() -> bool {
    HOST.with_borrow(Option::is_some)
}

/// One run of the user's algorithm.
pub struct Program {
    /// `None` after a fault.
    running: Option<(Rc<dyn Host>, u32)>,
    /// What it gave for its latest decision, if anything.
    pub reason: String,
}

impl Program {
    /// `methods` are those that the lab calls, with spaces between. Only the first is needed.
    pub fn start(methods: &str, parameters: &Json, seed: u32) -> Self {
        let running = HOST
            .with_borrow(Clone::clone)
            .map(|host| (host.clone(), host.start(methods, &parameters.to_string(), seed)));
        Self { running, reason: String::new() }
    }

    /// Calls a method. `check` takes the answer, or says what is wrong with it. `place` gives a request's number and its name.
    pub fn ask<T>(
        &mut self,
        method: &str,
        arguments: impl FnOnce() -> Json,
        check: impl FnOnce(&Value) -> Result<T, String>,
        place: impl FnOnce() -> (usize, String),
    ) -> Option<T> {
        let (host, program) = self.running.as_ref()?;
        let cause = match host.call(*program, method, &arguments().to_string()).map(|reply| parse(&reply)) {
            None => None,
            Some((answer, reason)) => match check(&answer) {
                Ok(decision) => {
                    self.reason = crate::support::words::shorten(&reason, 300);
                    return Some(decision);
                }
                Err(complaint) => Some(format!("{method} returned {}, {complaint}", answer.describe())),
            },
        };
        let (request, place) = place();
        host.blame(request, &place, cause);
        host.end(*program);
        self.running = None;
        None
    }
}

impl Drop for Program {
    fn drop(&mut self) {
        self.running.iter().for_each(|(host, program)| host.end(*program));
    }
}

fn parse(reply: &str) -> (Value, String) {
    let (kind, text, reason): (String, String, String) = serde_json::from_str(reply).unwrap_or_default();
    let answer = match kind.as_str() {
        "undefined" => Value::Null,
        "number" => Value::Number(text.parse().unwrap_or(f64::NAN)),
        "string" => Value::Text(text),
        "boolean" => Value::Flag(text == "true"),
        _ => Value::Map(Vec::new()),
    };
    (answer, reason)
}
