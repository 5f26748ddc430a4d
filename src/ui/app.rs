//! The frame around the views.

use leptos::prelude::*;

use super::lab::Lab;
use super::{address, controls, cost, race};
use crate::chart::style::Theme;
use crate::experiment::keys::TITLE;
use crate::ui::reactive::effect;

pub fn app() -> impl IntoView {
    let lab = Lab::new();
    address::connect(lab);
    follow_theme(lab);
    effect(move || {
        let title =
            lab.experiment.with(|experiment| experiment.settings.text(&TITLE).map(|title| format!("{title} · ")));
        document().set_title(&format!("{}SPIDER Lab", title.unwrap_or_default()));
    });
    let tab = move |name: &'static str, is_cost: bool| {
        let current = move || (lab.is_sweep.get() == is_cost).then_some("page");
        view! { <button aria-current=current on:click=move |_| lab.show_sweep(is_cost)>{name}</button> }
    };
    let is_dark = move || lab.theme.get() == Theme::Dark;
    let alert = move |message: String| {
        view! {
            <div class="alert">
                <p role="alert">{message}</p>
                <button class="quiet" aria-label="Dismiss" on:click=move |_| lab.error.set(None)>"✕"</button>
            </div>
        }
    };
    view! {
        <header class="top">
            <h1>"SPIDER Lab"</h1>
            <nav aria-label="Views">{tab("Race", false)} {tab("Cost", true)}</nav>
            <button class="quiet" on:click=move |_| lab.theme.set(if is_dark() { Theme::Light } else { Theme::Dark })>
                {move || if is_dark() { "Light" } else { "Dark" }}
            </button>
        </header>
        {move || lab.error.get().map(alert)}
        <div class="lab">
            <main>{move || if lab.is_sweep.get() { cost::view(lab) } else { race::view(lab) }}</main>
            {controls::view(lab)}
        </div>
    }
}

/// Follows the system's light or dark setting whenever that changes.
fn follow_theme(lab: Lab) {
    use wasm_bindgen::prelude::*;
    if let Ok(Some(query)) = window().match_media("(prefers-color-scheme: dark)") {
        let watched = query.clone();
        let follow = move || lab.theme.set(if watched.matches() { Theme::Dark } else { Theme::Light });
        follow();
        query.set_onchange(Some(Closure::<dyn Fn()>::new(follow).into_js_value().unchecked_ref()));
    }
    effect(move || {
        let name = if lab.theme.get() == Theme::Dark { "dark" } else { "light" };
        document().document_element().map(|root| root.set_attribute("data-theme", name));
    });
}
