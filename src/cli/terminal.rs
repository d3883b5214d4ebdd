//! Standard output and standard error, as a well-behaved command uses them.

use std::fmt::Display;
use std::io::{self, IsTerminal, Write};

use anstream::{AutoStream, ColorChoice};
use anstyle::{AnsiColor, Style};

use super::Exit;
use crate::text::one_line;

/// Whether standard output is a terminal that wants colour. Asking also turns it on under Windows.
pub(super) fn is_coloured() -> bool {
    io::stdout().is_terminal() && AutoStream::auto(io::stdout()).current_choice() == ColorChoice::AlwaysAnsi
}

/// Writes to standard output. A reader that has seen enough, such as `head`, is no failure.
pub(super) fn print(fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Exit {
    let mut out = io::BufWriter::with_capacity(1 << 16, io::stdout().lock());
    match fill(&mut out).and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            fail(format!("The output cannot be written: {error}."))
        }
        _ => Exit::Success,
    }
}

pub(super) fn fail(message: impl Display) -> Exit {
    tell(AnsiColor::Red.on_default().bold(), "error: ", message);
    Exit::Error
}

pub(super) fn note(message: impl Display) {
    tell(Style::new(), "", message);
}

fn tell(style: Style, label: &str, message: impl Display) {
    let message = one_line(&message.to_string());
    // With standard error closed there is nobody left to tell.
    let _ = writeln!(anstream::stderr(), "{style}{label}{style:#}{message}");
}
