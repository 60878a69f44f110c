//! What stands in and around a reference string that was copied from an exam paper.

use crate::input::cell::is_whole;

/// The most pages that dots may stand for.
const MOST_FILLED: i64 = 10_000;
const DOTS: [&str; 5] = ["…", "...", ". . .", "\\ldots", "\\dots"];

/// The line with only its label and its pages.
pub fn tidy(line: &str) -> String {
    let line = match line.as_bytes() {
        [b'(', b'a'..=b'z' | b'1'..=b'9', b')', b' ', rest @ ..] | [b'a'..=b'z', b')', b' ', rest @ ..]
            if !rest.contains(&b')') || line.contains("frame") =>
        {
            &line[line.len() - rest.len()..]
        }
        _ => line,
    };
    let mut line = line.replace(" AND ", " and ");
    // The marks of LaTeX and Markdown.
    if let Some(mark) = line.trim_end_matches('.').chars().last().filter(|mark| "$`*".contains(*mark))
        && [2, 4].contains(&line.matches(mark).count())
    {
        line = line.replace(mark, " ").trim().into();
    }
    if let Some((before, rest)) = line.split_once('(')
        && let Some((remark, after)) = rest.split_once(')').filter(|(remark, _)| remark.contains("frame"))
        && remark.len() < 30
    {
        line = format!("{before}{after}");
    }
    for access in ["R", "W", "r", "w"] {
        line = line.replace(&format!(" ({access})"), access).replace(&format!("({access})"), access);
    }
    fill(&DOTS.iter().fold(line, |line, dots| line.replace(dots, "…")))
}

fn words(text: &str) -> impl DoubleEndedIterator<Item = &str> {
    text.split([',', ';', ' ', ':', '{', '}', '(', ')', '[', ']', '.', '…']).filter(|word| !word.is_empty())
}

/// Whether dots are left between two numbers.
pub fn has_gap(line: &str) -> bool {
    let is_number = |word: Option<&str>| word.is_some_and(is_whole);
    let parts: Vec<&str> = line.split('…').collect();
    parts.windows(2).any(|pair| is_number(words(pair[0]).next_back()) && is_number(words(pair[1]).next()))
}

/// Writes out `1, 2, …, 5` and `2, 4, …, 10`.
fn fill(line: &str) -> String {
    let mut parts = line.split('…');
    let mut filled = String::from(parts.next().unwrap_or(""));
    for part in parts {
        let number = |word: &str| word.parse::<u32>().ok().map(i64::from);
        let between = || {
            let to = number(words(part).next()?)?;
            let mut before = words(&filled).rev().map(number);
            let from = before.next()??;
            let step = before.next().flatten().map_or(1, |earlier| from - earlier);
            let steps = (to - from).checked_div(step).filter(|steps| (1..=MOST_FILLED).contains(steps))?;
            (from + steps * step == to && filled.len() < 1 << 20)
                .then(|| (1..steps).map(|place| format!(" {} ", from + place * step)).collect::<String>())
        };
        let pages = between().unwrap_or("…".into());
        filled.extend([&pages, part]);
    }
    filled
}
