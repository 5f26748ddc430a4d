//! SGD with heavy-ball momentum.

use super::sgd;
use crate::method::prelude::*;

pub static DESCRIPTOR: Descriptor = Descriptor {
    name: "momentum",
    title: "Momentum",
    family: Family::FirstOrder,
    idea: "Step against a running sum of past gradients. It gathers speed along a valley and averages the noise \
        across it.",
    citation: "Polyak, 1964",
    worst_case: "No better than SGD's $ε^{−4}$.",
    constants: "SGD's batch, a tenth of SGD's step, and the customary $β = 0.9$. They carry no theorem.",
    standing: Standing::OurConstants,
    leaves_saddles: false,
    stays_in_span: true,
    keys: &[&[&STEP, &BATCH, &BETA]],
    dials: &[STEP_DIAL, BATCH_DIAL],
    pseudocode: &[&[
        Minibatch::LINE,
        Line::new(Act::Move, r"Step: $m ← β m + v$, $x ← x − η m$", r"$β = @beta@$, $η = @step@$, length $@length@$"),
    ]],
    build,
};

static BETA: Key = Key::share("beta", "Momentum", "β", "The share of the velocity that each step keeps.");

fn build(setup: &mut Setup) -> Built {
    let estimator = sgd::batch(setup);
    let step =
        if sgd::is_exact(setup) { "1 / (20 * L)" } else { "min(1 / (20 * L), batch * eps^2 / (40 * L * sigma^2))" };
    let (rate, beta) = (setup.number(&STEP, step), setup.number(&BETA, "0.9"));
    Descent::built(estimator, StepRule::Momentum { rate, beta, velocity: vec![0.0; setup.brief.dim] })
}
