//! Perturbed stochastic gradient descent.

use crate::method::prelude::*;

pub static DESCRIPTOR: Descriptor = Descriptor {
    name: "perturbed-sgd",
    title: "Perturbed SGD",
    family: Family::SecondOrder,
    idea: "SGD with extra noise in every direction. Some of that noise always points down off a saddle.",
    citation: "Ge, Huang, Jin and Yuan, 2015",
    worst_case: "$ε^{−4}$ times a polynomial in $d$.",
    constants: "The source hides its constants and draws its noise on a sphere. The noise here is normal, and the \
        constants are ours.",
    standing: Standing::Variant,
    leaves_saddles: true,
    stays_in_span: false,
    keys: &[&[&STEP, &BATCH, &SPREAD]],
    dials: &[TINY_STEP_DIAL, Dial(&BATCH, 1.0, 1e4), Dial(&SPREAD, 1e-3, 2.0)],
    pseudocode: &[&[
        Minibatch::LINE,
        Line::new(
            Act::Move,
            r"Step, with a normal $z$: $x ← x − η (v + s z/\sqrt{d})$",
            r"$η = @step@$, $s = @spread@$, length $@length@$",
        ),
    ]],
    build,
};

static SPREAD: Key = Key::positive("spread", "Added noise", "s", "The root-mean-square length of the added noise.");

fn build(setup: &mut Setup) -> Built {
    let (size, dim) = (setup.size(&BATCH, "1"), setup.brief.dim);
    let spread = setup.number(&SPREAD, "sqrt(sigma^2 + eps^2)") / (dim as f64).sqrt();
    let rate = setup.number(&STEP, "min(1 / L, eps^2 / (2 * L * (sigma^2 + spread^2)))");
    Descent::built(Minibatch::new(size, dim), StepRule::Noisy { rate, spread, noise: vec![0.0; dim] })
}
