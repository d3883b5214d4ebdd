//! The command line.

mod arguments;
mod check;
mod fix;
mod format;
mod inputs;
mod progress;
mod rewrite;
mod sheets;
mod terminal;

use std::process::ExitCode;

pub use arguments::{Arguments, Command};

use crate::text::spelling;
use crate::wording::{codes, reference};

/// From best to worst, so that the worst of several is their maximum.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Exit {
    Success = 0,
    Findings = 1,
    Error = 2,
}

pub fn run(command: Command) -> ExitCode {
    crate::workspace::log::start_for_command_line();
    ExitCode::from(match command {
        Command::Check(options) => check::run(&options),
        Command::Fix(options) => fix::run(&options),
        Command::Format(options) => format::run(&options),
        Command::Import(options) => sheets::import(&options),
        Command::Export(options) => sheets::export(&options),
        Command::Explain { code } => explain(code.as_deref()),
        Command::Mesh { model } => return crate::geometry::serve(&model),
    } as u8)
}

fn explain(code: Option<&str>) -> Exit {
    let Some(text) = code.map_or_else(|| Some(reference::overview()), reference::explain) else {
        let code = code.unwrap_or_default();
        let near = spelling::closest(code, codes::names()).first().map(|near| format!(" Did you mean {near}?"));
        return terminal::fail(format!(
            "There is no rule {code}.{} `ids-lsp explain` lists them all.",
            near.unwrap_or_default()
        ));
    };
    terminal::print(|out| out.write_all(text.as_bytes()))
}
