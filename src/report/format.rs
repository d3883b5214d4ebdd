//! The forms that a report can take.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Text,
    Json,
    Sarif,
    Html,
    Bcf,
    Xlsx,
}

impl Format {
    pub const ALL: &[Format] = &[Format::Text, Format::Json, Format::Sarif, Format::Html, Format::Bcf, Format::Xlsx];

    /// The format with this name, in any letter case.
    pub fn named(name: &str) -> Option<Format> {
        Format::ALL.iter().copied().find(|format| format.name().eq_ignore_ascii_case(name))
    }

    pub fn name(self) -> &'static str {
        match self {
            Format::Text => "text",
            Format::Json => "json",
            Format::Sarif => "sarif",
            Format::Html => "html",
            Format::Bcf => "bcf",
            Format::Xlsx => "xlsx",
        }
    }

    pub fn description(self) -> &'static str {
        match self {
            Format::Text => "Diagnostics with the lines that they are about",
            Format::Json => "Diagnostics and every entity, for scripts",
            Format::Sarif => "Diagnostics in SARIF 2.1.0, for code hosts",
            Format::Html => "One web page to read, print or send on",
            Format::Bcf => "BCF 2.1 topics that select the failing entities in a BIM viewer",
            Format::Xlsx => "An Excel workbook with a row for each failure",
        }
    }

    /// Whether programs read it, and may open the files that it names.
    pub fn is_for_programs(self) -> bool {
        matches!(self, Format::Json | Format::Sarif)
    }

    /// Whether it is no text, and so cannot go to a terminal.
    pub fn is_zipped(self) -> bool {
        matches!(self, Format::Bcf | Format::Xlsx)
    }

    /// Whether it shows the shapes of the models that have been meshed.
    pub fn has_pictures(self) -> bool {
        matches!(self, Format::Html | Format::Bcf)
    }
}
