use crate::ids::{Document, IDS_NAMESPACE, XS_NAMESPACE};
use crate::lint::fixes::markup::tag;
use crate::lint::{Context, Rule, Safety, Severity};
use crate::text::{Edit, Span, excerpt};

pub static RULE: Rule = Rule {
    code: "not-ids",
    severity: Severity::Error,
    summary: "The file is not an IDS document.",
    why: "An IDS file is XML with one <ids> element around everything else. An empty file, a model, or a web page \
          that was saved in place of a download has nothing to check, so this is all that is said about it.",
    wrong: "<html><body>Sign in to download this file.</body></html>",
    right: r#"<ids xmlns="http://standards.buildingsmart.org/IDS">
  <info><title>Doors</title></info>
  <specifications>
    <specification name="There are doors" ifcVersion="IFC4">
      <applicability>
        <entity><name><simpleValue>IFCDOOR</simpleValue></name></entity>
      </applicability>
    </specification>
  </specifications>
</ids>"#,
    check,
};

/// Whether the document has no `<ids>` element, and the cause is not that one is being typed.
pub fn is_foreign(document: &Document) -> bool {
    let tree = &document.tree;
    let is_being_typed = || match tree.root() {
        Some(root) if root.child("ids").is_some() => root.has_broken_tag(),
        _ if tree.document().first_text().is_some() => false,
        Some(root) => root.has_broken_tag() && "ids".starts_with(root.name()),
        None => !tree.errors().is_empty(),
    };
    document.root().is_none() && !is_being_typed()
}

fn check(context: &mut Context) {
    let document = context.document;
    if !is_foreign(document) {
        return;
    }
    let text = document.text().trim_start_matches('\u{feff}').trim_ascii_start();
    let start = document.text().len() - text.len();
    let first_word = text.char_indices().take(40).take_while(|(_, it)| !it.is_whitespace()).last();
    let span = Span::new(start, start + first_word.map_or(0, |(offset, it)| offset + it.len_utf8()));
    if let Some(what) = other_format(text) {
        context.report(span, format!("This file is {what}"));
    } else if let Some(root) = document.tree.root().filter(|_| text.starts_with('<')) {
        let found = tag(root);
        let message = match root.name().to_ascii_lowercase().as_str() {
            "ids" => format!("Letter case counts in XML: write <ids>, not {found}."),
            "html" => {
                "This file is a web page, not an IDS. If you downloaded it, download the raw file instead.".into()
            }
            "ifcxml" | "iso_10303_28" => "This file is an IFC model in XML, not an IDS.".into(),
            _ => format!("This file is not an IDS: its outermost element is {found}, and that of an IDS is <ids>."),
        };
        let finding = context.report(root.name_span(), message);
        if root.child("specifications").is_some() || root.name().eq_ignore_ascii_case("ids") {
            let safety = if root.name().eq_ignore_ascii_case("ids") { Safety::Safe } else { Safety::Unsafe };
            finding.fix(safety, "Change to <ids>", root.rename("ids"));
        }
    } else if document.tree.document().first_text().is_some() || !document.tree.errors().is_empty() {
        let first = excerpt(document.tree.slice(span));
        context.report(
            span,
            format!("This file is not an IDS: it starts with {first}, and an IDS is XML that starts with <ids>."),
        );
    } else {
        let span = if text.is_empty() { Span::empty(0) } else { span };
        context.report(span, "This file has no content yet. An IDS starts with an <ids> element.").fix(
            Safety::Alternative,
            "Insert a first specification",
            [first_document(document.text())],
        );
    }
}

fn other_format(text: &str) -> Option<&'static str> {
    let starts = |signature| text.starts_with(signature);
    let noise = || text.chars().take(200).filter(|&it| it == '\u{fffd}' || it.is_control() && !it.is_whitespace());
    Some(if starts("ISO-10303-21") {
        "an IFC model, not an IDS. Give it the extension .ifc and check an IDS against it."
    } else if starts("version https://git-lfs") {
        "a Git LFS pointer, not the IDS itself. Fetch the file with git lfs pull."
    } else if starts("PK\u{3}\u{4}") {
        "a ZIP archive or an Office document, not an IDS. Unpack it, or export the IDS from it."
    } else if starts("%PDF") || noise().count() > 3 {
        "not text, so it is not an IDS. An IDS is XML that starts with <ids>."
    } else {
        return None;
    })
}

fn first_document(text: &str) -> Edit {
    let (_, rest) = RULE.right.split_once('\n').unwrap_or_default();
    let gap = if text.trim_start_matches('\u{feff}').is_empty() || text.ends_with('\n') { "" } else { "\n" };
    let new = format!("{gap}<ids xmlns=\"{IDS_NAMESPACE}\" xmlns:xs=\"{XS_NAMESPACE}\">\n{rest}\n");
    Edit::insert(text.len(), if text.contains("\r\n") { new.replace('\n', "\r\n") } else { new })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lint::harness::check;
    use crate::lint::{Levels, lint};

    #[test]
    fn other_files_get_one_message() {
        check(&RULE, "«Dear» Ann, a < b & <c>.");
        check(&RULE, "<!doctype html><«html»><p>One<br><p>Two &nbsp;</html>")
            .says("This file is a web page, not an IDS. If you downloaded it, download the raw file instead.");
        check(&RULE, "«ISO-10303-21;»\nHEADER;\n#1=IFCWALL('<a>');")
            .says("This file is an IFC model, not an IDS. Give it the extension .ifc and check an IDS against it.");
        check(&RULE, "«\0\u{1}<\u{2}&\u{fffd}<i»")
            .says("This file is not text, so it is not an IDS. An IDS is XML that starts with <ids>.");
    }

    #[test]
    fn an_empty_file_is_offered_a_start() {
        for empty in ["«»", "«» \n", "«<?xml» version='1.0'?>"] {
            check(&RULE, empty).has_fixes(&["Insert a first specification"]);
        }
    }

    #[test]
    fn a_root_that_is_being_typed_is_only_a_syntax_error() {
        for typed in ["<", "<?xml ver", "<i", "<ids:", "<ids xmlns='http://sta", "<ids>"] {
            let findings = lint(&Document::parse(typed), &Levels::default());
            assert_eq!(findings.iter().map(|finding| finding.code).collect::<Vec<_>>(), ["xml-syntax"], "{typed}");
        }
    }

    #[test]
    fn the_root_is_in_lower_case() {
        let text = RULE.right.replace("<ids", "<«IDS»").replace("</ids", "</IDS");
        check(&RULE, &text).fixes(Safety::Safe, "Change to <ids>", &text.replace(['«', '»'], ""), RULE.right);
    }
}
