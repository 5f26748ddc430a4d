//! The side bar: a few controls in view, and the rest folded away.

mod card;
pub mod chosen;
mod formula;
pub mod method;
mod picker;
pub mod presets;
mod problem;

use leptos::prelude::*;

use super::data::{Intake, preview};
use super::drawer;
use super::lab::Lab;
use super::widget::field::Field;
use super::widget::{fold, keyed, menu};
use crate::experiment::Study;
use crate::experiment::control::{Control, Slot};
use crate::experiment::scenes::{self, SCENES};
use crate::experiment::sweep_point::Over;
use crate::experiment::{Until, keys};
use crate::ui::reactive::memo;

pub fn view(lab: Lab, intake: Intake) -> AnyView {
    let body = move |chosen: Option<Vec<Control>>| match chosen {
        Some(controls) => view! { {chosen::view(lab, intake, controls)} {chosen::switch(lab)} }.into_any(),
        None => view! { {all(lab, intake)} {chosen::switch(lab)} }.into_any(),
    };
    view! { <aside class="controls" aria-label="Experiment">{drawer::handle(lab, "Controls")} <div class="controls-body">{keyed(move || lab.controls.get(), body)}</div></aside> }.into_any()
}

fn all(lab: Lab, intake: Intake) -> AnyView {
    let main = move |view: Study| {
        let own = match view {
            Study::Race => race(lab),
            Study::Cost => sweep(lab),
            Study::Theorems => view! { {Field::new(lab, Slot::Top, &keys::EPSILON).view()} {delta(lab)} }.into_any(),
        };
        view! { {problem::main(lab)} {own} {seed(lab)} }.into_any()
    };
    view! {
        {scene_menu(lab)}
        {preview::view(intake)}
        {keyed(move || lab.view.get(), main)}
        <div class="heading"><h2>"Methods"</h2> {presets::switch(lab)}</div>
        {methods(lab)}
        {problem_fold(lab, intake)}
        {fold("more", "Finish line and limits".into_any(), move || limits(lab))}
    }
    .into_any()
}

fn methods(lab: Lab) -> AnyView {
    let card_shown = RwSignal::new(None);
    view! { {method::list(lab, card_shown)} {picker::view(lab, card_shown)} }.into_any()
}

fn problem_fold(lab: Lab, intake: Intake) -> AnyView {
    fold("more", "The problem".into_any(), move || {
        view! { {problem::more(lab)} {preview::file_button(intake, "Pick a data file")} }.into_any()
    })
}

fn scene_menu(lab: Lab) -> AnyView {
    let options = memo(move || {
        let ready = SCENES.iter().filter(|scene| scene.is_sweep() == lab.is_sweep.get());
        let own = lab
            .scene
            .read()
            .is_none()
            .then(|| ("", String::new(), lab.work.read().problem.descriptor.title.to_owned()));
        own.into_iter().chain(ready.map(|scene| (scene.group, scene.name.into(), scene.title.into()))).collect()
    });
    let chosen = Signal::derive(move || lab.scene.get().map_or("", |scene| scene.name).to_owned());
    let choose = move |name: String| _ = (!name.is_empty()).then(|| lab.open_scene(scenes::find(&name)));
    view! { <label class="scene"><span>"Scene"</span> {menu("Scene", options.into(), chosen, Callback::new(choose))}</label> }.into_any()
}

fn race(lab: Lab) -> AnyView {
    let field = |key| Field::new(lab, Slot::Top, key);
    let needs_delta = move || lab.work.read().until() == Until::SecondOrder;
    view! {
        {field(&keys::EPSILON).view()}
        {keyed(needs_delta, move |is_shown| if is_shown { delta(lab) } else { ().into_any() })}
        {field(&keys::BUDGET).or(|| Some(keys::DEFAULT_BUDGET.into())).view()}
        {field(&keys::SEEDS).view()}
    }
    .into_any()
}

fn delta(lab: Lab) -> AnyView {
    Field::new(lab, Slot::Top, &keys::DELTA).or(move || Some(lab.plan.read().context.brief.delta.into())).view()
}

fn until(lab: Lab) -> AnyView {
    let default =
        move || Some(if lab.work.read().until() == Until::SecondOrder { "second-order" } else { "first-order" }.into());
    Field::new(lab, Slot::Top, &keys::UNTIL).or(default).view()
}

fn sweep(lab: Lab) -> AnyView {
    let fields = move |over: Over| {
        let field = |key| Field::new(lab, Slot::Sweep, key);
        let ends = [&keys::FROM, &keys::TO]
            .map(|key| if over == Over::Epsilon { field(key) } else { field(key).typed_only() }.view());
        let target = (over != Over::Epsilon).then(|| Field::new(lab, Slot::Top, &keys::EPSILON).view());
        view! { {ends} {target} {[&keys::POINTS, &keys::SWEEP_SEEDS].map(|key| field(key).typed_only().view())} }
            .into_any()
    };
    let over = move || lab.work.read().sweep.as_ref().map_or(Over::Epsilon, Over::of);
    view! { {Field::new(lab, Slot::Sweep, &keys::OVER).view()} {keyed(over, fields)} }.into_any()
}

fn seed(lab: Lab) -> AnyView {
    // The only randomness in the lab that is not seeded.
    let draw =
        move |_| _ = lab.set(Slot::Top, &keys::SEED, Some(f64::from(getrandom::u32().unwrap_or(0) % 1_000_000).into()));
    view! {
        <div class="seed">
            {Field::new(lab, Slot::Top, &keys::SEED).typed_only().view()}
            <button aria-label="New seed" on:click=draw>"New"</button>
        </div>
    }
    .into_any()
}

fn limits(lab: Lab) -> AnyView {
    let field = move |key| Field::new(lab, Slot::Top, key);
    let rest = move |(view, is_second_order): (Study, bool)| {
        let is_sweep = view == Study::Cost;
        let is_in_view = view == Study::Theorems || (!is_sweep && is_second_order);
        let delta = (!is_in_view).then(|| delta(lab));
        view! { {delta} {is_sweep.then(|| field(&keys::BUDGET).or(|| None).typed_only().view())} }.into_any()
    };
    view! {
        {until(lab)}
        {keyed(move || (lab.view.get(), lab.work.read().until() == Until::SecondOrder), rest)}
        {field(&keys::MAX_STEPS).or(|| None).typed_only().view()}
        {field(&keys::MAX_WORK).typed_only().view()}
    }
    .into_any()
}
