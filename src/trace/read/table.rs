//! Taking a trace's rows from a table.

use super::gathered::{Gathered, Parts};
use super::layouts::Kind;
use super::options::ReadOptions;
use super::plan::Plan;
use super::row_reader::RowReader;
use super::{order, time_unit};
use crate::input::{Batch, Format, MAX_ROWS, Meaning, Row, RowTaker, Table, normalise, too_many_rows};
use crate::settings::Choice;
use crate::{Error, Result};

pub fn read(mut table: Table, options: &ReadOptions, gathered: &mut Gathered) -> Result<()> {
    gathered.provenance.format = table.format_name().into();
    if table.columns.is_empty() {
        return table.for_each_row(|_| Ok(())).map(drop);
    }
    let mut plan = Plan::new(&table, options);
    Error::all(std::mem::take(&mut plan.faults))?;
    let provenance = &mut gathered.provenance;
    provenance.layout = plan.layout.about().name.into();
    provenance.warnings.append(&mut plan.remarks.warnings);
    provenance.doubts.extend(table.doubts.drain(..).chain(plan.remarks.doubts.drain(..)));
    if Format::named(&provenance.layout).is_some_and(|alias| alias.resolved().0 == Some(table.format)) {
        provenance.format = provenance.layout.clone();
    }
    if plan.is_sequence {
        return read_sequence(table, gathered);
    }
    let found = &plan.found;
    if found.time.is_empty() {
        provenance.lacks_clock = true;
        provenance.warnings.push("There is no time column, so the row number is the time.".into());
    }
    let headed_date = found.time.iter().any(|&column| normalise(&table.columns[column]).contains("date"));
    let [time_heading, ttl_heading] =
        [&found.time, &found.ttl].map(|columns| time_unit::named_in(&table.columns[*columns.first()?]));
    let mut reader = RowReader::new(&table, &plan, options, gathered)?;
    let has_sizes =
        options.block_size.is_some() || (!found.size.is_empty() && plan.layout.kind != Kind::Runs);
    gathered.agree_on(Parts {
        times: !found.time.is_empty(),
        positions: found.is_gps(),
        sizes: has_sizes,
    })?;

    gathered.has_addresses |=
        plan.layout.kind == Kind::Memory && found.item == plan.declared.item && options.block_size.is_none();
    let (first, first_deletion) = (gathered.builder.items.len(), gathered.builder.deletions.len());
    gathered.item_check = gathered.item_check.take().or(plan.item_check.take());
    let notes = table.visit_rows(&mut Gathering(&mut reader, gathered))?;
    let Gathered { builder, provenance, positions, .. } = gathered;
    provenance.warnings.extend(notes.warnings.into_iter().chain(reader.warnings()));
    provenance.doubts.extend(notes.doubts.into_iter().chain(reader.doubts()));
    provenance.skipped_rows += notes.skipped;
    reader.sieve.add_to(provenance);
    let [times, sizes, latitudes, longitudes] = reader.numbers;
    if let Some(times) = times {
        let (meaning, mut times) = (times.meaning, times.finish()?);
        // Ticks are whole. A trace that has borrowed the layout and writes decimals counts seconds.
        let is_ticked = found.time == plan.declared.time
            && plan.layout.tick.is_some()
            && times.iter().all(|time| time.fract() == 0.0);
        let unit = options.time_unit.or(plan.layout.tick.filter(|_| is_ticked));
        time_unit::settle(&mut times, meaning, unit, headed_date, provenance)?;
        // Where the times have no known unit, the TTLs are taken to have the same.
        let has_seconds = provenance.dates || unit.is_some() || meaning == Some(Meaning::Clock);
        if let Some((own, of_times)) = ttl_heading.zip(has_seconds.then_some(1.0).or(time_heading)) {
            builder.ttls.iter_mut().flatten().skip(first).for_each(|ttl| *ttl = *ttl * own / of_times);
        }
        // A deletion's time was read with the others, so that all are read in the same way.
        builder.deletions[first_deletion..]
            .iter_mut()
            .zip(&reader.deleted)
            .for_each(|(deletion, &place)| deletion.time = times[place]);
        let (mut deleted, mut places) = (reader.deleted.iter().peekable(), 0..);
        times.retain(|_| deleted.next_if_eq(&&places.next().unwrap_or(0)).is_none());
        append(&mut builder.times, times);
    }
    match (options.block_size, sizes.filter(|_| has_sizes)) {
        (Some(size), _) => builder.sizes.get_or_insert_default().resize(builder.items.len(), size.0),
        (None, Some(sizes)) => {
            append(builder.sizes.get_or_insert_default(), sizes.finish()?);
            reader.bodies.settle(builder, reader.is_web);
        }
        (None, None) => {}
    }
    for (all, degrees) in positions.iter_mut().zip([latitudes, longitudes].into_iter().flatten()) {
        append(all, degrees.finish()?);
    }
    if order::is_newest_first(&builder.times[first..], options, provenance) {
        builder.reverse_from(first, first_deletion);
        positions.iter_mut().filter_map(|degrees| degrees.get_mut(first..)).for_each(<[f64]>::reverse);
        // Row numbers rise in the new order too.
        if found.time.is_empty() {
            builder.times[first..].reverse();
            let time_before =
                |row: u32| builder.times.get((row as usize).wrapping_sub(1)).copied().unwrap_or(0.0);
            builder.deletions[first_deletion..]
                .iter_mut()
                .for_each(|deletion| deletion.time = time_before(deletion.row));
        }
    }
    Ok(())
}

struct Gathering<'a>(&'a mut RowReader, &'a mut Gathered);

impl RowTaker for Gathering<'_> {
    fn take(&mut self, row: &Row) -> Result<()> {
        self.0.add(row, self.1)
    }

    fn take_batch(&mut self, batch: &Batch) -> usize {
        self.0.add_batch(batch, self.1)
    }
}

/// One row of names, such as `map legend map`.
fn read_sequence(table: Table, gathered: &mut Gathered) -> Result<()> {
    gathered.agree_on(Parts { times: false, positions: false, sizes: false })?;
    let server = gathered.only_server();
    let Gathered { builder, provenance, rows, items, .. } = gathered;
    provenance.lacks_clock = true;
    provenance
        .warnings
        .push("The file is one row, so each cell is a request and its place is the time.".into());
    let notes = table.for_each_row(|row| {
        for name in row.iter().filter(|name| !name.is_empty()) {
            *rows += 1;
            if let Some(item) = items.id(&mut builder.item_names, "", name) {
                builder.push((*rows).into(), server, item);
            }
        }
        if builder.items.len() > MAX_ROWS { Err(too_many_rows(row.line)) } else { Ok(()) }
    })?;
    provenance.warnings.extend(notes.warnings);
    provenance.skipped_rows += notes.skipped;
    Ok(())
}

/// The first file's column is moved, not copied.
fn append(all: &mut Vec<f64>, more: Vec<f64>) {
    if all.is_empty() { *all = more } else { all.extend(more) }
}
