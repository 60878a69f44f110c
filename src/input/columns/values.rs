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

#[derive(Default)]
pub struct Numbers {
    cells: Ids,
    /// Further columns of sizes, which are added to this one.
    addends: Vec<Numbers>,
    /// `None` if it holds only numbers.
    dates: Option<Dates>,
    /// How the user says that numbers are written, and dates.
    told: [Option<Way>; 2],
    takes_unknown: bool,
    /// For sizes, the bytes in a number that has no unit of its own, and what splits a cell into its number and its unit.
    unit: Option<(f64, Split)>,
    /// Whether a cell or the header has given a unit.
    pub has_units: bool,
    /// Unless the unit of a bare size is known.
    mixed_units: Option<MixedUnits>,
    /// Whether it counts bytes, so that 1,234 has thousands.
    is_whole: bool,
    range: (f64, f64),
    /// How the first rows write their numbers, in any column.
    usual_way: Option<Way>,
    semicolons: bool,
    /// What the first cell was.
    pub meaning: Option<Meaning>,
    way: Option<Way>,
    values: Vec<f64>,
    /// Places in `values` that hold the first way's reading, each with the second's.
    waiting: Vec<(u32, f64)>,
    /// What to ask if no cell settles those, and the first one's text.
    question: Option<(Error, String)>,
}

type Split = fn(&str) -> Option<(&str, f64)>;

impl Table<'_> {
    /// A reader of numbers that are at least `least`.
    pub fn numbers(&self, columns: &[usize], role: &Role, least: f64) -> Numbers {
        let cells = || self.sample().flat_map(Row::iter).filter_map(number::parse);
        let shows = |way| cells().any(|reading| matches!(reading, Reading::Shows(shown, _) if shown == way));
        let usual_way = match (shows(Way::First), shows(Way::Second)) {
            (true, false) => Some(Way::First),
            // In a comma-separated file, "1,2" is more likely a list than a number.
            (false, true) if self.format != Format::Csv => Some(Way::Second),
            _ => None,
        };
        let way = |is_first| if is_first { Way::First } else { Way::Second };
        let Options { decimal, date_order, .. } = self.options;
        let told = [
            decimal.map(|mark| mark == Decimal::Point),
            date_order.map(|order| order == DateOrder::DayFirst),
        ];
        Numbers {
            cells: self.ids(columns, role, ' '),
            told: told.map(|told| told.map(way)),
            range: (least, LARGEST),
            usual_way,
            semicolons: self.format == Format::Semicolon,
            ..Numbers::default()
        }
    }

    /// A reader of sizes. A unit in a cell, or else in the heading, turns them into bytes. Several columns are summed.
    pub fn sizes(&self, columns: &[usize], role: &Role) -> Numbers {
        let heading = &self.columns[columns[0]];
        let last = heading.rsplit(|c: char| !c.is_alphabetic()).find(|word| !word.is_empty());
        let names = last.map(String::from).into_iter().chain(words(heading)).filter(|word| word.len() > 1);
        let unit = names
            .chain(self.options.size_unit.map(|unit| unit.about().name.into()))
            .find_map(|word| Size::unit(&word));
        Numbers {
            unit: Some((unit.unwrap_or(1.0), Size::split)),
            has_units: unit.is_some(),
            mixed_units: unit.is_none().then(MixedUnits::default),
            is_whole: unit == Some(1.0),
            addends: columns[1..].iter().map(|&column| self.sizes(&[column], role)).collect(),
            ..self.numbers(&columns[..1], role, 0.0)
        }
    }

    /// A reader of bandwidths. A unit such as Mbps, in a cell or else in the heading, turns them into bytes a second.
    pub fn speeds(&self, columns: &[usize], role: &Role) -> Numbers {
        let (mut sizes, named) = (self.sizes(columns, role), units::unit_in(&self.columns[columns[0]]));
        sizes.unit = sizes.unit.map(|(unit, _)| (named.unwrap_or(unit), units::split as Split));
        if named.is_some() {
            Numbers { has_units: true, mixed_units: None, is_whole: false, ..sizes }
        } else {
            sizes
        }
    }

    /// A reader of numbers or dates. Several columns, such as a date and a time of day, are read as one.
    pub fn times(&self, columns: &[usize], role: &Role) -> Numbers {
        Numbers { dates: Some(Dates::new(&self.options)), ..self.numbers(columns, role, -LARGEST) }
    }
}

impl Numbers {
    pub fn at_most(self, most: f64) -> Self {
        Self { range: (self.range.0, most), ..self }
    }

    /// Lets a value be unknown, or the row lack it. It then reads as [`UNKNOWN_SIZE`].
    pub fn or_unknown(self) -> Self {
        let addends = self.addends.into_iter().map(Self::or_unknown).collect();
        Self { takes_unknown: true, addends, ..self }
    }

    /// For sizes that are known to be bytes, unless a unit says otherwise.
    pub fn whole(self, is_so: bool) -> Self {
        Self { is_whole: self.is_whole || (is_so && !self.has_units), ..self }
    }

    /// For sizes that count something larger than bytes, such as sectors.
    pub fn in_units_of(self, bytes: f64) -> Self {
        Self { unit: self.unit.map(|(unit, split)| (unit * bytes, split)), ..self }
    }

    fn told_way(&self, meaning: Meaning) -> Option<Way> {
        self.told[usize::from(meaning != Meaning::Number)]
    }

    /// Checks a row's cell. Nothing changes until [`Numbers::push`], so a row can still be refused for another cell.
    pub fn read(&mut self, row: &Row) -> Result<Cell> {
        let mut cell = self.read_one(row)?;
        for addend in &mut self.addends {
            let mixed =
                || self.cells.error(Code::BadRow, row, "the sizes to add have different decimal marks");
            cell.1 = cell.1.plus(addend.read_one(row)?.1).ok_or_else(mixed)?;
            self.question = self.question.take().or(addend.question.take());
        }
        Ok(cell)
    }

    pub fn read_whole(&mut self, row: &Row) -> Result<usize> {
        let value = self.read(row)?.value();
        if value.fract() == 0.0 {
            Ok(value as usize)
        } else {
            Err(self.fault(Code::BadRow, row, "must be whole"))
        }
    }

    fn read_one(&mut self, row: &Row) -> Result<Cell> {
        if self.takes_unknown && self.cells.only_column().is_some_and(|column| is_unknown(row.get(column))) {
            return Ok(Cell::UNKNOWN);
        }
        let text = self.cells.read(row)?;
        let own =
            self.unit.filter(|_| text.ends_with(char::is_alphabetic)).and_then(|(_, split)| split(text));
        self.has_units |= own.is_some();
        let (digits, unit) = own.unwrap_or((text, self.unit.map_or(1.0, |unit| unit.0)));
        if let Some(cause) =
            self.mixed_units.as_mut().and_then(|mixed| mixed.note(text, own.map(|own| own.1)))
        {
            return Err(self.cells.error(Code::Ambiguous, row, cause).about("sizeUnit"));
        }
        let as_number = || number::parse(digits).map(|reading| (Meaning::Number, reading.scaled(unit)));
        let is_dated =
            self.meaning == Some(Meaning::Date) || (text.len() == 14 && text.starts_with(['1', '2']));
        let parsed = match &mut self.dates {
            None => as_number(),
            Some(dates) if dates.is_told => dates.read(text),
            Some(dates) if is_dated => dates.read(text).or_else(as_number),
            Some(dates) => as_number().or_else(|| dates.read(text)),
        };
        let Some((meaning, reading)) = parsed else {
            return Err(match self.dates {
                Some(_) => self
                    .fault(
                        Code::BadRow,
                        row,
                        "is not a number or a date. For an unusual date, set dateFormat",
                    )
                    .about("dateFormat"),
                None => self.fault(Code::BadRow, row, "is not a number"),
            });
        };
        let (cell, way) = (Cell(meaning, reading), self.told_way(meaning).or(self.way));
        let (option, other_way, choice) = match meaning {
            Meaning::Number => (
                "decimal",
                "has another decimal mark than expected",
                "could have decimals or thousands, and no row settles it. Set decimal to point or comma",
            ),
            _ => (
                "dateOrder",
                "has its day and month in another order than expected",
                "could be day first or month first, and no row settles it. Set dateOrder to day-first or month-first",
            ),
        };
        let complaint = match reading {
            _ if self.meaning.is_some_and(|first| first != meaning) => {
                "is not the same kind of time as the rows above: numbers, dates and times of day do not mix"
            }
            Reading::Unknown => {
                let choice = "could begin with the day, the month or the year. Set dateOrder";
                return Err(self.fault(Code::Ambiguous, row, choice).about(option));
            }
            Reading::Shows(shown, _) if way.is_some_and(|way| way != shown) => {
                return Err(self.fault(Code::BadRow, row, other_way).about(option));
            }
            _ if cell.value().abs() > LARGEST => "is beyond the limit of 1e20",
            _ if cell.value() < 0.0 && self.range.0 == 0.0 => "is negative",
            _ if cell.value() < self.range.0 || cell.value() > self.range.1 => "is out of range",
            Reading::Either(..) if way.is_none() && self.waiting.is_empty() => {
                let text = self.cells.read(row)?.into();
                self.question = Some((self.fault(Code::Ambiguous, row, choice).about(option), text));
                return Ok(cell);
            }
            _ => return Ok(cell),
        };
        Err(self.fault(Code::BadRow, row, complaint))
    }

    fn fault(&mut self, code: Code, row: &Row, complaint: &str) -> Error {
        let cause = format!("{} {complaint}", quote(self.cells.read(row).unwrap_or_default()));
        self.cells.error(code, row, cause)
    }

    /// The values of a batch's first cells, as far as they raise no question. [`Numbers::extend`] adds them.
    pub(crate) fn read_batch(&self, batch: &Batch) -> Vec<f64> {
        let is_plain = self.addends.is_empty() && self.mixed_units.as_ref().is_none_or(MixedUnits::has_bare);
        let Some(column) =
            self.cells.only_column().filter(|&column| is_plain && batch.has([column].into_iter()))
        else {
            return Vec::new();
        };
        let (unit, has_points) = (self.unit.map_or(1.0, |unit| unit.0), self.way == Some(Way::First));
        let number = |cell: &str| match number::plain(cell.as_bytes()).map(|reading| reading.scaled(unit)) {
            // Fourteen digits may be a date.
            Some(Reading::Sure(value)) if cell.len() != 14 => Some(value),
            Some(Reading::Shows(_, value) | Reading::Either(value, _)) if has_points => Some(value),
            _ => (self.takes_unknown && is_unknown(cell)).then_some(UNKNOWN_SIZE),
        };
        let mut dates = self.dates.clone();
        let mut values = Vec::with_capacity(batch.rows());
        for row in 0..batch.rows() {
            let value = match (self.meaning, batch.get(row, column)) {
                (Some(Meaning::Number), cell) => number(cell),
                (Some(Meaning::Date), cell) if !cell.is_empty() => {
                    dates.as_mut().and_then(|dates| dates.read_sure(cell))
                }
                _ => None,
            };
            let Some(value) = value.filter(|&value| self.range.0 <= value && value <= self.range.1) else {
                break;
            };
            values.push(value);
        }
        values
    }

    pub fn extend(&mut self, values: &[f64]) {
        self.values.extend_from_slice(values);
    }

    /// Adds a cell to the column, `copies` times.
    #[inline]
    pub fn push(&mut self, Cell(meaning, reading): Cell, copies: usize) {
        if self.meaning.replace(meaning).is_none() {
            self.way = self.told_way(meaning);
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
        let Some((question, text)) = self.question.filter(|_| !self.waiting.is_empty()) else {
            return Ok(self.values);
        };
        // Without other signs a point is a decimal point, except where semicolons stand in for commas.
        let by_custom = (text.contains('.') && !self.semicolons).then_some(Way::First);
        let with_thousands = if text.contains(',') { Way::First } else { Way::Second };
        let is_whole = self.is_whole && !text.ends_with(char::is_alphabetic);
        let likely = self.usual_way.or(is_whole.then_some(with_thousands)).or(by_custom);
        if self.way.or(likely.filter(|_| self.meaning != Some(Meaning::Date))).ok_or(question)? == Way::Second
        {
            self.waiting.iter().for_each(|&(place, second)| self.values[place as usize] = second);
        }
        Ok(self.values)
    }
}
