//! What all runs of a race share: the problem, the finish line and the limits.

use std::sync::Arc;

use super::finish_line::FinishLine;
use super::{Outcome, RandomIterate, Run};
use crate::experiment::{Experiment, MethodChoice, Until, keys};
use crate::math::random::Stream;
use crate::method::setup::{Brief, Setup};
use crate::oracle::{Limits, Oracle};
use crate::problem::Problem;

pub struct RunContext {
    pub problem: Arc<Problem>,
    pub brief: Brief,
    pub until: Until,
    pub limits: Limits,
    pub max_steps: u64,
}

impl RunContext {
    pub fn new(experiment: &Experiment) -> Self {
        let problem = experiment.problem.descriptor.build(
            &experiment.problem.values,
            experiment.problem.data.as_ref(),
            experiment.seed(),
        );
        Self::on(Arc::new(problem), experiment)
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
                sparse_ridge: problem.fit.as_ref().and_then(|fit| fit.sparse_ridge()),
                stops: until == Until::Budget,
            },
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
        Setup::build(method.descriptor, &method.values, self.brief).0
    }

    /// The method at the start, with its streams drawn from `seed`.
    pub fn start(self: &Arc<Self>, method: &MethodChoice, seed: u64) -> Run {
        let (setup, built) = Setup::build(method.descriptor, &method.values, self.brief);
        let (name, start) = (method.descriptor.name, &self.problem.start);
        let output = || RandomIterate { x: start.clone(), next: 0, stream: Stream::new(seed, name, "output") };
        let mut run = Run {
            context: self.clone(),
            method: None,
            oracle: Oracle::new(self.problem.clone(), self.limits, seed, name),
            x: start.clone(),
            steps: 0,
            outcome: None,
            finish_line: FinishLine::new(self.problem.data_entries()),
            has_left_region: false,
            output: setup.has_random_output.then(output),
        };
        match built {
            Ok(method) => (run.method, run.outcome) = (Some(method), run.judge()),
            Err(reason) => run.outcome = Some(Outcome::NotApplicable(reason)),
        }
        run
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
