//! Noticing a race that the theory's settings are too cautious for.

use super::race::RaceResults;
use crate::experiment::Until;
use crate::method::keys::STEP;
use crate::run::{Limit, Outcome};
use crate::text::number;

/// With LΔ/ε² under this, a race that gets nowhere has some other cause, such as a small budget.
const TOO_MANY_STEPS: f64 = 1e7;

/// Why no method gets anywhere, once one has spent all that it may and none has done better.
pub fn explanation(results: &RaceResults) -> Option<String> {
    let (plan, told, epsilon) = (&results.plan, results.plan.brief.constants, results.plan.brief.epsilon);
    let steps = told.smoothness * told.gap / (epsilon * epsilon);
    let is_theory = plan.tunings.iter().all(Option::is_none)
        && plan.experiment.methods.iter().all(|method| method.values.get(&STEP).is_none());
    let outcomes = || results.leads().filter_map(|lead| Some(&lead.finish.as_ref()?.outcome));
    let is_spent = |outcome: &Outcome| matches!(outcome, Outcome::Budget(Limit::Calls | Limit::Work));
    let is_stalled =
        outcomes().any(is_spent) && outcomes().all(|it| is_spent(it) || matches!(it, Outcome::NotApplicable(_)));
    (is_stalled && is_theory && steps > TOO_MANY_STEPS && plan.experiment.until() != Until::Budget).then(|| {
        let [smoothness, epsilon, steps] = [told.smoothness, epsilon, number::round(steps, 1)].map(number::short);
        format!(
            "The methods can barely move. The theory sizes their steps for the worst curvature that they might meet, \
             L = {smoothness}, and so allows some {steps} steps to reach ε = {epsilon}."
        )
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::state::fixtures::finished;

    #[test]
    fn it_blames_the_theory_only_where_that_is_the_cause() {
        let race = |problem: &str, method: &str| {
            explanation(&finished(&format!(
                "budget = 1e6\nproblem = {{ {problem} }}\nmethod = {{ name = 'sgd', {method} }}"
            )))
        };
        assert!(race("name = 'rosenbrock'", "").unwrap().contains("L = 5,330"));
        assert!(race("name = 'formula', formula = 'exp(x^2+y^2)'", "").is_some());
        assert_eq!([race("name = 'valley'", ""), race("name = 'rosenbrock'", "step = 1e-9")], [None, None]);
    }
}
