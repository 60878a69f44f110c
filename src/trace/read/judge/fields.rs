//! The columns that have no role, and look like a time, a size, a client, a TTL, part of the item or a request's id.

use crate::input::cell::Holds;
use crate::input::{Doubt, Role, Roles, at};
use crate::settings::Value;
use crate::trace::read::evidence::web_roles::*;
use crate::trace::read::evidence::{Cells, Returns, Sample};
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

pub fn of_unused(sample: &Sample, layout: Layout, Recipe { roles, keep, .. }: &Recipe) -> Vec<Doubt> {
    let (is_published, Some(&item)) = (is_published(sample, layout, roles), roles[ITEM].last()) else {
        return Vec::new();
    };
    let find = |looks: &dyn Fn(usize, &Cells) -> Option<&'static str>| {
        let mut unused = sample.unused(roles, |cells| !is_published || cells.is_unnamed()).into_iter();
        let (column, cause) = unused.find_map(|column| Some((column, looks(column, &sample[column])?)))?;
        Some((column, Doubt::new(format!("Made no use of {}, which {cause}.", sample.call(column)))))
    };
    let as_role = |role: Role, is_open: bool, looks: &dyn Fn(&Cells) -> Option<&'static str>| {
        let (column, doubt) = is_open.then(|| find(&|_, cells| looks(cells)))??;
        Some(doubt.or(
            format!("It could be the {}.", role.name.replace("ttl", "time to live")),
            &role.option(),
            at(&[column]),
        ))
    };
    let time = as_role(TIME, roles.is_open(TIME), &as_time);
    if is_published {
        return Vec::from_iter(time);
    }
    let size =
        as_role(SIZE, !roles.is_closed(SIZE), &|cells| as_size(sample, layout, roles, &sample[item], cells));
    let server = as_role(SERVER, roles.is_open(SERVER), &|cells| {
        (cells.holds == Holds::Address && cells.varies() && !cells.says(OUR_ADDRESSES))
            .then_some("holds addresses, as of clients")
    });
    let ttl = as_role(TTL, roles.is_open(TTL), &|cells| {
        let is_named = cells.says("ttl expire expiry expiration lifetime validity maxage");
        (is_named && cells.holds_whole_numbers() && !cells.holds_dates()).then_some("holds spans of time")
    });
    let part = find(&|column, cells| as_part(sample, roles, item, column, cells)).map(|(column, doubt)| {
        let mut columns = shown_item(sample, roles);
        columns.insert(if sample[column].holds == Holds::Query { columns.len() } else { 0 }, column);
        doubt.or("It could be part of the item.", "columns.item", as_item(sample, layout, &columns))
    });
    let id = find(&|_, cells| as_request_id(&sample[item], cells).filter(|_| keep.once_per.is_none()));
    let id = id.map(|(column, doubt)| {
        doubt.or("Each id could count once.", "oncePer", &sample.table.columns[column][..])
    });
    // Behind a prefix, the first field of a line is part of the prefix's cell.
    let is_value =
        |word: &str| matches!(Holds::of(word), Holds::Number | Holds::Date | Holds::Clock | Holds::Address);
    let ends_in_value = |cell: &str| {
        cell.rsplit([' ', '"'])
            .find(|word| !word.is_empty())
            .is_some_and(|word| is_value(word) || word.ends_with(']'))
    };
    let lacks_role = time.is_none() && [TIME, SERVER, SIZE].into_iter().any(|role| roles.is_open(role));
    let is_glued = |cells: &Cells| {
        cells.holds == Holds::Other && cells.mostly(|cell| cell.contains(' ') && ends_in_value(cell))
    };
    let is_first = |column: usize| column == 0 && lacks_role && !sample.table.has_header;
    let glued = find(&|column, cells| {
        (is_first(column) && is_glued(cells))
            .then_some("ends in a value. To part it from a prefix, set logFormat")
    });
    [part, size, time, server, ttl, id, glued.map(|(_, doubt)| doubt)].into_iter().flatten().collect()
}

fn as_time(cells: &Cells) -> Option<&'static str> {
    const WORDS: &str = "time arrival cycle tick clock step elapsed start ns us ms sec seconds";
    let is_clock = |run: &[u8]| {
        matches!(run, [b'0'..=b'9', b':', b'0'..=b'5', b'0'..=b'9', b':', b'0'..=b'5', b'0'..=b'9'])
    };
    let has_clock = |cell: &str| {
        cell.len() < 40 && cell.matches(':').count() <= 4 && cell.as_bytes().windows(7).any(is_clock)
    };
    let (values, is_named) = (cells.values(), cells.is_unnamed() || cells.says(WORDS));
    // The numbers of the rows say nothing new.
    let rises = values.is_sorted()
        && !values.is_sorted_by(|a, b| a + 1.0 == *b)
        && values.len() >= 8
        && cells.distinct() >= 4;
    Some(match cells.holds {
        Holds::Date | Holds::Clock => "holds dates or times of day",
        Holds::Number
            if cells.holds_dates()
                && (cells.is_in_order() || cells.says("time timestamp date ts at msec")) =>
        {
            "holds dates"
        }
        Holds::Number if is_named && rises => "rises from row to row",
        Holds::Number if cells.is_called(TIME.names) => "looks like a duration",
        Holds::Other if cells.mostly(has_clock) => "holds dates that cannot be read without dateFormat",
        _ => return None,
    })
}

/// A size stays the same for an item, and differs between items.
fn as_size(
    sample: &Sample,
    layout: Layout,
    roles: &Roles,
    items: &Cells,
    cells: &Cells,
) -> Option<&'static str> {
    const OTHERS: &str = "id key hash year price cost port ttl age code offset number no version request req received upstream origin cache";
    (cells.holds == Holds::Number && cells.holds_whole_numbers() && !cells.holds_dates()).then_some(())?;
    // A heading has settled it. Without one, custom has, unless another column has far more bytes.
    let least = match roles.first(SIZE) {
        None if cells.says(SIZE_WORDS) && !cells.says(OTHER_SIZES) && !cells.says(OTHERS) => {
            return Some("is named as a size");
        }
        None if !cells.says(OTHERS) => 100.0,
        Some(size) if layout.kind == Kind::Web && cells.is_unnamed() => 2.0 * sample[size].median().max(50.0),
        _ => return None,
    };
    let returns = returns_of(items, cells, roles.first(STATUS).map(|status| &sample[status]));
    let is_steady = returns.is_steady() && returns.kept >= 3 && cells.distinct() >= 3;
    (is_steady && cells.median() >= least).then_some("stays the same for each item")
}

fn as_part(
    sample: &Sample,
    roles: &Roles,
    item: usize,
    column: usize,
    cells: &Cells,
) -> Option<&'static str> {
    let items = &sample[item];
    let lacks_query =
        items.holds.is_web_item() && roles[QUERY].is_empty() && !items.any(|url| url.contains('?'));
    // Without a heading, `Root=1-67` could as well be an id.
    let is_query = cells.says(QUERY_WORDS)
        || (cells.is_unnamed() && cells.any(|cell| cell.starts_with('?') || cell.contains('&')));
    let is_site = (cells.is_unnamed() || cells.says("host domain site"))
        && !cells.says("client remote upstream referer referrer");
    let is_label = (cells.holds == Holds::Other || cells.holds_whole_numbers())
        && !cells.is_unnamed()
        && !cells.says(SIZE_WORDS);
    let settles = || roles.first(SIZE).is_some_and(|size| settles_sizes(items, cells, &sample[size]));
    Some(match cells.holds {
        Holds::Query if lacks_query && is_query => "holds queries",
        _ if !cells.varies() || shown_item(sample, roles).len() > 1 + roles[QUERY].len() => return None,
        Holds::Host if items.holds_paths() && is_site && !cells.names_machines() => {
            "holds the names of sites"
        }
        _ if sample.scopes(roles, item).contains(&column) => "may tell items of one name apart",
        _ if is_label && settles() => "changes whenever an item's size does",
        _ => return None,
    })
}

/// An id that comes again, and always with the same item.
fn as_request_id(items: &Cells, cells: &Cells) -> Option<&'static str> {
    (cells.says("request req trace correlation") && cells.says("id")).then_some(())?;
    let rows = cells.all.iter().zip(&items.all).filter(|(id, _)| !matches!(**id, "" | "-"));
    let (ids, items): (Vec<&str>, Vec<&str>) = rows.unzip();
    Returns::of(&ids, &items)
        .is_steady()
        .then_some("has the same id in several rows, so one request may count several times")
}
