//! Sets of characters: brackets, `\d` and its kin, Unicode categories and blocks.

use std::sync::{LazyLock, OnceLock};

use regex_syntax::hir::{self, ClassUnicode, ClassUnicodeRange, HirKind};

/// A set as written. Its characters are only listed when the pattern is compiled.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Class {
    pub(super) members: Vec<Member>,
    pub(super) negated: bool,
    pub(super) subtracted: Option<Box<Class>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Member {
    Range(char, char),
    Inside(Named),
    Outside(Named),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Named {
    Ranges(&'static [(char, char)]),
    /// An index into [`CATEGORIES`].
    Category(usize),
    Block(char, char),
    Digit,
    Word,
    NameCharacter,
}

const CATEGORIES: [&str; 36] = [
    "L", "Lu", "Ll", "Lt", "Lm", "Lo", "M", "Mn", "Mc", "Me", "N", "Nd", "Nl", "No", "P", "Pc", "Pd", "Ps", "Pe", "Pi",
    "Pf", "Po", "Z", "Zs", "Zl", "Zp", "S", "Sm", "Sc", "Sk", "So", "C", "Cc", "Cf", "Co", "Cn",
];

const LINE_END: &[(char, char)] = &[('\n', '\n'), ('\r', '\r')];
const SPACE: &[(char, char)] = &[('\t', '\n'), ('\r', '\r'), (' ', ' ')];
const PRIVATE_USE: &[(char, char)] =
    &[('\u{E000}', '\u{F8FF}'), ('\u{F0000}', '\u{FFFFD}'), ('\u{100000}', '\u{10FFFD}')];
/// What may start an XML name, by the fifth edition of XML 1.0.
const NAME_START: &[(char, char)] = &[
    (':', ':'),
    ('A', 'Z'),
    ('_', '_'),
    ('a', 'z'),
    ('\u{C0}', '\u{D6}'),
    ('\u{D8}', '\u{F6}'),
    ('\u{F8}', '\u{2FF}'),
    ('\u{370}', '\u{37D}'),
    ('\u{37F}', '\u{1FFF}'),
    ('\u{200C}', '\u{200D}'),
    ('\u{2070}', '\u{218F}'),
    ('\u{2C00}', '\u{2FEF}'),
    ('\u{3001}', '\u{D7FF}'),
    ('\u{F900}', '\u{FDCF}'),
    ('\u{FDF0}', '\u{FFFD}'),
    ('\u{10000}', '\u{EFFFF}'),
];
const NAME_REST: &[(char, char)] =
    &[('-', '.'), ('0', '9'), ('\u{B7}', '\u{B7}'), ('\u{300}', '\u{36F}'), ('\u{203F}', '\u{2040}')];

impl Class {
    pub(super) fn of(member: Member) -> Class {
        Class { members: vec![member], ..Class::default() }
    }

    pub(super) fn dot() -> Class {
        Class::of(Member::Outside(Named::Ranges(LINE_END)))
    }

    pub(super) fn characters(&self) -> ClassUnicode {
        let mut ranges = Vec::new();
        let mut set = ClassUnicode::empty();
        for member in &self.members {
            match *member {
                Member::Range(first, last) => ranges.push((first, last)),
                Member::Inside(named) => set.union(&named.characters()),
                Member::Outside(named) => set.union(&complement(&named.characters())),
            }
        }
        set.union(&from_ranges(&ranges));
        if self.negated {
            set = complement(&set);
        }
        if let Some(subtracted) = &self.subtracted {
            set.difference(&subtracted.characters());
        }
        set
    }
}

impl Member {
    /// The meaning of a backslash and this letter, as in `\d` or `\S`.
    pub(super) fn shorthand(letter: char) -> Option<Member> {
        let named = match letter.to_ascii_lowercase() {
            'd' => Named::Digit,
            's' => Named::Ranges(SPACE),
            'w' => Named::Word,
            'i' => Named::Ranges(NAME_START),
            'c' => Named::NameCharacter,
            _ => return None,
        };
        Some(named.by_case_of(letter))
    }
}

impl Named {
    /// The set called `name` in `\p{name}`.
    pub(super) fn property(name: &str) -> Option<Named> {
        properties().find(|&(known, _)| known == name).map(|(_, named)| named)
    }

    /// The name that differs from `name` only in case, separators, or the prefix of a block.
    pub(super) fn respell(name: &str) -> Option<&'static str> {
        let letters = |text: &str| text.replace([' ', '_', '-'], "").to_ascii_lowercase();
        let name = letters(name);
        let spellings = [format!("is{name}"), name.replacen("in", "is", 1), name];
        properties().map(|(known, _)| known).find(|known| spellings.contains(&letters(known)))
    }

    /// An escape with a capital letter means everything outside the set.
    pub(super) fn by_case_of(self, letter: char) -> Member {
        if letter.is_ascii_uppercase() { Member::Outside(self) } else { Member::Inside(self) }
    }

    fn characters(self) -> ClassUnicode {
        static DIGIT: LazyLock<ClassUnicode> = LazyLock::new(|| unicode_set(r"\p{Nd}"));
        static WORD: LazyLock<ClassUnicode> = LazyLock::new(|| unicode_set(r"[\p{L}\p{M}\p{N}\p{S}]"));
        static SETS: [OnceLock<ClassUnicode>; CATEGORIES.len()] = [const { OnceLock::new() }; CATEGORIES.len()];
        match self {
            Named::Ranges(ranges) => from_ranges(ranges),
            Named::Category(index) => {
                SETS[index].get_or_init(|| unicode_set(&format!(r"\p{{gc={}}}", CATEGORIES[index]))).clone()
            }
            Named::Block(first, last) => from_ranges(&[(first, last)]),
            Named::Digit => DIGIT.clone(),
            Named::Word => WORD.clone(),
            Named::NameCharacter => from_ranges(&[NAME_START, NAME_REST].concat()),
        }
    }
}

fn properties() -> impl Iterator<Item = (&'static str, Named)> {
    static BLOCKS: LazyLock<Vec<(String, Named)>> = LazyLock::new(blocks);
    let categories = CATEGORIES.iter().enumerate();
    // The closure puts off listing the blocks until a name turns out to be no category.
    let blocks = std::iter::once_with(|| BLOCKS.iter()).flatten();
    categories
        .map(|(index, &name)| (name, Named::Category(index)))
        .chain(blocks.map(|(name, named)| (name.as_str(), *named)))
}

fn blocks() -> Vec<(String, Named)> {
    // XSD 1.0 has three names that Unicode has since changed, and three blocks of no characters.
    let mut blocks = Vec::from(
        [
            ("IsGreek", Named::Block('\u{370}', '\u{3FF}')),
            ("IsCombiningMarksforSymbols", Named::Block('\u{20D0}', '\u{20FF}')),
            ("IsPrivateUse", Named::Ranges(PRIVATE_USE)),
            ("IsHighSurrogates", Named::Ranges(&[])),
            ("IsHighPrivateUseSurrogates", Named::Ranges(&[])),
            ("IsLowSurrogates", Named::Ranges(&[])),
        ]
        .map(|(name, named)| (name.to_owned(), named)),
    );
    // The table can only be searched by character; every block starts at a multiple of 16.
    for first in (0..=u32::from(char::MAX)).step_by(16).filter_map(char::from_u32) {
        if let Some(block) = unicode_blocks::find_unicode_block(first)
            && block.start() == u32::from(first)
            && let Some(last) = char::from_u32(block.end())
        {
            let name = format!("Is{}", block.name().replace(' ', ""));
            blocks.push((name, Named::Block(first, last)));
        }
    }
    blocks
}

fn unicode_set(expression: &str) -> ClassUnicode {
    match regex_syntax::parse(expression).map(hir::Hir::into_kind) {
        Ok(HirKind::Class(hir::Class::Unicode(set))) => set,
        // A category with one member, such as Zl, comes back as that character.
        Ok(HirKind::Literal(hir::Literal(bytes))) => {
            ClassUnicode::new(String::from_utf8_lossy(&bytes).chars().map(|only| ClassUnicodeRange::new(only, only)))
        }
        other => unreachable!("{expression} names general categories, but gave {other:?}"),
    }
}

fn from_ranges(ranges: &[(char, char)]) -> ClassUnicode {
    ClassUnicode::new(ranges.iter().map(|&(first, last)| ClassUnicodeRange::new(first, last)))
}

fn complement(set: &ClassUnicode) -> ClassUnicode {
    let mut rest = from_ranges(&[('\0', char::MAX)]);
    rest.difference(set);
    rest
}
