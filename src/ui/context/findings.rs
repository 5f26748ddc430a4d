//! What the view on show has found, for the address, the dialogs and the lessons.

use leptos::prelude::*;

use super::settings::Settings;
use crate::Experiment;
use crate::state::freshness::ByIdentity;
use crate::study::findings::Findings;

#[derive(Clone, Copy, PartialEq)]
struct Source {
    findings: Memo<Option<ByIdentity<Findings>>>,
    is_old: Memo<bool>,
}

#[derive(Clone, Copy)]
pub struct CurrentFindings {
    source: RwSignal<Option<Source>>,
    settings: Settings,
}

impl CurrentFindings {
    pub(super) fn new(settings: Settings) -> Self {
        Self { source: RwSignal::new(None), settings }
    }

    /// Says where findings come from while the calling component lasts, and whether what it shows is of earlier
    /// settings. While it is, there are no findings.
    pub fn publish(
        self,
        is_old: impl Fn() -> bool + Send + Sync + 'static,
        findings: impl Fn() -> Option<Findings> + Send + Sync + 'static,
    ) {
        let is_old = Memo::new(move |_| is_old() || self.settings.is_hidden.get());
        let findings = Memo::new(move |_| if is_old.get() { None } else { findings().map(ByIdentity::new) });
        let source = Source { findings, is_old };
        self.source.set(Some(source));
        on_cleanup(move || {
            self.source.write().take_if(|current| *current == source);
        });
    }

    pub fn is_old(self) -> bool {
        self.source.get().and_then(|source| source.is_old.try_get()).unwrap_or(false)
    }

    pub fn get(self) -> Option<ByIdentity<Findings>> {
        self.source.get()?.findings.try_get()?
    }

    /// `None` until the work is done.
    pub fn fingerprint(self) -> Option<String> {
        self.get()?.fingerprint()
    }

    /// The experiment, with the fingerprint if the work is done.
    pub fn stamp(self, experiment: Experiment) -> Experiment {
        match self.get() {
            Some(findings) => findings.stamp(experiment),
            None => experiment,
        }
    }
}
