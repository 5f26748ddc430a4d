//! A search for negative curvature, as it happens.

use std::sync::Arc;
use std::time::Duration;

use leptos::prelude::*;

use crate::chart::estimator;
use crate::chart::pen::Pen;
use crate::chart::print_figure::PrintFigure;
use crate::chart::style::Look;
use crate::math::vector;
use crate::run::replay::WatchedSearch;
use crate::run::trace::Moment;
use crate::text::number;
use crate::ui::context::{PictureSource, Pictures};
use crate::ui::race::context::Race;
use crate::ui::race::inspector::Inspector;
use crate::ui::race::playback::Playback;
use crate::ui::reactive::set_scoped_timeout;
use crate::ui::widget::canvas::Canvas;
use crate::ui::widget::fill::FillButton;
use crate::ui::widget::size::Size;

const ID: &str = "search";
const TITLE: &str = "The search's trial direction";
const SLOW_MOTION: Duration = Duration::from_millis(90);

/// The latest search of the method in focus: its trial direction turning towards the true one.
#[component]
pub fn LatestSearch() -> impl IntoView {
    let Race { results, clock, .. } = expect_context();
    let (playback, inspector) = (expect_context::<Playback>(), expect_context::<Inspector>());
    let latest = Memo::new(move |_| inspector.step(inspector.focus.get())?.search.clone());
    let cost = move || if let Moment::Cost(cost) = playback.moment.get() { cost } else { f64::INFINITY };
    let look = move || results.read().runners.get(inspector.focus.get()).map_or(Look::SPIDER, |runner| runner.look);
    let paint = move |pen: &Pen, size: Size| estimator::dial(pen, size, latest.read().as_ref(), cost(), look());
    let is_large = expect_context::<Pictures>().register(PictureSource {
        id: ID.into(),
        title: TITLE.into(),
        print_figure: Arc::new(move || {
            let (search, cost, look) = (latest.get()?, cost(), look());
            Some(PrintFigure::still(Vec::new(), 0.5, move |pen, size| {
                estimator::dial(pen, size, Some(&search), cost, look)
            }))
        }),
        is_old: false.into(),
        figure: None,
    });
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
        <div class="search" class:solo=is_large>
            <div class="plot" role="img" aria-label=TITLE><Canvas paint /></div>
            <p class="hint">{words}</p>
            <button hidden=cannot_watch on:click=watch>"Watch slowly"</button>
            <FillButton id=ID is_large />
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
