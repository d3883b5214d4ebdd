//! The documentation of every diagnostic code, as Markdown.

use super::codes::{self, Code};

/// One code's reason and examples.
pub fn explain(code: &str) -> Option<String> {
    codes::all()
        .into_iter()
        .find(|entry| entry.code.eq_ignore_ascii_case(code))
        .map(|entry| section(&entry, str::to_owned))
}

/// A line for each code.
pub fn overview() -> String {
    codes::all().into_iter().map(|it| format!("{:<26} {:<8} {}\n", it.code, it.severity.name(), it.summary)).collect()
}

pub fn section(entry: &Code, prose: fn(&str) -> String) -> String {
    let Code { code, severity, summary, why } = entry;
    let examples = entry
        .examples()
        .map(|(wrong, right)| format!("\nWrong:\n\n```xml\n{wrong}\n```\n\nRight:\n\n```xml\n{right}\n```\n"));
    format!(
        "## {code}\n\n{} Default: {}.\n\n{}\n{}",
        prose(summary),
        severity.name(),
        prose(why),
        examples.unwrap_or_default()
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Keeps tags and wildcards outside code spans from being read as markup.
    fn escaped(prose: &str) -> String {
        let escape = |(index, part): (usize, &str)| {
            if index % 2 == 0 {
                part.replace('\\', "\\\\").replace('<', "\\<").replace('*', "\\*")
            } else {
                part.into()
            }
        };
        prose.split('`').enumerate().map(escape).collect::<Vec<_>>().join("`")
    }

    fn page() -> String {
        let row = |it: Code| {
            format!(
                "| [{0}](#{0}) | {1} | {2} |\n",
                it.code,
                it.severity.name(),
                escaped(it.summary).replace('|', "\\|")
            )
        };
        format!(
            "# Rules\n\n<!-- Generated from the rules. To update it: UPDATE_DOCS=1 cargo test rules_page -->\n\n\
             An error means not valid IDS 1.0, or impossible to meet. A warning means probably not what the author meant.\n\
             [Configuration](configuration.md) sets any code's severity or turns it off, and `ids-lsp explain CODE` prints \
             one section\nof this page. An example that shows facets alone is about IFC4 doors.\n\n\
             | Code | Default | Finds |\n|---|---|---|\n{}\n{}",
            codes::all().into_iter().map(row).collect::<String>(),
            codes::all().into_iter().map(|entry| section(&entry, escaped)).collect::<Vec<_>>().join("\n"),
        )
    }

    #[test]
    fn the_rules_page_is_current() {
        let path = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/rules.md");
        if std::env::var_os("UPDATE_DOCS").is_some() {
            std::fs::write(path, page()).unwrap();
        }
        assert!(
            std::fs::read_to_string(path).unwrap() == page(),
            "docs/rules.md is stale: UPDATE_DOCS=1 cargo test rules_page"
        );
    }
}
