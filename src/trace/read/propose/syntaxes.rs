//! The layouts that a file's first lines fit. No layout knows of another: how much each sign is worth is decided here.

use crate::input::cell::{Holds, rough_value};
use crate::input::syntax::fields::Fields;
use crate::input::syntax::{Syntax, json};
use crate::input::table::delimiter::{self, Trial};
use crate::input::{Format, Options, Role};
use crate::settings::Choice;
use crate::trace::read::evidence::web_roles::find_url;
use crate::trace::read::evidence::{Cells, Sample};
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
        let all = self.told.as_ref().map_or(Layout::ALL, std::slice::from_ref).iter().copied();
        all.filter(move |&layout| layout != REFERENCE_STRING || !has_columns || self.told.is_some())
    }

    /// A layout's own syntax, if that fits some lines.
    fn fit(&self, layout: Layout, lines: &str) -> Option<Fit> {
        let asked = Asked { is_told: self.told.is_some(), header: self.file.header };
        let syntax = match layout.sign {
            _ if let Some(template) = &self.log_format => template.open(lines),
            Sign::Lines(grammar) => (asked.is_told || grammar.fits(lines)).then(|| grammar.open()),
            Sign::Own(open) | Sign::Loose(open) => open(lines, asked),
            Sign::Cells(..) | Sign::Names(_) => None,
        }?;
        // An item that is chosen by another position than this layout's counts the columns of the plain table.
        let names = Vec::from_iter(layout.choices(ITEM).chain(layout.choices(SCOPE)));
        let columns = syntax.columns().unwrap_or_default();
        let is_own = |place: usize| columns.get(place).is_some_and(|name| names.contains(&&name[..]));
        let has_own_item = self.options.item.iter().flat_map(|item| item.positions()).all(is_own);
        (has_own_item || asked.is_told || !layout.yields_to_positions).then_some((layout, Some(syntax)))
    }

    /// The layouts with a loose sign, or with a strict one, that fit some lines. Weak ones count only if no others do.
    fn with_sign(&self, is_loose: bool, lines: &str) -> Vec<Fit> {
        let Options { format, lines_per_row, .. } = self.file;
        let is_allowed = |layout: &Layout| self.told.is_some() || format.is_none() || format == layout.format;
        let has_sign =
            |layout: &Layout| is_loose == matches!(layout.sign, Sign::Loose(_) if self.log_format.is_none());
        let fitting = |is_weak: bool| {
            let layouts = self.candidates().filter(|layout| layout.is_weak == is_weak && lines_per_row == 1);
            layouts.filter(is_allowed).filter(has_sign).filter_map(|layout| self.fit(layout, lines)).collect()
        };
        [false, true].into_iter().map(fitting).find(|fits: &Vec<Fit>| !fits.is_empty()).unwrap_or_default()
    }

    /// Those with the best sign, of which there is at least one. A syntax that only one program writes comes first. Then
    /// come JSON and a header, a log in a format that has a name, and last whatever only the values suggest.
    pub fn fitting(&self, lines: &str) -> Vec<Fit> {
        let strict = self.with_sign(false, lines);
        if !strict.is_empty() {
            return strict;
        }
        let split = delimiter::best(lines, &Role::recogniser(&self.options.main_roles()));
        let split = split.filter(|_| self.told.is_none());
        let is_named = json::detect(lines).is_some() || split.as_ref().is_some_and(Trial::has_header);
        let mut fitting = if is_named { Vec::new() } else { self.with_sign(true, lines) };
        // Blanks split any text, and a table without a header says less than fields that have names.
        let is_table =
            |split: Trial| split.is_regular() && (split.width <= 5 || split.format != Format::Space);
        let is_open = fitting.iter().all(|(layout, _)| layout.is_weak && !layout.has_own_names);
        if fitting.is_empty() || (is_open && split.is_some_and(is_table)) {
            fitting.insert(0, (TABLE, None));
        }
        fitting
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
        let mut fitting = Vec::from_iter(self.candidates().filter(fits));
        let worth = |layout: &Layout| (*layout == TABLE, layout.is_weak);
        let option = if self.options.layout.is_some() { "layout" } else { "format" };
        let best = fitting.iter().map(worth).min().ok_or_else(|| match &self.log_format {
            Some(template) => template.misfit(&table.preamble),
            None => Error::option(option, "does not fit the file's columns"),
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
        if has_item || self.told == Some(TABLE) || columns.len() < 2 || find_url(columns).is_some() {
            return None;
        }
        let holds_lines = |cells: &Cells| {
            let lines = cells.filled().join("\n");
            let is_log =
                || self.candidates().any(|one| one != REFERENCE_STRING && self.fit(one, &lines).is_some());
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
