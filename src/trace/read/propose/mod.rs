//! Proposing a recipe from a file's first lines. All guessing is here: `syntaxes` lists the ways in which the lines can be
//! split, `guess` finds the columns' roles, and `spelling` says how their cells are written. Where several layouts fit,
//! each is tried on those lines.

mod by_name;
mod by_position;
mod guess;
mod spelling;
mod syntaxes;

use super::apply::{Gathered, apply};
use super::evidence::Sample;
use super::layouts::{Layout, Sign, TABLE};
use super::options::ReadOptions;
use super::recipe::Recipe;
use crate::input::syntax::Dialect;
use crate::input::{Doubt, Role, Roles, Table, Text};
use crate::trace::{Builder, ItemId, ServerId};
use crate::{Error, Result};
use syntaxes::Syntaxes;

/// A table, and what its columns are taken to be.
pub struct Proposal<'a> {
    pub table: Table<'a>,
    pub layout: Layout,
    pub roles: Roles,
}

pub fn propose<'a>(text: Text<'a>, options: &ReadOptions) -> Result<Proposal<'a>> {
    let (mut start, syntaxes) = (text.rehearsal(&options.file), Syntaxes::new(options)?);
    let (mut table, mut layout) = open(text, options, &syntaxes)?;
    let wrapped = layout.is_none().then(|| syntaxes.wrapped_lines(&Sample::of(&table)));
    if let Some((column, time)) = wrapped.flatten() {
        let said = format!("Read the lines in {} as the log.", table.call(column));
        let (has_header, file) = (table.has_header, table.options.of_cells());
        let inner = ReadOptions { file, layout: syntaxes.told, ..options.clone() };
        let lines = table.into_lines(column, time)?;
        start = lines.rehearsal(&inner.file);
        (table, layout) = open(lines, &inner, &Syntaxes::new(&inner)?)?;
        if has_header {
            table.warnings.push(said + " For the table around them, set layout to table.");
        } else {
            table.doubts.push(Doubt::new(said + " To use the other columns too, set logFormat."));
        }
    }
    let layout = layout.map_or_else(|| name_columns(&mut table, &start, options, &syntaxes), Ok)?;
    let roles = guess::roles(&mut table, layout, options);
    Ok(Proposal { table, layout, roles })
}

impl Proposal<'_> {
    pub fn recipe(&self, sample: &Sample, options: &ReadOptions) -> Result<Recipe> {
        Error::all(self.roles.faults.clone())?;
        spelling::recipe(sample, self.layout, self.roles.clone(), options)
    }
}

/// What the first lines give in some layout.
#[derive(PartialEq)]
struct Trial {
    cells_used: usize,
    requests: (Vec<f64>, Vec<ServerId>, Vec<ItemId>, Option<Vec<f64>>),
}

/// `None` if they cannot be read so.
fn try_layout(start: &Text, layout: Layout, options: &ReadOptions) -> Option<Trial> {
    let options = &ReadOptions { layout: Some(layout), ..options.clone() };
    let proposal = propose(start.rehearsal(&options.file), options).ok()?;
    let recipe = proposal.recipe(&Sample::of(&proposal.table), options).ok()?;
    let roles = recipe.roles.columns.iter().filter(|(_, columns)| !columns.is_empty()).count();
    let mut gathered = Gathered::default();
    apply(proposal.table, recipe, &mut gathered).ok()?;
    let Builder { times, servers, items, sizes, .. } = gathered.builder;
    Some(Trial { cells_used: roles * gathered.rows as usize, requests: (times, servers, items, sizes) })
}

fn rival_doubt(taken: Layout, rival: Layout) -> Doubt {
    let offer = format!("It fits \"{}\" too, which gives other requests.", rival.about.label);
    Doubt::new(format!("Read this as \"{}\".", taken.about.label)).or(offer, "layout", rival.about.name)
}

/// Opens the table in the syntax that makes the most of its first lines. The layout is `None` for delimited text and JSON.
fn open<'a>(
    text: Text<'a>,
    options: &ReadOptions,
    syntaxes: &Syntaxes,
) -> Result<(Table<'a>, Option<Layout>)> {
    let mut fitting = syntaxes.fitting(&text.wanted_lines());
    let layouts: Vec<Layout> = fitting.iter().map(|(layout, _)| *layout).collect();
    let tried = |&layout: &Layout| (layouts.len() > 1).then(|| try_layout(&text, layout, options))?;
    let trials: Vec<Option<Trial>> = layouts.iter().map(tried).collect();
    let used = |place: usize| trials[place].as_ref().map(|trial| trial.cells_used);
    // Where none can be read, a plain table's error says the least.
    let worth = |&place: &usize| (used(place), used(place).is_none() && layouts[place] != TABLE);
    let best = (0..trials.len()).rev().max_by_key(worth).expect("a plain table fits any text");
    let rival = (0..trials.len()).find(|&place| used(place) == used(best) && trials[place] != trials[best]);
    let (layout, syntax) = fitting.swap_remove(best);
    let dialect = syntax.map(|syntax| Dialect { name: layout.about.name, format: layout.format, syntax });
    let (own, roles) = (dialect.as_ref().map(|_| layout), options.main_roles());
    let mut table = Table::open(text, &syntaxes.file, &Role::recogniser(&roles), dialect)?;
    table.doubts.extend(rival.map(|rival| rival_doubt(layout, layouts[rival])));
    Ok((table, own))
}

/// The layout of a plain table, by its headings or the types of its cells.
fn name_columns(
    table: &mut Table,
    start: &Text,
    options: &ReadOptions,
    syntaxes: &Syntaxes,
) -> Result<Layout> {
    let fitting = syntaxes.of_table(&Sample::of(table))?;
    let (layout, outcome) = (fitting[0], |layout| Some(try_layout(start, layout, options)?.requests));
    let is_rival = |&rival: &Layout| outcome(rival).is_some_and(|other| Some(other) != outcome(layout));
    let rival = fitting[1..].iter().copied().filter(|_| options.leaves_all_open()).find(is_rival);
    table.doubts.extend(rival.map(|rival| rival_doubt(layout, rival)));
    if let (Sign::Cells(shape, _), false) = (layout.sign, table.has_header) {
        shape.name(table);
    }
    Ok(layout)
}
