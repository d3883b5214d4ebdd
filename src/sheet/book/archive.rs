//! A look through a zipped workbook before it is read. The sizes that a zip file states can be false, so they are counted.

use std::io::{Cursor, Read};

use zip::ZipArchive;

use super::{damaged, locked};
use crate::sheet::Refusal;
use crate::sheet::limits::{MAX_CELLS, MAX_UNZIPPED_BYTES, too_many};

/// Styles and names are all kept in memory, and each takes far more there than in the file.
const MAX_STYLE_TAGS: usize = 1_000_000;
const MAX_TEXT_TAGS: usize = 4 * MAX_CELLS;

pub enum Format {
    Xlsx,
    Ods,
}

pub fn inspect(bytes: &[u8]) -> Result<Format, Refusal> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let (mut format, mut unzipped, mut buffer) = (None, 0, vec![0; 1 << 16]);
    for index in 0..archive.len() {
        let mut entry = archive.by_index(index).map_err(damaged)?;
        let name = String::from_utf8_lossy(entry.name_raw()).to_lowercase();
        let mut tags = 0;
        while let length @ 1.. = entry.read(&mut buffer).map_err(damaged)? {
            unzipped += length as u64;
            tags += memchr::memchr_iter(b'<', &buffer[..length]).count();
            if unzipped > MAX_UNZIPPED_BYTES {
                return Err(too_many((MAX_UNZIPPED_BYTES >> 20) as usize, "MiB when it is unzipped"));
            }
            if name.ends_with("manifest.xml") && memchr::memmem::find(&buffer[..length], b":encryption-data").is_some()
            {
                return Err(locked());
            }
        }
        if name.ends_with("sharedstrings.xml") && tags > MAX_TEXT_TAGS {
            return Err(too_many(MAX_CELLS, "texts"));
        }
        if (name.ends_with("styles.xml") || name.contains("workbook.xml")) && tags > MAX_STYLE_TAGS {
            return Err(too_many(MAX_STYLE_TAGS, "styles and names"));
        }
        if name.ends_with("workbook.xml") {
            format = Some(Format::Xlsx);
        } else if name == "content.xml" {
            format = Some(Format::Ods);
        }
    }
    format.ok_or_else(|| Refusal("is no xlsx, xls, ods or CSV file. Save it as one of those".into()))
}
