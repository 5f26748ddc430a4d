//! A race: every method, once for each seed.

use std::sync::Arc;

use super::tuning::Tuning;
use crate::executor;
use crate::experiment::Experiment;
use crate::problem::Constants;
use crate::problem::chain::{Access, Shape};
use crate::problem::keys::START;
use crate::run::{Finish, Run, RunContext, fingerprint};

/// The results of a race.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Race {
    /// A hash of every run's bits. It is the same on every machine and in the page.
    pub fingerprint: String,
    /// What the methods were told.
    pub constants: Constants,
    /// Method by method, and within a method seed by seed.
    pub runs: Vec<RunReport>,
}

/// One run of a race.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct RunReport {
    /// The method's name, such as `spider-sfo`.
    pub method: &'static str,
    /// Its name for people, unique within the experiment.
    pub label: String,
    /// The seed of its random streams.
    pub seed: u64,
    /// How it ended.
    pub finish: Finish,
}

/// Which run of a race.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct Entry {
    pub method: usize,
    pub repeat: u64,
}

pub struct RacePlan {
    pub experiment: Experiment,
    pub context: Arc<RunContext>,
    /// For each method, how its numbers were tuned, if they were.
    pub tunings: Vec<Option<Tuning>>,
}

/// Runs the experiment's race on this thread.
pub fn race(experiment: &Experiment) -> Race {
    RacePlan::new(experiment).run_here()
}

impl RacePlan {
    pub fn new(experiment: &Experiment) -> Self {
        Self {
            experiment: experiment.clone(),
            context: Arc::new(RunContext::new(experiment)),
            tunings: vec![None; experiment.methods.len()],
        }
    }

    /// In the order of the report.
    pub fn entries(&self) -> Vec<Entry> {
        let repeats = |method| (0..self.experiment.seeds()).map(move |repeat| Entry { method, repeat });
        (0..self.experiment.methods.len()).flat_map(repeats).collect()
    }

    pub fn start(&self, entry: Entry) -> Run {
        self.context.start(&self.experiment.methods[entry.method], self.experiment.seed() + entry.repeat)
    }

    /// Tunes and runs it on this thread.
    pub fn run_here(self) -> Race {
        let plan = self.tuned_here();
        plan.report(plan.entries().into_iter().map(|entry| executor::block_on(plan.start(entry).complete())))
    }

    /// From the finishes of all entries, in order.
    pub fn report(&self, finishes: impl IntoIterator<Item = Finish>) -> Race {
        let labels = self.experiment.labels();
        let report = |(entry, finish): (Entry, Finish)| RunReport {
            method: self.experiment.methods[entry.method].descriptor.name,
            label: labels[entry.method].clone(),
            seed: self.experiment.seed() + entry.repeat,
            finish,
        };
        let runs: Vec<RunReport> = self.entries().into_iter().zip(finishes).map(report).collect();
        Race {
            fingerprint: fingerprint(runs.iter().map(|run| run.finish.digest())),
            constants: self.context.problem.told,
            runs,
        }
    }

    /// The chain's shape, if the problem is the chain.
    pub fn chain(&self) -> Option<Shape> {
        self.experiment.problem.descriptor.is_chain().then(|| Shape::of(&self.experiment.problem.values))
    }

    /// Why the chain's lower bound covers no method here, if it does not.
    pub fn voided_bound(&self) -> Option<&'static str> {
        let start = self.experiment.problem.values.point(&START).unwrap_or_default();
        if self.chain()?.access == Access::AddedNoise {
            return Some("Added noise reveals every link at once, so no lower bound applies.");
        }
        start.iter().any(|&x| x != 0.0).then_some("The chain's lower bound assumes a start at 0, so it does not apply.")
    }

    /// What a cost axis is titled. One that mixes kinds of call says so.
    pub fn cost_title(&self) -> &'static str {
        let mixes = self.experiment.methods.iter().any(|method| self.context.setup(method).uses_values);
        if mixes { "cost (gradients and values, mixed)" } else { "cost (oracle calls)" }
    }

    /// Whether the chain's lower bound covers this method.
    pub fn is_bound(&self, method: usize) -> bool {
        self.chain().is_some()
            && self.voided_bound().is_none()
            && self.experiment.methods[method].descriptor.stays_in_span
    }
}
