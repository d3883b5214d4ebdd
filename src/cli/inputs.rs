//! The documents that a command is given.

use std::collections::{BTreeSet, HashSet};
use std::path::{Path, PathBuf};

use super::{Exit, terminal};
use crate::wording::codes;
use crate::wording::codes::Code;
use crate::workspace::files::{FileError, TextFile};
use crate::workspace::{Config, files};

pub(super) struct Input {
    pub path: PathBuf,
    pub file: TextFile,
    pub config: Config,
}

/// A document that cannot be read, or whose settings cannot.
pub(super) struct Refusal {
    pub path: PathBuf,
    pub code: &'static Code,
    pub message: String,
}

impl From<FileError> for Refusal {
    fn from(error: FileError) -> Refusal {
        Refusal { message: error.to_string(), code: &codes::FILE_ERROR, path: error.path }
    }
}

pub(super) struct Inputs {
    pub inputs: Vec<Input>,
    /// Already told on standard error.
    pub refusals: Vec<Refusal>,
    pub exit: Exit,
}

/// Each document once.
pub(super) fn read(paths: &[PathBuf]) -> Inputs {
    let (mut inputs, mut refusals, mut seen) = (Vec::new(), Vec::new(), HashSet::new());
    let mut is_new = |path: &PathBuf| seen.insert(std::path::absolute(path).unwrap_or_else(|_| path.clone()));
    for found in
        paths.iter().flat_map(|path| files::discover(path)).filter(|found| found.as_ref().map_or(true, &mut is_new))
    {
        match found.map_err(Refusal::from).and_then(input) {
            Ok(input) => inputs.push(input),
            Err(refusal) => refusals.push(refusal),
        }
    }
    for input in &inputs {
        tell_of_guess(&input.path, &input.file);
    }
    let messages: BTreeSet<_> = refusals.iter().map(|refusal| &refusal.message).collect();
    let exit = messages.into_iter().map(terminal::fail).max().unwrap_or(Exit::Success);
    Inputs { inputs, refusals, exit }
}

pub(super) fn tell_of_guess(path: &Path, file: &TextFile) {
    if file.encoding.is_guessed {
        let (path, encoding) = (files::display(path), file.encoding.name());
        terminal::note(format!(
            "{path} is not UTF-8 and is read as {encoding}. If letters look wrong, save it as UTF-8."
        ));
    }
}

fn input(path: PathBuf) -> Result<Input, Refusal> {
    let file = files::read(&path)?;
    match Config::resolve(Some(&path), None) {
        Ok(config) => Ok(Input { path, file, config }),
        Err(error) => Err(Refusal { path, code: &codes::SETTINGS_ERROR, message: error.0 }),
    }
}
