//! The chain: links uncovered against the clock, and the pieces that it is made of.

use std::sync::Arc;

use leptos::prelude::*;

use super::parts::SwarmLegend;
use crate::chart::clock::Clock;
use crate::chart::frame::{Frame, Rect};
use crate::chart::pen::Pen;
use crate::chart::print_figure::stage::Ground;
use crate::chart::{lane, race};
use crate::experiment::{Experiment, ProblemChoice};
use crate::problem::chain::{CHANCE, ChainNoise, LINKS, NOISE, VARIANT, Variant};
use crate::setting::{Choice, Values};
use crate::state::freshness::Plan;
use crate::state::race::RaceResults;
use crate::study::race::RacePlan;
use crate::text::number;
use crate::ui::context::{PictureSource, Pictures, Settings};
use crate::ui::jobs::answered::keep_relief;
use crate::ui::jobs::planner::{Planner, keep_planned};
use crate::ui::race::context::Race;
use crate::ui::race::playback::Playback;
use crate::ui::race::runs::keep_running;
use crate::ui::reactive::depend_on;
use crate::ui::widget::canvas::Canvas;
use crate::ui::widget::chart::Plot;
use crate::ui::widget::fill::FillButton;
use crate::ui::widget::size::Size;
use crate::ui::widget::text::Prose;

const LINKS_TITLE: &str = "Links uncovered against the clock";

/// The links uncovered: beside the chain's pieces, or with a coin, beside the same race on the other coin.
#[component]
pub fn ChainPanel() -> impl IntoView {
    let Race { results, .. } = expect_context();
    let has_coin = move || {
        let ProblemChoice { family, values, .. } = &results.read().plan.experiment.problem;
        family.uses(&CHANCE, values)
    };
    view! {
        <Show when=has_coin fallback=OneChain>
            <BothCoins />
        </Show>
        <SwarmLegend />
    }
}

/// A chain with no coin, and its pieces.
#[component]
fn OneChain() -> impl IntoView {
    let (Race { results, clock, .. }, playhead) = (expect_context(), expect_context::<Playback>().reading());
    let parts = Memo::new(|_| race::chain_parts());
    view! {
        <Staircase id="links" title=LINKS_TITLE results clock playhead />
        <BoundHint />
        <div class="pair">
            <Plot id="chain-parts" title="The gate Psi and the slope Phi" figure=parts />
            <TwoLinks />
        </div>
    }
}

/// The links uncovered in one race.
#[component]
fn Staircase(
    id: &'static str,
    title: &'static str,
    results: RwSignal<RaceResults>,
    clock: Memo<Clock>,
    playhead: Signal<Option<f64>>,
    #[prop(optional)] is_old: Signal<bool>,
) -> impl IntoView {
    let figure = Memo::new(move |_| results.with(|it| race::staircase(&it.plan, &it.runners, &clock.read())));
    view! { <Plot id title figure playhead is_old /> }
}

/// What the dashed line is, who proved it, or why there is none.
#[component]
fn BoundHint() -> impl IntoView {
    let Race { results, clock, .. } = expect_context();
    let words = move || {
        let RaceResults { plan, runners, .. } = &*results.read();
        let bound = plan.experiment.problem.lower_bound()?;
        Some(if (0..runners.len()).all(|method| plan.bound_on(method).is_none()) {
            bound.voided.unwrap_or("No method here stays in the span of its gradients, so no bound applies.").into()
        } else if clock.read().counts_steps() {
            "The bound counts calls: put the clock on cost to see it.".into()
        } else {
            format!("Dashed: the fastest that a method in the span of its gradients can go{}.", bound.credit)
        })
    };
    view! { <p class="hint">{words}</p> }
}

fn has_plain_coin(plan: &RacePlan) -> bool {
    ChainNoise::of(&plan.experiment.problem.values) == Some(ChainNoise::Coin)
}

/// The same race on both coins, once the other has a plan.
#[component]
fn BothCoins() -> impl IntoView {
    let Planner { plan, .. } = expect_context();
    let work = Memo::new(move |_| {
        let plan = plan.get();
        let noise = if has_plain_coin(&plan) { ChainNoise::SmoothCoin } else { ChainNoise::Coin };
        plan.experiment.edited(|draft| draft.problem.values.set(&NOISE, noise)).unwrap_or(plan.experiment.clone())
    });
    let planned = keep_planned(work);
    let other_plan = Memo::new(move |_| planned.get().expect("it is shown once there is a plan").race);
    view! {
        <Show when=move || planned.read().is_some()>
            <TwoStaircases work other_plan />
        </Show>
    }
}

/// This race and the one that `work` describes, on one clock.
#[component]
fn TwoStaircases(work: Memo<Experiment>, other_plan: Memo<Plan>) -> impl IntoView {
    let (Race { results, clock_kind, .. }, playback) = (expect_context(), expect_context::<Playback>());
    let other = keep_running(other_plan);
    let is_old = Signal::derive(move || other.read().plan.experiment != *work.read());
    let clock = Memo::new(move |_| {
        let (own, other) = (results.read(), other.read());
        Clock::new(&own.plan, clock_kind.get(), own.traces().chain(other.traces()))
    });
    let heading = |results: RwSignal<RaceResults>| {
        move || {
            let plan = &results.read().plan;
            let told = number::short(plan.brief.constants.smoothness);
            if has_plain_coin(plan) {
                format!("Coin: no finite $L$, so no theorem. Told $L = {told}$.")
            } else {
                format!("Smooth coin: the theorems apply. Told $L = {told}$.")
            }
        }
    };
    // At the end of playback both races are shown whole, whichever is longer.
    let playhead = Signal::derive(move || Some(playback.moment.get().amount()).filter(|_| playback.share.get() < 1.0));
    view! {
        <h3><Prose source=heading(results) /></h3>
        <Staircase id="links" title=LINKS_TITLE results clock playhead />
        <h3><Prose source=heading(other) /></h3>
        <Staircase id="other-coin" title="Links uncovered with the other coin" results=other clock playhead is_old />
        <BoundHint />
    }
}

/// The landscape of a chain of two links.
#[component]
fn TwoLinks() -> impl IntoView {
    const ID: &str = "two-links";
    const TITLE: &str = "The landscape of two links";
    let (Settings { work, .. }, size) = (expect_context(), RwSignal::new([0.0; 2]));
    let window = Memo::new(move |_| lane::fit([[-0.6, 3.0]; 2], size.get(), lane::MOST_STRETCH));
    let variant = Memo::new(move |_| Variant::of(&work.read().problem.values));
    let relief = keep_relief(move || {
        let mut values = Values::default();
        values.set(&LINKS, 2.0);
        values.set(&VARIANT, variant.get()?);
        Some((work.read_untracked().edited(|draft| draft.problem.values = values).ok()?, window.get(), 1.4))
    });
    Effect::new(move || {
        depend_on(variant);
        relief.set(None);
    });
    let paint = move |pen: &Pen, size: Size| {
        let pen = &pen.on_landscape();
        let frame = Frame::over(Rect::of_size(size), window.get());
        if let Some(relief) = relief.get() {
            relief.draw(pen, &frame);
        }
        lane::start_star(pen, frame.pixel([0.0; 2]));
    };
    let print_figure = Arc::new(move || {
        let axes = ["x1", "x2"].map(String::from);
        Some(Ground { relief: relief.get()?, window: window.get(), shape: 0.6, axes }.alone([0.0; 2]))
    });
    let is_large = expect_context::<Pictures>().register(PictureSource {
        id: ID.into(),
        title: TITLE.into(),
        print_figure,
        is_old: false.into(),
        figure: None,
    });
    view! {
        <figure class="two-links" class:solo=is_large>
            <div class="lane" role="img" aria-label=TITLE><Canvas size paint /></div>
            <figcaption class="hint">
                <Prose source="Two links: flat in $x_2$ (up) until $x_1$ (across) passes 1/2." />
                <FillButton id=ID is_large />
            </figcaption>
        </figure>
    }
}
