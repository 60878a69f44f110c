//! What a user can say about a file when it cannot be told from the content.

use crate::settings::{Choice, choices, named, settings};
use crate::support::words::shorten;
use crate::{Error, Result};

choices! {
    pub enum Format {
        Csv = ("csv", "Comma-separated"),
        Tsv = ("tsv", "Tab-separated"),
        Semicolon = ("semicolon", "Semicolon-separated"),
        Pipe = ("pipe", "Bar-separated"),
        Space = ("space", "Space-separated"),
        Lines = ("lines", "One id a line"),
        Json = ("json", "JSON"),
        JsonLines = ("jsonl", "JSON Lines"),
        Webcachesim = ("webcachesim", "webcachesim: time id size"),
        CommonLog = ("common-log", "Common or Combined Log Format"),
        Squid = ("squid", "Squid log"),
        OracleGeneral = ("oracle-general", "libCacheSim's oracleGeneral"),
    }
}

impl Format {
    /// What a user means by it: a syntax, and the name of a trace's layout.
    ///
    /// Three formats are aliases of the layouts of the same names. A log's layout brings its own syntax, and its lines may
    /// stand in a column of any table.
    pub(crate) fn resolved(self) -> (Option<Self>, Option<&'static str>) {
        match self {
            Self::Webcachesim => (Some(Self::Space), Some(self.about().name)),
            Self::CommonLog | Self::Squid => (None, Some(self.about().name)),
            _ => (Some(self), None),
        }
    }
}

choices! {
    pub enum Encoding {
        Utf8 = ("utf-8", "UTF-8"),
        Utf16Le = ("utf-16le", "UTF-16, little-endian"),
        Utf16Be = ("utf-16be", "UTF-16, big-endian"),
        Western = ("windows-1252", "Western (Windows-1252)"),
        CentralEuropean = ("windows-1250", "Central European (Windows-1250)"),
        Cyrillic = ("windows-1251", "Cyrillic (Windows-1251)"),
        Greek = ("windows-1253", "Greek (Windows-1253)"),
        Turkish = ("windows-1254", "Turkish (Windows-1254)"),
        Hebrew = ("windows-1255", "Hebrew (Windows-1255)"),
        Arabic = ("windows-1256", "Arabic (Windows-1256)"),
        Baltic = ("windows-1257", "Baltic (Windows-1257)"),
        MacRoman = ("macintosh", "Mac Roman"),
        Chinese = ("gbk", "Simplified Chinese (GBK)"),
        Big5 = ("big5", "Traditional Chinese (Big5)"),
        Japanese = ("shift_jis", "Japanese (Shift JIS)"),
        Korean = ("euc-kr", "Korean (EUC-KR)"),
    }
}

choices! {
    pub enum Decimal {
        Point = ("point", "Point: 1,234.5"),
        Comma = ("comma", "Comma: 1.234,5"),
    }
}

choices! {
    pub enum DateOrder {
        DayFirst = ("day-first", "Day first: 31/12/2025"),
        MonthFirst = ("month-first", "Month first: 12/31/2025"),
        YearFirst = ("year-first", "Year first: 25-12-31"),
    }
}

choices! {
    pub enum SizeUnit {
        Bytes = ("bytes", "Bytes"),
        Kilobytes = ("KB", "KB"),
        Megabytes = ("MB", "MB"),
        Gigabytes = ("GB", "GB"),
        Kibibytes = ("KiB", "KiB"),
        Mebibytes = ("MiB", "MiB"),
        Gibibytes = ("GiB", "GiB"),
    }
}

settings! {
    pub struct Options {
        /// The file's name, for messages.
        name: Option<String> = None => named("name", "File name"),
        /// By default, told from the content.
        format: Option<Format> = None => named("format", "Format"),
        /// Whether the first row names the columns. By default, told from the content.
        header: Option<bool> = None => named("header", "Header row"),
        /// By default UTF-8 or UTF-16, or else the likeliest legacy code page.
        encoding: Option<Encoding> = None => named("encoding", "Encoding"),
        /// The decimal mark. Needed only when every number could be read both ways, as 1,234 can.
        decimal: Option<Decimal> = None => named("decimal", "Decimal mark"),
        /// Needed only when every date could be read both ways, as 03/04/2025 can.
        date_order: Option<DateOrder> = None => named("dateOrder", "Date order"),
        /// Needed only for dates in an unusual spelling. It is written as for strptime, such as %d%b%Y %H%M.
        date_format: Option<String> = None => named("dateFormat", "Date format"),
        /// The unit of a size that has none, in its cell or its heading. Needed only when other sizes in its column have one.
        size_unit: Option<SizeUnit> = None => named("sizeUnit", "Unit of bare sizes"),
        /// The file within a zip archive, the sheet of a workbook, or the instance in a file of knapsacks.
        part: Option<String> = None => named("part", "Part"),
        /// Keeps only the lines that hold this text, and the header.
        lines_with: Option<String> = None => named("linesWith", "Only lines with"),
        /// For a table whose rows each run over this many lines.
        lines_per_row: u32 = 1 => named("linesPerRow", "Lines per row").range(1.0, 100.0),
        /// Passes over rows that cannot be read, and counts them. Otherwise the first one is an error.
        skip_bad_rows: bool = false => named("skipBadRows", "Skip bad rows"),
    }
}

impl Options {
    /// Those that still hold for a file within the cells of this one.
    pub(crate) fn of_cells(&self) -> Self {
        Self {
            format: None,
            header: None,
            encoding: None,
            lines_with: None,
            lines_per_row: 1,
            ..self.clone()
        }
    }

    /// Puts the file's name before an error.
    pub(crate) fn naming<T>(&self, outcome: Result<T>) -> Result<T> {
        outcome.map_err(|error| match &self.name {
            Some(name) => Error { message: format!("{}: {error}", shorten(name, 80)), ..error },
            None => error,
        })
    }
}
