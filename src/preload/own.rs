//! The user's own algorithm. It scores each item, and the cache is filled from the top.

use super::{Algorithm, Selection};
use crate::algorithms::own::{ABOUT, COLOUR, Program};
use crate::settings::Value;
use crate::support::words::quote;
use serde_json::json;

pub const OWN: Algorithm = Algorithm {
    about: ABOUT,
    colour: COLOUR,
    reads: &[],
    choose: |items, options| {
        // JSON has no infinity.
        let parameters =
            json!({ "capacity": options.capacity.0, "threshold": options.threshold().min(f64::MAX) });
        let (mut program, mut reasons) = (Program::start("score", &parameters, 1), Vec::new());
        let selection = Selection::by_rank(items, options, |item| {
            let arguments = || {
                let mut shown = json!(item);
                shown["saving"] = options.saving(item).into();
                json!([shown])
            };
            let score =
                |answer: &Value| match *answer {
                    Value::Null => Ok(None),
                    Value::Number(score) if !score.is_nan() => Ok(Some(score + 0.0)),
                    _ => Err("which is no score: it must be a number, or undefined to leave the item behind"
                        .into()),
                };
            let score = program.ask("score", arguments, score, || {
                (reasons.len() + 1, format!("At item {}", quote(&item.id)))
            });
            reasons.push(std::mem::take(&mut program.reason));
            score.flatten()
        });
        Selection { reasons, ..selection }
    },
};
