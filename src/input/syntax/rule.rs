//! What every syntax can do.

use super::batch::Batch;
use super::row::Row;
use crate::Result;
use crate::input::doubt::Doubt;
use crate::input::options::Format;
use crate::input::text::Text;

pub trait Syntax {
    /// Reads the next row, which may be blank or a comment. Returns false at the end of the file.
    fn next(&mut self, text: &mut Text, row: &mut Row) -> Result<bool>;

    /// The names of the columns so far, if they do not come from a header row.
    fn columns(&self) -> Option<Vec<String>> {
        None
    }

    /// The plain rows at the start of `text`, if it can split many at once. `heading` is the header's first cell.
    fn batch<'t>(&self, _text: &'t str, _width: usize, _heading: &str) -> Option<Batch<'t>> {
        None
    }

    /// At the end, what the user should know.
    fn warnings(&mut self) -> Vec<String> {
        Vec::new()
    }

    /// About what was taken for granted. Asked at the end.
    fn doubt(&mut self) -> Option<Doubt> {
        None
    }
}

/// A syntax that only one reader knows, such as a web server's log.
pub struct Dialect {
    pub name: &'static str,
    /// By default, the one that its delimiter suggests.
    pub format: Option<Format>,
    pub syntax: Box<dyn Syntax>,
}
