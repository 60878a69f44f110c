//! Every answer that a doubt offers is tried on the file's first lines.

use super::options::ReadOptions;
use super::steps::Steps;
use crate::input::{Doubt, Text};
use crate::settings::Settings;
use std::cell::LazyCell;

const MOST_DOUBTS: usize = 30;

/// The requests that the first lines give with some options, as bytes to compare. `None` if they give none.
fn rehearse(start: &Text, mut options: ReadOptions) -> Option<Vec<u8>> {
    // What a sample or a range of time keeps of a few lines says nothing of the whole file.
    if start.is_cut {
        (options.sample, options.reshape) = Default::default();
    }
    let (mut steps, mut bytes) = (Steps::new(&options), Vec::new());
    steps.read(start.rehearsal(&options.file), &options).ok()?;
    let trace = steps.finish(&options).ok().filter(|trace| !trace.is_empty())?;
    trace.write_snapshot(&mut |chunk| bytes.extend(chunk));
    Some(bytes)
}

/// Keeps each doubt once, unless its answer has been taken already. A doubt loses an answer that fails, or that changes
/// nothing although the first lines are all that was read.
pub fn try_out(doubts: &mut Vec<Doubt>, start: Option<Text>, is_one_file: bool, options: &ReadOptions) {
    let given = Doubt::new("").over(options).options;
    let taken = LazyCell::new(|| rehearse(start.as_ref()?, options.clone()));
    let works = |answer| {
        let Some((start, taken)) = start.as_ref().zip(taken.as_ref()) else { return true };
        let other = ReadOptions::from_value(&answer).ok().and_then(|answer| rehearse(start, answer));
        other.is_some_and(|other| other != *taken || start.is_cut || !is_one_file)
    };
    let mut seen = Vec::new();
    for doubt in std::mem::take(doubts) {
        let answer = doubt.clone().over(options).options;
        let is_settled = !doubt.changes().is_empty() && answer == given;
        if is_settled || seen.contains(&doubt.message) || seen.len() == MOST_DOUBTS {
            continue;
        }
        seen.push(doubt.message.clone());
        // These two choose the bytes from which the first lines come.
        let has_trial = doubt.changes().iter().any(|(option, _)| option != "part" && option != "encoding");
        doubts.push(if has_trial && !works(answer) { doubt.without_offer() } else { doubt }.over(options));
    }
}
