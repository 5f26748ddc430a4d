//! The results, as they stand at the playhead.

use leptos::prelude::*;

use super::Race;
use crate::chart::race::Runner;
use crate::math::{number, stats};
use crate::oracle::Phase;
use crate::run::Outcome;
use crate::run::trace::{Moment, Record, Trace};
use crate::ui::reactive::memo;
use crate::ui::widget::{keyed, prose, swatch};

/// What a run is doing at a moment, or how it ended.
fn activity(trace: &Trace, moment: Moment) -> &'static str {
    match (trace.place(moment).phase, &trace.finish) {
        (Some(Phase::Descending), _) => "descending",
        (Some(Phase::Searching), _) => "searching",
        (Some(Phase::Following), _) => "following curvature",
        (None, Some(finish)) => finish.outcome.phrase(),
        (None, None) => "still computing",
    }
}

fn has_ended(trace: &Trace, moment: Moment, outcome: &Outcome) -> bool {
    trace.finish_by(moment).is_some_and(|finish| finish.outcome == *outcome)
}

/// A method's state in a word or two; for a swarm, the share of its seeds that have finished.
pub fn status(runner: &Runner, moment: Moment) -> String {
    let Some(lead) = runner.lead() else { return "waiting".into() };
    if runner.traces.len() == 1
        || matches!(lead.finish.as_ref().map(|finish| &finish.outcome), Some(Outcome::NotApplicable(_)))
    {
        return activity(lead, moment).into();
    }
    let share = |outcome: &Outcome| {
        runner.arrived().filter(|trace| has_ended(trace, moment, outcome)).count() as f64 / runner.traces.len() as f64
    };
    let outcomes = [Outcome::Reached, Outcome::Stopped, Outcome::Diverged].into_iter();
    let told = outcomes.filter(|outcome| *outcome == Outcome::Reached || share(outcome) > 0.0);
    told.map(|outcome| format!("{} {}", number::percent(share(&outcome)), outcome.name()))
        .collect::<Vec<_>>()
        .join(", ")
}

/// The outcome, the escaped share, then the numbers of one run or the medians of a swarm.
fn cells(runner: &Runner, moment: Moment, delta: f64) -> [String; 7] {
    let records: Vec<&Record> = runner.arrived().map(|trace| &trace.records[trace.place(moment).index]).collect();
    let median = |read: fn(&Record) -> f64| stats::quartiles(records.iter().map(|record| read(record)).collect())[1];
    let escaped =
        runner.arrived().filter_map(|trace| trace.escape(delta)).filter(|record| moment.of(record) <= moment.amount());
    // A search spends without moving.
    let is_searching = runner.traces.len() == 1
        && runner.lead().is_some_and(|lead| lead.place(moment).phase == Some(Phase::Searching));
    [
        status(runner, moment),
        number::percent(escaped.count() as f64 / runner.traces.len() as f64),
        number::grouped(if is_searching { moment.amount() } else { median(|record| record.cost as f64) } as u64),
        number::grouped(median(|record| record.step as f64) as u64),
        number::short(median(|record| record.value)),
        number::short(median(|record| record.gradient_norm)),
        number::short(median(|record| record.lambda_min)),
    ]
}

pub fn view(race @ Race { results, .. }: Race) -> AnyView {
    let shape = move || {
        let results = results.read();
        let (is_swarm, delta) = (results.plan.experiment.seeds() > 1, results.plan.course.brief.delta);
        let meets_saddles = results.leads().any(|lead| lead.records.iter().any(|record| record.lambda_min < -delta));
        (results.cast(), is_swarm, is_swarm && meets_saddles)
    };
    keyed(shape, move |(cast, is_swarm, shows_escapes)| {
        let columns = move || (0..7).filter(move |&column| column != 1 || shows_escapes);
        let cost = if is_swarm { "Medians: cost" } else { "Cost" };
        let headings =
            ["Outcome", "Escaped", cost, "Steps", "Value $f$", "Gradient $‖∇f‖$", r"Curvature $λ_\text{min}$"];
        let row = |(index, (label, look))| {
            let texts = memo(move || {
                let results = results.read();
                let delta = results.plan.course.brief.delta;
                results
                    .runners
                    .get(index)
                    .map(|runner| cells(runner, race.playback.moment.get(), delta))
                    .unwrap_or_default()
            });
            let is_focus = move || (race.inspector.focus.get() == index).to_string();
            view! {
                <tr>
                    <th scope="row">
                        <button class="plain" title="Step through this method" aria-pressed=is_focus on:click=move |_| race.inspector.focus_on(index)>
                            {swatch(look, race.lab.theme)} {label}
                        </button>
                    </th>
                    {columns().map(|column| view! { <td>{move || texts.read()[column].clone()}</td> }).collect_view()}
                </tr>
            }
        };
        view! {
            <div class="results" tabindex="0" role="group" aria-label="Results">
                <table>
                    <thead><tr><th scope="col">"Method"</th> {columns().map(|column| view! { <th scope="col">{prose(headings[column])}</th> }).collect_view()}</tr></thead>
                    <tbody>{cast.into_iter().enumerate().map(row).collect_view()}</tbody>
                </table>
            </div>
        }
        .into_any()
    })
}
