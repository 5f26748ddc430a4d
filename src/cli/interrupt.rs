//! Ctrl-C ends the command at once, unless a draft of a file is on the disk. Then it waits for that to be gone.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::sync::{Arc, LazyLock};

use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::{flag, low_level};

struct Gate {
    is_open: Arc<AtomicBool>,
    /// The signal that came while it was shut, or 0.
    waiting: Arc<AtomicUsize>,
}

static GATE: LazyLock<Gate> = LazyLock::new(|| {
    let gate = Gate { is_open: Arc::new(true.into()), waiting: Arc::default() };
    for signal in [SIGINT, SIGTERM] {
        // If this fails, the signal just keeps its usual effect.
        _ = flag::register_conditional_default(signal, gate.is_open.clone())
            .and_then(|_| flag::register_usize(signal, gate.waiting.clone(), signal as usize));
    }
    gate
});

/// Does the work, and only then heeds a request to end that came meanwhile.
pub fn deferred<T>(work: impl FnOnce() -> T) -> T {
    GATE.is_open.store(false, SeqCst);
    let result = work();
    GATE.is_open.store(true, SeqCst);
    if let signal @ 1.. = GATE.waiting.load(SeqCst) {
        _ = low_level::emulate_default_handler(signal as i32);
    }
    result
}
