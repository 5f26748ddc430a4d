//! Work that outlasts the view which did it.

use leptos::prelude::*;

use crate::Experiment;
use crate::state::breakage::Breakages;
use crate::state::claims::ClaimResults;
use crate::state::kept::Kept;
use crate::state::race::RaceResults;
use crate::state::sweep::SweepScores;
use crate::study::table::Measured;
use crate::study::tuning::Tuning;

type ByWork<T> = StoredValue<Kept<Experiment, T>>;

#[derive(Clone, Copy, Default)]
pub struct KeptWork {
    pub races: ByWork<RaceResults>,
    pub tunings: ByWork<Vec<Tuning>>,
    /// Finished or not.
    pub sweeps: ByWork<SweepScores>,
    pub checks: ByWork<ClaimResults>,
    /// Table 1: each cell that has been measured, by its place.
    pub cells: RwSignal<Vec<(usize, Measured)>>,
    pub is_measuring_table: RwSignal<bool>,
    pub breakages: RwSignal<Breakages>,
}
