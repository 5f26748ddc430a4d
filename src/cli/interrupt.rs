//! Ctrl-C ends the command at once, unless a temporary file is being written. Then it waits for that.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::sync::{Arc, LazyLock};

use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::{flag, low_level};

struct Signals {
    /// Whether a signal ends the command at once.
    is_immediate: Arc<AtomicBool>,
    /// The signal that came while they were deferred, or 0.
    waiting: Arc<AtomicUsize>,
}

static SIGNALS: LazyLock<Signals> = LazyLock::new(|| {
    let signals = Signals { is_immediate: Arc::new(true.into()), waiting: Arc::default() };
    for signal in [SIGINT, SIGTERM] {
        // If this fails, the signal just keeps its usual effect.
        _ = flag::register_conditional_default(signal, signals.is_immediate.clone())
            .and_then(|_| flag::register_usize(signal, signals.waiting.clone(), signal as usize));
    }
    signals
});

/// Does the work, and only then acts on a signal that came meanwhile.
pub fn deferred<T>(work: impl FnOnce() -> T) -> T {
    SIGNALS.is_immediate.store(false, SeqCst);
    let result = work();
    SIGNALS.is_immediate.store(true, SeqCst);
    if let signal @ 1.. = SIGNALS.waiting.load(SeqCst) {
        _ = low_level::emulate_default_handler(signal as i32);
    }
    result
}
