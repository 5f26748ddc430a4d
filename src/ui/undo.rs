//! Earlier and later versions of the experiment.

use crate::Experiment;
use crate::experiment::control::Control;

const MOST_VERSIONS: usize = 100;
/// Changes to one control that come closer together than this, in milliseconds, are one gesture.
const GESTURE: f64 = 800.0;

#[derive(Default)]
pub struct Versions {
    pub past: Vec<Experiment>,
    pub future: Vec<Experiment>,
    last_change: Option<(Control, f64)>,
}

impl Versions {
    /// Keeps the version that a change is about to replace.
    pub fn record(&mut self, replaced: Experiment, control: Option<Control>) {
        let change = control.map(|control| (control, js_sys::Date::now()));
        let last = std::mem::replace(&mut self.last_change, change);
        if !last.zip(change).is_some_and(|(last, now)| last.0 == now.0 && now.1 - last.1 < GESTURE) {
            self.past.drain(..(self.past.len() + 1).saturating_sub(MOST_VERSIONS));
            self.past.push(replaced);
        }
        self.future.clear();
    }

    /// The version before or after the current one, if there is one.
    pub fn travel(&mut self, is_backwards: bool, current: Experiment) -> Option<Experiment> {
        let (from, to) =
            if is_backwards { (&mut self.past, &mut self.future) } else { (&mut self.future, &mut self.past) };
        self.last_change = None;
        from.pop().inspect(|_| to.push(current))
    }
}
