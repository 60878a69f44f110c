//! Lines that are passed over although they look like requests, because they are written in another format.

use super::line::{Line, fields_of};
use crate::input::Doubt;
use crate::input::cell::web::method_and_url;
use crate::input::syntax::pairs::is_request;
use crate::settings::Value;
use crate::support::words::count;

#[derive(Default)]
pub struct Strays {
    lines: usize,
    first: Option<u32>,
    /// Whether some of them are written as `name=value`.
    has_pairs: bool,
}

impl Strays {
    /// Notes a line that gave no row.
    pub fn note(&mut self, text: &str, line: Option<&Line>, number: u32) {
        let has_url = |line: &Line| {
            line.at(0).and_then(|request| method_and_url(request.text)).is_some_and(|(_, url)| url != "-")
        };
        let is_paired =
            text.contains('=') && is_request(fields_of(text).map(|field| (field.name, field.text)));
        self.has_pairs |= is_paired;
        if is_paired || line.is_some_and(|line| line.has_status() && has_url(line)) {
            self.lines += 1;
            self.first.get_or_insert(number);
        }
    }

    pub fn doubt(self) -> Option<Doubt> {
        let start = format!(
            "Passed over {} with a request in another format than the rest, from line {}.",
            count(self.lines, "line"),
            self.first?
        );
        Some(match self.has_pairs {
            true => Doubt::new(
                start + " Those could be read instead.",
                &[("layout", Value::Text("name-value".into()))],
            ),
            false => Doubt::new(start + " To read those instead, set logFormat.", &[]),
        })
    }
}
