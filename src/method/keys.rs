//! The keys of a `[[method]]` table that several methods share.

use crate::setting::{Choice, Key, Kind, choice};

/// A number of samples.
const SAMPLES: Kind = Kind::count(1.0..=1e15, 1.0..=1e6);
/// A number of steps.
const STEPS: Kind = Kind::count(1.0..=1e15, 1.0..=1e4);
/// A step size, a length or a threshold.
const POSITIVE: Kind = Kind::real(1e-100..=1e100, 1e-4..=10.0);

pub static LABEL: Key =
    Key::new("label", "Label", "", "Its name in lanes, legends and tables.", Kind::Text { longest: 80 });

pub static COLOUR: Key = Key::new(
    "colour",
    "Colour",
    "",
    "Its colour, marker and dash, by number. Without it each method has its own.",
    Kind::count(1.0..=64.0, 1.0..=8.0),
);

choice! {
    pub enum Preset for PRESET { Theory = "theory", Tuned = "tuned" }
}

pub static PRESET: Key = Key::new(
    "preset",
    "Preset",
    "",
    "Where the parameters that you do not set come from.",
    Kind::Choice(Preset::NAMES),
);

pub static STOP: Key =
    Key::new("stop", "Own stop test", "", "Whether the method may end the run by its own rule.", Kind::Flag);

/// `step`: what a gradient estimate is multiplied by.
pub static STEP: Key = Key::new("step", "Step", "η", "What the estimate is multiplied by.", POSITIVE);

pub static STEP_LENGTH: Key = Key::new("step", "Step length", "η", "The length of a full step.", POSITIVE);

/// `batch`: the samples in an ordinary step.
pub static BATCH: Key = Key::new("batch", "Batch", "b", "Samples in an ordinary step.", SAMPLES);

pub static SMALL_BATCH: Key =
    Key::new("batch", "Small batch", "S_2", "Samples in a difference. Each is evaluated at two points.", SAMPLES);

/// `big_batch`: the samples in a refresh of the estimate.
pub static BIG_BATCH: Key = Key::new(
    "big_batch",
    "Big batch",
    "S_1",
    "Samples in a refresh. On a finite sum, n or more means the full gradient.",
    SAMPLES,
);

/// `epoch`: the steps from one refresh to the next.
pub static EPOCH: Key = Key::new("epoch", "Epoch", "q", "Steps from one refresh to the next.", STEPS);

pub static SAME_SAMPLE: Key = Key::new(
    "same_sample",
    "Same sample at both points",
    "",
    "Turn it off to draw a fresh batch for the second point of each difference, which breaks the method.",
    Kind::Flag,
);

pub static FAILURE: Key = Key::new(
    "failure",
    "Failure probability",
    "p_f",
    "How often the guarantee may fail.",
    Kind::real(1e-100..=0.99, 1e-6..=0.5),
);

pub static STOP_AT: Key =
    Key::positive("stop_at", "Stop at", "τ", "It stops when its gradient estimate is this short.");

pub static SMOOTHING: Key =
    Key::positive("mu", "Smoothing", "μ", "The length over which function values are compared.");

impl Key {
    pub(crate) const fn positive(
        name: &'static str,
        label: &'static str,
        symbol: &'static str,
        help: &'static str,
    ) -> Self {
        Self::new(name, label, symbol, help, POSITIVE)
    }

    pub(crate) const fn steps(
        name: &'static str,
        label: &'static str,
        symbol: &'static str,
        help: &'static str,
    ) -> Self {
        Self::new(name, label, symbol, help, STEPS)
    }

    pub(crate) const fn samples(
        name: &'static str,
        label: &'static str,
        symbol: &'static str,
        help: &'static str,
    ) -> Self {
        Self::new(name, label, symbol, help, SAMPLES)
    }

    /// A number from 0 to 1.
    pub(crate) const fn share(
        name: &'static str,
        label: &'static str,
        symbol: &'static str,
        help: &'static str,
    ) -> Self {
        Self::new(name, label, symbol, help, Kind::real(0.0..=1.0, 1e-4..=1.0))
    }
}

/// Those of a method that takes fixed steps on an estimate, and refreshes it each epoch.
pub static EPOCH_KEYS: [&Key; 5] = [&STEP, &BIG_BATCH, &SMALL_BATCH, &EPOCH, &SAME_SAMPLE];
