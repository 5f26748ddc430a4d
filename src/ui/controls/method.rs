//! The list of methods. Each unfolds into its card and its parameters, all made from its descriptor.

use leptos::prelude::*;

use super::picker::Shown;
use crate::chart::style::Look;
use crate::experiment::control::Slot;
use crate::method::descriptor::Descriptor;
use crate::method::keys::{LABEL, PRESET};
use crate::method::setup::{Parameter, Setup};
use crate::setting::Key;
use crate::ui::lab::Lab;
use crate::ui::reactive::memo;
use crate::ui::widget::field::Field;
use crate::ui::widget::{fold, keyed, prose, swatch};

/// Parameters in view when a method is unfolded.
const FIRST_FEW: usize = 5;

pub fn list(lab: Lab, card_shown: Shown) -> AnyView {
    let methods = move || {
        let work = lab.work.read();
        work.methods.iter().map(|method| method.descriptor).zip(Look::all(&work)).collect::<Vec<_>>()
    };
    keyed(methods, move |methods| {
        let is_only_one = methods.len() == 1;
        let rows = methods
            .into_iter()
            .enumerate()
            .map(|(index, (descriptor, look))| row(lab, index, descriptor, look, is_only_one, card_shown));
        view! { <ul class="methods">{rows.collect_view()}</ul> }.into_any()
    })
}

fn row(
    lab: Lab,
    index: usize,
    descriptor: &'static Descriptor,
    look: Look,
    is_only_one: bool,
    card_shown: Shown,
) -> AnyView {
    let label = move || lab.work.read().labels().into_iter().nth(index).unwrap_or_default();
    let summary = view! { {swatch(look, lab.theme)} <span>{label}</span> }.into_any();
    view! {
        <li>
            {fold("method", summary, move || details(lab, index, descriptor, card_shown))}
            <button
                class="quiet remove"
                disabled=is_only_one
                aria-label=move || format!("Remove {}", label())
                on:click=move |_| lab.remove_method(index)
            >
                "✕"
            </button>
        </li>
    }
    .into_any()
}

/// The numbers that a method runs with.
pub fn setup_of(lab: Lab, index: usize) -> Memo<Option<Setup>> {
    memo(move || {
        let plan = lab.plan.read();
        Some(plan.context.setup(plan.experiment.methods.get(index)?))
    })
}

fn find<'a>(setup: &'a Option<Setup>, key: &Key) -> Option<&'a Parameter> {
    setup.as_ref()?.parameters.iter().find(|parameter| parameter.key == key)
}

/// A parameter's control, which shows the preset's value until it is set.
pub fn field(lab: Lab, index: usize, setup: Memo<Option<Setup>>, key: &'static Key) -> Field {
    Field::new(lab, Slot::Method(index), key)
        .or(move || find(&setup.read(), key).map(|parameter| parameter.value.clone()))
}

fn details(lab: Lab, index: usize, descriptor: &'static Descriptor, card_shown: Shown) -> AnyView {
    let setup = setup_of(lab, index);
    let parameter = move |key: &'static Key| {
        let derivation = move || setup.with(|setup| setup.as_ref()?.derivation(find(setup, key)?));
        let typeset = |source: Option<String>| {
            source.map(|source| view! { <p class="formula">{prose(&format!("${}$", source.replace(" = ", "$ $= ").replace(" → ", "$ $→ ")))}</p> }).into_any()
        };
        view! { {field(lab, index, setup, key).view()} {keyed(derivation, typeset)} }
    };
    // The keys that the method reads with these settings, the main ones first.
    let fields = move |is_first_few: bool| {
        let keys = move || {
            let mut keys = descriptor.all_keys();
            keys.retain(|key| find(&setup.read(), key).is_some());
            let rest = keys.split_off(FIRST_FEW.min(keys.len()));
            if is_first_few { keys } else { rest }
        };
        keyed(keys, move |keys| keys.into_iter().map(parameter).collect_view().into_any())
    };
    let more =
        move || view! { {fields(false)} {Field::new(lab, Slot::Method(index), &LABEL).or(|| None).view()} }.into_any();
    view! {
        <p class="hint">{descriptor.idea} " " <button class="plain link" on:click=move |_| card_shown.set(Some(descriptor))>"Read its card"</button></p>
        {Field::new(lab, Slot::Method(index), &PRESET).view()}
        {move || lab.is_sweep.get().then(|| view! { <p class="hint">"These are the theory's values at the first point. What you set holds at every point."</p> })}
        {fields(true)}
        {fold("inner", "More".into_any(), more)}
    }
    .into_any()
}
