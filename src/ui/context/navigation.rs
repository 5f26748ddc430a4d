//! Which view is on show. The `Editor` changes it.

use leptos::prelude::*;

use crate::experiment::Study;
use crate::state::workspace::Workspace;

#[derive(Clone, Copy)]
pub struct Navigation {
    pub study: Memo<Study>,
    /// In the Lessons view: what follows `#lessons` in the address.
    pub lesson: Memo<Option<String>>,
    /// Counts the times that a whole experiment was opened, as against edited.
    pub openings: Memo<u32>,
}

impl Navigation {
    pub(super) fn new(workspace: RwSignal<Workspace>) -> Self {
        Self {
            study: Memo::new(move |_| workspace.read().subject().study()),
            lesson: Memo::new(move |_| workspace.read().lesson().map(String::from)),
            openings: Memo::new(move |_| workspace.read().openings()),
        }
    }

    pub fn is_in_lesson(self) -> bool {
        self.lesson.read().is_some()
    }

    pub fn is_sweep(self) -> bool {
        self.study.get() == Study::Cost
    }
}
