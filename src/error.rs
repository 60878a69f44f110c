//! The one error type: a code for programs, and a message that names the cause and the place.

pub type Result<T> = std::result::Result<T, Error>;

/// What kind of fault an [`Error`] reports.
#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Code {
    /// An option's name is not known.
    UnknownOption,
    /// An option has the wrong type or is out of range.
    InvalidOption,
    /// An argument other than an option has the wrong shape or value.
    InvalidInput,
    /// The file as a whole cannot be read.
    Format,
    /// A needed column was not found.
    Columns,
    /// One row cannot be read.
    BadRow,
    /// The file can be read in two ways, and an option must settle which.
    Ambiguous,
    /// The input is past a stated limit.
    Limit,
}

#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[error("{message}")]
#[non_exhaustive]
pub struct Error {
    pub code: Code,
    pub message: String,
    /// The option or field that is at fault, or that would settle the matter.
    pub field: Option<String>,
    /// The line of the file, from 1.
    pub line: Option<u32>,
    /// The column of the table, from 1.
    pub column: Option<u32>,
}

impl Error {
    pub(crate) fn new(code: Code, message: impl Into<String>) -> Self {
        Self { code, message: message.into(), field: None, line: None, column: None }
    }

    /// "`field` `complaint`.", such as "discount must be at most 1."
    pub(crate) fn option(field: &str, complaint: impl std::fmt::Display) -> Self {
        Self::new(Code::InvalidOption, format!("{field} {complaint}.")).about(field)
    }

    /// As [`Error::option`], for a field of the data.
    pub(crate) fn input(field: &str, complaint: impl std::fmt::Display) -> Self {
        Self { code: Code::InvalidInput, ..Self::option(field, complaint) }
    }

    pub(crate) fn at_line(code: Code, line: u32, cause: impl std::fmt::Display) -> Self {
        Self { line: Some(line), ..Self::new(code, format!("Line {line}: {cause}.")) }
    }

    /// Several faults as one, with the code and the place of the first.
    pub(crate) fn all(faults: Vec<Self>) -> Result<()> {
        let joined = faults.into_iter().reduce(|all, next| Self { message: format!("{all} {next}"), ..all });
        joined.map_or(Ok(()), Err)
    }

    pub(crate) fn about(self, field: &str) -> Self {
        Self { field: Some(field.to_owned()), ..self }
    }
}
