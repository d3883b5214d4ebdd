use crate::ids::{Cardinality, Facet, Property, Specification, draft};
use crate::lint::facts::templates;
use crate::lint::{Context, Rule, Safety, Severity};
use crate::schema::DataType;
use crate::text::quote;
use crate::text::spelling::{closest, did_you_mean};
use crate::xml::{Attribute, Element};

pub static RULE: Rule = Rule {
    code: "datatype-unknown",
    severity: Severity::Error,
    summary: "dataType is not the upper-case name of an IFC data type.",
    why: "dataType takes IFC's own names, in upper case: IFCLABEL for short text, IFCBOOLEAN for true or false, \
          IFCLENGTHMEASURE for a length, and so on. No property in a model has any other type.",
    wrong: r#"<property dataType="IfcLabel">
  <propertySet><simpleValue>Pset_DoorCommon</simpleValue></propertySet>
  <baseName><simpleValue>FireRating</simpleValue></baseName>
</property>"#,
    right: r#"<property dataType="IFCLABEL">
  <propertySet><simpleValue>Pset_DoorCommon</simpleValue></propertySet>
  <baseName><simpleValue>FireRating</simpleValue></baseName>
</property>"#,
    check,
};

fn check(context: &mut Context) {
    let document = context.document;
    for (specification, facet, property) in context.properties() {
        let element = document.element(facet.origin);
        let Some(attribute) = written(element) else { continue };
        // How an old attribute is spelled is fixed together with its name.
        let is_old = attribute.name() != "dataType" || document.draft.is_some();
        let Some(name) = &property.data_type else {
            if !is_old {
                report_empty(context, specification, facet, property, attribute);
            }
            continue;
        };
        match DataType::any_case(&name.text).filter(|data_type| data_type.is_single()) {
            None => report(context, specification, property, attribute),
            Some(data_type) if !is_old && attribute.value() != data_type.name() => {
                let written = quote(&attribute.value());
                let message =
                    format!("dataType is written in upper case and without spaces: {data_type}, not {written}.");
                let finding = context.report(attribute.value_span(), message);
                finding.fix(Safety::Safe, format!("Change to {data_type}"), [attribute.set(data_type.name())]);
            }
            Some(_) => {}
        }
    }
}

fn report_empty(
    context: &mut Context,
    specification: &Specification,
    facet: &Facet,
    property: &Property,
    attribute: Attribute,
) {
    let document = context.document;
    if property.value.is_some() && facet.cardinality != Cardinality::Prohibited {
        let finding = context.report(attribute.name_span(), "dataType is empty, and a value needs one.");
        super::datatype_missing::advise(finding, document, specification, facet, property);
    } else {
        let message = "dataType is empty. Name a type such as IFCLABEL, or remove it to accept any.";
        context.report(attribute.name_span(), message).fix(Safety::Safe, "Remove dataType", [attribute.remove()]);
    }
}

fn written(property: Element<'_>) -> Option<Attribute<'_>> {
    draft::DATA_TYPE_NAMES.into_iter().find_map(|name| property.attribute(name))
}

fn report(context: &mut Context, specification: &Specification, property: &Property, attribute: Attribute) {
    let written = attribute.value();
    let word = written.trim().rsplit(':').next().unwrap_or_default().to_ascii_lowercase();
    let plain = match word.trim_start_matches("ifc") {
        "string" => "label",
        "bool" => "boolean",
        "int" => "integer",
        "double" | "float" | "decimal" | "number" => "real",
        other => other,
    };
    let standard = templates::properties(property, specification).flat_map(|it| it.data_types()).next();
    let near = match standard.or_else(|| DataType::any_case(&format!("ifc{plain}"))).or_else(|| draft::data_type(plain))
    {
        Some(meant) if meant.is_single() => vec![meant.name()],
        _ => closest(&written, DataType::all().filter(|&it| it.is_single()).map(DataType::name)),
    };
    let advice = match near[..] {
        [] => "Write a type such as IFCLABEL, IFCBOOLEAN or IFCLENGTHMEASURE.".to_owned(),
        _ => did_you_mean(&near),
    };
    let finding = context.report(
        attribute.value_span(),
        format!("{} is not an IFC data type that IDS can check. {advice}", quote(&written)),
    );
    finding.spelling_fixes(&near, |meant| attribute.set(meant));
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::property;
    use crate::lint::harness::check;

    #[test]
    fn a_type_is_guessed_from_its_spelling() {
        for (written, safety, meant) in [
            ("IfcReal ", Safety::Safe, "IFCREAL"),
            ("xs:string", Safety::Unsafe, "IFCLABEL"),
            ("IFCLENGTH", Safety::Unsafe, "IFCLENGTHMEASURE"),
            ("IFCBOOLAEN", Safety::Unsafe, "IFCBOOLEAN"),
        ] {
            check(&RULE, &property(&format!("«{written}»"), "A", "B", "")).fixes(
                safety,
                &format!("Change to {meant}"),
                written,
                meant,
            );
        }
    }

    #[test]
    fn a_standard_property_has_its_own_type() {
        check(&RULE, &property("«IFCPROPERTYSINGLEVALUE»", "Pset_DoorCommon", "IsExternal", ""))
            .has_fixes(&["Change to IFCBOOLEAN"]);
    }

    #[test]
    fn an_empty_type_goes_unless_a_value_needs_it() {
        let empty =
            |value: &str| crate::fixture::property_with("«dataType»=''", "Pset_DoorCommon", "FireRating", value);
        check(&RULE, &empty("")).has_fixes(&["Remove dataType"]);
        check(&RULE, &empty(&crate::fixture::simple("value", "EI30"))).has_fixes(&["Add dataType=\"IFCLABEL\""]);
    }
}
