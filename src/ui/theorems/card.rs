//! One claim's card: what it says, what was measured, and a switch that breaks it.

use leptos::prelude::*;

use super::checks::LiveChecks;
use super::verdict::wording;
use crate::chart;
use crate::experiment::Experiment;
use crate::study::check::{CLAIMS, Claim, Reading, Report, Verdict};
use crate::text::number;
use crate::ui::context::{Editor, Settings};
use crate::ui::widget::button::HaltButton;
use crate::ui::widget::chart::{Legend, Plot};
use crate::ui::widget::text::Prose;

/// Whether the work is the claim's own scene, whole or broken.
pub fn is_own_scene(work: &Experiment, claim: &Claim) -> bool {
    let scene = claim.scene().work();
    *work == scene || scene.edited(|draft| claim.set_abuse(draft, true)).is_ok_and(|abused| abused == *work)
}

/// The claim at this place in the list.
#[component]
pub fn ClaimCard(index: usize, checks: LiveChecks) -> impl IntoView {
    let (Settings { work, .. }, editor) = (expect_context(), expect_context::<Editor>());
    let claim = CLAIMS[index];
    let report = Memo::new(move |_| checks.results.read().report(index).cloned().unwrap_or_default());
    let verdict = Memo::new(move |_| checks.results.read().verdict(index));
    let figure = Memo::new(move |_| chart::claim::figure(&report.read()));
    let wording = move || wording(verdict.get());
    let cannot_try_harder = move || matches!(verdict.get(), None | Some(Verdict::NotApplicable));
    let broken = move || {
        let broken = &report.read().broken;
        (!broken.is_empty()).then(|| format!("Broken here: {}", broken.join(" ")))
    };
    view! {
        <article class="card claim">
            <h2>{claim.name} ": " {claim.title}</h2>
            <p><Prose source=claim.words /></p>
            <p class="statement" tabindex="0"><Prose source=format!("${}$", claim.formula) /></p>
            <p class="hint"><b>"Assumes. "</b> <Prose source=claim.assumptions /></p>
            <p class="hint" hidden=claim.printed.is_empty()><b>"As printed. "</b> <Prose source=claim.printed /></p>
            <div class="bar outcome" role="status">
                <strong class=move || wording().class>
                    {move || format!("{} {}", wording().mark, wording().words)}
                </strong>
                <span class="grow">{move || verdict.get().map(|_| summary(&report.read()))}</span>
                <HaltButton hidden=move || checks.results.read().unfinished().is_empty() />
                <button hidden=cannot_try_harder on:click=move |_| checks.try_harder(index)>"More seeds"</button>
                <button
                    class="sequel"
                    hidden=move || is_own_scene(&work.read(), claim)
                    on:click=move |_| editor.open(Ok(claim.scene()))
                >
                    "Open its own scene"
                </button>
            </div>
            <Show when=move || !report.read().readings.is_empty() fallback=|| view! { <div class="blank"></div> }>
                <Plot id="claim" title="The measurement against the bound" figure />
                <Legend figure />
            </Show>
            <p class="hint">{move || report.read().details.join(" ")}</p>
            <p class="remark">{broken}</p>
            <BreakSwitch claim verdict />
        </article>
    }
}

/// Breaks one of the claim's assumptions, and restores it again.
#[component]
fn BreakSwitch(claim: &'static Claim, verdict: Memo<Option<Verdict>>) -> impl IntoView {
    let (Settings { work, .. }, editor) = (expect_context(), expect_context::<Editor>());
    let is_broken = move || claim.is_abused(&work.read());
    // The work before and after the switch last broke it, so that switching back returns the reader's own settings.
    let last_break = StoredValue::new(None::<[Experiment; 2]>);
    let on_change = move |event| {
        let (is_on, now) = (event_target_checked(&event), work.get_untracked());
        editor.edit(|draft| match last_break.get_value().filter(|[_, after]| !is_on && *after == now) {
            Some([before, _]) => (draft.problem, draft.methods) = (before.problem, before.methods),
            None => claim.set_abuse(draft, is_on),
        });
        last_break.set_value(is_on.then(|| [now, work.get_untracked()]));
    };
    view! {
        <div class="abuse">
            <label class="check">
                <input
                    type="checkbox"
                    role="switch"
                    disabled=move || verdict.get() == Some(Verdict::NotApplicable) && !is_broken()
                    prop:checked=is_broken
                    on:change=on_change
                />
                <span><b>"Break it. "</b> {claim.abuse.words} "."</span>
            </label>
            <span class="hint">{claim.abuse.survives}</span>
        </div>
    }
}

/// The tightest measurement, how much slack it has, and the seeds it took.
fn summary(report: &Report) -> String {
    let reading = report.tightest.map(|Reading { measured, bound, .. }| {
        let slack = match measured / bound {
            ratio if ratio > 2.0 => format!(", {} times it", number::short(number::round(ratio, 2))),
            ratio if ratio > 0.0 => format!(", {:.0}% of it", 100.0 * ratio),
            _ => String::new(),
        };
        let measured = if measured.is_nan() { "runs that blew up".into() } else { number::short(measured) };
        format!(
            "At its tightest: {measured} against {}{slack}, on {} seeds.",
            number::short(bound),
            number::grouped(report.seeds)
        )
    });
    [report.reason.clone(), reading].into_iter().flatten().collect::<Vec<_>>().join(" ")
}
