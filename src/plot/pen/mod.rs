//! Drawing in CSS pixels and named inks. A pen without a surface only measures, or looks for a tooltip.

pub mod axis;
pub mod font;
pub mod legend;
pub mod motion;
pub mod palette;
pub mod shapes;
pub mod surface;
pub mod theme;

use crate::plot::{Handle, Ink, Shape, Staging, Style};
use font::Font;
use plotters::style::{Color, RGBColor};
use surface::{Mark, Surface};

const FAMILY: &str = "system-ui, Helvetica, Arial, sans-serif";

pub type At = (f64, f64);

#[derive(Debug, Clone, Copy, PartialEq, Default, serde::Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Rect {
    pub left: f64,
    pub top: f64,
    pub right: f64,
    pub bottom: f64,
}

impl Rect {
    /// From two opposite corners, in any order.
    pub fn new((x0, y0): At, (x1, y1): At) -> Self {
        Self { left: x0.min(x1), top: y0.min(y1), right: x0.max(x1), bottom: y0.max(y1) }
    }

    pub fn around(centre: At, radius: f64) -> Self {
        Self::new(centre, centre).grown(radius)
    }

    pub fn sized((x, y): At, width: f64, height: f64) -> Self {
        Self::new((x - width / 2.0, y - height / 2.0), (x + width / 2.0, y + height / 2.0))
    }

    pub fn grown(self, by: f64) -> Self {
        Self { left: self.left - by, top: self.top - by, right: self.right + by, bottom: self.bottom + by }
    }

    pub fn width(self) -> f64 {
        self.right - self.left
    }

    pub fn height(self) -> f64 {
        self.bottom - self.top
    }

    pub fn centre(self) -> At {
        ((self.left + self.right) / 2.0, (self.top + self.bottom) / 2.0)
    }

    pub fn contains(self, (x, y): At) -> bool {
        self.left <= x && x <= self.right && self.top <= y && y <= self.bottom
    }

    /// The part of this rectangle that lies in `bounds`.
    pub fn within(self, bounds: Self) -> Option<Self> {
        let (left, right) = (self.left.max(bounds.left), self.right.min(bounds.right));
        let (top, bottom) = (self.top.max(bounds.top), self.bottom.min(bounds.bottom));
        (left <= right && top <= bottom).then_some(Self { left, top, right, bottom })
    }
}

pub struct Pen<'a> {
    surface: Option<&'a mut dyn Surface>,
    pub style: &'a Style,
    pub staging: &'a Staging,
    opacity: f64,
    /// The surface's units to a device pixel.
    fineness: f64,
    pointer: Option<At>,
    failure: Option<String>,
    pub width: f64,
    /// Where the figure's own top left corner is.
    pub origin: At,
    /// Set by the figure, for turning pointer positions into data.
    pub plot: Rect,
    pub tip: Option<String>,
    pub picked: Option<u32>,
    pub grabbed: Option<Handle>,
}

impl<'a> Pen<'a> {
    pub fn new(
        surface: Option<&'a mut dyn Surface>,
        style: &'a Style,
        staging: &'a Staging,
        pointer: Option<At>,
    ) -> Self {
        Self {
            fineness: surface.as_ref().map_or(1.0, |surface| surface.fineness()),
            surface,
            style,
            staging,
            opacity: 1.0,
            pointer,
            failure: None,
            width: style.width.max(200.0),
            origin: (0.0, 0.0),
            plot: Rect::default(),
            tip: None,
            picked: None,
            grabbed: None,
        }
    }

    pub fn finish(self) -> Result<(), String> {
        self.failure.map_or(Ok(()), Err)
    }

    /// A height that can give way, or grow, so that the figure fits its box.
    pub fn stretched(&self, height: f64) -> f64 {
        height * self.staging.stretch
    }

    /// Whether height is so short that legends and other extras should be brief.
    pub fn is_cramped(&self) -> bool {
        self.staging.stretch < 0.75
    }

    /// Draws something more or less see-through. At 0 it is left out.
    pub fn faded(&mut self, opacity: f64, draw: impl FnOnce(&mut Self)) {
        let before = self.opacity;
        self.opacity *= opacity.min(1.0);
        if self.opacity > 0.0 {
            draw(self);
        }
        self.opacity = before;
    }

    /// Draws a part as if it were a figure of its own, with its top left corner at `at`. Returns its height.
    pub fn inset(&mut self, at: At, width: f64, draw: impl FnOnce(&mut Self) -> f64) -> f64 {
        let before = (self.origin, self.width, self.pointer);
        (self.origin, self.width) = ((self.origin.0 + at.0, self.origin.1 + at.1), width);
        self.pointer = self.pointer.map(|(x, y)| (x - at.0, y - at.1));
        let height = draw(self);
        (self.origin, self.width, self.pointer) = before;
        height
    }

    fn put<'m>(&mut self, ink: Ink, mark: impl FnOnce(&Self) -> Mark<'m>) {
        if self.surface.is_none() {
            return;
        }
        let mark = mark(self);
        let paper = self.staging.host.as_ref().map(|host| host.background).map(|(r, g, b)| RGBColor(r, g, b));
        // Two digits keep the colour's text short, which a canvas must parse for every mark.
        let colour = ink.colour(self.style.dark, paper).mix((self.opacity * 100.0).round() / 100.0);
        if let Some(Err(failure)) = self.surface.as_mut().map(|surface| surface.put(mark, colour)) {
            self.failure.get_or_insert(failure);
        }
    }

    /// In the surface's units, to the nearest `grain` of them. Far-off points are pulled in, so that they stay whole numbers.
    fn snapped(&self, (x, y): At, grain: f64) -> (i32, i32) {
        let units = |length: f64| {
            (length * self.style.ratio * self.fineness / grain).round().clamp(-1e6, 1e6) * grain
        };
        [x + self.origin.0, y + self.origin.1].map(|length| units(length) as i32).into()
    }

    fn point(&self, at: At) -> (i32, i32) {
        self.snapped(at, 1.0)
    }

    /// On a whole device pixel, which keeps an edge or a letter crisp.
    fn pixel(&self, at: At) -> (i32, i32) {
        self.snapped(at, self.fineness)
    }

    fn length(&self, length: f64) -> u32 {
        ((length * self.style.ratio).max(1.0) * self.fineness).round() as u32
    }

    /// A filled rectangle, at least one device pixel each way.
    pub fn rect(&mut self, rect: Rect, ink: Ink) {
        self.put(ink, |pen| {
            let (from, to) = (pen.pixel((rect.left, rect.top)), pen.pixel((rect.right, rect.bottom)));
            Mark::Rect([
                from,
                (to.0.max(from.0 + pen.fineness as i32), to.1.max(from.1 + pen.fineness as i32)),
            ])
        });
    }

    /// A rectangle's outline, drawn inside it.
    pub fn frame(&mut self, rect: Rect, ink: Ink, width: f64) {
        self.rect(Rect { bottom: rect.top + width, ..rect }, ink);
        self.rect(Rect { top: rect.bottom - width, ..rect }, ink);
        self.rect(Rect { right: rect.left + width, ..rect }, ink);
        self.rect(Rect { left: rect.right - width, ..rect }, ink);
    }

    pub fn line(&mut self, from: At, to: At, ink: Ink, width: f64) {
        // Level and upright lines are rectangles, which stay crisp at any pixel ratio.
        let half = width / 2.0;
        match (from.0 == to.0, from.1 == to.1) {
            (true, _) => self.rect(Rect::new((from.0 - half, from.1), (to.0 + half, to.1)), ink),
            (_, true) => self.rect(Rect::new((from.0, from.1 - half), (to.0, to.1 + half)), ink),
            _ => self.path(&[from, to], ink, width),
        }
    }

    pub fn dashed(&mut self, from: At, to: At, ink: Ink, width: f64) {
        self.dashed_path(&[from, to], ink, width);
    }

    pub fn dashed_path(&mut self, points: &[At], ink: Ink, width: f64) {
        const PERIOD: f64 = 9.0;
        const DASH: f64 = 5.0;
        // Where the latest dash began, measured from the start of the current segment.
        let mut start = 0.0;
        for (&from, &to) in points.iter().zip(points.iter().skip(1)) {
            let length = (to.0 - from.0).hypot(to.1 - from.1).min(1e4);
            let along = |distance: f64| {
                let share = (distance / length).clamp(0.0, 1.0);
                (from.0 + (to.0 - from.0) * share, from.1 + (to.1 - from.1) * share)
            };
            while start < length {
                if start + DASH > 0.0 && length > 0.0 {
                    self.line(along(start), along(start + DASH), ink, width);
                }
                start += PERIOD;
            }
            start -= PERIOD + length;
        }
    }

    pub fn path(&mut self, points: &[At], ink: Ink, width: f64) {
        self.put(ink, |pen| {
            Mark::Path(points.iter().map(|&point| pen.point(point)).collect(), pen.length(width))
        });
    }

    /// A point on whole device pixels, for a corner of a shape with straight sides.
    pub fn crisp(&self, at: At) -> At {
        let (x, y) = self.pixel(at);
        let unit = self.style.ratio * self.fineness;
        (f64::from(x) / unit - self.origin.0, f64::from(y) / unit - self.origin.1)
    }

    pub fn polygon(&mut self, points: &[At], ink: Ink) {
        self.put(ink, |pen| Mark::Polygon(points.iter().map(|&point| pen.point(point)).collect()));
    }

    pub fn marker(&mut self, shape: Shape, (x, y): At, radius: f64, ink: Ink) {
        let r = radius;
        match shape {
            Shape::Circle => self.put(ink, |pen| Mark::Disc(pen.point((x, y)), pen.length(r))),
            Shape::Square => self.rect(Rect::around((x, y), r * 0.88), ink),
            Shape::Triangle => self
                .polygon(&[(x, y - r * 1.2), (x + r * 1.15, y + r * 0.9), (x - r * 1.15, y + r * 0.9)], ink),
            Shape::Diamond => self
                .polygon(&[(x, y - r * 1.25), (x + r * 1.25, y), (x, y + r * 1.25), (x - r * 1.25, y)], ink),
            Shape::Cross => {
                self.path(&[(x - r, y - r), (x + r, y + r)], ink, (r / 2.0).min(2.0));
                self.path(&[(x - r, y + r), (x + r, y - r)], ink, (r / 2.0).min(2.0));
            }
            Shape::Ring => {
                self.marker(Shape::Circle, (x, y), r, ink);
                self.marker(Shape::Circle, (x, y), r - (r / 2.5).min(2.0), Ink::Paper);
            }
        }
    }

    /// Points at a place, from under whatever is drawn there next.
    pub fn halo(&mut self, at: At, radius: f64) {
        self.marker(Shape::Circle, at, radius, Ink::Series(4));
        self.marker(Shape::Circle, at, radius - 2.0, Ink::Tint(4));
    }

    /// Text centred on `at` vertically.
    pub fn text(&mut self, text: &str, at: At, font: Font) {
        if self.surface.is_none() || text.is_empty() {
            return;
        }
        // XML cannot hold these characters, even escaped.
        let text =
            &text.replace(|c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'), "\u{fffd}");
        let (size, bold, align) = (font.size * self.style.ratio * self.fineness, font.bold, font.align);
        let family = self.staging.host.as_ref().map_or(FAMILY, |host| &host.font);
        self.put(font.ink, |pen| Mark::Text { text, at: pen.pixel(at), family, size, bold, align });
    }

    /// Text in as many lines as it needs, from `top`. Returns the bottom.
    pub fn lines(&mut self, text: &str, top: f64, font: Font) -> f64 {
        font.wrap(text, self.width).iter().fold(top, |top, line| {
            self.text(line, (0.0, top + 9.0), font);
            top + 17.0
        })
    }

    /// Gives an area a number that a click on it reports.
    pub fn target(&mut self, area: Rect, id: Option<u32>) {
        if id.is_some() && self.pointer.is_some_and(|pointer| area.contains(pointer)) {
            self.picked = id;
        }
    }

    /// Lets a number be dragged by an area.
    pub fn handle(&mut self, area: Rect, handle: impl FnOnce() -> Handle) {
        if self.pointer.is_some_and(|pointer| area.contains(pointer)) {
            self.grabbed = Some(handle());
        }
    }

    /// Gives an area a tooltip. Later areas lie on top of earlier ones.
    pub fn spot(&mut self, area: Rect, describe: impl FnOnce() -> String) {
        if self.pointer.is_some_and(|pointer| area.contains(pointer)) {
            self.tip = Some(describe());
        }
    }
}
