//! A progress bar for a model that takes long to read or to mesh.

use std::io::IsTerminal;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

use crate::ifc::Progress;

const QUIET_FOR: Duration = Duration::from_millis(300);
const REDRAW_EVERY: Duration = Duration::from_millis(80);

/// Runs `work`, and shows how far it has come if standard error is a terminal and it is slow.
pub(super) fn shown<T>(title: &str, work: impl FnOnce(&Progress) -> T) -> T {
    let progress = &Progress::default();
    if !std::io::stderr().is_terminal() {
        return work(progress);
    }
    let (running, ended) = channel::<()>();
    std::thread::scope(|scope| {
        scope.spawn(move || {
            let style = ProgressStyle::with_template("{msg} {wide_bar} {pos}%")
                .unwrap_or_else(|_| ProgressStyle::default_bar());
            let bar = ProgressBar::new(100).with_style(style).with_message(title.to_owned());
            let mut pause = QUIET_FOR;
            while ended.recv_timeout(pause) == Err(RecvTimeoutError::Timeout) {
                bar.set_position(progress.percent().into());
                pause = REDRAW_EVERY;
            }
            bar.finish_and_clear();
        });
        let _running = running;
        work(progress)
    })
}
