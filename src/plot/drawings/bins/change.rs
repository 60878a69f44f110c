//! One step between two fillings of the bins: pieces travel, and a search forbids them the way back.

use super::{Bin, Floor, Piece, Stacked, draw_piece};
use crate::plot::Ink;
use crate::plot::drawings::meters::Meters;
use crate::plot::pen::font::Font;
use crate::plot::pen::legend::Key;
use crate::plot::pen::motion::{along, between, curve, eased, lerp};
use crate::plot::pen::{At, Pen, Rect};
use crate::support::order::Arrange;
use crate::support::words::count;
use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, PartialEq, Default, Serialize, Deserialize)]
pub struct Change {
    /// The same bins, before the step.
    pub before: Vec<Bin>,
    /// If pieces may be in no bin, how many are in the cloud after the step.
    pub in_cloud: Option<usize>,
    /// If it is a tabu search, the moves that are forbidden after the step.
    pub bans: Option<Vec<Ban>>,
    pub scores: Meters,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Ban {
    /// The label of the piece.
    pub piece: String,
    /// The bin that it may not return to, or else the cloud.
    pub bin: Option<usize>,
    /// The first move at which it may.
    pub until: u32,
}

const CLOUD: f64 = 26.0;

/// A piece with its bin and its place, before and after. Without a bin it is in the cloud.
struct Journey<'a> {
    piece: &'a Piece,
    ends: [(Option<usize>, Rect); 2],
}

impl Journey<'_> {
    fn travels(&self) -> bool {
        self.ends[0].0 != self.ends[1].0
    }

    /// The start, the pull and the end of its way. Two pieces that swap pass each other, one above and one below.
    fn way(&self) -> [At; 3] {
        let [from, to] = self.ends.map(|(_, area)| area.centre());
        let (x, y) = between(from, to, 0.5);
        [from, (x, y - if self.travels() { (to.0 - from.0).clamp(-50.0, 50.0) } else { 0.0 }), to]
    }
}

impl Change {
    pub(super) fn key(&self) -> Option<Key<'_>> {
        self.bans
            .as_ref()
            .map(|_| Key::drawn("may not come back here yet", |pen, (x, y)| pen.no_entry((x + 2.0, y), 6.0)))
    }

    pub(super) fn height_of_cloud(&self) -> f64 {
        if self.in_cloud.is_some() { CLOUD + 6.0 } else { 0.0 }
    }

    /// A copy that stays in its bin is paired first, since a block may have several.
    fn journeys<'a>(&'a self, floor: &Floor, after: &[Stacked<'a>], cloud: Rect) -> Vec<Journey<'a>> {
        let mut before = floor.stack(&self.before);
        let mut take = |wanted: &dyn Fn(&Stacked) -> bool| {
            before.iter().position(wanted).map(|place| before.remove(place))
        };
        let stayed: Vec<_> = after
            .iter()
            .map(|one| take(&|old| old.bin == one.bin && old.piece.label == one.piece.label))
            .collect();
        let mut journeys = Vec::new();
        let end = |one: Stacked| (Some(one.bin), one.area);
        for (&one, stayed) in after.iter().zip(stayed) {
            let from = stayed.or_else(|| take(&|old| old.piece.label == one.piece.label));
            journeys.push(Journey { piece: one.piece, ends: [from.map_or((None, cloud), end), end(one)] });
        }
        journeys.extend(
            before.into_iter().map(|old| Journey { piece: old.piece, ends: [end(old), (None, cloud)] }),
        );
        journeys.arrange_by_key(Journey::travels);
        journeys
    }

    pub(super) fn draw(
        &self,
        pen: &mut Pen,
        floor: &Floor,
        after: &[Stacked],
        top: f64,
        moved: f64,
        shade: &dyn Fn(f64) -> Ink,
    ) {
        let cloud = Rect::new((2.0, top), (pen.width - 2.0, top + CLOUD));
        if let Some(blocks) = self.in_cloud {
            pen.card(cloud, Ink::Stripe, Ink::Grid, 1.0);
            pen.text(
                &format!("Far away in the cloud: {}", count(blocks, "block")),
                (12.0, cloud.centre().1),
                Font::SMALL,
            );
        }
        let slot = Rect::sized(
            (cloud.right - floor.pitch * 0.4 - 6.0, cloud.centre().1),
            floor.pitch * 0.8,
            CLOUD - 6.0,
        );
        let journeys = self.journeys(floor, after, slot);
        for journey in &journeys {
            let ([from, pull, to], [(first_bin, first), (last_bin, last)]) = (journey.way(), journey.ends);
            let area = Rect::sized(
                along(from, pull, to, moved),
                last.width(),
                lerp(first.height(), last.height(), moved),
            );
            // Without a cloud, a piece that has no bin is in one that is not shown.
            let seen = |bin: Option<usize>| f64::from(u8::from(bin.is_some() || self.in_cloud.is_some()));
            pen.faded(lerp(seen(first_bin), seen(last_bin), moved), |pen| {
                if journey.travels() {
                    pen.rect(Rect { bottom: area.bottom + 1.0, ..area.grown(2.5) }, Ink::Series(4));
                }
                draw_piece(pen, journey.piece, area, shade(journey.piece.value));
            });
        }
        if let Some(bans) = &self.bans {
            pen.faded(eased(pen.staging.progress, 0.7, 0.9), |pen| draw_ways_back(pen, bans, &journeys));
            self.draw_lists(pen, floor, bans);
        }
    }

    /// Under each bin, the pieces that may not return to it.
    fn draw_lists(&self, pen: &mut Pen, floor: &Floor, bans: &[Ban]) {
        for bin in 0..self.before.len() {
            let names: Vec<&str> =
                bans.iter().filter(|ban| ban.bin == Some(bin)).map(|ban| ban.piece.as_str()).collect();
            if !names.is_empty() {
                let text = Font::SMALL.fit(&names.join(", "), floor.pitch - 18.0);
                let (x, y) = floor.slab(bin, 0.0, 0.0).centre();
                let left = x - Font::SMALL.width(&text) / 2.0 + 7.0;
                pen.no_entry((left - 8.0, y + 48.0), 5.5);
                pen.text(&text, (left, y + 48.0), Font::SMALL.ink(Ink::Text));
            }
        }
    }
}

/// For each piece that has just moved, an arrow along its way, and a sign that bars the place where it was.
fn draw_ways_back(pen: &mut Pen, bans: &[Ban], journeys: &[Journey]) {
    let ban_of = |journey: &Journey| {
        bans.iter().find(|ban| ban.piece == journey.piece.label && ban.bin == journey.ends[0].0)
    };
    for (journey, ban) in journeys
        .iter()
        .filter(|journey| journey.travels())
        .filter_map(|journey| Some((journey, ban_of(journey)?)))
    {
        let ([from, pull, to], half) = (journey.way(), journey.ends[1].1.width() / 2.0);
        // From edge to edge, so that the labels stay clear.
        let inwards = (half - 6.0).copysign(to.0 - from.0);
        let (sign, to) = ((from.0 + inwards, from.1), (to.0 - inwards, to.1));
        let path = curve(sign, pull, to, 1.0);
        pen.path(&path, Ink::Paper, 4.0);
        pen.path(&path, Ink::Text, 2.0);
        pen.arrow_head(&path, 10.0, Ink::Text);
        pen.no_entry(sign, 9.0);
        pen.spot(Rect::around(sign, 12.0), || {
            format!("{} may not go back until move {}", ban.piece, ban.until)
        });
    }
}
