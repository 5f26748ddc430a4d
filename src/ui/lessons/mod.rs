//! The Lessons view: the list of lessons, or one step of one beside the real lab.

mod contents;
mod progress;
mod step;

use std::sync::Arc;

use leptos::prelude::*;

use self::progress::Progress;
use super::address::LESSONS;
use super::course::{Course, Download};
use super::data::Intake;
use super::lab::Lab;
use super::widget::button;
use crate::lesson::{Lesson, Step, Syllabus};

/// A step of the course.
#[derive(Clone)]
struct Place {
    syllabus: Arc<Syllabus>,
    lesson: usize,
    step: usize,
}

impl Place {
    /// In order.
    fn all(syllabus: &Arc<Syllabus>) -> Vec<Self> {
        let steps = |(lesson, own): (usize, &Lesson)| {
            (0..own.steps.len()).map(move |step| Self { syllabus: syllabus.clone(), lesson, step })
        };
        syllabus.lessons.iter().enumerate().flat_map(steps).collect()
    }

    fn lesson(&self) -> &Lesson {
        &self.syllabus.lessons[self.lesson]
    }

    fn step(&self) -> &Step {
        &self.lesson().steps[self.step]
    }

    /// What follows `#lessons`.
    fn path(&self) -> String {
        format!("/{}/{}", self.lesson().name, self.step().name)
    }

    fn address(&self) -> String {
        format!("{LESSONS}{}", self.path())
    }

    /// The step after or before it, in this lesson or the next.
    fn neighbour(&self, is_after: bool) -> Option<Self> {
        let all = Self::all(&self.syllabus);
        let here = all.iter().position(|place| (place.lesson, place.step) == (self.lesson, self.step))?;
        all.into_iter().nth(here.checked_add_signed(if is_after { 1 } else { -1 })?)
    }
}

pub fn view(lab: Lab, intake: Intake, course: Course) -> AnyView {
    course.fetch();
    let progress = Progress::recall();
    let body = move |(download, path): (Download, Option<String>)| {
        match (download, path) {
        (Download::Here(syllabus), Some(path)) => {
            // Chat adds punctuation, and a lesson's name alone means its first step.
            let wanted = path.trim_end_matches(|c: char| !c.is_alphanumeric()).to_owned() + "/";
            match Place::all(&syllabus).into_iter().find(|place| (place.path() + "/").starts_with(&wanted)) {
                Some(place) if wanted != "/" => step::view(lab, intake, place, progress),
                found => contents::view(&syllabus, progress, found.is_none()),
            }
        }
        (Download::Failed, _) => {
            view! { <main class="contents"><p role="alert">"The lessons could not be downloaded."</p> {button("", "Try again", move || course.fetch())}</main> }.into_any()
        }
        _ => view! { <main class="contents"><p role="status">"Loading the lessons…"</p></main> }.into_any(),
    }
    };
    // `keyed` would reuse the last step's elements, with their ticks, folds and scrolling.
    let key = |(download, path): &(Download, Option<String>)| (std::mem::discriminant(download), path.clone());
    view! { <For each=move || [(course.0.get(), lab.screen.lesson.get())] key=key children=body /> }.into_any()
}
