//! Bytes as short text that is safe in HTML and in JSON: zlib, then Base64.

use std::io::{self, Write};

use base64::prelude::{BASE64_STANDARD, Engine};
use flate2::Compression;
use flate2::write::ZlibEncoder;

pub(super) fn pack(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<String> {
    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::new(2));
    write(&mut encoder)?;
    Ok(BASE64_STANDARD.encode(encoder.finish()?))
}
