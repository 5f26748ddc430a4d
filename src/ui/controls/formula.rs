//! The box that a formula is typed into, with what was understood and some examples.

use leptos::prelude::*;

use crate::experiment::control::Slot;
use crate::problem::formula::{EXAMPLES, FORMULA, REGION};
use crate::problem::keys::START;
use crate::setting::Value;
use crate::ui::lab::Lab;
use crate::ui::reactive::memo;
use crate::ui::widget::{keyed, prose};

pub fn view(lab: Lab) -> AnyView {
    let (text, is_refused) = (memo(move || lab.get(Slot::Problem, &FORMULA)), RwSignal::new(false));
    let on_input = move |event| {
        let typed = Value::Text(event_target_value(&event));
        // The start and the region stay, unless the formula now has another number of variables.
        let is_taken = lab.set(Slot::Problem, &FORMULA, Some(typed.clone()))
            || lab.edit(&|draft| {
                draft.problem.values.set(&FORMULA, typed.clone());
                [&START, &REGION].into_iter().for_each(|key| draft.problem.values.put(key, None));
            });
        is_refused.set(!is_taken);
    };
    let shown = move || {
        is_refused.set(false);
        if let Some(Value::Text(text)) = text.get() { text } else { String::new() }
    };
    let example = move |(name, formula, start): (&'static str, &'static str, &'static [f64])| {
        let choose = move |_| {
            lab.open(lab.experiment.get().edited(|draft| {
                draft.problem.values.set(&FORMULA, formula);
                draft.problem.values.set(&START, start.to_vec());
                draft.problem.values.put(&REGION, None);
            }));
        };
        view! { <button title=formula on:click=choose>{name}</button> }
    };
    let understood = move || lab.work.with(|work| work.problem.descriptor.notation(&work.problem.values));
    view! {
        <div class="own-formula">
            <textarea rows="2" aria-label="Formula" aria-invalid=move || is_refused.get().then_some("true") spellcheck="false" autocapitalize="off" prop:value=shown on:input=on_input></textarea>
            <p class="formula" tabindex="0" role="group" aria-label="The formula, as it was understood">{keyed(understood, |notation| prose(&format!("$f = {notation}$")))}</p>
            <div class="examples" role="group" aria-label="Examples">{EXAMPLES.map(example)}</div>
        </div>
    }
    .into_any()
}
