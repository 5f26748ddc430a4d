//! Which results belong to the settings on screen. Every result is kept with the plan that it came from.

use std::ops::Deref;
use std::sync::Arc;

use crate::study::race::RacePlan;

/// A shared value that equals only its own clones, for what is costly or impossible to compare.
pub struct ByIdentity<T>(Arc<T>);

/// The race that some settings describe. Each change of the settings makes a new one.
pub type Plan = ByIdentity<RacePlan>;

impl<T> ByIdentity<T> {
    pub fn new(value: T) -> Self {
        Self(Arc::new(value))
    }

    pub fn to_arc(&self) -> Arc<T> {
        self.0.clone()
    }
}

impl<T> Clone for ByIdentity<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T> PartialEq for ByIdentity<T> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl<T> Deref for ByIdentity<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

/// How a result relates to the settings on screen.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Freshness {
    /// It came from these settings. Only such a result may be exported, shared or played.
    Current,
    /// Its replacement is being computed. It stays on screen until then, so that a slider does not flicker.
    Replacing,
    /// No replacement is on its way, so it must leave the screen.
    Abandoned,
}

impl Freshness {
    /// `is_stalled` says that work on `wanted` is cancelled or waits for tuning.
    pub fn of(source: &Plan, wanted: &Plan, is_stalled: bool) -> Self {
        match (source == wanted, is_stalled) {
            (true, _) => Self::Current,
            (false, false) => Self::Replacing,
            (false, true) => Self::Abandoned,
        }
    }
}

/// A measurement, with the plan that it came from.
#[derive(Clone)]
pub struct Measurement<T> {
    pub plan: Plan,
    pub value: T,
}

impl<T> Measurement<T> {
    /// The value, if it may be on screen beside the settings of `wanted`.
    pub fn visible(&self, wanted: &Plan, is_stalled: bool) -> Option<&T> {
        (Freshness::of(&self.plan, wanted, is_stalled) != Freshness::Abandoned).then_some(&self.value)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::state::fixtures::{TWO_SPEEDS, plan};

    #[test]
    fn an_old_measurement_is_shown_only_while_its_replacement_is_coming() {
        let (old, new) = (plan(TWO_SPEEDS), plan(TWO_SPEEDS));
        let measured = Measurement { plan: old.clone(), value: 7 };
        assert_eq!(Freshness::of(&old, &old.clone(), true), Freshness::Current);
        assert_eq!(Freshness::of(&old, &new, false), Freshness::Replacing);
        assert_eq!(measured.visible(&old, true), Some(&7));
        assert_eq!(measured.visible(&new, false), Some(&7));
        assert_eq!(measured.visible(&new, true), None);
    }
}
