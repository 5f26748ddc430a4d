//! SPIDER against SGD on one large landscape.

use leptos::prelude::*;

use crate::chart::frame::{Frame, Rect};
use crate::chart::pen::Pen;
use crate::chart::route::Route;
use crate::chart::style::{Look, Theme, css_colour};
use crate::chart::welcome::{SIZE, WINDOW, draw_paths, name_spot};
use crate::experiment::control::Slot;
use crate::problem::keys::{SIGMA, START};
use crate::state::playhead::Playhead;
use crate::state::welcome;
use crate::text::number;
use crate::ui::context::{CurrentFindings, Editor, Remote, Settings};
use crate::ui::jobs::answered::keep_relief;
use crate::ui::race::context::Race;
use crate::ui::race::playback::Playback;
use crate::ui::reactive::has_faded;
use crate::ui::widget::canvas::Canvas;
use crate::ui::widget::drag_handle::DragHandle;
use crate::ui::widget::size::{Size, position};
use crate::ui::widget::stops::Stops;

fn frame(size: Size) -> Frame {
    Frame::over(Rect::of_size(size), WINDOW)
}

/// The still picture that the HTML carries.
#[component]
pub fn Poster() -> impl IntoView {
    view! { <svg class="poster" aria-hidden="true" inner_html="<use href='#poster'/>"></svg> }
}

/// Runs the page's race and plays it, over a bar that holds the children.
#[component]
pub fn Duel(
    /// Shows the poster, which stands at this cost, until the race can go on from there.
    #[prop(optional)]
    still_at: Option<f64>,
    #[prop(optional)] can_drag: bool,
    children: Children,
) -> impl IntoView {
    let race @ Race { results, .. } = Race::new();
    let playback @ Playback { moment, .. } = Playback::new(race);
    provide_context(race);
    expect_context::<Remote>().connect_playback(move |command| playback.obey(command));
    let (size, findings) = (RwSignal::new([0.0; 2]), expect_context::<CurrentFindings>());
    let relief = keep_relief(|| Some((welcome::race(), WINDOW, SIZE[0] / SIZE[1])));
    let is_live = Memo::new(move |was| was == Some(&true) || (relief.read().is_some() && results.read().has_ended()));
    Effect::new(move || {
        if let Some(cost) = still_at.filter(|_| is_live.get()) {
            playback.update(|playhead, _| playhead.play_on_from(cost));
        }
    });
    let routes = move |_: Option<&Vec<(Route, Look)>>| {
        let runners = &results.read().runners;
        runners.iter().filter_map(|runner| Some((Route::new(runner.traces[0].clone()?, None)?, runner.look))).collect()
    };
    let routes = Memo::new_with_compare(routes, |_, _| true);
    let paint_ground = move |pen: &Pen, size: Size| {
        if let Some(relief) = relief.get() {
            relief.draw_ground(&pen.on_landscape(), &frame(size));
        }
    };
    let paint =
        move |pen: &Pen, size: Size| draw_paths(&pen.on_landscape(), &frame(size), &routes.read(), moment.get());
    let name = move |method: usize| {
        let style = move || {
            let (routes, frame) = (routes.read(), frame(size.get()));
            let (route, look) = routes.get(method)?;
            let colour = css_colour(look.colour(Theme::Landscape));
            Some(format!("{}; --own: {colour}", position(name_spot(&frame, method, route, moment.get()))))
        };
        let label = move || results.read().runners.get(method).map(|runner| runner.label.clone());
        let status = move || results.read().lead(method).map(|trace| welcome::status(trace, moment.get()));
        view! { <p class="runner" class:above=method == 0 style=style><b>{label}</b> <span>{status}</span></p> }
    };
    let is_old = move || findings.is_old();
    let spent = move || format!("{} samples", number::grouped((moment.get().amount() / 10.0).round() as u64 * 10));
    view! {
        <div class="ground">
            {still_at.map(|_| view! { <Poster /> })}
            <div class="live" class:shown=is_live class:old=is_old class:faded=has_faded(is_old)>
                <Canvas size paint=paint_ground />
                <Canvas paint />
                <div class="cover" role="img" aria-label="A winding valley. SPIDER's path is smooth, and SGD's jitters."></div>
                {[0, 1].map(name)}
                {can_drag.then(|| view! { <Start race size /> })}
            </div>
        </div>
        <div class="under-ground racing">
            <button class="primary" on:click=move |_| playback.update(Playhead::toggle)>{playback.action()}</button>
            <span class="spent">{spent}</span>
            {children()}
        </div>
    }
}

/// The start, which can be dragged anywhere in the picture.
#[component]
fn Start(race: Race, size: RwSignal<Size>) -> impl IntoView {
    let (Settings { work, .. }, editor) = (expect_context(), expect_context::<Editor>());
    let pixel = Signal::derive(move || {
        let (work, results) = (work.read(), race.results.read());
        let start = work.problem.values.point(&START).unwrap_or(&results.plan.problem.start);
        Some(frame(size.get()).pixel(start.try_into().ok()?))
    });
    let on_move = move |pixel| {
        let frame = frame(size.get());
        let point = frame.point(frame.rect.grown(-12.0).clamp(pixel)).map(|part| (100.0 * part).round() / 100.0);
        editor.set(Slot::Problem, &START, Some(point.to_vec().into()));
    };
    view! { <DragHandle name="The start" pixel on_move invitation="start: drag me" /> }
}

/// How noisy the samples are.
#[component]
pub fn NoiseSlider() -> impl IntoView {
    let (Settings { work, .. }, editor) = (expect_context(), expect_context::<Editor>());
    let value = Signal::derive(move || work.read().problem.values.number(&SIGMA).unwrap_or_default());
    let on_change = move |sigma: f64| editor.set(Slot::Problem, &SIGMA, Some(sigma.into()));
    view! { <Stops label="Noise" stops=welcome::NOISES value on_change /> }
}
