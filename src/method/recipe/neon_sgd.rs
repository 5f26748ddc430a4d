//! Neon around large-batch stochastic gradient descent.

use crate::method::prelude::*;

pub static DESCRIPTOR: Descriptor = Descriptor {
    name: "neon-sgd",
    title: "Neon+SGD",
    family: Family::SecondOrder,
    idea: "Descend on large batches until the gradient is small, then search for negative curvature one sample \
        at a time. If there is some, take one long step along it.",
    citation: "Xu, Jin and Yang, 2018; Allen-Zhu and Li, 2018",
    worst_case: "$ε^{−4}$, up to logarithms.",
    constants: Neon::CONSTANTS,
    standing: Standing::OurConstants,
    leaves_saddles: true,
    stays_in_span: false,
    keys: &[&[&STEP, &BIG_BATCH], &Neon::KEYS, &search::KEYS],
    dials: &[STEP_DIAL, Dial(&BIG_BATCH, 1e-3, 2.0), Neon::DIAL, search::ROUNDS_DIAL, search::LENGTH_DIAL],
    pseudocode: Neon::AROUND_STEPS,
    build,
};

/// Neon+GD is this with another search.
pub fn with_search(setup: &mut Setup, search: &str) -> Built {
    let big_batch = setup.size(&BIG_BATCH, setup.either("16 * sigma^2 / eps^2", "n"));
    let snapshot = Snapshot::new(
        Gradient { big_batch, batch: 1, same_sample: true, bias: 0.0 },
        Refresh::Every(1),
        setup.brief.dim,
    );
    let rule = StepRule::fixed(setup, "1 / L");
    Neon::new(setup, search, setup.either("eps / 2", "eps"))?.around(snapshot, false, rule)
}

fn build(setup: &mut Setup) -> Built {
    with_search(setup, "neon2-online")
}
