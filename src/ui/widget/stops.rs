//! A slider with a few stops and no typed field, for readers who are not here for the numbers.

use leptos::prelude::*;

use crate::text::number;

/// A slider that stops at these values, which rise.
#[component]
pub fn Stops(
    label: &'static str,
    stops: &'static [f64],
    #[prop(into)] value: Signal<f64>,
    on_change: impl Fn(f64) + 'static,
    /// Whether the value means something to the reader, and is written beside it.
    #[prop(optional)]
    is_counted: bool,
) -> impl IntoView {
    let on_input = move |event| on_change(stops[event_target_value(&event).parse().unwrap_or(0)]);
    let words = move || number::short(value.get());
    view! {
        <label class="stops">
            <span>{label}</span>
            <input
                type="range"
                min="0"
                max=stops.len() - 1
                aria-label=label
                aria-valuetext=words
                prop:value=move || stops.partition_point(|&stop| stop < value.get())
                on:input=on_input
            />
            <b hidden=!is_counted>{words}</b>
        </label>
    }
}
