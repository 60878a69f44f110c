//! What each server holds, in the end and step by step.

use super::MOST_BINS;
use super::comparison::{Comparison, TERMS};
use super::moves::{self, Replayed};
use crate::algorithms::Declared;
use crate::placement::assignment::Goal;
use crate::placement::story::{Shift, Story};
use crate::placement::{Algorithm, Placement, tabu};
use crate::plot::drawings::bins::{Ban, Bin, Bins, Change, Piece};
use crate::plot::drawings::meters::Meter;
use crate::plot::{Panel, Step};
use crate::settings::Choice;
use crate::support::words::{count, number, shorten};

/// How many blocks have a copy on some server.
fn placed(placement: &Placement) -> usize {
    let mut placed = placement.concat();
    placed.sort_unstable();
    placed.dedup();
    placed.len()
}

/// The servers that get a bin: the fullest, in their own order.
fn shown(placement: &Placement) -> Vec<usize> {
    let mut servers: Vec<usize> = (0..placement.len()).collect();
    servers.sort_by_key(|&server| std::cmp::Reverse(placement[server].len()));
    servers.truncate(MOST_BINS);
    servers.sort_unstable();
    servers
}

impl Comparison {
    /// One decision of the first algorithm, which runs again to tell it. A step past the end is the last one.
    pub fn step(&self, step: usize) -> Step {
        let Some(&(algorithm, ref placement)) = self.runs.first() else { return Step::default() };
        let story = Story::new(&self.problem);
        if let (None, Some(real)) = (placement, &self.search) {
            let mut search = tabu::begin(&self.model, &self.options);
            let task = |task: usize| story.blocks[task / self.model.replicas].clone();
            let server = |server: usize| story.servers.get(server).map_or("the cloud".into(), String::clone);
            let Replayed { step, before, best } =
                moves::replay(&mut search, step, real.iteration, ("score", Goal::Most), &task, &server);
            let placements =
                [&before[..], search.server_of()].map(|server_of| tabu::placement_of(&self.model, server_of));
            let bans = moves::bans(&search, &task, &shown(&placements[1]), Some(self.model.servers()));
            let panel = self.moving(algorithm, &placements, best, Some(bans));
            return Step { panels: vec![panel], ..step };
        }
        let mut model = self.model.clone();
        model.story = Some(story);
        (algorithm.place)(&model, &self.options);
        let decisions = model.story.map(|story| story.decisions.into_inner()).unwrap_or_default();
        let Some(step) = decisions.len().checked_sub(1).map(|last| last.min(step)) else {
            return Step::default();
        };
        let placements = [step, step + 1].map(|made| self.after(&decisions[..made]));
        let [before, after] = placements.each_ref().map(|placement| self.model.utility(placement));
        let own = Meter::new(algorithm.about().label, algorithm.ink(), before, after);
        Step {
            step,
            steps: decisions.len(),
            sentence: decisions[step].0.clone(),
            panels: vec![self.moving(algorithm, &placements, own, None)],
            ..Step::default()
        }
    }

    fn after(&self, decisions: &[(String, Vec<Shift>)]) -> Placement {
        let mut placement = vec![Vec::new(); self.model.servers()];
        for &(block, from, to) in decisions.iter().flat_map(|(_, shifts)| shifts) {
            from.into_iter().for_each(|from| placement[from].retain(|&held| held != block));
            to.into_iter().for_each(|to| placement[to].push(block));
        }
        placement
    }

    fn moving(
        &self,
        algorithm: Algorithm,
        [before, after]: &[Placement; 2],
        own: Meter,
        bans: Option<Vec<Ban>>,
    ) -> Panel {
        let change = Change {
            before: self.bins(before, &shown(after)),
            in_cloud: (after.len() <= MOST_BINS).then(|| self.model.blocks() - placed(after)),
            bans,
            scores: moves::scores("score", own, self.bound),
        };
        self.servers(algorithm.about().label, after, Some(change))
    }

    pub(super) fn piece(&self, block: usize, server: usize) -> Piece {
        let (terms, block) = (self.model.terms(block, server), &self.problem.blocks[block]);
        Piece {
            label: shorten(&block.id, 30),
            size: block.size,
            value: terms.net(),
            terms: vec![terms.value, -terms.acquisition, -terms.placement],
        }
    }

    fn bins(&self, placement: &Placement, servers: &[usize]) -> Vec<Bin> {
        let bin = |&server: &usize| {
            let (room, blocks) = (&self.model.rooms[server], &placement[server]);
            let mut pieces: Vec<Piece> = blocks.iter().map(|&block| self.piece(block, server)).collect();
            pieces.sort_by(|a, b| b.value.total_cmp(&a.value));
            let residents = (room.capacity - room.free - room.evicted(self.model.load(blocks)).1).max(0.0);
            Bin {
                label: shorten(&self.problem.servers[server].id, 60),
                capacity: room.capacity,
                residents,
                pieces,
            }
        };
        servers.iter().map(bin).collect()
    }

    pub(super) fn servers(&self, label: &str, placement: &Placement, change: Option<Change>) -> Panel {
        let placed = placed(placement);
        let evicted: usize = self
            .model
            .rooms
            .iter()
            .zip(placement)
            .map(|(room, blocks)| room.evicted(self.model.load(blocks)).0)
            .sum();
        let mut caption =
            format!("Placed: {} of {}.", number(placed as f64), count(self.model.blocks(), "block"));
        if placed < self.model.blocks() {
            caption += " The rest stay in the cloud.";
        }
        if evicted > 0 {
            caption += &format!(" Evicted: {}.", count(evicted, "older block"));
        }
        if MOST_BINS < placement.len() {
            caption += &format!(" Shown: the fullest {MOST_BINS} of {}.", count(placement.len(), "server"));
        }
        let bins = self.bins(placement, &shown(placement));
        let bins = Bins { measure: "score".into(), terms: TERMS.map(String::from).into(), bins, change };
        Panel::new("bins", format!("Where {label} puts the blocks"), caption, bins)
    }
}
