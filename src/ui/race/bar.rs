//! The playback bar.

use leptos::prelude::*;

use super::context::Race;
use super::inspector::Inspector;
use super::playback::Playback;
use crate::experiment::keys::{ClockKind, Panel};
use crate::setting::Choice;
use crate::state::playhead::Playhead;
use crate::ui::context::{Editor, PlaybackCommand, Remote};
use crate::ui::widget::choice::{Menu, MenuOption};

/// Positions on the scrubber.
const NOTCHES: f64 = 1000.0;
const SPEEDS: [f64; 6] = [0.1, 0.25, 0.5, 1.0, 2.0, 4.0];

/// Play, step, scrub, and the choices of speed and clock. It also takes the keyboard's commands.
#[component]
pub fn PlaybackBar() -> impl IntoView {
    let (Race { results, clock_kind, clock, panel, .. }, editor) = (expect_context(), expect_context::<Editor>());
    let (playback, inspector) = (expect_context::<Playback>(), expect_context::<Inspector>());
    expect_context::<Remote>().connect_playback(move |command| match command {
        PlaybackCommand::Move(count) if panel.get_untracked() == Panel::Step => inspector.step_by(count),
        _ => playback.obey(command),
    });
    let reading = Memo::new(move |_| clock.read().reading(playback.moment.get()));
    let scrub = move |event| {
        let share = event_target_value(&event).parse::<f64>().unwrap_or(0.0) / NOTCHES;
        playback.update(|playhead, _| playhead.scrub_to(share));
    };
    let speeds = || SPEEDS.map(|speed| MenuOption::new(speed, speed, format!("{speed}×"))).to_vec();
    let clocks = move || {
        let kinds = ClockKind::ALL.iter().filter(|kind| kind.applies_to(&results.read().plan));
        kinds.map(|&kind| MenuOption::new(kind, kind.name(), format!("by {}", kind.name()))).collect()
    };
    let change_clock = move |kind: ClockKind| editor.choose(Some(kind));
    let speed = playback.speed;
    view! {
        <div class="playback" role="group" aria-label="Playback">
            <button class="primary" on:click=move |_| playback.update(Playhead::toggle)>{playback.action()}</button>
            <button aria-label="Step back" title="Step back" on:click=move |_| inspector.step_by(-1)>"‹"</button>
            <button aria-label="Step forward" title="Step forward" on:click=move |_| inspector.step_by(1)>
                "Step ›"
            </button>
            <input
                type="range"
                min="0"
                max=NOTCHES
                aria-label="Moment"
                aria-valuetext=reading
                prop:value=move || playback.share.get() * NOTCHES
                on:input=scrub
            />
            <span class="reading">{reading}</span>
            <Menu label="Speed" options=speeds chosen=move || speed.get() on_choose=move |choice| speed.set(choice) />
            <Menu label="Clock" options=clocks chosen=move || clock_kind.get() on_choose=change_clock />
        </div>
    }
}
