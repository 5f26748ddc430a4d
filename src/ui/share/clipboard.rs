//! Copying a text, and saying whether that worked.

use leptos::ev::FocusEvent;
use leptos::prelude::*;

use crate::ui::host;

/// The last text that was to be copied, and whether the browser allowed it.
#[derive(Clone, Copy, Default)]
pub struct Clipboard(RwSignal<Option<(String, bool)>>);

impl Clipboard {
    pub fn copy(self, text: String) {
        host::copy(&text.clone(), move |is_done| _ = self.0.try_set(Some((text, is_done))));
    }
}

/// A text to hand on, with its Copy button.
#[component]
pub fn CopyBox(label: &'static str, text: Memo<String>, clipboard: Clipboard) -> impl IntoView {
    let status = move || match clipboard.0.get().filter(|(copied, _)| *copied == *text.read()) {
        Some((_, true)) => "✓ Copied".into(),
        Some((_, false)) => "The browser would not copy it. Select it and copy it yourself.".into(),
        None => format!("{} characters", text.read().len()),
    };
    let select = |event: FocusEvent| event_target::<web_sys::HtmlTextAreaElement>(&event).select();
    view! {
        <div class="copier">
            <textarea readonly rows="4" aria-label=label prop:value=text on:focus=select></textarea>
            <button class="primary" on:click=move |_| clipboard.copy(text.get())>"Copy"</button>
            <span role="status">{status}</span>
        </div>
    }
}
