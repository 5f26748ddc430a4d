//! A growing trace, sent as its changes. In many dimensions a whole one is tens of megabytes.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::run::Finish;
use crate::run::trace::{Record, Trace};

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct TraceUpdate {
    /// The places of the earlier records that thinning has left, each with whether it still has its coordinates.
    kept: Vec<(usize, bool)>,
    added: Vec<Record>,
    finish: Option<Finish>,
}

/// Remembers which records the page has.
#[derive(Default)]
pub struct Sender {
    /// The step and the cost of each.
    sent: Vec<(u64, u64)>,
}

fn identity(record: &Record) -> (u64, u64) {
    (record.step, record.cost)
}

impl Sender {
    pub fn has_news(&self, records: &[Record]) -> bool {
        self.sent.last().copied() != records.last().map(identity)
    }

    pub fn update(&mut self, records: &[Record], finish: Option<Finish>) -> TraceUpdate {
        // A run's end may take the place of a record at the same step and cost.
        let unchanged = &records[..records.len() - usize::from(finish.is_some())];
        let place = |record: &Record| Some((self.sent.binary_search(&identity(record)).ok()?, !record.x.is_empty()));
        let kept: Vec<_> = unchanged.iter().map_while(place).collect();
        self.sent = records.iter().map(identity).collect();
        TraceUpdate { added: records[kept.len()..].to_vec(), kept, finish }
    }
}

impl TraceUpdate {
    /// `earlier` is what the same job's updates have made so far.
    pub fn applied_to(self, earlier: Option<&Trace>) -> Trace {
        let keep = |&(place, is_whole): &(usize, bool)| {
            let record = earlier?.records.get(place)?.clone();
            Some(if is_whole { record } else { Record { x: Arc::default(), ..record } })
        };
        Trace { records: self.kept.iter().filter_map(keep).chain(self.added).collect(), finish: self.finish }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::executor::block_on;
    use crate::run::tests::experiment;
    use crate::run::trace::{Detail, Tracer};
    use crate::study::race::{BuiltRace, Entry};

    #[test]
    fn updates_add_up_to_the_trace_and_send_no_record_twice() {
        // The budget ends it between steps, and as one of so many runs it keeps the coordinates of 10 records.
        let race =
            experiment("budget = 9001, until = 'budget'", "name = 'long-slope', dim = 200", "name = 'sgd', batch = 2");
        let run = BuiltRace::new(&race).start(Entry { method: 0, repeat: 0 });
        let mut tracer = Tracer::new(run, Detail::Drawn { runs: 2000 });
        let (mut sender, mut trace, mut sent, mut slices) = (Sender::default(), None, Vec::new(), 0);
        let mut watch = |records: &[Record]| {
            slices += 1;
            if slices % 300 == 0 && sender.has_news(records) {
                let update = sender.update(records, None);
                sent.extend(update.added.iter().map(identity));
                trace = Some(update.applied_to(trace.as_ref()));
            }
        };
        while block_on(tracer.advance_watched(&mut watch)) {}
        let whole = tracer.into_trace();
        assert!(sent.len() > 2048 && sent.is_sorted_by(|a, b| a < b));
        assert!(sender.update(&whole.records, whole.finish.clone()).applied_to(trace.as_ref()) == whole);
        let has_point: Vec<bool> = whole.records.iter().map(|record| !record.x.is_empty()).collect();
        assert!((5..=10).contains(&has_point.iter().filter(|&&has| has).count()));
        assert!(has_point[0] && has_point[has_point.len() - 1]);
    }
}
