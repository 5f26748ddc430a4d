//! Gradient descent.

use crate::method::descriptor::{Built, Descriptor, Line, Rates};
use crate::method::keys::STEP;
use crate::method::part::{Descent, Minibatch, StepRule};
use crate::method::setup::Setup;
use crate::oracle::Act;

pub static DESCRIPTOR: Descriptor = Descriptor {
    name: "gd",
    title: "GD",
    idea: "Step against the exact gradient. Every step is as good as can be, and costs a pass over all n components.",
    citation: "Cauchy, 1847",
    leaves_saddles: false,
    stays_in_span: true,
    rates: Rates { online: None, finite: Some(2.0), components: Some(1.0) },
    keys: &[&[&STEP]],
    pseudocode: &[&[FULL_GRADIENT_LINE, StepRule::FIXED_LINE]],
    build,
};

pub const FULL_GRADIENT_LINE: Line =
    Line::new(Act::Estimate, r"Take the full gradient: $v ← ∇f(x)$", r"$n = @n@$, $‖v‖ = @v@$");

fn build(setup: &mut Setup) -> Built {
    let estimator = Minibatch::new(setup.full_gradient()?, setup.brief.dim);
    Ok(Box::new(Descent { estimator, rule: StepRule::Fixed(setup.number(&STEP, "1 / L")) }))
}
