//! The lines under a view: what its caption has to admit, warnings, and the fingerprint.

use leptos::prelude::*;

use super::context::{CurrentFindings, Settings};
use super::widget::text::Prose;
use crate::study::remarks::Remark;

/// The scene's small print, then the remarks and the fingerprint.
#[component]
pub fn SmallPrint(remarks: Memo<Vec<Remark>>) -> impl IntoView {
    let Settings { scene, .. } = expect_context();
    view! {
        <div class="small-print">
            <ShowLet some=scene let:scene>
                <p><Prose source=scene.small_print /></p>
            </ShowLet>
            <Remarks remarks />
            <Fingerprint />
        </div>
    }
}

/// A paragraph for each remark.
#[component]
pub fn Remarks(remarks: Memo<Vec<Remark>>) -> impl IntoView {
    let settings = expect_context::<Settings>();
    let line = move |it: Remark| view! { <p class:remark=it.is_warning>{settings.with_labels(&it.text, None)}</p> };
    move || remarks.get().into_iter().map(line).collect_view()
}

/// The fingerprint, once the work is done.
#[component]
pub fn Fingerprint() -> impl IntoView {
    let findings = expect_context::<CurrentFindings>();
    let digits = Memo::new(move |_| findings.fingerprint());
    view! {
        <ShowLet some=digits let:digits>
            <p class="fingerprint">
                <span title="A hash of every run's bits. The spider-lab command prints the same.">
                    "Fingerprint " <code>{digits}</code>
                </span>
            </p>
        </ShowLet>
    }
}
