//! The few things that the page needs of effects and Leptos does not give.
//!
//! In an effect, read a memo before any other that is made from it. If the other is read first and comes out the same,
//! Leptos misses the change. A memo is safe from this, so such a pair can also be read inside one.

use std::time::Duration;

use leptos::prelude::*;

/// An effect that owns what it returns, until just before its next run or until its component is gone. That is how jobs
/// are cancelled. `Effect::new` keeps the old value through the next run, so new jobs would queue behind the old.
pub fn owning_effect<T: 'static>(mut run: impl FnMut() -> T + 'static) {
    Effect::new(move |last: Option<T>| {
        drop(last);
        run()
    });
}

/// Makes the running effect depend on a memo. `track` would not do: a memo that is never read is never computed, and
/// so never changes.
pub fn depend_on<T: Send + Sync + 'static>(memo: Memo<T>) {
    memo.with(|_| ());
}

/// A timeout that is cleared when the effect that set it runs again, or is gone.
pub fn set_scoped_timeout(act: impl FnOnce() + 'static, delay: Duration) {
    if let Ok(timer) = set_timeout_with_handle(act, delay) {
        on_cleanup(move || timer.clear());
    }
}

/// Whether old results should fade, which they do after a moment, so that a drag does not flicker. A delay in the style
/// sheet would have the browser restyle and layer the whole view at each move.
pub fn has_faded(is_old: impl Fn() -> bool + Send + Sync + 'static) -> RwSignal<bool> {
    let (is_old, has_faded) = (Memo::new(move |_| is_old()), RwSignal::new(false));
    Effect::new(move || match is_old.get() {
        true => set_scoped_timeout(move || has_faded.set(true), Duration::from_millis(200)),
        false => has_faded.set(false),
    });
    has_faded
}
