//! The keys of the `[problem]` table that more than one problem has.

use crate::setting::{Key, Kind, Values};

/// The most coordinates a landscape may have.
pub const MOST_DIM: f64 = 10_000.0;
/// The most n × dim of a finite sum. It bounds the memory, and the time of the largest single batch.
pub const MOST_ENTRIES: f64 = 1e7;

pub static START: Key =
    Key { name: "start", label: "Start", symbol: "x_0", help: "Where every method begins.", kind: Kind::Point };

pub static DIM: Key = Key {
    name: "dim",
    label: "Dimension",
    symbol: "d",
    help: "The number of coordinates.",
    kind: Kind::count(2.0..=MOST_DIM, 2.0..=MOST_DIM),
};

pub static NOISE: Key = Key {
    name: "noise",
    label: "Kind of noise",
    symbol: "",
    help: "Ripple noise varies from place to place, so a carried estimate drifts. Additive noise cancels in differences.",
    kind: Kind::Choice(&["none", "additive", "ripple"]),
};

pub static SIGMA: Key = Key {
    name: "sigma",
    label: "Noise",
    symbol: "σ",
    help: "The standard deviation of one sample gradient.",
    kind: Kind::real(0.0..=1e6, 0.1..=30.0),
};

pub static FREQUENCY: Key = Key {
    name: "w",
    label: "Ripple frequency",
    symbol: "w",
    help: "How fast a sample's noise changes with position.",
    kind: Kind::real(1e-6..=1e6, 0.1..=10.0),
};

pub static COMPONENTS: Key = Key {
    name: "n",
    label: "Components",
    symbol: "n",
    help: "The number of terms of a finite sum. Without it, samples are drawn online.",
    kind: Kind::count(1.0..=1e6, 2.0..=100_000.0),
};

pub static TOLD_SMOOTHNESS: Key = Key {
    name: "L",
    label: "Smoothness",
    symbol: "L",
    help: "The mean-square Lipschitz constant that methods are told.",
    kind: Kind::real(1e-12..=1e12, 0.01..=10_000.0),
};

pub static TOLD_SIGMA: Key = Key {
    name: "assumed_sigma",
    label: "Assumed noise",
    symbol: "σ",
    help: "The noise level that methods are told.",
    kind: Kind::real(0.0..=1e6, 0.1..=30.0),
};

pub static TOLD_GAP: Key = Key {
    name: "gap",
    label: "Gap",
    symbol: "Δ",
    help: "How far above the infimum methods are told the start is.",
    kind: Kind::real(0.0..=1e15, 0.1..=1000.0),
};

pub static TOLD_RHO: Key = Key {
    name: "rho",
    label: "Hessian smoothness",
    symbol: "ρ",
    help: "The Lipschitz constant of the Hessian that methods are told.",
    kind: Kind::real(1e-12..=1e12, 0.01..=10_000.0),
};

/// The keys that override what methods are told.
pub static TOLD: [&Key; 4] = [&TOLD_SMOOTHNESS, &TOLD_SIGMA, &TOLD_GAP, &TOLD_RHO];

/// Refuses a start that has not one number for each coordinate, or whatever those are called here.
pub fn check_start(values: &Values, dim: usize, each: &str) -> Result<(), String> {
    let given = values.point(&START).map(<[f64]>::len).filter(|&given| given != dim);
    given.map_or(Ok(()), |given| {
        Err(format!("`start` must have {dim} numbers, one for each {each}, but it has {given}."))
    })
}
