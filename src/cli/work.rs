//! Spreads runs over threads, under a progress bar.

use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use rayon::prelude::*;

use crate::math::pace;
use crate::run::trace::{Detail, Trace, Tracer};
use crate::study::race::{Entry, RacePlan};
use crate::study::sweep::{Score, SweepPlan};
use crate::study::tuning;

/// Work that is over sooner than this shows no bar.
const PATIENCE: Duration = Duration::from_millis(400);

/// Does each job, starting them in order, and returns the results in that order.
pub fn spread<J: Sync, R: Send, F: Future<Output = R>>(
    unit: &'static str,
    jobs: &[J],
    threads: Option<u16>,
    start: impl Fn(&J) -> F + Sync,
) -> Result<Vec<R>, String> {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.unwrap_or(0).into()).build();
    let pool = pool.map_err(|error| format!("Cannot start threads: {error}. Try a smaller --jobs."))?;
    let style = ProgressStyle::with_template("{spinner} {wide_bar} {pos}/{len} {msg}, {elapsed}");
    let bar = ProgressBar::with_draw_target(Some(jobs.len() as u64), ProgressDrawTarget::hidden()).with_message(unit);
    bar.set_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
    let (began, reveal) = (Instant::now(), std::sync::Once::new());
    let run = |(index, job): (usize, &J)| {
        let mut work = std::pin::pin!(start(job));
        loop {
            if began.elapsed() > PATIENCE {
                reveal.call_once(|| {
                    bar.set_draw_target(ProgressDrawTarget::stderr());
                    bar.enable_steady_tick(Duration::from_millis(120));
                });
            }
            if let Some(result) = pace::advance(work.as_mut()) {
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

/// Every entry's trace. Without a `detail`, a trace has its finish and no records.
pub fn race(plan: &RacePlan, detail: Option<Detail>, threads: Option<u16>) -> Result<Vec<Trace>, String> {
    spread("runs", &plan.entries(), threads, |&entry| async move {
        match detail {
            Some(detail) => Tracer::new(plan.start(entry), detail).complete().await,
            None => Trace { records: Vec::new(), finish: Some(plan.start(entry).complete().await) },
        }
    })
}

/// The races, with every `tuned` turned into numbers.
pub fn tune(races: &[RacePlan], threads: Option<u16>) -> Result<Vec<RacePlan>, String> {
    let jobs: Vec<(&RacePlan, usize)> =
        races.iter().flat_map(|race| race.untuned().into_iter().map(move |method| (race, method))).collect();
    let mut tunings =
        spread("tunings", &jobs, threads, |&(race, method)| tuning::tune(race, method, |_| {}))?.into_iter();
    Ok(races.iter().map(|race| race.tuned(tunings.by_ref().take(race.untuned().len()))).collect())
}

pub fn sweep(plan: &SweepPlan, threads: Option<u16>) -> Result<Vec<Option<Score>>, String> {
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
    Ok(scores)
}
