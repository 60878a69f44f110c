//! What only an offline algorithm knows.

use crate::trace::Trace;

pub const NEVER: u32 = u32::MAX;

/// For each row, the next row with the same item. An item that is deleted before then is never needed again.
pub fn next_uses(trace: &Trace) -> Vec<u32> {
    let mut upcoming = vec![NEVER; trace.item_names().len()];
    let mut next = vec![NEVER; trace.len()];
    let mut deletions = trace.deletions().iter().rev().peekable();
    for (row, item) in trace.items().iter().enumerate().rev() {
        while let Some(deletion) = deletions.next_if(|deletion| deletion.row as usize > row) {
            upcoming[deletion.item.index()] = NEVER;
        }
        next[row] = std::mem::replace(&mut upcoming[item.index()], row as u32);
    }
    next
}
