//! Every claim of the paper on one experiment, for the library's callers.

use super::{CLAIMS, Claim, Verdict};
use crate::executor::block_on;
use crate::experiment::Experiment;
use crate::study::race::BuiltRace;

/// One claim of the paper, held against runs.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Check {
    /// The paper's name for it, such as `Lemma 2`.
    pub claim: &'static str,
    /// Whether the runs agree with it.
    pub verdict: Verdict,
    /// The measurement where the claim is tightest. It should not pass `bound`.
    pub measured: Option<f64>,
    /// The bound there.
    pub bound: Option<f64>,
    /// Why it does not apply, or is inconclusive.
    pub reason: Option<String>,
    /// The assumptions that the experiment's settings break.
    pub broken: Vec<String>,
}

/// Holds each of the paper's claims against runs on the experiment's problem, on this thread, as `spider-lab check` does.
pub fn check(experiment: &Experiment) -> Vec<Check> {
    let plan = BuiltRace::new(experiment).tuned_here();
    let one = |claim: &Claim| {
        let report = block_on(super::check(&plan.experiment, claim, 1, |_| {}));
        let (measured, bound) = report.tightest.map(|at| (at.measured, at.bound)).unzip();
        Check {
            claim: claim.name,
            verdict: report.verdict,
            measured,
            bound,
            reason: report.reason,
            broken: report.broken,
        }
    };
    CLAIMS.into_iter().map(one).collect()
}
