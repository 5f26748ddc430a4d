//! Small parts that every view uses.

pub mod canvas;
pub mod chart;
pub mod dialog;
pub mod field;
pub mod gesture;
pub mod throttle;

use leptos::prelude::*;
use plotters::style::RGBColor;

use crate::chart::style::{Look, Theme};
use crate::tex;
use crate::ui::reactive::memo;
use crate::ui::screen::{Picture, Screen};

/// The project's own prose, with its mathematics typeset. Never users' text.
pub fn prose(source: &str) -> AnyView {
    html(&tex::prose(source))
}

/// The project's own HTML. Never users' text.
pub fn html(markup: &str) -> AnyView {
    view! { <span inner_html=markup.to_owned()></span> }.into_any()
}

pub fn css(RGBColor(red, green, blue): RGBColor) -> String {
    format!("#{red:02x}{green:02x}{blue:02x}")
}

/// A method's marker.
pub fn swatch(look: Look, theme: RwSignal<Theme>) -> AnyView {
    let points: String = look.marker([8.0, 8.0], 5.2).iter().map(|[x, y]| format!("{x:.1},{y:.1} ")).collect();
    let fill = move || css(look.colour(theme.get()));
    view! { <svg class="swatch" viewBox="0 0 16 16" aria-hidden="true"><polygon points=points fill=fill></polygon></svg> }.into_any()
}

/// A row of buttons of which one is pressed. Each option is a value and its words.
pub fn segmented(
    label: &'static str,
    options: Vec<(&'static str, &'static str)>,
    chosen: Signal<&'static str>,
    choose: Callback<&'static str>,
) -> AnyView {
    let button = move |(value, words): (&'static str, &'static str)| {
        let is_pressed = move || (chosen.get() == value).to_string();
        view! { <button aria-pressed=is_pressed on:click=move |_| choose.run(value)>{words}</button> }
    };
    view! { <div class="segmented" role="group" aria-label=label>{options.into_iter().map(button).collect_view()}</div> }.into_any()
}

/// A menu. Each option is a group's name (or none), a value and its words.
pub fn menu(
    label: &'static str,
    options: Signal<Vec<(&'static str, String, String)>>,
    chosen: Signal<String>,
    choose: Callback<String>,
) -> AnyView {
    let option = move |(_, value, words): &(&str, String, String)| {
        let own = value.clone();
        view! { <option value=value.clone() prop:selected=move || chosen.get() == own>{words.clone()}</option> }
    };
    let group = move |members: &[(&'static str, String, String)]| {
        let inside = members.iter().map(option).collect_view();
        if members[0].0.is_empty() {
            inside.into_any()
        } else {
            view! { <optgroup label=members[0].0>{inside}</optgroup> }.into_any()
        }
    };
    let on_change = move |event| {
        choose.run(event_target_value(&event));
        // A refused choice must not stay on show.
        event_target::<web_sys::HtmlSelectElement>(&event).set_value(&chosen.try_get_untracked().unwrap_or_default());
    };
    view! {
        <select aria-label=label on:change=on_change>
            {move || options.read().chunk_by(|a, b| a.0 == b.0).map(group).collect_view()}
        </select>
    }
    .into_any()
}

/// A heading that unfolds. What is inside is built only while it is open.
pub fn fold(class: &'static str, summary: AnyView, inside: impl Fn() -> AnyView + Send + 'static) -> AnyView {
    fold_boxed(class, summary, Box::new(inside))
}

fn fold_boxed(class: &'static str, summary: AnyView, inside: Box<dyn Fn() -> AnyView + Send>) -> AnyView {
    let is_open = RwSignal::new(false);
    let on_toggle = move |event| is_open.set(event_target::<web_sys::Element>(&event).has_attribute("open"));
    view! { <details class=class on:toggle=on_toggle><summary>{summary}</summary> {move || is_open.get().then(|| untrack(&inside))}</details> }
        .into_any()
}

/// Builds `inside` anew only when `key` changes, whatever else it reads.
pub fn keyed<K: Clone + PartialEq + Send + Sync + 'static>(
    key: impl Fn() -> K + Send + Sync + 'static,
    inside: impl Fn(K) -> AnyView + Send + 'static,
) -> AnyView {
    fn boxed<K: Clone + Send + Sync + 'static>(key: Memo<K>, inside: Box<dyn Fn(K) -> AnyView + Send>) -> AnyView {
        dynamic(Box::new(move || {
            let key = key.get();
            untrack(|| inside(key))
        }))
    }
    boxed(memo(key), Box::new(inside))
}

/// One compiled copy of Leptos's machinery for all views that change.
pub fn dynamic(view: Box<dyn Fn() -> AnyView + Send>) -> AnyView {
    (move || view()).into_any()
}

/// Most buttons are this one, which is compiled once.
pub fn button(class: &'static str, words: &'static str, act: impl Fn() + 'static) -> AnyView {
    fn boxed(class: &'static str, words: &'static str, act: Box<dyn Fn()>) -> AnyView {
        view! { <button class=class on:click=move |_| act()>{words}</button> }.into_any()
    }
    boxed(class, words, Box::new(act))
}

/// A button with a sign for a face. Its words are for those who point at it, or cannot see it.
pub fn icon(sign: &'static str, words: &'static str, is_disabled: Signal<bool>, act: Box<dyn Fn()>) -> AnyView {
    view! { <button class="quiet icon" aria-label=words title=words disabled=is_disabled on:click=move |_| act()>{sign}</button> }.into_any()
}

pub fn checkbox(words: String, is_checked: Signal<bool>, set: Callback<bool>) -> AnyView {
    let on_change = move |event| set.run(event_target_checked(&event));
    view! { <label class="check"><input type="checkbox" prop:checked=is_checked on:change=on_change /> {words}</label> }
        .into_any()
}

/// `inside`, built anew whenever `is_shown` becomes true.
pub fn when(
    is_shown: impl Fn() -> bool + Send + Sync + 'static,
    inside: impl Fn() -> AnyView + Send + 'static,
) -> AnyView {
    fn boxed(is_shown: Box<dyn Fn() -> bool + Send + Sync>, inside: Box<dyn Fn() -> AnyView + Send>) -> AnyView {
        keyed(is_shown, move |is_shown| if is_shown { inside() } else { ().into_any() })
    }
    boxed(Box::new(is_shown), Box::new(inside))
}

/// Cancels all work at once, or takes it up again.
pub fn halt_button(is_halted: RwSignal<bool>, is_done: Signal<bool>) -> AnyView {
    let words = move || if is_halted.get() { "Resume" } else { "Cancel" };
    view! { <button class="halt" hidden=is_done on:click=move |_| is_halted.update(|is| *is ^= true)>{words}</button> }
        .into_any()
}

/// A menu of the pictures on show, and the one that is chosen.
pub fn picture_menu(screen: Screen) -> (AnyView, Signal<Option<Picture>>) {
    let wanted = RwSignal::new(String::new());
    let chosen = Signal::derive(move || {
        let pictures = screen.pictures.read();
        pictures.iter().find(|picture| picture.names[0] == *wanted.read()).or(pictures.first()).cloned()
    });
    let options = memo(move || {
        screen.pictures.read().iter().map(|picture| ("", picture.names[0].into(), picture.names[1].into())).collect()
    });
    let id = Signal::derive(move || chosen.get().map_or("", |picture| picture.names[0]).to_owned());
    let menu = menu("Picture", options.into(), id, Callback::new(move |id| wanted.set(id)));
    (view! { <label class="scene"><span>"Picture"</span> {menu}</label> }.into_any(), chosen)
}
