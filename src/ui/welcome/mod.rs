//! The front door, and the tour that follows it. Both bring their own experiment, and show no symbols.

mod door;
mod duel;
mod elsewhere;
mod findings;
mod sawtooth;
mod tour;

use leptos::prelude::*;

pub use self::door::FrontDoor;
pub use self::tour::Tour;
use super::context::{Editor, Halt};
use super::jobs::planner::Planner;
use crate::Experiment;

/// Loads a page's experiment. Returns whether it has been planned, so that no other stands in for it.
fn load(experiment: Experiment) -> Memo<bool> {
    let Planner { is_behind, .. } = expect_context();
    expect_context::<Editor>().load(Ok(experiment));
    expect_context::<Halt>().is_halted.set(false);
    Memo::new(move |was_planned| was_planned == Some(&true) || !is_behind.get())
}
