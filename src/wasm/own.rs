//! The sandbox in which the user's own algorithm runs.

use crate::algorithms::own::{self, Host};
use std::rc::Rc;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(typescript_custom_section)]
const TYPE: &str = "export interface ProgramHost {
  start(method: string, parameters: string, seed: number): number;
  call(program: number, method: string, args: string): string | undefined;
  blame(request: number, place: string, cause: string | undefined): void;
  end(program: number): void;
}";

#[wasm_bindgen]
extern "C" {
    /// None of its methods throws.
    #[wasm_bindgen(typescript_type = "ProgramHost")]
    pub type ProgramHost;

    #[wasm_bindgen(method)]
    fn start(this: &ProgramHost, method: &str, parameters: &str, seed: u32) -> u32;
    #[wasm_bindgen(method)]
    fn call(this: &ProgramHost, program: u32, method: &str, arguments: &str) -> Option<String>;
    #[wasm_bindgen(method)]
    fn blame(this: &ProgramHost, request: usize, place: &str, cause: Option<String>);
    #[wasm_bindgen(method)]
    fn end(this: &ProgramHost, program: u32);
}

impl Host for ProgramHost {
    fn start(&self, method: &str, parameters: &str, seed: u32) -> u32 {
        self.start(method, parameters, seed)
    }

    fn call(&self, program: u32, method: &str, arguments: &str) -> Option<String> {
        self.call(program, method, arguments)
    }

    fn blame(&self, request: usize, place: &str, cause: Option<String>) {
        self.blame(request, place, cause);
    }

    fn end(&self, program: u32) {
        self.end(program);
    }
}

#[wasm_bindgen(js_name = setProgramHost)]
pub fn set_host(host: Option<ProgramHost>) {
    own::set_host(host.map(|host| Rc::new(host) as Rc<dyn Host>));
}
