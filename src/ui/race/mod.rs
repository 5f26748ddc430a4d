//! The Race view: paths beside charts, over a playback bar and the results.
//!
//! Its parts share three contexts: `Race`, `Playback` and `Inspector`.

mod bar;
pub mod context;
mod finish;
mod first_runs;
mod inspector;
mod panel;
pub mod playback;
pub mod runs;
mod stage;
mod standings;

use leptos::prelude::*;

use self::bar::PlaybackBar;
use self::context::Race;
use self::finish::FinishSentence;
use self::inspector::Inspector;
use self::panel::SidePanel;
use self::playback::Playback;
use self::stage::Stage;
use self::standings::Standings;
use super::caption::Caption;
use super::context::{Pictures, Remote};
use super::controls::presets::TuningNotice;
use super::small_print::SmallPrint;
use crate::chart::ranking::Ranking;
use crate::setting::Choice;
use crate::state::choices;

/// Runs the experiment's race, and shows it.
#[component]
pub fn RaceView() -> impl IntoView {
    let race = Race::new();
    let playback = Playback::new(race);
    provide_context(race);
    provide_context(playback);
    provide_context(Inspector::new(race, playback));
    let remarks = Memo::new(move |_| race.results.read().remarks());
    let ranking = Memo::new(move |_| Ranking::at(&race.results.read().runners, playback.moment.get()));
    let has_own_charts = move || race.own_charts.read().is_some();
    let main = Memo::new(move |_| {
        choices::main_picture(&race.results.read().plan, race.panel.get(), race.picture.get(), has_own_charts())
    });
    let (pictures, remote) = (expect_context::<Pictures>(), expect_context::<Remote>());
    let is_still = Memo::new(move |_| choices::is_still(race.picture.get(), pictures.large.read().as_deref()));
    let is_unseen = Memo::new(move |_| !is_still.get() && playback.share.get() < 1.0);
    Effect::new(move || pictures.main.set(Some(main.get())));
    Effect::new(move || remote.is_race_unseen.set(is_unseen.get()));
    on_cleanup(move || {
        pictures.main.set(None);
        remote.is_race_unseen.set(false);
    });
    let crowd = move || match race.results.read().runners.len() {
        ..=2 => "few",
        3..=5 => "some",
        _ => "many",
    };
    view! {
        <section class="view race" class:still=is_still class:own-charts=has_own_charts data-panel=move || race.panel.get().name() data-main=main data-methods=crowd aria-label="Race">
            <Caption />
            <Stage />
            <SidePanel />
            <TuningNotice />
            <PlaybackBar />
            <FinishSentence ranking />
            <Standings ranking />
            <SmallPrint remarks />
        </section>
    }
}
