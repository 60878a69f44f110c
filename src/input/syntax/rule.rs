//! What every syntax can do.

use crate::Result;
use crate::input::doubt::Doubt;
use crate::input::options::Format;
use crate::input::row::Row;
use crate::input::text::Text;

pub trait Syntax {
    /// Reads the next row, which may be blank or a comment. Returns false at the end of the file.
    fn next(&mut self, text: &mut Text, row: &mut Row) -> Result<bool>;

    /// The names of the columns so far, if they do not come from a header row.
    fn columns(&self) -> Option<Vec<String>> {
        None
    }

    /// The byte at which a line without quotes is split into its cells, if it is as simple as that.
    fn delimiter(&self) -> Option<u8> {
        None
    }

    /// At the end, what the user should know.
    fn warnings(&mut self) -> Vec<String> {
        Vec::new()
    }

    fn doubts(&mut self) -> Vec<Doubt> {
        Vec::new()
    }
}

/// A syntax that only one reader knows, such as a web server's log.
pub struct Dialect {
    pub name: &'static str,
    /// By default, the one that its delimiter suggests.
    pub format: Option<Format>,
    pub syntax: Box<dyn Syntax>,
}
