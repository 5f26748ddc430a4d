//! Searches for negative curvature. Given a threshold δ, a search returns a unit w with wᵀHw ≤ −δ/2, or nothing,
//! which means that λ_min ≥ −δ. The sources hide their constants; these are this project's own.

mod neon2_online;

use super::keys::{FAILURE, POSITIVE, SAMPLES, STEPS};
use super::setup::Setup;
use crate::oracle::{Halt, Oracle};
use crate::setting::Key;

pub static THRESHOLD: Key = Key {
    name: "search_delta",
    label: "Search threshold",
    symbol: "δ_s",
    help: "The search looks for curvature below minus this.",
    kind: POSITIVE,
};
static STEP: Key =
    Key { name: "search_step", label: "Search step", symbol: "η_s", help: "The step of the search.", kind: POSITIVE };
static LENGTH: Key = Key {
    name: "search_length",
    label: "Search length",
    symbol: "T",
    help: "Steps in a round of the search.",
    kind: STEPS,
};
static RADIUS: Key = Key {
    name: "search_radius",
    label: "Search radius",
    symbol: "r",
    help: "A trial direction that grows to this length is a candidate.",
    kind: POSITIVE,
};
static ROUNDS: Key = Key {
    name: "search_rounds",
    label: "Search rounds",
    symbol: "N",
    help: "Rounds before the search gives up.",
    kind: STEPS,
};
static BATCH: Key = Key {
    name: "search_batch",
    label: "Verifying batch",
    symbol: "m",
    help: "Samples that check a candidate's curvature.",
    kind: SAMPLES,
};

pub static KEYS: [&Key; 7] = [&THRESHOLD, &FAILURE, &STEP, &LENGTH, &RADIUS, &ROUNDS, &BATCH];

#[derive(Clone)]
pub struct Search {
    /// No curvature is below −L, so a threshold above L is answered without looking.
    is_pointless: bool,
    kind: neon2_online::Neon2Online,
}

impl Search {
    /// A search at this threshold that may fail with this probability, both as preset formulas.
    pub fn new(setup: &mut Setup, threshold: &'static str, failure: &'static str) -> Self {
        let threshold = setup.number(&THRESHOLD, threshold);
        setup.number(&FAILURE, failure);
        let is_pointless = threshold > setup.brief.constants.smoothness;
        if is_pointless {
            setup.notes.push("Its search threshold is above L, so it never searches.");
        }
        Self { is_pointless, kind: neon2_online::Neon2Online::new(setup, threshold) }
    }

    pub async fn run(&self, x: &[f64], oracle: &mut Oracle) -> Result<Option<Vec<f64>>, Halt> {
        if self.is_pointless {
            return Ok(None);
        }
        oracle.journal.begin_search(x);
        let found = self.kind.run(x, oracle).await?;
        oracle.journal.end_search(found.as_deref());
        Ok(found)
    }
}
