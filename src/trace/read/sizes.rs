//! Settling the sizes of a trace that has been read.

use crate::input::{UNKNOWN_SIZE, median_size};
use crate::support::words::{count, number};
use crate::trace::columns::largest_sizes;
use crate::trace::{Builder, Trace};

/// A row of unknown size takes its item's largest size, or else the median item's. Returns a warning if there are any.
pub(super) fn fill_unknown(builder: &mut Builder) -> Option<String> {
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
    let rest = match guessed {
        0 => String::new(),
        _ => format!(
            ", or for the {} whose item has none the median item's, {}",
            number(guessed as f64),
            number(median)
        ),
    };
    Some(format!(
        "The size is unknown in {}. Each takes its item's largest size{rest}.",
        count(unknown, "row")
    ))
}

/// A warning about the items whose rows disagree.
pub(super) fn changes(trace: &Trace) -> Option<String> {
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
pub(super) fn warn_of(changes: &[bool]) -> Option<String> {
    let changing = changes.iter().filter(|&&changes| changes).count();
    (changing > 0).then(|| {
        format!(
            "The size changes for {}. In the eviction lab, an item keeps the size that it was loaded or set with. In the schedule and placement labs, a copy takes the room of its largest.",
            count(changing, "item")
        )
    })
}
