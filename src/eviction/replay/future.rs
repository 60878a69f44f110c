//! What only an offline algorithm knows.

use super::feed::Feed;

pub const NEVER: u32 = u32::MAX;

/// For each place that stores its item, the next place that could hit it. A copy that is deleted or replaced before then
/// is never needed again.
pub fn next_uses(feed: &Feed) -> Vec<u32> {
    let mut upcoming = vec![NEVER; feed.distinct];
    let mut next = vec![NEVER; feed.len()];
    let mut deletions = feed.deletions.iter().rev().peekable();
    for (place, item) in feed.items.iter().enumerate().rev() {
        while let Some(deletion) = deletions.next_if(|deletion| deletion.row as usize > place) {
            upcoming[deletion.item.index()] = NEVER;
        }
        let kind = feed.kind(place);
        if kind.stores() {
            let own = if kind.can_hit() { place as u32 } else { NEVER };
            next[place] = std::mem::replace(&mut upcoming[item.index()], own);
        }
    }
    next
}
