//! What predictions are worth: the bill of `predicted` as more and more of them are wrong.

use super::Comparison;
use crate::Result;
use crate::algorithms::Declared;
use crate::plot::drawings::chart::{Axis, Chart, Look, Point, Series};
use crate::plot::{Colour, Panel};
use crate::schedule::model::Predictor;
use crate::schedule::online::predicted::{Bounds, PREDICTED};
use crate::support::IS_LIGHT;
use crate::support::words::{percent, plain};

const STEPS: u32 = 10;
/// On a short trace, one predictor's luck would hide the trend. So each point is a mean over about so many predictions.
const PREDICTIONS: usize = 4000;
const MOST_SEEDS: usize = 20;

/// What a reader should take from the curve: how wrong the predictions may be before the bill reaches `ignoring`.
fn verdict(curve: &[Point], ignoring: f64) -> String {
    match curve.iter().position(|point| point.y >= ignoring * (1.0 - 1e-9)) {
        Some(0) => "Here, even right predictions do not lower the bill.".into(),
        Some(place) => {
            let (before, after) = (&curve[place - 1], &curve[place]);
            let crossing = before.x + (after.x - before.x) * (ignoring - before.y) / (after.y - before.y);
            let share = plain(crossing.round().max(1.0));
            format!("Here, predictions lower the bill until about {share}% of them are wrong.")
        }
        None => "Here, even wrong predictions lower the bill, since they make some copies go sooner.".into(),
    }
}

impl Comparison {
    fn cost_with_predictions(&self) -> Option<f64> {
        self.runs
            .iter()
            .find(|run| run.algorithm == Some(PREDICTED))
            .map(|run| run.cost.total)
            .filter(|_| !IS_LIGHT)
    }

    /// Says where the predictions come from.
    pub(super) fn about_predictions(&self) -> Option<String> {
        self.cost_with_predictions().filter(|_| !self.trace.is_empty())?;
        Some(match self.options.predictor {
            Predictor::Simulated => format!(
                "The predictions are simulated: we look at the future, and give the right answer with a chance of {}. No real cache can do that. The learned predictor sees only the past.",
                percent(self.options.accuracy)
            ),
            Predictor::Learned => "The predictions are learnt from past requests alone.".into(),
        })
    }

    pub(super) fn prediction_panel(&self) -> Result<Option<Panel>> {
        let Some(cost) = self.cost_with_predictions().filter(|_| self.unpacked > 0.0) else {
            return Ok(None);
        };
        let mut problem = self.problem()?;
        let seeds = (PREDICTIONS / problem.requests.accesses()).clamp(1, MOST_SEEDS) as u32;
        problem.parameters.predictor = Predictor::Simulated;
        let mut points = Vec::new();
        for step in 0..=STEPS {
            let (accuracy, mut sum) = (f64::from(STEPS - step) / f64::from(STEPS), 0.0);
            for offset in 0..seeds {
                (problem.parameters.accuracy, problem.parameters.seed) =
                    (accuracy, self.options.seed.wrapping_add(offset));
                sum += PREDICTED.cost(&problem)?.total;
            }
            let point = Point::at(f64::from(100 * step / STEPS), sum / f64::from(seeds) / self.unpacked);
            points.push(Point { label: format!("accuracy {}", plain(accuracy)), ..point });
        }
        problem.parameters.caution = 1.0;
        let ignoring = PREDICTED.cost(&problem)?.total / self.unpacked;

        let Bounds { if_right, at_worst } = Bounds::at(self.options.caution);
        let mut levels =
            vec![("limit, however wrong".into(), at_worst), ("limit, if all are right".into(), if_right)];
        if self.options.predictor == Predictor::Learned {
            levels.push(("with the learned predictor".into(), cost / self.unpacked));
        }
        let flat = vec![Point::at(0.0, ignoring), Point::at(100.0, ignoring)];
        let verdict = if self.options.caution < 1.0 {
            verdict(&points, ignoring)
        } else {
            "At a caution of 1, predictions are ignored.".into()
        };
        let mut series = vec![
            Series { name: "with predictions".into(), look: Look::Line, ink: PREDICTED.ink(), points },
            Series {
                name: "without them".into(),
                look: Look::Line,
                ink: Colour::Grey as usize,
                points: flat,
            },
        ];
        if self.options.predictor == Predictor::Simulated {
            // The result's own bill comes from one seed, and so need not lie on the curve of means.
            let points = vec![Point::at(100.0 - 100.0 * self.options.accuracy, cost / self.unpacked)];
            series.insert(0, Series { name: "this run".into(), look: Look::Rings, ink: 0, points });
        }
        // With little caution the upper limit is far up, and would flatten the rest.
        let log = at_worst > 4.0;
        let best = self.name_of_best(self.unpacked).to_ascii_lowercase();
        let chart = Chart {
            x: Axis::new("wrong predictions, %").with_zero(),
            y: Axis { log, covers: vec![1.0], ..Axis::new(&format!("bill, divided by the {best}")) },
            series,
            levels,
            ..Chart::default()
        };
        let mean =
            if seeds > 1 { format!(", and the curve is the mean of {seeds} runs") } else { String::new() };
        let scale = if log { " The bill's scale is logarithmic." } else { "" };
        let caption = format!(
            "{verdict} They are simulated by looking at the future{mean}. The two limits are the most that we expect on any trace, but we have no proof. The lower one applies only at the far left, where the accuracy is 1.{scale}"
        );
        Ok(Some(Panel::new("predictions", "What wrong predictions cost", caption, chart)))
    }
}
