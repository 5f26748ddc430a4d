//! The frame around the views.

use leptos::prelude::*;

use super::address;
use super::context::{self, Alert, Appearance, Dialog, Embedding, Halt, Layout, Navigation, Settings};
use super::controls::SideBar;
use super::data::loader::{DataLoader, saved_experiment};
use super::data::request::DataRequest;
use super::export::Export;
use super::gallery::Gallery;
use super::glossary::Glossary;
use super::header::{EmbedHeader, Header};
use super::jobs::planner::Planner;
use super::jobs::pool;
use super::lessons::Lessons;
use super::main_view::MainView;
use super::presenter::{self, PresenterBar};
use super::share::Share;
use super::shortcuts::{self, ShortcutList};
use super::syllabus::SyllabusDownload;
use super::widget::dialog::Modal;
use super::widget::message::Message;

/// The whole page.
#[component]
pub fn App() -> impl IntoView {
    context::provide_all();
    Planner::provide();
    DataLoader::provide();
    SyllabusDownload::provide();
    address::connect(saved_experiment());
    shortcuts::connect();
    presenter::connect();

    let (settings, navigation) = (expect_context::<Settings>(), expect_context::<Navigation>());
    let (Halt { is_halted, .. }, Appearance { is_presenting, .. }) = (expect_context(), expect_context());
    let embedding = expect_context::<Embedding>();
    Effect::new(move || {
        let title = settings.with(|experiment| experiment.title().map(|title| format!("{title} · ")));
        document().set_title(&format!("{}SPIDER Lab", title.unwrap_or_default()));
    });
    Effect::new(move || pool::halt(is_halted.get() || !embedding.is_in_sight.get()));
    view! {
        <Show when=move || embedding.is_embedded() fallback=Header>
            <EmbedHeader />
        </Show>
        <AlertBar />
        <Show when=move || settings.awaited.read().is_some()>
            <DataRequest />
        </Show>
        <OpenDialog />
        <Show when=move || !navigation.is_in_lesson() fallback=Lessons>
            <Show when=move || !settings.is_hidden.get()>
                <MainView>
                    <SideBar />
                </MainView>
            </Show>
        </Show>
        <Show when=move || is_presenting.get()>
            <PresenterBar />
        </Show>
        <Glossary />
    }
}

/// Whichever dialog is open.
#[component]
fn OpenDialog() -> impl IntoView {
    let Layout { dialog, .. } = expect_context();
    let (open, on_close) = (Memo::new(move |_| dialog.get()), move || dialog.set(None));
    move || {
        open.get().map(|dialog| match dialog {
            Dialog::Share => view! { <Modal class="sharing" title="Share" on_close><Share /></Modal> }.into_any(),
            Dialog::Export => view! { <Modal class="exporting" title="Export" on_close><Export /></Modal> }.into_any(),
            Dialog::Gallery => view! { <Modal class="gallery" title="Gallery" on_close><Gallery /></Modal> }.into_any(),
            Dialog::Shortcuts => {
                view! { <Modal class="keys" title="Shortcuts" on_close><ShortcutList /></Modal> }.into_any()
            }
        })
    }
}

/// What was last refused or went wrong.
#[component]
fn AlertBar() -> impl IntoView {
    let Alert { message } = expect_context();
    view! {
        <Show when=move || message.read().is_some()>
            <div class="alert">
                <p role="alert"><Message text=move || message.get().unwrap_or_default() /></p>
                <button class="quiet" aria-label="Dismiss" on:click=move |_| message.set(None)>"✕"</button>
            </div>
        </Show>
    }
}
