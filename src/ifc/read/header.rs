//! What kind of file this is, and which schema it names.

use super::source::Source;
use crate::ifc::ModelError;
use crate::ifc::step::{Argument, Arguments, Statement, Statements};
use crate::schema::Version;
use crate::text::excerpt;

/// Far more than any header takes.
const HEAD: usize = 1 << 20;
const MAGIC: &[u8] = b"ISO-10303-21";

/// The schema as the file names it, and the version that reads it.
pub(in crate::ifc) fn schema(source: &Source) -> Result<(String, Version), ModelError> {
    let head = source.head(HEAD)?;
    expect_step(&head)?;
    let mut statements = Statements::default();
    let name = loop {
        match statements.next(&head) {
            Some((_, Statement::Keyword(keyword))) => {
                if let Some(arguments) = keyword.strip_prefix(b"FILE_SCHEMA(") {
                    let first_name = Arguments(arguments).next().and_then(|list| list.items().next());
                    break first_name.and_then(Argument::raw_text).unwrap_or_default();
                }
            }
            Some((_, Statement::Record(..))) => return Err(ModelError::NoSchema),
            Some(_) => {}
            None if head.windows(7).any(|word| word == b"END-ISO") => return Err(ModelError::NoSchema),
            None => return Err(ModelError::CutOff),
        }
    };
    let name = excerpt(String::from_utf8_lossy(name).trim());
    match (Version::nearest(&name), name.to_ascii_uppercase().as_bytes()) {
        (Some(version), _) => Ok((name, version)),
        (_, []) => Err(ModelError::NoSchema),
        (_, [b'I', b'F', b'C', b'1' | b'2', ..]) => Err(ModelError::OldSchema(name)),
        (_, [b'I', b'F', b'C', b'5', ..]) => Err(ModelError::Ifc5),
        _ => Err(ModelError::OtherSchema(name)),
    }
}

/// Refuses by name whatever does not start as a STEP file does.
pub(in crate::ifc) fn expect_step(head: &[u8]) -> Result<(), ModelError> {
    if matches!(Statements::default().next(head), Some((_, Statement::Keyword(MAGIC)))) {
        return Ok(());
    }
    let text = head.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(head).trim_ascii();
    let mentions =
        |word: &[u8]| text[..text.len().min(4096)].windows(word.len()).any(|it| it.eq_ignore_ascii_case(word));
    Err(match text {
        [] => ModelError::Empty,
        [b'<', ..] if mentions(b"ifcxml") || mentions(b"iso_10303_28") => ModelError::IfcXml,
        [b'{', ..] if mentions(b"ifc") => ModelError::Ifc5,
        _ if text.starts_with(b"version ") && mentions(b"git-lfs") => ModelError::LfsPointer,
        _ if MAGIC.starts_with(text) => ModelError::CutOff,
        _ => ModelError::NotIfc,
    })
}
