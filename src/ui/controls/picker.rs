//! The catalogue of methods, in a dialog: searchable, grouped by family, with a card for each.

use leptos::ev::KeyboardEvent;
use leptos::html::Dialog;
use leptos::prelude::*;

use super::card;
use crate::experiment::MethodChoice;
use crate::method::catalogue::METHODS;
use crate::method::descriptor::Descriptor;
use crate::method::keys::PRESET;
use crate::method::setup::Setup;
use crate::setting::Values;
use crate::ui::lab::Lab;
use crate::ui::reactive::{effect, memo};
use crate::ui::widget::keyed;

/// The method whose card is on show. The dialog is open while there is one.
pub type Shown = RwSignal<Option<&'static Descriptor>>;

/// Every word of the query must be somewhere. Those that have it in their name come out on their own.
fn matching(query: &str) -> Vec<&'static Descriptor> {
    let query = query.to_ascii_lowercase();
    let having = |text: fn(&Descriptor) -> String| {
        let has_all = |method: &&Descriptor| {
            query.split_whitespace().all(|word| text(method).to_ascii_lowercase().contains(word))
        };
        METHODS.iter().copied().filter(has_all).collect::<Vec<_>>()
    };
    let by_name = having(|method| [method.name, method.title].join(" "));
    if by_name.is_empty() {
        having(|method| [method.name, method.family.title(), method.idea, method.citation].join(" "))
    } else {
        by_name
    }
}

pub fn view(lab: Lab, shown: Shown) -> AnyView {
    let (node, is_open) = (NodeRef::<Dialog>::new(), memo(move || shown.read().is_some()));
    effect(move || node.get().map(|dialog| if is_open.get() { _ = dialog.show_modal() } else { dialog.close() }));
    view! {
        <button on:click=move |_| shown.set(METHODS.first().copied())>"+ Add a method"</button>
        <dialog class="picker" node_ref=node aria-label="Methods" on:close=move |_: web_sys::Event| shown.set(None)>
            {move || is_open.get().then(|| untrack(|| contents(lab, shown)))}
        </dialog>
    }
    .into_any()
}

fn contents(lab: Lab, shown: Shown) -> AnyView {
    let (query, search) = (RwSignal::new(String::new()), NodeRef::<leptos::html::Input>::new());
    effect(move || search.get().map(|input| input.focus()));
    let found = memo(move || matching(&query.read()));
    let add = move || {
        let Some(descriptor) = shown.get() else { return };
        lab.edit(&|draft| {
            // It joins a tuned race tuned.
            let mut values = Values::default();
            values.put(&PRESET, draft.methods.iter().all(MethodChoice::is_tuned).then(|| "tuned".into()));
            draft.methods.push(MethodChoice { descriptor, values });
        });
        shown.set(None);
    };
    let on_input = move |event| {
        query.set(event_target_value(&event));
        found.read().first().inspect(|first| shown.set(Some(first)));
    };
    let on_key = move |event: KeyboardEvent| {
        if event.key() == "Enter" && !found.read().is_empty() {
            event.prevent_default();
            add();
        }
    };
    let entry = move |&method: &&'static Descriptor| {
        let is_shown = move || (shown.get() == Some(method)).to_string();
        view! { <button aria-pressed=is_shown on:click=move |_| shown.set(Some(method)) on:dblclick=move |_| add()>{method.title}</button> }
    };
    let list = move |found: Vec<&'static Descriptor>| {
        let family = |members: &[&'static Descriptor]| view! { <h2>{members[0].family.title()}</h2> <div>{members.iter().map(entry).collect_view()}</div> };
        let none = found.is_empty().then(|| view! { <p class="hint">"No method matches."</p> });
        view! { {found.chunk_by(|a, b| a.family == b.family).map(family).collect_view()} {none} }.into_any()
    };
    let refusal = move || Setup::build(shown.get()?, &Values::default(), lab.plan.read().context.brief).0.refusal;
    view! {
        <div class="bar">
            <input type="search" node_ref=search aria-label="Search the methods" placeholder="Search by name, idea or author" on:input=on_input on:keydown=on_key />
            <button class="quiet" aria-label="Close" on:click=move |_| shown.set(None)>"✕"</button>
        </div>
        <div class="families">{keyed(move || found.get(), list)}</div>
        <div class="reading-pane" tabindex="0" role="group" aria-label="The method's card">{keyed(move || shown.get(), |method| method.map(card::view).into_any())}</div>
        <div class="bar foot">
            <p class="remark">{refusal}</p>
            <button class="primary" on:click=move |_| add()>"Add " {move || shown.get().map(|method| method.title)}</button>
        </div>
    }
    .into_any()
}
