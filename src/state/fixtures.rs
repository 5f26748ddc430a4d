//! Small real races for the tests.

use super::freshness::Plan;
use super::race::RaceResults;
use crate::Experiment;
use crate::executor::block_on;
use crate::run::replay::{Checkpoints, Step};
use crate::run::trace::{Detail, Moment, Trace, Tracer};
use crate::study::race::{Entry, RacePlan};

/// Two methods on a noisy valley. Each step of the first costs 10 calls, and each of the second costs 1,000.
pub const TWO_SPEEDS: &str = "until = 'budget'\nmax_steps = 20\nproblem.name = 'valley'\n\
    method = [{ name = 'sgd', batch = 10, step = 1e-4 }, { name = 'sgd', batch = 1000, step = 1e-4 }]";

pub fn experiment(toml: &str) -> Experiment {
    Experiment::from_toml(toml).unwrap()
}

pub fn plan(toml: &str) -> Plan {
    Plan::new(RacePlan::new(&experiment(toml)))
}

pub fn trace(plan: &RacePlan, entry: Entry) -> Trace {
    block_on(Tracer::new(plan.start(entry), Detail::Full).complete())
}

pub fn finished(toml: &str) -> RaceResults {
    let plan = plan(toml);
    let mut results = RaceResults::new(plan.clone());
    for entry in plan.entries() {
        results.receive(entry, trace(&plan, entry));
    }
    results
}

/// The step that a worker would send for this moment of a method's first run.
pub fn step_at(plan: &RacePlan, method: usize, moment: Moment) -> Step {
    block_on(Checkpoints::new(plan.start(Entry { method, repeat: 0 })).step_at(moment)).unwrap()
}
