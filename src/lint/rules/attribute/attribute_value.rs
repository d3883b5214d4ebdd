use crate::ids::FacetKind;
use crate::lint::fixes::edits;
use crate::lint::{Context, Rule, Severity};
use crate::schema::AttributeType;

pub static RULE: Rule = Rule {
    code: "attribute-value",
    severity: Severity::Error,
    summary: "A value is asked of an attribute that holds an object, a list or a choice of types.",
    why: "IDS compares only text, numbers, dates, and true or false. Of any other attribute it can only check \
          whether it is filled in, which is what the facet does without a value.",
    wrong: "<attribute>
  <name><simpleValue>ObjectPlacement</simpleValue></name>
  <value><simpleValue>Level 1</simpleValue></value>
</attribute>",
    right: "<attribute>
  <name><simpleValue>ObjectPlacement</simpleValue></name>
</attribute>",
    check,
};

fn check(context: &mut Context) {
    let document = context.document;
    for parameter in context.parameters().iter().filter(|parameter| parameter.is_incomparable()) {
        let held = match (&parameter.facet.kind, parameter.types.as_deref()) {
            (FacetKind::Attribute(_), Some([AttributeType::Entity(class), ..])) => {
                format!("an object ({})", class.camel_case())
            }
            (FacetKind::Attribute(_), Some([AttributeType::Select, ..])) => "a choice of types".to_owned(),
            (FacetKind::Attribute(_), _) => "a list or binary data".to_owned(),
            _ => continue,
        };
        let message = format!(
            "{} holds {held}, which IDS cannot compare with a value. Remove the value to check only that it is filled in.",
            parameter.subject(document)
        );
        let origin = parameter.value.origin;
        let finding = context.report(origin.span, message);
        if let Some(edit) = edits::remove_parameter(parameter.facet, document.element(origin)) {
            finding.likely_fix("Remove the value", [edit]);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lint::harness::check;

    #[test]
    fn the_message_says_what_the_attribute_holds() {
        check(&RULE, &RULE.wrong.replacen("value", "«value»", 1)).says(
            "ObjectPlacement holds an object (IfcObjectPlacement), which IDS cannot compare with a value. Remove the value to check only that it is filled in.",
        );
    }
}
