//! The example of `docs/adding-a-method.md`, which quotes it from the imports to the tests.

use crate::method::prelude::*;

pub static DESCRIPTOR: Descriptor = Descriptor {
    name: "sign-sgd",
    title: "Sign SGD",
    family: Family::FirstOrder,
    idea: "Keep only the sign of each coordinate of a batch's gradient. Every coordinate then moves equally far.",
    citation: "Bernstein, Wang, Azizzadenesheli and Anandkumar, 2018",
    worst_case: r"$ε^{−4}$, in other norms.",
    constants: "Ours.",
    standing: Standing::OurConstants,
    leaves_saddles: false,
    stays_in_span: true,
    keys: &[&[&STEP, &BATCH]],
    dials: &[STEP_DIAL, BATCH_DIAL],
    pseudocode: &[&[Minibatch::LINE, Line::new(Act::Move, r"Step: $x ← x − η \sign(v)$", r"$η = @step@$")]],
    build,
};

fn build(setup: &mut Setup) -> Built {
    let estimator = Minibatch::new(setup.size(&BATCH, "2 * sigma^2 / eps^2"), setup.brief.dim);
    Ok(Box::new(SignSgd { estimator, rate: setup.number(&STEP, "eps / (L * sqrt(d))") }))
}

#[derive(Clone)]
struct SignSgd {
    estimator: Minibatch,
    rate: f64,
}

impl Method for SignSgd {
    async fn step(&mut self, x: &mut [f64], oracle: &mut Oracle) -> Result<(), Halt> {
        self.estimator.update(x, oracle).await?;
        oracle.journal.begin(Act::Move);
        for (x, v) in x.iter_mut().zip(self.estimator.value()).filter(|(_, v)| **v != 0.0) {
            *x -= self.rate * v.signum();
        }
        Ok(())
    }

    fn estimate(&self) -> Option<&[f64]> {
        Some(self.estimator.value())
    }
}

#[test]
fn it_runs() {
    let mut experiment = crate::run::tests::experiment("epsilon = 0.1", "name = 'double-well'", "name = 'sgd'");
    experiment.methods[0].descriptor = &DESCRIPTOR;
    let report = &crate::race(&experiment).runs[0];
    assert_eq!((report.method, &report.finish.outcome), ("sign-sgd", &crate::Outcome::Reached));
    assert_eq!(report.finish.cost, 200 * report.finish.steps);
}

#[test]
fn the_docs_quote_it() {
    let source = include_str!("example.rs");
    let quoted = &source[source.find("use crate").unwrap()..source.find("\n#[test]").unwrap()];
    assert!(include_str!("../../../docs/adding-a-method.md").contains(quoted));
}
