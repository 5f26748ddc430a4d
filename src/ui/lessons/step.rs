//! One step: predict, run, and read why; or a challenge, which the engine checks.

use leptos::html::{Aside, H3};
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::Element;

use super::Place;
use super::progress::Progress;
use crate::Experiment;
use crate::experiment::keys::{CLAIM, CONTROLS};
use crate::lesson::reading::Readings;
use crate::lesson::{Step, condition};
use crate::ui::address::LESSONS;
use crate::ui::controls::chosen;
use crate::ui::data::Intake;
use crate::ui::lab::Lab;
use crate::ui::reactive::{effect, memo};
use crate::ui::widget::{button, html, keyed, when};
use crate::ui::{bench, drawer};

#[derive(Clone, Copy)]
struct State {
    lab: Lab,
    step: StoredValue<Step>,
    has_run: RwSignal<bool>,
    /// Whether the goal is met, if there is one. `None` while the runs go on.
    is_met: Memo<Option<bool>>,
    is_explained: RwSignal<bool>,
}

/// Reads the runs on screen, once they have ended.
fn read<T>(lab: Lab, reader: impl FnOnce(&Readings) -> T) -> Option<T> {
    let (findings, experiment) = (lab.screen.findings()?, lab.experiment.read());
    let readings = Readings { findings: &findings, claim: experiment.view.text(&CLAIM) };
    readings.are_ready().then(|| reader(&readings))
}

pub fn view(lab: Lab, intake: Intake, place: Place, progress: Progress) -> AnyView {
    let (step, given) = (StoredValue::new(place.step().clone()), Experiment::read_link(&place.step().link));
    let (has_question, is_challenge) = (!place.step().answers.is_empty(), !place.step().goal.is_empty());
    lab.load(given.clone());
    lab.is_halted.set(has_question);
    lab.screen.is_drawer_open.set(true);
    let meets = move |readings: &Readings| {
        step.read_value().goal.iter().all(|goal| condition::holds(goal, readings) == Some(true))
    };
    let (has_run, is_explained) = (RwSignal::new(!has_question), RwSignal::new(false));
    let state =
        State { lab, step, has_run, is_explained, is_met: memo(move || has_run.get().then(|| read(lab, meets))?) };
    let path = place.path();
    effect(move || {
        (state.is_met.get() == Some(true)).then(|| {
            progress.mark(&path);
            // A lecturer chooses when the class is told.
            (is_challenge || !has_question || !lab.screen.is_presenting.get()).then(|| is_explained.set(true));
        })
    });
    let neighbours = [false, true].map(|is_after| place.neighbour(is_after).map(|place| place.path()));
    lab.screen.pager.set_value(Some(Callback::new(move |is_forwards: bool| match is_forwards {
        true if !has_run.get() => state.run(),
        true if !is_explained.get() && !is_challenge => is_explained.set(true),
        _ => lab.enter_lessons(neighbours[usize::from(is_forwards)].as_deref().unwrap_or_default()),
    })));
    let (node, title) = (NodeRef::<Aside>::new(), NodeRef::<H3>::new());
    effect(move || title.get().map(|title| title.focus()));
    effect(move || {
        let column = node.get().filter(|_| is_explained.get() && has_question)?;
        request_animation_frame(move || _ = scroll_to_outcome(&column));
        Some(())
    });
    // A step that shares its runs with the last must not give its numbers away.
    effect(move || node.get().filter(|_| has_run.get()).map(|node| fill_in(lab, &node)));
    let controls = move || {
        let controls =
            keyed(move || lab.controls.get(), move |controls| chosen::view(lab, intake, controls.unwrap_or_default()));
        view! { <div class="dials-of-step">{controls}</div> }.into_any()
    };
    let original = given.as_ref().map(Experiment::work).ok();
    let reset = move || {
        let given = given.clone();
        view! { <p class="hint">"You have changed the settings. The numbers follow; the words may not. " {button("plain link", "Put them back", move || lab.load(given.clone()))}</p> }.into_any()
    };
    let has_strayed = move || !is_challenge && original.as_ref().is_some_and(|original| *original != *lab.work.read());
    let column = view! {
        <aside class="lesson" aria-label="Lesson" node_ref=node class:waiting=move || !has_run.get()>
            {drawer::handle(lab, "Lesson")}
            <div class="lesson-body">
                {whereabouts(&place, progress)}
                <h3 tabindex="-1" node_ref=title>{is_challenge.then(|| view! { <small>"Challenge"</small> })} {html(&place.step().title)}</h3>
                <div class="passage" inner_html=place.step().text.clone()></div>
                {has_question.then(|| prediction(state))}
                {is_challenge.then(|| view! { {controls()} {challenge(state)} })}
                <section class="why" aria-label="Why" hidden=move || !is_explained.get() || step.read_value().why.is_empty()>
                    <div class="passage" inner_html=place.step().why.clone()></div>
                </section>
                {when(move || has_run.get() && !is_challenge, controls)}
                {when(has_strayed, reset)}
            </div>
            {onwards(lab, &place)}
        </aside>
    };
    bench::view(lab, column.into_any())
}

impl State {
    fn run(self) {
        self.has_run.set(true);
        self.lab.is_halted.set(false);
    }
}

/// Scrolls the column, and not the page, until the guess and its explanation are in sight.
fn scroll_to_outcome(column: &Element) -> Option<()> {
    let [body, outcome] = [".lesson-body", ".predict"].map(|selector| column.query_selector(selector).ok().flatten());
    let [body_top, top] = [body.as_ref()?, &outcome?].map(|element| element.get_bounding_client_rect().top());
    body.map(|body| body.scroll_by_with_x_and_y(0.0, top - body_top - 8.0))
}

/// Writes the live numbers in. While the runs go on, the last ones are dimmed.
fn fill_in(lab: Lab, column: &Element) -> Option<()> {
    let outputs = column.query_selector_all("output").ok()?;
    let outputs = (0..outputs.length()).filter_map(|index| outputs.get(index)?.dyn_into::<Element>().ok());
    let write = |readings: &Readings| {
        for output in outputs {
            let words = output.get_attribute("data-live").and_then(|live| readings.words(&live));
            output.set_text_content(Some(words.as_deref().unwrap_or("–")));
        }
    };
    let is_busy = read(lab, write).is_none() && !lab.is_halted.get();
    column.toggle_attribute_with_force("data-busy", is_busy).ok().map(drop)
}

/// The lesson's name, and a link to each of its steps.
fn whereabouts(place: &Place, progress: Progress) -> AnyView {
    let dot = |step: usize| {
        let there = Place { step, ..place.clone() };
        let (path, is_here) = (there.path(), step == place.step);
        let is_done = memo(move || progress.has(&path));
        let label = move || format!("Step {}{}", step + 1, if is_done.get() { ", done" } else { "" });
        view! { <a href=there.address() aria-label=label aria-current=is_here.then_some("step") class:done=is_done>{step + 1}</a> }
    };
    view! {
        <div class="whereabouts">
            <h2><a href=LESSONS>"Lesson " {place.lesson + 1}</a> ": " {html(&place.lesson().title)}</h2>
            <nav aria-label="Steps">{(0..place.lesson().steps.len()).map(dot).collect_view()}</nav>
        </div>
    }
    .into_any()
}

fn prediction(state @ State { has_run, is_explained, .. }: State) -> AnyView {
    let (Step { question, answers, .. }, guess) = (state.step.get_value(), RwSignal::new(None::<bool>));
    let answer = |(words, is_right): (String, bool)| {
        view! {
            <label class="answer" class:right=move || is_right && is_explained.get()>
                <input type="radio" name="prediction" disabled=has_run on:change=move |_| guess.set(Some(is_right)) />
                {html(&words)}
                <b hidden=move || !is_right || !is_explained.get()>"✓"</b>
            </label>
        }
    };
    let verdict = move || match (is_explained.get(), guess.get()) {
        (false, _) => "",
        (_, Some(true)) => "You predicted it.",
        (_, Some(false)) => "Not what you predicted.",
        (_, None) => "The tick marks what happened.",
    };
    let press = move |_| if has_run.get() { is_explained.set(true) } else { state.run() };
    view! {
        <fieldset class="predict"><legend>{html(&question)}</legend> {answers.into_iter().map(answer).collect_view()}</fieldset>
        <button class="primary" hidden=is_explained on:click=press>{move || if has_run.get() { "Show why" } else { "Run" }}</button>
        <p class="verdict-line" role="status">{verdict}</p>
    }
    .into_any()
}

fn challenge(State { step, is_met, .. }: State) -> AnyView {
    let words = move || is_met.get().map_or("Checking…", |is_met| if is_met { "✓ Solved" } else { "Not solved yet" });
    view! {
        <p class="goal" role="status" class:met=move || is_met.get() == Some(true)>{words}</p>
        <details class="inner"><summary>"Hint"</summary> <div class="passage" inner_html=step.read_value().hint.clone()></div></details>
    }
    .into_any()
}

fn onwards(lab: Lab, place: &Place) -> AnyView {
    let [before, after] = [false, true].map(|is_after| place.neighbour(is_after));
    let words = match &after {
        Some(next) if next.lesson == place.lesson => "Next",
        Some(_) => "Next lesson",
        None => "All lessons",
    };
    let open = move || lab.open(lab.posed().edited(|draft| draft.view.put(&CONTROLS, None)));
    view! {
        <nav class="onwards" aria-label="Onwards">
            <a href=before.map_or(LESSONS.into(), |place| place.address())>"Back"</a>
            {button("plain link", "Open in the full lab", open)}
            <a class="go" href=after.map_or(LESSONS.into(), |place| place.address())>{words}</a>
        </nav>
    }
    .into_any()
}
