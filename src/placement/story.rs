//! Putting an algorithm's decisions into words, for stepping through a run.

use super::Problem;
use crate::support::words::shorten;
use std::cell::RefCell;

/// A block leaves a server, goes to one, or both.
pub type Shift = (usize, Option<usize>, Option<usize>);

/// What a model notes down while an algorithm works on it.
#[derive(Debug, Clone)]
pub struct Story {
    pub blocks: Vec<String>,
    pub servers: Vec<String>,
    pub decisions: RefCell<Vec<(String, Vec<Shift>)>>,
}

impl Story {
    pub fn new(problem: &Problem) -> Self {
        Self {
            blocks: problem.blocks.iter().map(|block| shorten(&block.id, 30)).collect(),
            servers: problem.servers.iter().map(|server| shorten(&server.id, 30)).collect(),
            decisions: RefCell::default(),
        }
    }
}
