//! `ids-lsp import` and `ids-lsp export`

use super::arguments::{Export, Import};
use super::{Exit, inputs, terminal};
use crate::ids::Document;
use crate::lint::Severity;
use crate::workspace::{files, sheets};

pub(super) fn import(options: &Import) -> Exit {
    let import = match sheets::Import::read(&options.book, &options.output) {
        Ok(import) => import,
        Err(message) => return terminal::fail(message),
    };
    if let Some(existing) = import.targets().find(|path| !options.force && path.exists()) {
        return terminal::fail(format!("{} exists already. To replace it, add --force.", files::display(existing)));
    }
    let printed = terminal::print(|out| import.notes.iter().try_for_each(|note| writeln!(out, "{note}")));
    if import.targets().next().is_none() {
        return terminal::fail(import.summary(files::display));
    }
    if let Err(message) = import.write() {
        return terminal::fail(message);
    }
    terminal::note(import.summary(files::display));
    printed.max(if import.count(Severity::Error) > 0 { Exit::Findings } else { Exit::Success })
}

pub(super) fn export(options: &Export) -> Exit {
    let file = match files::read(&options.file) {
        Ok(file) => file,
        Err(error) => return terminal::fail(error),
    };
    inputs::tell_of_guess(&options.file, &file);
    let (document, name) = (Document::parse(file.text), files::display(&options.file));
    if let Err(message) = sheets::export(&document, Some(&options.file), &name, &options.output) {
        return terminal::fail(message);
    }
    terminal::note(format!("Wrote {}.", files::display(&options.output)));
    Exit::Success
}
