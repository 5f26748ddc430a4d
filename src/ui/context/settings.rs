//! Reading the experiment on screen. The `Editor` changes it.

use leptos::prelude::*;

use crate::experiment::Experiment;
use crate::experiment::control::{Control, Slot};
use crate::experiment::scenes::{self, Scene};
use crate::setting::{Choice, Key, Value};
use crate::state::pose::Pose;
use crate::state::wording;
use crate::state::workspace::Workspace;

#[derive(Clone, Copy)]
pub struct Settings {
    workspace: RwSignal<Workspace>,
    pose: RwSignal<Pose>,
    /// The part of the experiment that runs depend on.
    pub work: Memo<Experiment>,
    /// The scene that the work is, if it is one.
    pub scene: Memo<Option<&'static Scene>>,
    /// The only controls to show, if the author chose some and the reader has not asked for all.
    pub controls: Memo<Option<Vec<Control>>>,
    /// An experiment that will take this one's place once its data has been read.
    pub awaited: Memo<Option<Experiment>>,
    /// Whether the awaited experiment is all that is shown, and the work is not.
    pub is_hidden: Memo<bool>,
}

impl Settings {
    pub(super) fn new(workspace: RwSignal<Workspace>, pose: RwSignal<Pose>) -> Self {
        let work = Memo::new(move |_| workspace.read().experiment().work());
        Self {
            workspace,
            pose,
            work,
            scene: Memo::new(move |_| work.with(scenes::matching)),
            controls: Memo::new(move |_| workspace.read().controls()),
            awaited: Memo::new(move |_| workspace.read().awaited().cloned()),
            is_hidden: Memo::new(move |_| workspace.read().awaited_alone().is_some()),
        }
    }

    /// Reads the experiment, less its pose.
    pub fn with<T>(self, read: impl FnOnce(&Experiment) -> T) -> T {
        read(self.workspace.read().subject())
    }

    /// All that is on screen, less the results.
    pub fn posed(self) -> Experiment {
        let experiment = self.with(Experiment::clone);
        // An awaited experiment still holds its own pose.
        if experiment.needs_data() { experiment } else { self.pose.read().applied_to(experiment) }
    }

    pub fn get(self, table: Slot, key: &Key) -> Option<Value> {
        self.with(|experiment| table.of(experiment)?.get(key).cloned())
    }

    pub fn text(self, table: Slot, key: &Key) -> Option<String> {
        self.with(|experiment| table.of(experiment)?.text(key).map(String::from))
    }

    /// A choice of the `[view]` table, if it has been made.
    pub fn choice<C: Choice>(self) -> Memo<Option<C>> {
        Memo::new(move |_| self.with(|experiment| C::of(&experiment.view)))
    }

    /// One of the engine's messages, with the fields' labels in place of their names.
    pub fn with_labels(self, message: &str, nearest: Option<&Key>) -> String {
        wording::with_labels(message, nearest, self.workspace.read_untracked().subject())
    }

    /// Whether the author and the reader leave this control on show.
    pub fn shows(self, control: &Control) -> bool {
        self.controls.read().as_ref().is_none_or(|controls| controls.contains(control))
    }
}
