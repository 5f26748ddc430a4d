//! The keys of the `[problem]` table that more than one problem has.

use crate::setting::{Choice, Key, Kind, Values, choice};

/// The most coordinates a landscape may have.
pub const MOST_DIM: f64 = 10_000.0;
/// The most n × dim of a finite sum. It bounds the memory, and the time of the largest single batch.
pub const MOST_ENTRIES: f64 = 1e7;

pub static START: Key = Key::new("start", "Start", "x_0", "Where every method begins.", Kind::Point);

/// `dim`: the number of coordinates, from 2 to 10,000.
pub static DIM: Key =
    Key::new("dim", "Dimension", "d", "The number of coordinates.", Kind::count(2.0..=MOST_DIM, 2.0..=MOST_DIM));

choice! {
    #[derive(Default)]
    pub enum Noise for NOISE { None = "none", Additive = "additive", #[default] Ripple = "ripple" }
}

pub static NOISE: Key = Key::new(
    "noise",
    "Kind of noise",
    "",
    "Ripple noise varies from place to place, so a carried estimate drifts. Additive noise cancels in differences.",
    Kind::Choice(Noise::NAMES),
);

pub static SIGMA: Key = Key::new(
    "sigma",
    "Noise",
    "σ",
    "The standard deviation of one sample gradient.",
    Kind::real(0.0..=1e6, 0.1..=30.0),
);

pub static FREQUENCY: Key = Key::new(
    "w",
    "Ripple frequency",
    "w",
    "How fast a sample's noise changes with position.",
    Kind::real(1e-6..=1e6, 0.1..=10.0),
);

/// `n`: the number of terms of a finite sum, up to a million.
pub static COMPONENTS: Key = Key::new(
    "n",
    "Components",
    "n",
    "The number of terms of a finite sum. Without it, samples are drawn online.",
    Kind::count(1.0..=1e6, 2.0..=100_000.0),
);

pub static TOLD_SMOOTHNESS: Key = Key::new(
    "L",
    "Smoothness",
    "L",
    "The mean-square Lipschitz constant that methods are told.",
    Kind::real(1e-12..=1e12, 0.01..=10_000.0),
);

pub static TOLD_SIGMA: Key = Key::new(
    "assumed_sigma",
    "Assumed noise",
    "σ",
    "The noise level that methods are told.",
    Kind::real(0.0..=1e6, 0.1..=30.0),
);

pub static TOLD_GAP: Key = Key::new(
    "gap",
    "Gap",
    "Δ",
    "How far above the infimum methods are told the start is.",
    Kind::real(0.0..=1e15, 0.1..=1000.0),
);

pub static TOLD_RHO: Key = Key::new(
    "rho",
    "Hessian smoothness",
    "ρ",
    "The Lipschitz constant of the Hessian that methods are told.",
    Kind::real(1e-12..=1e12, 0.01..=10_000.0),
);

/// The keys that override what methods are told.
pub static TOLD: [&Key; 4] = [&TOLD_SMOOTHNESS, &TOLD_SIGMA, &TOLD_GAP, &TOLD_RHO];

/// The keys that every family has.
pub static COMMON: [&Key; 5] = [&START, &TOLD_SMOOTHNESS, &TOLD_SIGMA, &TOLD_GAP, &TOLD_RHO];

/// Refuses a start that has not one number for each coordinate, or whatever those are called here.
pub fn check_start(values: &Values, dim: usize, each: &str) -> Result<(), String> {
    let given = values.point(&START).map(<[f64]>::len).filter(|&given| given != dim);
    given.map_or(Ok(()), |given| {
        Err(format!("`start` must have {dim} numbers, one for each {each}, but it has {given}."))
    })
}
