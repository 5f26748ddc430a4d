//! Tuning: what was chosen and what that cost, and cost against step size.

use leptos::prelude::*;

use super::focus_menu;
use crate::chart::step_size;
use crate::chart::style::Look;
use crate::study::step_curve::{SEEDS, StepCost};
use crate::study::tuning::{Choice, Tuning};
use crate::text::number;
use crate::ui::pool::{Jobs, Route};
use crate::ui::race::Race;
use crate::ui::reactive::{effect, memo};
use crate::ui::widget::chart::chart;
use crate::ui::widget::{keyed, swatch};
use crate::worker::{Answer, Job};

pub fn view(race @ Race { lab, results, inspector, .. }: Race) -> AnyView {
    let curve = RwSignal::new(Vec::<StepCost>::new());
    effect(move || {
        let (plan, method) = (lab.plan.get(), inspector.focus.get());
        curve.set(Vec::new());
        let jobs = Some(Jobs::new(lab.error, &plan.experiment))
            .filter(|_| plan.untuned().is_empty() && method < plan.experiment.methods.len())?;
        jobs.submit(Job::StepCurve { method }, Route::To(method + 1), move |answer, _| {
            if let Answer::StepCurve(points) = answer {
                curve.try_set(points);
            }
        });
        Some(jobs)
    });
    let figure = memo(move || {
        let (label, look) =
            results.read().cast().into_iter().nth(inspector.focus.get()).unwrap_or((String::new(), Look(0)));
        step_size::figure(&label, look, &curve.read())
    });
    let tuned = move || {
        results.with(|results| results.cast().into_iter().zip(results.plan.tunings.clone()).collect::<Vec<_>>())
    };
    let list = move |tuned: Vec<((String, Look), Option<Tuning>)>| {
        let row = |((label, look), tuning): ((String, Look), Option<Tuning>)| {
            Some(view! { <li>{swatch(look, lab.theme)} <b>{label}</b> " " {report(&tuning?)}</li> })
        };
        let rows: Vec<_> = tuned.into_iter().filter_map(row).collect();
        let hint = rows.is_empty().then_some("These are the theory's parameters. Tuned, beside Methods, gives every method the same search for better ones.");
        view! { <ul class="chosen">{rows}</ul> <p class="hint" hidden=move || lab.tuning_progress.read().is_some()>{hint}</p> }.into_any()
    };
    view! {
        <div class="bar">{focus_menu(race)} <span class="hint">"Median and quartiles of " {SEEDS} " seeds"</span></div>
        {keyed(move || curve.read().len() > 1, move |has_curve| has_curve.then(|| chart(lab, ["step-size", "Cost against step size"], figure, None.into())).into_any())}
        {keyed(tuned, list)}
    }
    .into_any()
}

fn report(tuning: &Tuning) -> AnyView {
    if tuning.choices.is_empty() {
        return tuning.summary().into_any();
    }
    let choice = |choice: &Choice| {
        let [low, high] = choice.range.map(number::short);
        let words = format!(
            "{} {}{}, ",
            choice.key,
            number::short(choice.value),
            if choice.is_at_edge { " (at the edge)" } else { "" }
        );
        view! { <span class:remark=choice.is_at_edge title=format!("Tried from {low} to {high}")>{words}</span> }
    };
    let cost = format!("for {} calls of tuning", number::spoken(tuning.cost as f64));
    view! { {tuning.choices.iter().map(choice).collect_view()} <span class="hint">{cost}</span> }.into_any()
}
