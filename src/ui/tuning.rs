//! Tunes a race in the workers.

use std::cell::RefCell;
use std::rc::Rc;
use std::sync::Arc;

use leptos::prelude::*;

use super::pool::{Jobs, Route};
use crate::study::race::RacePlan;
use crate::study::tuning::{TRIALS, Tuning};
use crate::worker::{Answer, Job};

/// Tunes whatever the race has left to tune. `progress` gets the share of trials made, and `done` the race in numbers.
pub fn tune(
    error: RwSignal<Option<String>>,
    plan: Arc<RacePlan>,
    progress: Rc<dyn Fn(f64)>,
    done: Rc<dyn Fn(RacePlan)>,
) -> Jobs {
    let (jobs, methods) = (Jobs::new(error, &plan.experiment), plan.untuned());
    let gathered = Rc::new(RefCell::new(vec![(Tuning::default(), false); methods.len()]));
    for (index, method) in methods.into_iter().enumerate() {
        let (plan, gathered, progress, done) = (plan.clone(), gathered.clone(), progress.clone(), done.clone());
        jobs.submit(Job::Tune { method }, Route::Bulk { depth: 1 }, move |answer, is_final| {
            let Answer::Tuning(tuning) = answer else { return };
            gathered.borrow_mut()[index] = (tuning, is_final);
            let all = gathered.borrow().clone();
            if all.iter().all(|(_, is_final)| *is_final) {
                return done(plan.tuned(all.into_iter().map(|(tuning, _)| tuning)));
            }
            let trials: u32 = all.iter().map(|(tuning, is_final)| if *is_final { TRIALS } else { tuning.trials }).sum();
            progress(f64::from(trials) / f64::from(TRIALS) / all.len() as f64);
        });
    }
    jobs
}
