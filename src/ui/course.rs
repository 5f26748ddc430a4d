//! The lessons and the glossary, downloaded when they are first wanted.

use std::sync::Arc;

use leptos::prelude::*;

use super::host;
use crate::lesson::{self, Syllabus};

#[derive(Clone, PartialEq)]
pub enum Download {
    Unasked,
    Awaited,
    Failed,
    Here(Arc<Syllabus>),
}

#[derive(Clone, Copy)]
pub struct Course(pub RwSignal<Download>);

impl Course {
    pub fn new() -> Self {
        Self(RwSignal::new(Download::Unasked))
    }

    /// Starts the download, unless it is under way or done.
    pub fn fetch(self) {
        if matches!(*self.0.read_untracked(), Download::Unasked | Download::Failed) {
            self.0.set(Download::Awaited);
            let read = |bytes: Vec<u8>| postcard::from_bytes(&bytes).ok().map(Arc::new);
            host::read(
                &lesson::FILE.into(),
                Box::new(move |bytes| self.0.set(bytes.and_then(read).map_or(Download::Failed, Download::Here))),
            );
        }
    }
}
