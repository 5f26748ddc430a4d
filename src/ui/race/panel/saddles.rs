//! Saddles: curvature against the clock, what each method is busy with, and a search as it happens.

use std::time::Duration;

use leptos::prelude::*;

use super::parts::SwarmLegend;
use crate::chart::estimator;
use crate::chart::pen::{Pen, Stroke};
use crate::chart::race::{self, Runner};
use crate::chart::style::polygon;
use crate::math::vector;
use crate::oracle::Phase;
use crate::run::replay::WatchedSearch;
use crate::run::trace::Moment;
use crate::text::number;
use crate::ui::race::context::Race;
use crate::ui::race::inspector::Inspector;
use crate::ui::race::playback::Playback;
use crate::ui::reactive::set_scoped_timeout;
use crate::ui::widget::canvas::Canvas;
use crate::ui::widget::chart::Plot;
use crate::ui::widget::size::Size;
use crate::ui::widget::swatch::Swatch;

/// The moments at which a timeline is sampled.
const SLOTS: usize = 400;
const SLOW_MOTION: Duration = Duration::from_millis(90);
const PHASES: [(Phase, &str); 3] =
    [(Phase::Descending, "descending"), (Phase::Searching, "searching"), (Phase::Following, "following")];

/// The curvature, then one run's search or a swarm's escapes, then the timelines.
#[component]
pub fn SaddlesPanel() -> impl IntoView {
    let (Race { results, clock, .. }, playhead) = (expect_context(), expect_context::<Playback>().reading());
    let curvature = Memo::new(move |_| results.with(|it| race::curvature(&it.plan, &it.runners, &clock.read())));
    let escaped = Memo::new(move |_| results.with(|it| race::escaped(&it.plan, &it.runners, &clock.read())));
    let is_swarm = move || results.read().plan.experiment.seeds() > 1;
    view! {
        <Plot id="curvature" title="The lowest curvature against the clock" figure=curvature playhead />
        <Show when=is_swarm fallback=LatestSearch>
            <SwarmLegend />
            <Plot id="escaped" title="The share of seeds that have escaped a saddle" figure=escaped playhead />
        </Show>
        <Timelines />
        <p class="legend">
            {PHASES.map(|(_, name)| view! { <span><i class=format!("key {name}")></i> {name}</span> })}
            <span><i class="key ended"></i> "stopped"</span>
        </p>
    }
}

/// A bar for each method, coloured by what it is busy with.
#[component]
fn Timelines() -> impl IntoView {
    let (Race { results, clock, .. }, Playback { share, .. }) = (expect_context(), expect_context());
    let row = move |runner: &Runner| {
        let (lead, clock) = (runner.lead()?, clock.get());
        let last = lead.records.last()?;
        let spent = |&(phase, name): &(Phase, &str)| {
            let share = last.phase_costs[phase as usize] as f64 / last.cost.max(1) as f64;
            (share > 0.0).then(|| format!("{} {name}", number::percent(share)))
        };
        let phases: Vec<Option<Phase>> =
            (0..SLOTS).map(|slot| lead.place(clock.moment((slot as f64 + 0.5) / SLOTS as f64)).phase).collect();
        let span = |slots: &[Option<Phase>]| {
            let class = slots[0].map_or("ended", |phase| PHASES[phase as usize].1);
            view! { <i class=class style=format!("flex: {}", slots.len())></i> }
        };
        Some(view! {
            <span><Swatch look=runner.look /> {runner.label.clone()}</span>
            <div class="timeline">{phases.chunk_by(|a, b| a == b).map(span).collect_view()}</div>
            <span class="shares">{PHASES.iter().filter_map(spent).collect::<Vec<_>>().join(", ")}</span>
        })
    };
    view! {
        <div class="timelines" style=move || format!("--now: {:.2}%", 100.0 * share.get())>
            {move || results.read().runners.iter().filter_map(row).collect_view()}
        </div>
    }
}

/// The latest search of the method in focus: its trial direction turning towards the true one.
#[component]
fn LatestSearch() -> impl IntoView {
    let Race { results, clock, .. } = expect_context();
    let (playback, inspector) = (expect_context::<Playback>(), expect_context::<Inspector>());
    let latest = Memo::new(move |_| inspector.step(inspector.focus.get())?.search.clone());
    let cost = move || if let Moment::Cost(cost) = playback.moment.get() { cost } else { f64::INFINITY };
    let paint = move |pen: &Pen, size: Size| {
        let (centre, radius) = (size.map(|length| length / 2.0), 0.42 * size[0].min(size[1]));
        pen.outline(&polygon(centre, radius, 48, 0.0, 1.0), Stroke::solid(pen.theme.muted(), 0.4, 1.0));
        let look = results.read().runners.get(inspector.focus.get()).map(|runner| runner.look);
        if let (Some(search), Some(look)) = (latest.read().as_ref(), look) {
            estimator::compass(pen, centre, [radius; 2], search, cost(), look);
        }
    };
    let words = move || match latest.read().as_ref() {
        Some(search) => describe(search, cost()),
        None => "While a method searches for negative curvature, its trial direction turns here.".into(),
    };
    // The turning takes very little of a search's cost, so this moves the playhead through it trial by trial.
    let trials_left = RwSignal::new(Vec::<u64>::new());
    let watch = move |_| {
        playback.update(|playhead, _| playhead.pause());
        trials_left.set(latest.read().iter().flat_map(|search| &search.trials).rev().map(|trial| trial.0).collect());
    };
    Effect::new(move || {
        if let Some(&cost) = trials_left.read().last()
            && !playback.is_playing.get_untracked()
        {
            playback.update(|playhead, _| playhead.jump_to(cost as f64 + 0.5));
            set_scoped_timeout(move || _ = trials_left.write().pop(), SLOW_MOTION);
        }
    });
    let cannot_watch = move || clock.read().counts_steps() || latest.read().is_none();
    view! {
        <div class="search">
            <div class="plot" role="img" aria-label="The search's trial direction"><Canvas paint /></div>
            <p class="hint">{words}</p>
            <button hidden=cannot_watch on:click=watch>"Watch slowly"</button>
        </div>
    }
}

/// How a search stands when this much has been spent.
fn describe(search: &WatchedSearch, cost: f64) -> String {
    let latest_trial = estimator::trials_by(search, cost).last();
    let cosine = latest_trial.map_or(0.0, |(_, trial)| vector::dot(trial, &search.lowest).abs());
    let state = match (cost < search.to_cost as f64, search.is_found) {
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
}
