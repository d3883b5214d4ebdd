//! A language server and checker for buildingSMART IDS files. `docs/architecture.md` is the map.

mod check;
mod cli;
#[cfg(test)]
mod fixture;
mod ide;
mod ids;
mod ifc;
mod lint;
mod lsp;
mod report;
mod schema;
mod workspace;
mod xml;

use std::io::IsTerminal;
use std::process::ExitCode;

use clap::{CommandFactory, Parser};

fn main() -> ExitCode {
    match cli::Arguments::parse() {
        cli::Arguments { command: Some(command), .. } => cli::run(command),
        // A person at a terminal would only see the server wait for an editor.
        cli::Arguments { stdio: false, .. } if std::io::stdin().is_terminal() => {
            eprintln!("{}", cli::Arguments::command().render_help());
            ExitCode::from(2)
        }
        _ => lsp::serve(),
    }
}
