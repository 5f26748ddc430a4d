//! Choosing the controls that a student is shown.

use leptos::prelude::*;

use crate::experiment::control::{Control, GROUPS, Slot};
use crate::experiment::{Study, keys};
use crate::problem::data::SOURCE;
use crate::problem::keys::TOLD;
use crate::setting::{Key, Value};
use crate::ui::lab::Lab;
use crate::ui::widget::{checkbox, fold, when};

pub fn view(lab: Lab) -> AnyView {
    let is_assignment = move || lab.get(Slot::View, &keys::CONTROLS).is_some();
    let set = move |is_on: bool| _ = lab.set(Slot::View, &keys::CONTROLS, is_on.then(|| keys::SEED.name.into()));
    view! {
        {checkbox("Show only some of the controls".into(), Signal::derive(is_assignment), Callback::new(set))}
        {when(is_assignment, move || choices(lab))}
        <p class="hint">"A student answers by pressing Share and sending you the link. The full lab stays one click away."</p>
    }
    .into_any()
}

fn choices(lab: Lab) -> AnyView {
    let plan = lab.plan.get();
    let (problem, is_sweep) = (&plan.experiment.problem, lab.view.get() == Study::Cost);
    let settings =
        |slot, keys: Vec<&'static Key>| keys.into_iter().map(move |key| (Control::Setting(slot, key), key.label));
    let mut own = problem.descriptor.keys();
    own.retain(|key| problem.descriptor.uses(key, &problem.values) && !TOLD.contains(key) && !SOURCE.contains(key));
    let general =
        settings(Slot::Top, vec![&keys::EPSILON, &keys::DELTA, &keys::BUDGET, &keys::SEED, &keys::SEEDS, &keys::UNTIL])
            .chain(settings(Slot::Problem, own))
            .chain(settings(Slot::Sweep, keys::SWEEP.into_iter().filter(|_| is_sweep).collect()))
            .chain(GROUPS.map(|(control, _, words)| (control, words)));
    let method = |(index, label): (usize, String)| {
        let setup = plan.context.setup(&plan.experiment.methods[index]);
        let own: Vec<_> =
            settings(Slot::Method(index), setup.parameters.iter().map(|parameter| parameter.key).collect()).collect();
        fold("inner", label.into_any(), move || boxes(lab, own.clone()))
    };
    view! { <div class="choices">{boxes(lab, general.collect())} {plan.experiment.labels().into_iter().enumerate().map(method).collect_view()}</div> }.into_any()
}

fn boxes(lab: Lab, controls: Vec<(Control, &'static str)>) -> AnyView {
    let chosen = move || lab.experiment.read().chosen_controls().unwrap_or_default();
    let one = |(control, words): (Control, &str)| {
        let set = move |is_on: bool| {
            let kept = chosen().into_iter().filter(|other| *other != control).chain(is_on.then_some(control));
            let mut names: Vec<String> = kept.map(Control::name).collect();
            // Each method's own come together, after the rest.
            names.sort_by_key(|name| name.split_once('.').map(|(owner, _)| owner.parse::<usize>().ok()));
            lab.set(Slot::View, &keys::CONTROLS, Some(Value::Text(names.join(" "))));
        };
        checkbox(words.into(), Signal::derive(move || chosen().contains(&control)), Callback::new(set))
    };
    view! { <div class="boxes">{controls.into_iter().map(one).collect_view()}</div> }.into_any()
}
