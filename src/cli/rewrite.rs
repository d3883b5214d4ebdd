//! Putting a document's new text into its file, or showing it as a diff.

use std::io::{self, Write};

use anstyle::{AnsiColor, Style};

use super::inputs::Input;
use super::{Exit, terminal};
use crate::text::safe_lines;
use crate::workspace::files;

impl Input {
    /// Replaces the file, in its own encoding.
    pub(super) fn replace(&self, text: &str) -> Exit {
        files::write(&self.path, |out| out.write_all(&self.file.encoding.encode(text)))
            .map_or_else(terminal::fail, |()| Exit::Success)
    }

    pub(super) fn show_diff(&self, text: &str) -> Exit {
        let path = files::display(&self.path);
        let diff = similar::TextDiff::from_lines(self.file.text.as_str(), text)
            .unified_diff()
            .header(&path, &path)
            .to_string();
        let is_coloured = terminal::is_coloured();
        terminal::print(|out| diff.split_terminator('\n').try_for_each(|line| write_line(line, is_coloured, out)))
    }
}

fn write_line(line: &str, is_coloured: bool, out: &mut dyn Write) -> io::Result<()> {
    let style = match line.as_bytes() {
        [b'+', ..] if is_coloured => AnsiColor::Green.on_default(),
        [b'-', ..] if is_coloured => AnsiColor::Red.on_default(),
        _ => Style::new(),
    };
    writeln!(out, "{style}{}{style:#}", safe_lines(line))
}
