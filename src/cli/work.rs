//! Spreads the work over threads.

use std::sync::Arc;

use rayon::prelude::*;

use super::progress::Progress;
use crate::executor;
use crate::experiment::{Error, Experiment};
use crate::run::trace::{Detail, Trace, Tracer};
use crate::run::{Finish, Run};
use crate::study::check::{CLAIMS, assumptions, check};
use crate::study::findings::{Checks, Findings};
use crate::study::race::BuiltRace;
use crate::study::sweep::{Score, SweepPlan};
use crate::study::table;
use crate::study::tuning::Tuning;

/// A larger race keeps short traces, since 8,000 full ones would take gigabytes.
const MOST_FULL_TRACES: usize = 400;

/// What the outputs need of each run, besides its numbers.
#[derive(Clone, Copy)]
pub struct Kept {
    pub records: bool,
    /// Every coordinate of the last iterate and of the output.
    pub points: bool,
}

/// Does each job, and returns the results in the jobs' order. A job is taken from the iterator only when a thread is free.
fn spread<J: Send, R: Send, F: Future<Output = R>>(
    progress: &Progress,
    jobs: impl Iterator<Item = J> + Send,
    threads: Option<u16>,
    start: impl Fn(J) -> F + Sync,
) -> Result<Vec<R>, Error> {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.unwrap_or(0).into()).build();
    let pool = pool.map_err(|error| Error::new(format!("Cannot start threads: {error}. Try a smaller --jobs.")))?;
    let run = |(index, job): (usize, J)| {
        let mut work = std::pin::pin!(start(job));
        loop {
            progress.update();
            if let Some(result) = executor::poll_once(work.as_mut()) {
                progress.finish_job();
                return (index, result);
            }
        }
    };
    let mut results: Vec<(usize, R)> = pool.install(|| jobs.enumerate().par_bridge().map(run).collect());
    results.sort_unstable_by_key(|(index, _)| *index);
    Ok(results.into_iter().map(|(_, result)| result).collect())
}

/// Runs to the end, counting its steps each time that they have grown by a sixteenth.
async fn complete(mut run: Run, progress: &Progress) -> Finish {
    while run.outcome.is_none() {
        let counted = run.steps;
        run.advance_to(counted + counted / 16 + 1).await;
        progress.add_steps(run.steps - counted);
    }
    run.finish()
}

/// Runs to the end, counting its steps at each record.
async fn complete_traced(mut tracer: Tracer, progress: &Progress) -> Trace {
    while tracer.run.outcome.is_none() {
        let counted = tracer.run.steps;
        tracer.advance().await;
        progress.add_steps(tracer.run.steps - counted);
    }
    tracer.into_trace()
}

pub fn race(experiment: &Experiment, kept: Kept, threads: Option<u16>) -> Result<Findings, Error> {
    let plan = tuned_race(experiment, threads)?;
    let entries = plan.entries();
    // No export needs every coordinate, and in many dimensions a swarm of those would be large.
    let is_small = plan.context.brief.dim == 2 && entries.len() <= MOST_FULL_TRACES;
    let detail = if is_small { Detail::Full } else { Detail::Swarm };
    let progress = &Progress::new(entries.len(), "runs");
    let results = spread(progress, entries.into_iter(), threads, async |entry| {
        let (records, finish) = if kept.records {
            let trace = complete_traced(Tracer::new(plan.start(entry), detail), progress).await;
            (trace.records, trace.finish.expect("the run was taken to its end"))
        } else {
            (Vec::new(), complete(plan.start(entry), progress).await)
        };
        let trace = Arc::new(Trace { records, finish: Some(finish.without_points()) });
        (if kept.points { finish } else { finish.without_points() }, trace)
    })?;
    let (finishes, traces): (Vec<_>, _) = results.into_iter().unzip();
    Ok(Findings::Race(plan.plan.clone(), plan.report(finishes), traces))
}

pub fn checks(experiment: &Experiment, effort: u64, threads: Option<u16>) -> Result<Findings, Error> {
    let plan = tuned_race(experiment, threads)?;
    let progress = &Progress::new(CLAIMS.len(), "checks");
    let reports =
        spread(progress, CLAIMS.into_iter(), threads, |claim| check(&plan.experiment, claim, effort, |_| {}))?;
    let (reports, gauges) =
        (CLAIMS.into_iter().zip(reports).collect(), executor::block_on(assumptions::measure(&plan.experiment)));
    Ok(Findings::Checks(Checks {
        plan: plan.plan.clone(),
        reports,
        gauges: Some(gauges),
        has_extra_effort: effort > 1,
    }))
}

pub fn paper_table(threads: Option<u16>) -> Result<Findings, Error> {
    let parts = table::rows();
    let cells: Vec<_> = parts.iter().flatten().flat_map(|row| row.cells.iter().flatten()).collect();
    let progress = &Progress::new(cells.len(), "cells");
    let measured = spread(progress, cells.into_iter(), threads, |cell| table::measure(&cell.experiment))?;
    measured.into_iter().collect::<Result<_, _>>().map(Findings::Table)
}

/// The race, with every `tuned` turned into numbers.
fn tuned_race(experiment: &Experiment, threads: Option<u16>) -> Result<Arc<BuiltRace>, Error> {
    let plan = Arc::new(BuiltRace::new(experiment));
    let tunings = tune([plan.clone()].into_iter(), plan.untuned().len(), threads)?;
    Ok(Arc::new(plan.tuned(tunings)))
}

/// Tunes the methods that ask for it, race by race. There are `count` of them in all.
fn tune(
    races: impl Iterator<Item = Arc<BuiltRace>> + Send,
    count: usize,
    threads: Option<u16>,
) -> Result<Vec<Tuning>, Error> {
    let jobs = races.flat_map(|race| race.untuned().into_iter().map(move |method| (race.clone(), method)));
    spread(&Progress::new(count, "tunings"), jobs.take(count), threads, async |(race, method): (Arc<BuiltRace>, _)| {
        race.tune(method, |_| {}).await
    })
}

/// A point's problem can take 100 MB, so it is built when its first run starts, and dropped when its last ends.
pub fn sweep(experiment: &Experiment, threads: Option<u16>) -> Result<Findings, Error> {
    let plan = Arc::new(SweepPlan::new(experiment)?);
    let (points, mut scores) = (plan.order(), plan.blank_scores());
    let untuned = plan.experiment.methods.iter().filter(|method| method.is_tuned()).count();
    let races = points.iter().map(|&point| Arc::new(plan.race(point)));
    let mut tunings = tune(races, untuned * points.len(), threads)?.into_iter();
    let runs = points.iter().flat_map(|&point| {
        let race = Arc::new(plan.race(point).tuned(tunings.by_ref().take(untuned)));
        race.entries().into_iter().map(move |entry| (race.clone(), point, entry))
    });
    let progress = &Progress::new(scores.len(), "runs");
    let results = spread(progress, runs, threads, async |(race, point, entry): (Arc<BuiltRace>, _, _)| {
        (plan.slot(point, entry), Score::from(complete(race.start(entry), progress).await))
    })?;
    for (slot, score) in results {
        scores[slot] = Some(score);
    }
    Ok(Findings::Sweep(plan.clone(), plan.report(&scores)))
}
