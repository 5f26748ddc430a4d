//! The Theorems view: every claim of the paper, held against runs on the current experiment.

mod card;
mod checks;
mod verdict;

use leptos::prelude::*;

use self::card::{ClaimCard, is_own_scene};
use self::checks::LiveChecks;
use super::caption::Caption;
use super::context::{Editor, Settings};
use super::jobs::planner::Planner;
use super::small_print::{DetailsButton, Fingerprint, Remarks};
use super::widget::text::Prose;
use crate::experiment::control::Slot;
use crate::experiment::keys::CLAIM;
use crate::study::check::CLAIMS;
use crate::study::check::assumptions::Gauge;
use crate::text::number;

/// The list of claims, beside the card of the open one.
#[component]
pub fn TheoremsView() -> impl IntoView {
    let (settings, Planner { plan, .. }) = (expect_context::<Settings>(), expect_context());
    let open = Memo::new(move |_| {
        let name = settings.text(Slot::View, &CLAIM);
        CLAIMS.iter().position(|claim| Some(claim.name) == name.as_deref()).unwrap_or(0)
    });
    let checks = LiveChecks::start(open);
    let gauges = Memo::new(move |_| checks.results.read().gauges);
    let remarks = Memo::new(move |_| plan.read().problem_remarks());
    view! {
        <section class="view theorems" aria-label="Theorems">
            <Caption />
            <nav class="card claims" aria-label="Claims">
                {(0..CLAIMS.len()).map(|index| view! { <ClaimButton index open checks /> }).collect_view()}
            </nav>
            {move || view! { <ClaimCard index=open.get() checks /> }}
            <div class="small-print">
                <DetailsButton />
                <Remarks remarks />
                <ShowLet some=gauges let([noise, smoothness])>
                    <p class="detail">"Assumptions, sampled along SPIDER's path:"</p>
                    <Assumption name="noise $σ$" gauge=noise />
                    <Assumption name="Mean-square smoothness $L$" gauge=smoothness />
                </ShowLet>
                <Fingerprint />
            </div>
        </section>
    }
}

/// A claim's verdict and name. It opens the claim's card.
#[component]
fn ClaimButton(index: usize, open: Memo<usize>, checks: LiveChecks) -> impl IntoView {
    let (planner, editor) = (expect_context::<Planner>(), expect_context::<Editor>());
    let (claim, is_own_scene) = (CLAIMS[index], is_own_scene());
    let wording = Memo::new(move |_| verdict::wording(checks.results.read().verdict(index), planner.is_stalled()));
    // From one claim's own scene, whole or broken, go to the next one's. Any other experiment stays.
    let choose = move |_| {
        if is_own_scene(CLAIMS[open.get()]) {
            editor.open(Ok(claim.scene()));
        } else {
            editor.set(Slot::View, &CLAIM, Some(claim.name.into()));
        }
    };
    let (words, mark) = (move || wording.get().words, move || wording.get().mark);
    view! {
        <button aria-pressed=move || (open.get() == index).to_string() on:click=choose>
            <i class=move || wording.get().class role="img" aria-label=words title=words>{mark}</i>
            <b>{claim.name}</b>
            <span>{claim.title}</span>
        </button>
    }
}

/// A constant as it was measured, against what the methods were told.
#[component]
fn Assumption(name: &'static str, gauge: Gauge) -> impl IntoView {
    let [measured, told] = [gauge.measured, gauge.told].map(number::short);
    let excess = match gauge.is_exceeded {
        true => ": more than it was told",
        false if gauge.measured > gauge.told => " (within sampling error)",
        false => "",
    };
    let source = format!("{name} up to {measured}, told {told}{excess}.");
    view! { <p class=if gauge.is_exceeded { "remark" } else { "detail" }><Prose source /></p> }
}
