//! Checking the columns that were guessed from a header against their values, and finding those that have no usual name.

use crate::input::cell::{Holds, is_among, is_date};
use crate::input::{Doubt, Role, Roles, at};
use crate::support::words::list;
use crate::trace::read::evidence::web_roles::{OTHER_SIZES, SIZE_WORDS, as_status};
use crate::trace::read::evidence::{Cells, SITES, Sample};
use crate::trace::read::recipe::operations::{legend_in, operations_of};
use crate::trace::read::recipe::roles::*;

/// A column with more different cells than this holds no operations.
const MOST_OPERATIONS: usize = 30;

/// Columns that a name would give a role, and whose values rule that out: durations, flags where an item should be, and
/// HIT or MISS where a server should be.
pub fn impostors(sample: &Sample) -> Vec<usize> {
    const SPANS: &str =
        "request response taken elapsed duration latency upstream service wait processing firstbyte live";
    sample.unused(&Roles::default(), |cells| {
        let has = |known: &str| cells.words.iter().any(|word| is_among(word, known));
        let stands_still = !cells.holds_dates() && !cells.varies() && cells.all.len() > 1;
        let is_span = has(TIME.words) && has(SPANS) && (!cells.looks_like_times() || stands_still);
        let is_mark = cells.holds == Holds::CacheStatus && !cells.is_called(ITEM.names);
        is_span || is_mark || (cells.is_called("data id") && cells.holds_flags())
    })
}

fn only(columns: Vec<usize>) -> Option<usize> {
    columns.first().copied().filter(|_| columns.len() == 1)
}

fn first_named(sample: &Sample, role: Role, roles: &Roles) -> Option<usize> {
    let (table, taken) = (sample.table, roles.taken());
    table.best_named(&role, &taken).into_iter().chain(table.suggested(&role, &taken)).next()
}

/// A date beats a number that may be a duration, and the row number.
pub fn check_time(sample: &Sample, roles: &mut Roles) {
    let is_dated = |cells: &Cells| {
        cells.mostly(is_date) || (cells.holds_dates() && cells.says("time timestamp date ts at msec"))
    };
    let date = sample.unused(roles, is_dated).into_iter().min_by_key(|&column| !sample[column].is_in_order());
    match (&roles[TIME][..], date) {
        // A time of day goes with the date beside it.
        (&[clock], _) if !sample[clock].any(|cell| !cell.contains(':') || cell.len() >= 16) => {
            let day = sample.unused(roles, |cells| cells.is_called("date day"));
            roles[TIME].splice(..0, day.into_iter().take(1));
        }
        (&[time], Some(date)) if !sample[time].holds_dates() && !sample[time].is_in_order() => {
            let [taken, named] = [date, time].map(|column| sample.call(column));
            let doubt = Doubt::new(format!(
                "Took {taken} as the time, since {named} is not in order and may be a duration."
            ));
            roles.doubts.push(doubt.or("It could be the time all the same.", "columns.time", at(&[time])));
            roles[TIME] = vec![date];
        }
        _ => roles.guess(sample.table, [(TIME, date.filter(|&date| sample[date].is_in_order()))]),
    }
}

/// Finds an item that has no usual name, and what an item counts within.
pub fn find_item(sample: &Sample, roles: &mut Roles) {
    const THINGS: &str = "blob entry file page block content asset video document image model chunk segment";
    // Such as `blob_name` or `entry_id`: it names a thing that can be stored, or the one whose size is given.
    let names_things = |cells: &Cells| {
        let mut sizes = sample.columns.iter().filter(|size| size.says(SIZE_WORDS));
        let is_thing =
            cells.says(THINGS) || sizes.any(|size| size.words.iter().any(|word| cells.words.contains(word)));
        is_thing && cells.says("id name hash") && !cells.says("user client app owner type") && cells.recurs()
    };
    let item = match is_gps(roles) {
        true => first_named(sample, VEHICLE, roles),
        false => first_named(sample, RARE_ITEM, roles).or_else(|| only(sample.unused(roles, names_things))),
    };
    roles.guess(sample.table, [(ITEM, item)]);
    let [item] = roles[ITEM][..] else {
        // A measurement, such as a speed, is no vehicle.
        let names =
            sample.unused(roles, |cells| cells.recurs() && (cells.says("id") || cells.holds == Holds::Other));
        let doubt = |&other: &usize| {
            let offer = format!("{} could tell the vehicles apart.", sample.call(other));
            Doubt::new("Took the whole file as one vehicle.").or(offer, "columns.item", at(&[other]))
        };
        let doubt = names.first().filter(|_| is_gps(roles) && roles[ITEM].is_empty()).map(doubt);
        return roles.doubts.extend(doubt);
    };
    // A page's number means something only with its author.
    match sample.table.named(&AUTHOR).first().filter(|_| sample[item].name.starts_with("page")) {
        Some(&author) => return roles[ITEM].insert(0, author),
        None if !roles[SCOPE].is_empty() => return,
        None => roles[SCOPE] = sample.scopes(roles, item),
    }
    let is_site = |&server: &usize| {
        sample[item].holds_paths() && sample[server].is_called(SITES) && sample[server].varies()
    };
    if let Some((site, client)) =
        only(roles[SERVER].clone()).filter(is_site).zip(first_named(sample, SERVER, roles))
    {
        let offer = format!(
            "If it is the site that was asked, it belongs to the item, and {} is the server.",
            sample.call(client)
        );
        let doubt = Doubt::new(format!("Took {} as the server.", sample.call(site)));
        roles
            .doubts
            .push(doubt.or(offer, "columns.server", at(&[client])).and("columns.item", at(&[site, item])));
    }
}

/// Under one of [`COMMANDS`], a few different words are operations even if we do not know them.
pub fn operation(sample: &Sample, roles: &Roles) -> Option<usize> {
    sample.unused(roles, |_| true).into_iter().find(|&column| {
        let (cells, legend) = (&sample[column], legend_in(&sample.table.columns[column]));
        (cells.is_called(OPERATION.names) && cells.mostly(|cell| !operations_of(cell, &legend).is_empty()))
            || (cells.is_called(COMMANDS) && (2..=MOST_OPERATIONS).contains(&cells.distinct()))
    })
}

/// The roles on which a word of the heading and the values agree. A column that only may be a repeat count is a doubt.
pub fn find_others(sample: &Sample, roles: &mut Roles, has_urls: bool) {
    let counts = |names| {
        sample
            .unused(roles, |cells| cells.is_called(names) && !cells.any(|cell| cell.parse::<u32>().is_err()))
    };
    // Beside a block's number, a count is more likely a length.
    let is_block =
        roles[ITEM].iter().any(|&item| sample[item].is_called("block lba lbn offset sector address addr"));
    match (counts(COUNT.names).first(), counts("requests hits views frequency freq accesses times").first()) {
        _ if !roles.is_open(COUNT) => {}
        (Some(&count), _) if !(is_block && sample[count].is_called("count")) => roles.give(COUNT, [count]),
        (Some(&count), _) | (_, Some(&count)) if sample[count].any(|cell| !matches!(cell, "0" | "1")) => {
            let offer = format!("{} could say how many it stands for.", sample.call(count));
            roles.doubts.push(Doubt::new("Took each row as one request.").or(
                offer,
                "columns.count",
                at(&[count]),
            ));
        }
        _ => {}
    }
    if !has_urls {
        let one = |fits: fn(&Cells) -> bool| only(sample.unused(roles, fits));
        let size =
            one(|cells| cells.says("bytes") && !cells.says(OTHER_SIZES) && cells.holds_whole_numbers());
        let server = one(|cells| cells.says("region pop") && cells.holds == Holds::Other && cells.varies());
        let mark = one(|cells| cells.holds == Holds::CacheStatus);
        let statuses = sample.unused(roles, |cells| as_status(cells).is_some());
        roles.guess(sample.table, [(SERVER, server), (SIZE, size)]);
        roles.give(STATUS, statuses.into_iter().min_by_key(|&column| as_status(&sample[column])));
        roles.give(CACHE_STATUS, mark);
    }
    const BEARING: &str = "volume volumeid disk device deviceid site host domain tenant namespace bucket offset query args \
                           querystring vehicle vehicleid user userid uid client clientid count";
    let left = sample.unused(roles, |cells| cells.is_called(BEARING) && cells.varies());
    let (names, advice) = (
        list(left.iter().map(|&one| sample.call(one)), 6),
        "If that tells items or servers apart, add it to their columns.",
    );
    roles.warnings.extend(
        (!left.is_empty() && !roles.is_closed(ITEM)).then(|| format!("Made no use of {names}. {advice}")),
    );
}
