//! Which rows of a log are requests, and which of those give the item's size.

use crate::input::holds::{url_in, was_hit};
use crate::support::eight_bytes::are_equal;
use crate::support::words::count;
use crate::trace::LogCounts;
use crate::trace::read::operations::verb_in;
use crate::trace::read::options::ReadOptions;

/// A column with few different cells. Each is judged once.
struct Judged<Verdict> {
    column: usize,
    judge: Box<dyn Fn(&str) -> Verdict>,
    known: Vec<(String, Verdict)>,
}

impl<Verdict: Copy> Judged<Verdict> {
    fn new(columns: &[usize], judge: impl Fn(&str) -> Verdict + 'static) -> Option<Self> {
        Some(Self { column: *columns.first()?, judge: Box::new(judge), known: Vec::new() })
    }

    #[inline(always)]
    fn of<'a>(&mut self, cell: &impl Fn(usize) -> &'a str) -> Verdict {
        let cell = cell(self.column);
        match self.known.iter().find(|(known, _)| are_equal(known.as_bytes(), cell.as_bytes())) {
            Some(&(_, verdict)) => verdict,
            None => self.judge_new(cell),
        }
    }

    fn judge_new(&mut self, cell: &str) -> Verdict {
        let verdict = (self.judge)(cell);
        self.known.extend((self.known.len() < 16).then(|| (cell.into(), verdict)));
        verdict
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Verdict {
    Request,
    /// A request whose bytes are not the item's size: a 304 has only headers, and a 206 only a part.
    Unsized,
    LeftOut,
}

#[derive(Default)]
pub struct Sieve {
    /// The item's column, if a row without an item is passed over.
    item: Option<usize>,
    method: Option<Judged<Verdict>>,
    status: Option<Judged<Verdict>>,
    outcome: Option<Judged<Option<bool>>>,
    /// The column whose 0 marks a miss, as Twitter's size of the value does.
    value_size: Option<usize>,
    counts: LogCounts,
}

pub struct Columns<'a> {
    pub item: Option<usize>,
    pub method: &'a [usize],
    pub status: &'a [usize],
    pub outcome: &'a [usize],
    pub value_size: Option<usize>,
}

impl Sieve {
    /// `unsized_responses` lists statuses and methods, separated by spaces.
    pub fn new(columns: Columns, unsized_responses: &'static str, options: &ReadOptions) -> Self {
        let judge = |wanted: Option<Vec<String>>, word_in: fn(&str) -> &str| {
            move |cell: &str| {
                let is_it = |word: &str| word.eq_ignore_ascii_case(word_in(cell));
                match &wanted {
                    Some(wanted) if !wanted.iter().any(|word| is_it(word)) => Verdict::LeftOut,
                    _ if unsized_responses.split_whitespace().any(is_it) => Verdict::Unsized,
                    _ => Verdict::Request,
                }
            }
        };
        let statuses =
            options.statuses.as_ref().map(|statuses| statuses.iter().map(u32::to_string).collect());
        Self {
            item: columns.item,
            method: Judged::new(columns.method, judge(options.methods.clone(), verb_in)),
            // As in `200 OK`, or `200.0` from a data frame.
            status: Judged::new(
                columns.status,
                judge(statuses, |cell| cell.split([' ', '.']).next().unwrap_or(cell)),
            ),
            outcome: Judged::new(columns.outcome, was_hit),
            value_size: columns.value_size,
            counts: LogCounts::default(),
        }
    }

    pub fn columns(&self) -> impl Iterator<Item = usize> {
        let judged = [&self.method, &self.status].into_iter().flatten().map(|judged| judged.column);
        judged
            .chain(self.outcome.as_ref().map(|outcome| outcome.column))
            .chain(self.item)
            .chain(self.value_size)
    }

    /// `cell` gives a row's cell in a column.
    #[inline(always)]
    pub fn judge<'a>(&mut self, cell: impl Fn(usize) -> &'a str) -> Verdict {
        if self.item.is_some_and(|item| matches!(url_in(cell(item)), "" | "-")) {
            self.counts.without_url += 1;
            return Verdict::LeftOut;
        }
        let mut verdict = Verdict::Request;
        for judged in [&mut self.method, &mut self.status].into_iter().flatten() {
            verdict = verdict.max(judged.of(&cell));
        }
        if verdict == Verdict::LeftOut {
            self.counts.set_aside += 1;
            return verdict;
        }
        match self.outcome.as_mut().and_then(|outcome| outcome.of(&cell)) {
            Some(true) => self.counts.hits += 1,
            Some(false) => self.counts.misses += 1,
            None => {}
        }
        if self.value_size.is_some_and(|column| cell(column) == "0") { Verdict::Unsized } else { verdict }
    }

    pub fn add_to(&self, all: &mut LogCounts) {
        all.set_aside += self.counts.set_aside;
        all.without_url += self.counts.without_url;
        all.hits += self.counts.hits;
        all.misses += self.counts.misses;
    }

    pub fn warnings(&self) -> impl Iterator<Item = String> + use<> {
        let LogCounts { set_aside, without_url, .. } = self.counts;
        [
            (set_aside > 0)
                .then(|| format!("Left out {} with other methods or statuses.", count(set_aside, "row"))),
            (without_url > 0)
                .then(|| format!("Passed over {} without a URL or a key.", count(without_url, "row"))),
        ]
        .into_iter()
        .flatten()
    }
}
