//! A sweep's scores as they arrive.

use super::freshness::ByIdentity;
use crate::Experiment;
use crate::study::findings::Findings;
use crate::study::race::Entry;
use crate::study::sweep::{Score, Sweep, SweepPlan};

/// A sweep and its scores so far.
pub struct SweepScores {
    pub plan: ByIdentity<SweepPlan>,
    scores: Vec<Option<Score>>,
}

impl SweepScores {
    pub fn new(plan: ByIdentity<SweepPlan>) -> Self {
        Self { scores: plan.blank_scores(), plan }
    }

    /// True if the curves have changed, which they do only when a method's last seed at a point is in.
    pub fn receive(&mut self, point: usize, entry: Entry, score: Score) -> bool {
        self.scores[self.plan.slot(point, entry)] = Some(score);
        (0..self.plan.seeds).all(|repeat| self.scores[self.plan.slot(point, Entry { repeat, ..entry })].is_some())
    }

    pub fn total_runs(&self) -> usize {
        self.scores.len()
    }

    pub fn ended_runs(&self) -> usize {
        self.scores.iter().flatten().count()
    }

    pub fn report(&self) -> SweepReport {
        SweepReport { plan: self.plan.clone(), sweep: self.plan.report(&self.scores) }
    }
}

/// The curves so far, with the plan that they came from.
pub struct SweepReport {
    pub plan: ByIdentity<SweepPlan>,
    pub sweep: Sweep,
}

impl SweepReport {
    /// What may be exported and shared: the points that are in, if they are of this work.
    pub fn findings(&self, work: &Experiment) -> Option<Findings> {
        (self.plan.experiment == *work).then(|| Findings::Sweep(self.plan.to_arc(), self.sweep.clone()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::executor::block_on;
    use crate::experiment::keys::SEED;
    use crate::state::fixtures::experiment;

    #[test]
    fn a_curve_changes_with_the_last_seed_of_a_point_in_whatever_order_they_come() {
        let experiment = experiment(
            "problem.name = 'long-slope'\nmethod = [{ name = 'gd' }]\n\
            sweep = { from = 0.5, to = 0.4, points = 2, seeds = 2 }",
        );
        let plan = ByIdentity::new(SweepPlan::new(&experiment).unwrap());
        let mut scores = SweepScores::new(plan.clone());
        let changes = [(0, 1), (1, 0), (0, 0), (1, 1)].map(|(point, repeat)| {
            let entry = Entry { method: 0, repeat };
            scores.receive(point, entry, block_on(plan.race(point).start(entry).complete()).into())
        });
        assert_eq!(changes, [false, false, true, true]);
        assert_eq!((scores.ended_runs(), scores.total_runs()), (4, 4));
        let fingerprint = scores.report().findings(&experiment).unwrap().fingerprint();
        assert_eq!(fingerprint, Some(crate::sweep(&experiment).unwrap().fingerprint));
        let edited = experiment.edited(|draft| draft.settings.set(&SEED, 9.0)).unwrap();
        assert!(scores.report().findings(&edited).is_none());
    }
}
