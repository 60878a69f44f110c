//! What a column's heading and first cells show.

use super::returns::Returns;
use crate::input::cell::web::{is_private, url_in};
use crate::input::cell::{
    Holds, is_among, is_date, is_hex, is_value, is_whole, normalise, rough_value, words,
};
use crate::trace::read::recipe::operations::operations_of;
use crate::trace::read::recipe::time_unit::are_dates;
use rustc_hash::FxHashSet;

#[derive(Default)]
pub struct Cells<'a> {
    /// The whole heading and its words, in lower case. Both are empty if it has none.
    pub name: String,
    pub words: Vec<String>,
    pub all: Vec<&'a str>,
    pub holds: Holds,
}

impl<'a> Cells<'a> {
    pub fn new(heading: &str, all: Vec<&'a str>) -> Self {
        let is_numbered = |word: &str| heading.strip_prefix(word).is_some_and(is_whole);
        let heading = if is_numbered("column ") || is_numbered("field ") { "" } else { heading };
        let words = words(heading).into_iter().filter(|word| !word.is_empty()).collect();
        Self { name: normalise(heading), words, holds: Holds::of_column(&all), all }
    }

    pub fn is_unnamed(&self) -> bool {
        self.words.is_empty()
    }

    /// How many of some words its heading has. A long one may be run together with others, as in `clientip`.
    pub fn count(&self, known: &str) -> usize {
        let has = |known: &&str| {
            self.words.iter().any(|word| word == known || (known.len() > 4 && word.contains(known)))
        };
        known.split_whitespace().filter(has).count()
    }

    pub fn says(&self, known: &str) -> bool {
        self.count(known) > 0
    }

    /// The place of its whole heading among some names.
    pub fn rank(&self, names: &str) -> Option<usize> {
        names.split_whitespace().position(|name| name == self.name)
    }

    pub fn is_called(&self, names: &str) -> bool {
        self.rank(names).is_some()
    }

    pub fn filled(&self) -> Vec<&'a str> {
        self.all.iter().copied().filter(|cell| !matches!(*cell, "" | "-")).collect()
    }

    /// Whether more than half of the filled cells pass.
    pub fn mostly(&self, passes: impl Fn(&str) -> bool) -> bool {
        self.filled().iter().filter(|cell| passes(cell)).count() * 2 > self.filled().len()
    }

    pub fn any(&self, passes: impl Fn(&str) -> bool) -> bool {
        self.all.iter().any(|cell| passes(cell))
    }

    pub fn distinct(&self) -> usize {
        self.filled().iter().collect::<FxHashSet<_>>().len()
    }

    pub fn varies(&self) -> bool {
        self.distinct() > 1
    }

    pub fn values(&self) -> Vec<f64> {
        self.all.iter().filter_map(|cell| rough_value(cell)).collect()
    }

    /// 0 if none is a number.
    pub fn median(&self) -> f64 {
        let mut values = self.values();
        values.sort_by(f64::total_cmp);
        values.get(values.len() / 2).copied().unwrap_or(0.0)
    }

    /// How another column behaves when one of these cells comes again.
    pub fn returns(&self, beside: &Self) -> Returns {
        Returns::of(&self.all, &beside.all)
    }

    /// Dates, spelled out or counted from 1970.
    pub fn holds_dates(&self) -> bool {
        self.mostly(is_date) || (self.mostly(is_value) && are_dates(&self.values()))
    }

    /// Whether the values run one way, give or take the small disorder of a log. It goes by rank, so that no outlier decides.
    pub fn is_in_order(&self) -> bool {
        let (values, mut sorted) = (self.values(), self.values());
        sorted.sort_by(f64::total_cmp);
        let rank = |value: f64| sorted.partition_point(|&other| other < value);
        let travelled: usize = values.windows(2).map(|pair| rank(pair[0]).abs_diff(rank(pair[1]))).sum();
        let is_nearly =
            self.distinct() * 4 > values.len() && travelled <= values.len() * (values.len() / 10).max(1);
        values.is_sorted() || values.iter().rev().is_sorted() || is_nearly
    }

    pub fn looks_like_times(&self) -> bool {
        self.mostly(is_value) && (self.holds_dates() || self.is_in_order())
    }

    /// Read and write flags. One letter alone, such as `s`, is more likely a name.
    pub fn holds_flags(&self) -> bool {
        let is_other = |cell: &str| cell.contains(' ') || operations_of(cell, "").is_empty();
        let is_telling = |cell: &str| cell.len() > 2 || is_among(cell, "r w");
        self.all.len() > 1 && !self.any(is_other) && (self.any(is_telling) || self.varies())
    }

    /// Scores from 0 to 5, in whole or half steps.
    pub fn holds_ratings(&self) -> bool {
        let is_score = |value: f64| (0.0..=5.0).contains(&value) && (2.0 * value).fract() == 0.0;
        !self.any(|cell| !rough_value(cell).is_some_and(is_score))
    }

    /// Hexadecimal addresses. Digits alone could as well be a time, an id or a size.
    pub fn holds_addresses(&self) -> bool {
        let is_telling = |cell: &str| !is_whole(cell) || (cell.len() > 1 && cell.starts_with('0'));
        self.mostly(|cell| cell.len() >= 3 && is_hex(cell)) && self.any(is_telling)
    }

    pub fn holds_paths(&self) -> bool {
        self.mostly(|cell| url_in(cell).starts_with('/'))
    }

    pub fn holds_whole_numbers(&self) -> bool {
        // As in 1234.0, 1,234 or 1.234, but not 0.123 or 1.5.
        let is_whole = |cell: &str| {
            let mut groups = cell.trim_end_matches(".0").split(|c: char| !c.is_ascii_digit());
            let first = groups.next().unwrap_or("");
            !first.is_empty() && groups.all(|group| group.len() == 3 && first != "0" && first.len() <= 3)
        };
        matches!(self.holds, Holds::Number | Holds::Status) && self.mostly(is_whole)
    }

    /// Names such as `web1.example.org` and `web2.example.org` are those of machines, and not of sites.
    pub fn names_machines(&self) -> bool {
        const SITES: &str = "www img image images cdn static media assets site shop api tile tiles";
        self.mostly(|name| {
            let label = name.split('.').next().unwrap_or(name);
            let stem = label.trim_end_matches(|c: char| !c.is_alphabetic());
            label.contains(|c: char| c.is_ascii_digit()) && !is_among(stem, SITES)
        })
    }

    /// Whether its heading is that of those who answer, and not of those who ask.
    pub fn names_places(&self) -> bool {
        "server edge node pop location zone region".split(' ').any(|part| self.name.contains(part))
    }

    /// A few private addresses, which pass on the requests of others.
    pub fn is_proxy(&self) -> bool {
        self.holds == Holds::Address && self.distinct() <= 3 && self.mostly(is_private)
    }

    /// Whether it holds something that could be asked for again: its values vary, and some come back.
    pub fn recurs(&self) -> bool {
        let is_code = matches!(self.holds, Holds::Status | Holds::Method | Holds::CacheStatus | Holds::Clock);
        (2..self.all.len()).contains(&self.distinct())
            && !(is_code || self.holds_flags() || self.holds_dates())
            && self.any(|cell| !matches!(cell, "0" | "1" | ""))
    }
}
