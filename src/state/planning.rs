//! From the settings to a plan. That needs the problem's summary, which only a worker can make, so the plan can be a
//! moment behind the settings.

use std::sync::Arc;

use super::freshness::{ByIdentity, Plan};
use super::kept::Kept;
use crate::experiment::{Experiment, ProblemChoice};
use crate::problem::Summary;
use crate::problem::keys::TOLD;
use crate::study::race::RacePlan;
use crate::study::sweep::SweepPlan;

#[derive(Clone, PartialEq)]
pub struct Planned {
    /// The settings that it was made from.
    pub work: ByIdentity<Experiment>,
    /// In a sweep, the race at its first point.
    pub race: Plan,
    pub sweep: Option<ByIdentity<SweepPlan>>,
}

impl Planned {
    fn new(work: Experiment, problem: Arc<Summary>) -> Self {
        let sweep = work.sweep.as_ref().and_then(|_| SweepPlan::with_summary(&work, |_| problem.clone()).ok());
        let race = sweep.as_ref().map_or(&work, |sweep| &sweep.first.experiment).clone();
        Self {
            race: Plan::new(RacePlan::new(race, problem)),
            sweep: sweep.map(ByIdentity::new),
            work: ByIdentity::new(work),
        }
    }
}

/// Whether `earlier` is worth running while `wanted` has no plan yet, as when a slider is dragged.
pub fn can_stand_in(earlier: &Experiment, wanted: &Experiment) -> bool {
    let [a, b] = [earlier, wanted].map(|it| (it.problem.family.name(), &it.problem.data, it.sweep.is_some()));
    let [first, second] = [earlier, wanted].map(|it| it.methods.iter().map(|method| &method.descriptor));
    a == b && first.eq(second)
}

/// All that a summary depends on.
fn problem_of(work: &Experiment) -> (ProblemChoice, u64) {
    let mut problem = work.first_race().problem;
    for key in TOLD {
        problem.values.put(key, None);
    }
    (problem, work.seed())
}

#[derive(Default)]
pub struct Planning {
    summaries: Kept<(ProblemChoice, u64), Arc<Summary>>,
    /// The settings whose problem a worker is describing.
    pub asked: Option<Experiment>,
    pub planned: Option<Planned>,
}

impl Planning {
    /// Plans `work` if its problem is known. True if a worker must now be asked to describe it, in place of any other.
    /// During a drag the last request is left to finish, or none ever would.
    pub fn turn_to(&mut self, work: &Experiment) -> bool {
        if self.planned.as_ref().is_some_and(|planned| *planned.work == *work) {
            self.asked = None;
        } else if let Some(problem) = self.summaries.get(&problem_of(work)) {
            (self.planned, self.asked) = (Some(Planned::new(work.clone(), problem.clone())), None);
        } else if self.asked.as_ref().is_none_or(|asked| !can_stand_in(asked, work)) {
            self.asked = Some(work.clone());
            return true;
        }
        false
    }

    /// Takes the answer to a request, or with `None` its failure. It is planned unless other settings have been since.
    pub fn receive(&mut self, source: Experiment, problem: Option<Arc<Summary>>) {
        let is_awaited = self.asked.take_if(|asked| *asked == source).is_some();
        let Some(problem) = problem else { return };
        self.summaries.keep(problem_of(&source), problem.clone(), size_of_val(&problem.start[..]));
        if is_awaited {
            self.planned = Some(Planned::new(source, problem));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::state::fixtures::experiment;

    fn valley(top: &str, problem: &str) -> Experiment {
        experiment(&format!("{top}\nproblem = {{ name = 'valley', {problem} }}\nmethod.name = 'sgd'"))
    }

    fn answer(planning: &mut Planning, work: &Experiment) {
        planning.receive(work.clone(), Some(Arc::new(work.first_race().problem.build(work.seed()).summary())));
    }

    fn sigma(planning: &Planning) -> f64 {
        planning.planned.as_ref().unwrap().race.brief.constants.sigma
    }

    #[test]
    fn only_a_new_problem_needs_a_worker() {
        let (mut planning, first) = (Planning::default(), valley("", "sigma = 2, assumed_sigma = 7"));
        assert!(planning.turn_to(&first) && planning.planned.is_none());
        answer(&mut planning, &first);
        assert_eq!(sigma(&planning), 7.0);
        assert!(!planning.turn_to(&valley("epsilon = 0.5\nsweep = {}", "sigma = 2")));
        assert_eq!((sigma(&planning), planning.planned.as_ref().unwrap().race.brief.epsilon), (2.0, 0.1));
        assert!(planning.turn_to(&valley("seed = 2", "sigma = 2")));
    }

    #[test]
    fn a_drag_has_one_request_out_and_a_late_answer_never_undoes_a_later_plan() {
        let (mut planning, [one, two, three]) =
            (Planning::default(), [1, 2, 3].map(|it| valley("", &format!("sigma = {it}"))));
        assert_eq!([&one, &two, &three].map(|work| planning.turn_to(work)), [true, false, false]);
        answer(&mut planning, &one);
        assert!(sigma(&planning) == 1.0 && planning.turn_to(&three));
        assert!(!planning.turn_to(&one));
        answer(&mut planning, &three);
        assert_eq!(sigma(&planning), 1.0);
        assert!(planning.turn_to(&two));
        planning.receive(two.clone(), None);
        assert!(
            planning.turn_to(&two) && planning.turn_to(&experiment("problem.name = 'saddle'\nmethod.name = 'sgd'"))
        );
    }
}
