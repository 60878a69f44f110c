//! The crate as its users see it.

mod program;
mod released_paths;
