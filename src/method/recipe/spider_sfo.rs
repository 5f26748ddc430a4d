//! SPIDER-SFO: the paper's Algorithm 1, with the parameters of its equations (3.4) and (3.7).

use crate::method::prelude::*;
use crate::method::setup::ErrorBound;
use crate::problem::Constants;

pub static DESCRIPTOR: Descriptor = Descriptor {
    name: "spider-sfo",
    title: "SPIDER-SFO",
    family: Family::Spider,
    idea: "Carry a gradient estimate along the path, adding at each step how a small batch's gradient changed. \
        Short steps keep those changes, and so the estimate's error, small.",
    citation: "Fang, Li, Lin and Zhang, 2018, Algorithm 1",
    worst_case: r"$ε^{−3}$ online; $n + \sqrt{n} ε^{−2}$ on a finite sum.",
    constants: "The paper's equations (3.4) and (3.7), rounded up. Stopping at $ε$ is outside its theorem.",
    standing: Standing::published(Some(3.0), 2.0, 0.5),
    leaves_saddles: false,
    stays_in_span: true,
    keys: &[&[&OPTION], &SHARED_KEYS, &[&RATE, &FAILURE], &Verification::KEYS],
    dials: &[LENGTH_DIAL, Dial(&RATE, 0.3, 30.0), BIG_BATCH_DIAL, BATCH_DIAL, EPOCH_DIAL],
    pseudocode: &[
        &[
            Recursive::REFRESH_LINE,
            Recursive::TRACK_LINE,
            STOP_LINE,
            Line::new(Act::Stride, r"Option I: $x ← x − η v/‖v‖$", r"$η = @step@$"),
            CLIPPED_LINE,
        ],
        &Verification::LINES,
    ],
    build,
};

pub const STOP_LINE: Line =
    Line::new(Act::Stop, r"If the stop test is on and $‖v‖ ≤ τ$, return $x$", r"$‖v‖ = @v@$, $τ = @stop_at@$");
pub const CLIPPED_LINE: Line =
    Line::new(Act::Move, r"Option II: $x ← x − \min(η/‖v‖, γ) v$", r"$η = @step@$, $γ = @rate@$, length $@length@$");
pub const LENGTH_DIAL: Dial = Dial(&STEP_LENGTH, 0.3, 100.0);

static OPTION: Key = Key {
    name: "option",
    label: "Option",
    symbol: "",
    help: "1 takes steps of fixed length and stops itself. 2 shortens its steps when the estimate is small.",
    kind: Kind::count(1.0..=2.0, 1.0..=2.0),
};
pub static TRADE: Key = Key {
    name: "n0",
    label: "Trade",
    symbol: "n_0",
    help: "The paper's free parameter: a larger one gives smaller batches and shorter steps.",
    kind: Kind::real(1.0..=1e9, 1.0..=100.0),
};
pub static RATE: Key =
    Key::positive("rate", "Largest rate", "γ", "Option 2 never multiplies the estimate by more than this.");
pub static BIAS: Key =
    Key::share("bias", "Bias", "", "The share of each difference to throw away, which breaks the method.");
static THRESHOLD: Key = Key {
    name: "threshold",
    label: "Stop threshold",
    symbol: "",
    help: "The paper's threshold is hundreds of times ε and usually fires at once. Stopping at ε is outside its theorem.",
    kind: Kind::Choice(&["epsilon", "paper"]),
};

/// The keys that SPIDER-SFO⁺ has too.
pub static SHARED_KEYS: [&Key; 9] =
    [&STEP_LENGTH, &BIG_BATCH, &SMALL_BATCH, &EPOCH, &TRADE, &SAME_SAMPLE, &BIAS, &THRESHOLD, &STOP_AT];

/// The estimator and the step length η. Rounding every size up keeps Lemma 2, since an epoch has only q − 1
/// recursive steps.
pub fn estimator_and_step(setup: &mut Setup) -> (Recursive, f64) {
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
    (Recursive::new(gradient, Refresh::Every(epoch_length), setup.brief.dim), length)
}

/// Whether the user asked for the paper's threshold 2ε̃.
pub fn uses_paper_threshold(setup: &mut Setup) -> bool {
    setup.choice(&THRESHOLD, "epsilon") == "paper"
}

/// OPTION II's step, and its random output.
pub fn option_two(setup: &mut Setup, length: f64) -> StepRule {
    setup.has_random_output = true;
    StepRule::Clipped { length, rate: setup.number(&RATE, "1 / (2 * L * n0)") }
}

fn build(setup: &mut Setup) -> Built {
    let is_option_one = setup.count(&OPTION, "2") == 1;
    let (estimator, length) = estimator_and_step(setup);
    let rule = if is_option_one { StepRule::Normalised(length) } else { option_two(setup, length) };
    let verifies = Verification::is_wanted(setup);
    let stop_at = setup.flag(&STOP, is_option_one || verifies || setup.brief.stops).then(|| {
        if !uses_paper_threshold(setup) {
            return setup.number(&STOP_AT, "eps");
        }
        setup.number(&FAILURE, "0.1");
        let threshold = setup.either(
            "20 * eps * ln(4 * (floor(4 * L * gap * n0 / eps^2) + 3) / failure)",
            "32 * eps * ln(4 * (floor(4 * L * gap * n0 / eps^2) + 3) / failure)",
        );
        setup.number(&STOP_AT, threshold)
    });
    Verification::around(AlgorithmOne { estimator, rule, stop_at }, verifies && stop_at.is_some(), None, setup)
}

/// SPIDER-SZO is this on another estimator, and NGD on the exact gradient.
#[derive(Clone)]
pub struct AlgorithmOne<E> {
    pub estimator: E,
    pub rule: StepRule,
    /// 2ε̃ in the paper.
    pub stop_at: Option<f64>,
}

impl<E: Estimator> Method for AlgorithmOne<E> {
    async fn step(&mut self, x: &mut [f64], oracle: &mut Oracle) -> Result<(), Halt> {
        // Refresh v if k mod q = 0; otherwise add a small batch's difference to it.
        self.estimator.update(x, oracle).await?;
        let v = self.estimator.value();
        // Return x if |v| ≤ 2ε̃.
        if self.stop_at.is_some_and(|threshold| norm(v) <= threshold) {
            return oracle.stop();
        }
        // OPTION I: x −= η v/|v|. OPTION II: x −= min(η/|v|, 1/(2 L n0)) v.
        self.rule.apply(x, v, oracle);
        Ok(())
    }

    fn estimate(&self) -> Option<&[f64]> {
        Some(self.estimator.value())
    }
}
