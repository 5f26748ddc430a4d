//! What all runs of a race share: the problem, the finish line and the limits.

use std::sync::Arc;

use crate::experiment::{Experiment, MethodChoice, Until, keys};
use crate::method::setup::{Brief, Setup};
use crate::oracle::Limits;
use crate::problem::Problem;

#[derive(Clone)]
pub struct RunContext {
    /// The experiment's. Each run adds to it.
    pub seed: u64,
    pub problem: Arc<Problem>,
    pub brief: Brief,
    pub until: Until,
    pub limits: Limits,
    pub max_steps: u64,
}

impl RunContext {
    pub fn new(experiment: &Experiment) -> Self {
        Self::on(Arc::new(experiment.problem.build(experiment.seed())), experiment)
    }

    /// The experiment's context, on a problem that is already built.
    pub fn on(problem: Arc<Problem>, experiment: &Experiment) -> Self {
        let (settings, epsilon, until) = (&experiment.settings, experiment.epsilon(), experiment.until());
        Self {
            brief: Brief {
                constants: problem.told,
                epsilon,
                delta: settings.number(&keys::DELTA).unwrap_or((problem.told.rho * epsilon).sqrt()),
                dim: problem.dim(),
                n: problem.samples.population(),
                has_functions: problem.samples.functions().is_some(),
                sparse_ridge: problem.samples.sparse_ridge(),
                stops: until == Until::Budget,
            },
            seed: experiment.seed(),
            until,
            limits: Limits {
                calls: settings.number(&keys::BUDGET).unwrap_or(keys::DEFAULT_BUDGET) as u64,
                work: settings.count(&keys::MAX_WORK).unwrap_or_default(),
            },
            max_steps: settings.count(&keys::MAX_STEPS).unwrap_or(u64::MAX),
            problem,
        }
    }

    /// The numbers that a method will run with.
    pub fn setup(&self, method: &MethodChoice) -> Setup {
        method.descriptor.set_up(&method.values, self.brief).0
    }

    /// Whether a block with this mean gradient norm, ending at `x`, crosses the finish line.
    pub(super) fn is_reached(&self, block_mean: f64, x: &[f64]) -> bool {
        block_mean <= self.brief.epsilon
            && match self.until {
                Until::FirstOrder => true,
                Until::SecondOrder => self.problem.lambda_min(x) >= -self.brief.delta,
                Until::Budget => false,
            }
    }
}
