//! The button that makes a picture fill the view.

use leptos::prelude::*;

use crate::experiment::control::Slot;
use crate::experiment::keys::{FILL, FILL_NONE};
use crate::ui::context::{Editor, Pictures};

const OUTWARDS: &str = "M9.5 2.5h4v4m0-4L9 7M6.5 13.5h-4v-4m0 4L7 9";
const INWARDS: &str = "M13 7H9V3m0 4 4.5-4.5M3 9h4v4m0-4-4.5 4.5";

/// Makes the picture with this id fill the view, or brings the others back.
#[component]
pub fn FillButton(#[prop(into)] id: String, is_large: Memo<bool>) -> impl IntoView {
    let (editor, Pictures { alone_by_default, .. }) = (expect_context::<Editor>(), expect_context());
    let toggle = move |_| {
        let wanted = if is_large.get() { alone_by_default.get().map(|_| FILL_NONE) } else { Some(id.as_str()) };
        editor.set(Slot::View, &FILL, wanted.map(Into::into));
    };
    let label = move || if is_large.get() { "Show the other pictures" } else { "Fill the view" };
    view! {
        <button class="quiet fill" aria-label=label title=label on:click=toggle>
            <svg viewBox="0 0 16 16" aria-hidden="true">
                <path d=move || if is_large.get() { INWARDS } else { OUTWARDS }></path>
            </svg>
        </button>
    }
}
