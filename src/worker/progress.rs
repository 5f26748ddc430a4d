//! How a job reports before it is done.

use std::cell::RefCell;
use std::rc::Rc;

use super::{Answer, Reply, Ticket};

/// Milliseconds until a job's first report, and between later ones.
const FIRST: f64 = 8.0;
const BETWEEN: f64 = 300.0;

pub struct Progress {
    ticket: Ticket,
    now: fn() -> f64,
    due: f64,
    outbox: Rc<RefCell<Vec<Reply>>>,
}

impl Progress {
    pub fn new(ticket: Ticket, now: fn() -> f64, outbox: Rc<RefCell<Vec<Reply>>>) -> Self {
        Self { ticket, now, due: now() + FIRST, outbox }
    }

    /// Makes the answer and sends it, if a report is due.
    pub fn report(&mut self, answer: impl FnOnce() -> Answer) {
        if (self.now)() >= self.due {
            self.outbox.borrow_mut().push(Reply { ticket: self.ticket, is_final: false, answer: answer() });
            self.due = (self.now)() + BETWEEN;
        }
    }
}
