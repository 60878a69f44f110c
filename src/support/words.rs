//! Numbers and names as they appear in sentences, labels and messages.

/// A number without float noise, fit for copying: four decimals, or five significant digits when it is small.
pub fn plain(value: f64) -> String {
    let size = value.abs();
    if size == 0.0 {
        return "0".into();
    }
    if !(1e-6..1e15).contains(&size) {
        return if size.is_finite() { format!("{value:.3e}").replace(".000e", "e") } else { "∞".into() };
    }
    let magnitude = libm::floor(libm::log10(size)) as i32;
    let decimals = (4 - magnitude).max(4).min(13 - magnitude).max(0) as usize;
    let text = format!("{value:.decimals$}");
    if decimals == 0 { text } else { text.trim_end_matches('0').trim_end_matches('.').into() }
}

/// As [`plain`], with commas between thousands.
pub fn number(value: f64) -> String {
    let mut text = plain(value);
    let first_digit = usize::from(text.starts_with('-'));
    let mut end = text.find(['.', 'e']).unwrap_or(text.len());
    while end > first_digit + 3 {
        end -= 3;
        text.insert(end, ',');
    }
    text
}

/// A result as a person would say it: "5.51 million", "51,286", "14.96".
pub fn spoken(value: f64) -> String {
    let size = value.abs();
    // From here on, three digits round up to the next unit.
    let units = [(1e12, "trillion"), (1e9, "billion"), (1e6, "million")];
    match units.into_iter().find(|&(unit, _)| size >= unit * 0.9995 && size >= 999_999.5) {
        _ if size == 0.0 || !(1e-6..1e15).contains(&size) => number(value),
        Some((unit, name)) => format!("{} {name}", brief((value / unit).abs().max(1.0).copysign(value))),
        None if size >= 1e3 => number(value.round()),
        None => {
            let step = libm::pow(10.0, (libm::floor(libm::log10(size)) - 3.0).min(-2.0));
            number((value / step).round() * step)
        }
    }
}

/// A share as a percentage with one decimal, or two significant digits when it is tiny.
pub fn percent(share: f64) -> String {
    let value = share * 100.0;
    if value == 0.0 || value.abs() >= 0.1 {
        return format!("{}%", number(in_percent(share)));
    }
    let step = libm::pow(10.0, libm::floor(libm::log10(value.abs())) - 1.0);
    format!("{}%", number((value / step).round() * step))
}

/// The number that [`percent`] names, for a chart beside its sentence.
pub fn in_percent(share: f64) -> f64 {
    (share * 100.0 / 0.1).round() / 10.0
}

/// "1 row", "2,500 rows".
pub fn count(how_many: usize, noun: &str) -> String {
    format!("{} {noun}{}", number(how_many as f64), if how_many == 1 { "" } else { "s" })
}

/// Between these two unseen characters, text has a direction of its own.
pub const ISOLATES: [char; 2] = ['\u{2068}', '\u{2069}'];

/// Text that runs from right to left would draw the numbers beside it in: a name and then 2 could read as 2 and then the name. So it is fenced off.
pub fn isolated(text: String) -> String {
    let turns = |c| matches!(c, '\u{590}'..='\u{8ff}' | '\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fb1d}'..='\u{fdff}' | '\u{fe70}'..='\u{fefc}' | '\u{10800}'..='\u{10fff}' | '\u{1e800}'..='\u{1efff}');
    if !text.contains(turns) {
        return text;
    }
    format!("{}{}{}", ISOLATES[0], text.replace(|c| matches!(c, '\u{2066}'..='\u{2069}'), ""), ISOLATES[1])
}

fn cut(text: &str, most: usize) -> String {
    if text.chars().nth(most).is_none() {
        return text.to_owned();
    }
    text.chars().take(most.saturating_sub(1)).chain(['…']).collect()
}

/// A user's text for a sentence or a figure: cut to at most `most` characters, and [`isolated`].
pub fn shorten(text: &str, most: usize) -> String {
    isolated(cut(text, most))
}

/// A name for a small place. Long paths begin alike, so it shows their ends.
pub fn tag(name: &str) -> String {
    match name.trim_end_matches('/').rfind('/') {
        Some(slash @ 1..) if name.len() > 16 => shorten(&format!("…{}", &name[slash..]), 40),
        _ => shorten(name, 40),
    }
}

/// A user's text, quoted and short enough for a message.
pub fn quote(text: &str) -> String {
    isolated(format!("\"{}\"", cut(text, 60).replace(char::is_control, "\u{fffd}")))
}

/// The first `most` of some phrases, joined by commas, and how many were left out.
pub fn list(phrases: impl IntoIterator<Item = impl AsRef<str>>, most: usize) -> String {
    let mut phrases = phrases.into_iter();
    let shown: Vec<String> = phrases.by_ref().take(most).map(|phrase| phrase.as_ref().to_owned()).collect();
    match phrases.count() {
        0 => shown.join(", "),
        more => format!("{} and {} more", shown.join(", "), number(more as f64)),
    }
}

/// How `value` stands to `reference`: "1.6% less than", "the same as".
pub fn compared(value: f64, reference: f64) -> String {
    let difference = value - reference;
    if difference.abs() <= 1e-9 * reference.abs().max(value.abs()) {
        return "the same as".into();
    }
    let amount =
        if reference == 0.0 { number(difference.abs()) } else { percent((difference / reference).abs()) };
    format!("{amount} {} than", if difference < 0.0 { "less" } else { "more" })
}

/// Seconds since 1970 as "2019-03-23 20:21:09" in UTC, with milliseconds if there are any.
pub fn date(seconds: f64) -> String {
    let Ok(instant) = jiff::Timestamp::from_millisecond((seconds * 1e3).round() as i64) else {
        return plain(seconds);
    };
    let t = jiff::tz::Offset::UTC.to_datetime(instant);
    let whole = format!(
        "{:04}-{:02}-{:02} {:02}:{:02}:{:02}",
        t.year(),
        t.month(),
        t.day(),
        t.hour(),
        t.minute(),
        t.second()
    );
    if t.millisecond() == 0 { whole } else { format!("{whole}.{:03}", t.millisecond()) }
}

/// As [`number`], to three significant digits or a whole number, for places with little room.
pub fn brief(value: f64) -> String {
    if value == 0.0 || !value.is_finite() {
        return number(value);
    }
    let step = libm::pow(10.0, (libm::floor(libm::log10(value.abs())) - 2.0).min(0.0));
    number((value / step).round() * step)
}

pub fn three_digits(value: f64) -> f64 {
    format!("{value:.2e}").parse().unwrap_or(value)
}

/// Bytes in the largest unit that fits: "32 KB".
pub fn bytes(size: f64) -> String {
    let units = [(1e12, "TB"), (1e9, "GB"), (1e6, "MB"), (1e3, "KB")];
    let (unit, name) = units.into_iter().find(|&(unit, _)| size.abs() >= unit).unwrap_or((1.0, "B"));
    format!("{} {name}", brief(size / unit))
}

/// The largest unit of time that a span has at least two of: its seconds, and its name.
pub fn time_unit(seconds: f64) -> (f64, &'static str) {
    let units = [(86_400.0, "day"), (3600.0, "hour"), (60.0, "minute")];
    units.into_iter().find(|&(unit, _)| seconds >= 2.0 * unit).unwrap_or((1.0, "second"))
}

/// Seconds as "2.5 hours".
pub fn duration(seconds: f64) -> String {
    let (unit, name) = time_unit(seconds);
    format!("{} {name}{}", brief(seconds / unit), if seconds == 1.0 { "" } else { "s" })
}

/// An amount with the sign of its currency, if it has one: "14.96", "$3", "$12.30".
pub fn price(currency: &str, amount: f64) -> String {
    match spoken(amount) {
        said if currency.is_empty() => said,
        said if said.contains('.') && (0.1..1000.0).contains(&amount) => format!("{currency}{amount:.2}"),
        said => format!("{currency}{said}"),
    }
}

/// Dollars as a bill has them: "$1,204", "$12.30", "$0.0213".
pub fn money(dollars: f64) -> String {
    if (1.0..100.0).contains(&dollars) {
        format!("${dollars:.2}")
    } else if dollars < 1.0 {
        format!("${}", brief(dollars))
    } else {
        format!("${}", spoken(dollars.round()))
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn only_a_name_that_turns_the_text_is_fenced_off() {
        let fenced = "\u{2068}\u{5d0}1\u{2069}";
        assert_eq!(
            ["São 1", "\u{5d0}1", fenced].map(|name| super::shorten(name, 9)),
            ["São 1", fenced, fenced]
        );
    }

    #[test]
    fn results_are_rounded_as_people_say_them() {
        for (value, said) in [
            (5_511_764.018_4, "5.51 million"),
            (-2.5e9, "-2.5 billion"),
            (999_999_999.0, "1 billion"),
            (999_700.0, "999,700"),
            (51_286.102_5, "51,286"),
            (186.341, "186.34"),
            (14.96, "14.96"),
            (0.001_234_56, "0.001235"),
            (0.0, "0"),
        ] {
            assert_eq!(super::spoken(value), said);
        }
    }
}
