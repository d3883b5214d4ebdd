//! Bytes to statements, from any place where one starts.

use super::record::{self, Record};
use super::sections::{self, Entry};

const FORM_FEED: u8 = 0x0C;

pub enum Statement<'a> {
    /// A record, and the instance numbers that it refers to.
    Record(Record<'a>, &'a [u64]),
    /// A header entry or a section's keyword, in upper case and without blanks or its `;`.
    Keyword(&'a [u8]),
    /// An instance number whose record is in another file.
    External(u64),
    /// Valid, but nothing of IFC: an anchor, a signature, a value in another file, or a record of a class that its
    /// writer made up and marked with `!`.
    Foreign { number: Option<u64> },
    /// What could not be read, as written.
    Malformed(&'a [u8]),
}

/// A reader that can be handed more bytes when a statement breaks off.
#[derive(Default)]
pub struct Statements {
    /// Just after the last whole statement.
    pub offset: usize,
    /// The line ends before `offset`.
    pub lines: u32,
    references: Vec<u64>,
    tidied: Vec<u8>,
}

impl Statements {
    /// Visits the records that each fill a line, as nearly all do, up to anything else or to the offset `limit`.
    #[inline(always)]
    pub fn visit_plain_records(&mut self, bytes: &[u8], limit: usize, mut visit: impl FnMut(u32, Record, &[u64])) {
        // As locals, these stay in registers.
        let (mut offset, mut line) = (self.offset, self.lines);
        let mut references = std::mem::take(&mut self.references);
        while offset < limit {
            let start = match bytes[offset..] {
                [b'\n', ..] => offset + 1,
                [b'\r', b'\n', ..] => offset + 2,
                _ => break,
            };
            references.clear();
            let Some((record, length)) = record::read(&bytes[start..], &mut references) else { break };
            (offset, line) = (start + length, line.saturating_add(1));
            visit(line, record, &references);
        }
        (self.offset, self.lines, self.references) = (offset, line, references);
    }

    /// The next statement with its line, counted from 0; none where the bytes end before it does.
    pub fn next<'a>(&'a mut self, bytes: &'a [u8]) -> Option<(u32, Statement<'a>)> {
        let (start, skipped) = skip_trivia(bytes, self.offset)?;
        let line = self.lines.saturating_add(skipped);
        self.references.clear();
        if let Some((record, length)) = record::read(&bytes[start..], &mut self.references) {
            (self.offset, self.lines) = (start + length, line);
            return Some((line, Statement::Record(record, &self.references)));
        }
        self.unusual(bytes, start, line).map(|statement| (line, statement))
    }

    #[cold]
    fn unusual<'a>(&'a mut self, bytes: &'a [u8], start: usize, line: u32) -> Option<Statement<'a>> {
        let rest = &bytes[start..];
        match sections::entry(rest) {
            Entry::Unfinished => return None,
            Entry::Other => {}
            Entry::Whole { length, external } => {
                self.advance(start, &rest[..length], line);
                return Some(external.map_or(Statement::Foreign { number: None }, Statement::External));
            }
        }
        let mut end = tidy(rest, SectionSign::Doubled, &mut self.tidied);
        if memchr::memmem::find(&self.tidied, br"\S\'").is_some() && !is_readable(end, &self.tidied) {
            let mut tidied = Vec::new();
            let single = tidy(rest, SectionSign::Single, &mut tidied);
            if single == End::Unfinished {
                return None;
            }
            if is_readable(single, &tidied) {
                (end, self.tidied) = (single, tidied);
            }
        }
        let written = match end {
            End::Unfinished => return None,
            End::Lost => &rest[..next_statement(rest)?],
            End::At(length) => &rest[..length],
        };
        self.advance(start, written, line);
        if end == End::Lost {
            return Some(Statement::Malformed(written));
        }
        self.references.clear();
        if let Some((record, _)) = record::read(&self.tidied, &mut self.references) {
            return Some(Statement::Record(record, &self.references));
        }
        Some(match &self.tidied[..] {
            [b'#', after @ ..] => match record::digits(after) {
                Some((number, [b'=', b'!', name @ ..])) if !name.starts_with(b"IFC") => {
                    Statement::Foreign { number: Some(number) }
                }
                _ => Statement::Malformed(written),
            },
            keyword => Statement::Keyword(keyword.strip_suffix(b";").unwrap_or(keyword)),
        })
    }

    fn advance(&mut self, start: usize, written: &[u8], line: u32) {
        self.offset = start + written.len();
        self.lines = line.saturating_add(count_lines(written));
    }
}

/// Where a statement ends.
#[derive(Clone, Copy, PartialEq)]
enum End {
    /// After this many bytes.
    At(usize),
    /// It has lost a quote or its end, so its `;` cannot be trusted.
    Lost,
    /// The bytes end first.
    Unfinished,
}

fn is_readable(end: End, tidied: &[u8]) -> bool {
    matches!(end, End::At(_)) && (!tidied.starts_with(b"#") || record::read(tidied, &mut Vec::new()).is_some())
}

/// The escape for § ends in a quote. The standard writes that once, and many exporters twice.
#[derive(Clone, Copy, PartialEq)]
enum SectionSign {
    Single,
    Doubled,
}

/// Where the next statement starts, and the line ends on the way.
fn skip_trivia(bytes: &[u8], mut offset: usize) -> Option<(usize, u32)> {
    let mut lines = 0u32;
    loop {
        let length = match &bytes[offset..] {
            [b'#', ..] => return Some((offset, lines)),
            [b'\r', b'\n', ..] | [b' ' | b'\t' | FORM_FEED, ..] => 1,
            [b'\n' | b'\r', ..] => {
                lines = lines.saturating_add(1);
                1
            }
            [b'/', b'*', comment @ ..] => {
                let length = memchr::memmem::find(comment, b"*/")?;
                lines = lines.saturating_add(count_lines(&comment[..length]));
                length + 4
            }
            // A byte-order mark, or a directive for printing.
            [0xEF, 0xBB, 0xBF, ..] | [b'\\', b'N' | b'F', b'\\', ..] => 3,
            [] => return None,
            _ => return Some((offset, lines)),
        };
        offset += length;
    }
}

fn count_lines(bytes: &[u8]) -> u32 {
    let ends = memchr::memchr2_iter(b'\n', b'\r', bytes).filter(|&at| !bytes[at..].starts_with(b"\r\n"));
    ends.count().try_into().unwrap_or(u32::MAX)
}

/// Copies one statement without its line ends, and outside strings in upper case without blanks, comments and
/// directives for printing.
fn tidy(bytes: &[u8], sign: SectionSign, tidied: &mut Vec<u8>) -> End {
    tidied.clear();
    let (mut offset, mut in_string, mut has_equals) = (0, false, false);
    while let Some(&byte) = bytes.get(offset) {
        offset += 1;
        match byte {
            b'\n' | b'\r' => {}
            b'\'' if in_string && sign == SectionSign::Single && tidied.ends_with(br"\S\") => tidied.extend(b"''"),
            b'\'' => {
                in_string = !in_string;
                tidied.push(byte);
            }
            _ if in_string => tidied.push(byte),
            b' ' | b'\t' | FORM_FEED => {}
            b'/' | b'\\' if bytes.len() < offset + 2 => return End::Unfinished,
            b'\\' if matches!(bytes[offset..], [b'N' | b'F', b'\\', ..]) => offset += 2,
            b'/' if bytes[offset] == b'*' => match memchr::memmem::find(&bytes[offset + 1..], b"*/") {
                Some(length) => offset += length + 3,
                None => return End::Unfinished,
            },
            _ if tidied.last() == Some(&b'\'') && !matches!(byte, b',' | b')') => return End::Lost,
            b'=' if has_equals => return End::Lost,
            _ => {
                has_equals |= byte == b'=';
                tidied.push(byte.to_ascii_uppercase());
                if byte == b';' {
                    return End::At(offset);
                }
            }
        }
    }
    End::Unfinished
}

/// After a damaged statement: the first `;` or line end that a record or a keyword follows.
fn next_statement(bytes: &[u8]) -> Option<usize> {
    let starts_statement = |rest: &[u8]| match rest {
        [b'#', number @ ..] => {
            record::digits(number).is_some_and(|(_, after)| after.trim_ascii_start().starts_with(b"="))
        }
        _ => [&b"ENDSEC"[..], b"FILE_"].iter().any(|keyword| rest.starts_with(keyword)),
    };
    // Blanks and comments may come first. Looking only so far keeps the work linear.
    let leads_to_statement = |&at: &usize| {
        let near = &bytes[at..bytes.len().min(at + 1024)];
        skip_trivia(near, 0).is_some_and(|(start, _)| starts_statement(&bytes[at + start..]))
    };
    memchr::memchr3_iter(b';', b'\n', b'\r', bytes).map(|at| at + 1).find(leads_to_statement)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str) -> Vec<String> {
        let mut statements = Statements::default();
        let show = |bytes| String::from_utf8(bytes).unwrap();
        std::iter::from_fn(|| {
            let (line, statement) = statements.next(text.as_bytes())?;
            Some(match statement {
                Statement::Record(it, _) => {
                    format!("{line} #{} {}", it.number, show([it.class, b"(", it.arguments].concat()))
                }
                Statement::Keyword(keyword) => format!("{line} {}", show(keyword.to_vec())),
                Statement::External(number) => format!("{line} #{number} external"),
                Statement::Foreign { .. } => format!("{line} foreign"),
                Statement::Malformed(_) => format!("{line} malformed"),
            })
        })
        .collect()
    }

    #[test]
    fn comments_wrapping_and_letter_case_are_tidied_away() {
        let text = "data;\r\n/* it's\n #1=X(); */ #1\n2 = Ifc\nWall( 'a\r\nb c', /* ; */ .t.,\t#\n3);\r#4=IFCX(1);";
        assert_eq!(read(text), ["0 DATA", "2 #12 IFCWALL('ab c',.T.,#3)", "7 #4 IFCX(1)"]);
    }

    #[test]
    fn a_damaged_record_takes_no_other_with_it() {
        for damaged in ["#1=A('Bob's');", "#1=A('open,$);", "#1=A($,", "#1=A($)", "#1=A(($);", "#1=A($));", "#=A();"] {
            assert_eq!(
                read(&format!("{damaged}\n#2=B('x');\n#3=C();")),
                ["0 malformed", "1 #2 B('x')", "2 #3 C()"],
                "{damaged}"
            );
            for lead in ["\t", "  ", "/* b */ "] {
                let statements = read(&format!("{damaged}\n{lead}#2=B('x');\n{lead}#3=C();"));
                assert_eq!(statements[1..], ["1 #2 B('x')", "2 #3 C()"], "{damaged} {lead}");
            }
        }
    }

    #[test]
    fn the_quote_of_a_section_sign_may_be_single_or_doubled() {
        for doubled in [r"'\S\'' 5'", r"'a\S\'''", r"'\S\'' 5, \S\'' 6'", r"'\S\''\S\'',)','\S\'';'"] {
            for written in [doubled, &doubled.replace(r"\S\''", r"\S\'")] {
                for after in ["", "\n#2=B('x');", "#2=B('x');"] {
                    let statements = read(&format!("#1=A({written},$);{after}"));
                    assert_eq!(statements[0], format!("0 #1 A({doubled},$)"), "{written}");
                    assert_eq!(statements.len(), 1 + usize::from(!after.is_empty()));
                }
            }
        }
        assert_eq!(read(r"#1=A('C:\S\',$);"), [r"0 #1 A('C:\S\',$)"]);
    }

    #[test]
    fn deep_nesting_is_malformed() {
        assert_eq!(read(&format!("#1=A{}{};", "(".repeat(100_000), ")".repeat(100_000))), ["0 malformed"]);
    }
}
