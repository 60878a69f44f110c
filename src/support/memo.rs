//! Remembering what has been worked out from some data.

use std::any::{Any, TypeId};
use std::cell::RefCell;
use std::rc::Rc;

/// The latest value of each type, with the key that it was made for. So a slider or a sweep does not redo
/// the work that its setting has no part in.
#[derive(Debug, Clone, Default)]
pub struct Memo(RefCell<Vec<Entry>>);

#[derive(Debug, Clone)]
struct Entry {
    kind: TypeId,
    key: u64,
    value: Rc<dyn Any>,
}

impl Memo {
    pub fn get<T: 'static>(&self, key: u64, make: impl FnOnce() -> crate::Result<T>) -> crate::Result<Rc<T>> {
        let kind = TypeId::of::<T>();
        let known = self
            .0
            .borrow()
            .iter()
            .find(|entry| (entry.kind, entry.key) == (kind, key))
            .map(|entry| entry.value.clone());
        if let Some(Ok(value)) = known.map(Rc::downcast) {
            return Ok(value);
        }
        // The old value goes first, so that two are never held at once.
        self.0.borrow_mut().retain(|entry| entry.kind != kind);
        let value = Rc::new(make()?);
        self.0.borrow_mut().push(Entry { kind, key, value: value.clone() });
        Ok(value)
    }
}
