//! A reference string, as textbooks print it and students type it.

mod pasted;

use super::layout::{Asked, Layout, Sign, TABLE, about, boxed, or_a_table};
use crate::Result;
use crate::input::cell::{comment_marker, is_hex, is_whole};
use crate::input::syntax::Syntax;
use crate::input::syntax::lines::{Rows, filled_lines};
use crate::input::{Doubt, Row, Text};
use crate::settings::Value;
use crate::support::words::quote;
use pasted::{has_gap, tidy};

pub const REFERENCE_STRING: Layout = Layout {
    about: about("reference-string", "Reference string"),
    sign: Sign::Own(|sample, asked| Sequence::of(sample, asked).map(boxed)),
    is_weak: true,
    roles: "item=page operation",
    ..TABLE
};

const MARKS: &str = "{}[]()<>⟨⟩\"'“”‘’,;|-–—…，、=";
const ARROWS: &str = "→⇒⟶➔➜";

/// How the pages are named.
#[derive(Clone, Copy, PartialEq)]
enum Pages {
    Numbers,
    /// `0x1f`.
    Addresses,
    /// `1f`, behind a label that says "hex".
    BareAddresses,
    /// `A`, or `P12`.
    Letters,
    /// `R3` reads page 3, and `W3` writes it. The letter may also come last.
    ReadsAndWrites,
    /// One character each, with nothing between them.
    RunTogether,
}

impl Pages {
    fn has(self, word: &str) -> bool {
        let letters = word.bytes().take_while(u8::is_ascii_alphabetic).count();
        match self {
            Self::Numbers => is_whole(word) && word.len() <= 9,
            Self::Letters if word.len() == 1 => letters == 1,
            Self::Letters => (1..=4).contains(&letters) && is_whole(&word[letters..]) && word.len() <= 7,
            Self::Addresses => (word.starts_with("0x") || word.starts_with("0X")) && is_hex(word),
            Self::BareAddresses => is_hex(word) && !Self::Addresses.has(word),
            Self::ReadsAndWrites => access_in(word).is_some(),
            Self::RunTogether => is_whole(word) || word.bytes().all(|byte| byte.is_ascii_uppercase()),
        }
    }
}

/// The page and the operation of `R3` or `3w`.
fn access_in(word: &str) -> Option<[&str; 2]> {
    let page = word.trim_matches(['R', 'W', 'r', 'w']);
    (is_whole(page) && page.len() + 1 == word.len())
        .then(|| [page, word.trim_matches(|c: char| c.is_ascii_digit())])
}

/// A line's label, if it has one, and its words.
fn words(line: &str) -> (bool, Vec<&str>) {
    // The number of an exercise, and the −1 with which a program's input ends.
    let is_numbered =
        |(number, rest): &(&str, &str)| is_whole(number) && !rest.contains(". ") && rest.len() > 8;
    let line =
        line.split_once(". ").or(line.split_once(") ")).filter(is_numbered).map_or(line, |(_, rest)| rest);
    let line = line.strip_suffix(" -1").filter(|rest| !rest.contains('-')).unwrap_or(line);
    let is_label =
        |(label, rest): &(&str, &str)| !rest.starts_with('>') && label.starts_with(char::is_alphabetic);
    let label = line.split_once([':', '=', '：']).filter(is_label);
    let is_mark = |letter: char| letter.is_whitespace() || MARKS.contains(letter) || ARROWS.contains(letter);
    let words = label
        .map_or(line, |(_, rest)| rest)
        .split(is_mark)
        .map(|word| word.trim_end_matches(['.', '?', '。']));
    (label.is_some(), words.filter(|word| !word.is_empty() && *word != "and").collect())
}

/// A line's pages, and whether prose stands around them. A line of prose alone has none, and so has `Frames: 3`.
/// `None` if it holds something that is neither a page nor a word.
fn pages_in(line: &str, pages: Pages) -> Option<(Vec<&str>, bool)> {
    let (is_labelled, words) = words(line);
    if words.iter().all(|word| pages.has(word)) {
        let is_remark = is_labelled && words.len() < 3 && pages != Pages::RunTogether;
        return Some((if is_remark { Vec::new() } else { words }, is_labelled));
    }
    words.iter().all(|word| word.chars().all(char::is_alphanumeric)).then_some(())?;
    let longest = words.split(|word| !pages.has(word)).max_by_key(|run| run.len()).unwrap_or_default();
    // Two runs with a stray word between them are a slip, and no prose.
    let is_prose = words.iter().filter(|word| pages.has(word)).count() <= longest.len() + 2
        && (longest.len() < 5
            || words.iter().any(|word| word.len() > 2 && word.chars().all(char::is_alphabetic)));
    is_prose.then(|| (if longest.len() >= 5 { longest.to_vec() } else { Vec::new() }, true))
}

struct Sequence {
    pages: Pages,
    /// How many lines of one number stand first, such as the number of frames. Between several strings, all are left out.
    leading: usize,
    doubt: Option<Doubt>,
    rows: Rows,
}

/// The kind of name that most words have.
fn kind_of(lines: &[&str], all: &[&str]) -> Option<Pages> {
    let has = |wanted: &str| {
        all.iter().filter_map(|word| access_in(word)).any(|[_, own]| own.eq_ignore_ascii_case(wanted))
    };
    let says_hex =
        |line: &&str| line.split_once(':').is_some_and(|(label, _)| label.to_lowercase().contains("hex"));
    // Several lines of addresses are a memory trace.
    let has_few_addresses =
        lines.iter().filter(|line| line.contains("0x") || line.contains("0X")).count() <= 3;
    let kinds = [
        Some(Pages::Letters),
        (has("r") && has("w")).then_some(Pages::ReadsAndWrites),
        has_few_addresses.then_some(Pages::Addresses),
        Some(Pages::Numbers),
        lines.iter().any(says_hex).then_some(Pages::BareAddresses),
    ];
    kinds.into_iter().flatten().max_by_key(|pages| all.iter().filter(|word| pages.has(word)).count())
}

impl Sequence {
    fn of(sample: &str, Asked { is_told, header }: Asked) -> Option<Self> {
        let tidied: Vec<String> = filled_lines(sample).take(100).map(tidy).collect();
        let lines: Vec<&str> = tidied.iter().map(String::as_str).collect();
        let all: Vec<&str> = lines.iter().flat_map(|line| words(line).1).collect();
        let sequence = |pages, leading, doubt: Option<Doubt>| {
            let cause =
                "It is not clear which pages the dots stand for, so they were left out. Write them out.";
            let doubt = lines.iter().any(|line| has_gap(line)).then(|| Doubt::new(cause)).or(doubt);
            Some(Self { pages, leading, doubt, rows: Rows::default() })
        };
        let repeats = |word: &str| (1..word.len()).any(|place| word[..place].contains(&word[place..=place]));
        if matches!(all[..], [word] if (6..=500).contains(&word.len()) && Pages::RunTogether.has(word) && repeats(word))
        {
            let doubt =
                or_a_table("Took each character as one request.", "The whole line could be one id instead.");
            return sequence(Pages::RunTogether, 0, Some(doubt));
        }
        let pages = kind_of(&lines, &all)?;
        let read: Option<Vec<_>> = lines.iter().map(|line| pages_in(line, pages)).collect();
        let runs: Vec<&Vec<&str>> =
            read.iter().flatten().map(|(run, _)| run).filter(|run| !run.is_empty()).collect();
        let only = |run: &[&str], cause: String, offer| {
            Some(Doubt::new(cause).or(offer, "firstRows", Value::Number(run.len() as f64)))
        };
        let strings = runs.windows(2).filter(|pair| pair[0].len() == 1 && pair[1].len() >= 5).count();
        if strings > 1 && header.is_none() && strings == runs.iter().filter(|run| run.len() > 1).count() {
            let cause = format!(
                "Read {strings} reference strings as one, and left out the numbers that stand alone."
            );
            let first = runs.iter().find(|run| run.len() > 1)?;
            return sequence(
                pages,
                usize::MAX,
                only(first, cause, "The first string could be meant by itself."),
            );
        }
        let is_string = |runs: &[&Vec<&str>]| read.as_ref().is_some_and(|read| is_string(&lines, read, runs));
        let lone = runs.iter().take_while(|run| run.len() == 1).count();
        let has_count = (1..=2).contains(&lone) && runs.get(lone).is_some_and(|run| run.len() >= 5);
        let is_counted = has_count && is_string(&runs[lone..]);
        if is_told || is_counted {
            let doubt = (is_counted && header.is_none()).then(|| {
                let place = "that stands alone before the string, as a number of frames or of requests";
                Doubt::new(format!("Left out the {} {place}.", quote(runs[0][0]))).or(
                    "It could be a request.",
                    "header",
                    false,
                )
            });
            return sequence(pages, if header.unwrap_or(has_count) { lone.clamp(1, 2) } else { 0 }, doubt);
        }
        // A list that JSON can read is left to it.
        (header.is_none() && serde_json::from_str::<serde::de::IgnoredAny>(sample).is_err()).then_some(())?;
        let doubt = match (&runs[..], lines.len()) {
            ([first, last], 2) if first.len() >= 10 && last.len() == 1 => {
                let cause =
                    format!("Took the {} that stands alone after the string as a request.", quote(last[0]));
                only(first, cause, "It could be the number of frames.")
            }
            _ if is_string(&runs) => None,
            ([run], 1) if run.len() > 1 => (pages == Pages::Numbers).then(|| {
                or_a_table(
                    "Took each number as one request.",
                    "The line could be one row of a table instead.",
                )
            }),
            _ => return None,
        };
        sequence(pages, 0, doubt)
    }
}

/// Tells a string, which may be wrapped, from a table of small numbers or letters.
fn is_string(lines: &[&str], read: &[(Vec<&str>, bool)], runs: &[&Vec<&str>]) -> bool {
    let Some((last, full)) = runs.split_last() else { return false };
    let labelled = read.iter().filter(|(run, is_labelled)| *is_labelled && !run.is_empty()).count();
    let has_arrows =
        lines.iter().any(|line| line.contains("->") || line.contains(|letter| ARROWS.contains(letter)));
    // A header has delimiters, or as many names as its table has columns.
    let is_header = |(line, (run, _)): (&&str, &(Vec<&str>, bool))| {
        let has_delimiters = line.contains([',', ';', '|', '\t']) && !line.contains(", ");
        run.is_empty() && !line.contains(':') && (words(line).1.len() == last.len() || has_delimiters)
    };
    let titles = read.iter().filter(|(run, _)| run.is_empty()).count();
    if labelled > 1 || titles > 4 || lines.iter().zip(read).any(is_header) {
        return false;
    }
    let is_wrapped_once = lines.iter().filter(|line| line.contains(['{', '[', '('])).count() == 1;
    let is_decorated = labelled == 1 || is_wrapped_once;
    if full.is_empty() {
        let is_closed = is_decorated || has_arrows || lines.iter().any(|line| line.ends_with('.'));
        return last.len() >= if is_closed { 3 } else { 5 };
    }
    // One page a line, with commas between them as in a program's list.
    if runs.iter().all(|run| run.len() == 1) {
        return lines.iter().filter(|line| line.ends_with(',')).count() >= full.len();
    }
    let narrowest = full.iter().map(|run| run.len()).min().unwrap_or(0);
    let column = |column: usize| runs.iter().filter_map(|run| run.get(column).copied()).collect::<Vec<_>>();
    let firsts: Vec<_> = column(0).into_iter().map(|page| (page.len(), page)).collect();
    let is_uniform = full.iter().all(|run| run.len() == narrowest);
    // A table's first column rises, or another stays the same.
    let rises = firsts.is_sorted() && (narrowest < 8 || runs.len() > 4);
    let stays = runs.len() > 4 && (0..narrowest).any(|place| column(place).is_sorted_by(|a, b| a == b));
    let is_tabular = is_uniform && runs.len() > 2 && (rises || stays);
    let are_short = runs.iter().flat_map(|run| run.iter()).all(|page| page.len() <= 4);
    let is_ragged = !is_uniform || last.len() < narrowest;
    let is_wrapped = are_short && !is_tabular && (narrowest >= 5 || (is_ragged && !firsts.is_sorted()));
    narrowest >= 3 && (is_decorated || ((has_arrows || is_wrapped) && (runs.len() <= 20 || narrowest >= 10)))
}

impl Syntax for Sequence {
    fn next(&mut self, text: &mut Text, row: &mut Row) -> Result<bool> {
        let Self { pages, leading, rows, .. } = self;
        rows.next(text, row, "a line of a reference string", |line, rows| {
            comment_marker(line).is_none().then_some(())?;
            let line = tidy(line);
            let (run, _) = pages_in(&line, *pages)?;
            if *leading > 0 && (run.len() == 1 || (*leading <= 2 && !run.is_empty())) {
                *leading -= 1;
                return Some(());
            }
            run.into_iter().try_for_each(|word| match pages {
                Pages::RunTogether => word.matches(|_| true).try_for_each(|page| rows.add(&[page])),
                Pages::BareAddresses => rows.add(&[&format!("0x{word}")]),
                Pages::ReadsAndWrites => rows.add(&access_in(word)?),
                _ => rows.add(&[word]),
            })
        })
    }

    fn columns(&self) -> Option<Vec<String>> {
        let width = if self.pages == Pages::ReadsAndWrites { 2 } else { 1 };
        Some(["page", "operation"][..width].iter().map(|&name| name.into()).collect())
    }

    fn doubt(&mut self) -> Option<Doubt> {
        self.doubt.take()
    }
}
