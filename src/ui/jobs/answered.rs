//! One job whose latest answer is kept.

use std::sync::Arc;

use leptos::prelude::*;

use super::pool::{Jobs, Route};
use crate::Experiment;
use crate::chart::relief::{Relief, surveyed};
use crate::problem::Window;
use crate::ui::context::Alert;
use crate::ui::reactive::owning_effect;
use crate::worker::{Answer, Job};

/// Asks again whenever a signal that `ask` reads changes. The last answer stays until the next is here.
pub fn keep_answered<T: Send + Sync + 'static>(
    ask: impl Fn() -> Option<(Experiment, Job)> + 'static,
    read: fn(Answer) -> Option<T>,
) -> RwSignal<Option<T>> {
    let (alert, latest) = (expect_context::<Alert>(), RwSignal::new(None));
    owning_effect(move || {
        let (experiment, job) = ask()?;
        let jobs = Jobs::new(alert, &experiment);
        jobs.submit(job, Route::To(0), move |answer, _| {
            if let Some(value) = read(answer) {
                latest.try_set(Some(value));
            }
        });
        Some(jobs)
    });
    latest
}

/// The relief of a problem of two dimensions. `ask` gives a window, and its picture's width over its height.
pub fn keep_relief(ask: impl Fn() -> Option<(Experiment, Window, f64)> + 'static) -> RwSignal<Option<Arc<Relief>>> {
    let job = |(experiment, window, shape)| (experiment, Job::Terrain { plane: None, window: surveyed(window), shape });
    keep_answered(
        move || ask().map(job),
        |answer| if let Answer::Terrain(terrain) = answer { Some(Arc::new(Relief::new(terrain))) } else { None },
    )
}
