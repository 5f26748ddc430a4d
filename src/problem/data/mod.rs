//! A linear model's loss on a data set: a true finite sum, with one component for each row.

mod fit;
mod keys;
mod loss;
mod prefetch;
mod targets;
#[cfg(test)]
pub mod tests;

use std::sync::Arc;

use self::fit::Fit;
pub use self::keys::{L2, LOSS, Loss, NONCONVEX, POSITIVE, STANDARDIZE};
use super::keys::check_start;
use super::{Controls, Family, Inputs, Measure, Problem};
use crate::dataset::{Dataset, source};
use crate::setting::{Conflict, Key, Values};

pub fn families() -> Vec<Arc<dyn Family>> {
    vec![Arc::new(LinearModel)]
}

pub struct LinearModel;

impl Family for LinearModel {
    fn name(&self) -> &str {
        "data"
    }

    fn title(&self) -> &str {
        "A data set"
    }

    fn keys(&self) -> Vec<Key> {
        source::KEYS.into_iter().chain([&POSITIVE, &LOSS, &L2, &NONCONVEX, &STANDARDIZE]).cloned().collect()
    }

    fn complete(&self, values: &mut Values) -> Result<(), Conflict> {
        source::check(values)?;
        values.fill(&LOSS, Loss::default());
        values.fill(&L2, 0.0);
        values.fill(&NONCONVEX, 0.0);
        values.fill(&STANDARDIZE, false);
        Ok(())
    }

    fn dim(&self, inputs: &Inputs) -> usize {
        inputs.data.map_or(0, |data| data.features)
    }

    fn build(&self, inputs: &Inputs) -> Problem {
        let data = inputs.data.expect("an experiment is given its data before it runs");
        let (fit, surface, sampling) = Fit::build(data.clone(), inputs.values);
        let mut problem = Problem::new(surface, sampling, inputs.start_or(vec![0.0; data.features]));
        if fit.is_classifier() {
            problem.classifier = Some(fit.clone());
            let read = Arc::new(move |x: &[f64]| fit.accuracy(x));
            problem.measures.push(Measure { name: "accuracy".into(), is_share: true, read });
        }
        problem
    }

    fn formula(&self, _: &Values) -> String {
        r"\frac{1}{n} \sum_i \operatorname{loss}(⟨a_i, x⟩, y_i)".into()
    }

    fn controls(&self) -> Controls {
        Controls { main: vec![LOSS.clone(), NONCONVEX.clone(), STANDARDIZE.clone()], ..Controls::default() }
    }

    fn reads_data(&self) -> bool {
        true
    }

    fn check_data(&self, values: &Values, data: &Dataset) -> Result<(), String> {
        check_start(values, data.features, "feature")?;
        targets::targets(data, values).map(drop)
    }
}
