//! Finding the items that are requested together, and so may travel as a package.

pub mod fp_tree;
pub mod matching;
pub mod pair_counts;
pub mod similarity;
