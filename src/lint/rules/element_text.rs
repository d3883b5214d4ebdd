use crate::ids::grammar::Content;
use crate::lint::markup::{comment, tag};
use crate::lint::structure::Kind;
use crate::lint::{Context, Rule, Safety, Severity};
use crate::text::{Edit, Span, quote};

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
    for mismatch in context.mismatches() {
        let Kind::LooseText(span) = mismatch.kind else { continue };
        let (element, written) = (mismatch.element, context.document.tree.slice(span));
        let (shown, around) = (quote(written), tag(element));
        let is_alone = element.children().next().is_none();
        if is_alone && matches!(mismatch.definition.content, Content::Choice(_)) {
            let (content, prefix) = (element.content().trim(context.document.text()), element.prefix());
            let edits = [
                Edit::insert(content.start, format!("<{prefix}simpleValue>")),
                Edit::insert(content.end, format!("</{prefix}simpleValue>")),
            ];
            context
                .report(span, format!("{shown} cannot stand directly in {around}. Put it inside <simpleValue>."))
                .fix(Safety::Safe, "Wrap in <simpleValue>", edits);
        } else if is_alone && mismatch.definition.attribute("value").is_some() && element.attribute("value").is_none() {
            let rest = Span::new(element.content().start - 1, element.span().end);
            let edits = [element.set_attribute("value", element.text().trim()), Edit::replace(rest, "/>")];
            context
                .report(span, format!("{around} takes its value as an attribute: write value={shown} in its tag."))
                .fix(Safety::Safe, "Make it an attribute", edits);
        } else {
            context
                .report(
                    span,
                    format!("{around} holds only elements, not the text {shown}. Remove it, or make it a comment."),
                )
                // Text that ends as a tag does has most likely lost its opening bracket.
                .fix(
                    if written.ends_with('>') { Safety::Alternative } else { Safety::Unsafe },
                    "Make it a comment",
                    [Edit::replace(span, comment(written))],
                )
                .fix(Safety::Alternative, "Remove the text", [Edit::delete(span)]);
        }
    }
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
