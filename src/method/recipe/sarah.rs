//! SARAH.

use crate::method::prelude::*;

pub static DESCRIPTOR: Descriptor = Descriptor {
    name: "sarah",
    title: "SARAH",
    family: Family::Relative,
    idea: "The method that introduced the recursive estimator, a year before SPIDER. It carries the estimate \
        with one sample a step, and takes plain steps that are short enough to allow that.",
    citation: "Nguyen, Liu, Scheinberg and Takáč, 2017",
    worst_case: r"$n + \sqrt{n} ε^{−2}$, by a later analysis.",
    constants: "The step is recalled from the source, derived again here and tried numerically.",
    standing: Standing::published(None, 2.0, 0.5),
    leaves_saddles: false,
    stays_in_span: true,
    keys: &[&EPOCH_KEYS],
    dials: &[Dial(&STEP, 0.1, 100.0), Dial(&SMALL_BATCH, 1.0, 100.0), EPOCH_DIAL],
    pseudocode: &[&[Recursive::REFRESH_LINE, Recursive::TRACK_LINE, StepRule::FIXED_LINE]],
    build,
};

fn build(setup: &mut Setup) -> Built {
    setup.full_gradient()?;
    let gradient = Gradient::new(setup, "n", "1");
    let estimator = Recursive::new(gradient, Refresh::Every(setup.count(&EPOCH, "n")), setup.brief.dim);
    Descent::built(estimator, StepRule::fixed(setup, "2 / (L * (1 + sqrt(1 + 4 * epoch)))"))
}
