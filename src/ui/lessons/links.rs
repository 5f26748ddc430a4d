//! The links over and under a step.

use leptos::prelude::*;

use super::progress::Progress;
use crate::experiment::keys::CONTROLS;
use crate::state::address::LESSONS;
use crate::state::lessons::Place;
use crate::ui::context::{Editor, Settings};
use crate::ui::widget::text::Markup;

/// The lesson's name, and a link to each of its steps.
#[component]
pub fn StepLinks(place: Place, progress: Progress) -> impl IntoView {
    let link = |there: Place| {
        let (path, number, current) = (there.path(), there.step + 1, (there.step == place.step).then_some("step"));
        let is_done = Memo::new(move |_| progress.has(&path));
        let label = move || format!("Step {number}{}", if is_done.get() { ", done" } else { "" });
        view! { <a href=there.address() aria-label=label aria-current=current class:done=is_done>{number}</a> }
    };
    view! {
        <div class="whereabouts">
            <h2><a href=LESSONS>"Lesson " {place.lesson + 1}</a> ": " <Markup html=&place.lesson().title /></h2>
            <nav aria-label="Steps">{place.siblings().into_iter().map(link).collect_view()}</nav>
        </div>
    }
}

/// Back, Next, and the way out to the full lab.
#[component]
pub fn StepFooter(place: Place) -> impl IntoView {
    let (settings, editor) = (expect_context::<Settings>(), expect_context::<Editor>());
    let words = match place.next() {
        Some(next) if next.lesson == place.lesson => "Next",
        Some(_) => "Next lesson",
        None => "All lessons",
    };
    let address = |place: Option<Place>| place.map_or(LESSONS.into(), |place| place.address());
    let open = move |_| editor.open(settings.posed().edited(|draft| draft.view.put(&CONTROLS, None)));
    view! {
        <nav class="onwards" aria-label="Onwards">
            <a href=address(place.previous())>"Back"</a>
            <button class="plain link" on:click=open>"Open in the full lab"</button>
            <a class="go" href=address(place.next())>{words}</a>
        </nav>
    }
}
