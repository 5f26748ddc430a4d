//! Stochastic gradient descent.

use crate::method::descriptor::{Built, Descriptor, Line, Rates};
use crate::method::keys::{BATCH, STEP};
use crate::method::part::{Descent, Minibatch, StepRule};
use crate::method::setup::Setup;
use crate::oracle::{Act, Size};

pub static DESCRIPTOR: Descriptor = Descriptor {
    name: "sgd",
    title: "SGD",
    idea: "Step against the gradient of a new batch each time. \
           Nothing is remembered, so the batch alone must bring the noise under the target.",
    citation: "Robbins and Monro, 1951; analysed without convexity by Ghadimi and Lan, 2013",
    leaves_saddles: false,
    stays_in_span: true,
    rates: Rates { online: Some(4.0), finite: Some(4.0), components: Some(1.0) },
    keys: &[&[&STEP, &BATCH]],
    pseudocode: &[&[BATCH_LINE, StepRule::FIXED_LINE]],
    build,
};

pub const BATCH_LINE: Line = Line::new(Act::Estimate, r"Draw a batch: $v ← ∇f_b(x)$", r"$b = @batch@$, $‖v‖ = @v@$");

fn build(setup: &mut Setup) -> Built {
    let batch = setup.size(&BATCH, "2 * sigma^2 / eps^2");
    if batch == Size::Full && setup.brief.n > Some(1) {
        setup.notes.push("Its batch would pass n, so it takes the full gradient.");
    }
    let is_exact = batch == Size::Full || setup.brief.constants.sigma == 0.0;
    let step = if is_exact { "1 / (2 * L)" } else { "min(1 / (2 * L), batch * eps^2 / (4 * L * sigma^2))" };
    let rule = StepRule::Fixed(setup.number(&STEP, step));
    Ok(Box::new(Descent { estimator: Minibatch::new(batch, setup.brief.dim), rule }))
}
