//! Defines an online problem, then races, sweeps and checks SPIDER on it.

use spider_lab::{Catalogue, Constants, Error, Experiment, Online, Outcome, Problem, Stream, Verdict};

/// Least squares on an endless stream of rows: a has entries ±1, and y = ⟨a, TRUTH⟩ ± 1.
struct Regression;

const TRUTH: [f64; 2] = [1.0, -0.5];

impl Online for Regression {
    fn value(&self, x: &[f64]) -> f64 {
        (1.0 + x.iter().zip(TRUTH).map(|(x, truth)| (x - truth) * (x - truth)).sum::<f64>()) / 2.0
    }

    fn gradient(&self, x: &[f64], out: &mut [f64]) {
        out.copy_from_slice(&[x[0] - TRUTH[0], x[1] - TRUTH[1]]);
    }

    fn sample_gradient(&self, random: &mut Stream, x: &[f64], out: &mut [f64]) {
        let (a, noise) = ([random.sign(), random.sign()], random.sign());
        let residual = a[0] * (x[0] - TRUTH[0]) + a[1] * (x[1] - TRUTH[1]) - noise;
        out.copy_from_slice(&a.map(|a| a * residual));
    }
}

const EXPERIMENT: &str = r#"
epsilon = 0.1
problem = { name = "regression" }
method = [{ name = "spider-sfo" }, { name = "sgd" }]
sweep = { from = 0.2, to = 0.05, points = 3, seeds = 5 }
"#;

fn main() -> Result<(), Error> {
    // L, σ, the start's height above the infimum, and ρ.
    let problem = Problem::online(Regression, &[0.0, 0.0], Constants::new(1.5, 1.9, 0.625, 0.01))?;
    let experiment = Experiment::from_toml_with(EXPERIMENT, &Catalogue::new().with_problem("regression", problem)?)?;
    for run in spider_lab::race(&experiment).runs {
        println!("{}: {} after {} calls", run.label, run.finish.outcome.name(), run.finish.cost);
        assert_eq!(run.finish.outcome, Outcome::Reached);
    }
    for curve in spider_lab::sweep(&experiment)?.curves {
        println!("{}: cost grows like 1/ε to the power {:.1}", curve.label, curve.slope.expect("every run finishes"));
    }
    for check in spider_lab::check(&experiment) {
        println!("{}: {}", check.claim, check.verdict.name());
        assert_ne!(check.verdict, Verdict::Fails);
    }
    Ok(())
}
