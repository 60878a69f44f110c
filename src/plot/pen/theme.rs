//! Colours and marker shapes. Each series has both, so that colour is never the only cue.

use super::palette::{Colour, SERIES};
use plotters::style::RGBColor;
use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Ink {
    Paper,
    /// A band that is barely darker than the paper.
    Stripe,
    Grid,
    Muted,
    Text,
    Series(usize),
    /// A series' colour, mixed with the paper.
    Tint(usize),
    /// From faint at 0 to strong at 1.
    Ramp(f64),
}

/// Light, then dark.
const RAMP: [[u32; 4]; 2] =
    [[0xeaf3f9, 0x93c4e0, 0x2a7fb8, 0x08306b], [0x1f2b3a, 0x27618f, 0x56b4e9, 0xe0f3ff]];

impl Ink {
    /// For a hit, or for something that is taken.
    pub(in crate::plot) const GOOD: Self = Self::Series(Colour::Green as usize);
    /// For a miss, or for something that goes or is forbidden.
    pub(in crate::plot) const BAD: Self = Self::Series(Colour::Red as usize);

    /// The same colour, mixed with the paper.
    pub(in crate::plot) fn tint(self) -> Self {
        if let Self::Series(series) = self { Self::Tint(series) } else { Self::Grid }
    }

    /// `paper` is the background, if it is not our own.
    pub(in crate::plot) fn colour(self, dark: bool, paper: Option<RGBColor>) -> RGBColor {
        let over = |ink: Self, share| mix(Self::Paper.colour(dark, paper), ink.colour(dark, None), share);
        let theme = usize::from(dark);
        let rgb = |hex: u32| RGBColor((hex >> 16) as u8, (hex >> 8) as u8, hex as u8);
        match self {
            // The page's cards have the same colour: see www/app/styles/theme.css.
            Self::Paper => paper.unwrap_or(rgb([0xffffff, 0x181c23][theme])),
            Self::Stripe if paper.is_some() => over(Self::Text, 0.045),
            Self::Grid if paper.is_some() => over(Self::Text, 0.14),
            Self::Stripe => rgb([0xf5f6f8, 0x1e232c][theme]),
            Self::Grid => rgb([0xdfe3e8, 0x333b47][theme]),
            Self::Muted => rgb([0x5d6673, 0xa5aebb][theme]),
            Self::Text => rgb([0x1b2230, 0xe9edf3][theme]),
            Self::Series(series) => rgb(SERIES[series % SERIES.len()][theme]),
            Self::Tint(series) => over(Self::Series(series), 0.25),
            Self::Ramp(level) => {
                let place = level.clamp(0.0, 1.0) * 3.0;
                let stop = (place as usize).min(2);
                mix(rgb(RAMP[theme][stop]), rgb(RAMP[theme][stop + 1]), place - stop as f64)
            }
        }
    }

    /// For a figure's first, second or later dashed line.
    pub(in crate::plot) fn of_reference(place: usize) -> Self {
        if place == 0 { Self::Text } else { Self::Series(place + 1) }
    }

    /// An ink that can be read on top of this one.
    pub(in crate::plot) fn contrast(self) -> Self {
        match self {
            Self::Ramp(level) if level > 0.55 => Self::Paper,
            Self::Series(_) | Self::Text | Self::Muted => Self::Paper,
            _ => Self::Text,
        }
    }
}

fn mix(from: RGBColor, to: RGBColor, share: f64) -> RGBColor {
    let channel = |from: u8, to: u8| (f64::from(from) * (1.0 - share) + f64::from(to) * share).round() as u8;
    RGBColor(channel(from.0, to.0), channel(from.1, to.1), channel(from.2, to.2))
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Shape {
    Circle,
    Square,
    Triangle,
    Diamond,
    Cross,
    Ring,
}

impl Shape {
    pub fn of_series(series: usize) -> Self {
        [Self::Circle, Self::Square, Self::Triangle, Self::Diamond][series % 4]
    }
}
