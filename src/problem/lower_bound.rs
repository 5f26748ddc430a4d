//! What a hard instance promises: that no method in the span of its gradients can finish early.

/// A lower bound on the queries of a method that starts at 0 and stays in the span of its gradients.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct LowerBound {
    /// The gradient's norm that it is about.
    pub target: f64,
    /// The queries that are needed to get there.
    pub queries: f64,
    /// Why it does not hold with these settings, if it does not.
    pub voided: Option<&'static str>,
    /// How surely such a method fails, who proved it, and what that assumes.
    pub source: &'static str,
    /// The same in a few words, to follow a sentence.
    pub credit: &'static str,
    /// Whether it is the finite sum of the paper's Theorem 3, with several components.
    pub is_theorem_three: bool,
    pub(super) dim: usize,
    /// The probability that a query reveals the next coordinate, if that is random.
    pub(super) chance: Option<f64>,
}

impl LowerBound {
    /// The most coordinates that so many queries can uncover. Where that is random, it holds with probability at least 1/2.
    pub fn fastest_progress(&self, queries: f64) -> f64 {
        self.chance.map_or(queries, |chance| queries.min(1.0 + 2.0 * chance * queries)).min(self.dim as f64)
    }
}

/// How a point of a sweep differs from the first. Each holds the first point's value over this one's.
#[derive(Clone, Copy)]
pub enum Scaling {
    Target(f64),
    Components(f64),
}
