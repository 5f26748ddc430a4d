//! Which steps the reader has done. They are kept in local storage, and for this visit even where that is refused.

use std::cell::RefCell;

use leptos::prelude::*;

/// It holds the steps' paths, with spaces between them.
const KEY: &str = "spider-lab-progress";

thread_local! {
    static THIS_VISIT: RefCell<String> = const { RefCell::new(String::new()) };
}

#[derive(Clone, Copy)]
pub struct Progress(RwSignal<Vec<String>>);

fn storage() -> Option<web_sys::Storage> {
    window().local_storage().ok()?
}

/// The steps done in this visit, and those that any tab has stored.
fn done() -> Vec<String> {
    let stored = storage().and_then(|storage| storage.get_item(KEY).ok()?).unwrap_or_default();
    let mut paths: Vec<String> =
        (stored + " " + &THIS_VISIT.with_borrow(String::clone)).split_whitespace().map(String::from).collect();
    paths.sort_unstable();
    paths.dedup();
    paths
}

impl Progress {
    pub fn load() -> Self {
        Self(RwSignal::new(done()))
    }

    pub fn has(self, path: &str) -> bool {
        self.0.read().iter().any(|done| done == path)
    }

    pub fn mark(self, path: &str) {
        self.keep([done(), vec![path.into()]].concat());
    }

    pub fn forget(self) {
        self.keep(Vec::new());
    }

    fn keep(self, paths: Vec<String>) {
        THIS_VISIT.set(paths.join(" "));
        if let Some(storage) = storage() {
            _ = storage.set_item(KEY, &paths.join(" "));
        }
        self.0.set(paths);
    }
}
