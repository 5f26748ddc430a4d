//! SpiderBoost.

use crate::method::prelude::*;

pub static DESCRIPTOR: Descriptor = Descriptor {
    name: "spiderboost",
    title: "SpiderBoost",
    family: Family::Relative,
    idea: "SPIDER's estimator with plain steps of size 1/(2L), published after it. The rate is the same, and \
        the steps are far longer wherever the slope is steep.",
    citation: "Wang, Ji, Zhou, Liang and Tarokh, 2019",
    worst_case: r"$ε^{−3}$ online; $n + \sqrt{n} ε^{−2}$ on a finite sum.",
    constants: "They follow accounts of the source, and were derived again here and tried numerically.",
    standing: Standing::published(Some(3.0), 2.0, 0.5),
    leaves_saddles: false,
    stays_in_span: true,
    keys: &[&EPOCH_KEYS],
    dials: &[STEP_DIAL, BIG_BATCH_DIAL, BATCH_DIAL, EPOCH_DIAL],
    pseudocode: &[&[Recursive::REFRESH_LINE, Recursive::TRACK_LINE, StepRule::FIXED_LINE]],
    build,
};

fn build(setup: &mut Setup) -> Built {
    let gradient = Gradient::new(setup, setup.either("2 * sigma^2 / eps^2", "n"), "sqrt(big_batch)");
    let refresh = Refresh::Every(setup.count(&EPOCH, "sqrt(big_batch)"));
    Descent::built(Recursive::new(gradient, refresh, setup.brief.dim), StepRule::fixed(setup, "1 / (2 * L)"))
}
