//! The picture: lanes, an overlay, a surface in 3-D, or a heat map of the coordinates.

mod boundary;
mod heat;
mod lane;
mod print_figure;
mod scenery;
mod start;
mod surface;
mod webgl;

use std::sync::Arc;

use leptos::html::Div;
use leptos::prelude::*;

use self::scenery::Scenery;
use super::Race;
use crate::chart::{self, orbit, route, standings};
use crate::experiment::control::Slot;
use crate::experiment::keys;
use crate::study::plane::Cut;
use crate::text::number;
use crate::ui::reactive::{effect, memo};
use crate::ui::screen::Picture;
use crate::ui::widget::canvas::watch_size;
use crate::ui::widget::field::Field;
use crate::ui::widget::gesture::{Gesture, ZOOM_STEP};
use crate::ui::widget::{halt_button, keyed, segmented, swatch};

const PICTURES: [(&str, &str); 5] = [
    ("lanes", "Lanes"),
    ("overlay", "Overlay"),
    ("3-D", "3-D"),
    ("coordinates", "Coordinates"),
    ("boundary", "Boundary"),
];

pub fn view(race @ Race { lab, results, .. }: Race) -> AnyView {
    let (wanted, is_planar) = (lab.viewing(&keys::PICTURE), memo(move || results.read().plan.context.brief.dim == 2));
    let has_boundary = memo(move || {
        is_planar.get() && results.read().plan.context.problem.fit.as_ref().is_some_and(|fit| fit.is_classifier())
    });
    let pictures = move || {
        let is_offered = |name| match name {
            "coordinates" => !is_planar.get(),
            "boundary" => has_boundary.get(),
            _ => true,
        };
        PICTURES.into_iter().filter(|picture| is_offered(picture.0)).collect::<Vec<_>>()
    };
    let picture = memo(move || {
        let default = match results.read().plan.chain() {
            Some(_) if !is_planar.get() => "coordinates",
            _ if has_boundary.get() => "boundary",
            _ => "lanes",
        };
        pictures()
            .into_iter()
            .map(|picture| picture.0)
            .find(|name| wanted.read().as_deref() == Some(name))
            .unwrap_or(default)
    });
    let scenery = Scenery::new(race, picture);
    let print_figure = Arc::new(move || print_figure::of(race, scenery, picture.get()));
    let is_solo = lab.screen.offer(Picture { names: ["paths", "The paths"], print_figure, figure: None });
    let is_done = memo(move || {
        let results = results.read();
        let has_ended = results.is_of(&lab.plan.read()) && results.ended_runs() == results.plan.entries().len();
        has_ended || lab.tuning_progress.read().is_some()
    });
    let choose = Callback::new(move |name: &'static str| _ = lab.set(Slot::View, &keys::PICTURE, Some(name.into())));
    let count = memo(move || results.read().runners.len());
    let body = move |(picture, count): (&str, usize)| match picture {
        "3-D" => surface::view(race, scenery),
        "boundary" => boundary::view(race, scenery),
        "coordinates" => heat::view(race, count),
        "overlay" => grid(scenery, vec![lane::view(race, scenery, 0..count)]),
        _ => grid(scenery, (0..count).map(|index| lane::view(race, scenery, index..index + 1)).collect()),
    };
    let camera = move |words: &'static str, label: &'static str, gesture: Gesture| {
        let is_hidden = move || matches!(picture.get(), "coordinates" | "boundary");
        view! { <button class="quiet" hidden=is_hidden aria-label=label title=label on:click=move |_| scenery.steer(gesture)>{words}</button> }
    };
    let plane = lab.viewing(&keys::PLANE);
    let slicing = move || {
        (!is_planar.get() && picture.get() != "coordinates").then(|| plane.read().as_deref() == Some("coordinates"))
    };
    view! {
        <div class="card stage" class:solo=is_solo>
            <div class="bar">
                {keyed(pictures, move |pictures| segmented("Picture", pictures, picture.into(), choose))}
                <span class="hint grow">{move || hint(race, scenery, picture.get())}</span>
                {halt_button(lab.is_halted, is_done.into())}
                {camera("−", "Zoom out", Gesture::Zoom(1.0 / ZOOM_STEP, None))}
                {camera("+", "Zoom in", Gesture::Zoom(ZOOM_STEP, None))}
                {camera("Fit", "Fit the picture", Gesture::Reset)}
            </div>
            {crate::ui::controls::presets::notice(lab)}
            {keyed(move || (picture.get(), count.get()), body)}
            {keyed(slicing, move |slicing| slicing.map(|by_coordinates| slice_controls(race, scenery, by_coordinates)).into_any())}
            <p class="legend" hidden=move || !is_planar.get() || !matches!(picture.get(), "lanes" | "overlay")>
                <span>{move || if start::can_move(lab) { "★ start: drag it" } else { "★ start" }}</span> <span>"○ minimum"</span> <span>"× saddle"</span> <span>"+ maximum"</span>
            </p>
        </div>
    }
    .into_any()
}

fn hint(race @ Race { lab, results, .. }: Race, scenery: Scenery, picture: &str) -> String {
    let (ended, total) = results.with(|results| (results.ended_runs(), results.plan.entries().len()));
    match picture {
        _ if ended < total && lab.is_halted.get() => format!("On hold: {ended} of {total} runs done"),
        _ if ended < total => format!("Computing: {ended} of {total} runs done"),
        "3-D" if scenery.has_webgl.get() => orbit::HEIGHT_WORDS.into(),
        "lanes" | "overlay" => {
            let bead_slice = (picture == "lanes").then(|| scenery.bead_slice.get());
            chart::lane::marks_in_words(race.marks_refreshes(), bead_slice).unwrap_or_default()
        }
        _ => String::new(),
    }
}

/// Lays lanes out in however many columns show the landscape largest.
fn grid(scenery: Scenery, lanes: Vec<AnyView>) -> AnyView {
    let (node, area, count) = (NodeRef::<Div>::new(), RwSignal::new([600.0, 400.0]), lanes.len());
    watch_size(Signal::derive_local(move || node.get().map(Into::into)), area);
    let columns = memo(move || chart::lane::columns(count, area.get(), scenery.layout_window.get()));
    effect(move || scenery.columns.set_value(columns.get()));
    let style = move || format!("--columns: {}; --rows: {}", columns.get(), count.div_ceil(columns.get()));
    view! { <div class="lanes" class:crowded={count > 4} node_ref=node style=style>{lanes}</div> }.into_any()
}

fn slice_controls(Race { lab, .. }: Race, scenery: Scenery, by_coordinates: bool) -> AnyView {
    let coordinate = |(key, axis): (_, usize)| {
        Field::new(lab, Slot::View, key)
            .or(move || Some((Cut::FIRST_TWO[axis] as f64 + 1.0).into()))
            .typed_only()
            .view()
    };
    let captured = move || {
        let share = route::captured(scenery.routes.read().iter().filter_map(|routes| routes.first()));
        format!("It holds {} of the motion. A path fades where it leaves it.", number::percent(share))
    };
    view! {
        <div class="bar inline">
            {Field::new(lab, Slot::View, &keys::PLANE).view()}
            {by_coordinates.then(|| [(&keys::ACROSS, 0), (&keys::UP, 1)].map(coordinate))}
            <span class="hint">{captured}</span>
        </div>
    }
    .into_any()
}

/// The names of some methods with what each is doing, for the corner of a picture.
fn name_tags(race: Race, methods: std::ops::Range<usize>) -> AnyView {
    let cast = move || race.results.read().cast();
    keyed(cast, move |cast| {
        let tag = |(index, (label, look))| {
            let status = memo(move || {
                race.results
                    .read()
                    .runners
                    .get(index)
                    .map(|runner| standings::status(runner, race.playback.moment.get()))
            });
            let worth_saying =
                move || status.get().filter(|status| status != "descending").map(|status| status.replace(", ", "\n"));
            view! { <p>{swatch(look, race.lab.theme)} <b>{label}</b> <span>{worth_saying}</span></p> }
        };
        let tags = cast.into_iter().enumerate().filter(|(index, _)| methods.contains(index)).map(tag);
        view! { <div class="tags">{tags.collect_view()}</div> }.into_any()
    })
}
