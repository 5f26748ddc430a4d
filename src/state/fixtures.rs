//! Small real races for the tests.

use super::freshness::Plan;
use super::race::RaceResults;
use crate::Experiment;
use crate::executor::block_on;
use crate::run::replay::{Checkpoints, Step};
use crate::run::trace::{Detail, Moment, Trace, Tracer};
use crate::study::race::{BuiltRace, Entry, RacePlan};
use crate::worker::trace_update::{Sender, TraceUpdate};

/// Two methods on a noisy valley. Each step of the first costs 10 calls, and each of the second costs 1,000.
pub const TWO_SPEEDS: &str = "until = 'budget'\nmax_steps = 20\nproblem.name = 'valley'\n\
    method = [{ name = 'sgd', batch = 10, step = 1e-4 }, { name = 'sgd', batch = 1000, step = 1e-4 }]";

pub fn experiment(toml: &str) -> Experiment {
    Experiment::from_toml(toml).unwrap()
}

pub fn plan(toml: &str) -> Plan {
    let experiment = experiment(toml);
    let problem = experiment.problem.build(experiment.seed()).summary();
    Plan::new(RacePlan::new(experiment, problem.into()))
}

pub fn trace(plan: &RacePlan, entry: Entry) -> TraceUpdate {
    let Trace { records, finish } =
        block_on(Tracer::new(BuiltRace::new(&plan.experiment).start(entry), Detail::Full).complete());
    Sender::default().update(&records, finish)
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
    block_on(Checkpoints::new(BuiltRace::new(&plan.experiment).start(Entry { method, repeat: 0 })).step_at(moment))
        .unwrap()
}
