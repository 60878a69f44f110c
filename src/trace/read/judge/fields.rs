//! The columns that have no role, and look like a time, a size, a client, a TTL, part of the item or a request's id.

use crate::input::cell::{Holds, is_value};
use crate::input::{Doubt, Role, Roles, at};
use crate::settings::{Size, Value};
use crate::support::words::quote;
use crate::trace::read::evidence::web_roles::*;
use crate::trace::read::evidence::{Returns, Sample};
use crate::trace::read::layouts::{Kind, Layout};
use crate::trace::read::recipe::Recipe;
use crate::trace::read::recipe::roles::*;

/// Whether it is a published layout, read as it is meant. Such a layout has given each of its columns a meaning.
pub fn is_published(sample: &Sample, layout: Layout, roles: &Roles) -> bool {
    is_gps(roles) || (layout.kind != Kind::Web && roles[ITEM] == layout.columns(sample.table, ITEM))
}

/// The option for some columns as the item.
pub fn as_item(sample: &Sample, layout: Layout, columns: &[usize]) -> Value {
    let names = columns.iter().map(|&column| Value::from(&sample.table.columns[column][..]));
    if layout.yields_to_positions { Value::List(names.collect()) } else { at(columns) }
}

/// The item as the user would choose it: with its query, and with its scope if that varies.
pub fn shown_item(sample: &Sample, roles: &Roles) -> Vec<usize> {
    let scope = roles[SCOPE].iter().filter(|&&column| sample[column].varies());
    scope.chain(&roles[ITEM]).chain(&roles[QUERY]).copied().collect()
}

pub fn of_unused(sample: &Sample, layout: Layout, recipe: &Recipe) -> Vec<Doubt> {
    let (roles, is_published) = (&recipe.roles, is_published(sample, layout, &recipe.roles));
    let Some(&item) = roles[ITEM].last() else { return Vec::new() };
    let reading = Reading { sample, layout, recipe, item };
    let checks: &[Check] = match is_published {
        true => &[as_time],
        false => &[as_time, as_second_line, as_part, as_size, as_client, as_ttl, as_request_id, as_prefix],
    };
    let unused = sample.unused(roles, |cells| !is_published || cells.is_unnamed());
    let doubt = |check: &Check| {
        let (column, (cause, offer)) =
            unused.iter().find_map(|&column| Some((column, check(&reading, column)?)))?;
        Some(offer.because(format!("Made no use of {}, which {cause}.", sample.call(column))))
    };
    checks.iter().filter_map(doubt).collect()
}

struct Reading<'r> {
    sample: &'r Sample<'r>,
    layout: Layout,
    recipe: &'r Recipe,
    item: usize,
}

/// What an unused column looks like, and the offer to use it so.
type Look = Option<(&'static str, Doubt)>;
type Check = fn(&Reading, usize) -> Look;

fn offer(role: Role, called: &str, column: usize, cause: &'static str) -> Look {
    Some((cause, Doubt::offer(format!("It could be the {called}."), &role.option(), at(&[column]))))
}

fn as_time(Reading { sample, recipe, .. }: &Reading, column: usize) -> Look {
    const WORDS: &str = "time arrival cycle tick clock step elapsed start ns us ms sec seconds";
    let (cells, values) = (&sample[column], recipe.roles.is_open(TIME).then(|| sample[column].values())?);
    let is_clock = |run: &[u8]| matches!(run, [b'0'..=b'9', b':', b'0'..=b'5', _, b':', b'0'..=b'5', _]);
    let has_clock = |cell: &str| cell.matches(':').count() <= 4 && cell.as_bytes().windows(7).any(is_clock);
    // The numbers of the rows say nothing new.
    let rises = values.is_sorted() && !values.is_sorted_by(|a, b| a + 1.0 == *b) && cells.distinct() >= 4;
    let is_dated = cells.is_in_order() || cells.says("time timestamp date ts at msec");
    let cause = match cells.holds {
        Holds::Date | Holds::Clock => "holds dates or times of day",
        Holds::Number if is_dated && cells.holds_dates() => "holds dates",
        Holds::Number if rises && values.len() >= 8 && (cells.is_unnamed() || cells.says(WORDS)) => {
            "rises from row to row"
        }
        Holds::Number if cells.is_called(TIME.names) => "looks like a duration",
        Holds::Other if cells.mostly(|cell| cell.len() < 40 && has_clock(cell)) => {
            "holds dates that cannot be read without dateFormat"
        }
        _ => return None,
    };
    offer(TIME, "time", column, cause)
}

/// A program may log each request twice, as it begins and as it ends. A column with two values then tells the lines apart.
fn as_second_line(&Reading { sample, item, .. }: &Reading, column: usize) -> Look {
    let (cells, items) = (&sample[column], &sample[item]);
    if !items.holds.is_web_item() || cells.holds != Holds::Other {
        return None;
    }
    let last = *cells.all.iter().find(|cell| **cell != cells.all[0])?;
    let asked = |word: &str| {
        Vec::from_iter(cells.all.iter().zip(&items.all).filter(|row| *row.0 == word).map(|row| row.1))
    };
    let (first, second) = (asked(cells.all[0]), asked(last));
    // If one item is asked for most of the time, they agree by chance.
    let changes = first.windows(2).filter(|pair| pair[0] != pair[1]).count();
    let agreeing = first.iter().zip(&second).filter(|(first, second)| first == second).count();
    if changes < 4 || 2 * changes < first.len() || 3 * agreeing < cells.all.len() {
        return None;
    }
    let word = if last.is_empty() { cells.all[0] } else { last };
    let spellings = [format!("\"{word}\""), format!("={word}"), format!(" {word} ")];
    let text =
        spellings.iter().find(|text| sample.table.preamble.contains(*text)).map_or(word, String::as_str);
    let offer = Doubt::offer(format!("Only the lines with {} could count.", quote(word)), "linesWith", text);
    Some(("shows that each request is logged twice", offer))
}

fn as_part(&Reading { sample, layout, recipe, item }: &Reading, column: usize) -> Look {
    let (roles, items, cells) = (&recipe.roles, &sample[item], &sample[column]);
    let lacks_query = roles[QUERY].is_empty() && !items.any(|url| url.contains('?'));
    // Without a heading, `Root=1-67` could as well be an id.
    let is_bare_query = cells.is_unnamed() && cells.any(|cell| cell.starts_with('?') || cell.contains('&'));
    let is_query = items.holds.is_web_item() && (is_bare_query || cells.says(QUERY_WORDS));
    let is_other = cells.says("client remote upstream referer referrer") || cells.names_machines();
    let is_site = (cells.is_unnamed() || cells.says("host domain site")) && !is_other;
    let is_label = (cells.holds == Holds::Other || cells.holds_whole_numbers()) && !cells.is_unnamed();
    let settles = || roles.first(SIZE).is_some_and(|size| settles_sizes(items, cells, &sample[size]));
    let mut columns = shown_item(sample, roles);
    let cause = match cells.holds {
        Holds::Query if lacks_query && is_query => "holds queries",
        _ if !cells.varies() || columns.len() > 1 + roles[QUERY].len() => return None,
        Holds::Host if is_site && items.holds_paths() => "holds the names of sites",
        _ if sample.scopes(roles, item).contains(&column) => "may tell items of one name apart",
        _ if is_label && !cells.says(SIZE_WORDS) && settles() => "changes whenever an item's size does",
        _ => return None,
    };
    columns.insert(if cells.holds == Holds::Query { columns.len() } else { 0 }, column);
    Some((
        cause,
        Doubt::offer("It could be part of the item.", "columns.item", as_item(sample, layout, &columns)),
    ))
}

/// A size stays the same for an item, and differs between items.
fn as_size(&Reading { sample, layout, recipe, item }: &Reading, column: usize) -> Look {
    const OTHERS: &str = "id key hash year price cost port ttl age code offset number no version request req received upstream origin cache";
    let (roles, cells) = (&recipe.roles, &sample[column]);
    let is_amount = cells.holds == Holds::Number && cells.holds_whole_numbers() && !cells.holds_dates();
    let has_unit =
        |cell: &str| cell.ends_with(['b', 'B']) && Size::split(cell).is_some_and(|size| is_value(size.0));
    let is_named = cells.says(SIZE_WORDS) && !cells.says(OTHER_SIZES);
    // A heading has settled it. Without one, custom has, unless another column has far more bytes.
    let least = match roles.first(SIZE) {
        _ if roles.is_closed(SIZE) || cells.says(OTHERS) => return None,
        None if cells.mostly(has_unit) => return offer(SIZE, "size", column, "holds sizes with units"),
        _ if !is_amount => return None,
        None if is_named => return offer(SIZE, "size", column, "is named as a size"),
        None => 100.0,
        Some(size) if layout.kind == Kind::Web && cells.is_unnamed() => 2.0 * sample[size].median().max(50.0),
        Some(_) => return None,
    };
    let returns = returns_of(&sample[item], cells, roles.first(STATUS).map(|status| &sample[status]));
    let is_steady = returns.is_steady() && returns.kept >= 3 && cells.distinct() >= 3;
    offer(SIZE, "size", column, "stays the same for each item")
        .filter(|_| is_steady && cells.median() >= least)
}

fn as_client(Reading { sample, recipe, .. }: &Reading, column: usize) -> Look {
    let cells = &sample[column];
    let fits = cells.holds == Holds::Address && cells.varies() && !cells.says(OUR_ADDRESSES);
    offer(SERVER, "server", column, "holds addresses, as of clients")
        .filter(|_| fits && recipe.roles.is_open(SERVER))
}

fn as_ttl(Reading { sample, recipe, .. }: &Reading, column: usize) -> Look {
    let (cells, words) = (&sample[column], "ttl expire expiry expiration lifetime validity maxage");
    let fits =
        recipe.roles.is_open(TTL) && cells.says(words) && cells.holds_whole_numbers() && !cells.holds_dates();
    offer(TTL, "time to live", column, "holds spans of time").filter(|_| fits)
}

/// An id that comes again, and always with the same item.
fn as_request_id(&Reading { sample, recipe, item, .. }: &Reading, column: usize) -> Look {
    let (cells, heading) = (&sample[column], &sample.table.columns[column][..]);
    (recipe.keep.once_per.is_none() && cells.says("request req trace correlation") && cells.says("id"))
        .then_some(())?;
    let rows = cells.all.iter().zip(&sample[item].all).filter(|(id, _)| !matches!(**id, "" | "-"));
    let (ids, items): (Vec<&str>, Vec<&str>) = rows.unzip();
    let offer = Doubt::offer("Each id could count as one request.", "oncePer", heading);
    Returns::of(&ids, &items).is_steady().then_some(("has the same id in several rows", offer))
}

/// Behind a prefix such as Docker's, the first field of a line is part of the prefix's cell.
fn as_prefix(Reading { sample, recipe, .. }: &Reading, column: usize) -> Look {
    use Holds::{Address, Clock, Date, Number, Other};
    let is_field =
        |word: &str| matches!(Holds::of(word), Number | Date | Clock | Address) || word.ends_with(']');
    let ends_in_value =
        |cell: &str| cell.trim_end_matches('"').rsplit_once(' ').is_some_and(|end| is_field(end.1));
    let lacks_role = [TIME, SERVER, SIZE].into_iter().any(|role| recipe.roles.is_open(role));
    let is_first = column == 0 && !sample.table.has_header && sample[0].holds == Other;
    let cause = "ends in a value. To part it from a prefix, set logFormat";
    (lacks_role && is_first && sample[0].mostly(ends_in_value)).then(|| (cause, Doubt::new("")))
}
