//! Saddles: curvature against the clock, what each method is busy with, and a search as it happens.

use leptos::prelude::*;

use super::swarm_legend;
use crate::chart::clock::Clock;
use crate::chart::pen::Stroke;
use crate::chart::style::polygon;
use crate::chart::{self, estimator};
use crate::math::vector;
use crate::oracle::Phase;
use crate::run::trace::{Moment, Trace};
use crate::text::number;
use crate::ui::race::Race;
use crate::ui::race::playback::Position;
use crate::ui::reactive::{effect_with_last, memo};
use crate::ui::widget::canvas::{Easel, canvas};
use crate::ui::widget::chart::chart;
use crate::ui::widget::{dynamic, keyed, swatch};

/// The moments at which a timeline is sampled.
const SLOTS: usize = 400;
const SLOW_MOTION: std::time::Duration = std::time::Duration::from_millis(90);
const PHASES: [(Phase, &str); 3] =
    [(Phase::Descending, "descending"), (Phase::Searching, "searching"), (Phase::Following, "following")];

pub fn view(race @ Race { lab, results, clock, playback, .. }: Race) -> AnyView {
    let curvature =
        memo(move || results.with(|results| chart::race::curvature(&results.plan, &results.runners, &clock.read())));
    let lower = move |is_swarm: bool| {
        if !is_swarm {
            return search(race);
        }
        let escaped =
            memo(move || results.with(|results| chart::race::escaped(&results.plan, &results.runners, &clock.read())));
        view! { {swarm_legend(race)} {chart(lab, ["escaped", "The share of seeds that have escaped a saddle"], escaped, playback.playhead())} }.into_any()
    };
    view! {
        {chart(lab, ["curvature", "The lowest curvature against the clock"], curvature, playback.playhead())}
        {keyed(move || results.read().plan.experiment.seeds() > 1, lower)}
        <div class="timelines" style=move || format!("--now: {:.2}%", 100.0 * playback.share.get())>{dynamic(Box::new(move || timelines(race)))}</div>
        <p class="legend">
            {PHASES.map(|(_, name)| view! { <span><i class=format!("key {name}")></i> {name}</span> })}
            <span><i class="key ended"></i> "stopped"</span>
        </p>
    }
    .into_any()
}

fn timelines(Race { lab, results, clock, .. }: Race) -> AnyView {
    let row = |runner: &chart::race::Runner| {
        let lead = runner.lead()?;
        let last = lead.records.last()?;
        let share = |phase: Phase| last.phase_costs[phase as usize] as f64 / last.cost.max(1) as f64;
        let shares = PHASES.iter().filter(|(phase, _)| share(*phase) > 0.0);
        let words = |(phase, name): &(Phase, &str)| format!("{} {name}", number::percent(share(*phase)));
        Some(view! {
            <span>{swatch(runner.look, lab.theme)} {runner.label.clone()}</span>
            <div class="timeline">{spans(lead, &clock.read())}</div>
            <span class="shares">{shares.map(words).collect::<Vec<_>>().join(", ")}</span>
        })
    };
    results.read().runners.iter().filter_map(row).collect_view().into_any()
}

fn spans(trace: &Trace, clock: &Clock) -> AnyView {
    let phases: Vec<Option<Phase>> =
        (0..SLOTS).map(|slot| trace.place(clock.moment((slot as f64 + 0.5) / SLOTS as f64)).phase).collect();
    let span = |run: &[Option<Phase>]| {
        view! { <i class=run[0].map_or("ended", |phase| PHASES[phase as usize].1) style=format!("flex: {}", run.len())></i> }
    };
    phases.chunk_by(|a, b| a == b).map(span).collect_view().into_any()
}

/// The latest search of the method in focus: its trial direction turning towards the true one.
fn search(Race { lab, results, clock, playback, inspector, .. }: Race) -> AnyView {
    let latest = memo(move || inspector.step(inspector.focus.get())?.search.clone());
    let cost = move || if let Moment::Cost(cost) = playback.moment.get() { cost } else { f64::INFINITY };
    let paint = move |Easel { pen, size, .. }: &Easel| {
        let (centre, radius) = (size.map(|length| length / 2.0), 0.42 * size[0].min(size[1]));
        pen.outline(&polygon(centre, radius, 48, 0.0, 1.0), Stroke::solid(pen.theme.muted(), 0.4, 1.0));
        if let (Some(search), Some(runner)) =
            (latest.read().as_ref(), results.read().runners.get(inspector.focus.get()))
        {
            estimator::compass(pen, centre, [radius; 2], search, cost(), runner.look);
        }
    };
    let story = move || {
        let latest = latest.read();
        let Some(search) = latest.as_ref() else {
            return "While a method searches for negative curvature, its trial direction turns here.".into();
        };
        let cosine = estimator::trials_by(search, cost())
            .last()
            .map_or(0.0, |(_, trial)| vector::dot(trial, &search.lowest).abs());
        let state = match (cost() < search.to_cost as f64, search.is_found) {
            (true, _) => "Searching",
            (false, true) => "The last search found a way down",
            (false, false) => "The last search found nothing",
        };
        format!(
            "{state}. Its trial is {:.0}° off the lowest eigenvector (dashed), of curvature {}. It costs {} calls.",
            libm::acos(cosine.min(1.0)).to_degrees(),
            number::short(search.lambda_min),
            number::grouped(search.to_cost - search.from_cost),
        )
    };
    // The turning takes a sliver of a search's cost, so this walks the playhead through it trial by trial.
    let to_come = RwSignal::new(Vec::<u64>::new());
    let watch = move |_| {
        playback.is_playing.set(false);
        to_come.set(latest.read().iter().flat_map(|search| search.trials.iter().rev().map(|trial| trial.0)).collect());
    };
    effect_with_last(move |timer: Option<Option<TimeoutHandle>>| {
        timer.flatten().inspect(TimeoutHandle::clear);
        let cost = *to_come.read().last().filter(|_| !playback.is_playing.get_untracked())?;
        playback.pause_at(Position::At(cost as f64 + 0.5));
        set_timeout_with_handle(move || _ = to_come.try_update(Vec::pop), SLOW_MOTION).ok()
    });
    view! {
        <div class="search">
            <div class="plot" role="img" aria-label="The search's trial direction">{canvas(lab, RwSignal::new([0.0; 2]), Box::new(paint))}</div>
            <p class="hint">{story}</p>
            <button hidden=move || latest.read().is_none() || clock.read().counts_steps() on:click=watch>"Watch slowly"</button>
        </div>
    }
    .into_any()
}
