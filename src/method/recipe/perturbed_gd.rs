//! Perturbed gradient descent.

use crate::method::prelude::*;

pub static DESCRIPTOR: Descriptor = Descriptor {
    name: "perturbed-gd",
    title: "Perturbed GD",
    family: Family::SecondOrder,
    idea: "Descend, and where the gradient is small, jump a little at random. Off a saddle the jump grows into \
        an escape; at a minimum it dies away.",
    citation: "Jin, Ge, Netrapalli, Kakade and Jordan, 2017",
    worst_case: "$n ε^{−2}$, up to logarithms.",
    constants: "The scheme is the source's. Its constants are hidden or far too cautious to watch, so these are ours \
        and carry no theorem.",
    standing: Standing::OurConstants,
    leaves_saddles: true,
    stays_in_span: false,
    keys: &[&[&STEP], &Perturbation::KEYS],
    dials: &[STEP_DIAL, Perturbation::DIAL],
    pseudocode: &[&[Minibatch::FULL_LINE], &Perturbation::LINES, &[StepRule::FIXED_LINE]],
    build,
};

fn build(setup: &mut Setup) -> Built {
    Ok(Box::new(PerturbedGd {
        estimator: Minibatch::new(setup.full_gradient()?, setup.brief.dim),
        rule: StepRule::fixed(setup, "1 / L"),
        perturbation: Perturbation::new(setup, "2 * kappa * ln(100 * sqrt(d) * kappa)"),
    }))
}

#[derive(Clone)]
struct PerturbedGd {
    estimator: Minibatch,
    rule: StepRule,
    perturbation: Perturbation,
}

impl Method for PerturbedGd {
    async fn step(&mut self, x: &mut [f64], oracle: &mut Oracle) -> Result<(), Halt> {
        self.estimator.update(x, oracle).await?;
        if !(self.perturbation.is_ready(x, oracle)? && self.perturbation.kicks(x, self.estimator.value(), oracle)?) {
            self.rule.apply(x, self.estimator.value(), oracle);
        }
        Ok(())
    }

    fn estimate(&self) -> Option<&[f64]> {
        Some(self.estimator.value())
    }

    fn answer(&self) -> Option<&[f64]> {
        Some(&self.perturbation.saved)
    }
}
