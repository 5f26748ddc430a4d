//! Adam.

use super::sgd;
use crate::method::prelude::*;

pub static DESCRIPTOR: Descriptor = Descriptor {
    name: "adam",
    title: "Adam",
    family: Family::FirstOrder,
    idea: "Divide a running mean of gradients by the root of a running mean of their squares, coordinate by \
        coordinate. Each step then has about the same length, however steep the slope.",
    citation: "Kingma and Ba, 2015",
    worst_case: "None with these constants.",
    constants: "The textbook step and decay rates, with SGD's batch. They carry no theorem.",
    standing: Standing::OurConstants,
    leaves_saddles: false,
    stays_in_span: true,
    keys: &[&[&STEP, &BATCH, &FIRST, &SECOND]],
    dials: &[TINY_STEP_DIAL, BATCH_DIAL],
    pseudocode: &[&[
        Minibatch::LINE,
        Line::new(
            Act::Move,
            r"With $m$ and $s$ the unbiased running means of $v$ and $v^2$: $x ← x − η m/\sqrt{s}$",
            r"$η = @step@$, length $@length@$",
        ),
    ]],
    build,
};

/// At 1 a mean would never leave 0.
const DECAY: Kind = Kind::real(0.0..=0.999_999_999, 0.5..=0.9999);
static FIRST: Key =
    Key { name: "beta1", label: "First decay", symbol: "β_1", help: "What the mean gradient keeps.", kind: DECAY };
static SECOND: Key =
    Key { name: "beta2", label: "Second decay", symbol: "β_2", help: "What the mean square keeps.", kind: DECAY };

fn build(setup: &mut Setup) -> Built {
    let (estimator, rate) = (sgd::batch(setup), setup.number(&STEP, "0.001"));
    let betas = [setup.number(&FIRST, "0.9"), setup.number(&SECOND, "0.999")];
    Descent::built(
        estimator,
        StepRule::Adam { rate, betas, powers: [1.0; 2], moments: vec![[0.0; 2]; setup.brief.dim] },
    )
}
