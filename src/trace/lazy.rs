//! A column that is built only when a job first looks at it.

use std::cell::LazyCell;
use std::rc::Rc;

type Build<T> = Box<dyn FnOnce() -> Rc<Vec<T>>>;

/// Its clones share the one column.
#[derive(Debug, Clone)]
pub(super) struct Lazy<T>(Rc<LazyCell<Rc<Vec<T>>, Build<T>>>);

impl<T: 'static> Lazy<T> {
    /// What `build` holds is freed when it has run.
    pub(super) fn new(build: impl FnOnce() -> Vec<T> + 'static) -> Self {
        Self(Rc::new(LazyCell::new(Box::new(|| build().into()))))
    }

    pub(super) fn ready(column: impl Into<Rc<Vec<T>>>) -> Self {
        let column = column.into();
        Self(Rc::new(LazyCell::new(Box::new(|| column))))
    }

    pub(super) fn get(&self) -> &Rc<Vec<T>> {
        &self.0
    }
}
