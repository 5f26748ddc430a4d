//! The lines under a view: what its caption has to admit, warnings, and the fingerprint.

use leptos::prelude::*;

use super::context::{CurrentFindings, Layout, Settings};
use super::widget::text::Prose;
use crate::study::remarks::Remark;

/// The children, the scene's small print, then the remarks and the fingerprint.
#[component]
pub fn SmallPrint(remarks: Memo<Vec<Remark>>, #[prop(optional)] children: Option<Children>) -> impl IntoView {
    let Settings { scene, .. } = expect_context();
    view! {
        <div class="small-print">
            {children.map(|children| children())}
            <ShowLet some=scene let:scene>
                <p class="detail"><Prose source=scene.small_print /></p>
            </ShowLet>
            <Remarks remarks />
            <Fingerprint />
        </div>
    }
}

/// Unfolds whatever has the class `detail`.
#[component]
pub fn DetailsButton() -> impl IntoView {
    let Layout { shows_details, .. } = expect_context();
    view! {
        <button
            class="plain link details"
            aria-expanded=move || shows_details.get().to_string()
            on:click=move |_| shows_details.set(!shows_details.get())
        >
            "Details"
        </button>
    }
}

/// A paragraph for each remark.
#[component]
pub fn Remarks(remarks: Memo<Vec<Remark>>) -> impl IntoView {
    let settings = expect_context::<Settings>();
    let line = move |it: Remark| view! { <p class:remark=it.is_warning class:detail=it.is_aside()>{settings.with_labels(&it.text, None)}</p> };
    move || remarks.get().into_iter().map(line).collect_view()
}

/// The fingerprint, once the work is done.
#[component]
pub fn Fingerprint() -> impl IntoView {
    let findings = expect_context::<CurrentFindings>();
    let digits = Memo::new(move |_| findings.fingerprint());
    view! {
        <ShowLet some=digits let:digits>
            <p class="fingerprint detail">
                <span title="A hash of every run's bits. The spider-lab command prints the same.">
                    "Fingerprint " <code>{digits}</code>
                </span>
            </p>
        </ShowLet>
    }
}
