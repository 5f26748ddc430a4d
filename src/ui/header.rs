//! The bar along the top: the views, and what can be done with any of them.

use leptos::prelude::*;

use super::lab::Lab;
use super::screen::Dialog;
use super::widget::{button, icon};
use crate::chart::style::Theme;
use crate::experiment::Study;

pub fn view(lab: Lab) -> AnyView {
    let screen = lab.screen;
    let tab = move |name: &'static str, view: Study| {
        let current = move || (lab.view.get() == view && !screen.is_in_lesson()).then_some("page");
        view! { <button aria-current=current on:click=move |_| lab.show(view)>{name}</button> }
    };
    let opener = move |class, words, dialog| button(class, words, move || screen.dialog.set(Some(dialog)));
    let traveller = move |sign, words, is_backwards: bool| {
        let is_at_end = move || {
            screen.is_in_lesson()
                || lab.versions.with(|versions| if is_backwards { &versions.past } else { &versions.future }.is_empty())
        };
        icon(sign, words, Signal::derive(is_at_end), Box::new(move || lab.travel(is_backwards)))
    };
    let is_dark = move || lab.theme.get() == Theme::Dark;
    // On a phone, the tools fold away behind one button.
    let is_unfolded = RwSignal::new(false);
    view! {
        <header class="top">
            <h1>"SPIDER Lab"</h1>
            <nav aria-label="Views">{tab("Race", Study::Race)} {tab("Cost", Study::Cost)} {tab("Theorems", Study::Theorems)}
                <button aria-current=move || screen.is_in_lesson().then_some("page") on:click=move |_| lab.enter_lessons("")>"Lessons"</button>
            </nav>
            <button class="quiet more-tools" aria-expanded=move || is_unfolded.get().to_string() on:click=move |_| is_unfolded.update(|is| *is ^= true)>"More"</button>
            <div class="tools" class:unfolded=is_unfolded>
                {traveller("↶", "Undo", true)} {traveller("↷", "Redo", false)}
                {icon("◐", "Light or dark", false.into(), Box::new(move || lab.theme.set(if is_dark() { Theme::Light } else { Theme::Dark })))}
                {icon("?", "Shortcuts", false.into(), Box::new(move || screen.dialog.set(Some(Dialog::Keys))))}
                {opener("quiet", "Gallery", Dialog::Gallery)}
                {button("quiet", "Present", move || screen.is_presenting.set(true))}
                {opener("quiet", "Export", Dialog::Export)}
            </div>
            {opener("share", "Share", Dialog::Share)}
        </header>
    }
    .into_any()
}
