//! The box that a formula is typed into, with what was understood and some examples.

use leptos::prelude::*;

use crate::experiment::control::Slot;
use crate::problem::formula::{EXAMPLES, FORMULA, REGION};
use crate::problem::keys::START;
use crate::setting::Value;
use crate::ui::context::{Editor, Settings};
use crate::ui::widget::text::Prose;

/// The formula, which acts while it is typed.
#[component]
pub fn FormulaBox() -> impl IntoView {
    let (settings, editor) = (expect_context::<Settings>(), expect_context::<Editor>());
    let (text, is_refused) = (Memo::new(move |_| settings.text(Slot::Problem, &FORMULA)), RwSignal::new(false));
    let on_input = move |event| {
        let typed = Value::Text(event_target_value(&event));
        // The start and the region stay, unless the formula now has another number of variables.
        let is_taken = editor.set(Slot::Problem, &FORMULA, Some(typed.clone()))
            || editor.edit(|draft| {
                draft.problem.values.set(&FORMULA, typed);
                draft.problem.values.put(&START, None);
                draft.problem.values.put(&REGION, None);
            });
        is_refused.set(!is_taken);
    };
    let shown = move || {
        is_refused.set(false);
        text.get().unwrap_or_default()
    };
    let example = move |(name, formula, start): (&'static str, &'static str, &'static [f64])| {
        let choose = move |_| {
            editor.open(editor.edited(|draft| {
                draft.problem.values.set(&FORMULA, formula);
                draft.problem.values.set(&START, start.to_vec());
                draft.problem.values.put(&REGION, None);
            }));
        };
        view! { <button title=formula on:click=choose>{name}</button> }
    };
    let understood =
        move || settings.work.with(|work| format!("$f = {}$", work.problem.family.formula(&work.problem.values)));
    view! {
        <div class="own-formula">
            <textarea
                rows="2"
                aria-label="Formula"
                aria-invalid=move || is_refused.get().then_some("true")
                spellcheck="false"
                autocapitalize="off"
                prop:value=shown
                on:input=on_input
            ></textarea>
            <p class="formula" tabindex="0" role="group" aria-label="The formula, as it was understood">
                <Prose source=understood />
            </p>
            <div class="examples" role="group" aria-label="Examples">{EXAMPLES.map(example)}</div>
        </div>
    }
}
