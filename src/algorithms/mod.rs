//! What the algorithms of all labs have in common. Each declares its own name, its colour and the settings that it reads,
//! and its lab lists it with [`algorithms!`]. Menus, figures and sweeps follow from that.

pub mod own;

use crate::plot::Colour;
use crate::settings::{About, Choice};

/// An algorithm of any lab.
pub trait Declared: Choice {
    /// The lab's settings that only some of its algorithms read. Every other setting is taken to matter to all.
    const OPTIONAL_SETTINGS: &'static [&'static str];

    fn colour(self) -> Colour;

    /// Those of the optional settings that can change its result.
    fn reads(self) -> &'static [&'static str];

    /// Its colour as figures take it.
    fn ink(self) -> usize {
        self.colour() as usize
    }
}

/// An algorithm's declaration, for code that serves every lab.
#[derive(Debug, Clone)]
pub struct Declaration {
    pub about: About,
    pub ink: usize,
    /// The settings that make no difference to it.
    pub ignores: Vec<&'static str>,
}

/// Those of all of a lab's algorithms, with the user's own last.
pub fn declarations<A: Declared>() -> Vec<Declaration> {
    let declaration = |algorithm: A| Declaration {
        about: algorithm.about(),
        ink: algorithm.ink(),
        ignores: A::OPTIONAL_SETTINGS
            .iter()
            .copied()
            .filter(|name| !algorithm.reads().contains(name))
            .collect(),
    };
    A::ALL.iter().copied().chain(A::OWN).map(declaration).collect()
}

pub const fn are_distinct(mut colours: &[Colour]) -> bool {
    let mut seen = 0u128;
    while let [colour, rest @ ..] = colours {
        if seen >> *colour as u32 & 1 == 1 {
            return false;
        }
        (seen, colours) = (seen | 1 << *colour as u32, rest);
    }
    true
}

pub const fn are_among(mut names: &[&str], known: &[&str]) -> bool {
    while let [name, rest @ ..] = names {
        let mut place = 0;
        // This is the only comparison of text that the compiler can run.
        while place < known.len() && !known[place].eq_ignore_ascii_case(name) {
            place += 1;
        }
        if place == known.len() {
            return false;
        }
        names = rest;
    }
    true
}

/// Lists a lab's algorithms, which are constants of a struct with the fields `about`, `colour` and `reads`.
/// The compiler refuses two with one colour, and one that reads a setting that is not among the optional ones.
macro_rules! algorithms {
    ($name:ident: [$($constant:expr),+ $(,)?], own: $own:expr, optional_settings: $optional:expr $(,)?) => {
        $crate::settings::registry!($name: [$($constant),+], or $own, if $crate::algorithms::own::is_present());

        impl $crate::algorithms::Declared for $name {
            const OPTIONAL_SETTINGS: &'static [&'static str] = &$optional;

            fn colour(self) -> $crate::plot::Colour {
                self.colour
            }

            fn reads(self) -> &'static [&'static str] {
                self.reads
            }
        }

        const _: () = {
            assert!(
                $crate::algorithms::are_distinct(&[$($constant.colour,)+ $own.colour]),
                "Two algorithms of this lab have the same colour. Take a free one from src/plot/pen/palette.rs."
            );
            $(assert!(
                $crate::algorithms::are_among($constant.reads, &$optional),
                concat!(stringify!($constant), " reads a setting that is not among this lab's optional_settings.")
            );)+
        };
    };
}

pub(crate) use algorithms;
