//! Runs long computations in slices. They are `async` only so that they can be suspended and resumed: nothing here
//! waits for input or needs a waker. A worker polls a future until its time is up, and dropping the future cancels it.
//!
//! General executors do not fit, because they park the thread until a waker fires, which a browser forbids.

use std::pin::{Pin, pin};
use std::task::{Context, Poll, Waker};

/// A future behind a pointer.
pub type BoxFuture<'a, T> = Pin<Box<dyn Future<Output = T> + 'a>>;

/// Hands control back to whoever is polling, once.
pub fn yield_now() -> Yield {
    Yield { is_due: true }
}

/// A yield that happens only if it is due. It is not an `async fn`, so that one which is not due costs a single test.
#[must_use = "nothing yields unless this is awaited"]
pub struct Yield {
    pub is_due: bool,
}

impl Future for Yield {
    type Output = ();

    #[inline(always)]
    fn poll(self: Pin<&mut Self>, _: &mut Context) -> Poll<()> {
        if std::mem::replace(&mut self.get_mut().is_due, false) { Poll::Pending } else { Poll::Ready(()) }
    }
}

/// Runs one slice: up to the next yield.
pub fn poll_once<T>(work: Pin<&mut (impl Future<Output = T> + ?Sized)>) -> Option<T> {
    match work.poll(&mut Context::from_waker(Waker::noop())) {
        Poll::Ready(result) => Some(result),
        Poll::Pending => None,
    }
}

/// Runs `work`, but gives it up if `should_stop` says so before some slice.
pub async fn unless<T>(should_stop: impl Fn() -> bool, work: impl Future<Output = T>) -> Option<T> {
    let mut work = pin!(work);
    while !should_stop() {
        if let Some(result) = poll_once(work.as_mut()) {
            return Some(result);
        }
        yield_now().await;
    }
    None
}

/// Runs every slice, on this thread.
pub fn block_on<T>(work: impl Future<Output = T>) -> T {
    let mut work = pin!(work);
    loop {
        if let Some(result) = poll_once(work.as_mut()) {
            return result;
        }
    }
}
