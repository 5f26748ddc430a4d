//! What has gone wrong, and whether work is held.

use leptos::prelude::*;

/// The message under the header.
#[derive(Clone, Copy)]
pub struct Alert {
    pub message: RwSignal<Option<String>>,
}

impl Alert {
    pub fn show(self, message: String) {
        self.message.set(Some(message));
    }
}

#[derive(Clone, Copy, Default)]
pub struct Halt {
    /// Whether work has been cancelled, or waits for a reader's prediction. New work lifts it.
    pub is_halted: RwSignal<bool>,
    /// While a prediction is awaited, nothing may give the outcome away or change what is being predicted.
    pub awaits_prediction: RwSignal<bool>,
}
