use crate::lint::facts::part_of::{PartOfFacet, advice};
use crate::lint::{Context, Rule, Safety, Severity};
use crate::schema::{Class, Relation, Relations};
use crate::text::{excerpt, list, quote, spelling};
use crate::xml::Attribute;

pub static RULE: Rule = Rule {
    code: "partof-relation",
    severity: Severity::Error,
    summary: "The relation is not the name of a part-of relation.",
    why: "`relation` takes one of five values, in upper case: `IFCRELAGGREGATES`, `IFCRELASSIGNSTOGROUP`, \
          `IFCRELCONTAINEDINSPATIALSTRUCTURE`, `IFCRELNESTS` and `IFCRELVOIDSELEMENT IFCRELFILLSELEMENT`. Without \
          it, all of them are followed. The fixes put first what suits the part and the whole.",
    wrong: r#"<partOf relation="IFCRELCONTAINS">
  <entity><name><simpleValue>IFCBUILDINGSTOREY</simpleValue></name></entity>
</partOf>"#,
    right: r#"<partOf relation="IFCRELCONTAINEDINSPATIALSTRUCTURE">
  <entity><name><simpleValue>IFCBUILDINGSTOREY</simpleValue></name></entity>
</partOf>"#,
    check,
};

const AGGREGATES: Relations = Relations::Only(Relation::Aggregates);
const CONTAINS: Relations = Relations::Only(Relation::Contains);
const GROUPS: Relations = Relations::Only(Relation::Groups);
const NESTS: Relations = Relations::Only(Relation::Nests);

const IFC_2_0: &str = "is a name from IFC 2.0, which IDS does not know";
const SUPERTYPE: &str = "is a supertype of relations, and partOf needs the relation itself";

/// Names that are mistaken for a part-of relation, why they are none, and what may be meant.
const MISTAKEN: &[(&str, &str, &[Relations])] = &[
    ("IFCRELCONTAINS", IFC_2_0, &[CONTAINS, AGGREGATES]),
    ("IFCRELGROUPS", IFC_2_0, &[GROUPS]),
    ("IFCRELASSEMBLESELEMENTS", IFC_2_0, &[AGGREGATES]),
    ("IFCRELDECOMPOSES", SUPERTYPE, &[AGGREGATES, NESTS]),
    ("IFCRELASSIGNS", SUPERTYPE, &[GROUPS]),
    ("IFCRELASSIGNSTOGROUPBYFACTOR", "cannot be named by itself, but counts as assignment to a group", &[GROUPS]),
    (
        "IFCRELREFERENCEDINSPATIALSTRUCTURE",
        "is not a part-of relation: only an element's one container counts",
        &[CONTAINS],
    ),
];

fn check(context: &mut Context) {
    for part_of in PartOfFacet::all(context) {
        let Some(attribute) = part_of.relation() else { continue };
        let written = attribute.value();
        // An upgrade fixes the spelling along with the rest.
        let is_old = part_of.document.draft.is_some() || part_of.holder.name() == "entity";
        match Relations::read(&written).and_then(Relations::value) {
            None => unknown(context, &part_of, attribute),
            Some(value) if value == written || is_old => {}
            Some(value) => {
                context
                    .report(
                        attribute.value_span(),
                        format!("The relation {} must be written \"{value}\".", quote(&written)),
                    )
                    .fix(Safety::Safe, format!("Change to {value}"), [attribute.set(value)]);
            }
        }
    }
}

fn unknown(context: &mut Context, part_of: &PartOfFacet, attribute: Attribute) {
    let written = attribute.value();
    let (fault, mut meant) = diagnose(written.trim());
    let fitting = part_of.fitting();
    meant.sort_by_key(|it| *it != Relations::Any && !fitting.contains(it));
    let advice = match meant.first().map(|it| it.value()) {
        Some(Some(value)) => format!(" Did you mean {value}?"),
        Some(None) => " Name one relation, or leave out relation to accept any.".into(),
        None if fitting.is_empty() => {
            format!(" Use {}.", list(Relations::STANDARD.map(|it| format!("\"{it}\"")), "or", 5))
        }
        None => advice(&fitting),
    };
    let span = if written.is_empty() { attribute.span() } else { attribute.value_span() };
    let finding = context.report(span, format!("{fault}.{advice}"));
    let is_guess = meant.is_empty() && fitting.is_empty();
    let others = if fitting.is_empty() { [&Relations::STANDARD[..], &[Relations::Any]].concat() } else { fitting };
    part_of.add_relation_fixes(finding, &meant);
    for (title, edit) in others.into_iter().filter(|it| !meant.contains(it)).filter_map(|it| part_of.change_to(it)) {
        if is_guess {
            finding.fix(Safety::Alternative, title, [edit]);
        } else {
            finding.likely_fix(title, [edit]);
        }
    }
}

/// What is wrong with the value, and the relations that its author may have meant.
fn diagnose(written: &str) -> (String, Vec<Relations>) {
    let (upper, shown) = (written.to_ascii_uppercase(), excerpt(written));
    if written.is_empty() {
        return ("The relation is empty".into(), vec![Relations::Any]);
    }
    if let Some((_, why, meant)) = MISTAKEN.iter().find(|(name, ..)| *name == upper) {
        return (format!("{shown} {why}"), meant.to_vec());
    }
    if upper.starts_with("IFCREL") && Class::named(&upper).is_some() {
        return (format!("{shown} is a relation of IFC, but does not make one thing part of another"), Vec::new());
    }
    let words = upper.split(|it: char| !it.is_alphanumeric()).filter(|word| !word.is_empty());
    let mut meant = Vec::new();
    for relations in words.take(2 * Relation::ALL.len()).filter_map(resembled) {
        if !meant.contains(&relations) {
            meant.push(relations);
        }
    }
    if meant.len() > 1 {
        meant.insert(0, Relations::Any);
        return ("A partOf cannot list several relations".into(), meant);
    }
    (format!("{} is not a part-of relation", quote(written)), meant)
}

/// The value that a word is a slip or a short form of.
fn resembled(word: &str) -> Option<Relations> {
    const STEMS: [&str; 6] = ["FILL", "VOID", "AGGREG", "NEST", "CONTAIN", "GROUP"];
    let near = spelling::closest(word, Relation::ALL.map(Relation::name));
    let relation = match Relation::ALL.into_iter().find(|relation| near.contains(&relation.name())) {
        Some(relation) => relation,
        None => Relation::ALL[STEMS.iter().position(|stem| word.contains(stem))?],
    };
    Relations::STANDARD.into_iter().find(|relations| relations.contains(relation))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::{entity, part_of, specification};
    use crate::lint::harness::{Linted, check};

    #[track_caller]
    fn related(part: &str, relation: &str, whole: &str) -> Linted {
        check(&RULE, &specification(&entity(part), &part_of(&format!("«{relation}»"), whole)))
    }

    #[test]
    fn case_order_and_spacing_are_safe_to_fix() {
        for (written, right) in [
            ("IfcRelNests", "IFCRELNESTS"),
            ("IFCRELNESTS ", "IFCRELNESTS"),
            ("IFCRELFILLSELEMENT  IFCRELVOIDSELEMENT", "IFCRELVOIDSELEMENT IFCRELFILLSELEMENT"),
        ] {
            related("IFCDOOR", written, "IFCWALL").fixes(Safety::Safe, &format!("Change to {right}"), written, right);
        }
    }

    #[test]
    fn slips_and_short_forms_are_recognised() {
        for (written, right) in [
            ("IFCRELAGREGATES", "IFCRELAGGREGATES"),
            ("nesting", "IFCRELNESTS"),
            ("IFCRELVOIDSELEMENT,IFCRELFILLSELEMENT", "IFCRELVOIDSELEMENT IFCRELFILLSELEMENT"),
            ("IFCRELFILLELEMENT", "IFCRELVOIDSELEMENT IFCRELFILLSELEMENT"),
        ] {
            related("IFCDOOR", written, "IFCWALL")
                .says(&format!("\"{written}\" is not a part-of relation. Did you mean {right}?"))
                .fixes(Safety::Unsafe, &format!("Change to {right}"), written, right);
        }
    }

    #[test]
    fn the_old_containment_is_aggregation_between_spatial_elements() {
        let old = "IFCRELCONTAINS is a name from IFC 2.0, which IDS does not know.";
        related("IFCWALL", "IFCRELCONTAINS", "IFCBUILDINGSTOREY")
            .says(&format!("{old} Did you mean IFCRELCONTAINEDINSPATIALSTRUCTURE?"));
        related("IFCSPACE", "IFCRELCONTAINS", "IFCBUILDINGSTOREY")
            .says(&format!("{old} Did you mean IFCRELAGGREGATES?"));
    }

    #[test]
    fn another_relation_of_ifc_is_told_apart_from_a_slip() {
        related("IFCPUMP", "IfcRelServicesBuildings", "IFCSYSTEM")
            .says(
                "IfcRelServicesBuildings is a relation of IFC, but does not make one thing part of another. \
                 The relation that fits is IFCRELASSIGNSTOGROUP.",
            )
            .has_fixes(&["Change to IFCRELASSIGNSTOGROUP", "Remove relation, to accept any"]);
    }

    #[test]
    fn several_relations_or_an_empty_one_become_any() {
        related("IFCBEAM", "IFCRELNESTS IFCRELAGGREGATES", "IFCROOF").has_fixes(&[
            "Remove relation, to accept any",
            "Change to IFCRELNESTS",
            "Change to IFCRELAGGREGATES",
        ]);
        check(&RULE, &format!("<partOf «relation=''»>{}</partOf>", entity("IFCWALL"))).fixes(
            Safety::Unsafe,
            "Remove relation, to accept any",
            " relation=''",
            "",
        );
    }
}
