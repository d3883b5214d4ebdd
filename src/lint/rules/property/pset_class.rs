use crate::ids::rewrite::replace_literal;
use crate::ids::{Cardinality, Property};
use crate::lint::facts::applicable::ApplicableClasses;
use crate::lint::facts::templates;
use crate::lint::{Context, Rule, Severity};
use crate::schema::{ClassSet, PropertySetTemplate, Version};
use crate::text::list;
use crate::text::spelling::did_you_mean;

pub static RULE: Rule = Rule {
    code: "pset-class",
    severity: Severity::Warning,
    summary: "A standard set is not meant for the applicable classes.",
    why: "Each standard set belongs to certain classes: Pset_WallCommon to walls, Pset_DoorCommon to doors. Software \
          does not write it on others. This often comes from copying a specification and changing only its class.",
    wrong: "<property>
  <propertySet><simpleValue>Pset_WallCommon</simpleValue></propertySet>
  <baseName><simpleValue>FireRating</simpleValue></baseName>
</property>",
    right: super::pset_unknown::RULE.right,
    check,
};

fn check(context: &mut Context) {
    let document = context.document;
    for (specification, facet, property) in context.properties() {
        let Some(name) = property.set.simple() else { continue };
        let applicable = context.applicable(specification);
        let is_prohibited = facet.cardinality == Cardinality::Prohibited;
        if is_prohibited || !applicable.is_named || !templates::has_reserved_prefix(&name.text) {
            continue;
        }
        let lacking = applicable.lacking(|version| match PropertySetTemplate::named(&name.text, version) {
            Some(set) => set.applicable(),
            None => ClassSet::instantiable(version),
        });
        let Some(&version) = lacking.first() else { continue };
        let Some(set) = PropertySetTemplate::named(&name.text, version) else { continue };
        let mut owners: Vec<_> = set.classes().map(|(class, _)| class).collect();
        owners.dedup();
        let others = fitting_sets(property, applicable, version);
        let advice = match others[..] {
            [] => "Use a set for that class, or one of your own.".to_owned(),
            _ => did_you_mean(&others),
        };
        let (owners, classes) = (list(owners, "and", 3), applicable.describe());
        let message = format!("In {version}, {} is for {owners}, not for {classes}. {advice}", set.name);
        let finding = context.report(name.origin.span, message);
        finding.spelling_fixes(&others, |other| replace_literal(document, name, other));
    }
}

/// Up to three standard sets that have the property and are for the applicable classes in every listed version.
fn fitting_sets(property: &Property, applicable: &ApplicableClasses, version: Version) -> Vec<&'static str> {
    let Some(name) = property.name.simple() else { return Vec::new() };
    let mut fitting = Vec::new();
    for set in PropertySetTemplate::all(version) {
        let owners =
            |version| PropertySetTemplate::named(set.name, version).map(|it| it.applicable()).unwrap_or_default();
        if set.property(&name.text).is_some() && applicable.lacking(owners).is_empty() {
            fitting.push(set.name);
        }
    }
    fitting.sort_by_key(|name| !name.ends_with("Common"));
    fitting.truncate(3);
    fitting
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::{entity, property, specification, specification_for};
    use crate::lint::harness::check;

    #[test]
    fn the_set_of_the_right_class_is_offered() {
        check(&RULE, &property("", "«Pset_WallCommon»", "FireRating", ""))
            .says("In IFC4, Pset_WallCommon is for IFCWALL, not for IFCDOOR. Did you mean Pset_DoorCommon?");
    }

    #[test]
    fn a_property_of_the_right_set_is_not_also_unknown() {
        check(&RULE, &property("", "«Pset_WallCommon»", "SelfClosing", "")).has_fixes(&["Change to Pset_DoorCommon"]);
    }

    #[test]
    fn types_and_mapped_classes_share_sets() {
        check(&RULE, &specification(&entity("IFCWALLTYPE"), &property("", "Pset_WallCommon", "FireRating", "")));
        let shape = property("", "Pset_AirTerminalTypeCommon", "Shape", "");
        check(&RULE, &specification_for("IFC2X3", &entity("IFCAIRTERMINAL"), &shape));
        check(&RULE, &specification_for("IFC2X3", &entity("IFCFLOWTERMINAL"), &shape));
    }
}
