//! The parameters that SPIDER-SFO shares with the methods built on it: the paper's equations (3.4) and (3.7).

use super::recursive::{Gradient, Recursive, Refresh};
use crate::method::prelude::*;
use crate::method::setup::ErrorBound;
use crate::problem::Constants;
use crate::setting::choice;

choice! {
    /// `Paper` is its 2ε̃.
    pub enum Threshold for THRESHOLD { Epsilon = "epsilon", Paper = "paper" }
}

pub const STOP_LINE: Line =
    Line::new(Act::Stop, r"If the stop test is on and $‖v‖ ≤ τ$, return $x$", r"$‖v‖ = @v@$, $τ = @stop_at@$");
pub const CLIPPED_LINE: Line =
    Line::new(Act::Move, r"Option II: $x ← x − \min(η/‖v‖, γ) v$", r"$η = @step@$, $γ = @rate@$, length $@length@$");
pub const LENGTH_DIAL: Dial = Dial(&STEP_LENGTH, 0.3, 100.0);

pub static TRADE: Key = Key::new(
    "n0",
    "Trade",
    "n_0",
    "The paper's free parameter: a larger one gives smaller batches and shorter steps.",
    Kind::real(1.0..=1e9, 1.0..=100.0),
);
pub static RATE: Key =
    Key::positive("rate", "Largest rate", "γ", "Option 2 never multiplies the estimate by more than this.");
pub static BIAS: Key =
    Key::share("bias", "Bias", "", "The share of each difference to throw away, which breaks the method.");
pub static THRESHOLD: Key = Key::new(
    "threshold",
    "Stop threshold",
    "",
    "The paper's threshold is hundreds of times ε and usually fires at once. Stopping at ε is outside its theorem.",
    Kind::Choice(Threshold::NAMES),
);

/// The keys of both SPIDER-SFO and SPIDER-SFO⁺.
pub static KEYS: [&Key; 9] =
    [&STEP_LENGTH, &BIG_BATCH, &SMALL_BATCH, &EPOCH, &TRADE, &SAME_SAMPLE, &BIAS, &THRESHOLD, &STOP_AT];

pub struct Parameters {
    /// S1 and S2.
    pub gradient: Gradient,
    /// q.
    pub epoch_length: u64,
    /// η.
    pub step_length: f64,
}

impl Parameters {
    /// Rounding every size up keeps Lemma 2, since an epoch has only q − 1 recursive steps.
    pub fn new(setup: &mut Setup) -> Self {
        setup.number(&TRADE, "1");
        let mut gradient = Gradient::new(
            setup,
            setup.either("2 * sigma^2 / eps^2", "n"),
            setup.either("2 * sigma / (eps * n0)", "sqrt(n) / n0"),
        );
        gradient.bias = setup.number(&BIAS, "0");
        let epoch_length = setup.count(&EPOCH, setup.either("sigma * n0 / eps", "n0 * sqrt(n)"));
        let length = setup.number(&STEP_LENGTH, "eps / (L * n0)");
        let Constants { smoothness, sigma, .. } = setup.brief.constants;
        setup.error_bound = Some(ErrorBound {
            epoch_length,
            at_refresh: if let Size::Of(size) = gradient.big_batch { sigma * sigma / size as f64 } else { 0.0 },
            growth: (smoothness * length) * (smoothness * length) / gradient.batch as f64,
        });
        Self { gradient, epoch_length, step_length: length }
    }

    /// Lines 2 to 6 of Algorithm 1, as an estimator.
    pub fn estimator(&self, dim: usize) -> Recursive {
        Recursive::new(self.gradient.clone(), Refresh::Every(self.epoch_length), dim)
    }
}

/// OPTION II's largest rate. That option also makes the run's output a uniformly random iterate.
pub fn option_two_rate(setup: &mut Setup) -> f64 {
    setup.has_random_output = true;
    setup.number(&RATE, "1 / (2 * L * n0)")
}
