//! The chain: links uncovered against the clock, and the pieces that it is made of.

use std::sync::Arc;

use leptos::prelude::*;

use super::swarm_legend;
use crate::chart::clock::Clock;
use crate::chart::frame::{Frame, Rect};
use crate::chart::print_figure::stage::Ground;
use crate::chart::relief::Relief;
use crate::chart::{self, lane};
use crate::experiment::keys::CLOCK;
use crate::problem::chain::{Access, LINKS, NOISE, VARIANT};
use crate::setting::Values;
use crate::study::race::RacePlan;
use crate::text::number;
use crate::ui::lab::Lab;
use crate::ui::pool::{Jobs, Route};
use crate::ui::race::Race;
use crate::ui::race::session::{self, Results};
use crate::ui::reactive::{effect, ever_new, memo};
use crate::ui::screen::Picture;
use crate::ui::widget::canvas::{Easel, canvas};
use crate::ui::widget::chart::chart;
use crate::ui::widget::{keyed, prose};
use crate::worker::{Answer, Job};

pub fn view(race @ Race { lab, results, clock, .. }: Race) -> AnyView {
    let has_coin = move || results.read().plan.chain().is_some_and(|shape| matches!(shape.access, Access::Coin { .. }));
    let body = move |has_coin: bool| {
        if has_coin {
            return coins(race);
        }
        let parts = memo(chart::race::chain_parts);
        view! {
            {staircase(lab, STAIRCASES[0], results, clock, race.playback.playhead())}
            {bound(race)}
            <div class="pair">{chart(lab, ["chain-parts", "The gate Psi and the slope Phi"], parts, None.into())} {two_links(lab)}</div>
        }
        .into_any()
    };
    view! { {keyed(has_coin, body)} {swarm_legend(race)} }.into_any()
}

const STAIRCASES: [[&str; 2]; 2] =
    [["links", "Links uncovered against the clock"], ["other-coin", "Links uncovered with the other coin"]];

fn staircase(
    lab: Lab,
    names: [&'static str; 2],
    results: RwSignal<Results>,
    clock: Memo<Clock>,
    playhead: Signal<Option<f64>>,
) -> AnyView {
    let figure =
        memo(move || results.with(|results| chart::race::staircase(&results.plan, &results.runners, &clock.read())));
    chart(lab, names, figure, playhead)
}

/// What the dashed line is, who proved it, or why there is none.
fn bound(Race { results, clock, .. }: Race) -> AnyView {
    let words = move || {
        let results = results.read();
        Some(match results.plan.chain()?.access {
            _ if !(0..results.runners.len()).any(|method| results.plan.is_bound(method)) => results
                .plan
                .voided_bound()
                .unwrap_or("No method here stays in the span of its gradients, so no bound applies.")
                .into(),
            _ if clock.read().counts_steps() => "The bound counts calls: put the clock on cost to see it.".into(),
            access => format!(
                "Dashed: the fastest that a method in the span of its gradients can go{}.",
                match access {
                    Access::Blocks(_) => " (the paper's Theorem 3)",
                    Access::Coin { .. } => ", with probability 1/2 (Arjevani and others, 2019)",
                    _ => " (Carmon and others, 2017)",
                }
            ),
        })
    };
    view! { <p class="hint">{words}</p> }.into_any()
}

/// The same race on both coins, on one clock.
fn coins(race @ Race { lab, results, .. }: Race) -> AnyView {
    let other = move || {
        let plan = lab.plan.get();
        let noise = if plan.experiment.problem.values.text(&NOISE) == Some("coin") { "smooth-coin" } else { "coin" };
        let twin = plan.experiment.edited(|draft| draft.problem.values.set(&NOISE, noise));
        twin.map_or(plan, |twin| Arc::new(RacePlan::new(&twin)))
    };
    let other = ever_new(other);
    let (twin, kind) = (session::run(lab, other), lab.viewing(&CLOCK));
    let clock = memo(move || {
        Clock::new(&results.read().plan, kind.read().as_deref(), results.read().traces().chain(twin.read().traces()))
    });
    let half = move |names, results: RwSignal<Results>, playhead: Signal<Option<f64>>| {
        let heading = move || {
            let plan = &results.read().plan;
            let told = number::short(plan.context.problem.told.smoothness);
            match plan.experiment.problem.values.text(&NOISE) {
                Some("coin") => format!("Coin: no finite $L$, so no theorem. Told $L = {told}$."),
                _ => format!("Smooth coin: the theorems apply. Told $L = {told}$."),
            }
        };
        view! { <h3>{keyed(heading, |words| prose(&words))}</h3> {staircase(lab, names, results, clock, playhead)} }
    };
    // At the end of playback both races are shown whole, whichever is longer.
    let playhead = Signal::derive(move || race.playback.playhead().get().filter(|_| race.playback.share.get() < 1.0));
    view! { {half(STAIRCASES[0], results, playhead)} {half(STAIRCASES[1], twin, playhead)} {bound(race)} }.into_any()
}

/// The landscape of a chain of two links.
fn two_links(lab: Lab) -> AnyView {
    let (relief, size) = (RwSignal::new(None::<Arc<Relief>>), RwSignal::new([0.0; 2]));
    let window = memo(move || lane::fit([[-0.6, 3.0]; 2], size.get(), lane::MOST_STRETCH));
    let variant = memo(move || lab.work.read().problem.values.get(&VARIANT).cloned());
    effect(move || {
        let mut values = Values::default();
        values.set(&LINKS, 2.0);
        values.set(&VARIANT, variant.get()?);
        let jobs = Jobs::new(lab.error, &lab.work.read_untracked().edited(|draft| draft.problem.values = values).ok()?);
        let window = window.get().map(|[low, high]| [low - 0.1, high + 0.1]);
        jobs.submit(Job::Terrain { plane: None, window, shape: 1.4 }, Route::To(0), move |answer, _| {
            if let Answer::Terrain(terrain) = answer {
                relief.try_set(Some(Arc::new(Relief::new(terrain))));
            }
        });
        Some(jobs)
    });
    let paint = move |easel: &Easel| {
        let frame = Frame::over(Rect::of_size(easel.size), window.get());
        relief.read().iter().for_each(|relief| relief.draw(&easel.pen, &frame));
        lane::start_star(&easel.pen, frame.pixel([0.0; 2]));
    };
    let print_figure = Arc::new(move || {
        let axes = ["x1", "x2"].map(String::from);
        Some(Ground { relief: relief.get()?, window: window.get(), shape: 0.6, axes }.alone([0.0; 2]))
    });
    let is_solo =
        lab.screen.offer(Picture { names: ["two-links", "The landscape of two links"], print_figure, figure: None });
    view! {
        <figure class="two-links" class:solo=is_solo>
            <div class="lane" role="img" aria-label="The landscape of two links">{canvas(lab, size, Box::new(paint))}</div>
            <figcaption class="hint">{prose("Two links: flat in $x_2$ (up) until $x_1$ (across) passes 1/2.")}</figcaption>
        </figure>
    }
    .into_any()
}
