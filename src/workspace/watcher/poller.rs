//! A thread that looks at something again and again.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{RecvTimeoutError, Sender, channel};
use std::time::Duration;

/// Often enough that a change is seen, and seen to be finished, within a second.
pub const LOOK_EVERY: Duration = Duration::from_millis(400);

const PAUSE_AFTER_PANIC: Duration = Duration::from_secs(5);

/// Dropping it ends the thread, without waiting for a look that is under way.
pub struct Poller(Sender<()>);

impl Poller {
    /// Calls `look` at once, and again after each pause that it returns.
    pub fn start(name: &str, mut look: impl FnMut() -> Duration + Send + 'static) -> Poller {
        let (sender, wakes) = channel();
        let run = move || {
            loop {
                let pause = catch_unwind(AssertUnwindSafe(&mut look)).unwrap_or(PAUSE_AFTER_PANIC);
                if wakes.recv_timeout(pause) == Err(RecvTimeoutError::Disconnected) {
                    return;
                }
            }
        };
        if let Err(error) = std::thread::Builder::new().name(name.to_owned()).spawn(run) {
            tracing::error!("The system gives no thread for watching files: {error}");
        }
        Poller(sender)
    }

    /// Cuts the pause short.
    pub(super) fn wake(&self) {
        _ = self.0.send(());
    }
}
