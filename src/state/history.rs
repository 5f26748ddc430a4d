//! Undo and redo: earlier and later versions of the experiment.

use crate::Experiment;
use crate::experiment::control::Control;

const MOST_VERSIONS: usize = 100;
/// Changes to one control that come closer together than this, in milliseconds, are undone together.
const GESTURE: f64 = 800.0;

/// Which control made a change, and when, in milliseconds.
#[derive(Clone)]
pub struct Cause {
    pub control: Control,
    pub time: f64,
}

#[derive(Default)]
pub struct History {
    past: Vec<Experiment>,
    future: Vec<Experiment>,
    last_cause: Option<Cause>,
}

impl History {
    /// Keeps the version that a change is about to replace.
    pub fn record(&mut self, replaced: Experiment, cause: Option<Cause>) {
        let is_same_gesture = match (&self.last_cause, &cause) {
            (Some(last), Some(next)) => last.control == next.control && next.time - last.time < GESTURE,
            _ => false,
        };
        if !is_same_gesture {
            if self.past.len() == MOST_VERSIONS {
                self.past.remove(0);
            }
            self.past.push(replaced);
        }
        self.future.clear();
        self.last_cause = cause;
    }

    pub fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }

    /// The version before `current`, if there is one.
    pub fn undo(&mut self, current: &Experiment) -> Option<Experiment> {
        self.last_cause = None;
        let earlier = self.past.pop()?;
        self.future.push(current.clone());
        Some(earlier)
    }

    /// The version after `current`, if there is one.
    pub fn redo(&mut self, current: &Experiment) -> Option<Experiment> {
        self.last_cause = None;
        let later = self.future.pop()?;
        self.past.push(current.clone());
        Some(later)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::state::fixtures::{TWO_SPEEDS, experiment};

    fn version(seed: u64) -> Experiment {
        experiment(&format!("seed = {seed}\n{TWO_SPEEDS}"))
    }

    fn undone(mut history: History) -> Vec<u64> {
        std::iter::from_fn(|| history.undo(&version(0))).map(|earlier| earlier.seed()).collect()
    }

    #[test]
    fn a_drag_is_one_change_until_it_pauses_or_another_control_moves() {
        let mut history = History::default();
        let (a, b) = (|| Control::Scene, || Control::Presets);
        let changes = [(a(), 0.0), (a(), 700.0), (a(), 1400.0), (a(), 2300.0), (b(), 2301.0)];
        for (seed, (control, time)) in (1..).zip(changes) {
            history.record(version(seed), Some(Cause { control, time }));
        }
        assert_eq!(undone(history), [5, 4, 1]);
    }

    #[test]
    fn redo_returns_what_was_undone_until_there_is_a_new_change() {
        let mut history = History::default();
        history.record(version(1), None);
        assert_eq!(history.undo(&version(2)), Some(version(1)));
        assert!(history.can_redo() && !history.can_undo());
        assert_eq!(history.redo(&version(1)), Some(version(2)));
        history.undo(&version(2));
        history.record(version(1), None);
        assert_eq!(history.redo(&version(3)), None);
    }

    #[test]
    fn only_the_latest_versions_are_kept() {
        let mut history = History::default();
        for seed in 1..=150 {
            history.record(version(seed), None);
        }
        assert_eq!(undone(history), (51..=150).rev().collect::<Vec<_>>());
    }
}
