//! Keeps the [`Playhead`] in a signal, moves it with the browser's frames, and writes its moment to the link.

use js_sys::Date;
use leptos::prelude::*;

use super::context::Race;
use crate::chart::clock::Clock;
use crate::experiment::keys::ClockKind;
use crate::run::trace::Moment;
use crate::state::playhead::Playhead;
use crate::state::pose::Pose;
use crate::ui::context::{Embedding, Navigation, PlaybackCommand};
use crate::ui::jobs::planner::Planner;

#[derive(Clone, Copy)]
pub struct Playback {
    pub playhead: ReadSignal<Playhead>,
    pub moment: Memo<Moment>,
    /// From 0 to 1.
    pub share: Memo<f64>,
    pub is_playing: Memo<bool>,
    pub speed: RwSignal<f64>,
    set_playhead: WriteSignal<Playhead>,
    clock: Memo<Clock>,
    pose: RwSignal<Pose>,
    next_frame: StoredValue<Option<AnimationFrameRequestHandle>>,
}

fn prefers_reduced_motion() -> bool {
    window().match_media("(prefers-reduced-motion: reduce)").ok().flatten().is_some_and(|query| query.matches())
}

impl Playback {
    pub fn new(Race { results, clock_kind, clock, .. }: Race) -> Self {
        let (pose, Navigation { openings, .. }) = (expect_context::<RwSignal<Pose>>(), expect_context());
        let (Planner { plan, is_behind, .. }, Embedding { is_in_sight, .. }) = (expect_context(), expect_context());
        let opening = move || Playhead::opening(pose.read_untracked().moment(), prefers_reduced_motion());
        let (playhead, set_playhead) = signal(opening());
        let playback = Self {
            playhead,
            moment: Memo::new(move |_| playhead.read().moment(&clock.read())),
            share: Memo::new(move |_| playhead.read().share(&clock.read())),
            is_playing: Memo::new(move |_| playhead.read().is_playing()),
            speed: RwSignal::new(1.0),
            set_playhead,
            clock,
            pose,
            next_frame: StoredValue::new(None),
        };
        Effect::new(move |last: Option<(u32, ClockKind, Clock)>| {
            let (openings, kind, clock) = (openings.get(), clock_kind.get(), clock.get());
            match last.filter(|last| last.0 == openings) {
                None => set_playhead.set(opening()),
                Some((_, old_kind, old)) if old_kind != kind => {
                    let (results, focus) = (results.read_untracked(), pose.read_untracked().focus().unwrap_or(0));
                    let traces = results.lead(focus).into_iter().chain(results.leads());
                    playback.update(|playhead, new| playhead.change_clock(&old, new, traces));
                }
                // A playhead at the end has a new reading for the link.
                Some(_) => playback.update(|_, _| {}),
            }
            (openings, kind, clock)
        });
        // Old paths stand still while new ones are computed, which leaves the processor to the workers.
        let is_moving = Memo::new(move |_| {
            let results = results.read();
            let has_current_paths =
                !is_behind.get() && results.plan == *plan.read() && results.leads().next().is_some();
            playback.is_playing.get() && has_current_paths && is_in_sight.get()
        });
        Effect::new(move || {
            if let Some(frame) = playback.next_frame.get_value() {
                frame.cancel();
            }
            if is_moving.get() {
                // The first frame shows what has just been drawn, so that it is not drawn twice.
                playback.on_next_frame(move || playback.play_frame());
            }
        });
        playback
    }

    /// Acts at the next frame, if it is still playing then and the view is still there.
    fn on_next_frame(self, act: impl FnOnce() + 'static) {
        let on_frame = move || {
            if self.playhead.try_get_untracked().is_some_and(|playhead| playhead.is_playing()) {
                act();
            }
        };
        self.next_frame.set_value(request_animation_frame_with_handle(on_frame).ok());
    }

    fn play_frame(self) {
        let asked = Date::now();
        self.on_next_frame(move || {
            self.update(|playhead, clock| playhead.advance(clock, Date::now() - asked, self.speed.get_untracked()));
            self.play_frame();
        });
    }

    /// Changes the playhead, and the link's moment with it.
    pub fn update(self, change: impl FnOnce(&mut Playhead, &Clock)) {
        let (before, clock) = (self.playhead.get_untracked(), self.clock.get_untracked());
        let mut after = before;
        change(&mut after, &clock);
        after.hold_reading(&clock);
        if after != before {
            self.set_playhead.set(after);
        }
        let reading = after.linked_reading(&clock);
        if self.pose.read_untracked().moment() != reading {
            self.pose.write().set_moment(reading);
        }
    }

    pub fn obey(self, command: PlaybackCommand) {
        self.update(|playhead, clock| match command {
            PlaybackCommand::Toggle => playhead.toggle(clock),
            PlaybackCommand::Pause => playhead.pause(),
            PlaybackCommand::Move(count) => playhead.skip(clock, count),
        });
    }

    /// The word on the button that plays and pauses.
    pub fn action(self) -> Memo<&'static str> {
        Memo::new(move |_| match (self.is_playing.get(), self.share.get() >= 1.0) {
            (true, _) => "Pause",
            (false, true) => "Replay",
            (false, false) => "Play",
        })
    }

    pub fn wanted_step(self) -> Option<Moment> {
        self.playhead.read().wanted_step(&self.clock.read())
    }

    /// Where charts draw their playhead.
    pub fn reading(self) -> Signal<Option<f64>> {
        Signal::derive(move || Some(self.moment.get().amount()))
    }
}
