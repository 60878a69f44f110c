//! What predictions are worth: the bill of `predicted` as more and more of them are wrong.

use super::Comparison;
use crate::Result;
use crate::algorithms::Declared;
use crate::plot::chart::{Axis, Chart, Look, Point, Series};
use crate::plot::{Colour, Panel};
use crate::schedule::model::Predictor;
use crate::schedule::online::predicted::{Bounds, PREDICTED};
use crate::support::IS_LIGHT;
use crate::support::words::{percent, plain};

const STEPS: u32 = 10;
/// On a short trace, one predictor's luck would hide the trend. So each point is a mean over about so many predictions.
const PREDICTIONS: usize = 4000;
const MOST_SEEDS: usize = 20;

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
        let best = self.name_of_best(self.unpacked).to_ascii_lowercase();
        let chart = Chart {
            x: Axis::new("wrong predictions, %").with_zero(),
            // With little caution the upper limit is far up, and would flatten the rest.
            y: Axis {
                log: at_worst > 4.0,
                covers: vec![1.0],
                ..Axis::new(&format!("bill, divided by the {best}"))
            },
            series: vec![
                Series { name: "with predictions".into(), look: Look::Line, ink: PREDICTED.ink(), points },
                Series {
                    name: "without them".into(),
                    look: Look::Line,
                    ink: Colour::Grey as usize,
                    points: flat,
                },
            ],
            levels,
            ..Chart::default()
        };
        let mean =
            if seeds > 1 { format!(" Each point is the mean of {seeds} seeds.") } else { String::new() };
        let caption = format!(
            "Accuracy falls from 1 on the left to 0 on the right. The lower limit applies only at the far left. These predictions are simulated by looking at the future.{mean}"
        );
        Ok(Some(Panel::new("predictions", "What wrong predictions cost", caption, chart)))
    }
}
