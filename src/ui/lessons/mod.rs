//! The Lessons view: the list of lessons, or one step of one beside the real lab.

mod contents;
mod links;
mod live_numbers;
mod progress;
mod question;
mod step;

use leptos::prelude::*;

use self::contents::Contents;
use self::progress::Progress;
use self::step::LessonStep;
use super::context::{Halt, Layout, Navigation};
use super::syllabus::{Download, SyllabusDownload};
use crate::state::lessons::Destination;

/// Whatever the address asks for in the lessons, once they are here.
#[component]
pub fn Lessons() -> impl IntoView {
    let (download, Navigation { lesson, .. }) = (expect_context::<SyllabusDownload>(), expect_context());
    let (Layout { is_drawer_open, .. }, progress) = (expect_context(), Progress::load());
    download.start();
    let Halt { awaits_prediction, .. } = expect_context();
    on_cleanup(move || {
        is_drawer_open.set(false);
        awaits_prediction.set(false);
    });
    let page = move |(state, path): (Download, Option<String>)| match (state, path) {
        (Download::Ready(syllabus), Some(path)) => match Destination::find(&syllabus, &path) {
            Destination::Step(place) => view! { <LessonStep place progress /> }.into_any(),
            Destination::Contents => view! { <Contents syllabus progress /> }.into_any(),
            Destination::NotFound => view! { <Contents syllabus progress is_lost=true /> }.into_any(),
        },
        (Download::Failed, _) => view! {
            <main class="contents">
                <p role="alert">"The lessons could not be downloaded."</p>
                <button on:click=move |_| download.start()>"Try again"</button>
            </main>
        }
        .into_any(),
        (Download::Outdated, _) => view! {
            <main class="contents">
                <p role="alert">"The lab has changed since this page was loaded. Reload it to open the lessons."</p>
                <button on:click=|_| _ = window().location().reload()>"Reload"</button>
            </main>
        }
        .into_any(),
        _ => view! { <main class="contents"><p role="status">"Loading the lessons…"</p></main> }.into_any(),
    };
    // A plain closure would reuse the last step's elements, with their ticks, folds and scrolling.
    let key = |(state, path): &(Download, Option<String>)| (std::mem::discriminant(state), path.clone());
    view! { <For each=move || [(download.state.get(), lesson.get())] key children=page /> }
}
