//! The keys of a `[[method]]` table that several methods share.

use super::descriptor::Dial;
use crate::setting::{Key, Kind};

/// A number of samples.
const SAMPLES: Kind = Kind::count(1.0..=1e15, 1.0..=1e6);
/// A number of steps.
const STEPS: Kind = Kind::count(1.0..=1e15, 1.0..=1e4);
/// A step size, a length or a threshold.
const POSITIVE: Kind = Kind::real(1e-100..=1e100, 1e-4..=10.0);

pub static LABEL: Key = Key {
    name: "label",
    label: "Label",
    symbol: "",
    help: "Its name in lanes, legends and tables.",
    kind: Kind::Text { longest: 80 },
};

pub static PRESET: Key = Key {
    name: "preset",
    label: "Preset",
    symbol: "",
    help: "Where the parameters that you do not set come from.",
    kind: Kind::Choice(&["theory", "tuned"]),
};

pub static STOP: Key = Key {
    name: "stop",
    label: "Own stop test",
    symbol: "",
    help: "Whether the method may end the run by its own rule.",
    kind: Kind::Flag,
};

pub static STEP: Key =
    Key { name: "step", label: "Step", symbol: "η", help: "What the estimate is multiplied by.", kind: POSITIVE };

pub static STEP_LENGTH: Key =
    Key { name: "step", label: "Step length", symbol: "η", help: "The length of a full step.", kind: POSITIVE };

pub static BATCH: Key =
    Key { name: "batch", label: "Batch", symbol: "b", help: "Samples in an ordinary step.", kind: SAMPLES };

pub static SMALL_BATCH: Key = Key {
    name: "batch",
    label: "Small batch",
    symbol: "S_2",
    help: "Samples in a difference. Each is evaluated at two points.",
    kind: SAMPLES,
};

pub static BIG_BATCH: Key = Key {
    name: "big_batch",
    label: "Big batch",
    symbol: "S_1",
    help: "Samples in a refresh. On a finite sum, n or more means the full gradient.",
    kind: SAMPLES,
};

pub static EPOCH: Key =
    Key { name: "epoch", label: "Epoch", symbol: "q", help: "Steps from one refresh to the next.", kind: STEPS };

pub static SAME_SAMPLE: Key = Key {
    name: "same_sample",
    label: "Same sample at both points",
    symbol: "",
    help: "Turn it off to draw a fresh batch for the second point of each difference, which breaks the method.",
    kind: Kind::Flag,
};

pub static FAILURE: Key = Key {
    name: "failure",
    label: "Failure probability",
    symbol: "p_f",
    help: "How often the guarantee may fail.",
    kind: Kind::real(1e-100..=0.99, 1e-6..=0.5),
};

pub static STOP_AT: Key =
    Key::positive("stop_at", "Stop at", "τ", "It stops when its gradient estimate is this short.");

pub static SMOOTHING: Key =
    Key::positive("mu", "Smoothing", "μ", "The length over which function values are compared.");

// Theory's steps are short and its batches large, so tuning looks mostly at longer and smaller ones.
pub const STEP_DIAL: Dial = Dial(&STEP, 0.1, 30.0);
/// For a step that the theory shrinks with ε.
pub const TINY_STEP_DIAL: Dial = Dial(&STEP, 0.3, 3000.0);
pub const BATCH_DIAL: Dial = Dial(&BATCH, 1e-3, 4.0);
pub const BIG_BATCH_DIAL: Dial = Dial(&BIG_BATCH, 0.01, 4.0);
pub const EPOCH_DIAL: Dial = Dial(&EPOCH, 0.03, 30.0);

impl Key {
    pub const fn positive(name: &'static str, label: &'static str, symbol: &'static str, help: &'static str) -> Self {
        Self { name, label, symbol, help, kind: POSITIVE }
    }

    pub const fn steps(name: &'static str, label: &'static str, symbol: &'static str, help: &'static str) -> Self {
        Self { name, label, symbol, help, kind: STEPS }
    }

    pub const fn samples(name: &'static str, label: &'static str, symbol: &'static str, help: &'static str) -> Self {
        Self { name, label, symbol, help, kind: SAMPLES }
    }

    /// A number from 0 to 1.
    pub const fn share(name: &'static str, label: &'static str, symbol: &'static str, help: &'static str) -> Self {
        Self { name, label, symbol, help, kind: Kind::real(0.0..=1.0, 1e-4..=1.0) }
    }
}

/// Those of a method that takes fixed steps on an estimate, and refreshes it each epoch.
pub static EPOCH_KEYS: [&Key; 5] = [&STEP, &BIG_BATCH, &SMALL_BATCH, &EPOCH, &SAME_SAMPLE];
