//! The lines of pseudocode that the Step panel shows, and the numbers that it writes beside them.

use crate::method::card::Line;
use crate::method::keys::STOP;
use crate::method::part::verified::VERIFY;
use crate::method::setup::Setup;
use crate::oracle::Act;
use crate::run::replay::Step;
use crate::setting::{Key, Value};
use crate::tex;
use crate::text::number;

/// Whether any step of a run with these settings can pass through the line.
pub fn can_run(line: &Line, setup: &Setup) -> bool {
    let is_on = |key: &Key| setup.parameters.iter().any(|it| it.key == *key && it.value == Value::Flag(true));
    match line.act {
        Act::Stop => is_on(&STOP),
        Act::Verify | Act::Restart => is_on(&STOP) && is_on(&VERIFY),
        _ => line.condition.is_none_or(|(name, value)| setup.lookup(name) == Some(value)),
    }
}

/// The line's numbers in this step and what it cost, or `None` if the step did not pass through it.
pub fn of_line(line: &Line, setup: &Setup, step: &Step) -> Option<String> {
    let costs = step.acts.iter().filter(|(act, _)| *act == line.act).map(|&(_, cost)| cost);
    let cost = costs.reduce(|sum, cost| sum + cost)?;
    let value = |name: &str| match name {
        "v" => step.estimate.as_ref().map(|estimate| estimate.norm),
        "length" => Some(step.length),
        _ => setup.lookup(name),
    };
    // Names stand between pairs of `@`.
    let fill = |(index, part): (usize, &str)| {
        if index % 2 == 0 { part.into() } else { tex::number(value(part).unwrap_or(f64::NAN)) }
    };
    let mut words: String = line.numbers.split('@').enumerate().map(fill).collect();
    if cost > 0 {
        let separator = if words.is_empty() { "" } else { "; " };
        words += &format!("{separator}{} calls", number::grouped(cost));
    }
    Some(words)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::run::trace::Moment;
    use crate::state::fixtures::{TWO_SPEEDS, plan, step_at};

    #[test]
    fn only_the_lines_that_a_setting_runs_are_shown() {
        let acts = |more: &str| {
            let plan = plan(&format!("problem.name = 'valley'\nmethod = [{{ name = 'spider-sfo'{more} }}]"));
            let (method, setup) = (&plan.experiment.methods[0], plan.setup(&plan.experiment.methods[0]));
            method
                .descriptor
                .pseudocode
                .iter()
                .filter(|line| can_run(line, &setup))
                .map(|it| it.act)
                .collect::<Vec<_>>()
        };
        assert_eq!(acts(""), [Act::Refresh, Act::Estimate, Act::Move]);
        assert_eq!(acts(", option = 1"), [Act::Refresh, Act::Estimate, Act::Stop, Act::Stride]);
        assert_eq!(acts(", verify = true")[2..], [Act::Stop, Act::Move, Act::Verify, Act::Restart]);
    }

    #[test]
    fn a_line_gets_its_numbers_and_its_cost_if_the_step_passed_through_it() {
        let plan = plan(TWO_SPEEDS);
        let setup = plan.setup(&plan.experiment.methods[0]);
        let acts = vec![(Act::Estimate, 1000), (Act::Refresh, 0), (Act::Estimate, 500)];
        let step = Step { acts, length: 0.5, ..step_at(&plan, 0, Moment::Step(0.0)) };
        let words = |act, numbers| of_line(&Line::new(act, "", numbers), &setup, &step);
        assert_eq!(words(Act::Estimate, "$S = @batch@$").unwrap(), "$S = 10$; 1,500 calls");
        assert_eq!(words(Act::Estimate, "").unwrap(), "1,500 calls");
        assert_eq!(words(Act::Refresh, "$@length@$").unwrap(), "$0.5$");
        assert_eq!(words(Act::Search, "$@length@$"), None);
    }
}
