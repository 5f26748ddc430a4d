//! What is beside the picture: the charts of progress, or a look inside.

mod chain;
mod error;
mod saddles;
mod step;
mod tuning;

use leptos::prelude::*;

use super::Race;
use super::session::Results;
use crate::chart;
use crate::experiment::control::Slot;
use crate::experiment::keys;
use crate::ui::lab::Lab;
use crate::ui::reactive::memo;
use crate::ui::widget::chart::chart;
use crate::ui::widget::{keyed, menu, segmented};

const PANELS: [(&str, &str); 6] = [
    ("progress", "Progress"),
    ("step", "Step"),
    ("error", "Error"),
    ("saddles", "Saddles"),
    ("tuning", "Tuning"),
    ("chain", "Chain"),
];

fn offered(results: RwSignal<Results>) -> Vec<(&'static str, &'static str)> {
    PANELS[..if results.read().plan.chain().is_some() { 6 } else { 5 }].to_vec()
}

pub fn chosen(lab: Lab, results: RwSignal<Results>) -> Memo<&'static str> {
    let wanted = lab.viewing(&keys::PANEL);
    memo(move || {
        let names = offered(results).into_iter().map(|(name, _)| name);
        let default = if results.read().plan.chain().is_some() { "chain" } else { "progress" };
        names.into_iter().find(|name| wanted.read().as_deref() == Some(name)).unwrap_or(default)
    })
}

pub fn view(race @ Race { lab, results, panel, .. }: Race) -> AnyView {
    let choose = Callback::new(move |name: &'static str| _ = lab.set(Slot::View, &keys::PANEL, Some(name.into())));
    let body = move |name| match name {
        "step" => step::view(race),
        "error" => error::view(race),
        "saddles" => saddles::view(race),
        "tuning" => tuning::view(race),
        "chain" => chain::view(race),
        _ => progress(race),
    };
    view! {
        <div class="card panel">
            <div class="bar">{keyed(move || offered(results), move |panels| segmented("Beside the picture", panels, panel.into(), choose))}</div>
            {keyed(move || panel.get(), body)}
        </div>
    }
    .into_any()
}

fn progress(race @ Race { lab, results, clock, playback, .. }: Race) -> AnyView {
    let value = memo(move || chart::race::value(&results.read().runners, &clock.read()));
    let gradient = memo(move || {
        results.with(|results| chart::race::gradient_norm(&results.plan, &results.runners, &clock.read()))
    });
    let classifies = move || results.read().plan.context.problem.fit.as_ref().is_some_and(|fit| fit.is_classifier());
    let accuracy = move || {
        let figure = memo(move || chart::race::accuracy(&results.read().runners, &clock.read()));
        chart(lab, ["accuracy", "Accuracy against the clock"], figure, playback.playhead())
    };
    view! {
        {chart(lab, ["value", "The value of f against the clock"], value, playback.playhead())}
        {chart(lab, ["gradient", "The gradient's norm against the clock"], gradient, playback.playhead())}
        {keyed(classifies, move |classifies| classifies.then(accuracy).into_any())}
        {swarm_legend(race)}
    }
    .into_any()
}

fn swarm_legend(Race { results, .. }: Race) -> AnyView {
    let seeds = move || results.read().plan.experiment.seeds();
    view! {
        <p class="legend" hidden=move || seeds() == 1>
            <span><i class="key"></i> "median of " {seeds} " seeds"</span> <span><i class="key band"></i> "quartiles"</span>
        </p>
    }
    .into_any()
}

/// Chooses the method that a panel is about.
fn focus_menu(Race { results, inspector, .. }: Race) -> AnyView {
    let options = memo(move || {
        results
            .read()
            .cast()
            .into_iter()
            .enumerate()
            .map(|(index, (label, _))| ("", index.to_string(), label))
            .collect()
    });
    let choose = Callback::new(move |index: String| inspector.focus_on(index.parse().unwrap_or(0)));
    menu("Method in focus", options.into(), Signal::derive(move || inspector.focus.get().to_string()), choose)
}
