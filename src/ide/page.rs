//! Prose and tables for people, written as Markdown or as plain text.

use std::path::Path;

use url::Url;

use crate::text::one_line;

/// Columns beyond this are not lined up, since padding would make every row wrap.
const WIDEST_TABLE: usize = 130;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Markup {
    Markdown,
    Plain,
}

/// Text never turns into markup, whoever wrote it.
pub struct Page {
    markup: Markup,
    text: String,
}

pub enum Inline {
    Text(String),
    Strong(String),
    Code(String),
    /// Words, and an address that never comes from a document or a model.
    Link(String, Url),
}

impl<T: Into<String>> From<T> for Inline {
    fn from(text: T) -> Inline {
        Inline::Text(text.into())
    }
}

impl Inline {
    /// Words that lead to a line of a file.
    pub fn line_of(words: String, file: &Path, line: u32) -> Inline {
        let Some(mut url) = std::path::absolute(file).ok().and_then(|path| Url::from_file_path(path).ok()) else {
            return words.into();
        };
        url.set_fragment(Some(&format!("L{line}")));
        Inline::Link(words, url)
    }
}

impl Page {
    pub fn new(markup: Markup) -> Page {
        Page { markup, text: String::new() }
    }

    pub fn into_text(self) -> String {
        self.text
    }

    pub fn heading(&mut self, level: usize, text: &str) {
        match self.markup {
            Markup::Markdown => self.block(&format!("{} {}", "#".repeat(level), escape(text))),
            Markup::Plain => self.say(text),
        }
    }

    pub fn say(&mut self, text: impl Into<String>) {
        self.paragraph([Inline::Text(text.into())]);
    }

    /// A labelled paragraph; nothing where there is no text.
    pub fn field(&mut self, label: &str, text: impl Into<String>) {
        let text = text.into();
        if !text.is_empty() {
            self.paragraph([Inline::Strong(format!("{label}:")), text.into()]);
        }
    }

    /// The parts with spaces between them.
    pub fn paragraph(&mut self, parts: impl IntoIterator<Item = Inline>) {
        let parts: Vec<_> = parts.into_iter().map(|part| self.write(&part)).collect();
        self.block(&parts.join(" "));
    }

    /// Lined up, since terminal editors show a table as it is written. A column without content is left out.
    pub fn table<const N: usize>(&mut self, head: [&str; N], rows: impl IntoIterator<Item = [Inline; N]>) {
        let rows: Vec<_> = rows.into_iter().map(|row| row.map(|cell| self.write(&cell))).collect();
        let mut room = WIDEST_TABLE;
        let width = |column: usize| {
            let widest = rows.iter().map(|row| row[column].chars().count()).max().filter(|&widest| widest > 0)?;
            let least = head[column].len().max(3);
            room = room.saturating_sub(widest.max(least));
            Some((column, if room > 0 { widest.max(least) } else { least }))
        };
        let mut columns: Vec<_> = (0..N).filter_map(width).collect();
        let Some((last, width)) = columns.last_mut() else { return };
        *width = head[*last].len().max(3);
        let mut table = Vec::new();
        let mut add = |cell: &dyn Fn(usize, usize) -> String| {
            let cells: Vec<_> = columns.iter().map(|&(column, width)| cell(column, width)).collect();
            table.push(match self.markup {
                Markup::Markdown => format!("| {} |", cells.join(" | ")),
                Markup::Plain => cells.join("  ").trim_end().to_owned(),
            });
        };
        add(&|column, width| format!("{:width$}", head[column]));
        if self.markup == Markup::Markdown {
            add(&|_, width| "-".repeat(width));
        }
        rows.iter().for_each(|row| add(&|column, width| format!("{:width$}", row[column])));
        self.block(&table.join("\n"));
    }

    fn block(&mut self, text: &str) {
        if !self.text.is_empty() && !text.is_empty() {
            self.text.push_str("\n\n");
        }
        self.text.push_str(text);
    }

    fn write(&self, inline: &Inline) -> String {
        match (self.markup, inline) {
            (Markup::Plain, Inline::Link(words, url)) if url.scheme() != "file" => format!("{words}: {url}"),
            (Markup::Plain, Inline::Text(text) | Inline::Strong(text) | Inline::Code(text) | Inline::Link(text, _)) => {
                one_line(text)
            }
            (Markup::Markdown, Inline::Strong(text)) => format!("**{}**", escape(text)),
            (Markup::Markdown, Inline::Code(text)) if !text.is_empty() && !text.contains(['`', '|', '\\']) => {
                format!("`{}`", one_line(text))
            }
            (Markup::Markdown, Inline::Text(text) | Inline::Code(text)) => escape(text),
            (Markup::Markdown, Inline::Link(words, url)) => {
                let address = url.as_str().replace('(', "%28").replace(')', "%29").replace('|', "%7C");
                format!("[{}]({address})", escape(words))
            }
        }
    }
}

/// Text as Markdown that shows just that text. It escapes no more than it must, since terminal
/// editors show the backslashes.
pub fn escape(text: &str) -> String {
    let text = one_line(text);
    let mut escaped = String::with_capacity(text.len());
    for (offset, character) in text.char_indices() {
        let (before, after) = (&text[..offset], &text[offset + character.len_utf8()..]);
        let ends_word = after.is_empty() || after.starts_with(' ');
        let is_markup = match character {
            '\\' | '`' | '*' | '[' | '<' | '|' | '~' | '$' | '@' => true,
            '_' => !(before.ends_with(char::is_alphanumeric) && after.starts_with(char::is_alphanumeric)),
            '&' => !ends_word,
            '#' => ends_word,
            '>' | '-' | '+' => before.is_empty(),
            ':' => after.starts_with("//"),
            '.' if before.get(before.len().saturating_sub(3)..).is_some_and(|it| it.eq_ignore_ascii_case("www")) => {
                true
            }
            '.' | ')' => ends_word && (1..10).contains(&before.len()) && before.bytes().all(|it| it.is_ascii_digit()),
            _ => false,
        };
        escaped.extend(is_markup.then_some('\\').into_iter().chain([character]));
    }
    escaped
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_stays_text() {
        for (text, written) in [
            ("![a](b) <img> *c* `d` e|f", r"!\[a](b) \<img> \*c\* \`d\` e\|f"),
            ("https://a.example www.b.example c@d.example", r"https\://a.example www\.b.example c\@d.example"),
            ("# a\n\n_b_ &amp;", r"\# a  \_b\_ \&amp;"),
            ("1. a", r"1\. a"),
            ("    - a", r"\- a"),
        ] {
            assert_eq!(escape(text), written);
        }
    }

    #[test]
    fn ordinary_names_get_no_backslash() {
        let text = r#"#31 "Tür-1" lacks Pset_DoorCommon.FireRating (R & D)."#;
        assert_eq!(escape(text), text);
    }

    #[test]
    fn a_table_is_lined_up_without_its_empty_columns() {
        let written = |markup| {
            let mut page = Page::new(markup);
            let row = |name: &str| [name.into(), "".into(), Inline::Code("0$_".into())];
            page.table(["Name", "Found", "Id"], [row("a|b"), row("longer")]);
            page.into_text()
        };
        assert_eq!(
            written(Markup::Markdown),
            "| Name   | Id  |\n| ------ | --- |\n| a\\|b   | `0$_` |\n| longer | `0$_` |"
        );
        assert_eq!(written(Markup::Plain), "Name    Id\na|b     0$_\nlonger  0$_");
    }

    #[test]
    fn a_path_cannot_end_its_link() {
        let mut page = Page::new(Markup::Markdown);
        page.paragraph([Inline::line_of("line 7".into(), Path::new("a (1) #2.ifc"), 7)]);
        let text = page.into_text();
        assert!(text.starts_with("[line 7](file:///") && text.ends_with("/a%20%281%29%20%232.ifc#L7)"), "{text}");
    }
}
