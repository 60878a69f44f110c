//! Certainty is earned. A reading has no doubt only if its account is clean: every line and cell was used, or was left out
//! for a known reason, and no unused column looks as if it mattered. That holds also for columns that the user chose.

pub mod fields;
pub mod items;

use super::apply::{NO_ITEM, SHIFTED, UNKNOWN_OPERATION, UNREAD_TTL};
use super::recipe::operations::Operation;
use crate::input::account::{Account, NO_ROW, Tally, UNEXPLAINED};
use crate::input::{Doubt, Text};
use crate::settings::{Choice, Field};
use crate::support::words::{count, quote};

/// A program's other messages may be this many times its requests, before the requests look like an accident.
const MOST_MESSAGES: usize = 20;

/// Takes out of an account what nothing explains. `start` has the file's first lines, and gains some unexplained ones.
pub fn of_lines(account: &mut Account, start: &mut Text) -> Vec<Doubt> {
    let used = account.rows.saturating_sub(account.count(NO_ITEM));
    let (others, mut doubts) = (account.count(NO_ROW) + account.count(NO_ITEM), Vec::new());
    if others > 50 && others > MOST_MESSAGES * used {
        let cause = format!("Took only {}, and passed over {}.", count(used, "row"), count(others, "line"));
        doubts.push(Doubt::new(cause + " The file may be in another layout."));
    }
    if let Some(tally) = account.take(UNEXPLAINED) {
        start.add_lines(&tally.examples);
        let offer = |word| format!("The lines with {} could be read instead.", quote(word));
        doubts.push(match telling_word(&tally, start) {
            Some(word) => Doubt::new(tally.said()).or(offer(word), "linesWith", word),
            None => Doubt::new(tally.said() + " To choose the lines, set linesWith or logFormat."),
        });
    }
    if let Some(tally) = account.take(UNKNOWN_OPERATION) {
        let (said, known) = (tally.said(), Operation::ALL.to_vec().value());
        doubts.push(match tally.count < used {
            true => Doubt::new(said).or("Such rows could be left out.", "operations", known),
            false => {
                Doubt::new(said + " If some are writes or deletes, call them set or delete in the file.")
            }
        });
    }
    let mut said = |reason| account.take(reason).map(|tally| Doubt::new(tally.said()));
    doubts
        .extend(said(UNREAD_TTL).map(|doubt| doubt.or("That column could be no TTL.", "columns.ttl", false)));
    doubts.extend(said(SHIFTED));
    doubts
}

/// The rarest of the words that all of some lines have. One with a digit may be shared by chance.
fn telling_word<'t>(Tally { examples, count, .. }: &'t Tally, start: &Text) -> Option<&'t str> {
    let words = examples.first()?.split_inclusive([' ', '\t', '=', '/']).map(str::trim).take(100);
    let lines = |word: &str| start.sample().split(['\n', '\r']).filter(|line| line.contains(word)).count();
    let is_shared = |word: &&str| {
        examples.iter().all(|line| line.contains(word)) && (start.is_cut || lines(word) >= *count)
    };
    let has_digit = |word: &str| word.contains(|c: char| c.is_ascii_digit());
    words.filter(is_shared).min_by_key(|word| (start.is_cut && has_digit(word), lines(word), has_digit(word)))
}
