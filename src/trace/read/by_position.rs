//! The columns of a table that has no header and no known layout. Custom gives a guess, and the values check it.

use super::evidence::{Returns, distinct, holds_dates, holds_flags, holds_ratings, looks_like_times, mostly};
use super::fixes;
use super::roles::at;
use crate::input::{Doubt, Table, is_value};
use crate::settings::Value;

/// The time, server, item, size, latitude, longitude and operation.
pub type Positions = [Option<usize>; 7];

/// A time, a server, an item and a size.
type Four = [Option<usize>; 4];

fn doubt(message: String, other: Four) -> Option<Doubt> {
    let roles = ["columns.time", "columns.server", "columns.item", "columns.size"];
    let changes: Vec<_> =
        roles.into_iter().zip(other).map(|(role, column)| (role, at(column.as_slice()))).collect();
    Some(Doubt::new(message, &changes))
}

pub fn guess(table: &Table) -> (Positions, Option<Doubt>) {
    let width = table.columns.len();
    if width == 1 || table.has_header {
        return ([None, None, (width == 1).then_some(0), None, None, None, None], None);
    }
    if let Some((time, vehicle, latitude, longitude)) = fixes::by_position(table) {
        return ([Some(time), None, vehicle, None, Some(latitude), Some(longitude), None], None);
    }
    if width > 5 {
        return ([None; 7], None);
    }
    let flag = (0..width).find(|&column| holds_flags(&table.cells(column)));
    let others: Vec<usize> = (0..width).filter(|&column| Some(column) != flag).collect();
    let ([time, server, item, size], doubt) = among(table, &others, flag.is_some());
    ([time, server, item, size, None, None, flag], doubt)
}

fn among(table: &Table, columns: &[usize], has_flag: bool) -> (Four, Option<Doubt>) {
    let cells = |column: usize| table.cells(column);
    let is_numeric = |column: usize| mostly(&cells(column), is_value);
    let (first, call) = (columns[0], |column| table.call(column));
    let is_timely = looks_like_times(&cells(first));
    let dated = columns
        .iter()
        .copied()
        .find(|&column| holds_dates(&cells(column)) && looks_like_times(&cells(column)));
    match (
        columns,
        dated.filter(|_| {
            !is_timely || (!holds_dates(&cells(first)) && distinct(&cells(first)) * 2 < cells(first).len())
        }),
    ) {
        ([item], _) => ([None, None, Some(*item), None], None),
        (&[item, _], Some(time)) if time != item => ([Some(time), None, Some(item), None], None),
        (&[a, b, c], Some(time)) if time != a => {
            let other = if time == b { c } else { b };
            let message = format!(
                "Took {} as the time, {} as the server and {} as the item. The item could be {} instead.",
                call(time),
                call(a),
                call(other),
                call(a)
            );
            ([Some(time), Some(a), Some(other), None], doubt(message, [Some(time), None, Some(a), None]))
        }
        _ if !is_numeric(first) => ([None; 4], None),
        (&[id, size], _)
            if !is_timely && is_numeric(size) && Returns::of(&cells(id), &cells(size)).is_steady() =>
        {
            let message = format!(
                "Took {} as the item and {} as its size, since the first is not in order of time. They could be a time and an item.",
                call(id),
                call(size)
            );
            ([None, None, Some(id), Some(size)], doubt(message, [Some(id), None, Some(size), None]))
        }
        (&[time, item], _) => checked(table, [Some(time), None, Some(item), None], is_timely),
        (&[time, item, size], _)
            if has_flag
                && is_numeric(size)
                && (item > time + 1 || Returns::of(&cells(item), &cells(size)).is_steady()) =>
        {
            checked(table, [Some(time), None, Some(item), Some(size)], is_timely)
        }
        (&[time, server, item], _) => checked(table, [Some(time), Some(server), Some(item), None], is_timely),
        (&[time, server, item, size], _) if is_numeric(size) => {
            checked(table, [Some(time), Some(server), Some(item), Some(size)], is_timely)
        }
        _ => ([None; 4], None),
    }
}

/// The customary reading, with a doubt if its time or its item does not look like one.
fn checked(table: &Table, roles: Four, is_timely: bool) -> (Four, Option<Doubt>) {
    let [Some(time), server, Some(item), size] = roles else { return (roles, None) };
    let (items, call) = (table.cells(item), |column| table.call(column));
    let servers = server.map(|server| table.cells(server)).unwrap_or_default();
    let is_numeric = mostly(&items, is_value);
    let returns = Returns::of(&servers, &items);
    let is_page = |cell: &str| cell.len() <= 2 && cell.parse::<u8>().is_ok();
    let has_digits_only = size.is_some() && table.sample().all(|row| row.iter().all(|cell| cell.len() == 1));
    let doubt = match server {
        _ if server.is_some()
            && (!is_timely || has_digits_only)
            && table.sample().all(|row| row.iter().all(is_page)) =>
        {
            Some(Doubt::new(
                "Read this as a table with a time, a server and an item. It could be one reference string on several lines.",
                &[("layout", Value::Text("reference-string".into()))],
            ))
        }
        Some(_)
            if items.len() >= 8 && distinct(&table.cells(time)) == 1 && !holds_dates(&table.cells(time)) =>
        {
            doubt(
                format!(
                    "Took {} as the time, though it never changes. Only the item, {}, could matter.",
                    call(time),
                    call(item)
                ),
                [None, None, Some(item), None],
            )
        }
        _ if !is_timely => doubt(
            format!(
                "Took {} as the time and sorted the rows by it, though it is not in order. It could be a server or a user instead.",
                call(time)
            ),
            [None, Some(time), server.or(Some(item)), None],
        ),
        _ if !is_numeric || items.len() < 8 => None,
        None if (2..=(items.len() / 4).min(16)).contains(&distinct(&table.cells(time)))
            && !holds_dates(&table.cells(time)) =>
        {
            let message = format!(
                "Took {} as the time, though it has few values. It could be a process or a volume, and so part of the item.",
                call(time)
            );
            Some(Doubt::new(message, &[("columns.time", at(&[])), ("columns.item", at(&[time, item]))]))
        }
        None if distinct(&items) == 1 => doubt(
            format!(
                "Took {} as the item, though it never changes. The item could be {}.",
                call(item),
                call(time)
            ),
            [None, None, Some(time), None],
        ),
        Some(server) if holds_ratings(&items) && distinct(&servers) > 2 * distinct(&items).max(2) => doubt(
            format!(
                "Took {} as the item, though it looks like a flag or a rating. The item could be {}.",
                call(item),
                call(server)
            ),
            [Some(time), None, Some(server), size],
        ),
        Some(server)
            if size.is_none()
                && mostly(&items, |cell| cell.len() > 2)
                && (returns.kept > 2 * returns.changed
                    || distinct(&servers) * 2 > servers.len().max(16)
                    || distinct(&items) * 10 > items.len() * 9) =>
        {
            doubt(
                format!(
                    "Took {} as the server and {} as the item. They could be an item and its size.",
                    call(server),
                    call(item)
                ),
                [Some(time), None, Some(server), Some(item)],
            )
        }
        _ => None,
    };
    (roles, doubt)
}
