//! The numbers that the Step panel writes beside a line of pseudocode.

use crate::method::card::Line;
use crate::method::setup::Setup;
use crate::run::replay::Step;
use crate::tex;
use crate::text::number;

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
    use crate::oracle::Act;
    use crate::run::trace::Moment;
    use crate::state::fixtures::{TWO_SPEEDS, plan, step_at};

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
