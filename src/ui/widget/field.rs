//! A control for one setting, made from its key. Whatever is typed goes through the checks that files do.

use leptos::prelude::*;

use super::{menu, prose};
use crate::chart::frame::Scale;
use crate::experiment::control::Slot;
use crate::setting::{Key, Kind, Number, Value};
use crate::text::number;
use crate::ui::lab::Lab;
use crate::ui::reactive::{effect, memo};

/// Positions on a slider.
const NOTCHES: f64 = 500.0;

#[derive(Clone, Copy)]
pub struct Field {
    lab: Lab,
    slot: Slot,
    key: &'static Key,
    /// What holds while the experiment does not set the key.
    default: Option<Signal<Option<Value>>>,
    has_slider: bool,
}

impl Field {
    pub fn new(lab: Lab, slot: Slot, key: &'static Key) -> Self {
        Self { lab, slot, key, default: None, has_slider: true }
    }

    pub fn or(self, default: impl Fn() -> Option<Value> + Send + Sync + 'static) -> Self {
        Self { default: Some(Signal::derive(default)), ..self }
    }

    pub fn typed_only(self) -> Self {
        Self { has_slider: false, ..self }
    }

    pub fn view(self) -> AnyView {
        let Self { lab, slot, key, default, .. } = self;
        let given = memo(move || lab.get(slot, key));
        let value = memo(move || given.get().or_else(|| default?.get()));
        let set = Callback::new(move |value: Option<Value>| lab.set(slot, key, value));
        let (control, slider) = match &key.kind {
            Kind::Choice(choices) => (choice(key, choices, value, set), None),
            Kind::Flag => (switch(key, value, set), None),
            Kind::Number(number) if self.has_slider => {
                (typed(key, given, value, set), Some(slider(key, number, value, set)))
            }
            _ => (typed(key, given, value, set), None),
        };
        let words = if key.symbol.is_empty() { key.label.into() } else { format!("{} ${}$", key.label, key.symbol) };
        let is_reset_hidden = move || default.is_none() || given.read().is_none();
        view! {
            <div class="field" data-key=key.name title=key.help>
                <label><span class="words">{prose(&words)}</span> {control}</label>
                <button class="reset" hidden=is_reset_hidden aria-label=format!("Reset {}", key.label) title="Back to the default" on:click=move |_| _ = set.run(None)>
                    "↺"
                </button>
                {slider}
            </div>
        }
        .into_any()
    }
}

type Setter = Callback<Option<Value>, bool>;

fn choice(key: &'static Key, choices: &'static [&'static str], value: Memo<Option<Value>>, set: Setter) -> AnyView {
    let options = choices.iter().map(|&choice| ("", choice.into(), choice.into())).collect::<Vec<_>>();
    let chosen =
        Signal::derive(move || if let Some(Value::Text(text)) = value.get() { text } else { choices[0].into() });
    menu(key.label, options.into(), chosen, Callback::new(move |choice| _ = set.run(Some(Value::Text(choice)))))
}

fn switch(key: &'static Key, value: Memo<Option<Value>>, set: Setter) -> AnyView {
    let on_change = move |event| _ = set.run(Some(event_target_checked(&event).into()));
    view! { <input type="checkbox" name=key.name prop:checked=move || value.get() == Some(true.into()) on:change=on_change /> }.into_any()
}

fn typed(key: &'static Key, given: Memo<Option<Value>>, value: Memo<Option<Value>>, set: Setter) -> AnyView {
    let is_refused = RwSignal::new(false);
    let text = move || {
        is_refused.set(false);
        // A default is shown to four digits. What the user gave is shown whole.
        let is_whole = matches!(key.kind, Kind::Number(Number { whole: true, .. }));
        let write = |x: f64| number::exact(if given.read().is_some() || is_whole { x } else { number::round(x, 4) });
        match value.get() {
            Some(Value::Number(x)) => write(x),
            Some(Value::Point(point)) => point.into_iter().map(write).collect::<Vec<_>>().join(", "),
            Some(Value::Text(text)) => text,
            _ => String::new(),
        }
    };
    let on_change = move |event| _ = is_refused.try_set(!set.run(key.read_typed(&event_target_value(&event))));
    view! {
        <input
            type="text"
            name=key.name
            class:wide=!matches!(key.kind, Kind::Number(_))
            aria-label=key.label
            aria-invalid=move || is_refused.get().then_some("true")
            placeholder="none"
            autocomplete="off"
            spellcheck="false"
            prop:value=text
            on:change=on_change
        />
    }
    .into_any()
}

/// Logarithmic, and rounded to two digits so that links stay short.
fn slider(key: &'static Key, kind: &'static Number, value: Memo<Option<Value>>, set: Setter) -> AnyView {
    let scale = Scale::around([*kind.usual.start(), *kind.usual.end()], true, 0.0);
    let current = move || if let Some(Value::Number(x)) = value.get() { x } else { 0.0 };
    let at = move |notch: f64| {
        let x = number::round(scale.value(notch / NOTCHES), 2);
        if kind.whole { x.round() } else { x }
    };
    let notch = RwSignal::new(0.0);
    effect(move || {
        // While the thumb is between two rounded values, leave it where the hand or the arrow key put it.
        if at(notch.get_untracked()) != current() {
            notch.set((scale.share(current()) * NOTCHES).clamp(0.0, NOTCHES));
        }
    });
    let on_input = move |event| {
        notch.set(event_target_value(&event).parse().unwrap_or_default());
        set.run(Some(at(notch.get()).into()));
    };
    view! {
        <input
            type="range"
            min="0"
            max=NOTCHES
            step="5"
            aria-label=format!("{} slider", key.label)
            aria-valuetext=move || number::short(current())
            prop:value=notch
            on:input=on_input
        />
    }
    .into_any()
}
