//! The layouts that a file's first lines fit. No layout knows of another: how much each sign is worth is decided here.

use crate::input::cell::{Holds, rough_value};
use crate::input::syntax::fields::Fields;
use crate::input::syntax::{Syntax, json};
use crate::input::table::delimiter;
use crate::input::{Format, Options, Role, Row};
use crate::settings::Choice;
use crate::trace::read::evidence::{Cells, Sample, web_roles};
use crate::trace::read::layouts::{
    Asked, LOG, Layout, REFERENCE_STRING, Sign, TABLE, Template, column_called,
};
use crate::trace::read::options::ReadOptions;
use crate::trace::read::recipe::roles::{ITEM, SCOPE};
use crate::trace::read::recipe::time_unit::are_dates;
use crate::{Error, Result};

/// A layout, and its own syntax. Without one, it stands for delimited text or JSON.
type Fit = (Layout, Option<Box<dyn Syntax>>);

pub struct Syntaxes<'o> {
    options: &'o ReadOptions,
    /// The layout that the user asked for, in whatever way.
    pub told: Option<Layout>,
    log_format: Option<Template>,
    /// Without a `format` that only names a layout.
    pub file: Options,
}

impl<'o> Syntaxes<'o> {
    pub fn new(options: &'o ReadOptions) -> Result<Self> {
        let log_format = options.log_format.as_deref().map(Template::new).transpose()?;
        let (syntax, alias) = options.file.format.map(Format::resolved).unwrap_or_default();
        let told = log_format.as_ref().map(|_| LOG).or(options.layout).or(alias.and_then(Layout::named));
        let file =
            Options { format: options.file.format.filter(|_| syntax.is_some()), ..options.file.clone() };
        Ok(Self { options, told, log_format, file })
    }

    fn candidates(&self) -> impl Iterator<Item = Layout> {
        let has_columns = self.options.tells_columns() || self.options.item_separator.is_some();
        let is_possible = move |layout: &Layout| !has_columns || *layout != REFERENCE_STRING;
        Layout::ALL
            .iter()
            .copied()
            .filter(move |layout| self.told.map_or(is_possible(layout), |told| told == *layout))
    }

    /// The layouts that pass a test and whose own syntax fits some lines.
    fn own(&self, lines: &str, format: Option<Format>, passes: impl Fn(&Layout) -> bool) -> Vec<Fit> {
        let asked = Asked { is_told: self.told.is_some(), header: self.file.header };
        let is_allowed = |layout: &Layout| asked.is_told || format.is_none() || format == layout.format;
        let fit = |layout: Layout| {
            let syntax = match layout.sign {
                _ if let Some(template) = &self.log_format => template.open(lines),
                Sign::Lines(grammar) => (asked.is_told || grammar.fits(lines)).then(|| grammar.open()),
                Sign::Own(open) | Sign::Loose(open) => open(lines, asked),
                Sign::Cells(..) | Sign::Names(_) => None,
            }?;
            // An item that is chosen by another position than this layout's counts the columns of the plain table.
            let columns = syntax.columns().unwrap_or_default();
            let is_own = |place: usize| {
                [ITEM, SCOPE]
                    .iter()
                    .flat_map(|&role| layout.choices(role))
                    .any(|own| columns.get(place).is_some_and(|name| name == own))
            };
            let mut positions = self.options.item.iter().flat_map(|item| item.positions());
            (!layout.yields_to_positions || asked.is_told || positions.all(is_own))
                .then_some((layout, Some(syntax)))
        };
        self.candidates()
            .filter(|layout| self.file.lines_per_row == 1 && passes(layout) && is_allowed(layout))
            .filter_map(fit)
            .collect()
    }

    /// Those with the best sign, of which there is at least one. A syntax that only one program writes comes first. Then come JSON
    /// and a header, a log in a format that has a name, and last whatever only the values suggest.
    pub fn fitting(&self, lines: &str) -> Vec<Fit> {
        let plain = || vec![(TABLE, None)];
        let own = |passes: &dyn Fn(&Layout) -> bool| {
            Some(self.own(lines, self.file.format, passes)).filter(|all| !all.is_empty())
        };
        let is_loose = |layout: &Layout| matches!(layout.sign, Sign::Loose(_)) && self.log_format.is_none();
        if let Some(distinctive) = own(&|layout| !is_loose(layout) && !layout.is_weak)
            .or_else(|| own(&|layout| !is_loose(layout) && layout.is_weak))
        {
            return distinctive;
        }
        let roles = self.options.roles();
        let split = delimiter::best(lines, &Role::recogniser(&roles[..6]));
        // A header has no values, and stands above the requests.
        let is_name = |cell: &str| {
            matches!(Holds::of(cell), Holds::Other | Holds::Host | Holds::Nothing | Holds::CacheStatus)
        };
        let has_header = split.as_ref().filter(|_| self.told.is_none()).is_some_and(|split| {
            let is_header = |row: &Row| row.width() >= split.width && row.iter().all(is_name);
            split.names > 0
                && (split.format != Format::Space || split.is_regular())
                && split.rows.iter().take(60).any(is_header)
        });
        if has_header || json::detect(lines).is_some() {
            return plain();
        }
        own(&|layout| is_loose(layout) && !layout.is_weak).unwrap_or_else(|| {
            let loose = own(&|layout| is_loose(layout) && layout.is_weak).unwrap_or_default();
            // Blanks split any text, and a table without a header says less than fields that have names.
            let is_table = split.is_some_and(|split| {
                split.is_regular() && (split.width <= 5 || split.format != Format::Space)
            });
            let is_rival =
                is_table && self.told.is_none() && !loose.iter().any(|(layout, _)| layout.has_own_names);
            plain()
                .into_iter()
                .filter(|_| is_rival || loose.is_empty())
                .collect::<Vec<_>>()
                .into_iter()
                .chain(loose)
                .collect()
        })
    }

    /// The layouts with the best sign that a plain table has, of which there is at least one.
    pub fn of_table(&self, sample: &Sample) -> Result<Vec<Layout>> {
        let table = sample.table;
        let has = |names: &str| names.split('|').any(|name| column_called(&table.columns, name).is_some());
        let fits = |layout: &Layout| match layout.sign {
            Sign::Cells(shape, _) if self.told.is_some() => table.columns.len() >= shape.names().count(),
            Sign::Cells(..) if layout.yields_to_positions && self.options.tells_columns() => false,
            Sign::Cells(shape, check) => shape.fits(table) && check(sample),
            Sign::Names(names) => names.split_whitespace().all(has),
            _ => false,
        };
        let (mut fitting, worth) =
            (Vec::from_iter(self.candidates().filter(fits)), |one: &Layout| (*one == TABLE, one.is_weak));
        let best =
            fitting.iter().map(worth).min().ok_or_else(|| match (&self.log_format, self.options.layout) {
                (Some(template), _) => template.misfit(&table.preamble),
                (None, told) => Error::option(
                    if told.is_some() { "layout" } else { "format" },
                    "does not fit the file's columns",
                ),
            })?;
        fitting.retain(|layout| worth(layout) == best);
        Ok(fitting)
    }

    /// The column in which a table without items has a log's lines, and that of their times if they have none themselves.
    pub fn wrapped_lines(&self, sample: &Sample) -> Option<(usize, Option<usize>)> {
        let (columns, mut chosen) = (&sample.columns, self.options.item.iter().flat_map(|item| item.names()));
        let is_item =
            |cells: &Cells| cells.is_called(ITEM.names) && !cells.says("id data content file resource");
        let has_item = chosen.any(|name| column_called(&sample.table.columns, name).is_some())
            || columns.iter().any(is_item);
        (self.told != Some(TABLE)
            && columns.len() > 1
            && !has_item
            && web_roles::find_url(columns).is_none())
        .then_some(())?;
        let holds_lines = |cells: &Cells| {
            let lines = cells.filled().join("\n");
            let is_log = || !self.own(&lines, None, |&layout| layout != REFERENCE_STRING).is_empty();
            cells.mostly(|cell| cell.len() > 20)
                && (json::detect(&lines) == Some(Format::JsonLines) || is_log())
        };
        let column = columns.iter().position(|cells| cells.holds == Holds::Other && holds_lines(cells))?;
        let is_clock = |text: &str| text.matches(':').count() > 1 && !text.contains("::");
        let is_time = |text: &str| is_clock(text) || rough_value(text).is_some_and(|time| are_dates(&[time]));
        let has_time =
            |line: &str| Fields::new(line, b'=').any(|field| is_time(field.text)) && !line.starts_with('{');
        let lacks_time = self.log_format.is_none() && !columns[column].mostly(has_time);
        Some((column, columns.iter().position(|cells| lacks_time && cells.holds_dates())))
    }
}
