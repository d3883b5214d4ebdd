use crate::ids::grammar::{ContentModel, MismatchKind};
use crate::lint::fixes::markup::{comment, tag};
use crate::lint::{Context, Rule, Safety, Severity};
use crate::text::{Edit, Span, quote};
use crate::xml::Element;

pub static RULE: Rule = Rule {
    code: "element-text",
    severity: Severity::Error,
    summary: "Text stands where only elements may.",
    why: "A value goes inside <simpleValue>, and a note goes in a comment or in the instructions attribute. Other \
          tools refuse loose text.",
    wrong: "<material><value>Oak</value></material>",
    right: "<material><value><simpleValue>Oak</simpleValue></value></material>",
    check,
};

fn check(context: &mut Context) {
    for (element, mismatch) in context.mismatches() {
        let MismatchKind::LooseText(span) = mismatch.kind else { continue };
        let is_alone = element.children().next().is_none();
        let lacks_value = mismatch.definition.attribute("value").is_some() && element.attribute("value").is_none();
        if is_alone && matches!(mismatch.definition.content, ContentModel::Choice(_)) {
            report_bare_value(context, element, span);
        } else if is_alone && lacks_value {
            report_value_as_text(context, element, span);
        } else {
            report_note(context, element, span);
        }
    }
}

fn report_bare_value(context: &mut Context, parameter: Element, span: Span) {
    let (tree, prefix) = (parameter.tree(), parameter.prefix());
    let content = parameter.content().trim(tree.source());
    let edits = [
        Edit::insert(content.start, format!("<{prefix}simpleValue>")),
        Edit::insert(content.end, format!("</{prefix}simpleValue>")),
    ];
    let message = format!(
        "{} cannot stand directly in {}. Put it inside <simpleValue>.",
        quote(tree.slice(span)),
        tag(parameter)
    );
    context.report(span, message).fix(Safety::Safe, "Wrap in <simpleValue>", edits);
}

fn report_value_as_text(context: &mut Context, element: Element, span: Span) {
    let rest = Span::new(element.content().start - 1, element.span().end);
    let edits = [element.set_attribute("value", element.text().trim()), Edit::replace(rest, "/>")];
    let shown = quote(element.tree().slice(span));
    let message = format!("{} takes its value as an attribute: write value={shown} in its tag.", tag(element));
    context.report(span, message).fix(Safety::Safe, "Make it an attribute", edits);
}

fn report_note(context: &mut Context, element: Element, span: Span) {
    let written = element.tree().slice(span);
    let message = format!(
        "{} holds only elements, not the text {}. Remove it, or make it a comment.",
        tag(element),
        quote(written)
    );
    // Text that ends as a tag does has most likely lost its opening bracket.
    let safety = if written.ends_with('>') { Safety::Alternative } else { Safety::Unsafe };
    let finding = context.report(span, message);
    finding.fix(safety, "Make it a comment", [Edit::replace(span, comment(written))]);
    finding.fix(Safety::Alternative, "Remove the text", [Edit::delete(span)]);
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lint::harness::check;

    #[test]
    fn a_bare_value_is_wrapped() {
        check(&RULE, "<attribute><name>«Name»</name></attribute>").fixes(
            Safety::Safe,
            "Wrap in <simpleValue>",
            "Name",
            "<simpleValue>Name</simpleValue>",
        );
    }

    #[test]
    fn an_enumerated_value_moves_into_the_tag() {
        check(&RULE, "<material><value><xs:restriction base='xs:string'><xs:enumeration>«Oak»</xs:enumeration></xs:restriction></value></material>")
            .fixes(Safety::Safe, "Make it an attribute", ">Oak</xs:enumeration>", " value=\"Oak\"/>");
    }

    #[test]
    fn a_note_becomes_a_comment() {
        check(&RULE, "<material/> «ask --- Ann»").fixes(
            Safety::Unsafe,
            "Make it a comment",
            "ask --- Ann",
            "<!-- ask - - - Ann -->",
        );
    }
}
