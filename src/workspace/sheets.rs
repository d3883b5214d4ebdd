//! Importing and exporting spreadsheets as files, for the command line and the editor alike.

use std::path::{Path, PathBuf};

use super::{Config, files};
use crate::ids::Document;
use crate::lint::Severity;
use crate::sheet::{self, ImportedFile, Note};
use crate::text::{count, list};
use crate::wording::summary;

const MAX_NAMED: usize = 3;

pub struct Import {
    pub notes: Vec<Note>,
    /// Empty where a cell could not be understood.
    files: Vec<(PathBuf, ImportedFile)>,
}

impl Import {
    /// Reads a workbook for the IDS file `output`, whose settings choose the lint rules. An error is a whole sentence.
    pub fn read(book: &Path, output: &Path) -> Result<Import, String> {
        if output.is_dir() || is_workbook(output) || files::is_same(book, output) {
            return Err(format!("{} cannot be the IDS file. Choose a name that ends in .ids.", files::display(output)));
        }
        let levels = Config::resolve(Some(output), None).map_err(|error| error.0)?.options.levels;
        let bytes = files::read_bytes(book, sheet::MAX_FILE_BYTES).map_err(|error| error.to_string())?;
        let name = book.file_stem().unwrap_or_default().to_string_lossy();
        let imported = sheet::import(&bytes, &name, &levels).map_err(|it| format!("{} {it}.", files::display(book)))?;
        let files = imported.files.into_iter().map(|file| (with_suffix(output, &file.suffix), file)).collect();
        Ok(Import { notes: imported.notes, files })
    }

    /// The files that it would write.
    pub fn targets(&self) -> impl Iterator<Item = &Path> {
        self.files.iter().map(|(path, _)| path.as_path())
    }

    pub fn write(&self) -> Result<(), String> {
        for (path, file) in &self.files {
            files::write(path, |out| out.write_all(file.text.as_bytes())).map_err(|error| error.to_string())?;
        }
        Ok(())
    }

    pub fn count(&self, severity: Severity) -> usize {
        self.notes.iter().filter(|note| note.severity == severity).count()
    }

    /// What has come of it, with the files named by `show`.
    pub fn summary(&self, show: impl Fn(&Path) -> String) -> String {
        if self.files.is_empty() {
            return "No IDS was written, since some cells are not understood. Mend those, and import again.".into();
        }
        let total = self.files.iter().map(|(_, file)| file.specifications).sum();
        let found = summary::problems(self.count(Severity::Error), self.count(Severity::Warning));
        let names = list(self.targets().map(show), "and", MAX_NAMED);
        format!("Wrote {} to {names}: {found}.", count(total, "specification", "specifications"))
    }
}

/// Writes a document as a workbook. `source` is its file, if it has one. An error is a whole sentence about `name`.
pub fn export(document: &Document, source: Option<&Path>, name: &str, output: &Path) -> Result<(), String> {
    if source.is_some_and(|source| files::is_same(source, output)) {
        return Err(format!("{name} is being exported, so the workbook is not written over it. Choose another name."));
    }
    if !output.extension().is_some_and(|it| it.eq_ignore_ascii_case("xlsx")) {
        return Err(format!("{} cannot be the workbook. Choose a name that ends in .xlsx.", files::display(output)));
    }
    let bytes = sheet::export(document).map_err(|refusal| format!("{name} {refusal}."))?;
    files::write(output, |out| out.write_all(&bytes)).map_err(|error| error.to_string())
}

fn is_workbook(path: &Path) -> bool {
    path.extension()
        .is_some_and(|it| ["xlsx", "xlsm", "xls", "ods", "csv"].iter().any(|known| it.eq_ignore_ascii_case(known)))
}

fn with_suffix(path: &Path, suffix: &str) -> PathBuf {
    let mut name = path.file_stem().unwrap_or_default().to_owned();
    name.push(suffix);
    if let Some(extension) = path.extension() {
        name.push(".");
        name.push(extension);
    }
    path.with_file_name(name)
}
