//! What each job does.

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;
use std::sync::Arc;

use super::progress::Progress;
use super::{Answer, Job};
use crate::dataset::Dataset;
use crate::experiment::{Error, Experiment};
use crate::run::replay::Checkpoints;
use crate::run::trace::{Detail, Tracer};
use crate::study::check::{CLAIMS, assumptions, check};
use crate::study::plane::{Cut, Plane};
use crate::study::race::{Entry, RacePlan};
use crate::study::terrain::Terrain;
use crate::study::{estimate_error, step_curve, table};

/// An experiment, with whatever its jobs have built so far.
pub struct Prepared {
    experiment: Result<Experiment, Error>,
    race: OnceCell<RacePlan>,
    /// Of each method's first run.
    checkpoints: RefCell<Vec<Option<Checkpoints>>>,
}

impl Prepared {
    pub fn new(link: &str, data: Option<Arc<Dataset>>) -> Self {
        let experiment = Experiment::read_link(link).and_then(|experiment| match experiment.needs_data() {
            true => experiment.with_data(data.ok_or_else(|| Error::new("A worker was not given the data."))?),
            false => Ok(experiment),
        });
        let checkpoints = vec![None; experiment.as_ref().map_or(0, |experiment| experiment.methods.len())];
        Self { experiment, race: OnceCell::new(), checkpoints: checkpoints.into() }
    }

    fn take_checkpoints(&self, plan: &RacePlan, method: usize) -> Checkpoints {
        let known = self.checkpoints.borrow_mut()[method].take();
        known.unwrap_or_else(|| Checkpoints::new(plan.start(Entry { method, repeat: 0 })))
    }
}

pub async fn perform(prepared: Rc<Prepared>, job: Job, progress: Progress) -> Answer {
    attempt(&prepared, job, progress).await.unwrap_or_else(|error| Answer::Failed(error.to_string()))
}

async fn attempt(prepared: &Prepared, job: Job, mut progress: Progress) -> Result<Answer, Error> {
    // These are lazy because `Job::Read` runs before its experiment has data, when both would fail.
    let experiment = || prepared.experiment.as_ref().map_err(Error::clone);
    let race = || experiment().map(|experiment| prepared.race.get_or_init(|| RacePlan::new(experiment)));
    Ok(match job {
        Job::Run(entry) if entry.repeat > 0 => {
            Answer::Trace(Tracer::new(race()?.start(entry), Detail::Swarm).complete().await)
        }
        Job::Run(entry) => {
            let mut tracer = Tracer::new(race()?.start(entry), Detail::Full);
            let mut checkpoints = Checkpoints::new(tracer.run.clone());
            while tracer.advance().await {
                checkpoints.offer(&tracer.run);
                progress.report(|| Answer::Trace(tracer.trace()));
            }
            prepared.checkpoints.borrow_mut()[entry.method] = Some(checkpoints);
            Answer::Trace(tracer.trace())
        }
        Job::Score(entry) => Answer::Score(race()?.start(entry).complete().await.into()),
        Job::Tune { method } => {
            Answer::Tuning(race()?.tune(method, |so_far| progress.report(|| Answer::Tuning(so_far.clone()))).await)
        }
        Job::StepCurve { method } => Answer::StepCurve(
            step_curve::measure(race()?, method, |so_far| progress.report(|| Answer::StepCurve(so_far.to_vec()))).await,
        ),
        Job::Check { claim, effort } => Answer::Check(
            check(experiment()?, CLAIMS[claim], effort, |so_far| progress.report(|| Answer::Check(so_far.clone())))
                .await,
        ),
        Job::Read { bytes, label } => {
            let mut report = |share| progress.report(|| Answer::Progress(share));
            Answer::Data(Dataset::read(&bytes, label.as_deref(), &mut report).await.map(Arc::new))
        }
        Job::Assumptions => Answer::Assumptions(assumptions::measure(experiment()?).await),
        Job::Cell => Answer::Cell(table::measure(experiment()?).await?),
        Job::Step { method, moment } => {
            let mut checkpoints = prepared.take_checkpoints(race()?, method);
            let step = checkpoints.step_at(moment).await;
            prepared.checkpoints.borrow_mut()[method] = Some(checkpoints);
            Answer::Step(step)
        }
        Job::EstimateError { method, steps } => {
            let report =
                |so_far: &estimate_error::EstimateError| progress.report(|| Answer::EstimateError(so_far.clone()));
            Answer::EstimateError(estimate_error::measure(race()?, method, steps, report).await)
        }
        Job::Terrain { plane, window, shape } => {
            let problem = &race()?.context.problem;
            let plane = plane.unwrap_or_else(|| Plane::along(&problem.start, Cut::FIRST_TWO));
            Answer::Terrain(Terrain::survey(problem, &plane, window, shape).await)
        }
        Job::Plane { cut, points } => Answer::Plane(Plane::fit(&race()?.context.problem, cut, &points).await),
    })
}
