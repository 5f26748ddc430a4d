//! Measures the error of methods' estimates in the workers.

use leptos::prelude::*;

use super::planner::Planner;
use super::pool::{Jobs, Route};
use super::throttle::throttled_plan;
use crate::experiment::keys::MOST_METHODS;
use crate::state::freshness::Measurement;
use crate::study::estimate_error::{EstimateError, steps_shown};
use crate::ui::context::{Alert, Navigation};
use crate::ui::reactive::{depend_on, owning_effect};
use crate::worker::{Answer, Job};

/// The latest error of each of these methods, by its place in the experiment.
pub fn keep_measuring(methods: Memo<Vec<usize>>) -> RwSignal<Vec<Option<Measurement<EstimateError>>>> {
    let planner @ Planner { plan, .. } = expect_context();
    let (Navigation { openings, .. }, alert) = (expect_context(), expect_context::<Alert>());
    let measured = RwSignal::new(vec![None::<Measurement<EstimateError>>; MOST_METHODS]);
    // An old curve stays through an edit, but not when it would stand for another method or another experiment.
    let subject = Memo::new(move |_| {
        let names: Vec<&str> = plan.read().experiment.methods.iter().map(|method| method.descriptor.name).collect();
        (openings.get(), methods.get(), names)
    });
    Effect::new(move || {
        depend_on(subject);
        measured.write().fill(None);
    });
    let running = throttled_plan(plan, move |plan| measured.read().iter().flatten().any(|it| it.plan == *plan));
    owning_effect(move || {
        let (methods, plan) = (methods.get(), running.get());
        // Opening the same experiment again clears the curves, and makes no new plan.
        depend_on(subject);
        if !planner.can_run(&plan) {
            return None;
        }
        let (jobs, steps) = (Jobs::new(alert, &plan.experiment), steps_shown(&plan, methods[0]));
        for method in methods {
            let plan = plan.clone();
            jobs.submit(Job::EstimateError { method, steps }, Route::To(method + 1), move |answer, _| {
                if let Answer::EstimateError(value) = answer {
                    measured.try_update(|all| all[method] = Some(Measurement { plan: plan.clone(), value }));
                }
            });
        }
        Some(jobs)
    });
    measured
}
