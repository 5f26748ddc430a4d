//! Memos and effects over boxed closures. Leptos compiles its machinery once for each closure type that it is given;
//! these give it few, which takes a good part off the download.
//!
//! Read a memo before any other that is made from it. If the other is read first and comes out the same, Leptos misses
//! the change.

use leptos::prelude::{Effect, Memo, With};

pub fn memo<T: PartialEq + Send + Sync + 'static>(compute: impl Fn() -> T + Send + Sync + 'static) -> Memo<T> {
    fn boxed<T: PartialEq + Send + Sync + 'static>(compute: Box<dyn Fn() -> T + Send + Sync>) -> Memo<T> {
        Memo::new(move |_| compute())
    }
    boxed(Box::new(compute))
}

/// A memo of something that is dear or impossible to compare. Each computation counts as a change.
pub fn ever_new<T: Send + Sync + 'static>(compute: impl Fn() -> T + Send + Sync + 'static) -> Memo<T> {
    fn boxed<T: Send + Sync + 'static>(compute: Box<dyn Fn() -> T + Send + Sync>) -> Memo<T> {
        Memo::new_with_compare(move |_| compute(), |_, _| true)
    }
    boxed(Box::new(compute))
}

/// Makes the running effect depend on a memo. `track` would not do: a memo that is never read is never computed,
/// and so never changes.
pub fn follow<T: Send + Sync + 'static>(memo: Memo<T>) {
    memo.with(|_| ());
}

/// Runs now, and again whenever what it read changes. What it returns lives until its next run, or until its part
/// of the page is gone: that is how jobs come to be cancelled.
pub fn effect<T: 'static>(mut run: impl FnMut() -> T + 'static) {
    effect_with_last(move |last| {
        drop(last);
        run()
    });
}

/// An [`effect`] that is handed what it returned last time.
pub fn effect_with_last<T: 'static>(mut run: impl FnMut(Option<T>) -> T + 'static) {
    fn boxed(run: Box<dyn FnMut()>) {
        Effect::new(run);
    }
    let mut kept = None;
    boxed(Box::new(move || kept = Some(run(kept.take()))));
}
