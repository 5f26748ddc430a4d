//! The family that `docs/adding-a-problem.md` quotes, from the imports to the tests.

use std::sync::Arc;

use crate::math::eigen::Operator;
use crate::problem::keys::{Noise, SIGMA};
use crate::problem::surface::tridiagonal;
use crate::problem::{Family, Inputs, Objective, Problem, Surface, noise};
use crate::setting::{Conflict, Key, Kind, Values};

static CONDITION: Key =
    Key::new("kappa", "Condition", "κ", "How much steeper it is in y than in x.", Kind::real(1.0..=1e6, 1.0..=100.0));

pub fn families() -> Vec<Arc<dyn Family>> {
    vec![Arc::new(NarrowBowl)]
}

struct NarrowBowl;

impl Family for NarrowBowl {
    fn name(&self) -> &str {
        "narrow-bowl"
    }

    fn keys(&self) -> Vec<Key> {
        vec![CONDITION.clone(), SIGMA.clone()]
    }

    fn complete(&self, values: &mut Values) -> Result<(), Conflict> {
        values.fill(&CONDITION, 10.0);
        values.fill(&SIGMA, 1.0);
        Ok(())
    }

    fn dim(&self, _: &Inputs) -> usize {
        2
    }

    fn build(&self, inputs: &Inputs) -> Problem {
        let condition = inputs.values.number(&CONDITION).unwrap_or_default();
        // L, ρ and the least value, then the window that its picture starts with.
        let surface = Surface::new(Arc::new(Bowl(condition)), [condition, 0.01, 0.0], [[-3.0, 3.0]; 2]);
        let sampling = noise::add(&surface, 2, Noise::Additive, inputs.values, inputs.seed);
        Problem::new(surface, sampling, vec![2.0, 1.0])
    }

    fn formula(&self, _: &Values) -> String {
        "(x^2 + κ y^2)/2".into()
    }
}

struct Bowl(f64);

impl Objective for Bowl {
    fn value(&self, x: &[f64]) -> f64 {
        (x[0] * x[0] + self.0 * x[1] * x[1]) / 2.0
    }

    fn gradient(&self, x: &[f64], out: &mut [f64]) {
        out.copy_from_slice(&[x[0], self.0 * x[1]]);
    }

    fn hessian(&self, _: &[f64]) -> Operator<'_> {
        tridiagonal(vec![1.0, self.0], Vec::new())
    }
}

#[test]
fn it_runs() {
    let catalogue = crate::Catalogue::new().with_family(NarrowBowl).unwrap();
    let file = "max_steps = 1\nproblem = { name = 'narrow-bowl', kappa = 4, sigma = 0 }\nmethod.name = 'gd'";
    let race = crate::race(&crate::Experiment::from_toml_with(file, &catalogue).unwrap());
    // A step of 1/4 against (2, 4).
    assert_eq!((&race.runs[0].finish.x[..], race.constants.gap), (&[1.5, 0.0][..], 4.0));
    assert_eq!(families()[0].name(), "narrow-bowl");
}

#[test]
fn the_docs_quote_it() {
    let source = include_str!("example.rs");
    let quoted = &source[source.find("use ").unwrap()..source.find("\n#[test]").unwrap()];
    assert!(include_str!("../../../docs/adding-a-problem.md").contains(quoted));
}
