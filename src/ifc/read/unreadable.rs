//! What can still be told of a statement that is no record: its number, and the classes that it may have been of.

use crate::ifc::damage::Flaw;
use crate::ifc::step::digits;
use crate::ifc::{DamageKind, RecordName};
use crate::schema::{Class, ClassSet};

#[cold]
pub(super) fn flaw(text: &[u8], line: u32) -> Flaw {
    let start = text.strip_prefix(b"#").and_then(digits);
    let body = start.and_then(|(_, rest)| rest.trim_ascii_start().strip_prefix(b"="));
    let is_complex = body.is_some_and(|body| body.trim_ascii_start().starts_with(b"("));
    let classes = named_classes(text);
    let lost = if !classes.is_empty() {
        classes.iter().copied().collect()
    } else if may_be_record(text) {
        Class::all().collect()
    } else {
        ClassSet::default()
    };
    // Of the classes of a complex record, the one with the most supertypes says the most.
    let depth = |class: &&Class| classes.iter().filter(|it| ClassSet::ever_under(it.name()).contains(**class)).count();
    let class = if is_complex { classes.iter().max_by_key(depth) } else { classes.first() };
    let record = RecordName { number: start.map(|(number, _)| number), class: class.map(|it| it.name().into()), line };
    let kind = if is_complex && class.is_some() { DamageKind::Complex } else { DamageKind::Malformed };
    Flaw { kind, record, position: None, lost }
}

/// The names of classes that stand before a bracket, each once.
fn named_classes(text: &[u8]) -> Vec<Class> {
    let mut classes = Vec::new();
    for bracket in memchr::memchr_iter(b'(', text) {
        let word = text[..bracket].trim_ascii_end().rsplit(|byte| !byte.is_ascii_alphanumeric()).next();
        if let Some(class) = word.and_then(|word| Class::named(word.to_ascii_uppercase()))
            && !classes.contains(&class)
        {
            classes.push(class);
        }
    }
    classes
}

/// A stray word, or a second header, hides no instance.
fn may_be_record(text: &[u8]) -> bool {
    !text.starts_with(b"FILE_") && text.iter().any(|byte| b"#=(,".contains(byte))
}
