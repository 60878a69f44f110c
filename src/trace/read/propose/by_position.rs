//! The columns of a table that has no header and no known layout. Custom gives a guess, and the values check it.

use crate::input::cell::is_value;
use crate::input::{Doubt, Role, at};
use crate::trace::read::evidence::{Cells, Sample};
use crate::trace::read::recipe::roles::*;

/// Stands for a column without a role.
const NONE: Role = Role::called("", "");

/// The role of each column in turn. If the values do not bear that out, why not, and the roles that they suggest.
type Reading = (Vec<Role>, Option<(&'static str, Vec<Role>)>);

pub fn guess(sample: &Sample) -> (Vec<(Role, usize)>, Option<Doubt>) {
    let width = sample.table.columns.len();
    if width == 1 || sample.table.has_header {
        return (Vec::from_iter((width == 1).then_some((ITEM, 0))), None);
    }
    if let Some(roles) = positions(sample).or((width > 5).then(Vec::new)) {
        return (roles, None);
    }
    let flag = (0..width).find(|&column| sample[column].holds_flags());
    let places: Vec<usize> = (0..width)
        .filter(|&column| Some(column) != flag && !sample[column].all.starts_with(&["#"]))
        .collect();
    let columns: Vec<&Cells> = places.iter().map(|&column| &sample[column]).collect();
    let (roles, other) =
        by_custom(&columns, flag.map(|flag| places.get(1).is_some_and(|&second| flag < second)));
    let placed = |roles: &[Role]| {
        Vec::from_iter(roles.iter().copied().zip(places.clone()).filter(|one| one.0 != NONE))
    };
    let said = |roles: &[Role]| {
        let parts = placed(roles)
            .into_iter()
            .map(|(role, column)| format!("{} as the {}", sample.call(column), role.name));
        parts.collect::<Vec<_>>().join(", ")
    };
    let doubt = other.map(|(cause, other)| {
        let doubt = Doubt::new(format!("Took {}, {cause}.", said(&roles)));
        if other.is_empty() {
            return doubt.or(
                "It could be one reference string on several lines.",
                "layout",
                "reference-string",
            );
        }
        let columns = |role| {
            at(&Vec::from_iter(placed(&other).into_iter().filter(|one| one.0 == role).map(|one| one.1)))
        };
        let doubt =
            doubt.or(format!("It could have {} instead.", said(&other)), "columns.item", columns(ITEM));
        [TIME, SERVER, SIZE].into_iter().fold(doubt, |doubt, role| doubt.and(&role.option(), columns(role)))
    });
    (placed(&roles).into_iter().chain(flag.map(|flag| (OPERATION, flag))).collect(), doubt)
}

/// With a column of operations, `flag_is_early` says whether it stands before the second of these.
fn by_custom(columns: &[&Cells], flag_is_early: Option<bool>) -> Reading {
    let [first, second, ..] = *columns else { return (vec![ITEM], None) };
    let (is_timely, is_steady) =
        (first.looks_like_times(), |item: &Cells, size| item.returns(size).is_steady());
    let is_coarse = !first.holds_dates() && first.distinct() * 2 < first.all.len();
    let date = columns.iter().position(|cells| cells.holds_dates() && cells.looks_like_times());
    let has_no_clock = !is_timely || (first.all.len() >= 8 && !first.varies() && !first.holds_dates());
    let address =
        columns.iter().position(|cells| cells.holds_addresses()).filter(|&place| place > 0 && has_no_clock);
    let but = |roles: &[Role], cause, other: &[Role]| (roles.to_vec(), Some((cause, other.to_vec())));
    let is_size = |place: usize| columns[place].mostly(is_value);
    let roles = match (columns.len(), date.filter(|_| !is_timely || is_coarse)) {
        (2, Some(1)) => return (vec![ITEM, TIME], None),
        (3, Some(1)) => return but(&[SERVER, TIME, ITEM], "by custom", &[ITEM, TIME]),
        (3, Some(2)) => return but(&[SERVER, ITEM, TIME], "by custom", &[ITEM, NONE, TIME]),
        _ if !is_size(0) => return (Vec::new(), None),
        _ if let Some(address) = address => {
            let [alone, with_server] =
                [NONE, SERVER].map(|first| [&[first], &[NONE; 4][1..address], &[ITEM]].concat());
            return but(&alone, "since it holds addresses and the first column is no time", &with_server);
        }
        (2, _) if !is_timely && is_size(1) && is_steady(first, second) => {
            return but(&[ITEM, SIZE], "since the first is not in order of time", &[TIME, ITEM]);
        }
        (2, _) => vec![TIME, ITEM],
        (3, _) if is_size(2) && flag_is_early.is_some_and(|early| early || is_steady(second, columns[2])) => {
            vec![TIME, ITEM, SIZE]
        }
        (3, _) => vec![TIME, SERVER, ITEM],
        (4, _) if is_size(3) => vec![TIME, SERVER, ITEM, SIZE],
        _ => return (Vec::new(), None),
    };
    let other = check(columns, roles[1] == SERVER, has_no_clock);
    (roles, other.map(|(cause, other)| (cause, other.iter().copied().take(columns.len()).collect())))
}

/// What speaks against a time, perhaps a server, and an item.
fn check(
    columns: &[&Cells],
    has_server: bool,
    has_no_clock: bool,
) -> Option<(&'static str, &'static [Role])> {
    let (times, second, items) = (columns[0], columns[1], columns[1 + usize::from(has_server)]);
    let (rows, returns, is_timely) = (items.all.len(), second.returns(items), times.looks_like_times());
    let are_pages = |digits| {
        !columns.iter().any(|cells| cells.any(|cell| cell.len() > digits || cell.parse::<u8>().is_err()))
    };
    let are_sizes = returns.kept > 2 * returns.changed
        || second.distinct() * 2 > rows.max(16)
        || items.distinct() * 10 > rows * 9;
    Some(match has_server {
        true if (!is_timely && are_pages(2)) || (columns.len() == 4 && are_pages(1)) => {
            ("though all are small numbers", &[])
        }
        _ if !is_timely => ("and sorted the rows by that time, though it is not in order", &[SERVER, ITEM]),
        true if has_no_clock => ("though that time never changes", &[NONE, NONE, ITEM]),
        _ if !items.mostly(is_value) || rows < 8 => return None,
        false if (2..=(rows / 4).min(16)).contains(&times.distinct()) && !times.holds_dates() => {
            ("though that time has few values, as a process or a volume has", &[ITEM, ITEM])
        }
        false if !items.varies() => ("though that item never changes", &[ITEM]),
        true if items.holds_ratings() && second.distinct() > 2 * items.distinct().max(2) => {
            ("though that item looks like a flag or a rating", &[TIME, ITEM, NONE, SIZE])
        }
        true if columns.len() == 3 && items.mostly(|cell| cell.len() > 2) && are_sizes => {
            ("though that item looks like a size", &[TIME, ITEM, SIZE])
        }
        _ => return None,
    })
}

/// The roles of GPS positions: two neighbouring columns of finely written degrees that stay close together, and a column of dates.
fn positions(sample: &Sample) -> Option<Vec<(Role, usize)>> {
    let degrees = |cells: &Cells| {
        let value = |cell: &str| cell.replace(',', ".").parse::<f64>().ok();
        let middle = cells.all[cells.all.len() / 2..].iter().find_map(|cell| value(cell))?;
        let is_fine =
            |cell: &str| cell.split_once(['.', ',']).is_some_and(|(_, decimals)| decimals.len() >= 3);
        let is_near = |cell: &str| {
            value(cell).is_some_and(|value| (value - middle).abs() < 3.0 && value.abs() <= 180.0)
        };
        (cells.mostly(is_fine) && cells.mostly(is_near)).then_some(middle.abs())
    };
    let pair = |first: usize| Some((first, degrees(&sample[first]).zip(degrees(&sample[first + 1]))?.0));
    let (first, size) = (0..19).find_map(pair)?;
    let mut others = (0..sample.columns.len()).filter(|other| !(first..first + 2).contains(other));
    let is_date = |cell: &&str| is_value(cell) && cell.parse::<f64>().map_or(true, |number| number > 6e8);
    let time = others.clone().find(|&other| sample[other].all.first().is_some_and(is_date))?;
    // A column after the position is more likely a speed or a fare flag than the vehicle.
    let vehicle = others.find(|&other| other != time && other < first).map(|vehicle| (ITEM, vehicle));
    let [latitude, longitude] = if size > 90.0 { [first + 1, first] } else { [first, first + 1] };
    Some(
        [(TIME, time)]
            .into_iter()
            .chain(vehicle)
            .chain([(LATITUDE, latitude), (LONGITUDE, longitude)])
            .collect(),
    )
}
