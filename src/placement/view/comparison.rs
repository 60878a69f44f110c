//! Several algorithms on one problem of the paper's model.

use super::{convergence, steps};
use crate::Result;
use crate::algorithms::Declared;
use crate::placement::assignment::{Goal, Search};
use crate::placement::cposcu::{self, CPOSCU};
use crate::placement::tabu::{self, TABU};
use crate::placement::{Algorithm, Model, Options, Placement, Problem, exact};
use crate::plot::drawings::bars::Bars;
use crate::plot::{Panel, Report};
use crate::settings::Choice;
use crate::support::words::count;
use crate::support::words::{brief, compared, number, percent, shorten, spoken};

const MOST_BARS: usize = 10;
pub(super) const TERMS: [&str; 3] = ["value", "acquisition cost", "placement cost"];

pub struct Comparison {
    pub(super) problem: Problem,
    pub(super) model: Model,
    pub(super) options: Options,
    /// Each algorithm's placement. That of the search is `None`, as it is still changing.
    pub(super) runs: Vec<(Algorithm, Option<Placement>)>,
    pub(super) search: Option<Search>,
    /// CPOSCU's utility at its start and after each swap that helped, and its number of attempts.
    swaps: Option<(Vec<(u32, f64)>, u32)>,
    pub(super) bound: (&'static str, f64),
}

impl Comparison {
    /// Runs all of `algorithms` but tabu search, which only begins.
    pub fn new(problem: Problem, options: &Options, algorithms: &[Algorithm]) -> Result<Self> {
        let model = Model::new(&problem, options)?;
        algorithms
            .iter()
            .try_for_each(|algorithm| algorithm.check_work(options, model.blocks(), model.servers(), 1))?;
        let optimum = exact::optimum(&model);
        let bound = optimum
            .as_ref()
            .map_or_else(|| ("upper bound", exact::bound(&model)), |best| ("optimum", model.utility(best)));
        let mut swaps = None;
        let mut run = |algorithm: Algorithm| match algorithm {
            _ if algorithm == TABU => None,
            // Without a flow to solve, `exact` is tabu search too.
            _ if algorithm == exact::EXACT => optimum.clone(),
            _ if algorithm == CPOSCU => {
                let start = cposcu::start(&model);
                let (history, attempts) = swaps.insert((vec![(0, model.utility(&start))], 0));
                Some(cposcu::improve(&model, start, options, |placement| {
                    *attempts += 1;
                    let utility = model.utility(placement);
                    history.extend(
                        history.last().is_some_and(|last| last.1 != utility).then_some((*attempts, utility)),
                    );
                }))
            }
            _ => Some((algorithm.place)(&model, options)),
        };
        let runs: Vec<_> = algorithms.iter().map(|&algorithm| (algorithm, run(algorithm))).collect();
        let mut search = runs.iter().any(|run| run.1.is_none()).then(|| tabu::begin(&model, options));
        search.iter_mut().for_each(|search| search.tighten(bound.1));
        Ok(Self { problem, model, options: options.clone(), runs, search, swaps, bound })
    }

    pub fn search(&mut self) -> Option<&mut Search> {
        self.search.as_mut()
    }

    pub fn report(&self) -> Report {
        let searched =
            self.search.as_ref().map(|search| tabu::best_placement(&self.model, search)).unwrap_or_default();
        let runs: Vec<(&str, &Placement)> = self
            .runs
            .iter()
            .map(|(algorithm, run)| (algorithm.about().label, run.as_ref().unwrap_or(&searched)))
            .collect();
        let Some(&(label, placement)) = runs.first() else { return Report::default() };
        let utility = self.model.utility(placement);
        let mut notes = vec![];
        if self.bound.0 != "optimum" && !exact::meets(utility, self.bound.1) {
            notes.push("The sizes are unequal, so the optimum is not known. It lies between the best result and the bound.".into());
        }

        let bar =
            |&(label, placement): &(&str, &Placement)| (label.into(), vec![self.model.utility(placement)]);
        let references = vec![(self.bound.0.into(), self.bound.1)];
        let bars = Bars {
            subject: "algorithm".into(),
            measure: "utility".into(),
            parts: vec!["utility".into()],
            bars: runs.iter().map(bar).collect(),
            references,
            inks: self.runs.iter().map(|(algorithm, _)| algorithm.ink()).collect(),
        };
        let weight = format!(
            "The score, which the paper calls utility, is {} times the value to readers, less the costs.",
            brief(self.model.value_weight)
        );
        let mut panels = vec![self.servers(label, placement, None), self.terms(placement)];
        if self.search.is_some() || self.swaps.is_some() {
            let swaps =
                self.swaps.iter().map(|(history, attempts)| steps("CPOSCU", 0, history, *attempts)).collect();
            panels.push(convergence(self.search.as_ref(), swaps, ("score", Goal::Most), self.bound));
        }
        panels.push(Panel::new("utilities", "The score of each placement", weight, bars));
        let results = self
            .runs
            .iter()
            .zip(&runs)
            .map(|((algorithm, _), (_, placement))| {
                (algorithm.about().name.into(), self.model.utility(placement))
            })
            .collect();
        let headline = match self.problem.left_out.len() {
            0 => self.headline(label, utility),
            others => format!(
                "On the {} most requested of {}, {}",
                number(self.model.blocks() as f64),
                count(self.model.blocks() + others, "item"),
                self.headline(label, utility)
            ),
        };
        Report { results, headline, notes, panels }
    }

    /// A utility has no unit of its own, so it is counted in points, and as a share of the best.
    fn headline(&self, label: &str, utility: f64) -> String {
        let (points, (name, best)) = (spoken(utility), self.bound);
        if exact::meets(utility, best) {
            format!("{label} scores {points} points, the best possible.")
        } else if utility < 0.0 {
            format!(
                "{label} scores {points} points, since its copies cost more than they are worth. No placement scores more than {}.",
                spoken(best)
            )
        } else if name == "optimum" {
            format!(
                "{label} scores {points} points, {} the best possible placement's {}.",
                compared(utility, best),
                spoken(best)
            )
        } else {
            format!(
                "{label} scores {points} points. No placement scores more than {}, so it is within {} of the best.",
                spoken(best),
                percent(1.0 - utility / best)
            )
        }
    }

    fn terms(&self, placement: &Placement) -> Panel {
        let mut copies: Vec<(usize, usize)> = placement
            .iter()
            .enumerate()
            .flat_map(|(server, blocks)| blocks.iter().map(move |&block| (block, server)))
            .collect();
        copies.sort_by(|a, b| self.model.terms(b.0, b.1).net().total_cmp(&self.model.terms(a.0, a.1).net()));
        let bar = |&(block, server): &(usize, usize)| {
            let piece = self.piece(block, server);
            (format!("{} on {}", piece.label, shorten(&self.problem.servers[server].id, 30)), piece.terms)
        };
        let replacement: f64 = self
            .model
            .rooms
            .iter()
            .zip(placement)
            .map(|(room, blocks)| room.eviction_cost(self.model.load(blocks)))
            .sum();
        let mut caption = format!("Replacing older blocks costs another {}.", spoken(replacement));
        if copies.len() > MOST_BARS {
            caption += &format!(" Shown: the best {MOST_BARS} of {}.", number(copies.len() as f64));
        }
        let bars = copies.iter().take(MOST_BARS).map(bar).collect();
        let bars = Bars {
            subject: "copy".into(),
            measure: "utility".into(),
            parts: TERMS.map(String::from).into(),
            bars,
            ..Bars::default()
        };
        Panel::new("terms", "What each copy is worth, and what it costs", caption, bars)
    }
}
