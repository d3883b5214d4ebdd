//! The signs in a cell: `|` between alternatives, `\&` between facets, keywords for patterns and limits, and `\"…\"`
//! around text that is meant as it stands.

use crate::ids::LimitKind;
use crate::text::quote;

pub const AND: &str = r"\&";
pub const OR: &str = "|";
/// Stands for the value of a material that may be any.
pub const ANY: &str = r"\any";
const QUOTE: &str = "\\\"";
const PATTERN: &str = "pattern=";

/// Where one keyword starts with another, the longer comes first.
const LIMITS: [(&str, LimitKind); 7] = [
    (r"\>=", LimitKind::MinInclusive),
    (r"\>", LimitKind::MinExclusive),
    (r"\<=", LimitKind::MaxInclusive),
    (r"\<", LimitKind::MaxExclusive),
    ("length>=", LimitKind::MinLength),
    ("length<=", LimitKind::MaxLength),
    ("length=", LimitKind::Length),
];

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Term {
    pub kind: TermKind,
    pub text: String,
    /// A protected text is not trimmed, and is not read as a number, a class or anything else.
    pub is_protected: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TermKind {
    Listed,
    Pattern,
    Limit(LimitKind),
}

/// Without the spaces at its ends, the invisible ones that come with pasted text included.
pub fn trim(text: &str) -> &str {
    text.trim_matches(is_blank)
}

fn is_blank(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{200b}' | '\u{feff}')
}

/// The pieces between the separators that are not in protected text.
pub fn split<'a>(text: &'a str, separator: &str) -> Vec<&'a str> {
    let (mut pieces, mut start, mut offset) = (Vec::new(), 0, 0);
    let mut may_be_protected = true;
    while let Some(found) = text[offset..].find(['\\', '|']) {
        offset += found;
        let rest = &text[offset..];
        if rest.starts_with(separator) {
            pieces.push(&text[start..offset]);
            offset += separator.len();
            start = offset;
        } else if may_be_protected && rest.starts_with(QUOTE) {
            match protected_prefix(rest) {
                Some((_, after)) => offset = text.len() - after.len(),
                None => may_be_protected = false,
            }
        } else {
            offset += 1;
        }
    }
    pieces.push(&text[start..]);
    pieces
}

/// The alternatives of one facet's field, each with the terms that hold together.
pub fn alternatives(text: &str) -> Result<Vec<Vec<Term>>, String> {
    let mut alternatives = Vec::<Vec<Term>>::new();
    for piece in split(trim(text), OR) {
        let last = alternatives.last_mut().and_then(|terms| terms.last_mut());
        match last.filter(|it| it.kind == TermKind::Pattern && !it.is_protected) {
            // In a pattern, the bar is the pattern's own.
            Some(pattern) if keyword(trim(piece)).is_none() => pattern.text += &format!("|{piece}"),
            _ if trim(piece).is_empty() => {}
            _ => alternatives.push(terms(piece)?),
        }
    }
    for term in alternatives.iter_mut().flatten().filter(|it| !it.is_protected) {
        term.text = trim(&term.text).to_owned();
    }
    Ok(alternatives)
}

fn terms(piece: &str) -> Result<Vec<Term>, String> {
    let (mut terms, mut rest) = (Vec::new(), piece);
    while !trim(rest).is_empty() {
        rest = rest.trim_start_matches(is_blank);
        let (kind, after) = keyword(rest).unwrap_or((TermKind::Listed, rest));
        let after = after.trim_start();
        if let Some((text, after)) = protected_prefix(after) {
            terms.push(Term { kind, text, is_protected: true });
            rest = after;
            continue;
        }
        let end = match kind {
            TermKind::Limit(_) => after.find(|it: char| it.is_whitespace() || it == '\\').unwrap_or(after.len()),
            TermKind::Listed if !terms.is_empty() => {
                return Err(format!(
                    "{} is not understood after what comes before it. A limit is a bare number in SI units, as in \\>=0.9.",
                    quote(trim(after))
                ));
            }
            _ => after.len(),
        };
        if end == 0 {
            return Err(format!("{} needs a value after it.", quote(trim(&rest[..rest.len() - after.len()]))));
        }
        terms.push(Term { kind, text: after[..end].to_owned(), is_protected: false });
        rest = &after[end..];
    }
    Ok(terms)
}

/// The kind of term that the text's first word starts, and the text after that word.
fn keyword(text: &str) -> Option<(TermKind, &str)> {
    let limits = LIMITS.into_iter().map(|(word, kind)| (word, TermKind::Limit(kind)));
    for (word, kind) in limits.chain([(PATTERN, TermKind::Pattern)]) {
        if text.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word)) {
            return Some((kind, &text[word.len()..]));
        }
    }
    None
}

/// Why a term that is not protected looks as if it was meant to say something else.
pub fn near_miss(kind: TermKind, text: &str) -> Option<String> {
    let is_limit = |word| matches!(keyword(word), Some((TermKind::Limit(_), _)));
    let has_sign_after = |word: &str| {
        let rest = text.get(..word.len()).filter(|it| it.eq_ignore_ascii_case(word)).map(|_| &text[word.len()..]);
        rest.is_some_and(|rest| rest.trim_start().starts_with(['<', '>', '=']))
    };
    let advice = match kind {
        TermKind::Pattern if text.split(' ').skip(1).any(is_limit) => {
            "one pattern. A limit must come before the pattern"
        }
        TermKind::Listed if has_sign_after("length") => {
            "text. For a length, write length=, length>= or length<= without spaces"
        }
        TermKind::Listed if has_sign_after("pattern") => "text. For a pattern, write pattern= without spaces",
        TermKind::Listed if text.contains('\n') => "one value with a line break. For alternatives, put | between them",
        _ => return None,
    };
    Some(format!("{} is read as {advice}.", quote(text)))
}

/// What the protected text at the start stands for, and the text after it.
fn protected_prefix(text: &str) -> Option<(String, &str)> {
    let (mut meant, mut rest) = (String::new(), text.strip_prefix(QUOTE)?);
    loop {
        let (before, after) = rest.split_once('\\')?;
        meant += before;
        if let Some(after) = after.strip_prefix('"') {
            return Some((meant, after));
        }
        meant.push('\\');
        rest = after.strip_prefix('\\').unwrap_or(after);
    }
}

/// A cell or a piece of one in which there are no keywords and no alternatives.
pub fn prose(text: &str) -> Term {
    match protected_prefix(trim(text)) {
        Some((text, "")) => Term { kind: TermKind::Listed, text, is_protected: true },
        _ => Term { kind: TermKind::Listed, text: trim(text).replace("\r\n", "\n"), is_protected: false },
    }
}

pub fn protect(text: &str) -> String {
    format!("{QUOTE}{}{QUOTE}", text.replace('\\', r"\\"))
}

fn is_plain_prose(text: &str) -> bool {
    !text.is_empty() && trim(text) == text && !text.contains('\r') && !text.contains(QUOTE) && !text.contains(AND)
}

/// The text as [`prose`] reads it back.
pub fn write_prose(text: &str) -> String {
    if is_plain_prose(text) { text.to_owned() } else { protect(text) }
}

/// Whether [`alternatives`] reads the text of a term of this kind as it stands.
pub fn is_plain(kind: TermKind, text: &str) -> bool {
    is_plain_prose(text)
        && match kind {
            TermKind::Listed => !text.contains(OR) && keyword(text).is_none() && !text.eq_ignore_ascii_case(ANY),
            TermKind::Pattern => !text.starts_with(OR) && text.split(OR).skip(1).all(|it| keyword(trim(it)).is_none()),
            TermKind::Limit(_) => !text.contains(|it: char| it.is_whitespace() || matches!(it, '\\' | '|' | '=')),
        }
}

/// Terms that all hold for one field, as [`alternatives`] reads them back. Listed texts come last.
pub fn write(terms: &[Term]) -> String {
    let are_alternatives = terms.iter().all(|it| it.kind == terms[0].kind && !matches!(it.kind, TermKind::Limit(_)));
    let mut written = Vec::new();
    for (position, term) in terms.iter().enumerate() {
        let (word, can_stand) = match term.kind {
            TermKind::Listed => ("", are_alternatives),
            TermKind::Pattern => (PATTERN, are_alternatives || position + 1 == terms.len()),
            TermKind::Limit(kind) => (LIMITS.iter().find(|it| it.1 == kind).map_or("", |it| it.0), true),
        };
        let is_bare = can_stand && !term.is_protected && is_plain(term.kind, &term.text);
        written.push(format!("{word}{}", if is_bare { term.text.clone() } else { protect(&term.text) }));
    }
    written.join(if are_alternatives { OR } else { " " })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str) -> Result<String, String> {
        let term = |it: &Term| match it.kind {
            TermKind::Listed => format!("[{}]", it.text),
            TermKind::Pattern => format!("~[{}]", it.text),
            TermKind::Limit(kind) => format!("{}[{}]", kind.name(), it.text),
        };
        let all = alternatives(text)?;
        Ok(all.iter().map(|terms| terms.iter().map(term).collect::<String>()).collect::<Vec<_>>().join(" or "))
    }

    #[test]
    fn a_cell_is_read_as_alternatives_of_terms() {
        for (text, meaning) in [
            ("EI 30 | EI 60|\u{a0}", "[EI 30] or [EI 60]"),
            (r"C:\new", r"[C:\new]"),
            ("Pattern=(A |B)[0-9]|C", "~[(A |B)[0-9]|C]"),
            ("pattern=A.* | pattern=B.*", "~[A.*] or ~[B.*]"),
            (r"\>= 0,9 \<2", "minInclusive[0,9]maxExclusive[2]"),
            (r"\<1|\>5", "maxExclusive[1] or minExclusive[5]"),
            ("length<=5 pattern=[A-Z]+", "maxLength[5]~[[A-Z]+]"),
            (r#"\" A|B\\\"|C"#, r"[ A|B\] or [C]"),
            (r#"5\" pipe|6"#, r#"[5\" pipe] or [6]"#),
        ] {
            assert_eq!(read(text).as_deref(), Ok(meaning), "{text}");
        }
    }

    #[test]
    fn a_limit_is_one_word() {
        assert!(read(r"\>=900 mm").unwrap_err().starts_with("\"mm\" is not understood"));
        assert_eq!(read("length=").unwrap_err(), "\"length=\" needs a value after it.");
    }
}
