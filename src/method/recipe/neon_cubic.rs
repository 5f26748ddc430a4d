//! A stand-in for Neon+FastCubic.

use crate::method::prelude::*;

pub static DESCRIPTOR: Descriptor = Descriptor {
    name: "neon-cubic",
    title: "Neon+cubic",
    family: Family::SecondOrder,
    idea: "Minimise a cubic model of f, which sees negative curvature as well as slope. Each Hessian-vector \
        product is a difference of two full gradients.",
    citation: "Agarwal, Allen-Zhu, Bullins, Hazan and Ma, 2017; Allen-Zhu and Li, 2018",
    worst_case: "$n ε^{−1.5} + n^{3/4} ε^{−1.75}$ for FastCubic, up to logarithms.",
    constants: "Plain gradient descent on the model stands in for FastCubic's accelerated solver, so this lacks its \
        rate. The constants are ours.",
    standing: Standing::StandIn,
    leaves_saddles: true,
    stays_in_span: false,
    keys: &[&Cubic::KEYS],
    dials: &[Cubic::STEP_DIAL, Cubic::LENGTH_DIAL],
    pseudocode: &[&[Line { text: r"Take the full gradient: $G ← ∇f(x)$", ..Minibatch::FULL_LINE }], &Cubic::LINES],
    build,
};

fn build(setup: &mut Setup) -> Built {
    Cubic::built(setup, setup.full_gradient()?, None)
}
