use rustc_hash::FxHashSet;

use crate::ids::FacetKind;
use crate::ids::rewrite::replace_literal;
use crate::lint::facts::parameter::Parameter;
use crate::lint::facts::templates;
use crate::lint::{Context, Rule, Severity};
use crate::schema::{AttributeType, Version};
use crate::text::spelling::{closest, did_you_mean};
use crate::text::{list, quote};

pub static RULE: Rule = Rule {
    code: "value-unlisted",
    severity: Severity::Warning,
    summary: "The value is not among those that IFC lists for this attribute or property.",
    why: "Some attributes and standard properties take their value from a fixed list, in upper case. A model that \
          follows the standard has no other.",
    wrong: r#"<property dataType="IFCLABEL">
  <propertySet><simpleValue>Pset_DoorCommon</simpleValue></propertySet>
  <baseName><simpleValue>Status</simpleValue></baseName>
  <value><simpleValue>Existing</simpleValue></value>
</property>"#,
    right: r#"<property dataType="IFCLABEL">
  <propertySet><simpleValue>Pset_DoorCommon</simpleValue></propertySet>
  <baseName><simpleValue>Status</simpleValue></baseName>
  <value><simpleValue>EXISTING</simpleValue></value>
</property>"#,
    check,
};

fn check(context: &mut Context) {
    let document = context.document;
    for parameter in context.parameters().iter().filter(|it| it.types.is_some() && !it.value.literals().is_empty()) {
        let listed = listed(parameter);
        if listed.is_empty() {
            continue;
        }
        for literal in
            parameter.value.literals().iter().filter(|it| !it.text.is_empty() && !listed.contains(&it.text.as_str()))
        {
            let near = closest(&literal.text, listed.iter().copied());
            let advice = match near[..] {
                [] => format!("Choose from {}.", list(&listed, "and", 10)),
                _ => did_you_mean(&near),
            };
            let message = format!("{} is not among the values that IFC lists here. {advice}", quote(&literal.text));
            let finding = context.report(literal.origin.span, message);
            finding.spelling_fixes(&near, |meant| replace_literal(document, literal, meant));
        }
    }
}

/// The values that any listed version allows; none where the value is free.
fn listed(parameter: &Parameter) -> Vec<&'static str> {
    let mut listed = Vec::new();
    let mut is_closed = true;
    for &of_type in parameter.types.iter().flatten() {
        let values = values_of_type(of_type, parameter.specification.versions_or_all());
        is_closed &= !values.is_empty();
        listed.extend(values);
    }
    if let FacetKind::Property(property) = &parameter.facet.kind {
        let standard = || templates::properties(property, parameter.specification);
        is_closed |= standard().all(|template| template.values().next().is_some());
        listed.extend(standard().flat_map(|template| template.values()));
    }
    let mut seen = FxHashSet::default();
    listed.retain(|value| is_closed && seen.insert(*value));
    listed
}

fn values_of_type(of_type: AttributeType, versions: &[Version]) -> Vec<&'static str> {
    match of_type {
        AttributeType::Defined(data_type) if data_type.is_logical() => vec!["true", "false", "1", "0"],
        AttributeType::Defined(data_type) => versions.iter().flat_map(|&version| data_type.values(version)).collect(),
        _ => Vec::new(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::{property, simple};
    use crate::lint::harness::check;

    #[test]
    fn a_logical_is_true_or_false() {
        let logical = |value| check(&RULE, &property("IFCLOGICAL", "A", "B", &simple("value", value)));
        logical("true");
        logical("«TRUE»").has_fixes(&["Change to true"]);
        logical("«UNKNOWN»");
    }

    #[test]
    fn enumerations_of_the_schema_count_too() {
        let operation = simple("name", "OperationType") + &simple("value", "«Revolving»");
        check(&RULE, &format!("<attribute>{operation}</attribute>")).has_fixes(&["Change to REVOLVING"]);
        check(&RULE, &property("IFCDOORPANELPOSITIONENUM", "A", "B", &simple("value", "«TOP»"))).says(
            "\"TOP\" is not among the values that IFC lists here. Choose from LEFT, MIDDLE, RIGHT and NOTDEFINED.",
        );
    }
}
