//! The Theorems view: every claim of the paper, held against runs on the current experiment.

mod card;
mod session;

use leptos::prelude::*;

use self::session::Session;
use super::caption;
use super::lab::Lab;
use super::reactive::memo;
use super::widget::{keyed, prose};
use crate::experiment::control::Slot;
use crate::experiment::keys::CLAIM;
use crate::study::check::assumptions::Gauge;
use crate::study::check::{CLAIMS, Claim, Verdict};
use crate::text::number;

/// A verdict's mark, class and words. A run proves nothing, so none of them is "holds".
fn wording(verdict: Option<Verdict>) -> [&'static str; 3] {
    match verdict {
        Some(Verdict::Holds) => ["✓", "good", "Consistent on this problem"],
        Some(Verdict::Fails) => ["✗", "bad", "Contradicted"],
        Some(Verdict::Inconclusive) => ["?", "", "Inconclusive"],
        Some(Verdict::NotApplicable) => ["–", "", "Does not apply here"],
        None => ["…", "", "Measuring"],
    }
}

pub fn view(lab: Lab) -> AnyView {
    let named = lab.viewing(&CLAIM);
    let chosen = memo(move || CLAIMS.iter().position(|claim| Some(claim.name) == named.read().as_deref()).unwrap_or(0));
    let session = Session::new(lab, chosen);
    let entry = move |(index, claim): (usize, &'static Claim)| {
        let words = memo(move || wording(session.verdict(index)));
        // From one claim's own scene, whole or broken, go to the next one's. Any other experiment stays.
        let choose = move |_| {
            if card::is_own_scene(lab, CLAIMS[chosen.get()]) {
                lab.open(Ok(claim.scene()))
            } else {
                _ = lab.set(Slot::View, &CLAIM, Some(claim.name.into()))
            }
        };
        view! {
            <button aria-pressed=move || (chosen.get() == index).to_string() on:click=choose>
                <i class=move || format!("verdict {}", words.get()[1]) role="img" aria-label=move || words.get()[2] title=move || words.get()[2]>{move || words.get()[0]}</i>
                <b>{claim.name}</b>
                <span>{claim.title}</span>
            </button>
        }
    };
    let caveats = memo(move || lab.plan.read().problem_remarks());
    view! {
        <section class="view theorems" aria-label="Theorems">
            {caption::view(lab)}
            <nav class="card claims" aria-label="Claims">{CLAIMS.into_iter().enumerate().map(entry).collect_view()}</nav>
            {keyed(move || chosen.get(), move |index| card::view(lab, session, index))}
            <div class="small-print">{caption::remarks(caveats)} {keyed(move || session.gauges.get(), |gauges| gauges.map(assumptions).into_any())} {caption::fingerprint(lab)}</div>
        </section>
    }
    .into_any()
}

fn assumptions(gauges: [Gauge; 2]) -> AnyView {
    let reading = |(name, gauge): (&str, Gauge)| {
        let [measured, told] = [gauge.measured, gauge.told].map(number::short);
        let excess = match gauge.is_exceeded {
            true => ": more than it was told",
            false if gauge.measured > gauge.told => " (within sampling error)",
            false => "",
        };
        let words = format!("{name} up to {measured}, told {told}{excess}.");
        view! { <p class:remark=gauge.is_exceeded>{prose(&words)}</p> }
    };
    let readings = ["noise $σ$", "Mean-square smoothness $L$"].into_iter().zip(gauges).map(reading);
    view! { <p>"Assumptions, sampled along SPIDER's path:"</p> {readings.collect_view()} }.into_any()
}
