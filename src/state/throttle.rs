//! Keeps the page drawing while a slider is dragged, and while results flood in.

use std::time::Duration;

use super::freshness::Plan;
use super::planning::can_stand_in;

/// How long a plan may work on its first results while a newer one waits.
pub const DRAG_TIMEOUT: Duration = Duration::from_millis(200);

/// The plan to work on. A drag makes plans faster than results can come, so if each cancelled the last, none would be
/// seen until the drag stopped. The newest plan therefore waits for the running one, as long as that can stand in
/// for it and `is_pending` says that the running one has neither shown anything nor timed out.
pub fn plan_to_run(running: Option<&Plan>, wanted: Plan, is_pending: impl FnOnce(&Plan) -> bool) -> Plan {
    match running {
        Some(running)
            if *running != wanted && can_stand_in(&running.experiment, &wanted.experiment) && is_pending(running) =>
        {
            running.clone()
        }
        _ => wanted,
    }
}

/// Spaces out an action that is asked for too often. The last request is never lost. Times are in milliseconds.
pub struct RateLimit {
    interval: f64,
    last_run: f64,
    is_scheduled: bool,
}

impl RateLimit {
    pub fn new(interval: f64) -> Self {
        Self { interval, last_run: f64::NEG_INFINITY, is_scheduled: false }
    }

    /// How long to wait before running the action, or `None` if a run is scheduled already.
    pub fn request(&mut self, now: f64) -> Option<f64> {
        let was_scheduled = std::mem::replace(&mut self.is_scheduled, true);
        (!was_scheduled).then_some((self.last_run + self.interval - now).clamp(0.0, self.interval))
    }

    pub fn has_run(&mut self, now: f64) {
        (self.last_run, self.is_scheduled) = (now, false);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::state::fixtures::{TWO_SPEEDS, plan};

    #[test]
    fn a_newer_plan_waits_only_for_the_first_results_of_the_same_methods() {
        let (running, dragged) = (plan(TWO_SPEEDS), plan(&format!("epsilon = 0.5\n{TWO_SPEEDS}")));
        let other_methods = plan("problem.name = 'valley'\nmethod = [{ name = 'gd' }]");
        assert!(plan_to_run(None, dragged.clone(), |_| true) == dragged);
        assert!(plan_to_run(Some(&running), dragged.clone(), |_| true) == running);
        assert!(plan_to_run(Some(&running), dragged.clone(), |_| false) == dragged);
        assert!(plan_to_run(Some(&running), other_methods.clone(), |_| true) == other_methods);
    }

    #[test]
    fn requests_are_merged_and_spaced() {
        let mut limit = RateLimit::new(100.0);
        assert_eq!([limit.request(5.0), limit.request(6.0)], [Some(0.0), None]);
        limit.has_run(10.0);
        assert_eq!(limit.request(40.0), Some(70.0));
        limit.has_run(110.0);
        // The system's clock may be set back.
        assert_eq!(limit.request(-5000.0), Some(100.0));
    }
}
