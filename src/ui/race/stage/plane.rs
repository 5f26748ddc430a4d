//! Fits the plane that a problem of many dimensions is cut along.

use std::sync::Arc;

use leptos::prelude::*;

use crate::state::freshness::Plan;
use crate::state::race::RaceResults;
use crate::study::plane::{Cut, Plane, points_of};
use crate::ui::context::Alert;
use crate::ui::jobs::pool::{Jobs, Route};
use crate::ui::reactive::{depend_on, owning_effect};
use crate::worker::{Answer, Job};

pub struct FittedPlane {
    /// The dimension of the space that it was fitted in.
    pub dim: usize,
    pub plane: Plane,
}

/// Keeps a plane fitted to the first run of each method, while `is_needed`.
pub fn keep_fitted(
    results: RwSignal<RaceResults>,
    cut: Memo<Result<Cut, String>>,
    is_needed: Memo<bool>,
) -> RwSignal<Option<Arc<FittedPlane>>> {
    let (alert, fitted, is_fitting) = (expect_context::<Alert>(), RwSignal::new(None), RwSignal::new(false));
    // The traces' addresses tell one set of first runs from the next, so a swarm's other seeds do not refit the plane.
    let subject = Memo::new(move |last: Option<&(Plan, Vec<usize>)>| match (last, results.read(), is_fitting.get()) {
        // A fit is left to finish while its race goes on, or a slow worker would never deliver one.
        (Some(last), results, true) if last.0 == results.plan => last.clone(),
        (_, results, _) => {
            (results.plan.clone(), results.leads().map(|lead| std::ptr::from_ref(lead).addr()).collect())
        }
    });
    owning_effect(move || {
        depend_on(subject);
        let results = results.read_untracked();
        let dim = results.dim();
        if dim == 2 || !is_needed.get() {
            return None;
        }
        let cut = cut.get().unwrap_or_else(|refusal| {
            alert.show(refusal);
            Cut::default()
        });
        let jobs = Jobs::new(alert, &results.plan.experiment);
        is_fitting.set(true);
        jobs.submit(Job::Plane { cut, points: points_of(results.leads()) }, Route::To(1), move |answer, _| {
            if let Answer::Plane(plane) = answer {
                fitted.try_set(Some(Arc::new(FittedPlane { dim, plane })));
                is_fitting.try_set(false);
            }
        });
        Some(jobs)
    });
    fitted
}
