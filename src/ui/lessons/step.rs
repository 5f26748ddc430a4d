//! One step: predict, run, and read why; or a challenge, which the engine checks.

use leptos::html::{Aside, H3};
use leptos::prelude::*;
use web_sys::Element;

use super::links::{StepFooter, StepLinks};
use super::live_numbers;
use super::progress::Progress;
use crate::Experiment;
use crate::lesson::reading::Readings;
use crate::lesson::{Step, condition};
use crate::state::lessons::Place;
use crate::ui::context::{Appearance, CurrentFindings, Editor, Halt, Layout, Remote, Settings};
use crate::ui::controls::chosen::ChosenControls;
use crate::ui::drawer::DrawerHandle;
use crate::ui::main_view::MainView;
use crate::ui::widget::button::single_click;
use crate::ui::widget::text::Markup;

/// How far the reader has come in a step.
#[derive(Clone, Copy)]
struct Stage {
    has_run: RwSignal<bool>,
    is_explained: RwSignal<bool>,
    /// The index of the predicted answer.
    guess: RwSignal<Option<usize>>,
    halt: Halt,
}

impl Stage {
    /// Runs the experiment, or once it has run, shows why.
    fn advance(self) {
        if self.has_run.get() {
            self.is_explained.set(true);
        } else {
            self.has_run.set(true);
            self.halt.awaits_prediction.set(false);
            self.halt.is_halted.set(false);
        }
    }
}

/// Opens the step's experiment, and shows the step beside it.
#[component]
pub fn LessonStep(place: Place, progress: Progress) -> impl IntoView {
    expect_context::<Editor>().load(Experiment::read_link(&place.step().link));
    // A step that is done opens as it was left, unless it is being shown to a class.
    let is_fresh = untrack(|| !progress.has(&place.path()) || expect_context::<Appearance>().is_presenting.get());
    // Nothing runs until the reader has had the chance to predict.
    let (halt, must_predict) = (expect_context::<Halt>(), is_fresh && !place.step().answers.is_empty());
    halt.is_halted.set(must_predict);
    halt.awaits_prediction.set(must_predict);
    expect_context::<Layout>().is_drawer_open.set(true);
    view! {
        <MainView>
            <StepColumn place=place.clone() progress is_fresh />
        </MainView>
    }
}

/// The step's words, its question or challenge, and its controls.
#[component]
fn StepColumn(place: Place, progress: Progress, is_fresh: bool) -> impl IntoView {
    let (settings, findings) = (expect_context::<Settings>(), expect_context::<CurrentFindings>());
    let (editor, halt) = (expect_context::<Editor>(), expect_context::<Halt>());
    let Appearance { is_presenting, .. } = expect_context();
    let Step { title, link, text, question, answers, why, goal, hint, .. } = place.step().clone();
    let (has_question, is_challenge, has_why) = (!answers.is_empty(), !goal.is_empty(), !why.is_empty());
    let (has_run, is_explained) =
        (RwSignal::new(!has_question || !is_fresh), RwSignal::new(!is_fresh && !is_challenge));
    let guess = RwSignal::new(progress.answer(&place.path()).filter(|_| !is_fresh));
    let stage = Stage { has_run, is_explained, guess, halt };

    // Whether the goal is met, if there is one. `None` while the runs go on.
    let is_met = Memo::new(move |_| {
        let meets = |readings: &Readings| goal.iter().all(|goal| condition::holds(goal, readings) == Some(true));
        if has_run.get() { live_numbers::read(settings, findings, meets) } else { None }
    });
    let path = place.path();
    Effect::new(move || {
        if is_met.get() == Some(true) {
            progress.mark(&path, guess.get_untracked());
            // A lecturer chooses when the class is told.
            if is_challenge || !has_question || !is_presenting.get() {
                is_explained.set(true);
            }
        }
    });
    let here = place.clone();
    expect_context::<Remote>().connect_lesson(move |is_forwards| {
        if is_forwards && (!has_run.get() || (!is_explained.get() && !is_challenge)) {
            return stage.advance();
        }
        let there = if is_forwards { here.next() } else { here.previous() };
        editor.enter_lessons(&there.map(|place| place.path()).unwrap_or_default());
    });

    let (column, heading) = (NodeRef::<Aside>::new(), NodeRef::<H3>::new());
    Effect::new(move || {
        if let Some(heading) = heading.get() {
            _ = heading.focus();
        }
    });
    Effect::new(move || {
        if let Some(column) = column.get().filter(|_| is_explained.get() && has_question) {
            request_animation_frame(move || scroll_to_outcome(&column));
        }
    });
    Effect::new(move || {
        // A step that shares its runs with the last must not give its numbers away.
        let Some(column) = column.get().filter(|_| has_run.get()) else { return };
        let filled = live_numbers::read(settings, findings, |readings| live_numbers::fill_in(&column, readings));
        // While the runs go on, the last numbers are dimmed.
        _ = column.toggle_attribute_with_force("data-busy", filled.is_none() && !halt.is_halted.get());
    });
    let controls = || view! { <div class="dials-of-step"><ChosenControls /></div> };
    view! {
        <aside class="lesson" aria-label="Lesson" node_ref=column class:waiting=move || !has_run.get()>
            <DrawerHandle label="Lesson" />
            <div class="lesson-body">
                <StepLinks place=place.clone() progress />
                <h3 tabindex="-1" node_ref=heading>
                    {is_challenge.then(|| view! { <small>"Challenge"</small> })} <Markup html=title />
                </h3>
                <div class="passage" inner_html=text></div>
                {has_question.then(|| view! { <Prediction question answers stage /> })}
                {is_challenge.then(|| view! { {controls()} <Challenge is_met hint /> })}
                <section class="why" aria-label="Why" hidden=move || !is_explained.get() || !has_why>
                    <div class="passage" inner_html=why></div>
                </section>
                <Show when=move || has_run.get() && !is_challenge>{controls()}</Show>
                {(!is_challenge).then(|| view! { <ResetOffer link /> })}
            </div>
            <StepFooter place />
        </aside>
    }
}

/// Scrolls the column, and not the page, until the guess and its explanation are in sight.
fn scroll_to_outcome(column: &Element) {
    let found = [".lesson-body", ".predict"].map(|selector| column.query_selector(selector).ok().flatten());
    if let [Some(body), Some(outcome)] = found {
        let [body_top, top] = [&body, &outcome].map(|element| element.get_bounding_client_rect().top());
        body.scroll_by_with_x_and_y(0.0, top - body_top - 8.0);
    }
}

/// The question that is asked before anything runs, and how the guess turned out.
#[component]
fn Prediction(
    question: String,
    /// Each with whether it is the right one.
    answers: Vec<(String, bool)>,
    stage: Stage,
) -> impl IntoView {
    let (Stage { has_run, is_explained, guess, .. }, right) = (stage, answers.iter().position(|answer| answer.1));
    let answer = |(index, (html, is_right)): (usize, (String, bool))| {
        view! {
            <label class="answer" class:right=move || is_right && is_explained.get()>
                <input type="radio" name="prediction" disabled=has_run checked=guess.get_untracked() == Some(index) on:change=move |_| guess.set(Some(index)) />
                <Markup html />
                <b hidden=move || !is_right || !is_explained.get()>"✓"</b>
            </label>
        }
    };
    let verdict = move || match (is_explained.get(), guess.get().map(|guess| Some(guess) == right)) {
        (false, _) => "",
        (_, Some(true)) => "You predicted it.",
        (_, Some(false)) => "Not what you predicted.",
        (_, None) => "The tick marks what happened.",
    };
    view! {
        <fieldset class="predict">
            <legend><Markup html=question /></legend>
            {answers.into_iter().enumerate().map(answer).collect_view()}
        </fieldset>
        <button class="primary" hidden=is_explained on:click=single_click(move || stage.advance())>
            {move || if has_run.get() { "Show why" } else { "Run" }}
        </button>
        <p class="verdict-line" role="status">{verdict}</p>
    }
}

/// Whether the goal is met, and a hint.
#[component]
fn Challenge(is_met: Memo<Option<bool>>, hint: String) -> impl IntoView {
    let Halt { is_halted, .. } = expect_context();
    let words = move || match is_met.get() {
        None if is_halted.get() => "Not checked: the runs were cancelled",
        None => "Checking…",
        Some(true) => "✓ Solved",
        Some(false) => "Not solved yet",
    };
    view! {
        <p class="goal" role="status" class:met=move || is_met.get() == Some(true)>{words}</p>
        <details class="inner">
            <summary>"Hint"</summary>
            <div class="passage" inner_html=hint></div>
        </details>
    }
}

/// Offers the step's own settings back, once the reader has changed them.
#[component]
fn ResetOffer(
    /// The step's experiment.
    link: String,
) -> impl IntoView {
    let (Settings { work, .. }, editor) = (expect_context(), expect_context::<Editor>());
    let given = StoredValue::new(Experiment::read_link(&link));
    let original = given.read_value().as_ref().map(Experiment::work).ok();
    view! {
        <Show when=move || original.as_ref().is_some_and(|original| *original != *work.read())>
            <p class="hint">
                "You have changed the settings. The numbers follow; the words and the tick are about the step's own. "
                <button class="plain link" on:click=move |_| editor.load(given.get_value())>"Put them back"</button>
            </p>
        </Show>
    }
}
