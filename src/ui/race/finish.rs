//! The line over the results: who is ahead, or how the runs are going.

use leptos::prelude::*;

use super::context::Race;
use crate::chart::ranking::Ranking;
use crate::ui::context::{CurrentFindings, Halt};
use crate::ui::jobs::planner::Planner;
use crate::ui::small_print::DetailsButton;
use crate::ui::widget::button::HaltButton;

/// The sentence, with Cancel while there is work to cancel.
#[component]
pub fn FinishSentence(ranking: Memo<Ranking>) -> impl IntoView {
    let (Race { results, .. }, Planner { tuning_progress, .. }) = (expect_context(), expect_context());
    let (findings, Halt { is_halted, .. }) = (expect_context::<CurrentFindings>(), expect_context());
    let words = Memo::new(move |_| {
        let (ended, total) = results.with(|results| (results.ended_runs(), results.total_runs()));
        match is_halted.get() {
            _ if tuning_progress.read().is_some() || findings.is_old() => String::new(),
            _ if ended == total => ranking.read().sentence.clone(),
            true => format!("On hold: {ended} of {total} runs done"),
            false => format!("Computing: {ended} of {total} runs done"),
        }
    });
    // Tuning has a Cancel of its own.
    let has_nothing_to_cancel =
        Memo::new(move |_| (!findings.is_old() && results.read().has_ended()) || tuning_progress.read().is_some());
    view! {
        <div class="finish">
            <p class:hint=move || !results.read().has_ended()>{words}</p>
            <HaltButton hidden=has_nothing_to_cancel />
            <DetailsButton />
        </div>
    }
}
