//! Tunes a race in the workers.

use std::cell::RefCell;

use super::pool::{Jobs, Route};
use crate::study::tuning::{TRIALS, Tuning};
use crate::worker::{Answer, Job};

/// Tunes these methods at a point of the sweep, or with 0 in a race. `on_progress` gets the share of trials made.
pub fn tune(
    jobs: &Jobs,
    point: usize,
    methods: Vec<usize>,
    on_progress: impl Fn(f64) + 'static,
    on_done: impl Fn(Vec<Tuning>) + 'static,
) {
    on_progress(0.0);
    // Each method's tuning so far, and whether it is final.
    let gathered = RefCell::new(vec![(Tuning::default(), false); methods.len()]);
    let each = methods.clone().into_iter().map(move |method| Job::Tune { point, method });
    jobs.submit_each(each, Route::Bulk { depth: 1 }, move |job, answer, is_final| {
        let (Job::Tune { method, .. }, Answer::Tuning(tuning)) = (job, answer) else { return };
        gathered.borrow_mut()[methods.partition_point(|other| other < method)] = (tuning, is_final);
        let all = gathered.borrow().clone();
        if all.iter().all(|(_, is_final)| *is_final) {
            return on_done(all.into_iter().map(|(tuning, _)| tuning).collect());
        }
        let trials: u32 = all.iter().map(|(tuning, is_final)| if *is_final { TRIALS } else { tuning.trials }).sum();
        on_progress(f64::from(trials) / f64::from(TRIALS) / all.len() as f64);
    });
}
