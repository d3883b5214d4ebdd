use crate::ids::{Cardinality, Document, Facet, FacetKind, Property, Specification, Value, draft, literal};
use crate::lint::facts::templates;
use crate::lint::{Context, Finding, Rule, Safety, Severity};
use crate::schema::{Base, DataType};

pub static RULE: Rule = Rule {
    code: "datatype-missing",
    severity: Severity::Error,
    summary: "A property has a value but no dataType.",
    why: "The type says how to compare: whether 1 is text, a number or true, and in which unit. IDS 1.0 therefore \
          requires it with a value. Here the value is compared as whatever type the model has, but other tools may \
          refuse the facet.",
    wrong: "<property>
  <propertySet><simpleValue>Pset_DoorCommon</simpleValue></propertySet>
  <baseName><simpleValue>IsExternal</simpleValue></baseName>
  <value><simpleValue>true</simpleValue></value>
</property>",
    right: r#"<property dataType="IFCBOOLEAN">
  <propertySet><simpleValue>Pset_DoorCommon</simpleValue></propertySet>
  <baseName><simpleValue>IsExternal</simpleValue></baseName>
  <value><simpleValue>true</simpleValue></value>
</property>"#,
    check,
};

const FAULT: &str = "A property with a value needs a dataType, which says how to compare it.";

fn check(context: &mut Context) {
    let document = context.document;
    // The drafts asked for no type.
    if document.draft.is_some() {
        return;
    }
    for (specification, facet, property) in context.properties() {
        let element = context.document.element(facet.origin);
        let Some(value) = property.value.as_ref().filter(|_| property.data_type.is_none()) else { continue };
        let is_other_fault = facet.cardinality == Cardinality::Prohibited
            || element.attribute("dataType").is_some()
            || draft::last_draft_with(element).is_some()
            || value.literals().is_empty()
                && value.restriction().is_none_or(|it| it.patterns.is_empty() && it.limits.is_empty());
        if is_other_fault {
            continue;
        }
        let finding = context.report(facet.origin.span, FAULT);
        advise(finding, document, specification, facet, property);
    }
}

/// Adds to a finding about a property without a type which type to write, as far as that is known without a model.
pub(super) fn advise(
    finding: &mut Finding,
    document: &Document,
    specification: &Specification,
    facet: &Facet,
    property: &Property,
) {
    let standard = templates::properties(property, specification).flat_map(|it| it.data_types()).next();
    let guessed = property.value.as_ref().and_then(guess);
    if let Some(data_type) = standard {
        finding.message += &format!(" Add dataType=\"{data_type}\".");
        add_fix(finding, Safety::Unsafe, document, facet, data_type);
    } else if let Some(data_type) = guessed {
        finding.message += &format!(" Add one, such as dataType=\"{data_type}\".");
        add_fix(finding, Safety::Alternative, document, facet, data_type);
    } else {
        finding.message += " Add the one that your models have. Each measure has its own type, such as \
                            IFCLENGTHMEASURE for a length, and a number of any other type fails.";
    }
}

/// Makes a `datatype-missing` finding about this facet name the type that the property has in a model.
pub fn use_data_type(document: &Document, facet: &Facet, finding: &mut Finding, data_type: DataType) {
    finding.message = format!("{FAULT} Add dataType=\"{data_type}\", the type that the model has.");
    // The standard's type stays on offer, since `fix --unsafe` knows no model and applies it.
    let standard = finding.fixes.drain(..).find(|fix| fix.safety == Safety::Unsafe);
    if standard.as_ref().is_none_or(|fix| fix.title != title(data_type)) {
        add_fix(finding, Safety::Alternative, document, facet, data_type);
    }
    finding.fixes.extend(standard);
}

/// Adds a fix that sets a type, unless the value or a listed IFC version would then be at odds with it.
fn add_fix(finding: &mut Finding, safety: Safety, document: &Document, facet: &Facet, data_type: DataType) {
    let FacetKind::Property(Property { value: Some(value), .. }) = &facet.kind else { return };
    let Some((_, specification)) = document.specification_at(facet.origin.span.start) else { return };
    if specification.versions.iter().all(|&version| data_type.exists_in(version))
        && data_type.base().is_some_and(|base| templates::suits(value, base))
    {
        let edit = document.element(facet.origin).set_attribute("dataType", data_type.name());
        finding.fix(safety, title(data_type), [edit]);
    }
}

fn title(data_type: DataType) -> String {
    format!("Add dataType=\"{data_type}\"")
}

/// The usual type of such a value. A number has none, since its type says what it measures.
fn guess(value: &Value) -> Option<DataType> {
    let texts = || value.literals().iter().map(|literal| literal.text.as_str());
    let are_all = |is_so: fn(&str) -> bool| texts().next().is_some() && texts().all(is_so);
    let name = match value.restriction().and_then(|restriction| restriction.base) {
        Some(Base::Integer | Base::Double) => return None,
        Some(Base::Boolean) => "IFCBOOLEAN",
        Some(Base::Date) => "IFCDATE",
        Some(Base::DateTime) => "IFCDATETIME",
        Some(Base::Time) => "IFCTIME",
        Some(Base::Duration) => "IFCDURATION",
        Some(Base::AnyUri) => "IFCURIREFERENCE",
        Some(Base::String) => "IFCLABEL",
        None if are_all(|text| text.eq_ignore_ascii_case("true") || text.eq_ignore_ascii_case("false")) => "IFCBOOLEAN",
        None if are_all(|text| literal::double(text).is_some()) => return None,
        None if value.restriction().is_some_and(|restriction| restriction.has_range()) => return None,
        None => "IFCLABEL",
    };
    DataType::any_case(name)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::{property, restriction, simple};
    use crate::lint::harness::{check, complete, findings};

    #[test]
    fn only_a_standard_type_is_more_than_a_guess() {
        let standard = RULE.wrong.replacen("property", "«property»", 1);
        let (title, added) = ("Add dataType=\"IFCBOOLEAN\"", "<property dataType=\"IFCBOOLEAN\">");
        check(&RULE, &standard).fixes(Safety::Unsafe, title, "<property>", added);
        check(&RULE, &standard.replace("Pset_", "Our_")).fixes(Safety::Alternative, title, "<property>", added);
    }

    #[test]
    fn a_number_is_given_no_type_without_knowing() {
        for value in [simple("value", "0.2"), restriction("value", "double", "<xs:minInclusive value='0.2'/>")] {
            let linted = check(&RULE, &property("", "Own", "Depth", &value).replacen("property", "«property»", 1));
            assert!(!linted.has_fixes(&[]).findings[0].message.contains("IFCREAL"));
        }
    }

    #[test]
    fn the_type_of_a_model_takes_the_place_of_a_guess() {
        for (value, name) in [("0.2", "IFCLENGTHMEASURE"), ("A1", "IFCIDENTIFIER")] {
            let text = complete(&property("", "Own", "Depth", &simple("value", value)));
            let (document, mut finding) = (Document::parse(&*text), findings(&text).remove(0));
            let facet = &document.specifications[0].meaning.requirements[0];
            use_data_type(&document, facet, &mut finding, DataType::any_case(name).unwrap());
            assert_eq!(finding.message, format!("{FAULT} Add dataType=\"{name}\", the type that the model has."));
            let [fix] = &finding.fixes[..] else { panic!("{finding:?}") };
            let fixed = crate::text::apply(&text, &fix.edits);
            assert!(fixed.contains(name) && findings(&fixed).is_empty(), "{fixed}");
        }
    }
}
