use crate::lint::{Context, Rule, Safety, Severity};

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
    for error in context.document.tree.errors() {
        let finding = context.report(error.span, &error.message);
        if let Some((title, edit)) = &error.repair {
            finding.fix(Safety::Preferred, title, [edit.clone()]);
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
            .fixes(Safety::Preferred, "Insert </value>", "</material>", "</value></material>");
    }
}
