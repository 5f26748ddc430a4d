//! Takes one seed's measurements.

use std::sync::Arc;

use super::assumptions;
use super::design::{Design, Move, Probe};
use super::subject::Subject;
use crate::executor::yield_now;
use crate::experiment::{MethodChoice, Until};
use crate::math::random::Stream;
use crate::math::vector::{add_scaled, distance, dot, norm, normalise};
use crate::oracle::Limits;
use crate::problem::Batch;
use crate::run::trace::{Detail, Moment, Tracer};
use crate::run::{Limit, Outcome, Run, RunContext};

pub struct Observation {
    pub values: Vec<f64>,
    pub has_left_region: bool,
}

/// `None` if the cap on work came first.
pub async fn one(subject: &Subject, design: &Design, seed: u64, work_left: &mut u64) -> Option<Observation> {
    let mut run = start(subject, &subject.method, Until::Budget, seed, *work_left);
    let values = match &design.probe {
        Probe::EachStep(read) => {
            let mut values = Vec::new();
            walk(&mut run, design.bounds.len() as u64, &mut |step| values.push(read(step))).await;
            values
        }
        Probe::Increments => increments(&mut run, design.bounds.len() as u64).await,
        Probe::RunningMean => {
            let (mut values, mut sum) = (Vec::new(), 0.0);
            for &[steps, _] in &design.bounds {
                walk(&mut run, steps as u64, &mut |step| sum += norm(step.gradient)).await;
                values.push(if run.outcome.is_some() { f64::NAN } else { sum / steps });
            }
            values
        }
        &Probe::Misses { steps, gradient, curvature } => {
            run.advance_to(steps).await;
            let end = run.finish();
            vec![f64::from(
                !(end.outcome == Outcome::Stopped && end.gradient_norm <= gradient && end.lambda_min >= curvature),
            )]
        }
        &Probe::WrongSearch { threshold } => vec![f64::from(search_errs(&mut run, threshold).await)],
        &Probe::Differences { smoothing } => {
            *work_left = work_left.checked_sub(4 * design.bounds.len() as u64)?;
            yield_now().await;
            differences(subject, design, smoothing, seed)?
        }
        Probe::Chain => return chain(subject, design, seed, work_left).await,
    };
    *work_left -= run.oracle.work().min(*work_left);
    let is_cut_short = matches!(run.outcome, Some(Outcome::Budget(Limit::Work | Limit::Calls)));
    (!is_cut_short).then_some(Observation { values, has_left_region: run.has_left_region })
}

fn start(subject: &Subject, method: &MethodChoice, until: Until, seed: u64, work: u64) -> Run {
    let context = RunContext::on(subject.context.problem.clone(), &subject.experiment);
    Arc::new(RunContext { limits: Limits { work, ..context.limits }, until, ..context }).start(method, seed)
}

/// Shows `visit` every step up to the `last`. After a run has blown up, it is shown steps that are not numbers.
async fn walk(run: &mut Run, last: u64, visit: &mut dyn FnMut(&Move)) {
    let problem = run.context.problem.clone();
    let mut value = problem.value(&run.x);
    for step in run.steps + 1..=last {
        if problem.is_costly() {
            yield_now().await;
        }
        let gradient = problem.gradient(&run.x);
        run.advance_to(step).await;
        match (&run.outcome, run.estimate()) {
            (None, Some(estimate)) => {
                let before = std::mem::replace(&mut value, problem.value(&run.x));
                visit(&Move { gradient: &gradient, estimate, rise: value - before });
            }
            (Some(Outcome::Diverged), _) if last < 1 << 20 => {
                visit(&Move { gradient: &[f64::NAN], estimate: &[f64::NAN], rise: f64::NAN })
            }
            _ => return,
        }
    }
}

async fn increments(run: &mut Run, steps: u64) -> Vec<f64> {
    let (mut errors, mut sums, mut last, mut sum) = (Vec::new(), Vec::new(), vec![0.0; run.x.len()], 0.0);
    let mut visit = |step: &Move| {
        let mut error = step.estimate.to_vec();
        add_scaled(&mut error, -1.0, step.gradient);
        sum += distance(&error, &last) * distance(&error, &last);
        errors.push(dot(&error, &error));
        sums.push(sum);
        last = error;
    };
    walk(run, steps, &mut visit).await;
    let gap = errors.last().map(|error| error - sum);
    errors.into_iter().chain(sums).chain(gap).collect()
}

async fn search_errs(run: &mut Run, threshold: f64) -> bool {
    let (problem, x) = (run.context.problem.clone(), run.x.clone());
    run.oracle.journal.is_watched = true;
    run.advance_to(1).await;
    let Some(direction) = run.oracle.journal.searches.first().and_then(|search| search.found.as_ref()) else {
        return problem.lambda_min(&x) < -threshold;
    };
    let mut product = x.clone();
    problem.surface.objective.hessian(&x)(direction, &mut product);
    dot(direction, &product) > -threshold / 2.0
}

/// One sample and one direction, between the start and points downhill from it.
fn differences(subject: &Subject, design: &Design, smoothing: f64, seed: u64) -> Option<Vec<f64>> {
    let (problem, mut stream) = (&subject.context.problem, Stream::new(seed, "check", "differences"));
    let (functions, x) = (problem.samples.functions()?, &problem.start);
    let (mut batch, mut u, mut way) = (Batch::default(), x.clone(), problem.gradient(x));
    if normalise(&mut way) == 0.0 {
        way[0] = 1.0;
    }
    problem.samples.draw(1, &mut stream, &mut batch);
    stream.fill_normal(&mut u);
    let slope = |length: f64| {
        let mut y = x.clone();
        add_scaled(&mut y, -length, &way);
        let here = functions.value(&batch, &y);
        add_scaled(&mut y, smoothing, &u);
        (functions.value(&batch, &y) - here) / smoothing
    };
    let at_start = slope(0.0);
    Some(
        design
            .bounds
            .iter()
            .map(|&[length, _]| slope(length) - at_start)
            .map(|change| change * change * dot(&u, &u))
            .collect(),
    )
}

/// Runs every method that the bound covers to the finish line.
async fn chain(subject: &Subject, design: &Design, seed: u64, work_left: &mut u64) -> Option<Observation> {
    let (problem, costs) = (&subject.context.problem, &design.bounds[..design.bounds.len() - 3]);
    let bound = subject.experiment.problem.lower_bound()?;
    let (mut links, mut soonest, mut fall) = (vec![0.0_f64; costs.len()], f64::INFINITY, 0.0_f64);
    for method in subject.experiment.methods.iter().filter(|method| method.descriptor.stays_in_span) {
        let mut tracer = Tracer::new(start(subject, method, Until::FirstOrder, seed, *work_left), Detail::Swarm);
        while tracer.advance().await {}
        *work_left = (*work_left - tracer.run.oracle.work())
            .checked_sub(1)
            .filter(|_| tracer.run.outcome != Some(Outcome::Budget(Limit::Work)))?;
        let trace = tracer.into_trace();
        for (links, &[cost, _]) in links.iter_mut().zip(costs) {
            *links = links.max(trace.records[trace.place(Moment::Cost(cost)).index].uncovered.into());
        }
        for record in &trace.records {
            fall = fall.max(trace.records[0].value - record.value);
            soonest =
                soonest.min(if record.gradient_norm <= bound.target { record.cost as f64 } else { f64::INFINITY });
        }
    }
    let roughness = assumptions::steepest_link(problem, seed);
    links.extend([bound.queries / soonest, fall / problem.told.gap, roughness / problem.told.smoothness]);
    Some(Observation { values: links, has_left_region: false })
}
