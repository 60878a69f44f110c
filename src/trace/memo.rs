//! Remembering what has been worked out from a trace.

use std::any::{Any, TypeId};
use std::cell::RefCell;
use std::rc::Rc;

/// The latest value of each type, with the key that it was made for. So a slider or a sweep does not redo
/// the work that its setting has no part in.
#[derive(Debug, Clone, Default)]
pub struct Memo(RefCell<Vec<Entry>>);

type Entry = (TypeId, u64, Rc<dyn Any>);

impl Memo {
    pub fn get<T: 'static>(&self, key: u64, make: impl FnOnce() -> crate::Result<T>) -> crate::Result<Rc<T>> {
        let kind = TypeId::of::<T>();
        let known = self
            .0
            .borrow()
            .iter()
            .find(|entry| (entry.0, entry.1) == (kind, key))
            .map(|entry| entry.2.clone());
        if let Some(Ok(value)) = known.map(Rc::downcast) {
            return Ok(value);
        }
        let value = Rc::new(make()?);
        let mut entries = self.0.borrow_mut();
        entries.retain(|entry| entry.0 != kind);
        entries.push((kind, key, value.clone()));
        Ok(value)
    }
}
