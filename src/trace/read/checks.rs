//! Checking a reading, whether it was guessed or the user chose it. Each doubt names its cause.

use super::by_name::{first_named, recurs, scopes_of, unused};
use super::by_value::{QUERY_WORDS, Sample, returns_of, settles_sizes};
use super::evidence::{Returns, distinct, holds_dates, median, mostly};
use super::options::ReadOptions;
use super::plan::Plan;
use super::roles::{ITEM, RARE_ITEM, at};
use crate::input::cell::Holds;
use crate::input::cell::web::url_in;
use crate::input::{Doubt, Format, Table};
use crate::settings::Value;
use crate::support::names::Names;
use crate::support::words::{count, quote};
use crate::trace::Builder;
use rustc_hash::FxHashSet;

/// The option for some columns as the item.
fn as_item(table: &Table, plan: &Plan, columns: &[usize]) -> (&'static str, Value) {
    let names =
        || Value::List(columns.iter().map(|&column| Value::Text(table.columns[column].clone())).collect());
    ("columns.item", if plan.layout.yields_to_positions { names() } else { at(columns) })
}

/// Doubts about the columns that have no role, and look like part of the item, its size, a time or a request's id.
pub fn of_unused_columns(
    table: &Table,
    samples: &[Sample],
    plan: &Plan,
    options: &ReadOptions,
) -> Vec<Doubt> {
    let Some(&item) = plan.found.item.last().filter(|&&item| item < samples.len()) else { return Vec::new() };
    let size = options.size.is_none().then(|| unused_size(table, samples, plan, item)).flatten();
    let time = options.time.is_none().then(|| unread_time(table, samples, plan)).flatten();
    let id = options.once_per.is_none().then(|| repeated_request(table, samples, plan, item)).flatten();
    [unused_part(table, samples, plan, item), size, time, id].into_iter().flatten().collect()
}

fn unread_time(table: &Table, samples: &[Sample], plan: &Plan) -> Option<Doubt> {
    let has_clock = |cell: &str| {
        let is_clock = |run: &[u8]| {
            matches!(run, [b'0'..=b'9', b':', b'0'..=b'5', b'0'..=b'9', b':', b'0'..=b'5', b'0'..=b'9'])
        };
        cell.len() < 40 && cell.matches(':').count() <= 4 && cell.as_bytes().windows(7).any(is_clock)
    };
    plan.found.time.is_empty().then_some(())?;
    let is_time =
        |&column: &usize| samples[column].holds == Holds::Other && mostly(&samples[column].cells, has_clock);
    let column = unused(table, &plan.found).find(is_time)?;
    let message = format!(
        "The trace has no times, because dates such as {} in {} cannot be read. Write them as 2025-03-14 09:00:00.",
        quote(samples[column].filled()[0]),
        table.call(column)
    );
    Some(Doubt::new(message, &[]))
}

/// An id that comes again, and always with the same item.
fn repeated_request(table: &Table, samples: &[Sample], plan: &Plan, item: usize) -> Option<Doubt> {
    let is_id =
        |&column: &usize| samples[column].says("request req trace correlation") && samples[column].says("id");
    let is_repeated = |&column: &usize| {
        let rows = samples[column].cells.iter().zip(&samples[item].cells);
        let (ids, items): (Vec<&str>, Vec<&str>) = rows.filter(|(id, _)| !matches!(**id, "" | "-")).unzip();
        Returns::of(&ids, &items).is_steady()
    };
    let column = unused(table, &plan.found).filter(is_id).find(is_repeated)?;
    let message = format!(
        "Took each row as a request, though some have the same id in {}. Each id could count once.",
        table.call(column)
    );
    Some(Doubt::new(message, &[("oncePer", Value::Text(table.columns[column].clone()))]))
}

/// Without a heading, `Root=1-67` could as well be an id.
fn is_bare_query(sample: &Sample) -> bool {
    sample.is_unnamed() && sample.cells.iter().any(|cell| cell.starts_with('?') || cell.contains('&'))
}

fn unused_part(table: &Table, samples: &[Sample], plan: &Plan, item: usize) -> Option<Doubt> {
    let (found, items) = (&plan.found, &samples[item]);
    let is_path = mostly(&items.filled(), |cell| url_in(cell).starts_with('/'));
    let lacks_query = items.holds.is_web_item()
        && found.query.is_empty()
        && !items.cells.iter().any(|url| url.contains('?'));
    let is_whole = found.item.len() == 1
        && !found.scope.iter().any(|&scope| samples.get(scope).is_none_or(Sample::varies));
    let (scopes, sizes) =
        (scopes_of(table, samples, found, item), found.size.first().and_then(|&size| samples.get(size)));
    let cause = |column: usize| {
        let sample = &samples[column];
        let is_named = |words: &str| sample.is_unnamed() || sample.says(words);
        let is_site = sample.holds == Holds::Host
            && is_named("host domain site")
            && !sample.says("client remote upstream referer referrer");
        let is_label = sample.holds == Holds::Other || sample.holds_whole_numbers();
        match () {
            () if lacks_query
                && sample.holds == Holds::Query
                && (sample.says(QUERY_WORDS) || is_bare_query(sample)) =>
            {
                Some("holds queries")
            }
            () if !sample.varies() || !is_whole => None,
            () if is_path && is_site && !sample.names_machines() => Some("holds the names of sites"),
            () if scopes.contains(&column) => Some("may tell items of one name apart"),
            () if is_label
                && !sample.is_unnamed()
                && !sample.says("size bytes length len")
                && sizes.is_some_and(|sizes| settles_sizes(items, sample, sizes)) =>
            {
                Some("changes whenever an item's size does")
            }
            () => None,
        }
    };
    let (column, cause) = unused(table, found).find_map(|column| Some((column, cause(column)?)))?;
    let mut columns = plan.shown(table).swap_remove(2);
    columns.insert(if samples[column].holds == Holds::Query { columns.len() } else { 0 }, column);
    let message =
        format!("Made no use of {}, which {cause}. It could be part of the item.", table.call(column));
    Some(Doubt::new(message, &[as_item(table, plan, &columns)]))
}

/// A size stays the same for an item, and differs between items.
fn unused_size(table: &Table, samples: &[Sample], plan: &Plan, item: usize) -> Option<Doubt> {
    const OTHERS: &str = "id key hash year price cost port ttl age code offset number no version request req received upstream origin cache";
    let (found, level) = (&plan.found, |column: usize| median(&samples[column].cells));
    let status = found.status.first().and_then(|&status| samples.get(status));
    // A heading has settled it. Without one, custom has, unless another column has far more bytes.
    let least = match found.size.first() {
        None => 100.0,
        Some(&size) if plan.layout.kind == super::layouts::Kind::Web && size < samples.len() => {
            2.0 * level(size).max(50.0)
        }
        Some(_) => return None,
    };
    let is_size = |&column: &usize| {
        let (sample, returns) = (&samples[column], returns_of(&samples[item], &samples[column], status));
        let is_free = if found.size.is_empty() { !sample.says(OTHERS) } else { sample.is_unnamed() };
        let is_amount =
            sample.holds == Holds::Number && sample.holds_whole_numbers() && !holds_dates(&sample.cells);
        is_free
            && is_amount
            && level(column) >= least
            && returns.is_steady()
            && returns.kept >= 3
            && distinct(&sample.cells) >= 3
    };
    let column = unused(table, found).find(is_size)?;
    let message = format!(
        "Made no use of {}, which stays the same for each item. It could be the item's size.",
        table.call(column)
    );
    Some(Doubt::new(message, &[("columns.size", at(&[column]))]))
}

/// What a file's first rows say of its item, for checking that when all rows are known.
pub struct ItemCheck {
    name: String,
    holds: Holds,
    /// Whether its heading says plainly that it is the item.
    is_named: bool,
    /// Another reading, and the sentence that offers it.
    other: Option<(String, (&'static str, Value))>,
}

impl ItemCheck {
    pub fn new(table: &Table, samples: &[Sample], plan: &Plan) -> Self {
        let (found, item) = (&plan.found, plan.found.item[plan.found.item.len() - 1]);
        let recurring = || unused(table, found).filter(|&column| recurs(&samples[column]));
        let rival = (recurring()
            .find(|&column| samples[column].holds.is_web_item() && !samples[column].is_unnamed()))
        .or_else(|| first_named(table, &RARE_ITEM, found).first().copied())
        .or_else(|| recurring().next().filter(|_| !plan.items.is_web_item()));
        let other = match rival {
            Some(rival) => {
                Some((format!("The item could be {}.", table.call(rival)), as_item(table, plan, &[rival])))
            }
            None => (table.format == Format::Lines && table.sample().any(|row| row.get(0).contains(' ')))
                .then(|| {
                    (
                        "The lines could be split at their blanks.".into(),
                        ("format", Value::Text("space".into())),
                    )
                }),
        };
        let is_named =
            |sample: &Sample| sample.rank(ITEM.names).is_some() && sample.rank("id data").is_none();
        Self {
            name: if table.format == Format::Lines { "each whole line".into() } else { table.call(item) },
            holds: plan.items,
            is_named: plan.items.is_web_item() || samples.get(item).is_some_and(is_named),
            other,
        }
    }

    /// A few rows may repeat nothing by chance, and a lesson may have one item on many servers.
    pub fn doubt(self, builder: &Builder) -> Option<Doubt> {
        let (rows, names) = (builder.items.len(), &builder.item_names);
        let queries = || names.iter().take(10_000).filter_map(|name| Some(name.split_once('?')?.1));
        if self.holds.is_web_item() && queries().next().is_some() && queries().all(str::is_empty) {
            let message = "Every query is cut off after its \"?\", so different items look the same, and hit too often. In Squid, set strip_query_terms off.";
            return Some(Doubt::new(message, &[]));
        }
        let is_weak = !self.is_named && self.other.is_some() && rows >= 4;
        let first: Vec<&str> = names.iter().take(200).collect();
        let is_code =
            matches!(self.holds, Holds::Status | Holds::Method | Holds::CacheStatus) && !self.is_named;
        let fault = match names.len() {
            _ if !self.holds.is_web_item() && mostly(&first, |name| name.split_whitespace().count() >= 4) => {
                format!("it holds whole sentences, such as {}", quote(first[0]))
            }
            1 if is_weak
                || (rows >= 8 && (builder.server_names.len() == 1 || self.other.is_some() || is_code)) =>
            {
                format!("it is {} in all {}", quote(first[0]), count(rows, "row"))
            }
            all if all == rows && rows >= 8 && repeats_without_query(names) => {
                let message =
                    "No URL comes twice, but their paths do. A cache that ignores the query would have hits.";
                return Some(Doubt::new(message, &[("ignoreQuery", Value::Flag(true))]));
            }
            all if all == rows && (is_weak || rows >= if self.holds.is_web_item() { 50 } else { 20 }) => {
                format!("it never repeats in {}, so no cache could have a hit", count(rows, "row"))
            }
            _ => return None,
        };
        let message = format!("Took {} as the item, though {fault}.", self.name);
        Some(match self.other {
            Some((offer, change)) => Doubt::new(format!("{message} {offer}"), &[change]),
            None => Doubt::new(message, &[]),
        })
    }
}

fn repeats_without_query(names: &Names) -> bool {
    let mut paths = FxHashSet::default();
    names.iter().take(10_000).filter_map(|name| name.split_once('?')).any(|(path, _)| !paths.insert(path))
}
