//! A sweep: the cost of reaching the finish line, measured at a row of targets or of sizes.

mod curve;

use std::sync::{Arc, OnceLock};

pub use self::curve::{Curve, Point};
use super::race::{Entry, RacePlan};
use crate::executor;
use crate::experiment::keys::Over;
use crate::experiment::sweep_point;
use crate::experiment::{Error, Experiment, keys};
use crate::run::{Finish, Outcome, RunContext, fingerprint};
use crate::setting::{Choice, Values};

/// The results of a sweep.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Sweep {
    /// A hash of every run's bits. It is the same on every machine and in the page.
    pub fingerprint: String,
    /// One for each method.
    pub curves: Vec<Curve>,
}

/// The little that a sweep keeps of a run.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(any(feature = "web", test), derive(serde::Serialize, serde::Deserialize))]
pub struct Score {
    pub outcome: Outcome,
    pub cost: u64,
    search_cost: u64,
    digest: u64,
}

impl From<Finish> for Score {
    fn from(finish: Finish) -> Self {
        Self {
            digest: finish.digest,
            search_cost: finish.phase_costs[crate::oracle::Phase::Searching as usize],
            outcome: finish.outcome,
            cost: finish.cost,
        }
    }
}

pub struct SweepPlan {
    pub experiment: Experiment,
    pub over: Over,
    pub seeds: u64,
    /// Each point's value, and the race that is run there.
    points: Vec<(f64, Experiment)>,
    first: OnceLock<RacePlan>,
}

/// Runs the experiment's sweep on this thread. Without a `[sweep]` table it runs the default one.
pub fn sweep(experiment: &Experiment) -> Result<Sweep, Error> {
    let plan = SweepPlan::new(experiment)?;
    Ok(plan.report(&executor::block_on(plan.scores())))
}

impl SweepPlan {
    pub fn new(experiment: &Experiment) -> Result<Self, Error> {
        let experiment = experiment.edited(|draft| _ = draft.sweep.get_or_insert_with(Values::default))?;
        let sweep = experiment.sweep.clone().unwrap_or_default();
        let point = |at| Ok((at, experiment.at_sweep_point(&sweep, at).map_err(Error::new)?));
        Ok(Self {
            points: sweep_point::points(&sweep).into_iter().map(point).collect::<Result<_, Error>>()?,
            over: Over::of(&sweep).unwrap_or_default(),
            seeds: sweep.count(&keys::SWEEP_SEEDS).unwrap_or_default(),
            first: OnceLock::new(),
            experiment,
        })
    }

    /// Each point's value.
    pub fn ats(&self) -> impl Iterator<Item = f64> {
        self.points.iter().map(|(at, _)| *at)
    }

    /// What cost is plotted and fitted against.
    pub fn size(&self, at: f64) -> f64 {
        self.over.size(at)
    }

    /// The points, the cheap ones first.
    pub fn order(&self) -> Vec<usize> {
        let mut points: Vec<usize> = (0..self.points.len()).collect();
        if self.size(self.points[0].0) > self.size(self.points[points.len() - 1].0) {
            points.reverse();
        }
        points
    }

    /// A place for each run's score.
    pub fn blank_scores(&self) -> Vec<Option<Score>> {
        vec![None; self.experiment.methods.len() * self.points.len() * self.seeds as usize]
    }

    pub fn slot(&self, point: usize, entry: Entry) -> usize {
        (entry.method * self.points.len() + point) * self.seeds as usize + entry.repeat as usize
    }

    /// The race at one point, with the sweep's seeds and a budget. Each point is tuned on its own.
    pub fn race(&self, point: usize) -> RacePlan {
        let mut race = RacePlan::new(&self.points[point].1);
        let (told, square) = (race.context.problem.told, race.experiment.epsilon() * race.experiment.epsilon());
        // Several times the dearest preset's worst case: 8LΔ/ε² steps, each on SGD's or the full batch.
        let batch = race.context.brief.n.map_or(2.0 * told.sigma * told.sigma / square, |n| n as f64).max(1.0);
        let ample = 100.0 * (told.smoothness * told.gap / square).max(1.0) * batch;
        race.experiment.settings.fill(&keys::BUDGET, ample.clamp(keys::DEFAULT_BUDGET, 1e18).ceil());
        race.experiment.settings.set(&keys::SEEDS, self.seeds as f64);
        race.context = Arc::new(RunContext::on(race.context.problem.clone(), &race.experiment));
        race
    }

    /// Makes every run, one after another.
    pub async fn scores(&self) -> Vec<Option<Score>> {
        let mut scores = self.blank_scores();
        for point in self.order() {
            let race = self.race(point).tuned_here();
            for entry in race.entries() {
                scores[self.slot(point, entry)] = Some(race.start(entry).complete().await.into());
            }
        }
        scores
    }

    /// The race at the first point, for what is the same at all of them.
    pub fn first_race(&self) -> &RacePlan {
        self.first.get_or_init(|| self.race(0))
    }

    /// The curves so far. A point appears once all its seeds are in, and the fingerprint once all points are.
    pub fn report(&self, scores: &[Option<Score>]) -> Sweep {
        let digests: Option<Vec<u64>> = scores.iter().map(|score| Some(score.as_ref()?.digest)).collect();
        let (first, of_methods) = (self.first_race(), scores.chunks(self.points.len() * self.seeds as usize));
        Sweep {
            fingerprint: digests.map(fingerprint).unwrap_or_default(),
            curves: of_methods.enumerate().map(|(method, scores)| Curve::new(self, first, method, scores)).collect(),
        }
    }
}
