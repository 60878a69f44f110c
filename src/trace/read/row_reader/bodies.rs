//! The rows whose bytes are not their item's size. A cache needs the size, and a bill needs the bytes that were sent.

use super::sieve::Verdict;
use crate::input::UNKNOWN_SIZE;
use crate::trace::Builder;
use std::ops::Range;

/// Some logs count the headers of an answer without a body. More bytes than this are the item's size, and were not sent.
const MOST_HEADER_BYTES: f64 = 16_384.0;

#[derive(Default)]
pub struct Bodies(Vec<(u32, Verdict)>);

impl Bodies {
    #[inline(always)]
    pub fn note(&mut self, rows: Range<usize>, verdict: Verdict) {
        if verdict.is_unsized || verdict.is_bodiless {
            self.0.extend(rows.map(|row| (row as u32, verdict)));
        }
    }

    /// For a builder that has the sizes as the file gives them. Only a web log says what was sent.
    pub fn settle(self, builder: &mut Builder, is_web: bool) {
        builder.sent = builder.sent.take().or(is_web.then(Vec::new));
        builder.fill_sent();
        let Some(sizes) = &mut builder.sizes else { return };
        for (row, Verdict { is_unsized, is_bodiless, .. }) in self.0 {
            let size = &mut sizes[row as usize];
            if let Some(sent) = &mut builder.sent
                && is_bodiless
                && (!is_unsized || *size > MOST_HEADER_BYTES)
            {
                sent[row as usize] = 0.0;
            }
            if is_unsized {
                *size = UNKNOWN_SIZE;
            }
        }
    }
}
