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
        let current = move || (lab.view.get() == view).then_some("page");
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
            <nav aria-label="Views">{tab("Race", Study::Race)} {tab("Cost", Study::Cost)} {tab("Theorems", Study::Theorems)}</nav>
            <button class="quiet more-tools" aria-expanded=move || is_unfolded.get().to_string() on:click=move |_| is_unfolded.update(|is| *is ^= true)>"More"</button>
            <div class="tools" class:unfolded=is_unfolded>
                {traveller("↶", "Undo", true)} {traveller("↷", "Redo", false)}
                <button class="quiet" on:click=move |_| lab.theme.set(if is_dark() { Theme::Light } else { Theme::Dark })>
                    {move || if is_dark() { "Light" } else { "Dark" }}
                </button>
                {opener("quiet", "Export", Dialog::Export)}
            </div>
            {opener("share", "Share", Dialog::Share)}
        </header>
    }
    .into_any()
}
