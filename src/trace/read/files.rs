//! Reading files as one trace: propose a recipe for each, apply it, judge the account, and try every answer that is offered.

use super::apply::{Gathered, NO_ITEM, apply};
use super::evidence::Sample;
use super::finish::finish;
use super::judge::items::ItemCheck;
use super::judge::{self, fields};
use super::options::ReadOptions;
use super::oracle_general::{self, Records};
use super::propose::propose;
use crate::input::{Doubt, Format, Text, each_file};
use crate::settings::{Choice, Settings};
use crate::support::words::count;
use crate::trace::Trace;
use crate::{Code, Error, Result};
use std::io::Read;

/// Reads a trace, in chunks. `docs/formats.md` lists what is understood.
pub fn read(source: impl Read, options: &ReadOptions) -> Result<Trace> {
    read_files([(options.file.name.clone(), source)], options)
}

/// Reads several files, each with its name, as one trace. Where GPS fixes name no vehicle, the file's name does.
pub fn read_files(
    files: impl IntoIterator<Item = (Option<String>, impl Read)>,
    options: &ReadOptions,
) -> Result<Trace> {
    options.check()?;
    let (mut reading, mut own) = (Reading::new(options), options.clone());
    let (mut latest, mut files_read) = (None::<Records>, 0);
    for (name, source) in files {
        own.file.name.clone_from(&name);
        let outcome = each_file(source, &options.file, options.sample.is_some(), &mut |mut bytes| {
            latest.take().map_or(Ok(()), |records| records.add_to(&mut reading.gathered, &own))?;
            (own.file.name, files_read) = (bytes.origin.member.take().or(name.clone()), files_read + 1);
            match oracle_general::recognises(&bytes, &own) {
                true => latest = Some(oracle_general::read(bytes, &own, &mut reading.gathered)?),
                false => reading.add(Text::new(bytes, &own.file)?, &own)?,
            }
            Ok(true)
        });
        own.file.naming(outcome)?;
    }
    match latest {
        Some(records) if files_read == 1 && records.are_ready(options) => {
            return records.into_trace(reading.gathered, options);
        }
        Some(records) => own.file.naming(records.add_to(&mut reading.gathered, &own))?,
        None => {}
    }
    if reading.gathered.rows == 0 && reading.without_item > 0 && options.filters().is_empty() {
        let message =
            format!("None of the log's {} asks for a URL or an object.", count(reading.without_item, "row"));
        return Err(Error::new(Code::Format, message));
    }
    let mut trace = finish(reading.gathered, reading.item_check, options)?;
    let doubts = std::mem::take(&mut trace.provenance.doubts);
    trace.provenance.doubts = with_working_offers(doubts, reading.start, files_read == 1, options);
    Ok(trace)
}

#[derive(Default)]
struct Reading {
    gathered: Gathered,
    item_check: Option<ItemCheck>,
    without_item: usize,
    /// The first lines of the first file.
    start: Option<Text<'static>>,
}

impl Reading {
    fn new(options: &ReadOptions) -> Self {
        let mut reading = Self::default();
        reading.gathered.items.sample = options.sample;
        reading
    }

    fn add(&mut self, text: Text, options: &ReadOptions) -> Result<()> {
        let mut start = text.rehearsal(&options.file);
        let proposal = propose(text, options)?;
        let (table, layout, provenance) = (&proposal.table, proposal.layout, &mut self.gathered.provenance);
        // A format that only names a layout is that layout's.
        let is_alias =
            Format::named(layout.about.name).is_some_and(|alias| alias.resolved().0 == Some(table.format));
        provenance.format = if is_alias { layout.about.name } else { table.format_name() }.into();
        if table.columns.is_empty() {
            return proposal.table.for_each_row(|_| Ok(())).map(drop);
        }
        let sample = Sample::of(table);
        let mut recipe = proposal.recipe(&sample, options)?;
        if self.item_check.is_none()
            && recipe.roles.doubts.is_empty()
            && !fields::is_published(&sample, layout, &recipe.roles)
        {
            self.item_check = Some(ItemCheck::new(&sample, layout, &recipe.roles));
        }
        provenance.layout = layout.about.name.into();
        provenance.warnings.append(&mut recipe.roles.warnings);
        provenance.doubts.append(&mut recipe.roles.doubts);
        provenance.doubts.extend(fields::of_unused(&sample, layout, &recipe));
        let mut account = apply(proposal.table, recipe, &mut self.gathered)?;
        self.gathered.provenance.doubts.extend(judge::of_lines(&mut account, &mut start));
        self.gathered.provenance.warnings.extend(account.warnings());
        self.without_item += account.count(NO_ITEM);
        self.start.get_or_insert(start);
        Ok(())
    }
}

/// The requests that a file's first lines give with some options. `None` if they give none.
fn rehearse(start: &Text, options: &ReadOptions) -> Option<Vec<u8>> {
    // What is kept of a few lines says nothing of the whole file.
    let options = &if start.is_cut {
        ReadOptions { sample: None, reshape: Default::default(), ..options.clone() }
    } else {
        options.clone()
    };
    let (mut reading, mut bytes) = (Reading::new(options), Vec::new());
    reading.add(start.rehearsal(&options.file), options).ok()?;
    let trace = finish(reading.gathered, None, options).ok().filter(|trace| !trace.is_empty())?;
    trace.write_snapshot(&mut |chunk| bytes.extend(chunk));
    Some(bytes)
}

/// Each doubt once, unless its other reading has been taken already. It loses an offer that fails on the first lines, or
/// that changes nothing if those are all that was read.
fn with_working_offers(
    doubts: Vec<Doubt>,
    start: Option<Text>,
    is_one_file: bool,
    options: &ReadOptions,
) -> Vec<Doubt> {
    let given = Doubt::new("").over(options).options;
    let taken = std::cell::LazyCell::new(|| rehearse(start.as_ref()?, options));
    let works = |doubt: &Doubt| {
        // These two choose the bytes from which the first lines come.
        let is_triable = !doubt.changes().iter().any(|(option, _)| option == "part" || option == "encoding");
        let Some((start, taken)) = start.as_ref().filter(|_| is_triable).zip(taken.as_ref()) else {
            return true;
        };
        let other = ReadOptions::from_value(&doubt.clone().over(options).options).ok();
        other
            .and_then(|other| rehearse(start, &other))
            .is_some_and(|other| start.is_cut || !is_one_file || other != *taken)
    };
    let mut kept: Vec<Doubt> = Vec::new();
    for doubt in doubts.into_iter().take(30) {
        let doubt = match doubt.changes() {
            [] => doubt,
            _ if doubt.clone().over(options).options == given => continue,
            _ if works(&doubt) => doubt,
            _ => doubt.without_offer(),
        };
        kept.extend((!kept.iter().any(|other| other.message == doubt.message)).then(|| doubt.over(options)));
    }
    kept
}
