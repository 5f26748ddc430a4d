//! The Race view: paths beside charts, over a playback bar and the results.
//!
//! Its parts share three contexts: `Race`, `Playback` and `Inspector`.

mod bar;
mod context;
mod inspector;
mod panel;
mod playback;
mod runs;
mod stage;
mod standings;

use leptos::prelude::*;

use self::bar::PlaybackBar;
use self::context::Race;
use self::inspector::Inspector;
use self::panel::SidePanel;
use self::playback::Playback;
use self::stage::Stage;
use self::standings::Standings;
use super::caption::Caption;
use super::small_print::SmallPrint;
use crate::setting::Choice;

/// Runs the experiment's race, and shows it.
#[component]
pub fn RaceView() -> impl IntoView {
    let race = Race::new();
    let playback = Playback::new(race);
    provide_context(race);
    provide_context(playback);
    provide_context(Inspector::new(race, playback));
    let remarks = Memo::new(move |_| race.results.read().remarks());
    view! {
        <section class="view race" data-panel=move || race.panel.get().name() aria-label="Race">
            <Caption />
            <Stage />
            <SidePanel />
            <PlaybackBar />
            <Standings />
            <SmallPrint remarks />
        </section>
    }
}
