//! Normalised gradient descent: OPTION I with the exact gradient.

use super::spider_sfo::{AlgorithmOne, LENGTH_DIAL, STOP_LINE};
use crate::method::prelude::*;

pub static DESCRIPTOR: Descriptor = Descriptor {
    name: "ngd",
    title: "NGD",
    family: Family::FirstOrder,
    idea: "Step a fixed length against the exact gradient. It is what SPIDER's first option would be with a \
        perfect estimate.",
    citation: "Nesterov, 2004",
    worst_case: "$n ε^{−2}$.",
    constants: "The length $ε/L$ comes from the descent lemma.",
    standing: Standing::published(None, 2.0, 1.0),
    leaves_saddles: false,
    stays_in_span: true,
    keys: &[&[&STEP_LENGTH, &STOP_AT]],
    dials: &[LENGTH_DIAL],
    pseudocode: &[&[
        Minibatch::FULL_LINE,
        STOP_LINE,
        Line::new(Act::Stride, r"Step: $x ← x − η v/‖v‖$", r"$η = @step@$"),
    ]],
    build,
};

fn build(setup: &mut Setup) -> Built {
    Ok(Box::new(AlgorithmOne {
        estimator: Minibatch::new(setup.full_gradient()?, setup.brief.dim),
        rule: StepRule::Normalised(setup.number(&STEP_LENGTH, "eps / L")),
        stop_at: setup.stops().then(|| setup.number(&STOP_AT, "eps")),
    }))
}
