use crate::ids::Cardinality;
use crate::ids::rewrite::replace_literal;
use crate::lint::facts::templates;
use crate::lint::{Context, Rule, Severity};
use crate::schema::{ClassSet, PropertySetTemplate};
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
        let Some(name) = property.set.simple().filter(|set| templates::has_reserved_prefix(&set.text)) else {
            continue;
        };
        let applicable = context.applicable(specification);
        let set = |version| PropertySetTemplate::named(&name.text, version);
        let lacking = applicable.lacking(|it| set(it).map_or(ClassSet::instantiable(it), |set| set.applicable()));
        let Some((version, set)) = lacking.first().and_then(|&version| Some((version, set(version)?))) else {
            continue;
        };
        if facet.cardinality == Cardinality::Prohibited || !applicable.is_named {
            continue;
        }
        let mut owners: Vec<_> = set.classes().map(|(class, _)| class).collect();
        owners.dedup();
        let fits = |other: &&PropertySetTemplate| {
            property.name.simple().is_some_and(|name| other.property(&name.text).is_some())
                && applicable
                    .lacking(|it| {
                        PropertySetTemplate::named(other.name, it).map_or(ClassSet::default(), |set| set.applicable())
                    })
                    .is_empty()
        };
        let mut others: Vec<_> = PropertySetTemplate::all(version).iter().filter(fits).map(|set| set.name).collect();
        others.sort_by_key(|name| !name.ends_with("Common"));
        others.truncate(3);
        let advice = match others[..] {
            [] => "Use a set for that class, or one of your own.".to_owned(),
            _ => did_you_mean(&others),
        };
        let message = format!(
            "In {version}, {} is for {}, not for {}. {advice}",
            set.name,
            list(owners, "and", 3),
            applicable.describe()
        );
        let finding = context.report(name.origin.span, message);
        finding.spelling_fixes(&others, |other| replace_literal(document, name, other));
    }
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
