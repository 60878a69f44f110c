//! A column of numbers or dates. One cell may be readable in two ways, as 1,234 and 03/04/2025 are, so
//! such cells wait until another one shows which way the file is written.

use super::ids::Ids;
use super::mixed_units::MixedUnits;
use super::roles::Role;
use crate::input::cell::date::Dates;
use crate::input::cell::units::{self, UNKNOWN_SIZE, is_unknown};
use crate::input::cell::{Meaning, Reading, Way, number, words};
use crate::input::options::{DateOrder, Decimal, Format, Options};
use crate::input::syntax::{Batch, Row};
use crate::input::table::Table;
use crate::settings::{Choice, Size};
use crate::support::words::quote;
use crate::{Code, Error, Result};

/// A cell that has been checked, but not yet added to its column.
pub struct Cell(Meaning, Reading);

impl Cell {
    pub const UNKNOWN: Self = Self(Meaning::Number, Reading::Sure(UNKNOWN_SIZE));

    /// Where it could be read in two ways, the first.
    pub fn value(&self) -> f64 {
        self.1.ways().into_iter().flatten().next().unwrap_or(f64::NAN)
    }
}

/// No time or size is larger, so that no sum of costs can overflow.
const LARGEST: f64 = 1e20;

pub struct Numbers {
    cells: Ids,
    /// Further columns of sizes, which are added to this one.
    addends: Vec<Numbers>,
    options: Options,
    /// `None` if it holds only numbers.
    dates: Option<Dates>,
    takes_unknown: bool,
    /// Whether a row may lack fields, as a JSON record may. In a plain table such a row is cut short.
    is_ragged: bool,
    /// For sizes, the bytes in a number that has no unit of its own.
    unit: Option<f64>,
    /// Splits a cell into its number and its own unit.
    split: fn(&str) -> Option<(&str, f64)>,
    /// Whether a cell or the header has given a unit.
    pub has_units: bool,
    /// Unless the unit of a bare size is known.
    mixed_units: Option<MixedUnits>,
    /// Whether it counts bytes, so that 1,234 has thousands.
    is_whole: bool,
    least: f64,
    most: f64,
    /// How the first rows write their numbers, in any column.
    usual_way: Option<Way>,
    semicolons: bool,
    /// What the first cell was.
    pub meaning: Option<Meaning>,
    way: Option<Way>,
    values: Vec<f64>,
    /// Places in `values` that hold the first way's reading, each with the second's.
    waiting: Vec<(u32, f64)>,
    first_doubt: Option<(u32, String)>,
}

impl Table<'_> {
    /// A reader of numbers that are at least `least`.
    pub fn numbers(&self, columns: &[usize], role: &Role, least: f64, options: &Options) -> Numbers {
        let cells = || self.sample().flat_map(Row::iter).filter_map(number::parse);
        let shows = |way| cells().any(|reading| matches!(reading, Reading::Shows(shown, _) if shown == way));
        let usual_way = match (shows(Way::First), shows(Way::Second)) {
            (true, false) => Some(Way::First),
            // In a comma-separated file, "1,2" is more likely a list than a number.
            (false, true) if self.format != Format::Csv => Some(Way::Second),
            _ => None,
        };
        let (values, waiting) = Default::default();
        Numbers {
            cells: self.ids(columns, role, ' '),
            addends: Vec::new(),
            options: options.clone(),
            dates: None,
            takes_unknown: false,
            is_ragged: self.is_ragged,
            most: LARGEST,
            unit: None,
            split: Size::split,
            has_units: false,
            mixed_units: None,
            is_whole: false,
            least,
            usual_way,
            semicolons: self.format == Format::Semicolon,
            meaning: None,
            way: None,
            values,
            waiting,
            first_doubt: None,
        }
    }

    /// A reader of sizes. A unit in a cell, or else in the heading, turns them into bytes. Several columns are summed.
    pub fn sizes(&self, columns: &[usize], role: &Role, options: &Options) -> Numbers {
        let heading = &self.columns[columns[0]];
        let named =
            heading.rsplit(|c: char| !c.is_alphabetic()).find(|word| !word.is_empty()).map(String::from);
        let in_words = words(heading).into_iter().filter(|word| word.len() > 1);
        let unit = named
            .into_iter()
            .filter(|word| word.len() > 1)
            .chain(in_words)
            .find_map(|word| Size::unit(&word))
            .or_else(|| Size::unit(options.size_unit?.about().name));
        Numbers {
            unit: unit.or(Some(1.0)),
            has_units: unit.is_some(),
            mixed_units: unit.is_none().then(MixedUnits::default),
            is_whole: unit == Some(1.0),
            addends: columns[1..].iter().map(|&column| self.sizes(&[column], role, options)).collect(),
            ..self.numbers(&columns[..1], role, 0.0, options)
        }
    }

    /// A reader of bandwidths. A unit such as Mbps, in a cell or else in the heading, turns them into bytes a second.
    pub fn speeds(&self, columns: &[usize], role: &Role, options: &Options) -> Numbers {
        let sizes = Numbers { split: units::split, ..self.sizes(columns, role, options) };
        match units::unit_in(&self.columns[columns[0]]) {
            Some(unit) => {
                Numbers { unit: Some(unit), has_units: true, mixed_units: None, is_whole: false, ..sizes }
            }
            None => sizes,
        }
    }

    /// A reader of numbers or dates. Several columns, such as a date and a time of day, are read as one.
    pub fn times(&self, columns: &[usize], role: &Role, options: &Options) -> Numbers {
        Numbers { dates: Some(Dates::new(options)), ..self.numbers(columns, role, -LARGEST, options) }
    }
}

impl Numbers {
    pub fn at_most(self, most: f64) -> Self {
        Self { most, ..self }
    }

    /// Lets a size be unknown. It then reads as [`UNKNOWN_SIZE`].
    pub fn or_unknown(self) -> Self {
        Self {
            takes_unknown: true,
            addends: self.addends.into_iter().map(Self::or_unknown).collect(),
            ..self
        }
    }

    /// For sizes that are known to be bytes, unless a unit says otherwise.
    pub(crate) fn in_bytes(self, is_so: bool) -> Self {
        Self { is_whole: self.is_whole || (is_so && !self.has_units), ..self }
    }

    /// For sizes that count something larger than bytes, such as sectors.
    pub fn in_units_of(self, bytes: f64) -> Self {
        Self { unit: self.unit.map(|unit| unit * bytes), ..self }
    }

    /// Checks a row's cell. Nothing changes until [`Numbers::push`], so a row can still be refused for another cell.
    pub fn read(&mut self, row: &Row) -> Result<Cell> {
        let mut cell = self.read_one(row)?;
        for addend in &mut self.addends {
            let mixed =
                || self.cells.error(Code::BadRow, row.line, "the sizes to add have different decimal marks");
            cell.1 = cell.1.plus(addend.read_one(row)?.1).ok_or_else(mixed)?;
            self.first_doubt = self.first_doubt.take().or(addend.first_doubt.take());
        }
        Ok(cell)
    }

    fn read_one(&mut self, row: &Row) -> Result<Cell> {
        if self.takes_unknown && self.cells.only_cell(row).map_or(self.is_ragged, is_unknown) {
            return Ok(Cell::UNKNOWN);
        }
        let text = self.cells.read(row)?;
        let own_unit =
            self.unit.filter(|_| text.ends_with(char::is_alphabetic)).and_then(|_| (self.split)(text));
        self.has_units |= own_unit.is_some();
        let (digits, unit) = own_unit.unwrap_or((text, self.unit.unwrap_or(1.0)));
        if let Some(cause) =
            self.mixed_units.as_mut().and_then(|mixed| mixed.note(text, own_unit.map(|own| own.1)))
        {
            return Err(self.cells.error(Code::Ambiguous, row.line, cause).about("sizeUnit"));
        }
        let as_number = || number::parse(digits).map(|reading| (Meaning::Number, reading.scaled(unit)));
        let is_packed_date = text.len() == 14 && text.starts_with(['1', '2']);
        let parsed = match &mut self.dates {
            None => as_number(),
            Some(dates) if dates.is_told => dates.read(text),
            Some(dates) if self.meaning == Some(Meaning::Date) || is_packed_date => {
                dates.read(text).or_else(as_number)
            }
            Some(dates) => as_number().or_else(|| dates.read(text)),
        };
        let (code, field, complaint) = match parsed {
            None if self.dates.is_some() => (Code::BadRow, Some("dateFormat"), "is not a number or a date"),
            None => (Code::BadRow, None, "is not a number"),
            Some((meaning, _)) if self.meaning.is_some_and(|first| first != meaning) => (
                Code::BadRow,
                None,
                "is not the same kind of time as the rows above: numbers, dates and times of day do not mix",
            ),
            Some((_, Reading::Unknown)) => (
                Code::Ambiguous,
                Some("dateOrder"),
                "could begin with the day, the month or the year. Set dateOrder",
            ),
            Some((meaning, reading)) => match (reading, told_way(&self.options, meaning).or(self.way)) {
                (Reading::Shows(shown, _), Some(way)) if shown != way && meaning == Meaning::Date => {
                    (Code::BadRow, Some("dateOrder"), "has its day and month in another order than expected")
                }
                (Reading::Shows(shown, _), Some(way)) if shown != way => {
                    (Code::BadRow, Some("decimal"), "has another decimal mark than expected")
                }
                (Reading::Sure(value) | Reading::Shows(_, value) | Reading::Either(value, _), _)
                    if value.abs() > LARGEST =>
                {
                    (Code::BadRow, None, "is beyond the limit of 1e20")
                }
                (Reading::Sure(value) | Reading::Shows(_, value) | Reading::Either(value, _), _)
                    if value < self.least || value > self.most =>
                {
                    (Code::BadRow, None, if self.least == 0.0 { "is negative" } else { "is out of range" })
                }
                (Reading::Either(..), None) if self.waiting.is_empty() => {
                    self.first_doubt = Some((row.line, text.to_owned()));
                    return Ok(Cell(meaning, reading));
                }
                _ => return Ok(Cell(meaning, reading)),
            },
        };
        let cause = format!("{} {complaint}", quote(text));
        Err(Error { field: field.map(String::from), ..self.cells.error(code, row.line, cause) })
    }

    /// The values of a batch's first cells, as far as they raise no question. [`Numbers::extend`] adds them.
    pub(crate) fn read_batch(&self, batch: &Batch) -> Vec<f64> {
        let is_plain = self.addends.is_empty() && self.mixed_units.as_ref().is_none_or(MixedUnits::has_bare);
        let Some(column) = self.cells.only_column().filter(|_| is_plain) else {
            return Vec::new();
        };
        let (unit, has_points) = (self.unit.unwrap_or(1.0), self.way == Some(Way::First));
        let number = |cell: &str| match number::plain(cell.as_bytes()).map(|reading| reading.scaled(unit)) {
            // Fourteen digits may be a date.
            Some(Reading::Sure(value)) if cell.len() != 14 => Some(value),
            Some(Reading::Shows(_, value) | Reading::Either(value, _)) if has_points => Some(value),
            _ => (self.takes_unknown && is_unknown(cell)).then_some(UNKNOWN_SIZE),
        };
        let mut dates = self.dates.clone();
        let mut values = Vec::with_capacity(batch.rows());
        for cell in batch.column(column) {
            let value = match self.meaning {
                Some(Meaning::Number) => number(cell),
                Some(Meaning::Date) => dates.as_mut().and_then(|dates| dates.read_sure(cell)),
                _ => None,
            };
            match value {
                Some(value) if self.least <= value && value <= self.most => values.push(value),
                _ => break,
            }
        }
        values
    }

    pub(crate) fn extend(&mut self, values: &[f64]) {
        self.values.extend_from_slice(values);
    }

    /// Adds a cell to the column, `copies` times.
    #[inline]
    pub fn push(&mut self, Cell(meaning, reading): Cell, copies: usize) {
        if self.meaning.replace(meaning).is_none() {
            self.way = told_way(&self.options, meaning);
        }
        let value = match reading {
            Reading::Sure(value) => value,
            Reading::Shows(way, value) => {
                self.way = Some(way);
                value
            }
            Reading::Either(_, second) if self.way == Some(Way::Second) => second,
            Reading::Either(first, second) => {
                if self.way.is_none() {
                    self.waiting.extend((0..copies).map(|copy| ((self.values.len() + copy) as u32, second)));
                }
                first
            }
            Reading::Unknown => unreachable!("`read` refuses these"),
        };
        (0..copies).for_each(|_| self.values.push(value));
    }

    /// The column's values, or an error if it never showed how it is written.
    pub fn finish(mut self) -> Result<Vec<f64>> {
        let Some((line, text)) = self.first_doubt.filter(|_| !self.waiting.is_empty()) else {
            return Ok(self.values);
        };
        let is_date = self.meaning == Some(Meaning::Date);
        // Without other signs a point is a decimal point, except where semicolons stand in for commas.
        let by_custom = (text.contains('.') && !self.semicolons).then_some(Way::First);
        let with_thousands = if text.contains(',') { Way::First } else { Way::Second };
        let is_whole = self.is_whole && !text.ends_with(char::is_alphabetic);
        let fallback =
            self.usual_way.or(is_whole.then_some(with_thousands)).or(by_custom).filter(|_| !is_date);
        let Some(way) = self.way.or(fallback) else {
            let (field, advice) = if is_date {
                (
                    "dateOrder",
                    "could be day first or month first, and no row settles it. Set dateOrder to day-first or month-first",
                )
            } else {
                (
                    "decimal",
                    "could have decimals or thousands, and no row settles it. Set decimal to point or comma",
                )
            };
            return Err(self
                .cells
                .error(Code::Ambiguous, line, format!("{} {advice}", quote(&text)))
                .about(field));
        };
        if way == Way::Second {
            self.waiting.iter().for_each(|&(place, second)| self.values[place as usize] = second);
        }
        Ok(self.values)
    }
}

fn told_way(options: &Options, meaning: Meaning) -> Option<Way> {
    let is_first = match meaning {
        Meaning::Number => options.decimal? == Decimal::Point,
        _ => options.date_order? == DateOrder::DayFirst,
    };
    Some(if is_first { Way::First } else { Way::Second })
}
