//! Defines sign descent, then races, tunes and sweeps it beside SPIDER.

use spider_lab::keys::{BATCH, STEP};
use spider_lab::{Catalogue, Descriptor, Error, Experiment, Halt, Oracle, Outcome, Setup, SimpleMethod, Size};

/// Moves every coordinate equally far, against the sign of a batch's gradient.
#[derive(Clone)]
struct SignSgd {
    step: f64,
    batch: Size,
    gradient: Vec<f64>,
}

impl SimpleMethod for SignSgd {
    fn step(&mut self, x: &mut [f64], oracle: &mut Oracle) -> Result<(), Halt> {
        oracle.gradient(self.batch, x, &mut self.gradient)?;
        for (x, slope) in x.iter_mut().zip(&self.gradient).filter(|(_, slope)| **slope != 0.0) {
            *x -= self.step * slope.signum();
        }
        Ok(())
    }
}

fn sign_sgd() -> Descriptor {
    let build = |setup: &mut Setup| {
        let step = setup.number(&STEP, "eps / (2 * L * sqrt(d))");
        let batch = setup.size(&BATCH, "2 * sigma^2 / eps^2");
        Ok(SignSgd { step, batch, gradient: vec![0.0; setup.dim()] })
    };
    Descriptor::new("sign-sgd", "Sign SGD", build).with_keys([&STEP, &BATCH]).with_dial(&STEP, 0.1..=30.0)
}

const EXPERIMENT: &str = r#"
epsilon = 0.05
problem = { name = "long-slope" }
method = [{ name = "spider-sfo" }, { name = "sign-sgd" }, { name = "sign-sgd", preset = "tuned", label = "Tuned" }]
sweep = { from = 0.1, to = 0.02, points = 3, seeds = 3 }
"#;

fn main() -> Result<(), Error> {
    let catalogue = Catalogue::new().with_method(sign_sgd())?;
    let experiment = Experiment::from_toml_with(EXPERIMENT, &catalogue)?;
    for run in spider_lab::race(&experiment).runs {
        println!("{}: {} after {} calls", run.label, run.finish.outcome.name(), run.finish.cost);
        assert_eq!(run.finish.outcome, Outcome::Reached);
    }
    for curve in spider_lab::sweep(&experiment)?.curves {
        println!("{}: cost grows like 1/ε to the power {:.1}", curve.label, curve.slope.expect("every run finishes"));
    }
    Ok(())
}
