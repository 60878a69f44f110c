//! What each row of a file is: left out, a delete, or a row of some kind. And whether its bytes are its item's size.

use super::system::{Effect, System};
use crate::input::Doubt;
use crate::input::cell::web::{status_in, url_in, was_hit};
use crate::settings::{Choice, Field};
use crate::support::eight_bytes::are_equal;
use crate::support::words::{count, list, quote};
use crate::trace::read::operations::{Operation, is_among, operations_of, verb_in};
use crate::trace::read::options::ReadOptions;
use crate::trace::{LogCounts, Provenance, RowKind};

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
        self.of_cell(cell(self.column))
    }

    #[inline(always)]
    fn of_cell(&mut self, cell: &str) -> Verdict {
        match self.known.iter().find(|(known, _)| are_equal(known.as_bytes(), cell.as_bytes())) {
            Some(&(_, verdict)) => verdict,
            None => self.judge_new(cell),
        }
    }

    fn judge_new(&mut self, cell: &str) -> Verdict {
        let verdict = (self.judge)(cell);
        self.known.extend((self.known.len() < 32).then(|| (cell.into(), verdict)));
        verdict
    }
}

#[derive(Clone, Copy)]
pub struct Verdict {
    /// `None` for a delete.
    pub kind: Option<RowKind>,
    /// Whether its bytes are not the item's size: a 304 has only headers, and a 206 only a part.
    pub is_unsized: bool,
    /// Whether the answer has no body, whatever size the log gives.
    pub is_bodiless: bool,
}

/// What a row's operation or its status says.
#[derive(Clone, Copy)]
struct Said {
    effect: Effect,
    is_unsized: bool,
    is_bodiless: bool,
    /// Whether `methods` or `statuses` leaves the row out, and whether `operations` does.
    is_set_aside: bool,
    is_unwanted: bool,
}

const NOTHING: Said = Said {
    effect: Effect::Row(RowKind::Read),
    is_unsized: false,
    is_bodiless: false,
    is_set_aside: false,
    is_unwanted: false,
};

pub struct Sieve {
    /// The item's column, if a row without an item is passed over.
    item: Option<usize>,
    operation: Option<Judged<Said>>,
    /// Whether the operation is the first word of a request line.
    is_in_line: bool,
    status: Option<Judged<Said>>,
    outcome: Option<Judged<Option<bool>>>,
    /// The column whose 0 marks a miss, as Twitter's size of the value does.
    value_size: Option<usize>,
    counts: LogCounts,
    unwanted: usize,
    unknown: usize,
    /// The requests without a mark. In a log that has marks, they were no hits.
    unmarked: usize,
}

pub struct Columns<'a> {
    pub item: Option<usize>,
    pub operation: &'a [usize],
    pub is_in_line: bool,
    pub status: &'a [usize],
    pub outcome: &'a [usize],
    pub value_size: Option<usize>,
}

/// How a file's operations and statuses are meant.
pub struct Meaning {
    pub system: System,
    pub legend: String,
    pub has_ttls: bool,
    /// The statuses and methods whose bytes are not the item's size, separated by spaces.
    pub unsized_responses: &'static str,
}

impl Sieve {
    pub fn new(columns: Columns, meaning: Meaning, options: &ReadOptions) -> Self {
        let Meaning { system, legend, has_ttls, unsized_responses } = meaning;
        let of_word = move |word: &str, wanted: &Option<Vec<String>>| Said {
            is_unsized: !word.is_empty() && is_among(word, unsized_responses),
            is_bodiless: system == System::Web && is_among(word, "304 HEAD"),
            is_set_aside: wanted
                .as_ref()
                .is_some_and(|all| !all.iter().any(|one| one.eq_ignore_ascii_case(word))),
            ..NOTHING
        };
        let (methods, operations) = (options.methods.clone(), options.operations.clone());
        let of_operation = move |cell: &str| {
            let is_wanted = |all: &Vec<_>| operations_of(cell, &legend).iter().any(|one| all.contains(one));
            Said {
                effect: system.effect(cell, &legend, has_ttls),
                is_unwanted: !operations.as_ref().is_none_or(is_wanted),
                ..of_word(verb_in(cell), &methods)
            }
        };
        let statuses = options.statuses.as_ref().map(|all| all.iter().map(u32::to_string).collect());
        let of_status = move |cell: &str| {
            let status = status_in(cell);
            let kind = if system.passes(status) { RowKind::Pass } else { RowKind::Read };
            Said { effect: Effect::Row(kind), ..of_word(status, &statuses) }
        };
        Self {
            item: columns.item,
            operation: Judged::new(columns.operation, of_operation),
            is_in_line: columns.is_in_line,
            status: Judged::new(columns.status, of_status),
            outcome: Judged::new(columns.outcome, was_hit),
            value_size: columns.value_size,
            counts: LogCounts::default(),
            unwanted: 0,
            unknown: 0,
            unmarked: 0,
        }
    }

    pub fn columns(&self) -> impl Iterator<Item = usize> {
        let judged = [&self.operation, &self.status].into_iter().flatten().map(|judged| judged.column);
        judged
            .chain(self.outcome.as_ref().map(|outcome| outcome.column))
            .chain(self.item)
            .chain(self.value_size)
    }

    /// `cell` gives a row's cell in a column. `None` if the row is left out. A delete changes no count here.
    #[inline(always)]
    pub fn judge<'a>(&mut self, cell: impl Fn(usize) -> &'a str) -> Option<Verdict> {
        let operation = self.operation.as_mut().map_or(NOTHING, |judged| {
            let cell = cell(judged.column);
            judged.of_cell(if self.is_in_line { cell.split(' ').next().unwrap_or(cell) } else { cell })
        });
        if operation.is_unwanted {
            self.unwanted += 1;
            return None;
        }
        if self.item.is_some_and(|item| matches!(url_in(cell(item)), "" | "-")) {
            self.counts.without_url += 1;
            return None;
        }
        let status = self.status.as_mut().map_or(NOTHING, |judged| judged.of(&cell));
        let kind = match (operation.effect, status.effect) {
            (Effect::Delete, _) => {
                return Some(Verdict { kind: None, is_unsized: false, is_bodiless: false });
            }
            _ if operation.is_set_aside || status.is_set_aside => {
                self.counts.set_aside += 1;
                return None;
            }
            (_, Effect::Row(RowKind::Pass)) => RowKind::Pass,
            (Effect::Row(kind), _) => kind,
            (Effect::Unknown, _) => {
                self.unknown += 1;
                RowKind::Read
            }
        };
        match self.outcome.as_mut().filter(|_| kind.is_request()).and_then(|outcome| outcome.of(&cell)) {
            Some(true) => self.counts.hits += 1,
            Some(false) => self.counts.misses += 1,
            None => self.unmarked += usize::from(kind.is_request()),
        }
        let lacks_value = self.value_size.is_some_and(|column| cell(column) == "0");
        Some(Verdict {
            kind: Some(kind),
            is_unsized: operation.is_unsized || status.is_unsized || lacks_value,
            is_bodiless: operation.is_bodiless || status.is_bodiless,
        })
    }

    pub fn add_to(&self, Provenance { log: all, filtered_rows, .. }: &mut Provenance) {
        *filtered_rows += self.unwanted;
        all.set_aside += self.counts.set_aside;
        all.without_url += self.counts.without_url;
        all.hits += self.counts.hits;
        all.misses +=
            self.counts.misses + if self.counts.hits + self.counts.misses > 0 { self.unmarked } else { 0 };
    }

    pub fn warnings(&self) -> impl Iterator<Item = String> + use<> {
        [
            (self.unwanted, "Left out", "with other operations"),
            (self.counts.set_aside, "Left out", "with other methods or statuses"),
            (self.counts.without_url, "Passed over", "without a URL or a key"),
        ]
        .into_iter()
        .filter(|&(rows, ..)| rows > 0)
        .map(|(rows, deed, which)| format!("{deed} {} {which}.", count(rows, "row")))
    }

    /// About the operations that we do not know.
    pub fn doubt(&self) -> Option<Doubt> {
        let known = &self.operation.as_ref().filter(|_| self.unknown > 0)?.known;
        let words =
            known.iter().filter(|(_, said)| said.effect == Effect::Unknown).map(|(word, _)| quote(word));
        let start = format!(
            "The operation is not known in {}, and was taken for a read: {}.",
            count(self.unknown, "row"),
            list(words, 4)
        );
        Some(match known.iter().any(|(_, said)| said.effect != Effect::Unknown) {
            true => Doubt::new(
                start + " Such rows could be left out.",
                &[("operations", Operation::ALL.to_vec().value())],
            ),
            false => Doubt::new(
                start + " If some are writes or deletes, call them set or delete in the file.",
                &[],
            ),
        })
    }
}
