//! The format of a date, for jiff's `strptime`, and working it out from one example.

use super::ways::{Meaning, Reading};
use super::{is_among, is_whole};
use crate::input::options::DateOrder;
use jiff::civil::Date;
use jiff::fmt::strtime::{BrokenDownTime, Meridiem};

/// In English, and then where they begin otherwise in German, French, Spanish, Italian, Portuguese and Dutch.
const MONTHS: &str = "january janvier enero gennaio, february février fevereiro, march mars märz mrz mrt, april avril abril, \
                      may mai maggio mei, june juin giugno, july juillet luglio, august août agosto, september settembre, \
                      october oktober ottobre outubro, november, december dezember décembre diciembre";
const WEEKDAYS: &str = "monday tuesday wednesday thursday friday saturday sunday";
/// Each with its hours ahead of UTC.
const ZONES: &str =
    "Z:0 UTC:0 GMT:0 BST:1 CET:1 CEST:2 EST:-5 EDT:-4 CST:-6 CDT:-5 MST:-7 MDT:-6 PST:-8 PDT:-7";

fn begins(word: &str, names: &str, most: usize) -> bool {
    word.len() >= 3 && names.split_whitespace().take(most).any(|name| name.starts_with(word))
}

/// Such as `Mar` or `Fri,`, with which a date may begin.
pub fn is_month_or_weekday(word: &str) -> bool {
    let word = word.trim_end_matches(',').to_lowercase();
    word.len() == 3 && (begins(&word, WEEKDAYS, 7) || MONTHS.split(',').any(|names| begins(&word, names, 1)))
}

/// The hours that a zone such as `CET` is ahead of UTC.
pub fn zone(word: &str) -> Option<i64> {
    ZONES.split(' ').find_map(|zone| zone.strip_prefix(word)?.strip_prefix(':')?.parse().ok())
}

/// jiff knows only English, and no names of zones. So words stand in the pattern as they are, and their meaning beside it.
#[derive(Debug, Clone, Default)]
pub struct DateFormat {
    pattern: String,
    /// The same with the month first, where the day and the month could change places.
    month_first: Option<String>,
    /// 25-03-04 could begin with any of its three parts, and no later row can prove which.
    is_unclear: bool,
    /// Whether more text follows, such as the zone's name after its offset.
    has_tail: bool,
    month: Option<i8>,
    meridiem: Option<Meridiem>,
    /// The seconds by which the text is ahead of UTC.
    ahead: i64,
}

/// The places of a date's numbers in a pattern, until it is known which is which.
const PLACES: [&str; 3] = ["\u{1}", "\u{2}", "\u{3}"];

fn digits(text: &str) -> usize {
    text.bytes().take_while(u8::is_ascii_digit).count()
}

impl DateFormat {
    /// As `strptime` writes it, such as `%d/%m/%Y`.
    pub fn told(pattern: &str) -> Self {
        Self { pattern: pattern.into(), ..Self::default() }
    }

    /// The format that a date or a time of day is written in. `None` for other text.
    pub fn of(cell: &str, order: Option<DateOrder>) -> Option<Self> {
        let (mut format, mut rest, mut lengths) = (Self::default(), cell, Vec::new());
        let (mut has_clock, mut has_offset) = (false, false);
        while let Some(first) = rest.chars().next() {
            let has_date = lengths.len() + usize::from(format.month.is_some()) >= 3;
            let (length, directive) = match (first, digits(rest)) {
                (_, 8 | 14) if lengths.is_empty() => {
                    lengths.extend([4, 2, 2]);
                    (8, "\u{1}\u{2}\u{3}")
                }
                (_, 1 | 2 | 6) if !has_clock && (has_date || rest[digits(rest)..].starts_with(':')) => {
                    (rest, has_clock) = (format.add_clock(rest, has_date)?, true);
                    continue;
                }
                (_, length @ 1..=4) if !has_date => {
                    lengths.push(length);
                    (length, PLACES[lengths.len() - 1])
                }
                (_, 1..) => return None,
                ('+' | '-', _) if has_clock => {
                    (has_offset, format.ahead) = (true, 0);
                    match (digits(&rest[1..]), rest.get(3..4)) {
                        (4, _) => (5, "%z"),
                        (2, Some(":")) => (6, "%:z"),
                        (length @ (1 | 2), _) => {
                            format.ahead = 3600 * rest[..=length].parse::<i64>().ok()?;
                            (length + 1, &rest[..=length])
                        }
                        _ => return None,
                    }
                }
                // "(Central European Time)", "[Europe/Oslo]", and Go's reading of a second clock.
                ('(' | '[', _) if has_clock => break,
                ('m', _) if has_offset && rest.starts_with("m=") => break,
                _ if first.is_alphabetic() => {
                    let dotted = rest.get(..3).filter(|word| is_among(word, "a.m p.m"));
                    let word = dotted.or(rest.split(|c: char| !c.is_alphabetic()).next())?;
                    format.add_meaning(word, has_offset, cell.contains(':')).map(|()| (word.len(), word))?
                }
                _ if " ,/-.:_[]@\u{a0}\u{202f}".contains(first) => {
                    (first.len_utf8(), &rest[..first.len_utf8()])
                }
                _ => return None,
            };
            format.pattern.push_str(directive);
            rest = rest.get(length..)?;
        }
        format.has_tail = !rest.is_empty();
        format.name_numbers(&lengths, has_clock, order)
    }

    /// Adds the directives for the time of day with which some text begins, and returns the text after it.
    fn add_clock<'t>(&mut self, text: &'t str, has_date: bool) -> Option<&'t str> {
        let (hours, mut rest) = text.split_at(digits(text));
        match hours.parse::<i64>().ok()? {
            _ if hours.len() == 6 => self.pattern.push_str("%H%M%S"),
            ..24 => self.pattern.push_str("%H"),
            // A day may end at 24:00, and a time without a date may run on.
            late if late == 24 || !has_date => {
                (self.pattern, self.ahead) = (self.pattern.clone() + hours, -3600 * late)
            }
            _ => return None,
        }
        let marks = if has_date { [":.", ":.", ".,"] } else { [":", ":", ".,"] };
        for (directive, marks) in
            ["%M", "%S", "%f"].into_iter().zip(marks).skip(if hours.len() == 6 { 2 } else { 0 })
        {
            let after = rest.strip_prefix(|mark| marks.contains(mark));
            let Some(after) = after.filter(|after| after.get(..1).is_some_and(is_whole)) else { break };
            self.pattern.extend([&rest[..1], directive, &after[digits(after).min(9)..digits(after)]]);
            rest = &after[digits(after)..];
        }
        Some(rest)
    }

    /// Without a time of day, a word such as `set` or `out` is unlikely to be a month in another language.
    fn add_meaning(&mut self, word: &str, has_offset: bool, has_clock: bool) -> Option<()> {
        let lower = word.to_lowercase();
        let month =
            || MONTHS.split(',').position(|names| begins(&lower, names, if has_clock { 9 } else { 1 }));
        match &lower[..] {
            _ if is_among(word, "t at of st nd rd th") || begins(&lower, WEEKDAYS, 7) => {}
            "am" | "a.m" => self.meridiem = Some(Meridiem::AM),
            "pm" | "p.m" => self.meridiem = Some(Meridiem::PM),
            _ if let (None, Some(month)) = (self.month, month()) => self.month = Some(month as i8 + 1),
            // The zone's name adds nothing to its offset, and CST is both in China and in Chicago.
            _ if has_offset => {
                (word.len() <= 5 && word.bytes().all(|c| c.is_ascii_uppercase())).then_some(())?
            }
            _ => self.ahead += 3600 * zone(&word.to_uppercase())?,
        }
        Some(())
    }

    /// Says which of the date's numbers, of so many digits each, is the day, the month and the year.
    fn name_numbers(self, lengths: &[usize], has_clock: bool, order: Option<DateOrder>) -> Option<Self> {
        let named = |parts: &str| {
            let name =
                |pattern: String, ((place, part), &length): ((&str, char), &usize)| match (part, length) {
                    ('y', 4) => Some(pattern.replace(place, "%Y")),
                    ('y', 2) | ('d' | 'm', ..=2) => Some(pattern.replace(place, &format!("%{part}"))),
                    _ => None,
                };
            PLACES.into_iter().zip(parts.chars()).zip(lengths).try_fold(self.pattern.clone(), name)
        };
        let follows = |mark: char| order.is_none() && self.pattern.contains(&format!("{}{mark}", PLACES[0]));
        let (pattern, month_first) = match (self.month, lengths) {
            (None, []) | (Some(_), [_]) if has_clock => (named("d")?, None),
            (Some(_), [4, _]) => (named("yd")?, None),
            (Some(_), [_, _]) => (named("dy")?, None),
            (None, [first, _, _]) if *first == 4 || order == Some(DateOrder::YearFirst) => {
                (named("ymd")?, None)
            }
            (None, [_, _, _]) => (named("dmy")?, named("mdy").filter(|_| !follows('.'))),
            _ => return None,
        };
        let is_unclear = month_first.is_some() && lengths[2] == 2 && follows('-');
        Some(Self { pattern, month_first, is_unclear, ..self })
    }

    /// In seconds since 1970, which without a zone are UTC's. The first way is day first, and the second is month first.
    pub fn read(&self, cell: &str) -> Option<(Meaning, Reading)> {
        let first = self.seconds(&self.pattern, cell);
        let Some(swapped) = &self.month_first else {
            return first.map(|(meaning, at)| (meaning, Reading::Sure(at)));
        };
        let [first, second] = [first, self.seconds(swapped, cell)].map(|read| Some(read?.1));
        Some((Meaning::Date, if self.is_unclear { Reading::Unknown } else { Reading::of(first, second)? }))
    }

    fn seconds(&self, pattern: &str, cell: &str) -> Option<(Meaning, f64)> {
        let (mut time, length) = BrokenDownTime::parse_prefix(pattern, cell).ok()?;
        (self.has_tail || length == cell.len()).then_some(())?;
        let fraction = f64::from(time.subsec_nanosecond().unwrap_or(0)) / 1e9;
        if let Some(moment) = time.timestamp() {
            return Some((Meaning::Date, moment.as_second() as f64 + fraction));
        }
        let [hour, minute, second] =
            [time.hour(), time.minute(), time.second()].map(|part| i64::from(part.unwrap_or(0)));
        let hour = match self.meridiem {
            Some(half) => {
                (1..=12).contains(&hour).then_some(hour % 12 + 12 * i64::from(half == Meridiem::PM))?
            }
            None => hour,
        };
        time.set_month(time.month().or(self.month).or(time.day().map(|_| 1))).ok()?;
        let (meaning, first_day) = match time.year() {
            Some(year) => (year >= 1000).then_some((Meaning::Date, Date::constant(1970, 1, 1)))?,
            // Syslog gives no year. In a leap year, every day has its place.
            None => time.set_year(Some(1972)).ok().map(|()| (Meaning::Clock, Date::constant(1972, 1, 1)))?,
        };
        let has_day = meaning == Meaning::Date || time.month().is_some();
        let days = if has_day { time.to_date().ok()?.duration_since(first_day).as_secs() } else { 0 };
        let ahead = self.ahead + time.offset().map_or(0, |offset| offset.seconds().into());
        Some((meaning, (days + 3600 * hour + 60 * minute + second - ahead) as f64 + fraction))
    }
}
