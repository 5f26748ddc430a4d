//! Symbols and terms explain themselves when they are pointed at, touched or focused.

use leptos::ev;
use leptos::html::Div;
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Element, Event};

use super::syllabus::{Download, SyllabusDownload};
use super::widget::text::Markup;
use crate::lesson::Term;

const MOST_TERMS: usize = 4;
/// What explains its symbols when the keyboard's focus is in it.
const FOCUSED: &str = "math, .term, .field, .results, .statement";

/// What was asked about, the likeliest first, and where its explanation goes.
#[derive(Clone, PartialEq)]
struct Question {
    spellings: Vec<String>,
    is_one_symbol: bool,
    style: String,
}

/// The tooltip that explains whatever is pointed at.
#[component]
pub fn Glossary() -> impl IntoView {
    let download = expect_context::<SyllabusDownload>();
    let (question, node) = (RwSignal::new(None::<Question>), NodeRef::<Div>::new());
    let ask = move |event: &Event, is_focus: bool| {
        let target = event.target().and_then(|target| target.dyn_into::<Element>().ok());
        // The explanation can itself be pointed at.
        if target.as_ref().is_none_or(|target| closest(target, ".explanation").is_none()) {
            let asked = target.and_then(|target| about(&target, is_focus));
            if asked.is_some() {
                download.start();
            }
            question.set(asked);
        }
    };
    // Not `pointerover`, which also fires when text scrolls under a pointer at rest.
    _ = window_event_listener(ev::pointermove, move |event| ask(&event, false));
    _ = window_event_listener(ev::pointerdown, move |event| ask(&event, false));
    _ = window_event_listener(ev::focusin, move |event| {
        if event_target::<Element>(&event).matches(":focus-visible") == Ok(true) {
            ask(&event, true);
        }
    });
    // A touch on a label's symbol asks about it, and does not raise the keyboard.
    _ = window_event_listener(ev::click, |event| {
        if closest(&event_target(&event), ".field math").is_some() {
            event.prevent_default();
        }
    });
    _ = window_event_listener(ev::keydown, move |_| question.set(None));
    _ = window_event_listener(ev::wheel, move |_| question.set(None));
    _ = window_event_listener(ev::pointercancel, move |_| question.set(None));
    let terms = Memo::new(move |_| {
        let (Some(question), Download::Ready(syllabus)) = (question.get(), download.state.get()) else {
            return Vec::new();
        };
        let mut terms: Vec<Term> = Vec::new();
        for term in question.spellings.iter().filter_map(|spelling| syllabus.term(spelling)) {
            if !terms.contains(term) && terms.len() < if question.is_one_symbol { 1 } else { MOST_TERMS } {
                terms.push(term.clone());
            }
        }
        terms
    });
    // As a popover, it shows over dialogs too.
    Effect::new(move || {
        if let Some(tip) = node.get() {
            _ = if terms.read().is_empty() { tip.hide_popover() } else { tip.show_popover() };
        }
    });
    view! {
        <aside aria-label="Glossary" aria-live="polite">
            <div
                class="explanation"
                role="tooltip"
                popover="manual"
                node_ref=node
                hidden=move || terms.read().is_empty()
                style=move || question.get().map(|question| question.style)
            >
                <For each=move || terms.get() key=|term| term.spellings.clone() let:term>
                    <Definition term />
                </For>
            </div>
        </aside>
    }
}

/// A term and its meaning.
#[component]
pub fn Definition(term: Term) -> impl IntoView {
    let (base, below) = term.spellings[0].split_once('_').unwrap_or((&term.spellings[0], ""));
    view! { <p><b>{base.to_owned()} <sub>{below.to_owned()}</sub> ":"</b> " " <Markup html=term.meaning /></p> }
}

fn closest(element: &Element, selector: &str) -> Option<Element> {
    element.closest(selector).ok()?
}

/// A symbol with its subscript, then without.
fn spellings(symbol: &Element) -> Vec<String> {
    let plain = symbol.text_content().unwrap_or_default();
    let is_base = symbol.matches(":is(msub, msubsup) > :first-child") == Ok(true);
    let below = symbol.next_element_sibling().filter(|_| is_base).and_then(|below| below.text_content());
    below.map(|below| format!("{plain}_{}", below.trim())).into_iter().chain([plain]).collect()
}

fn about(target: &Element, is_focus: bool) -> Option<Question> {
    let subject = closest(target, if is_focus { FOCUSED } else { "math, .term" })?;
    let pointed =
        closest(target, "msub, msubsup").and_then(|pair| pair.first_element_child()).or_else(|| closest(target, "mi"));
    let symbols = subject.query_selector_all("mi, mo").ok()?;
    let symbols = (0..symbols.length()).filter_map(|index| symbols.get(index)?.dyn_into::<Element>().ok());
    let spellings = match &pointed {
        _ if subject.matches(".term") == Ok(true) => vec![subject.text_content()?],
        Some(symbol) => spellings(symbol),
        None => symbols.flat_map(|symbol| spellings(&symbol)).collect(),
    };
    let (rect, screen) = (subject.get_bounding_client_rect(), document().document_element()?);
    let (side, distance) = match f64::from(screen.client_height()) {
        height if rect.top() > height / 3.0 => ("bottom", height - rect.top()),
        _ => ("top", rect.bottom()),
    };
    // An explanation that the keyboard asked for lets clicks through to the controls under it.
    let reach = if is_focus { "none" } else { "auto" };
    let style = format!("--left: {:.0}px; {side}: {distance:.0}px; pointer-events: {reach}", rect.left());
    (!spellings.is_empty()).then_some(Question { spellings, is_one_symbol: pointed.is_some(), style })
}
