//! Every problem by name, and how one is checked and built from its settings.

use std::sync::Arc;

use super::data::{self, Dataset, Fit};
use super::keys::{self, COMPONENTS, DIM, FREQUENCY, NOISE, SIGMA, START};
use super::{Constants, Problem, Surface, chain, formula, landscape, noise};
use crate::setting::{Conflict, Key, Values};
use crate::text::number;

pub static PROBLEMS: &[&Descriptor] = &[
    &landscape::VALLEY,
    &landscape::SADDLE,
    &landscape::LONG_SLOPE,
    &landscape::DOUBLE_WELL,
    &landscape::HIDDEN_SADDLE,
    &landscape::MONKEY_SADDLE,
    &landscape::ROSENBROCK,
    &landscape::HIMMELBLAU,
    &landscape::RASTRIGIN,
    &chain::CHAIN,
    &formula::DESCRIPTOR,
    &data::DESCRIPTOR,
];

pub fn find(name: &str) -> Option<&'static Descriptor> {
    PROBLEMS.iter().copied().find(|problem| problem.name == name)
}

#[derive(Debug)]
pub struct Descriptor {
    pub name: &'static str,
    pub title: &'static str,
    /// f in TeX, unless the user gives it.
    pub(super) formula: &'static str,
    pub family: Family,
}

#[derive(Debug)]
pub enum Family {
    Landscape(Landscape),
    Chain,
    Formula,
    Data,
}

/// A smooth function seen through added noise.
#[derive(Debug)]
pub struct Landscape {
    /// The default `dim`, or `None` if it has two coordinates and does not generalise.
    pub dim: Option<usize>,
    /// The default σ and w.
    pub noise: (f64, f64),
    pub start: fn(dim: usize) -> Vec<f64>,
    pub surface: fn(dim: usize, seed: u64) -> Surface,
}

impl PartialEq for Descriptor {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl Descriptor {
    /// Every key that its table may have, `name` apart.
    pub fn keys(&self) -> Vec<&'static Key> {
        let own: &[&Key] = match &self.family {
            Family::Landscape(Landscape { dim: Some(_), .. }) => &[&DIM, &NOISE],
            Family::Data => return [&data::KEYS[..], &keys::TOLD].concat(),
            Family::Landscape(_) => &[&NOISE],
            Family::Formula => &[&formula::FORMULA, &formula::REGION, &NOISE],
            Family::Chain => &[&chain::LINKS, &chain::VARIANT, &chain::NOISE, &chain::CHANCE],
        };
        [own, &[&SIGMA, &FREQUENCY, &COMPONENTS, &START], &keys::TOLD].concat()
    }

    /// f in TeX.
    pub fn notation(&self, values: &Values) -> String {
        if self.is_formula() { formula::notation(values) } else { self.formula.into() }
    }

    pub fn is_data(&self) -> bool {
        matches!(self.family, Family::Data)
    }

    pub fn is_formula(&self) -> bool {
        matches!(self.family, Family::Formula)
    }

    pub fn is_chain(&self) -> bool {
        matches!(self.family, Family::Chain)
    }

    /// Whether the key has any effect beside these other settings.
    pub fn uses(&self, key: &Key, values: &Values) -> bool {
        let noise = values.text(&NOISE).unwrap_or_default();
        match key {
            _ if *key == SIGMA => matches!(noise, "additive" | "ripple"),
            _ if *key == FREQUENCY => noise == "ripple",
            _ if *key == chain::CHANCE => noise.ends_with("coin"),
            _ if *key == COMPONENTS => self.is_chain() || !matches!(noise, "none" | ""),
            _ => true,
        }
    }

    /// Writes in the defaults, so that links pin them, and checks the settings against each other.
    pub fn complete(&self, values: &mut Values) -> Result<(), Conflict> {
        let (sigma, frequency) = match &self.family {
            Family::Landscape(landscape) => {
                values.fill(&NOISE, "ripple");
                if let Some(dim) = landscape.dim {
                    values.fill(&DIM, dim as f64);
                }
                if self.dim(values) == 2 {
                    values.fill(&START, (landscape.start)(2));
                }
                landscape.noise
            }
            Family::Chain => {
                chain::complete(values)?;
                (1.0, 1.5)
            }
            Family::Data => return data::complete(values),
            Family::Formula => {
                values.fill(&NOISE, "ripple");
                formula::complete(values)?;
                (1.0, 1.5)
            }
        };
        for (key, default) in [(&SIGMA, sigma), (&FREQUENCY, frequency)] {
            if self.uses(key, values) {
                values.fill(key, default);
            }
        }
        self.check_sizes(values)
    }

    fn check_sizes(&self, values: &Values) -> Result<(), Conflict> {
        let dim = self.dim(values);
        keys::check_start(values, dim, "coordinate").map_err(|message| Conflict { key: &START, message })?;
        let entries = values.number(&COMPONENTS).unwrap_or(0.0) * dim as f64;
        if !self.is_chain() && entries > keys::MOST_ENTRIES {
            let [most, entries] = [keys::MOST_ENTRIES, entries].map(|count| number::grouped(count as u64));
            let message = format!("`n` times `dim` must be at most {most}, not {entries}.");
            return Err(Conflict { key: &COMPONENTS, message });
        }
        Ok(())
    }

    fn dim(&self, values: &Values) -> usize {
        match self.family {
            Family::Landscape(_) => values.count(&DIM).unwrap_or(2) as usize,
            Family::Chain => chain::Shape::of(values).dim(),
            Family::Formula => formula::dim(values),
            // Only the data can say.
            Family::Data => 0,
        }
    }

    /// Builds the problem from completed settings, and for a data set, its data.
    pub fn build(&self, values: &Values, data: Option<&Arc<Dataset>>, seed: u64) -> Problem {
        let (dim, mut fit) = (data.map_or_else(|| self.dim(values), |data| data.features), None);
        let (surface, own_sampling, default_start) = match &self.family {
            Family::Landscape(landscape) => ((landscape.surface)(dim, seed), None, (landscape.start)(dim)),
            Family::Data => {
                let (model, surface, sampling) =
                    Fit::build(data.expect("an experiment is given its data before it runs").clone(), values);
                fit = Some(model);
                (surface, Some(sampling), vec![0.0; dim])
            }
            Family::Formula => (formula::build(values), None, formula::default_start(dim)),
            Family::Chain => {
                let (surface, sampling) = chain::build(values);
                (surface, sampling, vec![0.0; dim])
            }
        };
        let sampling = own_sampling.unwrap_or_else(|| noise::add(&surface, dim, values, seed));
        let start = values.point(&START).map_or(default_start, <[f64]>::to_vec);
        let gap = (surface.objective.value(&start) - surface.floor).max(0.0);
        let told = Constants {
            smoothness: values.number(&keys::TOLD_SMOOTHNESS).unwrap_or(sampling.smoothness),
            sigma: values.number(&keys::TOLD_SIGMA).unwrap_or(sampling.sigma),
            gap: values.number(&keys::TOLD_GAP).unwrap_or(gap),
            rho: values.number(&keys::TOLD_RHO).unwrap_or(sampling.rho),
        };
        Problem { surface, samples: sampling.samples, fit, start, told, each_sample: sampling.each_sample }
    }
}
