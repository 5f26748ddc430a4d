//! The exact steps that the workers have recovered by replay: the latest for each method.

use std::sync::Arc;

use crate::run::replay::Step;
use crate::run::trace::{Moment, Record, Trace};

/// Whether this is the step under way at a moment. A run's last step stands for all later moments.
pub fn covers(step: &Step, moment: Moment) -> bool {
    let (from, to) = match moment {
        Moment::Cost(_) => (step.from_cost, step.to_cost),
        Moment::Step(_) => (step.index, step.index + 1),
    };
    from as f64 <= moment.amount() && (step.is_last || moment.amount() < to as f64)
}

/// Where a step starts, if that is a closer account of the moment than the trace has.
pub fn closer_record<'a>(step: &'a Step, trace: &Trace, moment: Moment) -> Option<&'a Record> {
    let (start, kept) = (&step.start, &trace.records[trace.place(moment).index]);
    (moment.of(start) <= moment.amount() && start.step > kept.step).then_some(start)
}

#[derive(Clone, Default)]
struct Entry {
    step: Option<Arc<Step>>,
    is_awaited: bool,
    /// The run ended before its first step.
    has_no_steps: bool,
}

#[derive(Default)]
pub struct StepCache(Vec<Entry>);

impl StepCache {
    pub fn new(methods: usize) -> Self {
        Self(vec![Entry::default(); methods])
    }

    pub fn latest(&self, method: usize) -> Option<Arc<Step>> {
        self.0.get(method)?.step.clone()
    }

    /// True if a worker must be asked for the step at this moment. Only one request for a method is out at a time, so
    /// that playback cannot pile them up.
    pub fn request(&mut self, method: usize, moment: Moment) -> bool {
        let Some(entry) = self.0.get_mut(method) else { return false };
        if entry.is_awaited || entry.has_no_steps || entry.step.as_ref().is_some_and(|step| covers(step, moment)) {
            return false;
        }
        entry.is_awaited = true;
        true
    }

    pub fn receive(&mut self, method: usize, step: Option<Step>) {
        self.0[method] = Entry { has_no_steps: step.is_none(), step: step.map(Arc::new), is_awaited: false };
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::state::fixtures::{TWO_SPEEDS, plan, step_at};

    #[test]
    fn a_step_is_asked_for_once_and_only_when_the_playhead_has_left_the_last() {
        let (plan, mut cache) = (plan(TWO_SPEEDS), StepCache::new(2));
        assert!(cache.request(0, Moment::Cost(35.0)));
        assert!(!cache.request(0, Moment::Cost(95.0)));
        cache.receive(0, Some(step_at(&plan, 0, Moment::Cost(35.0))));
        assert_eq!(cache.latest(0).unwrap().index, 3);
        assert!(!cache.request(0, Moment::Cost(39.0)) && !cache.request(0, Moment::Step(3.0)));
        assert!(cache.request(0, Moment::Cost(40.0)));
        cache.receive(0, Some(step_at(&plan, 0, Moment::Cost(1e6))));
        assert!(!cache.request(0, Moment::Cost(1e9)));
    }

    #[test]
    fn a_run_with_no_steps_is_not_asked_again() {
        let mut cache = StepCache::new(1);
        cache.receive(0, None);
        assert!(!cache.request(0, Moment::Cost(1.0)) && !cache.request(7, Moment::Cost(1.0)));
    }
}
