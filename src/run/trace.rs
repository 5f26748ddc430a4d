//! A run's history, thinned to a bounded size. Looking changes no run and is never charged.

use serde::{Deserialize, Serialize};

use super::{Finish, Outcome, Run};
use crate::oracle::Phase;

/// The most records of a trace that is drawn in full.
const MOST_RECORDS: usize = 2048;
/// The records of a trace that is one of a swarm, and the fewest that any trace is cut to.
const FEWEST_RECORDS: usize = 128;
/// Records times coordinates: what bounds the records in many dimensions.
const MOST_NUMBERS: usize = 2_000_000;

/// On a data set each record takes several passes over the rows.
const MOST_RECORDS_ON_DATA: usize = 256;
/// On a data set larger than this, the smallest eigenvalue is found only at a run's end.
const MOST_ENTRIES_FOR_CURVATURE: usize = 2000;

/// What the probe saw at one iterate.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(any(feature = "web", test), derive(Serialize, Deserialize))]
#[non_exhaustive]
pub struct Record {
    /// Moves made so far.
    pub step: u64,
    /// Oracle calls so far.
    pub cost: u64,
    /// f.
    pub value: f64,
    /// The norm of the true gradient.
    pub gradient_norm: f64,
    /// The smallest eigenvalue of the true Hessian. On all but the smallest data sets it is NaN until the run's end.
    pub lambda_min: f64,
    /// The problem's extra measures, in the order of [`Finish::measures`].
    pub measures: Vec<f64>,
    /// The cost so far of each phase, in the order of [`Phase`].
    pub(crate) phase_costs: [u64; 3],
    /// Refreshes of the estimate so far.
    pub(crate) refreshes: u64,
    /// How many coordinates are not 0: on the chain, the links uncovered.
    pub(crate) uncovered: u32,
    /// The first two coordinates.
    pub(crate) plane: [f64; 2],
    /// All coordinates of a problem that has not exactly two. Empty in a swarm's trace.
    pub(crate) x: Vec<f32>,
}

impl Record {
    /// The iterate. It is exact in two dimensions, and otherwise rounded to single precision.
    pub fn point(&self) -> Vec<f64> {
        if self.x.is_empty() { self.plane.to_vec() } else { self.x.iter().map(|&x| x.into()).collect() }
    }

    /// What a phase cost between an earlier record and this one.
    pub(crate) fn spent_since(&self, earlier: &Self, phase: Phase) -> u64 {
        self.phase_costs[phase as usize] - earlier.phase_costs[phase as usize]
    }
}

/// A run's history: at most 2,048 records, evenly spaced within each doubling of the step count.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(any(feature = "web", test), derive(Serialize, Deserialize))]
#[non_exhaustive]
pub struct Trace {
    /// In order, from the start to the latest iterate.
    pub records: Vec<Record>,
    /// How it ended. `None` only while the run goes on, so never in what [`trace`](crate::trace) returns.
    pub finish: Option<Finish>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Detail {
    Full,
    Swarm,
}

/// Drives a run and keeps its trace. The kept steps are evenly spaced within each doubling of the step count, so
/// they suit a linear and a logarithmic clock alike.
pub struct Tracer {
    pub run: Run,
    records: Vec<Record>,
    capacity: usize,
    /// 2^density steps are kept in each doubling.
    density: u32,
    keeps_coordinates: bool,
}

impl Tracer {
    pub fn new(run: Run, detail: Detail) -> Self {
        let dim = run.x.len();
        let capacity = match detail {
            Detail::Full if run.context.problem.is_costly() => MOST_RECORDS_ON_DATA,
            Detail::Full => (MOST_NUMBERS / dim).clamp(FEWEST_RECORDS, MOST_RECORDS),
            Detail::Swarm => FEWEST_RECORDS,
        };
        let keeps_coordinates = detail == Detail::Full && dim != 2;
        let mut tracer = Self { run, records: Vec::new(), capacity, density: capacity.ilog2(), keeps_coordinates };
        tracer.record();
        tracer
    }

    /// Runs to the next record. False once the run has ended.
    pub async fn advance(&mut self) -> bool {
        if self.run.outcome.is_none() {
            let stride = stride(self.run.steps, self.density);
            self.run.advance_to((self.run.steps / stride + 1) * stride).await;
            self.record();
        }
        self.run.outcome.is_none()
    }

    pub async fn complete(mut self) -> Trace {
        while self.advance().await {}
        self.trace()
    }

    pub fn trace(&self) -> Trace {
        Trace { records: self.records.clone(), finish: self.run.outcome.is_some().then(|| self.run.finish()) }
    }

    fn record(&mut self) {
        while self.records.len() >= self.capacity && self.density > 0 {
            self.density -= 1;
            self.records.retain(|record| record.step.is_multiple_of(stride(record.step, self.density)));
        }
        let Run { context, oracle, x, steps, .. } = &self.run;
        // A run that cannot afford its next batch ends where it was last recorded. That record is replaced, since a
        // run's end always has a curvature.
        self.records.pop_if(|last| (last.step, last.cost) == (*steps, oracle.cost()));
        let is_curvature_cheap = context.problem.stored_numbers() <= MOST_ENTRIES_FOR_CURVATURE;
        self.records.push(Record {
            step: *steps,
            cost: oracle.cost(),
            phase_costs: oracle.journal.phase_costs,
            refreshes: oracle.journal.refreshes,
            value: context.problem.value(x),
            gradient_norm: context.problem.gradient_norm(x),
            lambda_min: if is_curvature_cheap || self.run.outcome.is_some() {
                context.problem.lambda_min(x)
            } else {
                f64::NAN
            },
            measures: context.problem.measures.iter().map(|measure| (measure.read)(x)).collect(),
            uncovered: x.iter().filter(|&&x| x != 0.0).count() as u32,
            plane: [x[0], x.get(1).copied().unwrap_or(0.0)],
            x: if self.keeps_coordinates { x.iter().map(|&x| x as f32).collect() } else { Vec::new() },
        });
    }
}

fn stride(step: u64, density: u32) -> u64 {
    1 << step.max(1).ilog2().saturating_sub(density)
}

/// A moment of playback.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Moment {
    Cost(f64),
    Step(f64),
}

impl Moment {
    pub fn amount(self) -> f64 {
        let (Self::Cost(amount) | Self::Step(amount)) = self;
        amount
    }

    /// The reading of the same clock at a record.
    pub fn of(self, record: &Record) -> f64 {
        (if matches!(self, Self::Cost(_)) { record.cost } else { record.step }) as f64
    }

    /// The same clock at another reading.
    pub fn at(self, amount: f64) -> Self {
        if matches!(self, Self::Cost(_)) { Self::Cost(amount) } else { Self::Step(amount) }
    }
}

/// Where in a trace a moment falls.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Place {
    /// The last record that has been paid for.
    pub index: usize,
    /// How far the method has moved towards the next record, from 0 to 1. It stands still while it searches.
    pub onward: f64,
    /// `None` at the end of the trace.
    pub phase: Option<Phase>,
}

impl Trace {
    pub(crate) fn place(&self, moment: Moment) -> Place {
        let index = self.records.partition_point(|record| moment.of(record) <= moment.amount()).saturating_sub(1);
        let (Some(from), Some(to)) = (self.records.get(index), self.records.get(index + 1)) else {
            return Place { index, onward: 0.0, phase: None };
        };
        let share = (moment.amount() - moment.of(from)) / (moment.of(to) - moment.of(from));
        let spent = |phase: Phase| to.spent_since(from, phase) as f64;
        let searching = if matches!(moment, Moment::Cost(_)) { spent(Phase::Searching) } else { 0.0 };
        let searching = searching / (to.cost - from.cost).max(1) as f64;
        if share < searching {
            return Place { index, onward: 0.0, phase: Some(Phase::Searching) };
        }
        let phase =
            if spent(Phase::Following) > spent(Phase::Descending) { Phase::Following } else { Phase::Descending };
        Place { index, onward: (share - searching) / (1.0 - searching), phase: Some(phase) }
    }

    /// The record at which the run left curvature below −δ for good, if it ever met any.
    pub(crate) fn escape(&self, delta: f64) -> Option<&Record> {
        self.records
            .get(self.records.iter().rposition(|record| record.lambda_min < -delta)? + 1)
            .filter(|_| !self.has_diverged())
    }

    pub(crate) fn has_diverged(&self) -> bool {
        self.finish.as_ref().is_some_and(|finish| finish.outcome == Outcome::Diverged)
    }

    /// The outcome, if the run has ended by this moment.
    pub(crate) fn finish_by(&self, moment: Moment) -> Option<&Finish> {
        self.finish.as_ref().filter(|_| self.place(moment).phase.is_none())
    }
}
