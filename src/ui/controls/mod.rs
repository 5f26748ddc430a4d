//! The side bar: a few controls in view, and the rest folded away.

mod card;
mod formula;
pub mod method;
mod picker;
mod problem;

use leptos::prelude::*;

use super::data::{Intake, preview};
use super::lab::{Lab, Slot, View};
use super::widget::field::Field;
use super::widget::{fold, keyed, menu};
use crate::experiment::scenes::{self, SCENES};
use crate::experiment::sweep_point::Over;
use crate::experiment::{Until, keys};
use crate::ui::reactive::memo;

pub fn view(lab: Lab, intake: Intake) -> AnyView {
    let card_shown = RwSignal::new(None);
    let main = move |view: View| {
        let own = match view {
            View::Race => race(lab),
            View::Cost => sweep(lab),
            View::Theorems => view! { {Field::new(lab, Slot::Top, &keys::EPSILON).view()} {delta(lab)} }.into_any(),
        };
        view! { {problem::main(lab)} {own} {seed(lab)} }.into_any()
    };
    view! {
        <aside class="controls" aria-label="Experiment">
            <label class="scene"><span>"Scene"</span> {scene_menu(lab)}</label>
            {preview::view(intake)}
            {keyed(move || lab.view.get(), main)}
            <div class="heading"><h2>"Methods"</h2> {super::tuning::switch(lab)}</div>
            {method::list(lab, card_shown)}
            {picker::view(lab, card_shown)}
            {fold("more", "The problem".into_any(), move || view! { {problem::more(lab)} {preview::file_button(intake)} }.into_any())}
            {fold("more", "Finish line and limits".into_any(), move || limits(lab))}
        </aside>
    }
    .into_any()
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
    // A claim stays open, so that it can be tried on any scene.
    let open = move |name: &str| {
        lab.open(
            scenes::find(name)
                .experiment()
                .edited(|draft| draft.view.put(&keys::CLAIM, lab.get(Slot::View, &keys::CLAIM))),
        )
    };
    let choose = move |name: String| _ = (!name.is_empty()).then(|| open(&name));
    menu("Scene", options.into(), chosen, Callback::new(choose))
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
    Field::new(lab, Slot::Top, &keys::DELTA).or(move || Some(lab.plan.read().course.brief.delta.into())).view()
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
    let until =
        move || Some(if lab.work.read().until() == Until::SecondOrder { "second-order" } else { "first-order" }.into());
    let rest = move |(view, is_second_order): (View, bool)| {
        let is_sweep = view == View::Cost;
        let is_in_view = view == View::Theorems || (!is_sweep && is_second_order);
        let delta = (!is_in_view).then(|| delta(lab));
        view! { {delta} {is_sweep.then(|| field(&keys::BUDGET).or(|| None).typed_only().view())} }.into_any()
    };
    view! {
        {field(&keys::UNTIL).or(until).view()}
        {keyed(move || (lab.view.get(), lab.work.read().until() == Until::SecondOrder), rest)}
        {field(&keys::MAX_STEPS).or(|| None).typed_only().view()}
        {field(&keys::MAX_WORK).typed_only().view()}
    }
    .into_any()
}
