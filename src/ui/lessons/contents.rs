//! The list of lessons, and the glossary.

use std::sync::Arc;

use leptos::prelude::*;

use super::Place;
use super::progress::Progress;
use crate::lesson::Syllabus;
use crate::ui::glossary::heading;
use crate::ui::widget::{button, dynamic, fold, html};

pub fn view(syllabus: &Arc<Syllabus>, progress: Progress, is_lost: bool) -> AnyView {
    let (places, terms) = (Place::all(syllabus), syllabus.clone());
    let glossary = move || {
        terms
            .glossary
            .iter()
            .map(|term| view! { <p>{heading(term)} " " {html(&term.meaning)}</p> })
            .collect_view()
            .into_any()
    };
    view! {
        <main class="contents">
            <p class="remark" role="alert" hidden=!is_lost>"There is no lesson at that address. These are the ones that there are."</p>
            <h2>"Why SPIDER needs so few gradients"</h2>
            <p class="lead">"An hour's course for anyone who knows gradient descent. At each step you predict, run the real methods, and read why. Every number comes from the run on your screen."</p>
            {dynamic(Box::new(move || list(&places, progress)))}
            {fold("glossary", "Glossary".into_any(), glossary)}
        </main>
    }
    .into_any()
}

fn list(places: &[Place], progress: Progress) -> AnyView {
    let is_done = |place: &&Place| progress.has(&place.path());
    let entry = |steps: &[Place]| {
        let (lesson, done) = (steps[0].lesson(), steps.iter().filter(is_done).count());
        let standing = match done {
            0 => format!("{} steps", steps.len()),
            _ if done == steps.len() => "✓ Done".into(),
            _ => format!("{done} of {} done", steps.len()),
        };
        view! {
            <li><a href=steps[0].address()><b>{html(&lesson.title)}</b> <small class:done=done == steps.len()>{standing}</small> {html(&lesson.summary)}</a></li>
        }
    };
    let has_begun = places.iter().any(|place| is_done(&place));
    let next = places.iter().find(|place| !is_done(place)).map(|place| {
        view! { <a class="go" href=place.address()>{if has_begun { "Carry on" } else { "Begin" }}</a> }
    });
    view! {
        <p class="row">{next} {has_begun.then(|| button("quiet", "Forget my progress", move || progress.forget()))}</p>
        <ol class="syllabus">{places.chunk_by(|a, b| a.lesson == b.lesson).map(entry).collect_view()}</ol>
    }
    .into_any()
}
