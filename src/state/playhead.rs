//! Where playback stands, and what playing, scrubbing, stepping and changing the clock do to that.

use super::steps::covers;
use crate::chart::clock::Clock;
use crate::run::replay::Step;
use crate::run::trace::{Moment, Trace};

/// How long a race plays at ordinary speed, in milliseconds.
const DURATION: f64 = 16_000.0;
/// The most that one frame counts for. A hidden tab gets no frames, and should not have run on when it comes back.
const LONGEST_FRAME: f64 = 200.0;
/// Presses of a clicker that take a race from its start to its end.
const SKIPS: f64 = 12.0;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Position {
    /// A share of the way along the clock.
    Share(f64),
    /// At a reading of the clock, however long that turns out to be.
    At(f64),
    /// On its way to `count` steps from the one under way at this reading. A trace keeps only some steps, so a worker
    /// must first say which step that is.
    Seeking { count: i64, reading: f64 },
    /// At the start of a step of the method in focus. The reading catches up once that step is here.
    Step { index: u64, reading: f64 },
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Mode {
    Playing,
    /// By the reader, so a link holds the moment.
    Paused,
    /// At the end, by itself.
    Ended,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Playhead {
    position: Position,
    mode: Mode,
}

impl Playhead {
    /// For a newly opened experiment: at the moment in its link, or else playing from the start.
    pub fn opening(linked: Option<f64>, prefers_reduced_motion: bool) -> Self {
        match linked {
            Some(reading) => Self { position: Position::At(reading), mode: Mode::Paused },
            None if prefers_reduced_motion => Self { position: Position::Share(1.0), mode: Mode::Ended },
            None => Self { position: Position::Share(0.0), mode: Mode::Playing },
        }
    }

    pub fn is_playing(&self) -> bool {
        self.mode == Mode::Playing
    }

    pub fn moment(&self, clock: &Clock) -> Moment {
        match self.position {
            Position::Share(share) => clock.moment(share),
            Position::At(reading) | Position::Seeking { reading, .. } | Position::Step { reading, .. } => {
                clock.end.at(reading)
            }
        }
    }

    /// How far along the clock it is, from 0 to 1.
    pub fn share(&self, clock: &Clock) -> f64 {
        match self.position {
            Position::Share(share) => share,
            _ => clock.share(self.moment(clock).amount()),
        }
    }

    /// The reading that a link should hold.
    pub fn linked_reading(&self, clock: &Clock) -> Option<f64> {
        (self.mode == Mode::Paused).then(|| self.moment(clock).amount())
    }

    pub fn pause(&mut self) {
        self.mode = Mode::Paused;
    }

    fn pause_at(&mut self, position: Position) {
        *self = Self { position, mode: Mode::Paused };
    }

    /// A paused playhead holds its reading when an edit changes the length of the clock, unless it is at the end.
    pub fn hold_reading(&mut self, clock: &Clock) {
        if let (Position::Share(..1.0), Mode::Paused) = (self.position, self.mode) {
            self.position = Position::At(self.moment(clock).amount());
        }
    }

    pub fn scrub_to(&mut self, share: f64) {
        self.pause_at(Position::Share(share.clamp(0.0, 1.0)));
    }

    pub fn jump_to(&mut self, reading: f64) {
        self.pause_at(Position::At(reading));
    }

    /// Does nothing unless it is playing.
    pub fn play_on_from(&mut self, reading: f64) {
        if self.is_playing() {
            self.position = Position::At(reading);
        }
    }

    /// Pauses, or plays on; from the start, if it stands at the end.
    pub fn toggle(&mut self, clock: &Clock) {
        if self.is_playing() {
            return self.pause();
        }
        self.leave_step();
        if self.share(clock) >= 1.0 {
            self.position = Position::Share(0.0);
        }
        self.mode = Mode::Playing;
    }

    /// Plays one frame that took so many milliseconds.
    pub fn advance(&mut self, clock: &Clock, elapsed: f64, speed: f64) {
        let share = (self.share(clock) + elapsed.clamp(0.0, LONGEST_FRAME) * speed / DURATION).min(1.0);
        *self = Self { position: Position::Share(share), mode: if share < 1.0 { Mode::Playing } else { Mode::Ended } };
    }

    /// Moves by twelfths of the race.
    pub fn skip(&mut self, clock: &Clock, count: i64) {
        self.scrub_to(((self.share(clock) * SKIPS).round() + count as f64) / SKIPS);
    }

    /// Moves by whole steps of the method in focus, whose trace this is.
    pub fn step_by(&mut self, clock: &Clock, count: i64, trace: &Trace) {
        let moment = self.moment(clock);
        let (place, reading) = (trace.place(moment), moment.amount());
        match (self.position, moment) {
            (Position::Seeking { count: earlier, .. }, _) => {
                self.pause_at(Position::Seeking { count: earlier + count, reading });
            }
            (Position::Step { index, .. }, _) => self.step_from(index, count, reading, trace),
            _ if place.phase.is_none() => self.step_from(trace.records[place.index].step, count, reading, trace),
            (_, Moment::Step(step)) => self.step_from(step as u64, count, reading, trace),
            (_, Moment::Cost(_)) => self.pause_at(Position::Seeking { count, reading }),
        }
    }

    fn step_from(&mut self, from: u64, count: i64, reading: f64, trace: &Trace) {
        let last = trace.records.last().map_or(0, |record| record.step);
        let index = from.saturating_add_signed(count).min(last);
        // With no step ahead, going to the last one would set the clock back.
        if count > 0 && index <= from {
            if !matches!(self.position, Position::Step { .. }) {
                self.pause_at(Position::At(reading));
            }
        } else {
            self.pause_at(Position::Step { index, reading });
        }
    }

    /// The step of the method in focus that stepping needs from a worker.
    pub fn wanted_step(&self, clock: &Clock) -> Option<Moment> {
        match self.position {
            Position::Seeking { .. } => Some(self.moment(clock)),
            Position::Step { index, .. } => Some(Moment::Step(index as f64)),
            Position::Share(_) | Position::At(_) => None,
        }
    }

    /// Takes a step of the method in focus. Any but the wanted one is ignored.
    pub fn receive_step(&mut self, clock: &Clock, step: &Step, trace: &Trace) {
        if !self.wanted_step(clock).is_some_and(|wanted| covers(step, wanted)) {
            return;
        }
        match self.position {
            Position::Seeking { count, reading } => self.step_from(step.index, count, reading, trace),
            Position::Step { index, .. } => {
                let cost = if step.index == index { step.from_cost } else { step.to_cost };
                self.position =
                    Position::Step { index, reading: (if clock.counts_steps() { index } else { cost }) as f64 };
            }
            Position::Share(_) | Position::At(_) => {}
        }
    }

    /// Stays where it is, but no longer at a step of one method.
    pub fn leave_step(&mut self) {
        if let Position::Seeking { reading, .. } | Position::Step { reading, .. } = self.position {
            self.position = Position::At(reading);
        }
    }

    /// Keeps the moment. Between calls and steps, that is the place of the first of `traces` that is still running.
    pub fn change_clock<'a>(&mut self, old: &Clock, new: &Clock, traces: impl IntoIterator<Item = &'a Trace>) {
        let (moment, share) = (self.moment(old), self.share(old));
        let reading = if old.counts_steps() == new.counts_steps() {
            Some(moment.amount())
        } else {
            traces.into_iter().find_map(|trace| convert(trace, moment, new.end))
        };
        self.position = match (self.position, reading) {
            (Position::Step { index, .. }, Some(reading)) => Position::Step { index, reading },
            (Position::At(_), Some(reading)) if old.counts_steps() == new.counts_steps() => Position::At(reading),
            (_, Some(reading)) if share < 1.0 => Position::At(reading),
            _ => Position::Share(1.0),
        };
    }
}

/// The reading of another clock at the same place in a run, unless the run has ended by then.
fn convert(trace: &Trace, moment: Moment, other: Moment) -> Option<f64> {
    let place = trace.place(moment);
    let [from, to] = [trace.records.get(place.index)?, trace.records.get(place.index + 1)?].map(|at| other.of(at));
    Some(from + place.onward * (to - from))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::experiment::keys::ClockKind::{self, Cost, LogCost, Steps};
    use crate::state::fixtures::{TWO_SPEEDS, finished, step_at};
    use crate::state::race::RaceResults;

    fn clock(results: &RaceResults, kind: ClockKind) -> Clock {
        Clock::new(&results.plan, kind, results.traces())
    }

    /// Presses a step button for the first method, and answers as the workers would. Returns each reading on the way.
    fn press(playhead: &mut Playhead, results: &RaceResults, clock: &Clock, count: i64) -> Vec<f64> {
        let trace = results.leads().next().unwrap();
        playhead.step_by(clock, count, trace);
        let mut readings = vec![playhead.moment(clock).amount()];
        for _ in 0..2 {
            if let Some(wanted) = playhead.wanted_step(clock) {
                playhead.receive_step(clock, &step_at(&results.plan, 0, wanted), trace);
                readings.push(playhead.moment(clock).amount());
            }
        }
        readings
    }

    fn at(reading: f64) -> Playhead {
        Playhead::opening(Some(reading), false)
    }

    #[test]
    fn it_plays_to_the_end_and_only_a_pause_goes_into_the_link() {
        let clock = clock(&finished(TWO_SPEEDS), Cost);
        let mut playhead = Playhead::opening(None, false);
        playhead.advance(&clock, 60_000.0, 20.0);
        assert_eq!((playhead.share(&clock), playhead.linked_reading(&clock)), (0.25, None));
        playhead.toggle(&clock);
        assert_eq!(playhead.linked_reading(&clock), Some(5000.0));
        playhead.toggle(&clock);
        playhead.advance(&clock, 200.0, 100.0);
        assert_eq!((playhead.is_playing(), playhead.linked_reading(&clock)), (false, None));
        assert_eq!(playhead, Playhead::opening(None, true));
        playhead.toggle(&clock);
        assert_eq!(playhead, Playhead::opening(None, false));
    }

    #[test]
    fn a_clicker_moves_by_twelfths_and_stops_at_the_ends() {
        let (clock, mut playhead) = (clock(&finished(TWO_SPEEDS), Cost), at(10_100.0));
        let shares = [3, 5, -20].map(|count| {
            playhead.skip(&clock, count);
            playhead.share(&clock)
        });
        assert_eq!(shares, [0.75, 1.0, 0.0]);
    }

    #[test]
    fn steps_land_on_the_start_of_a_step() {
        let results = finished(TWO_SPEEDS);
        for (kind, start, expected) in [(Cost, 35.0, [40.0, 50.0, 40.0]), (Steps, 3.5, [4.0, 5.0, 4.0])] {
            let (clock, mut playhead) = (clock(&results, kind), at(start));
            assert_eq!([1, 1, -1].map(|count| press(&mut playhead, &results, &clock, count).pop().unwrap()), expected);
        }
    }

    #[test]
    fn a_step_forward_never_lowers_the_clock() {
        // The first method's trace is thinned, and it ends long before the second's.
        let results = finished(&TWO_SPEEDS.replace("max_steps = 20", "max_steps = 6000"));
        let clock = clock(&results, Cost);
        for (start, end) in [(0.0, 20.0), (50_035.0, 50_050.0), (59_995.0, 60_000.0), (3e6, 3e6)] {
            let mut playhead = at(start);
            let readings = [vec![start], [1, 1].map(|count| press(&mut playhead, &results, &clock, count)).concat()];
            assert!(readings.concat().is_sorted(), "{readings:?}");
            assert_eq!(playhead.linked_reading(&clock), Some(end));
        }
    }

    #[test]
    fn presses_add_up_while_a_worker_is_asked_and_other_steps_are_ignored() {
        let results = finished(TWO_SPEEDS);
        let (clock, trace, mut playhead) = (clock(&results, Cost), results.leads().next().unwrap(), at(35.0));
        for _ in 0..3 {
            playhead.step_by(&clock, 1, trace);
        }
        for cost in [95.0, 35.0] {
            playhead.receive_step(&clock, &step_at(&results.plan, 0, Moment::Cost(cost)), trace);
        }
        assert_eq!(playhead.wanted_step(&clock), Some(Moment::Step(6.0)));
    }

    #[test]
    fn changing_the_clock_keeps_the_moment() {
        let results = finished(TWO_SPEEDS);
        let after = |from, reading, to| {
            let (mut playhead, to) = (at(reading), clock(&results, to));
            playhead.change_clock(&clock(&results, from), &to, results.leads());
            playhead.moment(&to)
        };
        assert_eq!(after(LogCost, 150.0, Cost), Moment::Cost(150.0));
        assert_eq!(after(Cost, 150.0, Steps), Moment::Step(15.0));
        assert_eq!(after(Steps, 15.0, LogCost), Moment::Cost(150.0));
        // The first method has ended by now, so the second gives the place.
        assert_eq!(after(Cost, 7000.0, Steps), Moment::Step(7.0));
        assert_eq!(after(Steps, 20.0, Cost), Moment::Cost(20_000.0));
    }

    #[test]
    fn a_paused_moment_outlasts_an_edit_and_the_end_stays_the_end() {
        let [short, long] = ["20", "50"].map(|steps| clock(&finished(&TWO_SPEEDS.replace("20", steps)), Cost));
        let after_edit = [0.5, 1.0].map(|share| {
            let mut playhead = at(0.0);
            playhead.scrub_to(share);
            playhead.hold_reading(&short);
            playhead.linked_reading(&long)
        });
        assert_eq!(after_edit, [Some(10_000.0), Some(50_000.0)]);
    }
}
