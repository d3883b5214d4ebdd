//! The documents that a command is given.

use std::path::PathBuf;

use super::{Exit, terminal};
use crate::workspace::Config;
use crate::workspace::files::{self, TextFile};

pub(super) struct Input {
    pub path: PathBuf,
    pub file: TextFile,
    pub config: Config,
}

/// Each document once. One that cannot be read, or whose settings cannot, is reported and left out.
pub(super) fn read(paths: &[PathBuf]) -> (Vec<Input>, Exit) {
    let (mut inputs, mut problems, mut seen) = (Vec::new(), Vec::<String>::new(), std::collections::HashSet::new());
    for found in paths.iter().flat_map(|path| files::discover(path)) {
        let input = || -> Result<Option<Input>, Box<dyn std::error::Error>> {
            let path = found?;
            if !seen.insert(std::path::absolute(&path).unwrap_or_else(|_| path.clone())) {
                return Ok(None);
            }
            Ok(Some(Input { file: files::read(&path)?, config: Config::resolve(Some(&path), None)?, path }))
        };
        match input().map_err(|problem| problem.to_string()) {
            Ok(input) => inputs.extend(input),
            Err(problem) if problems.contains(&problem) => {}
            Err(problem) => problems.push(problem),
        }
    }
    for Input { path, file, .. } in inputs.iter().filter(|input| input.file.encoding.is_guessed) {
        let (path, encoding) = (files::display(path), file.encoding.name());
        terminal::note(format!(
            "{path} is not UTF-8 and is read as {encoding}. If letters look wrong, save it as UTF-8."
        ));
    }
    (inputs, problems.iter().map(terminal::fail).max().unwrap_or(Exit::AllWell))
}
