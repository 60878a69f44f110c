//! What each row of a file is: left out, a delete, or a row of some kind. And whether its bytes are its item's size.

use crate::input::account::Reason;
use crate::input::cell::is_among;
use crate::input::cell::web::{status_in, url_in, was_hit};
use crate::support::eight_bytes::are_equal;
use crate::trace::RowKind;
use crate::trace::read::recipe::operations::{Effect, System, operations_of, verb_in};
use crate::trace::read::recipe::roles::{CACHE_STATUS, ITEM, OPERATION, STATUS, TTL};
use crate::trace::read::recipe::{Meaning, Recipe};

pub const OTHER_OPERATION: Reason = Reason("Left out {rows} with other operations.");
pub const SET_ASIDE: Reason = Reason("Left out {rows} with other methods or statuses.");
pub const NO_ITEM: Reason = Reason("Passed over {rows} without a URL or a key.");

/// A column with few different cells. Each is judged once.
struct Judged<Verdict> {
    column: usize,
    judge: Box<dyn Fn(&str) -> Verdict>,
    known: Vec<(String, Verdict)>,
}

impl<Verdict: Copy> Judged<Verdict> {
    fn new(column: Option<usize>, judge: impl Fn(&str) -> Verdict + 'static) -> Option<Self> {
        Some(Self { column: column?, judge: Box::new(judge), known: Vec::new() })
    }

    #[inline(always)]
    fn of(&mut self, cell: &str) -> Verdict {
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

/// What a row's operation and status say.
#[derive(Clone, Copy)]
pub struct Verdict {
    pub effect: Effect,
    /// Whether its bytes are not the item's size: a 304 has only headers, and a 206 only a part.
    pub is_unsized: bool,
    /// Whether the answer has no body, whatever size the log gives.
    pub is_bodiless: bool,
    /// Whether `methods` or `statuses` leaves the row out, and whether `operations` does.
    is_set_aside: bool,
    is_unwanted: bool,
}

const READ: Verdict = Verdict {
    effect: Effect::Row(RowKind::Read),
    is_unsized: false,
    is_bodiless: false,
    is_set_aside: false,
    is_unwanted: false,
};

/// Such as `-`, or `GET - HTTP/1.1`.
#[inline(always)]
fn names_nothing(cell: &str) -> bool {
    !cell.starts_with("GET /") && matches!(url_in(cell), "" | "-")
}

pub struct Sieve {
    /// The item's column, if a row without an item is passed over.
    item: Option<usize>,
    operation: Option<Judged<Verdict>>,
    /// Whether the operation is the first word of a request line.
    is_in_line: bool,
    status: Option<Judged<Verdict>>,
    mark: Option<Judged<Option<bool>>>,
    value_size: Option<usize>,
    /// The requests that the log's own cache marks as hits, as misses, and not at all.
    pub marks: [usize; 3],
}

impl Sieve {
    pub fn new(Recipe { roles, keep, meaning, .. }: &Recipe) -> Self {
        let Meaning { system, unsized_responses, value_size, .. } = *meaning;
        let of_word = move |word: &str, wanted: &Option<Vec<String>>| Verdict {
            is_unsized: is_among(word, unsized_responses),
            is_bodiless: system == System::Web && is_among(word, "304 HEAD"),
            is_set_aside: wanted
                .as_ref()
                .is_some_and(|all| !all.iter().any(|one| one.eq_ignore_ascii_case(word))),
            ..READ
        };
        let (methods, statuses, operations) =
            (keep.methods.clone(), keep.statuses.clone(), keep.operations.clone());
        let (legend, has_ttls) = (meaning.legend.clone(), !roles[TTL].is_empty());
        let of_operation = move |cell: &str| {
            let is_wanted = |all: &Vec<_>| operations_of(cell, &legend).iter().any(|one| all.contains(one));
            let (effect, is_unwanted) =
                (system.effect(cell, &legend, has_ttls), !operations.as_ref().is_none_or(is_wanted));
            Verdict { effect, is_unwanted, ..of_word(verb_in(cell), &methods) }
        };
        let of_status = move |cell: &str| {
            let kind = if system.passes(status_in(cell)) { RowKind::Pass } else { RowKind::Read };
            Verdict { effect: Effect::Row(kind), ..of_word(status_in(cell), &statuses) }
        };
        Self {
            item: roles[ITEM].last().copied().filter(|_| keep.has_messages),
            operation: Judged::new(roles.first(OPERATION), of_operation),
            is_in_line: roles[OPERATION] == roles[ITEM],
            status: Judged::new(roles.first(STATUS), of_status),
            mark: Judged::new(roles.first(CACHE_STATUS), was_hit),
            value_size,
            marks: [0; 3],
        }
    }

    pub fn columns(&self) -> impl Iterator<Item = usize> {
        let judged = [&self.operation, &self.status].into_iter().flatten().map(|judged| judged.column);
        judged.chain(self.mark.as_ref().map(|mark| mark.column)).chain(self.item).chain(self.value_size)
    }

    /// `cell` gives a row's cell in a column. The error says why the row is left out.
    #[inline(always)]
    pub fn judge<'a>(&mut self, cell: impl Fn(usize) -> &'a str) -> Result<Verdict, Reason> {
        let mut verdict = self.operation.as_mut().map_or(READ, |judged| {
            let cell = cell(judged.column);
            judged.of(if self.is_in_line { cell.split(' ').next().unwrap_or(cell) } else { cell })
        });
        let status = self.status.as_mut().map_or(READ, |judged| judged.of(cell(judged.column)));
        match verdict.effect {
            _ if verdict.is_unwanted => return Err(OTHER_OPERATION),
            _ if self.item.is_some_and(|item| names_nothing(cell(item))) => return Err(NO_ITEM),
            Effect::Delete => return Ok(verdict),
            _ if verdict.is_set_aside || status.is_set_aside => return Err(SET_ASIDE),
            _ if status.effect != READ.effect => verdict.effect = status.effect,
            _ => {}
        }
        verdict.is_unsized |= status.is_unsized || self.value_size.is_some_and(|column| cell(column) == "0");
        verdict.is_bodiless |= status.is_bodiless;
        Ok(verdict)
    }

    /// Counts the mark of a request that has been taken.
    #[inline(always)]
    pub fn count_mark<'a>(&mut self, cell: impl Fn(usize) -> &'a str) {
        if let Some(mark) = &mut self.mark {
            self.marks[mark.of(cell(mark.column)).map_or(2, |is_hit| usize::from(!is_hit))] += 1;
        }
    }
}
