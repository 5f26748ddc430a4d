//! The idea in two minutes: six screens, each with one thing to touch.

use leptos::html::H2;
use leptos::prelude::*;

use super::duel::{Duel, NoiseSlider};
use super::findings::{Finding, Finishes};
use super::sawtooth::Sawtooth;
use crate::chart::samples::Subject;
use crate::state::address::{LAB, LESSONS, Page, TOUR_STEPS};
use crate::state::welcome;
use crate::ui::context::{Editor, Remote};
use crate::ui::samples::Samples;

#[derive(Clone, Copy, PartialEq)]
enum Picture {
    Samples(Subject),
    Sawtooth,
    Race,
    QuietRace,
}

/// Each step's picture, its title and its words.
const STEPS: [(Picture, &str, &str); TOUR_STEPS] = [
    (
        Picture::Samples(Subject::CLOUD),
        "One sample is a poor guess",
        "A sample is one training example, and each has its own idea of the way down. Averaging more of them brings \
         the arrows together, but each look has a price, and SGD pays it at every step.",
    ),
    (
        Picture::Samples(Subject::PAIR),
        "Nearby, the same sample makes the same mistake",
        "Each colour is one sample, at two points. It is wrong at both in the same way, so it gets the change in \
         slope almost exactly. Drag the second point away, and that fails.",
    ),
    (
        Picture::Samples(Subject::HOPS),
        "Many short hops beat one long leap",
        "So read every sample once for an exact slope, and then measure only its change. An older method, SVRG, \
         compares with that first point. SPIDER compares with its last step, and its small errors partly cancel.",
    ),
    (
        Picture::Sawtooth,
        "Now and then, recheck the slope",
        "Even small errors pile up. So from time to time SPIDER pays for an exact slope again, and its error drops to \
         nothing. SGD's error stays high.",
    ),
    (
        Picture::Race,
        "A better guess lets you stop",
        "Near the bottom the true slope fades, and SGD's noise keeps kicking it about. SPIDER's errors fade with its \
         hops. On a valley this easy SVRG can do as well: hops matter most on harder ground.",
    ),
    (
        Picture::QuietRace,
        "When plain SGD is enough",
        "If there is little noise, or a rough answer will do, plain SGD does as well and is simpler. Turn the noise \
         up to find where SPIDER starts to win.",
    ),
];

/// The page before a step, or after it.
fn beside(step: usize, is_forwards: bool) -> Option<Page> {
    match (is_forwards, step) {
        (true, _) => (step + 1 < TOUR_STEPS).then_some(Page::Tour(step + 1)),
        (false, 0) => Some(Page::Welcome),
        (false, _) => Some(Page::Tour(step - 1)),
    }
}

/// One step, counted from 0.
#[component]
pub fn Tour(step: usize) -> impl IntoView {
    let ((picture, title, words), editor) = (STEPS[step], expect_context::<Editor>());
    let is_planned = super::load(if picture == Picture::QuietRace { welcome::quiet_race() } else { welcome::race() });
    expect_context::<Remote>().connect_lesson(move |is_forwards| {
        if let Some(page) = beside(step, is_forwards) {
            editor.visit(page);
        }
    });
    let heading = NodeRef::<H2>::new();
    Effect::new(move |_| heading.get().map(|heading| heading.focus()));
    let body = move || match picture {
        Picture::Samples(opening) => view! { <Samples opening /> }.into_any(),
        Picture::Sawtooth => view! { <Sawtooth /> }.into_any(),
        Picture::Race => {
            let words: fn(&Finishes) -> String =
                |ends| format!("{} {}", welcome::outcome(ends.spider, ends.sgd), welcome::leaps(ends.svrg));
            view! { <Duel can_drag=true><Finding words /></Duel> }.into_any()
        }
        Picture::QuietRace => {
            let words: fn(&Finishes) -> String = |ends| welcome::outcome(ends.spider, ends.sgd);
            view! { <Duel><NoiseSlider /><Finding words /></Duel> }.into_any()
        }
    };
    let [back, next] = [false, true].map(|is_forwards| beside(step, is_forwards).map(|page| page.fragment()));
    view! {
        <main class="door tour">
            <div class="screen">
                <div class="pitch">
                    <div>
                        <h2 tabindex="-1" node_ref=heading>{title}</h2>
                        <p>{words}</p>
                    </div>
                    <nav class="ways" aria-label="Tour">
                        <span>{step + 1} " of " {TOUR_STEPS}</span>
                        <a class="go second" href=back>"Back"</a>
                        {next.is_none().then(|| view! { <a class="go second" href=LESSONS>"Lessons"</a> })}
                        <a class="go" href=next.clone().unwrap_or(LAB.into())>
                            {if next.is_some() { "Next" } else { "Open the lab" }}
                        </a>
                    </nav>
                </div>
                <Show when=move || is_planned.get() fallback=|| view! { <div class="ground"></div> }>{body}</Show>
            </div>
        </main>
    }
}
