//! Neon around gradient descent.

use super::neon_sgd;
use crate::method::prelude::*;

pub static DESCRIPTOR: Descriptor = Descriptor {
    name: "neon-gd",
    title: "Neon+GD",
    family: Family::SecondOrder,
    idea: "Descend until the gradient is small, then search for negative curvature on gradient differences. If \
        there is some, take one long step along it and descend again.",
    citation: "Xu, Jin and Yang, 2018; Allen-Zhu and Li, 2018",
    worst_case: "$n ε^{−2}$, up to logarithms.",
    constants: Neon::CONSTANTS,
    standing: Standing::OurConstants,
    leaves_saddles: true,
    stays_in_span: false,
    keys: &[&[&STEP, &BIG_BATCH], &Neon::KEYS, &search::KEYS],
    dials: &[STEP_DIAL, Neon::DIAL, search::ROUNDS_DIAL, search::LENGTH_DIAL],
    pseudocode: Neon::AROUND_STEPS,
    build,
};

fn build(setup: &mut Setup) -> Built {
    setup.full_gradient()?;
    neon_sgd::with_search(setup, "neon2-deterministic")
}
