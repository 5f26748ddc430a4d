//! The checks of the paper's claims as they arrive, and which experiment they are about.

use super::freshness::Plan;
use crate::Experiment;
use crate::study::check::assumptions::Gauge;
use crate::study::check::{CLAIMS, Report, Verdict};
use crate::study::findings::{Checks, Findings};

/// The most that a claim's seeds can be multiplied by.
const MOST_EFFORT: u64 = 1024;

#[derive(Clone, Copy, PartialEq)]
enum Stage {
    /// Nothing has arrived for this experiment. A report that is held is of the one before.
    Waiting,
    Measuring,
    Final,
}

#[derive(Clone)]
struct Check {
    report: Option<Report>,
    stage: Stage,
    effort: u64,
}

/// A check for each claim, in the order of [`CLAIMS`].
#[derive(Clone)]
pub struct ClaimResults {
    plan: Plan,
    checks: Vec<Check>,
    pub gauges: Option<[Gauge; 2]>,
}

impl ClaimResults {
    pub fn new(plan: Plan) -> Self {
        let checks = CLAIMS.iter().map(|_| Check { report: None, stage: Stage::Waiting, effort: 1 }).collect();
        Self { plan, checks, gauges: None }
    }

    /// Starts again if the experiment is another. The open claim keeps its chart until the next arrives, so that a
    /// slider does not flicker.
    pub fn turn_to(&mut self, plan: Plan, open: usize) {
        if self.plan.experiment == plan.experiment {
            self.plan = plan;
        } else {
            let kept = self.checks[open].report.take();
            *self = Self::new(plan);
            self.checks[open].report = kept;
        }
    }

    /// The claims that have no verdict yet, each with the effort to spend on it.
    pub fn unfinished(&self) -> Vec<(usize, u64)> {
        let unfinished = self.checks.iter().enumerate().filter(|(_, check)| check.stage != Stage::Final);
        unfinished.map(|(claim, check)| (claim, check.effort)).collect()
    }

    pub fn receive(&mut self, claim: usize, effort: u64, report: Report, is_final: bool) {
        let stage = if is_final { Stage::Final } else { Stage::Measuring };
        self.checks[claim] = Check { report: Some(report), stage, effort };
    }

    /// Asks for a claim to be checked again, on four times the seeds and under four times the cap.
    pub fn try_harder(&mut self, claim: usize) {
        let check = &mut self.checks[claim];
        (check.effort, check.stage) = ((4 * check.effort).min(MOST_EFFORT), Stage::Measuring);
    }

    /// Whether something has arrived for this claim on this experiment.
    pub fn has_begun(&self, claim: usize) -> bool {
        self.checks[claim].stage != Stage::Waiting
    }

    pub fn has_old_reports(&self) -> bool {
        self.checks.iter().any(|check| check.stage == Stage::Waiting && check.report.is_some())
    }

    pub fn experiment(&self) -> &Experiment {
        &self.plan.experiment
    }

    /// Whether something has arrived for this plan's experiment.
    pub fn has_any_of(&self, plan: &Plan) -> bool {
        self.plan.experiment == plan.experiment && (0..self.checks.len()).any(|claim| self.has_begun(claim))
    }

    /// Whether anything here is about other settings than `wanted`.
    pub fn is_old(&self, wanted: &Plan) -> bool {
        self.plan.experiment != wanted.experiment || self.has_old_reports()
    }

    /// About how much memory they take.
    pub fn bytes(&self) -> usize {
        self.checks.iter().flat_map(|check| &check.report).map(|report| size_of_val(&report.readings[..])).sum()
    }

    /// For when no replacement is on its way.
    pub fn drop_old_reports(&mut self) {
        for check in self.checks.iter_mut().filter(|check| check.stage == Stage::Waiting) {
            check.report = None;
        }
    }

    pub fn report(&self, claim: usize) -> Option<&Report> {
        self.checks[claim].report.as_ref()
    }

    /// `None` while it is being measured.
    pub fn verdict(&self, claim: usize) -> Option<Verdict> {
        self.final_report(claim).map(|report| report.verdict)
    }

    fn final_report(&self, claim: usize) -> Option<&Report> {
        self.report(claim).filter(|_| self.checks[claim].stage == Stage::Final)
    }

    /// What may be exported and shared: the verdicts so far, if they are about `wanted`.
    pub fn findings(&self, wanted: &Plan) -> Option<Findings> {
        if self.plan.experiment != wanted.experiment {
            return None;
        }
        let with_report = |(index, claim)| Some((claim, self.final_report(index)?.clone()));
        Some(Findings::Checks(Checks {
            plan: self.plan.to_arc(),
            reports: CLAIMS.into_iter().enumerate().filter_map(with_report).collect(),
            gauges: self.gauges,
            has_extra_effort: self.checks.iter().any(|check| check.effort > 1),
        }))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::state::fixtures::{TWO_SPEEDS, plan};

    fn with_two_verdicts() -> ClaimResults {
        let mut results = ClaimResults::new(plan(TWO_SPEEDS));
        for claim in [0, 1] {
            results.receive(claim, 1, Report { verdict: Verdict::Holds, ..Report::default() }, true);
        }
        results
    }

    fn exported(results: &ClaimResults, wanted: &Plan) -> Option<usize> {
        let Findings::Checks(checks) = results.findings(wanted)? else { panic!("not checks") };
        Some(checks.reports.len())
    }

    #[test]
    fn after_an_edit_the_open_chart_stays_but_no_verdict_does() {
        let (mut results, edited) = (with_two_verdicts(), plan(&format!("seed = 9\n{TWO_SPEEDS}")));
        assert_eq!(exported(&results, &edited), None);
        results.turn_to(edited.clone(), 1);
        assert_eq!([0, 1].map(|claim| results.report(claim).is_some()), [false, true]);
        assert_eq!((results.verdict(1), results.has_begun(1), exported(&results, &edited)), (None, false, Some(0)));
        assert!(results.has_old_reports());
        results.drop_old_reports();
        assert!(results.report(1).is_none());
    }

    #[test]
    fn opening_another_claim_keeps_the_verdicts() {
        let (mut results, same) = (with_two_verdicts(), plan(TWO_SPEEDS));
        results.turn_to(same.clone(), 5);
        assert_eq!((results.verdict(0), exported(&results, &same)), (Some(Verdict::Holds), Some(2)));
        assert_eq!(results.unfinished().len(), CLAIMS.len() - 2);
    }

    #[test]
    fn more_seeds_reopen_a_claim_up_to_a_limit() {
        let mut results = with_two_verdicts();
        results.try_harder(0);
        assert_eq!((results.verdict(0), results.unfinished()[0]), (None, (0, 4)));
        for _ in 0..9 {
            results.try_harder(0);
        }
        assert_eq!(results.unfinished()[0], (0, MOST_EFFORT));
    }
}
