//! The seven replacement scores that the paper surveys, its equations 1 to 7. Each ranks the items, and the
//! cache is filled from the top. None of them asks whether an item pays, so a saving can be negative.

use super::{Algorithm, Item, Options, Selection};
use crate::plot::Colour;
use crate::settings::About;

/// An item's figures, with the defaults filled in. The access probability is accesses over their sum. That sum is
/// the same for every item and changes no ranking, so the scores use the accesses themselves.
struct Facts {
    size: f64,
    accesses: f64,
    updates: f64,
    /// The chance that a copy has changed when it is read.
    stale: f64,
    ttl: f64,
    distance: f64,
    delays: Charges,
    costs: Charges,
}

/// What each thing that can happen to an item takes, in time or in money.
#[derive(Clone, Copy)]
struct Charges {
    access: f64,
    validation: f64,
    update: f64,
}

impl Facts {
    fn new(item: &Item, options: &Options) -> Self {
        let delay = item.access_delay.unwrap_or(item.size / options.mobile_bandwidth);
        let cost = item.access_cost.unwrap_or(item.size * options.mobile_price / options.price_unit.0);
        Self {
            size: item.size,
            accesses: item.accesses,
            updates: item.updates,
            stale: item.updates / (item.accesses + item.updates),
            ttl: item.ttl.unwrap_or(1.0 / item.updates),
            distance: item.distance.unwrap_or(1.0),
            delays: Charges {
                access: delay,
                validation: item.validation_delay.unwrap_or(0.0),
                update: item.update_delay.unwrap_or(delay),
            },
            costs: Charges {
                access: cost,
                validation: item.validation_cost.unwrap_or(0.0),
                update: item.update_cost.unwrap_or(cost),
            },
        }
    }

    /// Equations 3 and 5, for each unit of size.
    fn profit(&self, Charges { access, validation, update }: Charges) -> f64 {
        self.accesses * (access - validation - self.stale * update) / self.size
    }
}

fn rank(items: &[Item], options: &Options, score: fn(Facts) -> f64) -> Selection {
    // 0/0 comes from an item that is never read or has no size. It goes last.
    Selection::by_rank(items, options, |item| Some(score(Facts::new(item, options)).max(f64::NEG_INFINITY)))
}

pub const SAIU: Algorithm = Algorithm {
    about: About {
        name: "saiu",
        label: "SAIU",
        help: "Takes first the items with the highest delay × reads / (size × changes).",
    },
    colour: Colour::Green,
    reads: &[],
    choose: |items, options| rank(items, options, |f| f.delays.access * f.accesses / (f.size * f.updates)),
};

pub const MIN_SAUD: Algorithm = Algorithm {
    about: About { name: "min-saud", label: "Min-SAUD", help: "SAIU, with the delay of validating a copy." },
    colour: Colour::Pink,
    reads: &[],
    choose: |items, options| {
        rank(items, options, |f| {
            f.accesses / f.size * (f.delays.access / (1.0 + f.updates / f.accesses) - f.delays.validation)
        })
    },
};

pub const YIN: Algorithm = Algorithm {
    about: About { name: "yin", label: "Yin", help: "The expected cost saved, for each unit of size." },
    colour: Colour::Gold,
    reads: &[],
    choose: |items, options| rank(items, options, |f| f.profit(f.costs)),
};

pub const LUV_MI: Algorithm = Algorithm {
    about: About {
        name: "luv-mi",
        label: "LUV-Mi",
        help: "Takes first the items with the highest reads × distance × time to live / size.",
    },
    colour: Colour::Sky,
    reads: &[],
    choose: |items, options| rank(items, options, |f| f.accesses * f.distance * f.ttl / f.size),
};

pub const R_LPV: Algorithm = Algorithm {
    about: About { name: "r-lpv", label: "R-LPV", help: "The expected delay saved, for each unit of size." },
    colour: Colour::Violet,
    reads: &[],
    choose: |items, options| rank(items, options, |f| f.profit(f.delays)),
};

pub const IRP: Algorithm = Algorithm {
    about: About {
        name: "irp",
        label: "IRP",
        help: "Takes first the items with the highest reads × time to live.",
    },
    colour: Colour::Brown,
    reads: &[],
    choose: |items, options| rank(items, options, |f| f.accesses * f.ttl),
};

pub const DIMOKAS: Algorithm = Algorithm {
    about: About {
        name: "dimokas",
        label: "Dimokas",
        help: "Takes first the items with the lowest delay × size / (time to live × reads).",
    },
    colour: Colour::Grey,
    reads: &[],
    choose: |items, options| rank(items, options, |f| -(f.delays.access * f.size / (f.ttl * f.accesses))),
};
