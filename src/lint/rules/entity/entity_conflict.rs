use crate::ids::{Entity, Facet, FacetKind, Role, Specification, Value, rewrite};
use crate::lint::facts::{facet_key, scope};
use crate::lint::{Context, Rule, Safety, Severity};
use crate::schema::{Class, ClassSet, Version};

pub static RULE: Rule = Rule {
    code: "entity-conflict",
    severity: Severity::Error,
    summary: "Two entity facets of a specification cannot both be met.",
    why: "An entity has one class and one predefined type, and a subtype does not count as its supertype. To accept \
          several classes, list them in one enumeration. To forbid a class, prohibit a specification that selects it.",
    wrong: "<entity><name><simpleValue>IFCWINDOW</simpleValue></name></entity>",
    right: r#"<entity>
  <name><simpleValue>IFCDOOR</simpleValue></name>
  <predefinedType><simpleValue>GATE</simpleValue></predefinedType>
</entity>"#,
    check,
};

/// Each facet is compared with this many before it, which keeps the work linear.
const MAX_COMPARED: usize = 16;

fn check(context: &mut Context) {
    for (specification, facets) in facet_key::comparable(context) {
        let entities = facets.into_iter().filter_map(|facet| match &facet.kind {
            FacetKind::Entity(entity) => Some((facet, entity)),
            _ => None,
        });
        let mut earlier = Vec::new();
        for later in entities {
            let is_reported = earlier.iter().any(|&first| compare(context, specification, first, later));
            if !is_reported && earlier.len() < MAX_COMPARED {
                earlier.push(later);
            }
        }
    }
}

/// Whether the two clash, which is then reported.
fn compare(
    context: &mut Context,
    specification: &Specification,
    first: (&Facet, &Entity),
    later: (&Facet, &Entity),
) -> bool {
    let (document, (first_facet, first), (facet, entity)) = (context.document, first, later);
    let (named_first, named) = (scope::named(first), scope::named(entity));
    let versions = scope::versions_where(specification, |version| exclude(named_first, named, version));
    let (before, value, noun) = if !versions.is_empty() {
        (&first.name, &entity.name, "class")
    } else if let (Some(before), Some(value)) = (&first.predefined_type, &entity.predefined_type)
        && types_exclude(before, value)
    {
        (before, value, "predefined type")
    } else {
        return false;
    };
    let only_in = scope::only_in(specification, &versions);
    let (one, other) = (first.noun_as_written(), entity.noun_as_written());
    let are_peers = first_facet.role == facet.role;
    let is_kin = |version: &Version| named.iter().any(|class| !(class.family(*version) & named_first).is_empty());
    let message = if are_peers {
        format!("Nothing is both an {one} and an {other}{only_in}. To accept either, list both in one enumeration.")
    } else if versions.iter().any(is_kin) {
        format!(
            "The applicability selects an {one}, which is never an {other}{only_in}: IDS does not count a subtype as \
             its supertype. Name the same class in both."
        )
    } else {
        format!(
            "The applicability selects an {one}, which is never an {other}{only_in}, so this requirement always \
             fails. Name the same {noun} in both, or remove it."
        )
    };
    // A second entity in the applicability is also a fault of structure, which is reported on its tag.
    let span = if facet.role == Role::Applicability { facet.origin.span } else { value.span() };
    let finding = context.report(span, message);
    finding.relate(before.span(), format!("The other {noun} is named here"));
    let removal = rewrite::remove_facet(document, facet);
    let is_plain = |it: &Entity| it.predefined_type.is_none() && it.name.patterns().is_empty();
    if are_peers && is_plain(first) && is_plain(entity) {
        let names: Vec<_> = first.name.literals().iter().chain(entity.name.literals()).map(|it| &*it.text).collect();
        let edits = rewrite::set_names(document, &first.name, &names);
        finding.likely_fix("Accept either class", edits.into_iter().chain([removal.clone()]));
    } else if let (Some(wanted), Some(literal)) = (before.simple(), value.simple())
        && wanted.text.trim() == wanted.text
    {
        let edit = rewrite::replace_literal(document, literal, &wanted.text);
        finding.fix(Safety::Alternative, format!("Change to {}", wanted.text), [edit]);
    }
    finding.fix(Safety::Alternative, "Remove this facet", [removal]);
    true
}

/// In IFC2X3 one instance is both an IFCFLOWTERMINAL and, by its type, an IFCAIRTERMINAL.
fn exclude(one: ClassSet, other: ClassSet, version: Version) -> bool {
    let [one, other] = [one, other].map(|it| it & ClassSet::instantiable(version));
    let meets =
        |one: ClassSet, other: ClassSet| one.iter().any(|class: Class| other.contains(class.stored_as(version)));
    !one.is_empty() && !other.is_empty() && (one & other).is_empty() && !meets(one, other) && !meets(other, one)
}

/// USERDEFINED and custom text hold together, so they never exclude each other.
fn types_exclude(one: &Value, other: &Value) -> bool {
    let misses = |listed: &Value, other: &Value| {
        !listed.literals().is_empty() && listed.literals().iter().all(|it| !other.matches(&it.text))
    };
    (misses(one, other) || misses(other, one)) && !one.matches("USERDEFINED") && !other.matches("USERDEFINED")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::{entity, entity_among, entity_matching, entity_of_type, specification, specification_for};
    use crate::lint::harness::check;

    #[test]
    fn a_requirement_contradicts_the_applicability() {
        let linted = check(&RULE, &entity("«IFCWALL»"));
        linted.has_fixes(&["Change to IFCDOOR", "Remove this facet"]).says(
            "The applicability selects an IFCDOOR, which is never an IFCWALL, so this requirement always fails. Name \
             the same class in both, or remove it.",
        );
        assert_eq!(linted.findings[0].related.len(), 1);
        check(&RULE, &entity_matching(&["«IFC.*TYPE»"]));
    }

    #[test]
    fn a_subtype_is_not_its_supertype() {
        check(&RULE, &specification(&entity("IFCWALLSTANDARDCASE"), &entity("«IFCWALL»"))).says(
            "The applicability selects an IFCWALLSTANDARDCASE, which is never an IFCWALL: IDS does not count a \
             subtype as its supertype. Name the same class in both.",
        );
    }

    #[test]
    fn two_classes_in_the_applicability_become_one_enumeration() {
        let second = entity("IFCSLAB").replacen("entity", "«entity»", 1);
        check(&RULE, &specification(&(entity("IFCWALL") + &second), "<material/>")).fixes(
            Safety::Unsafe,
            "Accept either class",
            &(entity("IFCWALL") + &entity("IFCSLAB")),
            &entity_among(&["IFCWALL", "IFCSLAB"]),
        );
    }

    #[test]
    fn predefined_types_clash_unless_one_is_userdefined() {
        check(&RULE, &specification(&entity_of_type("IFCSLAB", "FLOOR"), &entity_of_type("IFCSLAB", "«ROOF»")));
        check(&RULE, &specification(&entity_of_type("IFCSLAB", "USERDEFINED"), &entity_of_type("IFCSLAB", "DECK")));
    }

    #[test]
    fn narrowing_is_no_conflict() {
        check(&RULE, &specification(&entity_among(&["IFCWALL", "IFCSLAB"]), &entity("IFCWALL")));
        check(&RULE, &specification_for("IFC2X3", &entity("IFCFLOWTERMINAL"), &entity("IFCAIRTERMINAL")));
        check(&RULE, &specification(&entity("IFCFLOWTERMINAL"), &entity("«IFCAIRTERMINAL»")));
    }
}
