//! Only the controls that an assignment or a lesson asks for.

use leptos::prelude::*;

use super::{formula, method, presets, problem};
use crate::chart::style::Look;
use crate::experiment::control::{Control, Slot};
use crate::experiment::keys;
use crate::problem::formula::FORMULA;
use crate::ui::data::Intake;
use crate::ui::lab::Lab;
use crate::ui::widget::field::Field;
use crate::ui::widget::{dynamic, swatch};

pub fn view(lab: Lab, intake: Intake, controls: Vec<Control>) -> AnyView {
    let owner = |control: &Control| {
        if let Control::Setting(slot @ (Slot::Method(_) | Slot::Sweep), _) = control { Some(*slot) } else { None }
    };
    let group = |members: &[Control]| {
        let inside = members.iter().map(|&control| one(lab, intake, control)).collect_view();
        match owner(&members[0]) {
            Some(Slot::Method(index)) => {
                view! { <fieldset data-method=index + 1><legend>{dynamic(Box::new(move || name(lab, index)))}</legend> {inside}</fieldset> }
                    .into_any()
            }
            Some(_) => view! { <fieldset><legend>"The sweep"</legend> {inside}</fieldset> }.into_any(),
            None => inside.into_any(),
        }
    };
    controls.chunk_by(|a, b| owner(a) == owner(b)).map(group).collect_view().into_any()
}

fn name(lab: Lab, method: usize) -> AnyView {
    let work = lab.work.read();
    let named = work.labels().into_iter().zip(Look::all(&work)).nth(method);
    named.map(|(label, look)| view! { {swatch(look, lab.theme)} {label} }).into_any()
}

fn one(lab: Lab, intake: Intake, control: Control) -> AnyView {
    match control {
        Control::Scene => super::scene_menu(lab),
        Control::Problem => super::problem_fold(lab, intake),
        Control::Sampling => problem::sampling(lab),
        Control::Methods => super::methods(lab),
        Control::Presets => presets::switch(lab),
        Control::Setting(Slot::Method(index), key) => {
            method::field(lab, index, method::setup_of(lab, index), key).view()
        }
        Control::Setting(Slot::Problem, key) if *key == FORMULA => formula::view(lab),
        Control::Setting(Slot::Problem, key) => problem::field(lab, key).view(),
        Control::Setting(Slot::Top, key) if *key == keys::SEED => super::seed(lab),
        Control::Setting(Slot::Top, key) if *key == keys::DELTA => super::delta(lab),
        Control::Setting(Slot::Top, key) if *key == keys::UNTIL => super::until(lab),
        Control::Setting(slot, key) => Field::new(lab, slot, key).view(),
    }
}

/// Hiding a control is a convenience, not a lock.
pub fn switch(lab: Lab) -> AnyView {
    let shows_all = lab.screen.shows_all_controls;
    view! {
        <button class="plain link" hidden=move || lab.get(Slot::View, &keys::CONTROLS).is_none() on:click=move |_| shows_all.update(|shows| *shows ^= true)>
            {move || if shows_all.get() { "Show only the assignment's controls" } else { "Show the full lab" }}
        </button>
    }
    .into_any()
}
