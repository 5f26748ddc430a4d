//! Which steps the reader has done, and what they predicted. That is kept in local storage, which every tab shares, or
//! for this visit where that is refused.

use std::cell::RefCell;

use leptos::prelude::*;

use crate::state::lessons::Record;
use crate::ui::host::storage;

const DONE: &str = "spider-lab-progress";
const ANSWERS: &str = "spider-lab-answers";

thread_local! {
    /// What storage has refused to take.
    static UNSTORED: RefCell<Option<Record>> = const { RefCell::new(None) };
}

#[derive(Clone, Copy)]
pub struct Progress(RwSignal<Record>);

fn latest() -> Record {
    let stored = |key| storage().and_then(|storage| storage.get_item(key).ok()?).unwrap_or_default();
    UNSTORED.with_borrow(Clone::clone).unwrap_or_else(|| Record { done: stored(DONE), answers: stored(ANSWERS) })
}

impl Progress {
    /// It follows other tabs while the calling component lasts.
    pub fn load() -> Self {
        let record = RwSignal::new(latest());
        let listener = window_event_listener_untyped("storage", move |_| record.set(latest()));
        on_cleanup(move || listener.remove());
        Self(record)
    }

    pub fn has(self, path: &str) -> bool {
        self.0.read().has(path)
    }

    pub fn answer(self, path: &str) -> Option<usize> {
        self.0.read_untracked().answer(path)
    }

    pub fn mark(self, path: &str, answer: Option<usize>) {
        let mut record = latest();
        record.mark(path, answer);
        self.keep(record);
    }

    pub fn forget(self) {
        self.keep(Record::default());
    }

    fn keep(self, record: Record) {
        let store = |key, text| storage().is_some_and(|storage| storage.set_item(key, text).is_ok());
        let is_stored = store(DONE, &record.done) && store(ANSWERS, &record.answers);
        UNSTORED.set((!is_stored).then(|| record.clone()));
        self.0.set(record);
    }
}
