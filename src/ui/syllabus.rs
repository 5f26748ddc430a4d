//! The lessons and the glossary, downloaded when they are first wanted.

use std::sync::Arc;

use leptos::prelude::*;

use super::host;
use crate::lesson::{self, Syllabus};

#[derive(Clone)]
pub enum Download {
    NotStarted,
    Loading,
    Failed,
    Ready(Arc<Syllabus>),
}

#[derive(Clone, Copy)]
pub struct SyllabusDownload {
    pub state: RwSignal<Download>,
}

impl SyllabusDownload {
    pub fn provide() {
        provide_context(Self { state: RwSignal::new(Download::NotStarted) });
    }

    /// Starts the download, unless it is under way or done.
    pub fn start(self) {
        if matches!(*self.state.read_untracked(), Download::NotStarted | Download::Failed) {
            self.state.set(Download::Loading);
            host::read(&lesson::FILE.into(), move |bytes| {
                let syllabus = bytes.and_then(|bytes| postcard::from_bytes(&bytes).ok());
                self.state.set(syllabus.map(Arc::new).map_or(Download::Failed, Download::Ready));
            });
        }
    }
}
