//! Claims about SPIDER-SZO.

use super::guarantee::{UNDERSTATED, in_expectation};
use crate::method::keys::STOP;
use crate::problem::keys::TOLD_SMOOTHNESS;
use crate::study::check::claim::{Abuse, Claim};
use crate::study::check::design::{Design, Probe, Test};
use crate::study::check::subject::{Assumption, Scope, Setting};

pub static LEMMA_3: Claim = Claim {
    name: "Lemma 3",
    title: "Value differences are smooth",
    words: r"Let $D(x) = (f_i(x + μ u) − f_i(x))/μ$, for a normal $u$. Its change between two near points is small, as a gradient's is, but for a factor $d$.",
    formula: r"E {‖(D(x) − D(y)) u‖}^2 ≤ 2 (d + 4) L^2 {‖x − y‖}^2 + 2 μ^2 {(d + 6)}^3 L^2",
    printed: "",
    assumptions: r"Assumption 2: every sample is $L$-smooth. One sample and one direction serve all four values.",
    scope: Scope { method: "spider-szo", setting: Setting::Either, assumption: Assumption::EachSample },
    scene: ["epsilon = 0.1", "name = 'hidden-saddle', dim = 10, sigma = 0.3"],
    rivals: &[],
    abuse: Abuse {
        words: "Tell it an L three times too small",
        survives: "",
        settings: &[(&TOLD_SMOOTHNESS, "L / 3")],
    },
    design: |subject| {
        subject.assume_only(&[&TOLD_SMOOTHNESS]);
        let setup = subject.setup();
        let (length, floor) = (setup.evaluate("step")?, setup.evaluate("2 * mu^2 * (d + 6)^3 * L^2")?);
        let distances = (-8..=4).map(|power| length * libm::exp10(f64::from(power) / 4.0));
        let growth = setup.evaluate("2 * (d + 4) * L^2")?;
        Ok(Design {
            probe: Probe::Differences { smoothing: setup.evaluate("mu")? },
            test: Test::Means { from: 0, tolerance: 0.0 },
            bounds: distances.map(|distance| [distance, growth * distance * distance + floor]).collect(),
            seeds: 2000,
            axes: ["distance from the start", "mean squared change"],
            details: vec![
                "Each seed is one sample and one direction. The distances run from a hundredth of a step to ten steps."
                    .into(),
            ],
        })
    },
};

pub static THEOREM_8: Claim = Claim {
    name: "Theorem 8",
    title: "Zeroth order, in expectation",
    words: r"After $K$ steps of SPIDER-SZO, a uniformly random iterate has a small gradient on average. Its count of function values has hidden constants, so that gets no verdict.",
    formula: r"E‖∇f(\tilde{x})‖ ≤ 6 ε, \, K = ⌊4 L Δ n_0/ε^2⌋ + 1",
    printed: r"The printed refresh lacks its brackets: it is $(f(x + μ e_j) − f(x))/μ$.",
    assumptions: r"Assumption 2: $L$ and $σ$ bound every single sample; the theorem's parameters.",
    scope: Scope { method: "spider-szo", setting: Setting::Either, assumption: Assumption::EachSample },
    scene: ["epsilon = 0.15", "name = 'double-well', n = 64"],
    rivals: &[],
    abuse: UNDERSTATED,
    design: |subject| {
        subject.dictate(&STOP, false)?;
        in_expectation(subject.setup(), subject, 6.0, None)
    },
};
