//! A control for one setting, made from its key. Whatever is typed goes through the checks that files do.

use leptos::prelude::*;

use super::choice::{Menu, MenuOption};
use super::text::Prose;
use crate::chart::frame::Scale;
use crate::experiment::control::Slot;
use crate::setting::{Key, Kind, Number, Value};
use crate::text::number;
use crate::ui::context::{Editor, Settings};

/// Positions on a slider.
const NOTCHES: f64 = 500.0;

/// Lets a prop that owns its key be given a static one.
impl From<&Key> for Key {
    fn from(key: &Key) -> Self {
        key.clone()
    }
}

/// What a field's inputs read and write.
#[derive(Clone, Copy)]
struct Binding {
    editor: Editor,
    table: Slot,
    key: StoredValue<Key>,
    /// What the experiment sets.
    given: Memo<Option<Value>>,
    /// That, or else the fallback.
    value: Memo<Option<Value>>,
}

impl Binding {
    /// False if the value is refused.
    fn set(self, value: Option<Value>) -> bool {
        self.key.try_get_value().is_some_and(|key| self.editor.set(self.table, &key, value))
    }

    fn name(self) -> String {
        self.key.read_value().name().into()
    }

    fn label(self) -> String {
        self.key.read_value().label().into()
    }
}

/// A setting's label, with a menu, a tick box or a text box. A number has a slider too.
#[component]
pub fn Field(
    /// The table of the experiment that holds the setting.
    table: Slot,
    #[prop(into)] setting: Key,
    /// What holds while the experiment does not set the key. A field that has one can be reset to it.
    #[prop(optional)]
    fallback: Option<Signal<Option<Value>>>,
    #[prop(optional)] no_slider: bool,
) -> impl IntoView {
    let (settings, key) = (expect_context::<Settings>(), StoredValue::new(setting.clone()));
    let given = Memo::new(move |_| settings.get(table, &key.read_value()));
    let value = Memo::new(move |_| given.get().or_else(|| fallback?.get()));
    let binding = Binding { editor: expect_context(), table, key, given, value };
    let input = match setting.kind {
        Kind::Choice(choices) => view! { <ChoiceInput binding choices /> }.into_any(),
        Kind::Flag => view! { <FlagInput binding /> }.into_any(),
        _ => view! { <TextInput binding /> }.into_any(),
    };
    let slider = match setting.kind.clone() {
        Kind::Number(range) if !no_slider => Some(view! { <Slider binding range /> }),
        _ => None,
    };
    let words = match setting.symbol() {
        "" => binding.label(),
        symbol => format!("{} ${symbol}$", binding.label()),
    };
    view! {
        <div class="field" data-key=binding.name() title=setting.help().to_owned()>
            <label><span class="words"><Prose source=words /></span> {input}</label>
            <button
                class="reset"
                hidden=move || fallback.is_none() || given.read().is_none()
                aria-label=format!("Reset {}", binding.label())
                title="Back to the default"
                on:click=move |_| _ = binding.set(None)
            >
                "↺"
            </button>
            {slider}
        </div>
    }
}

/// A menu of a key's choices, of which the first is the default.
#[component]
fn ChoiceInput(binding: Binding, choices: &'static [&'static str]) -> impl IntoView {
    let options = move || choices.iter().map(|&choice| MenuOption::new(Value::from(choice), choice, choice)).collect();
    let chosen = move || binding.value.get().unwrap_or_else(|| choices[0].into());
    view! { <Menu label=binding.label() options chosen on_choose=move |choice| _ = binding.set(Some(choice)) /> }
}

/// A tick box.
#[component]
fn FlagInput(binding: Binding) -> impl IntoView {
    view! {
        <input
            type="checkbox"
            name=binding.name()
            prop:checked=move || binding.value.get() == Some(true.into())
            on:change=move |event| _ = binding.set(Some(event_target_checked(&event).into()))
        />
    }
}

/// A box for a number, a point or words.
#[component]
fn TextInput(binding: Binding) -> impl IntoView {
    let (key, is_refused) = (binding.key.get_value(), RwSignal::new(false));
    let (is_number, is_whole) = (matches!(key.kind, Kind::Number(_)), key.is_whole());
    let text = move || {
        is_refused.set(false);
        // `given` is read before `value`, which is made from it: see `ui::reactive`.
        let is_exact = binding.given.read().is_some() || is_whole;
        // A default is shown to four digits. What the user gave is shown whole.
        let write = |x: f64| number::exact(if is_exact { x } else { number::round(x, 4) });
        match binding.value.get() {
            Some(Value::Number(x)) => write(x),
            Some(Value::Point(point)) => point.into_iter().map(write).collect::<Vec<_>>().join(", "),
            Some(Value::Text(text)) => text,
            _ => String::new(),
        }
    };
    let on_change = move |event| {
        let is_taken = binding.set(key.read_typed(&event_target_value(&event)));
        is_refused.try_set(!is_taken);
    };
    view! {
        <input
            type="text"
            name=binding.name()
            class:wide=!is_number
            aria-label=binding.label()
            aria-invalid=move || is_refused.get().then_some("true")
            placeholder="none"
            autocomplete="off"
            spellcheck="false"
            prop:value=text
            on:change=on_change
        />
    }
}

/// Logarithmic, and rounded to two digits so that links stay short.
#[component]
fn Slider(binding: Binding, range: Number) -> impl IntoView {
    let (scale, is_whole) = (Scale::around([*range.usual.start(), *range.usual.end()], true, 0.0), range.whole);
    let current = move || if let Some(Value::Number(x)) = binding.value.get() { x } else { 0.0 };
    let value_at = move |notch: f64| {
        let x = number::round(scale.value(notch / NOTCHES), 2);
        if is_whole { x.round() } else { x }
    };
    let notch = RwSignal::new(0.0);
    Effect::new(move || {
        // While the thumb is between two rounded values, leave it where the pointer or the arrow key put it.
        if value_at(notch.get_untracked()) != current() {
            notch.set((scale.share(current()) * NOTCHES).clamp(0.0, NOTCHES));
        }
    });
    let on_input = move |event| {
        notch.set(event_target_value(&event).parse().unwrap_or_default());
        binding.set(Some(value_at(notch.get()).into()));
    };
    view! {
        <input
            type="range"
            min="0"
            max=NOTCHES
            step="5"
            aria-label=format!("{} slider", binding.label())
            aria-valuetext=move || number::short(current())
            prop:value=notch
            on:input=on_input
        />
    }
}
