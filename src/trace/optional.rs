//! The columns that a trace may lack. Sorting, reshaping and snapshots carry them all in the same way, so a new one
//! needs only a field of the [`Builder`] and its place here.

use super::Builder;

/// Each has one number for every row.
pub(super) type OptionalColumns = [Option<Vec<f64>>; COUNT];

pub(super) const SIZES: usize = 0;
pub(super) const TTLS: usize = 1;
pub(super) const SENT: usize = 2;
pub(super) const COUNT: usize = 3;

impl Builder {
    /// The bytes sent, as far as there are sizes. Where nothing else is known, they are the size.
    pub(super) fn fill_sent(&mut self) {
        if let Some((sent, sizes)) = self.sent.as_mut().zip(self.sizes.as_ref()) {
            sent.extend(sizes.get(sent.len()..).unwrap_or_default());
        }
    }

    /// A column that ends early, because a later file lacks it, is first filled up with 0.
    pub(super) fn take_optional(&mut self) -> OptionalColumns {
        self.fill_sent();
        let mut columns = [self.sizes.take(), self.ttls.take(), self.sent.take()];
        columns.iter_mut().flatten().for_each(|column| column.resize(self.items.len(), 0.0));
        columns
    }

    pub(super) fn put_optional(&mut self, columns: OptionalColumns) {
        [self.sizes, self.ttls, self.sent] = columns;
    }
}
