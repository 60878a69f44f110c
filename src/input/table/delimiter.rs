//! Telling the delimiter from a file's first lines: it is the one that gives a regular table.

use super::header;
use crate::input::cell::Holds;
use crate::input::cell::is_value;
use crate::input::cell::trim;
use crate::input::options::Format;
use crate::input::syntax::Row;
use crate::input::syntax::delimited::{DELIMITERS, Splitter};
use rustc_hash::FxHashSet;

/// The first lines, as one delimiter splits them.
pub struct Trial {
    pub format: Format,
    rows: Vec<Row>,
    /// The usual width, and how many rows have it.
    pub width: usize,
    agreeing: usize,
    /// Whether a quote opens right after the delimiter, as it does only where that begins a cell.
    has_quoted_cells: bool,
    /// How many known names its header has, if two or more.
    names: usize,
}

impl Trial {
    fn new((format, delimiter): (Format, u8), lines: &[&str], is_known: &dyn Fn(&str) -> bool) -> Self {
        let mut splitter = Splitter::new(format);
        let split = |line: &&str| {
            let mut row = Row::default();
            splitter.begin(line, &mut row);
            row
        };
        let rows: Vec<Row> = lines.iter().map(split).collect();
        let (width, agreeing) = header::usual_width(&rows);
        let names = header::best_named(&rows, is_known).map(|(_, names)| names).filter(|&names| names > 1);
        let has_quoted_cells =
            lines.iter().any(|line| line.as_bytes().windows(2).any(|pair| pair == [delimiter, b'"']));
        Self { format, rows, width, agreeing, has_quoted_cells, names: names.unwrap_or(0) }
    }

    fn data(&self) -> impl Iterator<Item = &Row> {
        self.rows.iter().filter(|row| !row.marked)
    }

    pub fn is_regular(&self) -> bool {
        self.width > 1 && self.agreeing * 2 > self.data().count()
    }

    /// Whether it has known names in a row without values.
    pub fn has_header(&self) -> bool {
        use Holds::{CacheStatus, Host, Nothing, Other};
        let is_name = |cell: &str| matches!(Holds::of(cell), Other | Host | Nothing | CacheStatus);
        let is_header = |row: &Row| row.width() >= self.width && row.iter().all(is_name);
        let is_split = self.format != Format::Space || self.is_regular();
        self.names > 0 && is_split && self.rows.iter().take(60).any(is_header)
    }

    /// How many letters and digits stand in cells that hold something known, such as a number or a URL.
    fn understood(&self) -> usize {
        let cells = self.data().flat_map(Row::iter).filter(|cell| Holds::of(cell) != Holds::Other);
        cells.map(|cell| cell.bytes().filter(u8::is_ascii_alphanumeric).count()).sum()
    }

    /// The length of all different cells. Cuts in the right places give cells that come again.
    fn variety(&self) -> usize {
        self.data().flat_map(Row::iter).collect::<FxHashSet<_>>().iter().map(|cell| cell.len()).sum()
    }

    /// Blanks split any text, so they must plainly do better: the comma in `8,0 3 1 Q R 2048` is no delimiter.
    fn is_beaten_by(&self, blanks: &Self) -> bool {
        self.names == 0
            && self.format != Format::Tsv
            && !self.has_quoted_cells
            && blanks.is_regular()
            && blanks.agreeing >= self.agreeing
            && blanks.understood() > self.understood()
            && blanks.variety() < self.variety()
    }
}

/// The first lines that are not blank. Those over which a quoted cell runs stay together.
fn first_records(sample: &str) -> Vec<&str> {
    const MOST_LINES_IN_A_CELL: usize = 50;
    let is_odd = |line: &str| line.matches('"').count() % 2 == 1;
    let place = |line: &str| line.as_ptr().addr() - sample.as_ptr().addr();
    let (mut lines, mut records) =
        (sample.split(['\n', '\r']).filter(|line| !trim(line).is_empty()), Vec::new());
    while let Some(line) = lines.next().filter(|_| records.len() < 100) {
        let opens = is_odd(line)
            && line.rsplit_once('"').is_some_and(|(before, _)| before.ends_with([',', ';', '\t']));
        let more = opens.then(|| lines.clone().take(MOST_LINES_IN_A_CELL).position(is_odd)).flatten();
        let last = more.and_then(|more| lines.nth(more)).unwrap_or(line);
        records.push(&sample[place(line)..place(last) + last.len()]);
    }
    records
}

/// `None` if the lines are best left whole. `is_known` recognises the names of columns.
pub fn best(sample: &str, is_known: &dyn Fn(&str) -> bool) -> Option<Trial> {
    let lines = first_records(sample);
    let [others @ .., blanks] = DELIMITERS.map(|delimiter| Trial::new(delimiter, &lines, is_known));
    // A header with two known names decides. Otherwise the delimiter must split most lines alike.
    let fitting = others.into_iter().rev().filter(|trial| trial.names > 0 || trial.is_regular());
    // Lines that all begin with a number or a time, and go on as they please.
    let is_ragged = || lines.len() > 2 && blanks.data().all(|row| row.width() > 1 && is_value(row.get(0)));
    match fitting.max_by_key(|trial| (trial.names, trial.agreeing, trial.width)) {
        Some(best)
            if (best.names >= blanks.names || (best.names > 0 && best.is_regular()))
                && !best.is_beaten_by(&blanks) =>
        {
            Some(best)
        }
        _ => (blanks.names > 0 || blanks.is_regular() || (blanks.width > 1 && is_ragged())).then_some(blanks),
    }
}
