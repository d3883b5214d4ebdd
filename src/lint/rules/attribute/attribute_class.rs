use crate::ids::rewrite::replace_literal;
use crate::ids::{Attribute, Cardinality, Facet, FacetKind, Literal, Restriction, Role, Specification};
use crate::lint::facts::{attributes, habits, scope};
use crate::lint::{Context, Rule, Safety, Severity};
use crate::schema::{ClassSet, Version};
use crate::text::list;
use crate::text::spelling::closest;

pub static RULE: Rule = Rule {
    code: "attribute-class",
    severity: Severity::Error,
    summary: "The applicable classes do not have this attribute, in some listed IFC version.",
    why: "Each class has its own attributes, and they differ between IFC versions. No entity can have one that its \
          class lacks. Where only some of the listed classes or names are affected, this is a warning.",
    wrong: "<attribute><name><simpleValue>LongName</simpleValue></name></attribute>",
    right: "<attribute><name><simpleValue>Name</simpleValue></name></attribute>",
    check,
};

fn check(context: &mut Context) {
    for (specification, facet, attribute) in context.attributes() {
        let applicable = context.applicable(specification);
        let meant = habits::meant_value(&attribute.name);
        let lacking = applicable.lacking(|version| attributes::owners_of_any(&meant, version));
        // The other names have rules of their own.
        let is_stored = |name: &&Literal| {
            attributes::exists(&name.text, specification.versions_or_all())
                && attributes::computed(&name.text, applicable).is_none()
        };
        if let Some(name) = attribute.name.simple() {
            if lacking.is_empty() {
                check_each_class(context, specification, facet, name);
            } else if is_stored(&name) {
                report_name(context, specification, name, &lacking);
            }
        } else if lacking.is_empty() {
            for name in attribute.name.literals().iter().filter(is_stored) {
                let lacking = applicable.lacking(|version| attributes::owners(&name.text, version));
                if !lacking.is_empty() && lacking.len() == applicable.versions.len() {
                    let message = format!(
                        "{} is not an attribute of {}. Remove it from the list.",
                        name.text,
                        applicable.describe()
                    );
                    let removal = context.document.element(name.origin).remove();
                    context.report(name.origin.span, message).as_warning().fix(Safety::Unsafe, "Remove it", [removal]);
                }
            }
        } else if attribute.name.literals().iter().all(|name| is_stored(&name)) {
            report_restriction(context, specification, attribute, &lacking);
        }
    }
}

fn report_name(context: &mut Context, specification: &Specification, name: &Literal, lacking: &[Version]) {
    let (document, applicable) = (context.document, context.applicable(specification));
    let fault = format!("{} is not an attribute of {} in {}", name.text, applicable.describe(), list(lacking, "or", 3));
    if lacking.len() < applicable.versions.len() {
        let listed = list(specification.versions.iter().filter(|it| !lacking.contains(it)), "and", 3);
        let message = format!("{fault}. List only {listed} in ifcVersion, or use another attribute.");
        return scope::add_narrowing_fix(context.report(name.origin.span, message), document, specification, lacking);
    }
    let mut known: Vec<_> =
        applicable.versions.iter().flat_map(|&(it, classes)| attributes::names(classes, it)).collect();
    known.sort_unstable();
    known.dedup();
    let advice = match name.text.as_str() {
        "PredefinedType" => "Use <predefinedType> in an entity facet, which also looks at the type object.".to_owned(),
        _ if applicable.is_named => format!("Choose from {}.", list(&known, "and", 14)),
        _ => "It belongs to another IFC version.".to_owned(),
    };
    let finding = context.report(name.origin.span, format!("{fault}. {advice}"));
    for meant in closest(&name.text, known) {
        finding.fix(Safety::Unsafe, format!("Change to {meant}"), [replace_literal(document, name, meant)]);
    }
}

fn report_restriction(
    context: &mut Context,
    specification: &Specification,
    attribute: &Attribute,
    lacking: &[Version],
) {
    let is_readable = |it: &&Restriction| it.patterns.iter().all(|(_, pattern)| pattern.is_ok());
    let Some(restriction) = attribute.name.restriction().filter(is_readable) else { return };
    let first = restriction.enumeration.first().or(restriction.patterns.first().map(|(literal, _)| literal));
    let Some(first) = first.filter(|it| !it.text.is_empty()) else { return };
    let message = format!(
        "No attribute of {} in {} has a name that this restriction accepts. It must match a whole name, such as Description, in the same letter case.",
        context.applicable(specification).describe(),
        list(lacking, "or", 3)
    );
    context.report(first.origin.span, message);
}

/// Warns where the author lists several classes and requires an attribute that only some have.
fn check_each_class(context: &mut Context, specification: &Specification, facet: &Facet, name: &Literal) {
    let [Facet { kind: FacetKind::Entity(entity), .. }] = &specification.meaning.applicability[..] else { return };
    if (facet.role, facet.cardinality) != (Role::Requirement, Cardinality::Required) || entity.name.literals().len() < 2
    {
        return;
    }
    let without = |&(version, classes): &(Version, ClassSet)| {
        Some((version, classes - attributes::owners(&name.text, version))).filter(|(_, rest)| !rest.is_empty())
    };
    if let Some((version, classes)) = context.applicable(specification).versions.iter().find_map(without) {
        let message = format!(
            "{} is not an attribute of {} in {version}, so every such entity fails. Require it in a specification for the other classes.",
            name.text,
            list(classes.iter(), "or", 3)
        );
        context
            .report(name.origin.span, message)
            .as_warning()
            .relate(entity.name.origin.span, "the applicable classes");
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::{entity, entity_among, pattern, restricted, simple, specification, specification_for};
    use crate::lint::harness::check;

    fn attribute(name: &str) -> String {
        format!("<attribute>{}</attribute>", simple("name", name))
    }

    #[test]
    fn each_listed_version_must_have_it() {
        check(&RULE, &specification_for("IFC2X3 IFC4", &entity("IFCDOOR"), &attribute("«OperationType»")))
            .says("OperationType is not an attribute of IFCDOOR in IFC2X3. List only IFC4 in ifcVersion, or use another attribute.")
            .fixes(Safety::Unsafe, "Narrow ifcVersion to IFC4", "IFC2X3 ", "");
        check(&RULE, &specification_for("IFC2X3", &entity("IFCAIRTERMINAL"), &attribute("Tag")));
    }

    #[test]
    fn a_class_or_name_among_others_is_a_warning() {
        let classes = entity_among(&["IFCDOOR", "IFCWALL"]);
        let names = format!("<attribute>{}</attribute>", restricted("name", "enumeration", &["Name", "«LongName»"]));
        for text in [specification(&classes, &attribute("«OverallHeight»")), names] {
            assert_eq!(check(&RULE, &text).findings[0].severity, Severity::Warning);
        }
    }

    #[test]
    fn a_pattern_must_match_some_attribute() {
        check(&RULE, &format!("<attribute>{}</attribute>", pattern("name", "Overall.*")));
        check(&RULE, &format!("<attribute>{}</attribute>", pattern("name", "«Long.*»")));
    }
}
