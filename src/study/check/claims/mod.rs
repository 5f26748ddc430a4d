//! The claims, as corrected, each with a scene in which its bound is close and a way to break it.

mod estimator;
mod guarantee;
mod lower_bound;
mod zeroth_order;

use super::claim::Claim;

/// In the order of the view's `claim` key.
pub static CLAIMS: [&Claim; 14] = [
    &estimator::PROPOSITION_1,
    &estimator::LEMMA_1,
    &estimator::LEMMA_2,
    &zeroth_order::LEMMA_3,
    &estimator::LEMMA_4,
    &estimator::LEMMA_5,
    &guarantee::THEOREM_1,
    &guarantee::THEOREM_2,
    &lower_bound::THEOREM_3,
    &guarantee::THEOREM_4,
    &guarantee::THEOREM_5,
    &guarantee::THEOREM_6,
    &zeroth_order::THEOREM_8,
    &guarantee::THEOREM_9,
];

impl Claim {
    pub fn find(name: &str) -> Option<&'static Self> {
        CLAIMS.into_iter().find(|claim| claim.name == name)
    }
}
