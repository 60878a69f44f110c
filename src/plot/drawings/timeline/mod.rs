//! The space-time diagram: time across, and one lane for each server down.

mod density;
mod marks;
mod motion;
mod tags;
mod warp;

pub use density::{Activity, Density};
pub use marks::{Arrow, Bar, Cargo, Dot, Marks, Timer};
pub use motion::{Clock, Motion, Offer};
pub use tags::{PriceTag, PriceTags};
pub use warp::Warp;

use crate::plot::pen::axis::Scale;
use crate::plot::pen::font::Font;
use crate::plot::pen::legend::Key;
use crate::plot::pen::{Pen, Rect};
use crate::plot::{Drawing, Ink, Sheet};
use crate::support::words::{date, duration, plain};
use motion::Reveal;
use serde::{Deserialize, Serialize};

/// The part of a diagram that is in view, across in the places of its [`Warp`]. Lane `k` reaches from `k` to `k + 1`.
#[derive(Debug, Clone, Copy, PartialEq, Default, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Window {
    pub from: f64,
    pub to: f64,
    pub top: f64,
    pub bottom: f64,
}

#[derive(Debug, Clone, PartialEq, Default, Serialize, Deserialize)]
pub struct Timeline {
    pub window: Window,
    /// Whether times are seconds since 1970.
    pub dates: bool,
    /// How many lanes there are in all. It sets the height, which zooming must not change.
    pub lanes: u32,
    /// The names of the lanes that are labelled or mentioned, by rising lane.
    pub lane_names: Vec<(u32, String)>,
    pub marks: Marks,
    /// Stands in for holds that are too many to draw.
    pub density: Option<Density>,
    /// A strip of counts over time, for large traces.
    pub activity: Option<Activity>,
    /// Times and lanes to point at.
    pub focus: Vec<(f64, u32)>,
    /// The present, if what comes after it is hidden.
    pub now: Option<f64>,
    pub warp: Warp,
    /// The lane of an origin that keeps everything.
    pub keeper: Option<u32>,
    /// What a unit of time is called, such as "hour".
    pub time_name: Option<String>,
    pub motion: Option<Motion>,
    /// If lanes have prices of their own.
    pub prices: Option<PriceTags>,
}

/// A time and a lane, and where the stroke that is being drawn began.
#[derive(Debug, Clone, Copy, PartialEq, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Cursor {
    pub at: (f64, u32),
    pub from: Option<(f64, u32)>,
}

/// Where things land on the page.
struct Frame {
    plot: Rect,
    x: Across,
    y: Scale,
    lane_height: f64,
    /// How many requests share the width.
    requests: usize,
}

struct Across {
    scale: Scale,
    warp: Warp,
}

impl Across {
    fn at(&self, time: f64) -> f64 {
        self.scale.at(self.warp.place(time))
    }
}

impl Frame {
    fn at(&self, time: f64, lane: u32) -> (f64, f64) {
        (self.x.at(time), self.y.at(f64::from(lane) + 0.5))
    }
}

impl Timeline {
    fn lane_name(&self, lane: u32) -> &str {
        self.lane_names
            .binary_search_by_key(&lane, |(lane, _)| *lane)
            .map_or("", |place| &self.lane_names[place].1)
    }

    fn time(&self, time: f64) -> String {
        if self.dates { date(time) } else { plain(time) }
    }

    /// The present, and the veil over what comes after it.
    fn draw_future(&self, pen: &mut Pen, frame: &Frame, now: f64, is_foreseen: bool) {
        let Some(future) = Rect { left: frame.x.at(now), ..frame.plot }.within(frame.plot) else { return };
        if !pen.staging.shows_future && (!is_foreseen || self.density.is_some()) {
            // Shaded holds are not cut off at the present, so the veil must hide them.
            pen.faded(if self.density.is_some() { 1.0 } else { 0.55 }, |pen| pen.rect(future, Ink::Grid));
            if future.width() > 150.0 && !is_foreseen {
                pen.text("not yet known", (future.right - 8.0, future.bottom - 11.0), Font::SMALL.right());
            }
        }
        pen.line((future.left, future.top), (future.left, future.bottom), Ink::Muted, 1.0);
    }

    /// The marks as far as they have come, with all that moves around them.
    fn draw_moving(&self, pen: &mut Pen, frame: &Frame, motion: &Motion) {
        let progress = pen.staging.progress;
        let (reveal, decided) = (motion.reveal(progress), motion.decided(progress));
        let now = reveal.now().filter(|_| self.now.is_some() || progress < 1.0);
        now.into_iter().for_each(|now| self.draw_future(pen, frame, now, motion.is_foreseen));
        self.draw_pointers(pen, frame, reveal.now());
        if let Some(future) = motion.future.as_ref().filter(|_| pen.staging.shows_future) {
            pen.faded(0.3, |pen| future.draw(pen, frame, self, Reveal::ALL));
        }
        for (draft, share) in motion.drafts.iter().flatten().zip([1.0 - decided, decided]) {
            pen.faded(0.4 * share, |pen| draft.draw(pen, frame, self, Reveal::ALL));
        }
        now.into_iter().for_each(|now| motion.draw_leases(pen, frame, &self.marks, now));
        self.marks.draw(pen, frame, self, reveal);
        motion.draw_numbers(pen, frame, &self.marks);
        motion.draw_offers(pen, frame, &self.marks);
    }

    /// The places in focus, once time has reached them, and the cursor. All lie under the marks.
    fn draw_pointers(&self, pen: &mut Pen, frame: &Frame, now: Option<f64>) {
        let radius = (frame.lane_height * 0.46).clamp(7.0, 21.0);
        for at in self
            .focus
            .iter()
            .filter(|(time, _)| now.is_none_or(|now| *time <= now))
            .map(|&(time, lane)| frame.at(time, lane))
            .filter(|&at| frame.plot.contains(at))
        {
            pen.halo(at, radius);
        }
        if let Some(Cursor { at, from }) = pen.style.cursor {
            let at = frame.at(at.0, at.1);
            if let Some(from) = from.map(|(time, lane)| frame.at(time, lane)) {
                pen.dashed_path(&[from, (at.0, from.1), at], Ink::Text, 2.0);
            }
            pen.frame(
                Rect::new((at.0 - 11.0, at.1 - radius), (at.0 + 11.0, at.1 + radius)),
                Ink::Series(6),
                2.0,
            );
        }
    }

    fn draw_cuts(&self, pen: &mut Pen, frame: &Frame) {
        for &(from, to) in self.warp.cuts() {
            let Some(band) =
                Rect { left: frame.x.at(from), right: frame.x.at(to), ..frame.plot }.within(frame.plot)
            else {
                continue;
            };
            pen.rect(band, Ink::Grid);
            pen.spot(band, || {
                format!("No request for {}", if self.dates { duration(to - from) } else { plain(to - from) })
            });
        }
    }

    fn tags_width(&self) -> f64 {
        self.prices.as_ref().map_or(0.0, PriceTags::width)
    }

    fn draw_lanes(&self, pen: &mut Pen, frame: &Frame) {
        let mut free_from = frame.plot.top - 2.0;
        let names_end = frame.plot.left - 7.0 - self.tags_width();
        for (lane, name) in &self.lane_names {
            let y = frame.at(0.0, *lane).1;
            let band =
                Rect { top: y - frame.lane_height / 2.0, bottom: y + frame.lane_height / 2.0, ..frame.plot };
            let Some(band) = band.within(frame.plot) else { continue };
            if lane % 2 == 0 && frame.lane_height >= 5.0 {
                pen.rect(band, Ink::Stripe);
            }
            if self.keeper == Some(*lane) {
                pen.rect(band, Ink::Tint(2));
                pen.spot(band, || format!("{name} holds every item, at no charge"));
            }
            pen.spot(Rect { left: 0.0, right: frame.plot.left, ..band }, || name.clone());
            if y - 6.0 >= free_from && y + 4.0 <= frame.plot.bottom {
                let font = if frame.lane_height >= 16.0 { Font::LABEL } else { Font::SMALL };
                pen.text(&font.fit(name, names_end), (names_end, y), font.right());
                free_from = y + if frame.lane_height >= 13.0 { 6.0 } else { 14.0 };
            }
        }
    }
}

impl Drawing for Timeline {
    fn draw(&self, pen: &mut Pen) -> f64 {
        let window = pen.style.window.unwrap_or(self.window);
        let names = Font::LABEL.widest(self.lane_names.iter().map(|(_, name)| name.as_str()));
        // In steps, so that the plot does not shift with every label that scrolls into view.
        let step = if self.lanes > 16 { 48.0 } else { 8.0 };
        let margin =
            (((names + 8.0) / step).ceil() * step).clamp(48.0, (pen.width * 0.24).clamp(48.0, 144.0));
        let lanes = f64::from(self.lanes.max(1));
        let height = pen.stretched((lanes * 46.0).clamp(84.0, if lanes > 16.0 { 400.0 } else { 336.0 }));
        // Prices and numbers may stand above the first lane.
        let top = if self.motion.as_ref().is_some_and(|motion| motion.clock.is_none()) { 16.0 } else { 4.0 };
        let plot = Rect::new((margin + self.tags_width(), top), (pen.width - 6.0, top + height));
        let frame = Frame {
            plot,
            x: Across {
                scale: Scale::new((window.from, window.to), (plot.left, plot.right)),
                warp: self.warp.clone(),
            },
            y: Scale::new((window.top, window.bottom), (plot.top, plot.bottom)),
            lane_height: height / (window.bottom - window.top).max(1.0),
            requests: self.marks.requests.len(),
        };
        self.draw_lanes(pen, &frame);
        self.prices.iter().for_each(|prices| prices.draw(pen, &frame, self));
        self.draw_cuts(pen, &frame);

        let strip = Rect { top: plot.bottom + 6.0, bottom: plot.bottom + 46.0, ..plot };
        let whole = if self.activity.is_some() { Rect { bottom: strip.bottom, ..plot } } else { plot };
        let (ticks, title) = self.warp.ticks(&frame.x.scale, (window.from, window.to), self.dates);
        let title = self
            .time_name
            .as_ref()
            .map_or(title.clone(), |name| title.replacen("time", &format!("{name}s"), 1));
        let bottom = pen.x_axis(whole, &frame.x.scale, &ticks, &title);
        if let Some(density) = &self.density {
            density.draw(pen, &frame, self);
        }
        if let Some(activity) = &self.activity {
            activity.draw(pen, &frame, strip, self);
        }
        if let Some(motion) = &self.motion {
            self.draw_moving(pen, &frame, motion);
        } else {
            self.draw_pointers(pen, &frame, None);
            self.marks.draw(pen, &frame, self, Reveal::ALL);
        }

        // The legend comes last, so that the plot stays put when zooming changes the keys.
        // A step has the keys of its whole run, so that its height stays.
        let mut keys =
            self.motion.as_ref().and_then(|motion| motion.future.as_ref()).unwrap_or(&self.marks).keys();
        keys.extend(self.keeper.map(|_| Key::block("always has a copy", Ink::Tint(2))));
        keys.extend(self.prices.iter().map(PriceTags::key));
        keys.extend(self.density.iter().map(Density::key));
        keys.extend(self.activity.iter().flat_map(Activity::keys));
        pen.plot = plot;
        let beside_title = pen.width - Font::SMALL.width(&title) - 20.0;
        let fits = keys.iter().map(|key| Font::SMALL.width(&key.1) + 32.0).sum::<f64>() < beside_title;
        let bottom = pen.legend(if fits { bottom - 16.0 } else { bottom }, &keys).max(bottom);
        self.motion
            .as_ref()
            .map_or(bottom, |motion| motion.bill.draw(pen, bottom, motion.decided(pen.staging.progress)))
    }

    fn seconds(&self) -> f64 {
        self.motion.as_ref().map_or(0.0, |motion| motion.seconds)
    }

    fn hides_future(&self) -> bool {
        self.motion.as_ref().is_some_and(|motion| motion.future.is_some())
    }

    fn sheet(&self) -> Sheet {
        match &self.activity {
            Some(activity) if self.marks.requests.is_empty() => activity.sheet(self),
            _ => self.marks.sheet(self),
        }
    }
}
