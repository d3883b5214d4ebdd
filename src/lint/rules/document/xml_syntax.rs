use crate::lint::{Context, Rule, Safety, Severity};
use crate::xml::SyntaxFix;

pub static RULE: Rule = Rule {
    code: "xml-syntax",
    severity: Severity::Error,
    summary: "The text is not well-formed XML.",
    why: "Other tools refuse the whole file. Here only the specification that holds the error is left unchecked.",
    wrong: "<material><value><simpleValue>Steel & glass</simpleValue></value></material>",
    right: "<material><value><simpleValue>Steel &amp; glass</simpleValue></value></material>",
    check,
};

fn check(context: &mut Context) {
    let source = context.document.text();
    for error in context.document.tree.errors() {
        let finding = context.report(error.span, &error.message);
        if let Some(SyntaxFix { title, edit }) = &error.fix {
            // A closing tag that closes nothing has as often lost its start tag.
            let removes_tag = edit.text.is_empty() && source[edit.span.range()].starts_with("</");
            finding.fix(if removes_tag { Safety::Alternative } else { Safety::Unsafe }, title, [edit.clone()]);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lint::harness::check;

    #[test]
    fn a_missing_end_tag_is_inserted() {
        check(&RULE, "<material><«value»><simpleValue>Oak</simpleValue></material>")
            .says("<value> is never closed. End it with </value>.")
            .fixes(Safety::Unsafe, "Insert </value>", "</material>", "</value></material>");
    }
}
