//! Applying a recipe to a table. Nothing here guesses: what does not fit is an error, or goes into the account.

mod batches;
pub mod clock;
mod gathered;
mod items;
mod naming;
mod rows;
mod sieve;
pub mod sizes;

pub use gathered::Gathered;
pub use rows::{SHIFTED, UNKNOWN_OPERATION, UNREAD_TTL};
pub use sieve::NO_ITEM;

use super::recipe::Recipe;
use super::recipe::operations::System;
use crate::Result;
use crate::input::account::{Account, BAD_ROW};
use crate::input::table::Notes;
use crate::input::{Numbers, Table};
use rows::RowReader;

/// Adds a table's requests to those of the files before it.
pub fn apply(table: Table, recipe: Recipe, gathered: &mut Gathered) -> Result<Account> {
    let [has_times, _, _, has_positions, _] = recipe.values.each_ref().map(Option::is_some);
    gathered.agree_on([has_times, has_positions, recipe.has_sizes])?;
    gathered.has_addresses |= recipe.items.are_addresses;
    let (first, first_deletion) = (gathered.builder.items.len(), gathered.builder.deletions.len());
    let mut reader = RowReader::new(recipe, gathered);
    let Notes { account, warnings, doubts } = table.visit_rows(&mut reader)?;

    let RowReader { recipe, sieve, bodies, deleted, .. } = reader;
    let Gathered { builder, provenance, positions, .. } = gathered;
    provenance.warnings.extend(warnings);
    provenance.doubts.extend(doubts);
    provenance.lacks_clock |= !has_times;
    provenance.skipped_rows += account.count(BAD_ROW);
    provenance.filtered_rows += account.count(sieve::OTHER_OPERATION);
    provenance.log.set_aside += account.count(sieve::SET_ASIDE);
    // In a log that has marks, a request without one was no hit.
    let [hits, misses, unmarked] = sieve.marks;
    provenance.log.hits += hits;
    provenance.log.misses += misses + if hits + misses > 0 { unmarked } else { 0 };

    let meaning = recipe.values[0].as_ref().and_then(|times| times.meaning);
    let [times, sizes, ttls, latitudes, longitudes] =
        recipe.values.map(|all| all.map(Numbers::finish).transpose());
    let mut has_seconds = false;
    if let Some((mut times, meaning)) = times?.zip(meaning) {
        has_seconds = clock::settle(&mut times, meaning, &recipe.clock, provenance)?;
        // A deletion's time was read with the others, so that all are read in the same way.
        builder.deletions[first_deletion..]
            .iter_mut()
            .zip(&deleted)
            .for_each(|(one, &place)| one.time = times[place]);
        let (mut deleted, mut places) = (deleted.iter().peekable(), 0..);
        times.retain(|_| deleted.next_if_eq(&&places.next().unwrap_or(0)).is_none());
        append(&mut builder.times, times);
    }
    if let Some(ttls) = ttls? {
        // Where the times have no known unit, the TTLs are taken to have the same.
        let [of_times, own] = recipe.clock.named_units;
        let (own, of_times) = own.zip(has_seconds.then_some(1.0).or(of_times)).unwrap_or((1.0, 1.0));
        let all = builder.ttls.get_or_insert_default();
        all.resize(first, 0.0);
        append(all, ttls.into_iter().map(|ttl| ttl.max(0.0) * own / of_times).collect());
    }
    match (recipe.block_size, sizes?.filter(|_| recipe.has_sizes)) {
        (Some(size), _) => builder.sizes.get_or_insert_default().resize(builder.items.len(), size),
        (None, Some(sizes)) => {
            append(builder.sizes.get_or_insert_default(), sizes);
            sizes::part_from_sent(builder, bodies, recipe.meaning.system == System::Web);
        }
        (None, None) => {}
    }
    positions
        .iter_mut()
        .zip([latitudes?, longitudes?])
        .for_each(|(all, own)| append(all, own.unwrap_or_default()));
    if clock::is_newest_first(&builder.times[first..], &recipe.clock, provenance) {
        builder.reverse_from(first, first_deletion);
        positions.iter_mut().filter_map(|degrees| degrees.get_mut(first..)).for_each(<[f64]>::reverse);
        // Row numbers rise in the new order too.
        if !has_times {
            builder.times[first..].reverse();
            let time_before =
                |row: u32| builder.times.get((row as usize).wrapping_sub(1)).copied().unwrap_or(0.0);
            builder.deletions[first_deletion..].iter_mut().for_each(|one| one.time = time_before(one.row));
        }
    }
    Ok(account)
}

/// The first file's column is moved, not copied.
fn append(all: &mut Vec<f64>, more: Vec<f64>) {
    if all.is_empty() { *all = more } else { all.extend(more) }
}
