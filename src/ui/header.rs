//! The bar along the top: the views, and what can be done with any of them.

use leptos::prelude::*;

use super::address;
use super::context::{Appearance, Dialog, Editor, Layout, Navigation, Settings};
use super::widget::button::IconButton;
use crate::experiment::{Experiment, Study};
use crate::state::address::{Page, WELCOME};

/// The full lab's header.
#[component]
pub fn Header() -> impl IntoView {
    let (editor, navigation) = (expect_context::<Editor>(), expect_context::<Navigation>());
    let (layout, appearance) = (expect_context::<Layout>(), expect_context::<Appearance>());
    // On a phone, the tools fold away behind one button.
    let is_unfolded = RwSignal::new(false);
    view! {
        <header class="top" class:welcoming=move || navigation.is_welcoming()>
            <h1><a href=move || (navigation.page.get() != Some(Page::Welcome)).then_some(WELCOME)>"SPIDER Lab"</a></h1>
            <nav aria-label="Views">
                <Tab label="Race" study=Study::Race />
                <Tab label="Cost" study=Study::Cost />
                <Tab label="Theorems" study=Study::Theorems />
                <button
                    aria-current=move || navigation.is_in_lesson().then_some("page")
                    on:click=move |_| editor.enter_lessons("")
                >
                    "Lessons"
                </button>
            </nav>
            <button
                class="quiet more-tools"
                aria-expanded=move || is_unfolded.get().to_string()
                on:click=move |_| is_unfolded.set(!is_unfolded.get())
            >
                "More"
            </button>
            <div class="tools" class:unfolded=is_unfolded>
                <IconButton icon="↶" label="Undo" disabled=move || !editor.can_undo() on_press=move || editor.undo() />
                <IconButton icon="↷" label="Redo" disabled=move || !editor.can_redo() on_press=move || editor.redo() />
                <IconButton icon="◐" label="Light or dark" on_press=move || appearance.toggle_theme() />
                <IconButton icon="?" label="Shortcuts" on_press=move || layout.open(Dialog::Shortcuts) />
                <button class="quiet" on:click=move |_| layout.open(Dialog::Gallery)>"Gallery"</button>
                <button class="quiet" on:click=move |_| appearance.is_presenting.set(true)>"Present"</button>
                <button class="quiet" on:click=move |_| layout.open(Dialog::Export)>"Export"</button>
            </div>
            <button class="share" on:click=move |_| layout.open(Dialog::Share)>"Share"</button>
        </header>
    }
}

/// Switches to a view.
#[component]
fn Tab(label: &'static str, study: Study) -> impl IntoView {
    let (editor, navigation) = (expect_context::<Editor>(), expect_context::<Navigation>());
    let current = move || (navigation.study.get() == study && navigation.is_in_lab()).then_some("page");
    view! { <button aria-current=current on:click=move |_| editor.show(study)>{label}</button> }
}

/// All of the header that an embedded picture keeps.
#[component]
pub fn EmbedHeader() -> impl IntoView {
    let settings = expect_context::<Settings>();
    let link = move || address::site() + &settings.with(Experiment::to_link);
    view! {
        <header class="way-out">
            <h1><a href=link target="_blank" rel="noopener">"Open in SPIDER Lab ↗"</a></h1>
        </header>
    }
}
