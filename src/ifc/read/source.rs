//! A model's bytes, readable at any offset from any thread: a plain, zipped or UTF-16 file.

use std::fs::File;
use std::io::{self, Read, Write};
use std::path::Path;

use encoding_rs::{Encoding, UTF_8};

use super::header;
use crate::ifc::{ModelError, Progress};

const MAX_UNZIPPED_GIB: u64 = 8;

pub(in crate::ifc) struct Source {
    bytes: Bytes,
    pub len: u64,
    pub is_zipped: bool,
}

enum Bytes {
    File(File),
    Memory(Vec<u8>),
}

impl Source {
    pub fn open(path: &Path, progress: &Progress) -> Result<Source, ModelError> {
        // Opening a pipe or a device could wait forever.
        if !std::fs::metadata(path)?.is_file() {
            return Err(ModelError::NotAFile);
        }
        let mut source = Source::of_file(File::open(path)?)?;
        let head = source.head(4)?;
        if let (Bytes::File(file), [b'P', b'K', ..]) = (&source.bytes, &head[..]) {
            source = Source { is_zipped: true, ..Source::of_file(unzip(file, progress)?)? };
        }
        match Encoding::for_bom(&source.head(4)?) {
            Some((encoding, _)) if encoding != UTF_8 => {
                let text = encoding.decode(&source.head(usize::MAX)?).0.into_owned();
                Ok(Source { is_zipped: source.is_zipped, ..Source::of_bytes(text.into_bytes()) })
            }
            _ => Ok(source),
        }
    }

    fn of_file(file: File) -> io::Result<Source> {
        Ok(Source { len: file.metadata()?.len(), bytes: Bytes::File(file), is_zipped: false })
    }

    pub fn of_bytes(bytes: Vec<u8>) -> Source {
        Source { len: bytes.len() as u64, bytes: Bytes::Memory(bytes), is_zipped: false }
    }

    pub fn head(&self, most: usize) -> io::Result<Vec<u8>> {
        let mut buffer = Vec::new();
        self.read(0, most, &mut buffer)?;
        Ok(buffer)
    }

    /// Makes `buffer` the bytes from `offset` on, at most `most` of them.
    pub fn read(&self, offset: u64, most: usize, buffer: &mut Vec<u8>) -> io::Result<()> {
        let length = self.len.saturating_sub(offset).min(most as u64) as usize;
        buffer.resize(length, 0);
        match &self.bytes {
            Bytes::Memory(bytes) => buffer.copy_from_slice(&bytes[offset.min(self.len) as usize..][..length]),
            Bytes::File(file) => read_exact_at(file, buffer, offset)?,
        }
        Ok(())
    }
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

/// The archive's one model, in a nameless temporary file so that its geometry stays out of memory.
fn unzip(file: &File, progress: &Progress) -> Result<File, ModelError> {
    let failed = |error: &dyn std::error::Error| ModelError::Zip(error.to_string());
    let mut archive = zip::ZipArchive::new(io::BufReader::new(file)).map_err(|error| failed(&error))?;
    let names: Vec<String> =
        archive.file_names().map(|name| name.map(|it| it.to_lowercase()).unwrap_or_default()).collect();
    let ending = |extension| {
        (0..names.len())
            .filter(|&index| names[index].ends_with(extension) && !names[index].starts_with("__macosx/"))
            .collect::<Vec<_>>()
    };
    let index = match ending(".ifc")[..] {
        [index] => index,
        [] if !ending(".ifcxml").is_empty() => return Err(ModelError::IfcXml),
        [] => return Err(ModelError::ZipWithoutModel),
        ref several => return Err(ModelError::ZipWithModels(several.len())),
    };
    let mut entry = archive.by_index(index).map_err(|error| failed(&error))?;
    let (mut unpacked, mut length) = (tempfile::tempfile()?, 0);
    let mut buffer = Vec::new();
    loop {
        if entry.size().max(length) > MAX_UNZIPPED_GIB << 30 {
            return Err(ModelError::ZipTooLarge(MAX_UNZIPPED_GIB));
        }
        progress.check()?;
        buffer.clear();
        entry.by_ref().take(1 << 20).read_to_end(&mut buffer).map_err(|error| failed(&error))?;
        if buffer.is_empty() {
            return Ok(unpacked);
        }
        if length == 0 && Encoding::for_bom(&buffer).is_none() {
            header::expect_step(&buffer)?;
        }
        unpacked.write_all(&buffer)?;
        length += buffer.len() as u64;
    }
}
