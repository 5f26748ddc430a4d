//! The picture: lanes, an overlay, a surface in 3-D, or a heat map of the coordinates.

mod boundary;
mod heat;
mod landscape;
mod lane;
mod name_tags;
mod plane;
mod print_figure;
mod stall;
mod start;
mod surface;
mod webgl;

use std::sync::Arc;

use leptos::prelude::*;

use self::boundary::Boundary;
use self::heat::HeatMaps;
use self::landscape::Landscape;
use self::lane::Lanes;
use self::stall::StallNotice;
use self::surface::SurfaceOrContours;
use super::context::Race;
use super::playback::Playback;
use crate::chart::{self, orbit, route};
use crate::experiment::control::Slot;
use crate::experiment::keys::{self, PathPicture, PlaneKind};
use crate::state::camera::Gesture;
use crate::state::choices;
use crate::study::plane::Cut;
use crate::text::number;
use crate::ui::context::{CurrentFindings, Editor, Embedding, Halt, PictureSource, Pictures, Settings};
use crate::ui::controls::presets::TuningNotice;
use crate::ui::jobs::planner::Planner;
use crate::ui::widget::button::HaltButton;
use crate::ui::widget::choice::Segmented;
use crate::ui::widget::field::Field;
use crate::ui::widget::gesture::ZOOM_STEP;

const ID: &str = "paths";

fn title(picture: PathPicture) -> &'static str {
    match picture {
        PathPicture::Lanes => "Lanes",
        PathPicture::Overlay => "Overlay",
        PathPicture::Surface => "3-D",
        PathPicture::Coordinates => "Coordinates",
        PathPicture::Boundary => "Boundary",
    }
}

/// The chosen picture of the paths, with its toolbar and its legend.
#[component]
pub fn Stage() -> impl IntoView {
    let (race @ Race { results, .. }, Playback { moment, .. }) = (expect_context(), expect_context());
    let settings = expect_context::<Settings>();
    let (wanted, halt) = (settings.choice(), expect_context::<Halt>());
    let picture = Memo::new(move |_| choices::picture(&results.read().plan, wanted.get()));
    let landscape = Landscape::new(results, picture);
    expect_context::<Pictures>().register(PictureSource {
        id: ID.into(),
        title: "The paths".into(),
        print_figure: Arc::new(move || print_figure::of(race, landscape, picture.get(), moment.get())),
        is_old: landscape.is_relief_old.into(),
        figure: None,
    });
    let count = Memo::new(move |_| results.read().runners.len());
    let is_planar = Memo::new(move |_| results.read().dim() == 2);
    let body = move || match (picture.get(), count.get()) {
        (PathPicture::Lanes, count) => view! { <Lanes landscape count /> }.into_any(),
        (PathPicture::Overlay, count) => view! { <Lanes landscape count is_overlaid=true /> }.into_any(),
        (PathPicture::Surface, count) => view! { <SurfaceOrContours landscape count /> }.into_any(),
        (PathPicture::Coordinates, count) => view! { <HeatMaps count /> }.into_any(),
        (PathPicture::Boundary, count) => view! { <Boundary landscape count /> }.into_any(),
    };
    let has_landmarks = move || is_planar.get() && matches!(picture.get(), PathPicture::Lanes | PathPicture::Overlay);
    let is_solo = expect_context::<Embedding>().shows_only(ID);
    view! {
        <div class="card stage" class:solo=is_solo class:old=landscape.is_relief_old>
            <Toolbar landscape picture />
            <TuningNotice />
            <StallNotice />
            {body}
            <Show when=move || !is_planar.get() && picture.get() != PathPicture::Coordinates>
                <SliceControls landscape />
            </Show>
            <p class="legend" hidden=move || !has_landmarks()>
                <span>{move || if start::can_move(settings, halt) { "★ start: drag it" } else { "★ start" }}</span>
                <span>"○ minimum"</span>
                <span>"× saddle"</span>
                <span>"+ maximum"</span>
            </p>
        </div>
    }
}

/// The choice of picture, how the runs are going, and the camera's buttons.
#[component]
fn Toolbar(landscape: Landscape, picture: Memo<PathPicture>) -> impl IntoView {
    let (race @ Race { results, .. }, Planner { tuning_progress, .. }) = (expect_context(), expect_context());
    let (editor, Halt { is_halted, .. }) = (expect_context::<Editor>(), expect_context());
    let findings = expect_context::<CurrentFindings>();
    let offered = Memo::new(move |_| choices::pictures(&results.read().plan));
    let tabs = move || {
        let options = offered.get().into_iter().map(|picture| (picture, title(picture))).collect();
        let on_choose = move |picture| editor.choose(Some(picture));
        view! { <Segmented label="Picture" options chosen=move || picture.get() on_choose /> }
    };
    let hint = move || {
        let (ended, total) = results.with(|results| (results.ended_runs(), results.total_runs()));
        let marks = |bead_slice| chart::lane::marks_in_words(race.marks_refreshes(), bead_slice).unwrap_or_default();
        match picture.get() {
            _ if tuning_progress.read().is_some() || findings.is_old() => String::new(),
            _ if ended < total && is_halted.get() => format!("On hold: {ended} of {total} runs done"),
            _ if ended < total => format!("Computing: {ended} of {total} runs done"),
            PathPicture::Lanes => marks(Some(landscape.bead_slice.get())),
            PathPicture::Overlay => marks(None),
            PathPicture::Surface if landscape.has_webgl.get() => orbit::HEIGHT_WORDS.into(),
            PathPicture::Surface | PathPicture::Coordinates | PathPicture::Boundary => String::new(),
        }
    };
    // Tuning has a Cancel of its own.
    let has_nothing_to_cancel =
        Memo::new(move |_| (!findings.is_old() && results.read().has_ended()) || tuning_progress.read().is_some());
    let camera_button = move |words: &'static str, label: &'static str, gesture: Gesture| {
        view! {
            <button
                class="quiet"
                hidden=move || matches!(picture.get(), PathPicture::Coordinates | PathPicture::Boundary)
                aria-label=label
                title=label
                on:click=move |_| landscape.move_camera(gesture)
            >
                {words}
            </button>
        }
    };
    view! {
        <div class="bar">
            {tabs}
            <span class="hint grow">{hint}</span>
            <HaltButton hidden=has_nothing_to_cancel />
            {camera_button("−", "Zoom out", Gesture::Zoom(1.0 / ZOOM_STEP, None))}
            {camera_button("+", "Zoom in", Gesture::Zoom(ZOOM_STEP, None))}
            {camera_button("Fit", "Fit the picture", Gesture::Reset)}
        </div>
    }
}

/// The plane that a problem of many dimensions is cut along, and how much of the paths it holds.
#[component]
fn SliceControls(landscape: Landscape) -> impl IntoView {
    let plane = expect_context::<Settings>().choice();
    let coordinate = |axis: usize| Signal::stored(Some((Cut::FIRST_TWO[axis] as f64 + 1.0).into()));
    let captured = move || {
        let share = route::captured(landscape.routes.read().iter().filter_map(|routes| routes.first()));
        format!("It holds {} of the motion. A path fades where it leaves it.", number::percent(share))
    };
    view! {
        <div class="bar inline">
            <Field table=Slot::View setting=&keys::PLANE />
            <Show when=move || plane.get() == Some(PlaneKind::Coordinates)>
                <Field table=Slot::View setting=&keys::ACROSS fallback=coordinate(0) no_slider=true />
                <Field table=Slot::View setting=&keys::UP fallback=coordinate(1) no_slider=true />
            </Show>
            <span class="hint">{captured}</span>
        </div>
    }
}
