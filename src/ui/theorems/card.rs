//! One claim's card: what it says, what was measured, and a switch that breaks it.

use leptos::prelude::*;

use super::session::Session;
use super::wording;
use crate::chart;
use crate::experiment::Experiment;
use crate::study::check::{Claim, Reading, Report, Verdict};
use crate::text::number;
use crate::ui::lab::Lab;
use crate::ui::reactive::memo;
use crate::ui::widget::chart::{chart, legend};
use crate::ui::widget::{halt_button, keyed, prose};

/// Whether the experiment is the claim's own scene, whole or broken.
pub fn is_own_scene(lab: Lab, claim: &Claim) -> bool {
    let (scene, current) = (claim.scene().work(), lab.work.read());
    *current == scene || scene.edited(|draft| claim.set_abuse(draft, true)).is_ok_and(|abused| abused == *current)
}

pub fn view(lab: Lab, session: Session, index: usize) -> AnyView {
    let claim = crate::study::check::CLAIMS[index];
    let report = memo(move || session.standings.read()[index].report.clone().unwrap_or_default());
    let (words, figure) =
        (memo(move || wording(session.verdict(index))), memo(move || chart::claim::figure(&report.read())));
    let picture = move |has_readings: bool| {
        if !has_readings {
            return view! { <div class="blank"></div> }.into_any();
        }
        view! { {chart(lab, ["claim", "The measurement against the bound"], figure, None.into())} {legend(lab.theme, figure)} }.into_any()
    };
    let can_try_harder = move || session.verdict(index).is_some_and(|verdict| verdict != Verdict::NotApplicable);
    let has_nothing_to_break =
        move || session.verdict(index) == Some(Verdict::NotApplicable) && !claim.is_abused(&lab.work.read());
    // The work before and after the switch last broke it, so that switching back returns the reader's own settings.
    let broken = StoredValue::new(None::<[Experiment; 2]>);
    let on_break = move |event| {
        let (is_on, now) = (event_target_checked(&event), lab.work.get_untracked());
        lab.edit(&|draft| match broken.get_value().filter(|[_, after]| !is_on && *after == now) {
            Some([before, _]) => (draft.problem, draft.methods) = (before.problem, before.methods),
            None => claim.set_abuse(draft, is_on),
        });
        broken.set_value(is_on.then(|| [now, lab.work.get_untracked()]));
    };
    view! {
        <article class="card claim">
            <h2>{claim.name} ": " {claim.title}</h2>
            <p>{prose(claim.words)}</p>
            <p class="statement" tabindex="0">{prose(&format!("${}$", claim.formula))}</p>
            <p class="hint"><b>"Assumes. "</b> {prose(claim.assumptions)}</p>
            <p class="hint" hidden=claim.printed.is_empty()><b>"As printed. "</b> {prose(claim.printed)}</p>
            <div class="bar outcome" role="status">
                <strong class=move || format!("verdict {}", words.get()[1])>{move || format!("{} {}", words.get()[0], words.get()[2])}</strong>
                <span class="grow">{move || session.verdict(index).map(|_| summary(&report.read()))}</span>
                {halt_button(lab.is_halted, Signal::derive(move || session.standings.read().iter().all(|standing| standing.is_final)))}
                <button hidden=move || !can_try_harder() on:click=move |_| session.try_harder(index)>"More seeds"</button>
                <button class="sequel" hidden=move || is_own_scene(lab, claim) on:click=move |_| lab.open(Ok(claim.scene()))>"Open its own scene"</button>
            </div>
            {keyed(move || !report.read().readings.is_empty(), picture)}
            <p class="hint">{move || report.read().details.join(" ")}</p>
            <p class="remark">{move || report.with(|report| (!report.broken.is_empty()).then(|| format!("Broken here: {}", report.broken.join(" "))))}</p>
            <div class="abuse">
                <label class="check">
                    <input type="checkbox" role="switch" disabled=has_nothing_to_break prop:checked=move || claim.is_abused(&lab.work.read()) on:change=on_break />
                    <span><b>"Break it. "</b> {claim.abuse.words} "."</span>
                </label>
                <span class="hint">{claim.abuse.survives}</span>
            </div>
        </article>
    }
    .into_any()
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
