//! One claim's card: what it says, what was measured, and a switch that breaks it.

use leptos::prelude::*;

use super::checks::LiveChecks;
use super::verdict::wording;
use crate::chart;
use crate::study::check::{CLAIMS, Claim, Reading, Report, Verdict};
use crate::text::number;
use crate::ui::context::{Editor, KeptWork, Settings};
use crate::ui::jobs::planner::Planner;
use crate::ui::widget::button::HaltButton;
use crate::ui::widget::chart::{Legend, Plot};
use crate::ui::widget::text::Prose;

/// A function that says whether the work is a claim's own scene, whole or broken.
pub fn is_own_scene() -> impl Fn(&Claim) -> bool + Copy {
    let (Settings { work, .. }, Planner { plan, .. }) = (expect_context(), expect_context());
    let KeptWork { breakages, .. } = expect_context();
    move |claim| breakages.read().is_own_scene(claim, &work.read(), &plan.read().problem)
}

/// The claim at this place in the list.
#[component]
pub fn ClaimCard(index: usize, checks: LiveChecks) -> impl IntoView {
    let (settings, editor) = (expect_context::<Settings>(), expect_context::<Editor>());
    let (claim, planner, is_own_scene) = (CLAIMS[index], expect_context::<Planner>(), is_own_scene());
    let report = Memo::new(move |_| checks.results.read().report(index).cloned().unwrap_or_default());
    let verdict = Memo::new(move |_| checks.results.read().verdict(index));
    let figure = Memo::new(move |_| chart::claim::figure(&report.read()));
    let wording = move || wording(verdict.get(), planner.is_stalled());
    let cannot_try_harder = move || matches!(verdict.get(), None | Some(Verdict::NotApplicable));
    let broken = move || {
        let broken = &report.read().broken;
        (!broken.is_empty()).then(|| format!("Broken here: {}", settings.with_labels(&broken.join(" "), None)))
    };
    view! {
        <article class="card claim">
            <h2>{claim.name} ": " {claim.title}</h2>
            <p class="gist"><Prose source=claim.words /></p>
            <p class="statement" tabindex="0"><Prose source=format!("${}$", claim.formula) /></p>
            <p class="hint"><b>"Assumes. "</b> <Prose source=claim.assumptions /></p>
            <p class="hint" hidden=claim.printed.is_empty()><b>"As printed. "</b> <Prose source=claim.printed /></p>
            <div class="bar outcome" role="status">
                <strong class=move || wording().class>
                    {move || format!("{} {}", wording().mark, wording().words)}
                </strong>
                <span class="grow">{move || verdict.get().map(|_| settings.with_labels(&summary(&report.read()), None))}</span>
                <HaltButton hidden=move || checks.results.read().unfinished().is_empty() />
                <button hidden=cannot_try_harder on:click=move |_| checks.try_harder(index)>"More seeds"</button>
                <button
                    class="sequel"
                    hidden=move || is_own_scene(claim)
                    on:click=move |_| editor.open(Ok(claim.scene()))
                >
                    "Open its own scene"
                </button>
            </div>
            <Show when=move || !report.read().readings.is_empty() fallback=|| view! { <div class="blank"><p>"The measurement appears here once it has run."</p></div> }>
                <Plot id="claim" title="The measurement against the bound" figure />
                <Legend figure />
            </Show>
            <p class="hint">{move || settings.with_labels(&report.read().details.join(" "), None)}</p>
            <p class="remark">{broken}</p>
            <BreakSwitch claim verdict />
        </article>
    }
}

/// Breaks one of the claim's assumptions, and restores it again.
#[component]
fn BreakSwitch(claim: &'static Claim, verdict: Memo<Option<Verdict>>) -> impl IntoView {
    let (Settings { work, .. }, editor) = (expect_context(), expect_context::<Editor>());
    let (Planner { plan, is_behind, .. }, KeptWork { breakages, .. }) = (expect_context(), expect_context());
    let is_broken = Memo::new(move |_| breakages.read().is_on(claim, &work.read(), &plan.read().problem));
    let on_change = move |event| {
        let problem = plan.read().problem.clone();
        editor.edit(|draft| match event_target_checked(&event) {
            true => breakages.write().switch_on(claim, draft, &problem),
            false => breakages.read().switch_off(claim, draft),
        });
        event_target::<web_sys::HtmlInputElement>(&event).set_checked(is_broken.get());
    };
    let hint = move || match is_broken.get() && !is_behind.get() && !claim.is_abused(&work.read(), &plan.read().problem)
    {
        true => "Its numbers were worked out for earlier settings. Switch it off and on to renew them.",
        false => claim.abuse.survives,
    };
    view! {
        <div class="abuse">
            <label class="check">
                <input
                    type="checkbox"
                    role="switch"
                    disabled=move || verdict.get() == Some(Verdict::NotApplicable) && !is_broken.get()
                    prop:checked=is_broken
                    on:change=on_change
                />
                <span><b>"Break it. "</b> {claim.abuse.words} "."</span>
            </label>
            <span class="hint">{hint}</span>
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
