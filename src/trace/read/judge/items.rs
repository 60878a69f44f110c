//! Whether the items look like things that a cache is asked for.

use super::fields::as_item;
use crate::input::cell::web::is_address;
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
    /// The offer of another reading.
    other: Option<Doubt>,
}

/// How many lines make one row, if every second or third holds only a flag.
fn lines_per_row(items: &Cells) -> Option<usize> {
    let fits = |period: usize, phase: usize| {
        let (flags, others): (Vec<_>, Vec<_>) =
            items.all.iter().enumerate().partition(|(line, _)| line % period == phase);
        let are_verbs =
            |lines: &[(usize, &&str)]| lines.iter().filter(|line| verb_of(line.1, "").is_some()).count();
        let are_codes = flags.iter().all(|line| matches!(*line.1, "0" | "1" | "2"))
            && flags.iter().any(|line| line.1 != flags[0].1);
        (are_verbs(&flags) == flags.len() && are_verbs(&others) == 0)
            || (are_codes && others.iter().all(|line| line.1.len() > 2))
    };
    (2..=3).find(|&period| items.all.len() >= 4 * period && (0..period).any(|phase| fits(period, phase)))
}

/// For a file that was read as one id a line: what speaks against that, and another reading.
fn of_whole_lines(items: &Cells, is_told: bool) -> (Option<String>, Option<Doubt>) {
    if let Some(lines) = lines_per_row(items) {
        let offer = Doubt::offer(
            format!("Each {lines} lines could be one row."),
            "linesPerRow",
            Value::Number(lines as f64),
        );
        return (Some(format!("one line in {lines} looks like a flag")), Some(offer));
    }
    let lines: Vec<&str> = items.all.iter().copied().filter(|line| line.contains(' ')).collect();
    let words = |place| lines.iter().filter_map(|line| line.split_whitespace().nth(place)).collect();
    let [first, second] = [0, 1].map(|place| Cells::new("", words(place)));
    // As in a script of `get a` and `set a 5`, or of `1 a` and `2 a 5`.
    let has_verbs = first.mostly(|word| verb_of(word, "").is_some());
    let has_fields = has_verbs || first.mostly(is_value) || second.mostly(is_value);
    let mut offer = Doubt::offer("The lines could be split at their blanks.", "format", "space");
    if has_verbs || (first.distinct() <= 6 && first.mostly(is_value)) {
        offer = offer.and("header", false).and("skipBadRows", true).and("columns.time", false);
        offer = offer.and("columns.server", false).and("columns.item", at(&[1]));
        offer = offer.and("columns.operation", at(if has_verbs { &[0] } else { &[] }));
    }
    let is_likely = has_fields && !is_told && lines.len() * 4 > items.all.len();
    let fault = is_likely.then(|| format!("some lines have several fields, such as {}", quote(lines[0])));
    (fault, (!lines.is_empty()).then_some(offer))
}

impl ItemCheck {
    pub fn new(sample: &Sample, layout: Layout, roles: &Roles) -> Self {
        let (table, item) = (sample.table, roles[ITEM][roles[ITEM].len() - 1]);
        let items = &sample[item];
        let holds = if roles[ITEM].len() == 1 { items.holds } else { Holds::Other };
        let is_named = holds.is_web_item() || (items.is_called(ITEM.names) && !items.is_called("id data"));
        if table.format == Format::Lines && table.columns.len() == 1 {
            let (fault, other) = of_whole_lines(items, table.options.format.is_some());
            return Self { name: "each whole line".into(), holds, is_named, fault, other };
        }
        let urls =
            sample.unused(roles, |cells| cells.recurs() && cells.holds.is_web_item() && !cells.is_unnamed());
        let others = sample.unused(roles, |cells| cells.recurs() && !holds.is_web_item());
        let other =
            [urls, table.best_named(&RARE_ITEM, &roles.taken()), others].concat().first().map(|&rival| {
                let offer = format!("The item could be {}.", sample.call(rival));
                Doubt::offer(offer, "columns.item", as_item(sample, layout, &[rival]))
            });
        let has_values =
            |line: &str| line.split(' ').filter(|word| is_value(word) || is_address(word)).count() > 1;
        let passes_protocol = |line: &str| line.split_once(" HTTP/").is_some_and(|end| end.1.len() > 4);
        let goes_on = |line: &str| line.contains(" \"") || has_values(line) || passes_protocol(line);
        let fault =
            (holds.is_web_item() && items.mostly(goes_on)).then(|| "more fields follow the URL".into());
        Self { name: sample.call(item), holds, is_named, fault, other }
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
            _ if !is_web && first.mostly(|name| name.split_whitespace().count() >= 4) => {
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
        Some(
            self.other
                .unwrap_or(Doubt::new(""))
                .because(format!("Took {} as the item, though {fault}.", self.name)),
        )
    }
}
