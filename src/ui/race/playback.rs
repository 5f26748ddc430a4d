//! The playback clock and its bar.

use leptos::prelude::*;

use super::Race;
use super::session::Results;
use crate::chart::clock::Clock;
use crate::experiment::control::Slot;
use crate::experiment::keys;
use crate::run::trace::Moment;
use crate::setting::{Value, Values};
use crate::ui::lab::Lab;
use crate::ui::reactive::{effect, memo};
use crate::ui::screen::Cue;
use crate::ui::widget::menu;

/// How long a race plays at ordinary speed, in milliseconds.
const DURATION: f64 = 16_000.0;
const NOTCHES: f64 = 1000.0;
/// Presses of a clicker that take a race from its start to its end.
const STRETCHES: f64 = 12.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Position {
    /// A share of the way along the clock.
    Share(f64),
    /// At a reading of the clock, however long that turns out to be.
    At(f64),
    /// Exactly at a step of the method in focus, which begins at this reading of the clock once that is known.
    Step { index: u64, reading: f64 },
}

#[derive(Clone, Copy)]
pub struct Playback {
    pose: RwSignal<Values>,
    pub position: RwSignal<Position>,
    pub moment: Memo<Moment>,
    /// From 0 to 1.
    pub share: Memo<f64>,
    pub is_playing: RwSignal<bool>,
    speed: RwSignal<f64>,
}

impl Playback {
    pub fn new(lab: Lab, results: RwSignal<Results>, clock: Memo<Clock>) -> Self {
        let position = RwSignal::new(Position::Share(0.0));
        let playback = Self {
            pose: lab.pose,
            position,
            moment: memo(move || match position.get() {
                Position::Share(share) => clock.read().moment(share),
                Position::At(reading) | Position::Step { reading, .. } => clock.read().end.at(reading),
            }),
            share: memo(move || match position.get() {
                Position::Share(share) => share,
                Position::At(reading) | Position::Step { reading, .. } => clock.read().share(reading),
            }),
            is_playing: RwSignal::new(false),
            speed: RwSignal::new(1.0),
        };
        effect(move || {
            lab.openings.track();
            let is_still = window()
                .match_media("(prefers-reduced-motion: reduce)")
                .ok()
                .flatten()
                .is_some_and(|query| query.matches());
            let linked = lab.pose.read_untracked().number(&keys::MOMENT);
            position.set(linked.map_or(Position::Share(if is_still { 1.0 } else { 0.0 }), Position::At));
            playback.is_playing.set(!is_still && linked.is_none());
        });
        // Old paths stand still while new ones are computed, which leaves the processor to the workers.
        let can_move = memo(move || {
            let results = results.read();
            results.is_of(&lab.plan.read()) && results.leads().next().is_some() && lab.screen.is_in_sight.get()
        });
        let next_frame = StoredValue::new(None::<AnimationFrameRequestHandle>);
        effect(move || {
            next_frame.get_value().inspect(AnimationFrameRequestHandle::cancel);
            (playback.is_playing.get() && can_move.get()).then(|| {
                // What has just been drawn is shown as it is, not drawn twice for one frame.
                let start =
                    move || _ = playback.is_playing.try_get_untracked().map(|_| playback.await_frame(next_frame));
                next_frame.set_value(request_animation_frame_with_handle(start).ok());
            });
        });
        playback
    }

    fn await_frame(self, next_frame: StoredValue<Option<AnimationFrameRequestHandle>>) {
        let asked = js_sys::Date::now();
        let on_frame = move || {
            // The view may be gone by now.
            if self.is_playing.try_get_untracked() != Some(true) {
                return;
            }
            // A hidden tab gets no frames, and should not have run on when it comes back.
            let elapsed = (js_sys::Date::now() - asked).clamp(0.0, 200.0);
            let share = (self.share.get_untracked() + elapsed * self.speed.get_untracked() / DURATION).min(1.0);
            self.position.set(Position::Share(share));
            if share < 1.0 { self.await_frame(next_frame) } else { self.is_playing.set(false) }
        };
        next_frame.set_value(request_animation_frame_with_handle(on_frame).ok());
    }

    /// The link then holds this moment.
    pub fn pause_at(self, position: Position) {
        self.is_playing.set(false);
        self.position.set(position);
        self.pose.write().set(&keys::MOMENT, self.moment.get_untracked().amount());
    }

    fn toggle(self) {
        if self.is_playing.get() {
            return self.pause_at(self.position.get());
        }
        if self.share.get() >= 1.0 {
            self.position.set(Position::Share(0.0));
        }
        self.is_playing.set(true);
        self.pose.write().put(&keys::MOMENT, None);
    }

    /// Leaves a step, or a reading that is about to mean something else, for the same share of the clock.
    pub fn loosen(self, change: impl FnOnce()) {
        self.position.set(Position::Share(self.share.get_untracked()));
        change();
        if self.pose.read_untracked().get(&keys::MOMENT).is_some() {
            self.pause_at(self.position.get_untracked());
        }
    }

    /// Where charts draw their playhead.
    pub fn playhead(self) -> Signal<Option<f64>> {
        Signal::derive(move || Some(self.moment.get().amount()))
    }
}

pub fn follow_cue(Race { playback, inspector, panel, .. }: Race, cue: Cue) {
    match cue {
        Cue::Toggle => playback.toggle(),
        Cue::Pause => playback.pause_at(playback.position.get()),
        Cue::Move(count) if panel.get() == "step" => inspector.step_by(count),
        Cue::Move(count) => {
            let stretches = (playback.share.get() * STRETCHES).round() + count as f64;
            playback.pause_at(Position::Share((stretches / STRETCHES).clamp(0.0, 1.0)));
        }
    }
}

pub fn bar(Race { lab, playback, inspector, clock: running, .. }: Race) -> AnyView {
    let word = memo(move || match (playback.is_playing.get(), playback.share.get() >= 1.0) {
        (true, _) => "Pause",
        (false, true) => "Replay",
        (false, false) => "Play",
    });
    let reading = move || running.read().reading(playback.moment.get());
    let scrub = move |event| {
        playback.pause_at(Position::Share(event_target_value(&event).parse::<f64>().unwrap_or(0.0) / NOTCHES))
    };
    let speeds =
        [0.1, 0.25, 0.5, 1.0, 2.0, 4.0].map(|speed: f64| ("", speed.to_string(), format!("{speed}×"))).to_vec();
    let set_speed = Callback::new(move |speed: String| playback.speed.set(speed.parse().unwrap_or(1.0)));
    let clocks =
        ["log cost", "cost", "epochs", "steps"].map(|clock| ("", clock.into(), format!("by {clock}"))).to_vec();
    let clock = lab.viewing(&keys::CLOCK);
    let set_clock =
        Callback::new(move |clock| playback.loosen(|| _ = lab.set(Slot::View, &keys::CLOCK, Some(Value::Text(clock)))));
    view! {
        <div class="playback" role="group" aria-label="Playback">
            <button class="primary" on:click=move |_| playback.toggle()>{word}</button>
            <button aria-label="Step back" title="Step back" on:click=move |_| inspector.step_by(-1)>"‹"</button>
            <button aria-label="Step forward" title="Step forward" on:click=move |_| inspector.step_by(1)>"Step ›"</button>
            <input type="range" min="0" max=NOTCHES aria-label="Moment" aria-valuetext=reading prop:value=move || playback.share.get() * NOTCHES on:input=scrub />
            <span class="reading">{reading}</span>
            {menu("Speed", speeds.into(), Signal::derive(move || playback.speed.get().to_string()), set_speed)}
            {menu("Clock", clocks.into(), Signal::derive(move || clock.get().unwrap_or("log cost".into())), set_clock)}
        </div>
    }
    .into_any()
}
