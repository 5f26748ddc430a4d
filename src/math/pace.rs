//! Work in slices. Long computations are `async` only so that they can be put down and picked up again: nothing
//! here waits for anything. A worker polls a future until its time is up; dropping the future cancels it.

use std::pin::{Pin, pin};
use std::task::{Context, Poll, Waker};

/// A boxed piece of resumable work.
pub type Work<'a, T> = Pin<Box<dyn Future<Output = T> + 'a>>;

/// Hands control back to whoever is polling, once.
pub fn pause() -> Pause {
    Pause { is_due: true }
}

/// A pause, if one is due. It is not an `async fn`, so that one which is not due costs a single test.
#[must_use = "nothing pauses unless this is awaited"]
pub struct Pause {
    pub is_due: bool,
}

impl Future for Pause {
    type Output = ();

    #[inline(always)]
    fn poll(self: Pin<&mut Self>, _: &mut Context) -> Poll<()> {
        if std::mem::replace(&mut self.get_mut().is_due, false) { Poll::Pending } else { Poll::Ready(()) }
    }
}

/// Runs one slice: up to the next pause.
pub fn advance<T>(work: Pin<&mut (impl Future<Output = T> + ?Sized)>) -> Option<T> {
    match work.poll(&mut Context::from_waker(Waker::noop())) {
        Poll::Ready(result) => Some(result),
        Poll::Pending => None,
    }
}

/// Runs every slice.
pub fn finish<T>(work: impl Future<Output = T>) -> T {
    let mut work = pin!(work);
    loop {
        if let Some(result) = advance(work.as_mut()) {
            return result;
        }
    }
}
