//! Gradient descent.

use crate::method::prelude::*;

pub static DESCRIPTOR: Descriptor = Descriptor {
    name: "gd",
    title: "GD",
    family: Family::FirstOrder,
    idea: "Step against the exact gradient. Every step is as good as can be, and costs a pass over all n \
        components.",
    citation: "Cauchy, 1847",
    worst_case: "$n ε^{−2}$.",
    constants: "The step $1/L$ comes from the descent lemma.",
    standing: Standing::published(None, 2.0, 1.0),
    leaves_saddles: false,
    stays_in_span: true,
    keys: &[&[&STEP]],
    dials: &[STEP_DIAL],
    pseudocode: &[&[Minibatch::FULL_LINE, StepRule::FIXED_LINE]],
    build,
};

fn build(setup: &mut Setup) -> Built {
    Descent::built(Minibatch::new(setup.full_gradient()?, setup.brief.dim), StepRule::fixed(setup, "1 / L"))
}
