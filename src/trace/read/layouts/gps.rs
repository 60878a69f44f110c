//! Public GPS traces whose positions are no plain columns.

use super::layout::{Layout, Sign, TABLE, about};

use crate::input::cell::is_whole;
use crate::input::syntax::lines::Grammar;
use crate::input::{Format, is_date};

const FIXES: Layout = Layout { roles: "time item=vehicle latitude longitude", ..TABLE };

pub const GEOLIFE: Layout = Layout {
    about: about("geolife", "Geolife"),
    sign: Sign::Lines(Grammar {
        columns: "latitude longitude zero altitude days date time",
        looks: "a line of Geolife: latitude, longitude, 0, altitude, days, date, time",
        split: |line, rows| {
            let cells: Vec<&str> = line.split(',').collect();
            let is_fix = |latitude: &str, date| latitude.parse::<f64>().is_ok() && is_date(date);
            let is_heading = |start: &str| line.starts_with(start);
            match cells[..] {
                [latitude, _, "0", _, _, date, time] if is_fix(latitude, date) && time.contains(':') => {
                    rows.add(&cells)
                }
                // The six lines of its heading.
                ["0"] | ["0", "2", "255", ..] => Some(()),
                _ => {
                    ["Geolife", "WGS 84", "Altitude is", "Reserved"].into_iter().any(is_heading).then_some(())
                }
            }
        },
    }),
    format: Some(Format::Csv),
    roles: "time=date+time latitude longitude",
    ..FIXES
};

pub const ROME: Layout = Layout {
    about: about("rome", "Rome's taxis"),
    sign: Sign::Lines(Grammar {
        columns: "vehicle time latitude longitude",
        looks: "a line of Rome's taxi trace: vehicle;time;POINT(latitude longitude)",
        split: |line, rows| {
            let (rest, point) = line.strip_suffix(')')?.split_once(";POINT(")?;
            let ((vehicle, time), (latitude, longitude)) = (rest.split_once(';')?, point.split_once(' ')?);
            is_date(time).then_some(())?;
            rows.add(&[vehicle, time, latitude, longitude])
        },
    }),
    format: Some(Format::Semicolon),
    ..FIXES
};

/// A trip's points are this many seconds apart.
const PORTO_STEP: u64 = 15;

pub const PORTO: Layout = Layout {
    about: about("porto", "Porto's taxi trips"),
    sign: Sign::Lines(Grammar {
        columns: "trip vehicle time latitude longitude",
        looks: "a line of Porto's taxi trips, which ends in a POLYLINE",
        split: |line, rows| {
            if line.trim_end_matches('"').ends_with("POLYLINE") {
                return Some(());
            }
            let (fields, points) = line.split_once('[')?;
            let fields: Vec<&str> =
                fields.split([',', ';', '\t']).map(|field| field.trim_matches('"')).collect();
            let [trip, "A" | "B" | "C", _, _, vehicle, start, _, _, ""] = fields[..] else { return None };
            let start: u64 = start.parse::<u32>().ok().filter(|_| is_whole(vehicle))?.into();
            let degrees: Vec<&str> =
                points.split(['[', ']', ',', '"', ' ']).filter(|cell| !cell.is_empty()).collect();
            let (pairs, []) = degrees.as_chunks() else { return None };
            (0..).zip(pairs).try_for_each(|(point, [longitude, latitude])| {
                rows.add(&[trip, vehicle, &(start + point * PORTO_STEP).to_string(), latitude, longitude])
            })
        },
    }),
    format: Some(Format::Csv),
    ..FIXES
};
