//! What one cell of a number or a date may mean.

use crate::settings::Size;

/// Decimal point or comma; day or month first.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Way {
    First,
    Second,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Reading {
    /// The same in both ways.
    Sure(f64),
    /// Possible in only one way.
    Shows(Way, f64),
    Either(f64, f64),
    /// Only the user can say.
    Unknown,
}

impl Reading {
    #[inline(always)]
    pub fn scaled(self, unit: f64) -> Self {
        let scale = |value| Size::scale(value, unit);
        match self {
            _ if unit == 1.0 => self,
            Self::Sure(value) => Self::Sure(scale(value)),
            Self::Shows(way, value) => Self::Shows(way, scale(value)),
            Self::Either(first, second) => Self::Either(scale(first), scale(second)),
            Self::Unknown => self,
        }
    }

    /// Its value in each way, where it has one.
    pub fn ways(self) -> [Option<f64>; 2] {
        match self {
            Self::Sure(value) => [Some(value); 2],
            Self::Shows(Way::First, value) => [Some(value), None],
            Self::Shows(Way::Second, value) => [None, Some(value)],
            Self::Either(first, second) => [Some(first), Some(second)],
            Self::Unknown => [None; 2],
        }
    }

    /// `None` if the two cannot be read in the same way.
    pub fn plus(self, other: Self) -> Option<Self> {
        let [first, second] = [0, 1].map(|way| Some(self.ways()[way]? + other.ways()[way]?));
        Self::of(first, second)
    }

    pub fn of(first: Option<f64>, second: Option<f64>) -> Option<Self> {
        match (first, second) {
            (Some(first), Some(second)) if first == second => Some(Self::Sure(first)),
            (Some(first), Some(second)) => Some(Self::Either(first, second)),
            (Some(first), None) => Some(Self::Shows(Way::First, first)),
            (None, second) => second.map(|second| Self::Shows(Way::Second, second)),
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Meaning {
    Number,
    /// Seconds since 1970.
    Date,
    /// Seconds since midnight, or for a date without its year since New Year.
    Clock,
}
