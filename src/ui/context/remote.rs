//! Lets keys, a presenter's clicker and dialogs work the playback or the lesson that is on show.

use leptos::prelude::*;

#[derive(Clone, Copy, PartialEq)]
pub enum PlaybackCommand {
    Toggle,
    Pause,
    /// By this many steps in the Step panel, and otherwise by twelfths of the race.
    Move(i64),
}

/// A callback is disposed of with the component that made it, so one that is left here does nothing.
#[derive(Clone, Copy, Default)]
pub struct Remote {
    playback: StoredValue<Option<Callback<PlaybackCommand>>>,
    lesson: StoredValue<Option<Callback<bool>>>,
    answers: StoredValue<Option<Callback<usize, bool>>>,
    /// Whether a race is on show that has yet to be played to its end.
    pub is_race_unseen: RwSignal<bool>,
}

impl Remote {
    pub fn connect_playback(self, act: impl Fn(PlaybackCommand) + Send + Sync + 'static) {
        self.playback.set_value(Some(Callback::new(act)));
    }

    /// `turn` is told whether to go forwards.
    pub fn connect_lesson(self, turn: impl Fn(bool) + Send + Sync + 'static) {
        self.lesson.set_value(Some(Callback::new(turn)));
    }

    /// `pick` is told an answer's index, and says whether it could be picked.
    pub fn connect_answers(self, pick: impl Fn(usize) -> bool + Send + Sync + 'static) {
        self.answers.set_value(Some(Callback::new(pick)));
    }

    pub fn pick_answer(self, index: usize) -> bool {
        self.answers.get_value().and_then(|answers| answers.try_run(index)) == Some(true)
    }

    /// False if there is no playback on show.
    pub fn send(self, command: PlaybackCommand) -> bool {
        self.playback.get_value().and_then(|playback| playback.try_run(command)).is_some()
    }

    /// False if there is no lesson or tour on show.
    pub fn turn_page(self, is_forwards: bool) -> bool {
        self.lesson.get_value().and_then(|lesson| lesson.try_run(is_forwards)).is_some()
    }
}
