//! The `ids-lsp` program.

use std::io::IsTerminal;
use std::process::ExitCode;

use clap::{CommandFactory, Parser};
use ids_lsp::{cli, lsp};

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
