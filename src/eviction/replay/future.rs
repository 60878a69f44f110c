//! What only an offline algorithm knows.

use super::feed::Feed;

pub const NEVER: u32 = u32::MAX;

/// For each place, the next place with the same item. An item that is deleted before then is never needed again.
pub fn next_uses(feed: &Feed) -> Vec<u32> {
    let mut upcoming = vec![NEVER; feed.distinct];
    let mut next = vec![NEVER; feed.len()];
    let mut deletions = feed.deletions.iter().rev().peekable();
    for (place, item) in feed.items.iter().enumerate().rev() {
        while let Some(deletion) = deletions.next_if(|deletion| deletion.row as usize > place) {
            upcoming[deletion.item.index()] = NEVER;
        }
        next[place] = std::mem::replace(&mut upcoming[item.index()], place as u32);
    }
    next
}
