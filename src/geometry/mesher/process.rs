//! One run of the child process, watched from the parent.

use std::io::{self, BufReader, Write};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{Receiver, RecvTimeoutError, sync_channel};
use std::time::{Duration, Instant};

use super::wire::{Message, OUT_OF_MEMORY, Request};
use super::{Limits, MESH_COMMAND};
use crate::geometry::Shortfall;
use crate::ifc::Progress;

const POLL_EVERY: Duration = Duration::from_millis(50);

#[derive(Debug, PartialEq)]
pub(super) enum End {
    Done,
    /// It stalled or crashed while meshing, so it may get further without one of the entities.
    Stuck,
    Failed(Shortfall),
}

/// The child has ended when this returns.
pub(super) fn run(
    path: &Path,
    request: &Request,
    limits: Limits,
    deadline: Instant,
    progress: &Progress,
    receive: &mut dyn FnMut(Message),
) -> End {
    let mut child = match start(path) {
        Ok(child) => child,
        Err(error) => return End::Failed(Shortfall::Error(format!("the mesher could not be started: {error}"))),
    };
    let (input, output) = (child.stdin.take(), child.stdout.take());
    let (sender, messages) = sync_channel(1024);
    std::thread::scope(|scope| {
        scope.spawn(move || {
            // The input stays open until the child has ended. If it closes earlier, the child knows that we are gone.
            let (Some(mut input), Some(output)) = (input, output) else { return };
            let line = serde_json::to_string(request).unwrap_or_default() + "\n";
            if input.write_all(line.as_bytes()).is_err() {
                return;
            }
            let mut output = BufReader::with_capacity(1 << 16, output);
            while let Ok(message) = Message::read(&mut output) {
                if sender.send(message).is_err() {
                    return;
                }
            }
        });
        let end = watch(messages, limits, deadline, progress, receive);
        // It may have ended by itself.
        child.kill().ok();
        let is_out_of_memory = child.wait().is_ok_and(|status| status.code() == Some(OUT_OF_MEMORY));
        match end {
            End::Stuck | End::Failed(Shortfall::Stopped) if is_out_of_memory => {
                End::Failed(Shortfall::Memory { mib: limits.memory_mib })
            }
            end => end,
        }
    })
}

fn start(path: &Path) -> io::Result<Child> {
    let mut command = Command::new(std::env::current_exe()?);
    command.args([MESH_COMMAND, "--"]).arg(path);
    // This has the mesher give each shape an origin of its own, which keeps millimetres in a model of kilometres.
    command.env("IFC_LITE_LOCAL_FRAME", "1");
    #[cfg(windows)]
    {
        const CREATE_NO_WINDOW: u32 = 0x0800_0000;
        std::os::windows::process::CommandExt::creation_flags(&mut command, CREATE_NO_WINDOW);
    }
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn()
}

fn watch(
    messages: Receiver<Message>,
    limits: Limits,
    deadline: Instant,
    progress: &Progress,
    receive: &mut dyn FnMut(Message),
) -> End {
    // None while the child is still reading the file.
    let mut last_heard: Option<Instant> = None;
    loop {
        if progress.is_cancelled() {
            return End::Failed(Shortfall::Cancelled);
        }
        if Instant::now() >= deadline {
            return End::Failed(Shortfall::Deadline { seconds: limits.deadline.as_secs() });
        }
        match messages.recv_timeout(POLL_EVERY) {
            Ok(Message::Done) => return End::Done,
            Ok(Message::Error(error)) => return End::Failed(Shortfall::Error(error)),
            Ok(message) => {
                receive(message);
                last_heard = Some(Instant::now());
            }
            Err(RecvTimeoutError::Timeout) => {
                if last_heard.is_some_and(|time| time.elapsed() > limits.stall()) {
                    return End::Stuck;
                }
            }
            Err(RecvTimeoutError::Disconnected) if last_heard.is_some() => return End::Stuck,
            Err(RecvTimeoutError::Disconnected) => return End::Failed(Shortfall::Stopped),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Watches a child that says this, and then stays silent or is gone.
    fn end_of(said: Vec<Message>, is_alive: bool, seconds_left: u64, progress: &Progress) -> End {
        let (sender, messages) = sync_channel(said.len());
        said.into_iter().for_each(|message| sender.send(message).unwrap());
        let _child = is_alive.then_some(sender);
        let limits = Limits { deadline: Duration::from_secs(1), memory_mib: 1 };
        watch(messages, limits, Instant::now() + Duration::from_secs(seconds_left), progress, &mut |_| {})
    }

    #[test]
    fn a_child_that_has_begun_to_mesh_and_then_stalls_or_crashes_is_stuck() {
        for is_alive in [true, false] {
            assert_eq!(end_of(vec![Message::Progress(0)], is_alive, 600, &Progress::default()), End::Stuck);
        }
    }

    #[test]
    fn a_child_that_never_begins_is_given_up() {
        let progress = Progress::default();
        assert_eq!(end_of(vec![], false, 600, &progress), End::Failed(Shortfall::Stopped));
        assert_eq!(end_of(vec![], true, 1, &progress), End::Failed(Shortfall::Deadline { seconds: 1 }));
        progress.cancel();
        assert_eq!(end_of(vec![], true, 600, &progress), End::Failed(Shortfall::Cancelled));
    }
}
