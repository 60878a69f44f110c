//! Opening a file in its own layout.

use super::layout::{Asked, Layout, Sign, TABLE};
use super::log::template::Template;
use super::shape::column_called;
use super::{log, sequence};
use crate::input::cell::Holds;
use crate::input::syntax::fields::Fields;
use crate::input::syntax::{Dialect, json};
use crate::input::{Bytes, Format, Options, Table};
use crate::settings::Choice;
use crate::trace::read::by_value::{self, Sample};
use crate::trace::read::evidence::{holds_dates, mostly};
use crate::trace::read::options::ReadOptions;
use crate::trace::read::roles::ITEM;
use crate::{Error, Result};

struct Opener<'o> {
    options: &'o ReadOptions,
    /// The layout that the user asked for, in whatever way.
    told: Option<Layout>,
    log_format: Option<Template>,
    is_known: &'o dyn Fn(&str) -> bool,
}

/// Opens a table, and notes its layout in it.
pub fn open<'a>(
    bytes: Bytes<'a>,
    options: &ReadOptions,
    is_known: &dyn Fn(&str) -> bool,
) -> Result<Table<'a>> {
    let log_format = options.log_format.as_deref().map(Template::new).transpose()?;
    let (syntax, alias) = options.file.format.map(Format::resolved).unwrap_or_default();
    let told = log_format.as_ref().map(|_| log::LOG).or(options.layout).or(alias.and_then(Layout::named));
    let opener = Opener { options, told, log_format, is_known };
    let format = options.file.format.filter(|_| syntax.is_some());
    let mut table = opener.table(bytes, &Options { format, ..options.file.clone() })?;
    if let Some((column, time)) = opener.wrapped_lines(&table) {
        let (name, file) = (
            table.call(column),
            Options { format: None, encoding: None, header: None, ..options.file.clone() },
        );
        table = opener.table(table.into_lines(column, time)?, &file)?;
        table.wrapped_in = Some(name);
    }
    if table.layout.is_none() {
        opener.name_layout(&mut table)?;
    }
    Ok(table)
}

pub fn of(table: &Table) -> Layout {
    table.layout.and_then(Layout::named).unwrap_or(TABLE)
}

impl Opener<'_> {
    fn candidates(&self) -> impl Iterator<Item = &'static Layout> {
        let may_be_sequence = !self.options.tells_columns() && self.options.item_separator.is_none();
        Layout::ALL.iter().filter(move |&&layout| {
            self.told.map_or(may_be_sequence || layout != sequence::REFERENCE_STRING, |told| told == layout)
        })
    }

    /// Whether the user has chosen the item by its position in the plain table, and not among this layout's columns.
    fn yields(&self, layout: &Layout, columns: &[String]) -> bool {
        let is_own = |column: usize| {
            let name = columns.get(column).map_or("", String::as_str);
            [layout.item, layout.scope].iter().any(|role| role.split('|').any(|known| known == name))
        };
        let mut positions = self.options.item.iter().flat_map(|item| item.positions());
        layout.yields_to_positions && self.told.is_none() && !positions.all(is_own)
    }

    fn dialect(&self, sample: &str, file: &Options) -> Option<Dialect> {
        let is_told = self.told.is_some();
        let asked = Asked { file, is_told, log_format: self.log_format.as_ref(), is_known: self.is_known };
        self.candidates()
            .filter(|layout| is_told || file.format.is_none() || file.format == layout.format)
            .find_map(|layout| {
                let syntax = match layout.sign {
                    Sign::Lines(grammar) => (is_told || grammar.fits(sample)).then(|| grammar.open()),
                    Sign::Own(open) => open(sample, &asked),
                    Sign::Cells(..) | Sign::Names(_) => None,
                };
                let syntax =
                    syntax.filter(|syntax| !self.yields(layout, &syntax.columns().unwrap_or_default()))?;
                Some(Dialect { name: layout.about.name, format: layout.format, syntax })
            })
    }

    fn table<'a>(&self, bytes: Bytes<'a>, file: &Options) -> Result<Table<'a>> {
        Table::open_with(bytes, file, self.is_known, &|sample| self.dialect(sample, file))
    }

    /// The column in which a table without items has a log's lines, and that of their times if they have none themselves.
    fn wrapped_lines(&self, table: &Table) -> Option<(usize, Option<usize>)> {
        let is_chosen = |name: &str| column_called(&table.columns, name).is_some();
        let is_plain = table.layout.is_none() && self.told != Some(TABLE) && table.columns.len() > 1;
        (is_plain && !self.options.item.iter().flat_map(|item| item.names()).any(is_chosen)).then_some(())?;
        let samples = Sample::of_table(table);
        let is_item = |sample: &Sample| {
            sample.rank(ITEM.names).is_some() && !sample.says("id data content file resource")
        };
        (by_value::find_url(&samples).is_none() && !samples.iter().any(is_item)).then_some(())?;
        let holds_lines = |sample: &Sample| {
            let lines = sample.filled().join("\n");
            let is_log = |dialect: Dialect| dialect.name != sequence::REFERENCE_STRING.about.name;
            mostly(&sample.filled(), |cell| cell.len() > 20)
                && (self.dialect(&lines, &Options::default()).is_some_and(is_log)
                    || json::detect(&lines) == Some(Format::JsonLines))
        };
        let column = samples.iter().position(|sample| sample.holds == Holds::Other && holds_lines(sample))?;
        let has_time = |line: &str| {
            let is_time =
                |text: &str| text.matches(':').count() > 1 && !text.contains("::") || holds_dates(&[text]);
            Fields::new(line, b'=').any(|field| is_time(field.text)) && !line.starts_with('{')
        };
        let time = samples.iter().position(|sample| holds_dates(&sample.filled()));
        Some((
            column,
            time.filter(|_| self.log_format.is_none() && !mostly(&samples[column].filled(), has_time)),
        ))
    }

    fn name_layout(&self, table: &mut Table) -> Result<()> {
        let has = |names: &str| names.split('|').any(|name| column_called(&table.columns, name).is_some());
        let fits = |layout: &&Layout| match layout.sign {
            Sign::Cells(shape, _) if self.told.is_some() => table.columns.len() >= shape.names().count(),
            Sign::Cells(..) if layout.yields_to_positions && self.options.tells_columns() => false,
            Sign::Cells(shape, check) => shape.fits(table) && check(table),
            Sign::Names(names) => names.split_whitespace().all(has),
            Sign::Lines(_) | Sign::Own(_) => false,
        };
        let unfit = || match (&self.log_format, self.options.layout) {
            (Some(template), _) => template.misfit(&table.preamble),
            (None, told) => Error::option(
                if told.is_some() { "layout" } else { "format" },
                "does not fit the file's columns",
            ),
        };
        let layout = self.candidates().find(fits).ok_or_else(unfit)?;
        if let (Sign::Cells(shape, _), false) = (layout.sign, table.has_header) {
            table.columns.iter_mut().zip(shape.names()).for_each(|(column, name)| *column = name.into());
            table.is_ragged |= shape.is_open_ended();
        }
        table.layout = Some(layout.about.name);
        Ok(())
    }
}
