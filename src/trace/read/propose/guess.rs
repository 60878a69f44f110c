//! Which column is what: as the user says, else as the layout does. The roles that are left go by the values of a web log,
//! then by the names in a header, and then by custom.

use super::{by_name, by_position};
use crate::input::cell::{Holds, is_date};
use crate::input::table::is_string_of_names;
use crate::input::{Format, Role, Roles, Table};
use crate::trace::read::evidence::Sample;
use crate::trace::read::evidence::web_roles::{Finder, QUERY_WORDS, find_url};
use crate::trace::read::layouts::{Kind, Layout};
use crate::trace::read::options::ReadOptions;
use crate::trace::read::recipe::roles::*;

pub fn roles(table: &mut Table, layout: Layout, options: &ReadOptions) -> Roles {
    let mut roles = find(&Sample::of(table), layout, options);
    // One row of names, such as `map legend map`, is a request for each. One line of a log that we do not know is not.
    let is_name = |cell: &str| !is_date(cell) && !cell.contains(['[', '"', ' ']) && cell != "-";
    let is_one_row = !table.has_header && table.sample().count() == 1 && table.columns.len() > 1;
    if is_one_row
        && options.block_size.is_none()
        && table.sample().all(|row| {
            row.iter().all(is_name)
                && (roles.taken().is_empty() || (options.leaves_all_open() && is_string_of_names(row)))
        })
    {
        table.stand_on_end();
        roles = Roles::told(table, &options.roles());
        roles.give(ITEM, [0]);
        roles.warnings.push("The file is one row, so each cell is a request.".into());
    }
    // Lines of words may go on as they please after the columns that the user chose.
    table.is_ragged |= options.item.is_some() && table.format == Format::Space && !table.has_header;
    let filters = (options.operations.is_some() || options.methods.is_some(), options.statuses.is_some());
    let mut needed = if is_gps(&roles) { vec![LATITUDE, LONGITUDE] } else { vec![ITEM] };
    needed.extend(filters.0.then_some(OPERATION).into_iter().chain(filters.1.then_some(STATUS)));
    needed.retain(|role| !roles.faults.iter().any(|fault| fault.field == Some(role.option())));
    let missing = table.require(&Vec::from_iter(needed.iter().map(|role| (&roles[*role][..], role)))).err();
    roles.faults.extend(missing);
    roles
}

fn find(sample: &Sample, layout: Layout, options: &ReadOptions) -> Roles {
    let (table, mut roles) = (sample.table, Roles::told(sample.table, &options.roles()));
    let told = roles.taken();
    for role in ALL.into_iter().filter(|role| options.item.is_none() || ![SCOPE, QUERY].contains(role)) {
        let declared = layout.columns(table, role);
        roles.give(
            role,
            declared.iter().copied().filter(|_| !declared.iter().any(|column| told.contains(column))),
        );
    }
    roles.doubts.extend((layout.doubt)(sample).filter(|_| options.leaves_all_open()));
    if options.item.is_some() {
        split_told_item(sample, &mut roles, options);
    }
    if layout.leaves_columns_open() {
        guess(sample, &mut roles, layout.kind == Kind::Web, options);
    }
    // It comes last, so that it takes no column from another role.
    roles.give(TTL, table.best_named(&TTL, &roles.taken()).first().copied());
    let request =
        roles.first(ITEM).filter(|&item| roles[ITEM].len() == 1 && sample[item].holds == Holds::RequestLine);
    roles.give(OPERATION, request);
    roles
}

/// The page shows an item together with its site and its query, and so they come back as one choice.
fn split_told_item(sample: &Sample, roles: &mut Roles, options: &ReadOptions) {
    let is_query = |query: usize| sample[query].holds == Holds::Query || sample[query].says(QUERY_WORDS);
    if matches!(roles[ITEM][..], [.., url, query] if sample[url].holds.is_web_item() && is_query(query)) {
        roles[QUERY] = Vec::from_iter(roles[ITEM].pop());
    }
    // A block is made from its address alone, and a request line is cut to its URL.
    let is_apart = options.block_size.is_some() || !roles[QUERY].is_empty();
    if let Some(last) = roles[ITEM].pop_if(|last| is_apart || sample[*last].holds == Holds::RequestLine) {
        roles[SCOPE] = std::mem::replace(&mut roles[ITEM], vec![last]);
    }
}

fn guess(sample: &Sample, roles: &mut Roles, is_web: bool, options: &ReadOptions) {
    let (table, impostors, lacked_item) = (sample.table, by_name::impostors(sample), roles.is_open(ITEM));
    let url = url(sample, roles, is_web, &impostors);
    let mut by_name: &[Role] = &ALL[..6];
    if let Some(url) = url {
        by_value(sample, roles, url, is_web, &impostors);
        // The values have had their say, and a word such as "edge" or "size" is in many of a CDN's headings.
        by_name = &[TIME, ITEM, LATITUDE, LONGITUDE];
    }
    let lacked_time = roles.is_open(TIME);
    roles.find_by_name(table, by_name, &impostors);
    let (places, doubt) = by_position::guess(sample);
    if url.is_none_or(|url| places.contains(&(ITEM, url))) {
        roles.guess(table, places.into_iter().map(|(role, column)| (role, Some(column))));
        roles.doubts.extend(doubt.filter(|_| options.leaves_all_open()));
    }
    // Named servers come before positions, unless the user chose the positions.
    let is_chosen = roles.is_closed(LATITUDE) || roles.is_closed(LONGITUDE);
    let has_both = !roles[LATITUDE].is_empty() && !roles[LONGITUDE].is_empty();
    if has_both && is_chosen && options.server.is_none() {
        roles[SERVER].clear();
    } else if !roles[SERVER].is_empty() || !(is_chosen || has_both) {
        (roles[LATITUDE], roles[LONGITUDE]) = Default::default();
    }
    if table.has_header {
        if lacked_time && !roles.is_closed(TIME) {
            by_name::check_time(sample, roles);
        }
        roles.give(OPERATION, by_name::operation(sample, roles));
        if lacked_item && !roles.is_closed(ITEM) {
            by_name::find_item(sample, roles);
        }
        if !is_gps(roles) {
            by_name::find_others(sample, roles, url.is_some());
        }
    }
}

/// The column of URLs that makes this a web log. A column that is plainly named as the item comes before it.
fn url(sample: &Sample, roles: &Roles, is_web: bool, impostors: &[usize]) -> Option<usize> {
    let named = sample.table.best_named(&ITEM, &[&roles.taken(), impostors].concat());
    let named = named.first().copied().filter(|&item| item < sample.columns.len() && roles.is_open(ITEM));
    let by_values = || find_url(&sample.columns).filter(|url| !roles.taken().contains(url));
    let told = roles[ITEM].iter().copied().find(|&item| sample[item].holds.is_web_item());
    told.or_else(|| {
        match named.filter(|&item| !sample[item].holds.is_web_item() && !sample[item].is_called("id data")) {
            Some(item) if sample[item].says("url uri") => Some(item),
            Some(_) if !is_web => None,
            _ => by_values().or(named.filter(|_| is_web)),
        }
    })
}

fn by_value(sample: &Sample, roles: &mut Roles, url: usize, is_web: bool, impostors: &[usize]) {
    let (table, found) = (sample.table, Finder::new(&sample.columns, url, &roles.taken(), !is_web));
    // A time with a usual name is checked against the dates later.
    let is_named = table
        .best_named(&TIME, impostors)
        .first()
        .is_none_or(|&named| found.all(TIME).any(|time| time == named));
    let time = found.one(TIME).filter(|&time| {
        is_named && (sample[time].is_unnamed() || sample[time].says(TIME.words) || sample[time].is_in_order())
    });
    let is_counter =
        !table.has_header && url > 0 && sample[0].looks_like_times() && found.one(STATUS) != Some(0);
    if roles.is_open(ITEM) {
        (roles[SCOPE], roles[QUERY]) = (found.all(SCOPE).collect(), found.all(QUERY).collect());
    }
    let (said, lacks_time) = (roles.warnings.len(), roles.is_open(TIME));
    let time = time.or(is_counter.then_some(0));
    roles.guess(
        table,
        [(TIME, time), (SERVER, found.one(SERVER)), (ITEM, Some(url)), (SIZE, found.one(SIZE))],
    );
    roles[TIME].extend(found.all(TIME).skip(1).filter(|_| lacks_time && time == found.one(TIME)));
    [OPERATION, STATUS, CACHE_STATUS].into_iter().for_each(|role| roles.give(role, found.all(role)));
    let is_name =
        |&column: &usize| !sample[column].holds.is_web_item() && sample[column].holds != Holds::Nothing;
    let taken = [&roles.taken(), impostors].concat();
    let suggested = Some(table.suggested(&SERVER, &taken)).filter(|all| all.len() == 1).unwrap_or_default();
    roles.guess(
        table,
        [(SERVER, table.best_named(&SERVER, &taken).into_iter().chain(suggested).find(is_name))],
    );
    // In a known log, such roles need no word.
    if is_web {
        roles.warnings.truncate(said);
    }
}
