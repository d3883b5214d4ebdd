use crate::ids::rewrite::replace_literal;
use crate::lint::facts::templates;
use crate::lint::{Context, Rule, Severity};
use crate::schema::DataType;
use crate::text::list;

pub static RULE: Rule = Rule {
    code: "property-type",
    severity: Severity::Warning,
    summary: "dataType is not the type that IFC gives this standard property.",
    why: "The type must match exactly: IFCTEXT is not IFCLABEL. A model that follows the standard has the standard's \
          type, and so fails this facet. Where the value suits only the standard's type, no model can pass, and \
          this is an error.",
    wrong: r#"<property dataType="IFCTEXT">
  <propertySet><simpleValue>Pset_DoorCommon</simpleValue></propertySet>
  <baseName><simpleValue>FireRating</simpleValue></baseName>
</property>"#,
    right: super::datatype_unknown::RULE.right,
    check,
};

fn check(context: &mut Context) {
    let document = context.document;
    for (specification, _, property) in context.properties() {
        let standard = || templates::properties(property, specification).flat_map(|it| it.data_types());
        let Some((written, name)) = property.data_type.as_ref().zip(property.name.simple()) else { continue };
        if standard().any(|it| it.name() == written.text) {
            continue;
        }
        let mut types: Vec<_> = standard().collect();
        types.sort_unstable();
        types.dedup();
        if types.is_empty() || DataType::any_case(&written.text).is_none() {
            continue;
        }
        let right = list(&types, "or", 3);
        let message = format!(
            "IFC defines {} as {right}, so a model that follows it fails {}. Write {right}.",
            name.text, written.text
        );
        let finding = context.report(written.origin.span, message);
        if templates::blames_data_type(property, specification) {
            finding.severity = Severity::Error;
        }
        finding.spelling_fixes(&types, |meant| replace_literal(document, written, meant));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::{property, restriction, simple};
    use crate::lint::Safety;
    use crate::lint::harness::check;

    #[test]
    fn a_quantity_has_its_measure() {
        check(&RULE, &property("«IFCREAL»", "Qto_DoorBaseQuantities", "Area", ""))
            .says("IFC defines Area as IFCAREAMEASURE, so a model that follows it fails IFCREAL. Write IFCAREAMEASURE.")
            .fixes(Safety::Unsafe, "Change to IFCAREAMEASURE", "REAL", "AREAMEASURE");
    }

    #[test]
    fn a_value_that_suits_the_standard_is_no_second_mistake() {
        let range = restriction("value", "double", "<xs:maxInclusive value='1.5'/>");
        for (name, value, severity) in [
            ("FireRating", simple("value", "EI30"), Severity::Error),
            ("ThermalTransmittance", range, Severity::Error),
            ("FireRating", simple("value", "true"), Severity::Warning),
        ] {
            let linted = check(&RULE, &property("«IFCBOOLEAN»", "Pset_DoorCommon", name, &value));
            assert_eq!(linted.findings[0].severity, severity, "{name} {value}");
        }
    }
}
