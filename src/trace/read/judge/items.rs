//! Whether the items look like things that a cache is asked for.

use super::fields::as_item;
use crate::input::cell::{Holds, is_value};
use crate::input::{Doubt, Format, Roles, at};
use crate::settings::Value;
use crate::support::words::{count, quote};
use crate::trace::Builder;
use crate::trace::read::evidence::{Cells, Sample};
use crate::trace::read::layouts::Layout;
use crate::trace::read::recipe::operations::verb_of;
use crate::trace::read::recipe::roles::{ITEM, RARE_ITEM};
use rustc_hash::FxHashSet;

/// What a file's first rows say of its item, for checking that when all rows are known.
pub struct ItemCheck {
    name: String,
    holds: Holds,
    /// Whether its heading says plainly that it is the item.
    is_named: bool,
    /// What those rows show to be wrong already.
    fault: Option<String>,
    /// Another reading: the sentence that offers it, and its options.
    other: Option<(String, Changes)>,
}

type Changes = Vec<(&'static str, Value)>;

/// How many lines make one row, if every second or third holds only a flag that no other line does.
fn lines_per_row(items: &Cells) -> Option<usize> {
    let lines = |period, phase| items.all.iter().skip(phase).step_by(period).collect::<FxHashSet<_>>();
    let is_flag = |period, phase| {
        let (own, mut others) =
            (lines(period, phase), (1..period).map(|step| lines(period, (phase + step) % period)));
        own.len() <= 3 && others.all(|other| other.len() > 2 && other.is_disjoint(&own))
    };
    (2..=3).find(|&period| items.all.len() >= 6 * period && (0..period).any(|phase| is_flag(period, phase)))
}

/// For lines with blanks: one of them if they look like fields and not like names, and the options that split them.
fn fields_in<'a>(items: &Cells<'a>) -> Option<(Option<&'a str>, Changes)> {
    let lines: Vec<&str> = items.all.iter().copied().filter(|line| line.contains(' ')).collect();
    let word =
        |place| Cells::new("", lines.iter().filter_map(|line| line.split_whitespace().nth(place)).collect());
    // As in a script of `get a` and `set a 5`, or of `1 a` and `2 a 5`.
    let has_verbs = word(0).mostly(|word| verb_of(word, "").is_some());
    let has_commands = has_verbs || (word(0).distinct() <= 6 && word(0).mostly(is_value));
    let has_fields = has_commands || (0..2).any(|place| word(place).mostly(is_value));
    let mut changes = vec![("format", "space".into())];
    if has_commands {
        changes.extend([("columns.item", at(&[1])), ("skipBadRows", true.into())]);
        changes.extend(["header", "columns.time", "columns.server"].map(|option| (option, false.into())));
        changes.extend(has_verbs.then(|| ("columns.operation", at(&[0]))));
    }
    Some(((has_fields && lines.len() * 4 > items.all.len()).then_some(*lines.first()?), changes))
}

impl ItemCheck {
    pub fn new(sample: &Sample, layout: Layout, roles: &Roles) -> Self {
        let (table, item) = (sample.table, roles[ITEM][roles[ITEM].len() - 1]);
        let (items, is_whole_line) =
            (&sample[item], table.format == Format::Lines && table.columns.len() == 1);
        let holds = if roles[ITEM].len() == 1 { items.holds } else { Holds::Other };
        let rival = (sample
            .unused(roles, |cells| cells.recurs() && cells.holds.is_web_item() && !cells.is_unnamed())
            .into_iter())
        .chain(table.best_named(&RARE_ITEM, &roles.taken()))
        .chain(sample.unused(roles, |cells| cells.recurs() && !holds.is_web_item()))
        .next();
        let as_rival = |rival| {
            (
                format!("The item could be {}.", sample.call(rival)),
                vec![("columns.item", as_item(sample, layout, &[rival]))],
            )
        };
        let (mut fault, mut other) = (None, rival.map(as_rival));
        let goes_on = |line: &str| line.split_once(" HTTP/").is_some_and(|(_, rest)| rest.len() > 4);
        if holds == Holds::RequestLine && items.mostly(goes_on) {
            fault = Some(format!("more fields follow the request, as in {}", quote(items.all[0])));
        } else if let Some(lines) = lines_per_row(items).filter(|_| is_whole_line) {
            fault = Some(format!("one line in {lines} looks like a flag"));
            other = Some((
                format!("Each {lines} lines could be one row."),
                vec![("linesPerRow", Value::Number(lines as f64))],
            ));
        } else if let Some((line, changes)) = is_whole_line.then(|| fields_in(items)).flatten() {
            let line = line.filter(|_| table.options.format.is_none());
            fault = line.map(|line| format!("some lines have several fields, such as {}", quote(line)));
            other = Some(("The lines could be split at their blanks.".into(), changes));
        }
        let is_named = holds.is_web_item() || (items.is_called(ITEM.names) && !items.is_called("id data"));
        Self {
            name: if is_whole_line { "each whole line".into() } else { sample.call(item) },
            holds,
            is_named,
            fault,
            other,
        }
    }

    /// A few rows may repeat nothing by chance, and a lesson may have one item on many servers.
    pub fn doubt(self, builder: &Builder) -> Option<Doubt> {
        let (rows, names, is_web) = (builder.items.len(), &builder.item_names, self.holds.is_web_item());
        let parts = || names.iter().take(10_000).filter_map(|name| name.split_once('?'));
        if is_web && parts().next().is_some() && parts().all(|(_, query)| query.is_empty()) {
            let cause = "Every query is cut off after its \"?\", so different items look the same, and hit too often.";
            return Some(Doubt::new(format!("{cause} In Squid, set strip_query_terms off.")));
        }
        let (first, mut paths) = (Cells::new("", names.iter().take(200).collect()), FxHashSet::default());
        let is_weak = !self.is_named && self.other.is_some() && rows >= 4;
        let is_code =
            matches!(self.holds, Holds::Status | Holds::Method | Holds::CacheStatus) && !self.is_named;
        let is_alone = builder.server_names.len() == 1 || self.other.is_some() || is_code;
        let fault = match names.len() {
            _ if first.mostly(|name| {
                if is_web { name.contains(" \"") } else { name.split_whitespace().count() >= 4 }
            }) =>
            {
                format!("it holds whole sentences, such as {}", quote(first.all[0]))
            }
            _ if let Some(fault) = self.fault => fault,
            1 if is_weak || (rows >= 8 && is_alone) => {
                format!("it is {} in all {}", quote(first.all[0]), count(rows, "row"))
            }
            all if all == rows && rows >= 8 && parts().any(|(path, _)| !paths.insert(path)) => {
                let doubt = Doubt::new("No URL comes twice, but their paths do.");
                return Some(doubt.or(
                    "A cache that ignores the query would have hits.",
                    "ignoreQuery",
                    true,
                ));
            }
            all if all == rows && (is_weak || rows >= if is_web { 50 } else { 20 }) => {
                format!("it never repeats in {}, so no cache could have a hit", count(rows, "row"))
            }
            _ => return None,
        };
        let doubt = Doubt::new(format!("Took {} as the item, though {fault}.", self.name));
        let Some((offer, changes)) = self.other else { return Some(doubt) };
        let doubt = doubt.or(offer, changes[0].0, changes[0].1.clone());
        Some(changes.into_iter().skip(1).fold(doubt, |doubt, (option, value)| doubt.and(option, value)))
    }
}
