//! Settling the sizes of a trace that has been read.

use super::sieve::Verdict;
use crate::input::cell::units::{UNKNOWN_SIZE, median_size};
use crate::support::words::{count, number};
use crate::trace::columns::largest_sizes;
use crate::trace::{Builder, Trace};

/// Some logs count the headers of an answer without a body. More bytes than this are the item's size, and were not sent.
const MOST_HEADER_BYTES: f64 = 16_384.0;

/// A cache needs an item's size, and a bill needs the bytes that were sent, which only a web log says. `bodies` has the rows
/// in which they differ.
pub fn part_from_sent(builder: &mut Builder, bodies: Vec<(u32, Verdict)>, is_web: bool) {
    builder.sent = builder.sent.take().or(is_web.then(Vec::new));
    builder.fill_sent();
    let Some(sizes) = &mut builder.sizes else { return };
    for (row, Verdict { is_unsized, is_bodiless, .. }) in bodies {
        let size = &mut sizes[row as usize];
        let is_unsent = is_bodiless && (!is_unsized || *size > MOST_HEADER_BYTES);
        builder.sent.iter_mut().filter(|_| is_unsent).for_each(|sent| sent[row as usize] = 0.0);
        if is_unsized {
            *size = UNKNOWN_SIZE;
        }
    }
}

/// A row of unknown size takes its item's largest size, or else the median item's. Returns a warning if there are any.
pub fn fill_unknown(builder: &mut Builder) -> Option<String> {
    let sizes = builder.sizes.as_mut().filter(|sizes| sizes.contains(&UNKNOWN_SIZE))?;
    let largest_of = |kinds| largest_sizes(&builder.items, sizes, kinds, builder.item_names.len());
    let mut largest = largest_of(&builder.kinds);
    // A pass tells its item's size only if nothing else does.
    if !builder.kinds.is_empty() {
        for (own, any) in largest.iter_mut().zip(largest_of(&[])).filter(|(own, _)| **own == UNKNOWN_SIZE) {
            *own = any;
        }
    }
    let Some(median) = median_size(largest.iter().copied()) else {
        (builder.sizes, builder.sent) = (None, None);
        return Some("No row gives a size, so the trace has none.".into());
    };
    let (mut unknown, mut guessed) = (0, 0);
    for (size, item) in sizes.iter_mut().zip(&builder.items).filter(|(size, _)| **size == UNKNOWN_SIZE) {
        let own = largest[item.index()];
        *size = if own == UNKNOWN_SIZE { median } else { own };
        unknown += 1;
        guessed += usize::from(own == UNKNOWN_SIZE);
    }
    let [others, middle] = [guessed as f64, median].map(number);
    let rest = format!(", or for the {others} whose item has none the median item's, {middle}");
    let (rows, rest) = (count(unknown, "row"), if guessed > 0 { &rest } else { "" });
    Some(format!("The size is unknown in {rows}. Each takes its item's largest size{rest}."))
}

/// A warning about the items whose rows disagree.
pub fn changes(trace: &Trace) -> Option<String> {
    let (mut first_sizes, mut changes) = (Vec::new(), vec![false; trace.item_names.len()]);
    for (item, &size) in trace.items().iter().zip(trace.sizes()?) {
        // Items are numbered by first appearance.
        match first_sizes.get(item.index()) {
            None => first_sizes.push(size),
            Some(&first) if first != size => changes[item.index()] = true,
            Some(_) => {}
        }
    }
    warn_of(&changes)
}

/// `changes` says of each item whether its rows disagree.
pub fn warn_of(changes: &[bool]) -> Option<String> {
    let changing = changes.iter().filter(|&&changes| changes).count();
    let rule = "In the eviction lab, an item keeps the size that it was loaded or set with. In the schedule and placement \
                labs, a copy takes the room of its largest.";
    (changing > 0).then(|| format!("The size changes for {}. {rule}", count(changing, "item")))
}
