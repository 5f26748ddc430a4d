//! Ways to choose among typed values.

use leptos::prelude::*;

/// A row of buttons of which one is pressed.
#[component]
pub fn Segmented<T>(
    label: &'static str,
    /// Each value, with its words.
    options: Vec<(T, &'static str)>,
    chosen: impl Fn() -> T + Copy + Send + Sync + 'static,
    on_choose: impl Fn(T) + Copy + 'static,
) -> impl IntoView
where
    T: Copy + PartialEq + Send + Sync + 'static,
{
    let button = move |(value, words): (T, &'static str)| {
        let is_pressed = move || (chosen() == value).to_string();
        view! { <button aria-pressed=is_pressed on:click=move |_| on_choose(value)>{words}</button> }
    };
    let buttons = options.into_iter().map(button).collect_view();
    view! { <div class="segmented" role="group" aria-label=label>{buttons}</div> }
}

#[derive(Clone, PartialEq)]
pub struct MenuOption<T> {
    value: T,
    /// Its `value` attribute, unique within the menu.
    id: String,
    words: String,
    group: Option<&'static str>,
}

impl<T> MenuOption<T> {
    pub fn new(value: T, id: impl ToString, words: impl ToString) -> Self {
        Self { value, id: id.to_string(), words: words.to_string(), group: None }
    }

    pub fn in_group(self, group: &'static str) -> Self {
        Self { group: Some(group), ..self }
    }
}

/// A drop-down menu.
#[component]
pub fn Menu<T>(
    #[prop(into)] label: String,
    options: impl Fn() -> Vec<MenuOption<T>> + Send + Sync + 'static,
    chosen: impl Fn() -> T + Send + Sync + 'static,
    on_choose: impl Fn(T) + 'static,
) -> impl IntoView
where
    T: Clone + PartialEq + Send + Sync + 'static,
{
    let options = Memo::new(move |_| options());
    let chosen_id = Memo::new(move |_| {
        let chosen = chosen();
        options.read().iter().find(|option| option.value == chosen).map(|option| option.id.clone())
    });
    let option = move |MenuOption { id, words, .. }: &MenuOption<T>| {
        let own = Some(id.clone());
        view! { <option value=id.clone() prop:selected=move || *chosen_id.read() == own>{words.clone()}</option> }
    };
    let group = move |members: &[MenuOption<T>]| {
        let inside = members.iter().map(option).collect_view();
        match members[0].group {
            Some(group) => view! { <optgroup label=group>{inside}</optgroup> }.into_any(),
            None => inside.into_any(),
        }
    };
    let on_change = move |event| {
        let select = event_target::<web_sys::HtmlSelectElement>(&event);
        if let Some(option) = options.get().into_iter().find(|option| option.id == select.value()) {
            on_choose(option.value);
        }
        // A refused choice must not stay on show.
        select.set_value(&chosen_id.try_get_untracked().flatten().unwrap_or_default());
    };
    view! {
        <select aria-label=label on:change=on_change>
            {move || options.read().chunk_by(|a, b| a.group == b.group).map(group).collect_view()}
        </select>
    }
}

/// A tick box with its words.
#[component]
pub fn Checkbox(
    #[prop(into)] label: String,
    #[prop(into)] checked: Signal<bool>,
    on_change: impl Fn(bool) + 'static,
) -> impl IntoView {
    let on_change = move |event| {
        on_change(event_target_checked(&event));
        // A refused tick must not stay on show.
        event_target::<web_sys::HtmlInputElement>(&event).set_checked(checked.try_get_untracked().unwrap_or_default());
    };
    view! { <label class="check"><input type="checkbox" prop:checked=checked on:change=on_change /> {label}</label> }
}
