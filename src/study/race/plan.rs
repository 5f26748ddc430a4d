//! A race as it is described: all that charts, tables and controls need, and no problem to run it on.

use std::sync::{Arc, OnceLock};

use crate::experiment::{Experiment, MethodChoice};
use crate::method::setup::{Brief, Setup};
use crate::problem::{LowerBound, Summary};
use crate::study::tuning::{self, Tuning};

/// The coordinates of all runs' ends that the page has room for.
const MOST_END_NUMBERS: u64 = 4_000_000;

/// Which run of a race.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct Entry {
    pub method: usize,
    pub repeat: u64,
}

pub struct RacePlan {
    pub experiment: Experiment,
    pub problem: Arc<Summary>,
    pub brief: Brief,
    /// For each method, how its numbers were tuned, if they were.
    pub tunings: Vec<Option<Tuning>>,
    /// Every redraw asks, and finding out reads each method's formulas.
    mixes_calls: OnceLock<bool>,
}

impl RacePlan {
    pub fn new(experiment: Experiment, problem: Arc<Summary>) -> Self {
        let (brief, tunings) = (experiment.brief(&problem), vec![None; experiment.methods.len()]);
        Self { experiment, problem, brief, tunings, mixes_calls: OnceLock::new() }
    }

    /// In the order of the report.
    pub fn entries(&self) -> Vec<Entry> {
        let repeats = |method| (0..self.experiment.seeds()).map(move |repeat| Entry { method, repeat });
        (0..self.experiment.methods.len()).flat_map(repeats).collect()
    }

    /// The numbers that a method will run with.
    pub(crate) fn setup(&self, method: &MethodChoice) -> Setup {
        method.setup(self.brief)
    }

    /// Whether the page keeps every coordinate of each run's end, which only its JSON shows.
    pub fn keeps_points(&self) -> bool {
        self.brief.dim as u64 * self.experiment.methods.len() as u64 * self.experiment.seeds() <= MOST_END_NUMBERS
    }

    /// What a cost axis is titled. One that mixes kinds of call says so.
    pub fn cost_title(&self) -> &'static str {
        let mixes = || self.experiment.methods.iter().any(|method| self.setup(method).uses_values);
        if *self.mixes_calls.get_or_init(mixes) { "cost (gradients and values, mixed)" } else { "cost (oracle calls)" }
    }

    /// The problem's lower bound, if it has one that holds with these settings and covers this method.
    pub fn bound_on(&self, method: usize) -> Option<LowerBound> {
        let stays_in_span = self.experiment.methods[method].descriptor.stays_in_span;
        self.experiment.problem.lower_bound().filter(|bound| bound.voided.is_none() && stays_in_span)
    }

    /// The methods that must be tuned before the race can start.
    pub fn untuned(&self) -> Vec<usize> {
        (0..self.experiment.methods.len()).filter(|&method| self.experiment.methods[method].needs_tuning()).collect()
    }

    /// The race with these tunings, one for each of [`Self::untuned`], turned into numbers.
    pub fn tuned(&self, results: impl IntoIterator<Item = Tuning>) -> Self {
        let (mut experiment, mut tunings) = (self.experiment.clone(), self.tunings.clone());
        for (method, tuning) in self.untuned().into_iter().zip(results) {
            experiment.methods[method] = tuning::settled(&self.experiment, method, &tuning.numbers());
            tunings[method] = Some(tuning);
        }
        Self { experiment, problem: self.problem.clone(), brief: self.brief, tunings, mixes_calls: OnceLock::new() }
    }
}
