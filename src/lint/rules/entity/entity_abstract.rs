use crate::ids::{FacetKind, rewrite};
use crate::lint::facts::mention::Mention;
use crate::lint::facts::scope;
use crate::lint::{Context, Finding, Rule, Safety, Severity};
use crate::schema::{Class, ClassSet};
use crate::text::{Edit, list};

pub static RULE: Rule = Rule {
    code: "entity-abstract",
    severity: Severity::Error,
    summary: "A class is abstract, so nothing in a model has it.",
    why: "IDS matches a class exactly and never its subtypes. The fix lists the subtypes that can have instances in \
          the listed versions. Beside a name that does match, an abstract one is a warning.",
    wrong: "<partOf><entity><name><simpleValue>IFCSPATIALSTRUCTUREELEMENT</simpleValue></name></entity></partOf>",
    right: "<partOf><entity><name><simpleValue>IFCBUILDINGSTOREY</simpleValue></name></entity></partOf>",
    check,
};

/// A longer list is seldom what the author wants, so it is written only on request.
const MAX_PREFERRED: usize = 60;

fn check(context: &mut Context) {
    for mention in Mention::all(context) {
        let named = mention.named();
        let hollow = scope::versions_where(mention.specification, |version| {
            !(named & ClassSet::nameable(version)).is_empty() && (named & ClassSet::instantiable(version)).is_empty()
        });
        let only_in = || scope::only_in(mention.specification, &hollow);
        let mut abstract_classes = mention.nameable() - mention.in_any_version(ClassSet::instantiable);
        for &version in &hollow {
            abstract_classes = abstract_classes | ClassSet::nameable(version);
        }
        if (named & abstract_classes).is_empty() {
            continue;
        }
        for (literal, class) in mention.classes().filter(|&(_, class)| abstract_classes.contains(class)) {
            let subtypes = subtypes(&mention, [class].into_iter().collect());
            let is_covered = (subtypes - named).is_empty() && mention.name.literals().len() > 1;
            let advice = if is_covered { "Remove it.".into() } else { advice(subtypes) };
            let finding = context.report(
                literal.origin.span,
                format!("{class} is abstract{}, so it matches nothing. {advice}", only_in()),
            );
            if hollow.is_empty() {
                finding.as_warning();
            }
            if !is_covered && let Some(edits) = mention.replace(literal, subtypes.iter()) {
                add_fix(finding, subtypes, edits);
            }
            let others = named - ClassSet::from_iter([class]);
            let unnamed =
                scope::versions_where(mention.specification, |it| (others & ClassSet::nameable(it)).is_empty());
            if mention.name.literals().len() > 1 && unnamed.is_empty() {
                let safety = if is_covered { Safety::Unsafe } else { Safety::Alternative };
                finding.fix(safety, format!("Remove {class}"), [mention.document.element(literal.origin).remove()]);
            }
        }
        if mention.name.literals().is_empty() && !hollow.is_empty() {
            let (matched, subtypes) = (named & abstract_classes, subtypes(&mention, named));
            let message = format!(
                "This matches only the abstract {}{}, and so nothing in a model. {}",
                list(matched.iter(), "and", 3),
                only_in(),
                advice(subtypes)
            );
            let names: Vec<_> = subtypes.iter().map(Class::name).collect();
            add_fix(
                context.report(mention.name.span(), message),
                subtypes,
                rewrite::set_names(mention.document, &mention.name, &names),
            );
        }
    }
}

/// The subtypes with instances, of which a partOf takes only those that can be its whole.
fn subtypes(mention: &Mention, classes: ClassSet) -> ClassSet {
    mention.in_any_version(|version| {
        let family = classes.iter().fold(ClassSet::default(), |all, class| all | class.concrete_family(version));
        match &mention.facet.kind {
            FacetKind::PartOf(part_of) if let Some(relations) = part_of.relations => family & relations.wholes(version),
            _ => family,
        }
    })
}

fn advice(subtypes: ClassSet) -> String {
    if subtypes.is_empty() {
        return "Name a class that has instances.".into();
    }
    format!("IDS does not include subtypes: name those you mean, from {}.", list(subtypes.iter(), "and", 5))
}

fn add_fix(finding: &mut Finding, subtypes: ClassSet, edits: Vec<Edit>) {
    let title = match subtypes.len() {
        0 => return,
        1 => format!("Change to {}", list(subtypes.iter(), "and", 1)),
        count => format!("Replace with its {count} concrete subtypes"),
    };
    finding.fix(if subtypes.len() > MAX_PREFERRED { Safety::Alternative } else { Safety::Unsafe }, title, edits);
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::{entity, entity_among, entity_matching, part_of, specification, specification_for};
    use crate::lint::harness::check;

    #[test]
    fn an_abstract_whole_becomes_its_subtypes() {
        let parts = ["IFCBRIDGEPART", "IFCFACILITYPARTCOMMON", "IFCMARINEPART", "IFCRAILWAYPART", "IFCROADPART"];
        check(&RULE, &specification_for("IFC4X3_ADD2", &entity("IFCKERB"), &part_of("", "«IFCFACILITYPART»")))
            .says(
                "IFCFACILITYPART is abstract, so it matches nothing. IDS does not include subtypes: name those you \
                 mean, from IFCBRIDGEPART, IFCFACILITYPARTCOMMON, IFCMARINEPART, IFCRAILWAYPART and IFCROADPART.",
            )
            .fixes(
                Safety::Unsafe,
                "Replace with its 5 concrete subtypes",
                &entity("IFCFACILITYPART"),
                &entity_among(&parts),
            );
    }

    #[test]
    fn only_possible_wholes_are_listed() {
        check(&RULE, &part_of("IFCRELCONTAINEDINSPATIALSTRUCTURE", "«IFCPRODUCT»"))
            .has_fixes(&["Replace with its 6 concrete subtypes"]);
    }

    #[test]
    fn a_huge_list_is_written_only_on_request() {
        let linted = check(&RULE, &specification(&entity("«IFCELEMENT»"), "<material/>"));
        assert_eq!(linted.findings[0].fixes[0].safety, Safety::Alternative);
    }

    #[test]
    fn beside_a_concrete_name_it_is_a_warning() {
        let linted = check(&RULE, &specification(&entity_among(&["«IFCPORT»", "IFCDISTRIBUTIONPORT"]), ""));
        assert_eq!(linted.has_fixes(&["Remove IFCPORT"]).findings[0].severity, Severity::Warning);
    }

    #[test]
    fn each_version_needs_a_concrete_class() {
        let both = entity_among(&["«IFCBUILDINGELEMENT»", "IFCBUILTELEMENT"]);
        assert_eq!(
            check(&RULE, &specification_for("IFC4 IFC4X3_ADD2", &both, "")).findings[0].severity,
            Severity::Error
        );
    }

    #[test]
    fn a_pattern_is_wrong_only_where_all_it_matches_is_abstract() {
        check(&RULE, &specification(&entity_matching(&["«IFCSPATIAL.*ELEMENT»"]), ""));
        check(&RULE, &specification(&entity_matching(&["IFC.*ELEMENT"]), ""));
    }
}
