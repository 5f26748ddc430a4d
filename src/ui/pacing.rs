//! Lets results through while a hand is still dragging.

use std::sync::Arc;
use std::time::Duration;

use leptos::prelude::*;

use super::reactive::effect_with_last;
use crate::study::race::RacePlan;

/// How long a plan may work on its first results while a newer one waits.
const PATIENCE: Duration = Duration::from_millis(200);

/// Whether something of this plan is on screen.
type IsShown = dyn Fn(&Arc<RacePlan>) -> bool + Send + Sync;

/// The plan to work on. A dragging hand makes plans faster than results can come, so if each cancelled the last, none
/// would be seen until the hand stopped. The newest therefore waits for the first results of the one under way, as long
/// as both have the same methods.
pub fn paced(wanted: Memo<Arc<RacePlan>>, is_shown: Box<IsShown>) -> Memo<Arc<RacePlan>> {
    let overdue = RwSignal::new(None::<Arc<RacePlan>>);
    let choose = move |running: Option<&Arc<RacePlan>>| {
        let wanted = wanted.get();
        let cast = |plan: &RacePlan| plan.experiment.methods.iter().map(|it| it.descriptor).collect::<Vec<_>>();
        let goes_on = |running: &&Arc<RacePlan>| {
            !Arc::ptr_eq(running, &wanted)
                && cast(running) == cast(&wanted)
                && !overdue.read().as_ref().is_some_and(|overdue| Arc::ptr_eq(overdue, running))
                && !is_shown(running)
        };
        running.filter(goes_on).cloned().unwrap_or(wanted)
    };
    let running = Memo::new_with_compare(choose, |last, next| last.map(Arc::as_ptr) != next.map(Arc::as_ptr));
    effect_with_last(move |timer: Option<Option<TimeoutHandle>>| {
        timer.flatten().inspect(TimeoutHandle::clear);
        let running = running.get();
        set_timeout_with_handle(move || _ = overdue.try_set(Some(running)), PATIENCE).ok()
    });
    running
}
