//! What the view on show has found, for the address, the dialogs and the lessons.

use leptos::prelude::*;

use crate::Experiment;
use crate::state::freshness::ByIdentity;
use crate::study::findings::Findings;

type Source = Memo<Option<ByIdentity<Findings>>>;

#[derive(Clone, Copy, Default)]
pub struct CurrentFindings(RwSignal<Option<Source>>);

impl CurrentFindings {
    /// Says where findings come from while the calling component lasts. They must be of the experiment as it is now, or
    /// `None`.
    pub fn publish(self, findings: impl Fn() -> Option<Findings> + Send + Sync + 'static) {
        let source = Memo::new(move |_| findings().map(ByIdentity::new));
        self.0.set(Some(source));
        on_cleanup(move || {
            self.0.write().take_if(|current| *current == source);
        });
    }

    pub fn get(self) -> Option<ByIdentity<Findings>> {
        self.0.get()?.try_get()?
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
