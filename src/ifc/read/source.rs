//! A model's bytes, readable at any offset from any thread: a plain, zipped or UTF-16 file.

use std::fs::File;
use std::io::{self, Read, Seek, Write};
use std::path::Path;

use encoding_rs::{Decoder, Encoding, UTF_8};

use super::header;
use crate::ifc::{ModelError, Progress};

const MAX_UNZIPPED_GIB: u64 = 8;
/// How much is unpacked or converted at a time.
const PIECE: usize = 1 << 20;
/// So many zeros in a row are no padding, but room that a download or copy has never filled.
const UNFILLED: usize = 1 << 20;

pub(in crate::ifc) struct Source {
    bytes: Bytes,
    pub len: u64,
    pub is_zipped: bool,
}

enum Bytes {
    File(File),
    #[cfg(test)]
    Memory(Vec<u8>),
}

impl Source {
    pub fn open(path: &Path, progress: &Progress) -> Result<Source, ModelError> {
        // Opening a pipe or a device could wait forever.
        if !std::fs::metadata(path)?.is_file() {
            return Err(ModelError::NotAFile);
        }
        let mut file = File::open(path)?;
        let source = Source::of_file(file.try_clone()?)?;
        if source.tail(1)? == [0] && ends_in_zeros(&source.tail(UNFILLED)?) {
            return Err(ModelError::Zeros);
        }
        let head = source.head(4)?;
        if head.starts_with(b"PK") {
            return Ok(Source { is_zipped: true, ..Source::of_file(unzip(&file, progress)?)? });
        }
        if utf16_decoder(&head).is_none() {
            return Ok(source);
        }
        file.rewind()?;
        Ok(Source::of_file(copy_as_text(file, u64::MAX, ModelError::from, progress)?)?)
    }

    fn of_file(file: File) -> io::Result<Source> {
        Ok(Source { len: file.metadata()?.len(), bytes: Bytes::File(file), is_zipped: false })
    }

    #[cfg(test)]
    pub fn of_bytes(bytes: Vec<u8>) -> Source {
        Source { len: bytes.len() as u64, bytes: Bytes::Memory(bytes), is_zipped: false }
    }

    pub fn head(&self, max_length: usize) -> io::Result<Vec<u8>> {
        let mut buffer = Vec::new();
        self.read(0, max_length, &mut buffer)?;
        Ok(buffer)
    }

    pub fn tail(&self, max_length: usize) -> io::Result<Vec<u8>> {
        let mut buffer = Vec::new();
        self.read(self.len.saturating_sub(max_length as u64), max_length, &mut buffer)?;
        Ok(buffer)
    }

    /// Makes `buffer` the bytes from `offset` on, at most `max_length` of them.
    pub fn read(&self, offset: u64, max_length: usize, buffer: &mut Vec<u8>) -> io::Result<()> {
        let length = self.len.saturating_sub(offset).min(max_length as u64) as usize;
        if buffer.is_empty() {
            // Fresh memory is zero already, so this does not write it twice.
            *buffer = vec![0; length];
        }
        buffer.resize(length, 0);
        match &self.bytes {
            #[cfg(test)]
            Bytes::Memory(bytes) => buffer.copy_from_slice(&bytes[offset.min(self.len) as usize..][..length]),
            Bytes::File(file) => read_exact_at(file, buffer, offset)?,
        }
        Ok(())
    }
}

/// Whether the bytes end in room that was never filled.
pub(super) fn ends_in_zeros(bytes: &[u8]) -> bool {
    bytes.len() >= UNFILLED && bytes[bytes.len() - UNFILLED..].iter().all(|&byte| byte == 0)
}

#[cfg(unix)]
fn read_exact_at(file: &File, buffer: &mut [u8], offset: u64) -> io::Result<()> {
    std::os::unix::fs::FileExt::read_exact_at(file, buffer, offset)
}

#[cfg(windows)]
fn read_exact_at(file: &File, buffer: &mut [u8], offset: u64) -> io::Result<()> {
    let mut filled = 0;
    while filled < buffer.len() {
        match std::os::windows::fs::FileExt::seek_read(file, &mut buffer[filled..], offset + filled as u64)? {
            0 => return Err(io::ErrorKind::UnexpectedEof.into()),
            read => filled += read,
        }
    }
    Ok(())
}

/// The archive's one model.
fn unzip(file: &File, progress: &Progress) -> Result<File, ModelError> {
    let failed = |error: zip::result::ZipError| ModelError::Zip(error.to_string());
    let mut archive = zip::ZipArchive::new(io::BufReader::new(file)).map_err(failed)?;
    let names: Vec<String> =
        archive.file_names().map(|name| name.map(|it| it.to_lowercase()).unwrap_or_default()).collect();
    let ending_in = |ending| {
        let is_sought = |&index: &usize| names[index].ends_with(ending) && !names[index].starts_with("__macosx/");
        (0..names.len()).filter(is_sought).collect::<Vec<_>>()
    };
    let mut models = ending_in(".ifc");
    if models.is_empty() {
        // Edition 3 of STEP gives this name to the main file of an archive.
        models = ending_in("iso-10303.p21");
    }
    let index = match models[..] {
        [index] => index,
        [] if !ending_in(".ifcxml").is_empty() => return Err(ModelError::IfcXml),
        [] => return Err(ModelError::ZipWithoutModel),
        _ => return Err(ModelError::ZipWithModels(models.len())),
    };
    let entry = archive.by_index(index).map_err(failed)?;
    let max_length = MAX_UNZIPPED_GIB << 30;
    if entry.size() > max_length {
        return Err(ModelError::ZipTooLarge(MAX_UNZIPPED_GIB));
    }
    copy_as_text(entry, max_length, |error| ModelError::Zip(error.to_string()), progress)
}

/// Copies a model piece by piece to a nameless temporary file, so that its geometry stays out of memory. UTF-16
/// becomes UTF-8 on the way.
fn copy_as_text(
    mut input: impl Read,
    max_length: u64,
    failed: fn(io::Error) -> ModelError,
    progress: &Progress,
) -> Result<File, ModelError> {
    let mut copy = tempfile::tempfile()?;
    let mut decoder = None;
    let (mut piece, mut decoded) = (Vec::new(), String::new());
    let mut length = 0;
    loop {
        progress.check()?;
        piece.clear();
        input.by_ref().take(PIECE as u64).read_to_end(&mut piece).map_err(failed)?;
        if piece.is_empty() {
            return Ok(copy);
        }
        if ends_in_zeros(&piece) {
            return Err(ModelError::Zeros);
        }
        if length == 0 {
            decoder = utf16_decoder(&piece);
        }
        let mut text = &piece[..];
        if let Some(decoder) = &mut decoder {
            // Two bytes of UTF-16 make at most three of UTF-8, so there is room for the whole piece.
            decoded.clear();
            decoded.reserve(2 * PIECE);
            _ = decoder.decode_to_string(&piece, &mut decoded, false);
            text = decoded.as_bytes();
        }
        if length == 0 {
            header::expect_step(text)?;
        }
        length += piece.len() as u64;
        if length > max_length {
            return Err(ModelError::ZipTooLarge(MAX_UNZIPPED_GIB));
        }
        copy.write_all(text)?;
    }
}

fn utf16_decoder(head: &[u8]) -> Option<Decoder> {
    let (encoding, _) = Encoding::for_bom(head)?;
    (encoding != UTF_8).then(|| encoding.new_decoder())
}
