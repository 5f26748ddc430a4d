//! Spreads runs over threads, under a progress bar.

use std::sync::Arc;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use rayon::prelude::*;

use crate::executor;
use crate::experiment::{Error, Experiment};
use crate::run::trace::{Detail, Trace, Tracer};
use crate::study::check::{CLAIMS, assumptions, check};
use crate::study::findings::{Checks, Findings};
use crate::study::race::{Entry, RacePlan};
use crate::study::sweep::{Score, SweepPlan};
use crate::study::table;

/// Work that is over sooner than this shows no bar.
const BAR_DELAY: Duration = Duration::from_millis(400);
/// A larger race keeps short traces, since 8,000 full ones would take gigabytes.
const MOST_FULL_TRACES: usize = 400;

/// Does each job, starting them in order, and returns the results in that order.
fn spread<J: Sync, R: Send, F: Future<Output = R>>(
    unit: &'static str,
    jobs: &[J],
    threads: Option<u16>,
    start: impl Fn(&J) -> F + Sync,
) -> Result<Vec<R>, Error> {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.unwrap_or(0).into()).build();
    let pool = pool.map_err(|error| Error::new(format!("Cannot start threads: {error}. Try a smaller --jobs.")))?;
    let style = ProgressStyle::with_template("{spinner} {wide_bar} {pos}/{len} {msg}, {elapsed}");
    let bar = ProgressBar::with_draw_target(Some(jobs.len() as u64), ProgressDrawTarget::hidden()).with_message(unit);
    bar.set_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
    let (began, reveal) = (Instant::now(), std::sync::Once::new());
    let run = |(index, job): (usize, &J)| {
        let mut work = std::pin::pin!(start(job));
        loop {
            if began.elapsed() > BAR_DELAY {
                reveal.call_once(|| {
                    bar.set_draw_target(ProgressDrawTarget::stderr());
                    bar.enable_steady_tick(Duration::from_millis(120));
                });
            }
            if let Some(result) = executor::poll_once(work.as_mut()) {
                bar.inc(1);
                return (index, result);
            }
        }
    };
    let mut results: Vec<(usize, R)> = pool.install(|| jobs.iter().enumerate().par_bridge().map(run).collect());
    bar.finish_and_clear();
    results.sort_unstable_by_key(|(index, _)| *index);
    Ok(results.into_iter().map(|(_, result)| result).collect())
}

/// Unless it `keeps_records`, each trace has only its finish.
pub fn race(experiment: &Experiment, keeps_records: bool, threads: Option<u16>) -> Result<Findings, Error> {
    let plan = Arc::new(tune(&[RacePlan::new(experiment)], threads)?.remove(0));
    // No export needs every coordinate, and in many dimensions a swarm of those would be large.
    let detail = if plan.context.brief.dim == 2 && plan.entries().len() <= MOST_FULL_TRACES {
        Detail::Full
    } else {
        Detail::Swarm
    };
    let traces = spread("runs", &plan.entries(), threads, |&entry| {
        let run = plan.start(entry);
        async move {
            Arc::new(match keeps_records {
                true => Tracer::new(run, detail).complete().await,
                false => Trace { records: Vec::new(), finish: Some(run.complete().await) },
            })
        }
    })?;
    Ok(Findings::of_race(plan, traces).expect("every run was taken to its end"))
}

pub fn checks(experiment: &Experiment, effort: u64, threads: Option<u16>) -> Result<Findings, Error> {
    let plan = Arc::new(tune(&[RacePlan::new(experiment)], threads)?.remove(0));
    let reports = spread("checks", &CLAIMS, threads, |claim| check(&plan.experiment, claim, effort, |_| {}))?;
    let (reports, gauges) =
        (CLAIMS.into_iter().zip(reports).collect(), executor::block_on(assumptions::measure(&plan.experiment)));
    Ok(Findings::Checks(Checks { plan, reports, gauges: Some(gauges), has_extra_effort: effort > 1 }))
}

pub fn paper_table(threads: Option<u16>) -> Result<Findings, Error> {
    let parts = table::rows();
    let cells: Vec<_> = parts.iter().flatten().flat_map(|row| row.cells.iter().flatten()).collect();
    let measured = spread("cells", &cells, threads, |&cell| table::measure(&cell.experiment))?;
    measured.into_iter().collect::<Result<_, _>>().map(Findings::Table)
}

/// The races, with every `tuned` turned into numbers.
fn tune(races: &[RacePlan], threads: Option<u16>) -> Result<Vec<RacePlan>, Error> {
    let jobs: Vec<(&RacePlan, usize)> =
        races.iter().flat_map(|race| race.untuned().into_iter().map(move |method| (race, method))).collect();
    let mut tunings = spread("tunings", &jobs, threads, |&(race, method)| race.tune(method, |_| {}))?.into_iter();
    Ok(races.iter().map(|race| race.tuned(tunings.by_ref().take(race.untuned().len()))).collect())
}

pub fn sweep(experiment: &Experiment, threads: Option<u16>) -> Result<Findings, Error> {
    let plan = Arc::new(SweepPlan::new(experiment)?);
    let races = tune(&plan.order().into_iter().map(|point| plan.race(point)).collect::<Vec<_>>(), threads)?;
    let at_point =
        |(race, point): (_, usize)| RacePlan::entries(race).into_iter().map(move |entry| (race, point, entry));
    let runs: Vec<(&RacePlan, usize, Entry)> = races.iter().zip(plan.order()).flat_map(at_point).collect();
    let results =
        spread(
            "runs",
            &runs,
            threads,
            |&(race, _, entry)| async move { Score::from(race.start(entry).complete().await) },
        )?;
    let mut scores = plan.blank_scores();
    runs.iter().zip(results).for_each(|(&(_, point, entry), score)| scores[plan.slot(point, entry)] = Some(score));
    Ok(Findings::Sweep(plan.clone(), plan.report(&scores)))
}
