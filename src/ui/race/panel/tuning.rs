//! Tuning: what was chosen and what that cost, and cost against step size.

use leptos::prelude::*;

use super::parts::FocusMenu;
use crate::chart::step_size;
use crate::chart::style::Look;
use crate::study::step_curve::{SEEDS, StepCost};
use crate::study::tuning::{Choice, Tuning};
use crate::text::number;
use crate::ui::context::Alert;
use crate::ui::jobs::planner::Planner;
use crate::ui::jobs::pool::{Jobs, Route};
use crate::ui::race::context::Race;
use crate::ui::race::inspector::Inspector;
use crate::ui::reactive::owning_effect;
use crate::ui::widget::chart::Plot;
use crate::ui::widget::swatch::Swatch;
use crate::worker::{Answer, Job};

const UNTUNED: &str = "These are the theory's parameters. \
    Tuned, beside Methods, gives every method the same search for better ones.";

/// The step-size curve of the method in focus, over what tuning chose for each method.
#[component]
pub fn TuningPanel() -> impl IntoView {
    let (Race { results, .. }, Inspector { focus, .. }) = (expect_context(), expect_context());
    let (planner @ Planner { plan, tuning_progress, .. }, alert) = (expect_context(), expect_context::<Alert>());
    let curve = RwSignal::new(Vec::<StepCost>::new());
    owning_effect(move || {
        let (plan, method) = (plan.get(), focus.get());
        curve.set(Vec::new());
        if !planner.can_run(&plan) || method >= plan.experiment.methods.len() {
            return None;
        }
        let jobs = Jobs::new(alert, &plan.experiment);
        jobs.submit(Job::StepCurve { method }, Route::To(method + 1), move |answer, _| {
            if let Answer::StepCurve(points) = answer {
                curve.try_set(points);
            }
        });
        Some(jobs)
    });
    let figure = Memo::new(move |_| {
        let named = results.read().labels_and_looks().into_iter().nth(focus.get());
        let (label, look) = named.unwrap_or((String::new(), Look(0)));
        step_size::figure(&label, look, &curve.read())
    });
    let tuned = Memo::new(move |_| {
        let results = results.read();
        let all = results.labels_and_looks().into_iter().zip(&results.plan.tunings);
        all.filter_map(|((label, look), tuning)| Some((label, look, tuning.clone()?))).collect::<Vec<_>>()
    });
    let row = |(label, look, tuning)| view! { <li><Swatch look /> <b>{label}</b> " " <TunedValues tuning /></li> };
    let has_curve = move || curve.read().len() > 1;
    view! {
        <div class="bar"><FocusMenu /> <span class="hint">"Median and quartiles of " {SEEDS} " seeds"</span></div>
        <Show when=has_curve>
            <Plot id="step-size" title="Cost against step size" figure />
        </Show>
        <ul class="chosen">{move || tuned.get().into_iter().map(row).collect_view()}</ul>
        <p class="hint" hidden=move || tuning_progress.read().is_some()>
            {move || tuned.read().is_empty().then_some(UNTUNED)}
        </p>
    }
}

/// The values that one method's tuning chose, and what it cost.
#[component]
fn TunedValues(tuning: Tuning) -> impl IntoView {
    if tuning.choices.is_empty() {
        return tuning.summary().into_any();
    }
    let choice = |choice: &Choice| {
        let [low, high] = choice.range.map(number::short);
        let edge = if choice.is_at_edge { " (at the edge)" } else { "" };
        let words = format!("{} {}{edge}, ", choice.key, number::short(choice.value));
        view! { <span class:remark=choice.is_at_edge title=format!("Tried from {low} to {high}")>{words}</span> }
    };
    let cost = format!("for {} calls of tuning", number::spoken(tuning.cost as f64));
    view! { {tuning.choices.iter().map(choice).collect_view()} <span class="hint">{cost}</span> }.into_any()
}
