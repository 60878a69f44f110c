//! Lines that are passed over although they look like requests, because they are written in another format.

use super::line::Line;
use crate::input::Doubt;
use crate::input::holds::method_and_url;
use crate::support::words::count;

#[derive(Default)]
pub struct Strays {
    lines: usize,
    first: Option<u32>,
}

impl Strays {
    /// Notes a line that gave no row.
    pub fn note(&mut self, line: Option<&Line>, number: u32) {
        let has_url = |line: &Line| {
            line.at(0).and_then(|request| method_and_url(request.text)).is_some_and(|(_, url)| url != "-")
        };
        if line.is_some_and(|line| line.has_status() && has_url(line)) {
            self.lines += 1;
            self.first.get_or_insert(number);
        }
    }

    pub fn doubt(self) -> Option<Doubt> {
        let message = format!(
            "Passed over {} with a request in another format than the rest, from line {}. To read those instead, set logFormat.",
            count(self.lines, "line"),
            self.first?
        );
        Some(Doubt::new(message, &[]))
    }
}
