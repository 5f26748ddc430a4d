//! The frame around the views.

use leptos::prelude::*;

use super::course::Course;
use super::data::{self, Intake};
use super::lab::Lab;
use super::reactive::effect;
use super::screen::Dialog;
use super::widget::dialog::modal;
use super::widget::{keyed, when};
use super::{
    address, bench, controls, export, gallery, glossary, header, host, lessons, pool, presenter, share, shortcuts,
};
use crate::chart::style::Theme;
use crate::experiment::saved;

pub fn app() -> impl IntoView {
    let lab = Lab::new();
    let (intake, screen) = (Intake::new(lab), lab.screen);
    let saved = document().get_element_by_id("spider-lab-saved").and_then(|element| element.text_content());
    let saved =
        saved.filter(|text| !text.is_empty()).map(|text| saved::read_element(&text).map(|saved| intake.unpack(saved)));
    address::connect(lab, saved);
    shortcuts::connect(lab);
    presenter::connect(lab);
    follow_theme(lab);
    effect(move || {
        let title = lab.experiment.read().title().map(|title| format!("{title} · "));
        document().set_title(&format!("{}SPIDER Lab", title.unwrap_or_default()));
    });
    if screen.is_embedded() {
        host::watch_sight(Box::new(move |is_in_sight| screen.is_in_sight.set(is_in_sight)));
    }
    effect(move || pool::halt(lab.is_halted.get() || !screen.is_in_sight.get()));
    let course = Course::new();
    let body = move |is_in_lesson| {
        if is_in_lesson { lessons::view(lab, intake, course) } else { bench::view(lab, controls::view(lab, intake)) }
    };
    view! {
        {if screen.is_embedded() { way_out(lab) } else { header::view(lab) }}
        {keyed(move || lab.error.get(), move |message| message.map(|message| alert(lab, message)).into_any())}
        {when(move || lab.awaited.read().is_some(), move || data::dialog::view(intake))}
        {keyed(move || screen.dialog.get(), move |open| open.map(|open| dialog(lab, intake, open)).into_any())}
        {keyed(move || screen.is_in_lesson(), body)}
        {when(move || screen.is_presenting.get(), move || presenter::bar(lab))}
        {glossary::view(course)}
    }
}

fn dialog(lab: Lab, intake: Intake, which: Dialog) -> AnyView {
    let closed = Callback::new(move |()| lab.screen.dialog.set(None));
    match which {
        Dialog::Share => modal("sharing", "Share", share::view(lab), closed),
        Dialog::Export => modal("exporting", "Export", export::view(lab, intake), closed),
        Dialog::Gallery => modal("gallery", "Gallery", gallery::view(lab), closed),
        Dialog::Keys => modal("keys", "Shortcuts", shortcuts::list(lab), closed),
    }
}

fn alert(lab: Lab, message: String) -> AnyView {
    view! {
        <div class="alert">
            <p role="alert">{message}</p>
            <button class="quiet" aria-label="Dismiss" on:click=move |_| lab.error.set(None)>"✕"</button>
        </div>
    }
    .into_any()
}

/// All of the frame that an embedded picture keeps.
fn way_out(lab: Lab) -> AnyView {
    let link = move || address::site() + &lab.experiment.read().to_link();
    view! { <header class="way-out"><h1><a href=link target="_blank" rel="noopener">"Open in SPIDER Lab ↗"</a></h1></header> }.into_any()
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
