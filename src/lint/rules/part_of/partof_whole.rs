use crate::ids::rewrite;
use crate::lint::facts::mention::Mention;
use crate::lint::facts::part_of::{PartOfFacet, advice, any_of, meant};
use crate::lint::facts::scope;
use crate::lint::{Context, Rule, Severity};
use crate::schema::{ClassSet, Relation, Relations};
use crate::text;

pub static RULE: Rule = Rule {
    code: "partof-whole",
    severity: Severity::Error,
    summary: "The entity cannot be the whole in this relation.",
    why: "Only a spatial element contains, only a group has members assigned, and only an element has openings. No \
          valid model has any other whole in these relations. One such name among possible ones is a warning.",
    wrong: r#"<partOf relation="IFCRELCONTAINEDINSPATIALSTRUCTURE">
  <entity><name><simpleValue>IFCWALL</simpleValue></name></entity>
</partOf>"#,
    right: r#"<partOf relation="IFCRELVOIDSELEMENT IFCRELFILLSELEMENT">
  <entity><name><simpleValue>IFCWALL</simpleValue></name></entity>
</partOf>"#,
    check,
};

fn check(context: &mut Context) {
    for part_of in PartOfFacet::all(context) {
        let Some(whole) = &part_of.whole else { continue };
        match part_of.kind.relations {
            Some(relations) => check_whole(context, &part_of, whole, relations),
            None if whole.is_draft_attribute() && part_of.kind.whole.is_none() => check_0_6(context, &part_of, whole),
            None => {}
        }
    }
}

fn check_whole(context: &mut Context, part_of: &PartOfFacet, whole: &Mention, relations: Relations) {
    let versions = part_of.versions_without_whole(relations);
    let Some(&version) = versions.first() else { return check_each_name(context, whole, relations) };
    let (fitting, is_swapped) = (part_of.fitting(), part_of.fits_swapped(relations));
    let message = format!(
        "{} cannot be the whole{}: {}.{}",
        text::list((whole.named() & ClassSet::nameable(version)).iter(), "or", 3),
        scope::only_in(part_of.specification, &versions),
        possible_wholes(relations),
        if is_swapped && fitting.is_empty() {
            " The part and the whole look swapped.".into()
        } else {
            advice(&fitting)
        }
    );
    let finding = context.report(whole.name.span(), message);
    if versions.len() < part_of.specification.versions.len() {
        whole.add_narrowing_fix(finding, &versions);
    }
    part_of.add_relation_fixes(finding, &fitting);
    if is_swapped {
        part_of.add_swap_fix(finding);
    }
}

fn check_each_name(context: &mut Context, whole: &Mention, relations: Relations) {
    if whole.name.literals().len() < 2 {
        return;
    }
    let possible = whole.in_any_version(|version| relations.wholes(version));
    for (literal, class) in whole.classes().filter(|&(_, class)| !possible.contains(class)) {
        let classes = whole.in_any_version(|version| meant([class].into_iter().collect(), version));
        if !classes.is_empty() && (classes & possible).is_empty() {
            context
                .report(literal.origin.span, format!("{class} never matches here: {}.", possible_wholes(relations)))
                .as_warning()
                .likely_fix(format!("Remove {class}"), [whole.document.element(literal.origin).remove()]);
        }
    }
}

fn check_0_6(context: &mut Context, part_of: &PartOfFacet, whole: &Mention) {
    let classes = whole.named() & whole.nameable();
    let (Some(class), Some(attribute)) = (classes.iter().next(), part_of.holder.attribute("entity")) else { return };
    let message = format!(
        "The entity attribute of draft 0.6 names only a group or IfcElementAssembly. To ask for {}, write an <entity> \
         inside the partOf.",
        any_of(classes)
    );
    let finding = context.report(attribute.value_span(), message);
    if part_of.holder.children().next().is_none() {
        let (name, _) = rewrite::names_fragment(part_of.holder, &[class.name()]);
        finding.likely_fix(
            "Write an <entity>",
            [attribute.remove(), part_of.holder.append(&rewrite::whole_fragment(part_of.holder, name))],
        );
    }
}

fn possible_wholes(relations: Relations) -> String {
    let wholes = match relations {
        Relations::Only(Relation::Contains) => "a spatial element, such as IFCBUILDINGSTOREY or IFCSPACE",
        Relations::Only(Relation::Groups) => "a group, such as IFCGROUP, IFCSYSTEM or IFCZONE",
        Relations::Only(Relation::Fills) => "an IFCOPENINGELEMENT",
        Relations::Only(Relation::Voids) | Relations::VoidsAndFills => "an element, such as IFCWALL or IFCSLAB",
        Relations::Only(Relation::Aggregates | Relation::Nests) | Relations::Any => {
            "an object, such as an element, a spatial element or a group"
        }
    };
    format!("{} leads only to {wholes}", relations.value().unwrap_or("partOf"))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::{entity, entity_among, entity_matching, part_of, specification, specification_for};
    use crate::lint::Safety;
    use crate::lint::harness::check;

    const CONTAINED: &str = "IFCRELCONTAINEDINSPATIALSTRUCTURE";

    fn contained_in(whole: &str) -> String {
        format!("<partOf relation='{CONTAINED}'>{whole}</partOf>")
    }

    #[test]
    fn the_relation_that_fits_is_offered() {
        check(&RULE, &part_of("IFCRELASSIGNSTOGROUP", "«IFCBUILDINGSTOREY»"))
            .says(
                "IFCBUILDINGSTOREY cannot be the whole: IFCRELASSIGNSTOGROUP leads only to a group, such as IFCGROUP, \
                 IFCSYSTEM or IFCZONE. The relation that fits is IFCRELCONTAINEDINSPATIALSTRUCTURE.",
            )
            .has_fixes(&["Change to IFCRELCONTAINEDINSPATIALSTRUCTURE", "Remove relation, to accept any"]);
        check(&RULE, &part_of(CONTAINED, "«IFCPROJECT»")).has_fixes(&["Remove relation, to accept any"]);
    }

    #[test]
    fn what_is_no_object_is_no_whole_in_any_relation() {
        check(&RULE, &part_of("", "«IFCMATERIAL»")).has_fixes(&[]);
    }

    #[test]
    fn a_swap_is_offered() {
        check(&RULE, &specification(&entity("IFCSYSTEM"), &part_of("IFCRELASSIGNSTOGROUP", "«IFCPUMP»")))
            .has_fixes(&["Swap the part and the whole"]);
    }

    #[test]
    fn an_abstract_whole_is_judged_by_its_subtypes() {
        check(&RULE, &part_of("IFCRELASSIGNSTOGROUP", "«IFCELEMENT»"));
    }

    #[test]
    fn a_pattern_needs_one_possible_class() {
        check(&RULE, &contained_in(&entity_matching(&["«IFCWALL.*»"])));
        check(&RULE, &contained_in(&entity_matching(&["IFCS.*"])));
    }

    #[test]
    fn one_impossible_name_among_others_is_a_warning() {
        let linted = check(&RULE, &contained_in(&entity_among(&["IFCSPACE", "«IFCZONE»"])));
        linted.fixes(Safety::Unsafe, "Remove IFCZONE", "<xs:enumeration value=\"IFCZONE\"/>", "");
        assert_eq!(linted.findings[0].severity, Severity::Warning);
    }

    #[test]
    fn a_mapped_class_is_a_whole_in_ifc2x3() {
        check(&RULE, &specification_for("IFC2X3", &entity("IFCSENSOR"), &part_of("IFCRELNESTS", "IFCAIRTERMINAL")));
    }

    #[test]
    fn draft_0_6_knows_only_groups_and_assemblies() {
        check(&RULE, "<partOf entity='«IfcWall»'/>").fixes(
            Safety::Unsafe,
            "Write an <entity>",
            " entity='IfcWall'/>",
            &format!(">{}</partOf>", entity("IFCWALL")),
        );
    }
}
