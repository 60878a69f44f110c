//! The items' boxes, each on its way from where the request finds it to where it leaves it.

use super::strip::Cells;
use super::{AFTER, BEFORE, Beats, Fate, Form, Seating, Shelves, Token};
use crate::plot::pen::font::Font;
use crate::plot::pen::motion::{along, between, curve, lerp};
use crate::plot::pen::{At, Pen, Rect};
use crate::plot::{Colour, Ink, Shape};
use crate::support::order::Arrange;

const CACHED: Ink = Ink::Series(Colour::Blue as usize);
const BIT: Ink = Ink::Series(Colour::Gold as usize);

/// A box at one moment.
struct Pose<'a> {
    /// What is written on it by now.
    token: &'a Token,
    area: Rect,
    opacity: f64,
    /// Untouched until its turn has come.
    fate: Fate,
    is_ghost: bool,
    bit: Option<bool>,
    terms: Vec<f64>,
}

impl Shelves {
    fn pose(&self, id: u32, seating: &dyn Seating, cells: &Cells, beats: &Beats) -> Option<Pose<'_>> {
        let [before, after] = [BEFORE, AFTER].map(|when| self.find(when, id));
        let (shelf, any) = after.or(before)?;
        let seat = |when, (shelf, token): (usize, &Token)| {
            let (at, is_shown) = seating.seat(when, shelf, token.place);
            (at, f64::from(u8::from(is_shown)))
        };
        let is_first_victim = self
            .tokens(BEFORE)
            .find(|(_, token)| token.fate == Fate::Evicted)
            .is_some_and(|(_, token)| token.id == id);
        let requested = cells.area(self.strip.served.unwrap_or(0) as f64).centre();
        let from =
            before.map_or((requested, f64::from(u8::from(beats.settle > 0.0))), |found| seat(BEFORE, found));
        let to = match after {
            Some(found) => seat(AFTER, found),
            None if any.fate == Fate::Evicted => {
                (seating.exit(shelf), if is_first_victim { 1.0 - beats.run_on } else { 0.0 })
            }
            None => (from.0, 0.0),
        };
        let share = if any.fate == Fate::Evicted { beats.leave } else { beats.settle };
        // A box that overtakes others in its row hops over them.
        let (width, height) = seating.size();
        let hop =
            if from.0.1 == to.0.1 && (from.0.0 - to.0.0).abs() > width * 1.2 && any.fate != Fate::Untouched {
                height * 1.5
            } else {
                0.0
            };
        let middle = between(from.0, to.0, 0.5);
        let is_passed = self
            .spared
            .iter()
            .position(|&spared| spared == id)
            .is_some_and(|turn| beats.passed > turn as f64);
        let has_turned = share > 0.5 || (is_passed && self.has_hand());
        let (shelf, token) = if has_turned { after.or(before) } else { before.or(after) }?;
        let fate = match any.fate {
            _ if beats.run_on > 0.5 && after.is_some() => Fate::Untouched,
            Fate::Evicted if beats.leave > 0.0 => Fate::Evicted,
            Fate::Evicted | Fate::Spared if is_passed => Fate::Spared,
            Fate::Hit | Fate::Loaded if beats.arrive == 1.0 => any.fate,
            _ => Fate::Untouched,
        };
        let (first, last) = (&before.or(after)?.1.terms, &any.terms);
        Some(Pose {
            token,
            area: Rect::sized(along(from.0, (middle.0, middle.1 - hop), to.0, share), width, height),
            opacity: lerp(from.1, to.1, share),
            fate,
            is_ghost: self.after[shelf].is_ghosts,
            bit: token.bit.map(|bit| bit && !is_passed),
            terms: first
                .iter()
                .zip(last)
                .map(|(&first, &last)| if last.is_finite() { lerp(first, last, share) } else { last })
                .collect(),
        })
    }

    pub(super) fn draw_tokens(&self, pen: &mut Pen, seating: &dyn Seating, cells: &Cells, beats: &Beats) {
        let gone = self.tokens(BEFORE).filter(|(_, token)| self.find(AFTER, token.id).is_none());
        let mut poses: Vec<Pose> = self
            .tokens(AFTER)
            .chain(gone)
            .filter_map(|(_, token)| self.pose(token.id, seating, cells, beats))
            .collect();
        // Those that travel lie on top.
        poses.arrange_by_key(|pose| pose.fate != Fate::Untouched);
        let tallest =
            self.all_tokens().map(|token| token.terms.iter().sum::<f64>()).filter(|sum| sum.is_finite());
        let tallest = tallest.fold(f64::MIN_POSITIVE, f64::max);
        for pose in poses.iter().filter(|_| self.form == Form::Lookahead) {
            pen.faded(pose.opacity, |pen| self.draw_next_use(pen, pose, cells));
        }
        for pose in &poses {
            pen.faded(pose.opacity, |pen| {
                pose.draw_terms(pen, tallest);
                pose.draw(
                    pen,
                    self.slots.is_some_and(|slots| slots <= 6) || !matches!(self.form, Form::Ring { .. }),
                );
            });
        }
    }

    /// An arrow to the item's next request, or towards it if that is off the strip.
    fn draw_next_use(&self, pen: &mut Pen, pose: &Pose, cells: &Cells) {
        let Some(next) = pose.token.next_use else { return };
        let (from, cell) =
            ((pose.area.centre().0, pose.area.top), cells.area(next as f64 - self.strip.before as f64));
        let to: At = match cell.centre().0 {
            x if x < pen.width => (x, cell.bottom + 4.0),
            _ => (from.0 + 22.0, from.1 - 22.0),
        };
        let ink = if pose.fate == Fate::Evicted { Ink::BAD } else { CACHED };
        let path = curve(from, (to.0, lerp(from.1, to.1, 0.3)), to, 1.0);
        if pose.fate == Fate::Evicted {
            pen.dashed_path(&path, ink, 2.0);
        } else {
            pen.path(&path, ink, 2.0);
        }
        pen.arrow_head(&path, 9.0, ink);
    }
}

impl Pose<'_> {
    /// A column above the box, as tall as the item's priority.
    fn draw_terms(&self, pen: &mut Pen, tallest: f64) {
        let (mut floor, full) = (self.area.top - 6.0, pen.stretched(60.0));
        for (term, value) in self.terms.iter().enumerate().filter(|(_, value)| **value > 0.0) {
            let top = (floor - value / tallest * full).max(self.area.top - 6.0 - full);
            let half = (self.area.width() / 4.0).min(14.0);
            pen.rect(
                Rect::new((self.area.centre().0 - half, top), (self.area.centre().0 + half, floor)),
                Ink::Series(term),
            );
            floor = top;
        }
    }

    fn draw(&self, pen: &mut Pen, has_room_for_words: bool) {
        let Self { token, area, .. } = *self;
        let (fill, edge) = match self.fate {
            Fate::Hit => (Ink::GOOD, Ink::GOOD),
            Fate::Loaded => (CACHED, CACHED),
            Fate::Evicted => (Ink::BAD.tint(), Ink::BAD),
            Fate::Spared => (CACHED.tint(), BIT),
            Fate::Untouched => (CACHED.tint(), CACHED),
        };
        let fill = if self.is_ghost { Ink::Paper } else { fill };
        if self.is_ghost {
            pen.rect(area, fill);
            pen.dashed_frame(area, if self.fate == Fate::Evicted { edge } else { Ink::Muted });
        } else {
            pen.card(area, fill, edge, if self.fate == Fate::Spared { 2.5 } else { 1.0 });
        }
        let ((x, y), room) = (area.centre(), area.width() - 3.0);
        let [name, small] = [Font::LABEL.bold(), Font::SMALL].map(|font| font.ink(fill.contrast()).centred());
        // Of "request 14", a narrow box has room for the number.
        let number = || token.detail.split(' ').find(|word| word.starts_with(|c: char| c.is_ascii_digit()));
        let detail = match token.detail.as_str() {
            _ if self.bit.is_some() => String::new(),
            whole if small.width(whole) <= room + 4.0 => whole.into(),
            whole => number().map_or(whole.into(), |number| {
                format!("{}{number}", if whole.starts_with("request") { "#" } else { "" })
            }),
        };
        pen.text(&name.fit(&token.label, room), (x, if detail.is_empty() { y } else { y - 7.0 }), name);
        pen.text(&small.fit(&detail, room + 4.0), (x, y + 8.0), small);
        if let Some(is_set) = self.bit {
            let at = (area.right - 2.0, area.top + 1.0);
            pen.marker(Shape::Circle, at, 10.0, if is_set { Ink::Text } else { Ink::Muted });
            pen.marker(Shape::Circle, at, 9.0, if is_set { Ink::Text } else { Ink::Paper });
            let font = Font::SMALL.bold().centred().ink(if is_set { Ink::Paper } else { Ink::Muted });
            pen.text(if is_set { "1" } else { "0" }, at, font);
        }
        let word = self.fate.word();
        let is_crowded = self.fate == Fate::Spared && Font::SMALL.width(word) > area.width() + 6.0;
        if self.fate == Fate::Evicted || (has_room_for_words && !is_crowded) {
            let half = Font::SMALL.width(word) / 2.0;
            pen.text(
                word,
                (x.clamp(half, pen.width - half), area.bottom + 12.0),
                Font::SMALL.ink(Ink::Text).centred(),
            );
        }
        pen.target(area, Some(token.place as u32).filter(|_| self.fate != Fate::Evicted));
        pen.spot(area, || format!("{}\n{}", token.label, token.detail).trim_end().into());
    }
}
