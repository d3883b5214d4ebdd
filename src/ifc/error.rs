//! Why a model cannot be read. Each message follows the file's name and says what to do.

use std::io;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ModelError {
    #[error("does not exist. Check the path, or export the model again.")]
    Missing,
    #[error("cannot be opened: {0}. Check that no other program has locked it and that you may read it.")]
    Unreadable(String),
    #[error("is not a file. Name the .ifc file itself.")]
    NotAFile,
    #[error("is empty. If an export is still running, wait for it; otherwise export the model again.")]
    Empty,
    #[error(
        "is cut off: it does not end with END-ISO-10303-21. If an export is still running, wait for it; otherwise export the model again."
    )]
    CutOff,
    #[error(
        "has a long stretch of zero bytes where its text should be, as a download or copy that was not finished leaves it. Wait for it to finish, or get the file again."
    )]
    Zeros,
    #[error(
        "has a quote or comment after line {0} that is never closed, so its end cannot be read. Export the model again."
    )]
    NeverClosed(u32),
    #[error("changed while it was read. Wait for the export to finish.")]
    Changed,
    #[error("is ifcXML, which ids-lsp does not read. Export the model as a plain .ifc (STEP) file.")]
    IfcXml,
    #[error(
        "is IFC5 (IFCX) or another JSON form, which IDS 1.0 does not cover. Export the model as IFC4X3, IFC4 or IFC2X3 in a plain .ifc file."
    )]
    Ifc5,
    #[error("is a Git LFS pointer, not the model itself. Run `git lfs pull` to fetch it.")]
    LfsPointer,
    #[error("is not an IFC file: it does not start with ISO-10303-21. Export the model as .ifc.")]
    NotIfc,
    #[error("does not name its schema: FILE_SCHEMA is missing from its header. Export the model again.")]
    NoSchema,
    #[error(
        "uses the schema {0}, which is older than IFC2X3 and not covered by IDS. Export the model as IFC2X3, IFC4 or IFC4X3."
    )]
    OldSchema(String),
    #[error(
        "is a STEP file of the schema {0}, not an IFC model that IDS covers. Export the model as IFC2X3, IFC4 or IFC4X3."
    )]
    OtherSchema(String),
    #[error(
        "is a zip archive that cannot be unpacked: {0}. If it is still being written, wait; otherwise zip the model again."
    )]
    Zip(String),
    #[error("is a zip archive with no .ifc file in it. Zip the model itself, or name the .ifc file.")]
    ZipWithoutModel,
    #[error("is a zip archive with {0} models in it. Unpack it and name each model.")]
    ZipWithModels(usize),
    #[error("unpacks to more than {0} GiB, the most that ids-lsp unpacks. Unpack it yourself and name the .ifc file.")]
    ZipTooLarge(u64),
    #[error("has a record, string or comment of more than {0} MiB, so it is probably damaged. Export the model again.")]
    RecordTooLarge(usize),
    #[error("has more than {0} records that cannot be read, the first on line {1}. Export the model again.")]
    TooDamaged(usize, u32),
    #[error("could not be read, because of a fault in ids-lsp itself. Please report this with the model.")]
    Internal,
    #[error("was not read to its end, because it is no longer needed.")]
    Cancelled,
}

impl From<io::Error> for ModelError {
    fn from(error: io::Error) -> ModelError {
        match error.kind() {
            io::ErrorKind::NotFound => ModelError::Missing,
            io::ErrorKind::UnexpectedEof => ModelError::Changed,
            _ => ModelError::Unreadable(error.to_string()),
        }
    }
}
