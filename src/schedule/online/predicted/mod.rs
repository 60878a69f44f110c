//! An online rule that takes advice, and is safe when the advice is wrong.
//!
//! After each request, a predictor says whether the item will be requested on this server again within Δt = λ/μ. If so the copy is
//! kept for Δt. If not, it is still kept for `caution` × Δt, in case the predictor is wrong. The last copy is treated as by `ttl`.
//!
//! Zuo, Tang and Lee (arXiv 2404.16489) prove the two [`Bounds`] for this problem. We have read only their abstract, so the rule is
//! our own, and we have no proof that it keeps to them.

mod simulated;

use super::frame::{self, NeverPack, Timer};
use super::learned;
use crate::plot::Colour;
use crate::schedule::model::{Algorithm, Family, Parameters, Point, Predictor, Problem, not_in_light};
use crate::settings::About;
use crate::support::words::percent;
use crate::trace::ItemId;
use simulated::Simulated;

pub const PREDICTED: Algorithm = Algorithm {
    about: About {
        name: "predicted",
        label: "Predicted expiry",
        help: "Keeps a copy for the break-even time if a request is predicted, and for less if not. The simulated predictor looks at the future.",
    },
    colour: Colour::Purple,
    reads: &["caution", "accuracy", "seed"],
    family: Family::Online,
    takes_unequal_rates: false,
    claimed_ratio: |parameters| Some(bound(parameters)),
    run: not_in_light(|problem, ledger| frame::run(problem, NeverPack, &mut Predicted::new(problem), ledger)),
};

/// The most that it should pay, as multiples of `optimal`.
pub struct Bounds {
    /// When every prediction is right. Papers call this the consistency.
    pub if_right: f64,
    /// However wrong they are. Papers call this the robustness.
    pub at_worst: f64,
}

impl Bounds {
    pub fn at(caution: f64) -> Self {
        Self { if_right: (5.0 + caution) / 3.0, at_worst: 1.0 + 1.0 / caution }
    }
}

/// The one of the two that applies.
fn bound(parameters: &Parameters) -> f64 {
    let Bounds { if_right, at_worst } = Bounds::at(parameters.caution);
    if parameters.predictor == Predictor::Simulated && parameters.accuracy == 1.0 {
        if_right
    } else {
        at_worst
    }
}

enum Source {
    Simulated(Box<Simulated>),
    Learned(Box<dyn Timer>),
}

struct Predicted {
    source: Source,
    lifetime: f64,
    caution: f64,
    /// The latest prediction.
    expects_request: bool,
}

impl Predicted {
    fn new(problem: &Problem) -> Self {
        let source = match problem.parameters.predictor {
            Predictor::Simulated => Source::Simulated(Box::new(Simulated::new(problem))),
            Predictor::Learned => Source::Learned(learned::adviser(problem)),
        };
        Self {
            source,
            lifetime: problem.lifetime(),
            caution: problem.parameters.caution,
            expects_request: true,
        }
    }

    /// `ask` gets the expiry that the learner would choose. That counts as a yes if it is nearer to Δt than to `caution` × Δt.
    fn decide(&mut self, item: ItemId, ask: impl FnOnce(&mut dyn Timer) -> f64) -> f64 {
        self.expects_request = match &mut self.source {
            Source::Simulated(simulated) => simulated.predict(item),
            Source::Learned(learner) => ask(learner.as_mut()) >= (1.0 + self.caution) / 2.0 * self.lifetime,
        };
        if self.expects_request { self.lifetime } else { self.caution * self.lifetime }
    }
}

impl Timer for Predicted {
    fn keep_first(&mut self, item: ItemId, first: Point) -> f64 {
        self.decide(item, |learner| learner.keep_first(item, first))
    }

    fn keep(&mut self, item: ItemId, point: Point, is_last: bool, worth: f64) -> f64 {
        self.decide(item, |learner| learner.keep(item, point, is_last, worth))
    }

    fn was_misled(&self) -> bool {
        matches!(&self.source, Source::Simulated(simulated) if !simulated.was_right)
    }

    fn reason(&self) -> String {
        let (expected, share) = if self.expects_request {
            ("another request", "the whole".into())
        } else {
            ("no request", format!("only {} of the", percent(self.caution)))
        };
        let verdict = if self.was_misled() { " This prediction is wrong." } else { "" };
        format!(
            "The predictor expects {expected} here soon, so the copy gets {share} break-even time.{verdict}"
        )
    }
}
