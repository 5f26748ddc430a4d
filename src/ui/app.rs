//! The frame around the views.

use leptos::prelude::*;

use super::data::{Intake, dialog};
use super::lab::{Lab, View};
use super::widget::keyed;
use super::{address, controls, cost, race, theorems};
use crate::chart::style::Theme;
use crate::experiment::keys::{CHART, TITLE};
use crate::ui::reactive::effect;

pub fn app() -> impl IntoView {
    let lab = Lab::new();
    let intake = Intake::new(lab);
    address::connect(lab);
    follow_theme(lab);
    effect(move || {
        let title =
            lab.experiment.with(|experiment| experiment.settings.text(&TITLE).map(|title| format!("{title} · ")));
        document().set_title(&format!("{}SPIDER Lab", title.unwrap_or_default()));
    });
    let tab = move |name: &'static str, view: View| {
        let current = move || (lab.view.get() == view).then_some("page");
        view! { <button aria-current=current on:click=move |_| lab.show(view)>{name}</button> }
    };
    let body = move |view| match view {
        View::Race => race::view(lab),
        View::Cost => cost::view(lab),
        View::Theorems => theorems::view(lab),
    };
    // The paper's figure and table do not depend on the experiment.
    let chart = lab.viewing(&CHART);
    let needs_no_controls =
        move || lab.is_sweep.get() && chart.read().as_deref().is_some_and(|chart| chart != "curves");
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
            <nav aria-label="Views">{tab("Race", View::Race)} {tab("Cost", View::Cost)} {tab("Theorems", View::Theorems)}</nav>
            <button class="quiet" on:click=move |_| lab.theme.set(if is_dark() { Theme::Light } else { Theme::Dark })>
                {move || if is_dark() { "Light" } else { "Dark" }}
            </button>
        </header>
        {move || lab.error.get().map(alert)}
        {dialog::view(intake)}
        <div class="lab" class:wide=needs_no_controls>
            <main>{keyed(move || lab.view.get(), body)}</main>
            {controls::view(lab, intake)}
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
