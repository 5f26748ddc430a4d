//! Tunes a race in the workers.

use std::cell::RefCell;
use std::rc::Rc;

use super::pool::{Jobs, Route};
use crate::state::freshness::Plan;
use crate::study::race::RacePlan;
use crate::study::tuning::{TRIALS, Tuning};
use crate::ui::context::Alert;
use crate::worker::{Answer, Job};

/// Tunes whatever the race has left to tune. `on_progress` gets the share of trials made, and `on_done` the tuned race.
pub fn tune(
    alert: Alert,
    plan: Plan,
    on_progress: impl Fn(f64) + 'static,
    on_done: impl Fn(RacePlan) + 'static,
) -> Jobs {
    let (jobs, methods) = (Jobs::new(alert, &plan.experiment), plan.untuned());
    // Each method's tuning so far, and whether it is final.
    let gathered = RefCell::new(vec![(Tuning::default(), false); methods.len()]);
    let receive = Rc::new(move |index: usize, tuning, is_final| {
        gathered.borrow_mut()[index] = (tuning, is_final);
        let all = gathered.borrow().clone();
        if all.iter().all(|(_, is_final)| *is_final) {
            return on_done(plan.tuned(all.into_iter().map(|(tuning, _)| tuning)));
        }
        let trials: u32 = all.iter().map(|(tuning, is_final)| if *is_final { TRIALS } else { tuning.trials }).sum();
        on_progress(f64::from(trials) / f64::from(TRIALS) / all.len() as f64);
    });
    for (index, method) in methods.into_iter().enumerate() {
        let receive = receive.clone();
        jobs.submit(Job::Tune { method }, Route::Bulk { depth: 1 }, move |answer, is_final| {
            if let Answer::Tuning(tuning) = answer {
                receive(index, tuning, is_final);
            }
        });
    }
    jobs
}
