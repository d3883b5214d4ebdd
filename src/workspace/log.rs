//! The log on standard error, which editors show. The variable `IDS_LSP_LOG` sets its level.

use std::io::{self, Write};
use std::sync::OnceLock;
use std::sync::mpsc::{Sender, SyncSender, channel, sync_channel};
use std::time::Duration;

use tracing::level_filters::LevelFilter;
use tracing_subscriber::filter::Targets;
use tracing_subscriber::layer::SubscriberExt;

/// When an editor does not read the log, lines beyond these are dropped.
const MAX_WAITING_LINES: usize = 1000;
const FLUSH_PATIENCE: Duration = Duration::from_millis(200);

static QUEUE: OnceLock<SyncSender<Entry>> = OnceLock::new();

enum Entry {
    Line(Vec<u8>),
    /// Dropped once every line before it is written.
    Flush(Sender<()>),
}

/// The command line has no log unless one is asked for, and writes it at once.
pub fn start_for_command_line() {
    start(LevelFilter::OFF, io::stderr);
}

/// The server's log is written by a thread of its own, so that a full or closed pipe holds nothing up.
pub fn start_for_server() {
    let (sender, entries) = sync_channel(MAX_WAITING_LINES);
    std::thread::spawn(move || {
        for entry in entries {
            match entry {
                Entry::Line(line) => _ = io::stderr().write_all(&line),
                Entry::Flush(done) => drop(done),
            }
        }
    });
    QUEUE.get_or_init(|| sender);
    start(LevelFilter::INFO, || Queued);
    // The usual hook writes to standard error itself, and could wait there forever.
    std::panic::set_hook(Box::new(|panic| tracing::error!("A fault in ids-lsp itself: {panic}")));
}

/// Gives the server's last lines a moment to be written.
pub fn flush() {
    let (done, written) = channel();
    if QUEUE.get().is_some_and(|queue| queue.try_send(Entry::Flush(done)).is_ok()) {
        _ = written.recv_timeout(FLUSH_PATIENCE);
    }
}

fn start<W: Write + 'static>(default: LevelFilter, writer: fn() -> W) {
    let asked = std::env::var("IDS_LSP_LOG").ok().filter(|level| !level.is_empty());
    let level = asked.and_then(|level| level.parse().ok()).unwrap_or(default);
    if level == LevelFilter::OFF {
        return;
    }
    // Editors put their own time before each line.
    let lines = tracing_subscriber::fmt::layer().without_time().with_target(false).log_internal_errors(false);
    let ours = Targets::new().with_target(env!("CARGO_CRATE_NAME"), level);
    _ = tracing::subscriber::set_global_default(
        tracing_subscriber::registry().with(ours).with(lines.with_writer(writer)),
    );
}

struct Queued;

impl Write for Queued {
    fn write(&mut self, line: &[u8]) -> io::Result<usize> {
        if let Some(queue) = QUEUE.get() {
            _ = queue.try_send(Entry::Line(line.to_vec()));
        }
        Ok(line.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
