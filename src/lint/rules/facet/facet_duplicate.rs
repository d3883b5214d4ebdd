use rustc_hash::FxHashMap;

use crate::ids::{draft, rewrite};
use crate::lint::facts::facet_key::{FacetKey, comparable};
use crate::lint::{Context, Rule, Severity};

pub static RULE: Rule = Rule {
    code: "facet-duplicate",
    severity: Severity::Warning,
    summary: "A facet says the same as an earlier one.",
    why: "The copy changes no verdict, and was often meant to be edited. Its removal is therefore never applied as a \
          safe fix.",
    wrong: r#"<partOf><entity><name><simpleValue>IFCWALL</simpleValue></name></entity></partOf>
<partOf><entity><name><simpleValue>IFCWALL</simpleValue></name></entity></partOf>"#,
    right: "<partOf><entity><name><simpleValue>IFCWALL</simpleValue></name></entity></partOf>",
    check,
};

fn check(context: &mut Context) {
    let document = context.document;
    for (_, facets) in comparable(context) {
        let mut seen = FxHashMap::with_capacity_and_hasher(facets.len(), Default::default());
        for facet in facets {
            let first = *seen.entry((facet.role, facet.cardinality, FacetKey::of(facet))).or_insert(facet);
            if !std::ptr::eq(first, facet) {
                let tag = document.element(facet.origin).name();
                let message = format!(
                    "An earlier <{tag}> already says that the entity {}. Change or remove this one.",
                    facet.demand()
                );
                context
                    .report(draft::own_element(document, facet).name_span(), message)
                    .relate(draft::own_element(document, first).name_span(), "The earlier facet is here")
                    .likely_fix("Remove this facet", [rewrite::remove_facet(document, facet)]);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::{document, entity, entity_among, part_of, specification};
    use crate::ids::Document;
    use crate::lint::harness::check;
    use crate::lint::{Levels, lint};

    #[test]
    fn the_way_it_is_written_plays_no_part() {
        let twice = |first: String, second: String| {
            check(&RULE, &format!("<partOf>{first}</partOf><«partOf» cardinality='required'>{second}</partOf>"))
        };
        twice(entity_among(&["IFCWALL", "IFCROOF"]), entity_among(&["IFCROOF", "IFCWALL"]));
        twice(entity("IFCWALL"), entity_among(&["IFCWALL"])).says(
            "An earlier <partOf> already says that the entity must be part of an IfcWall. Change or remove this one.",
        );
        check(&RULE, "<material/><«material»/><«material»/>");
    }

    #[test]
    fn a_faulty_facet_is_not_compared_and_hides_no_other() {
        let wall = part_of("", "IFCWALL");
        let facets = format!("{wall}{}{wall}", wall.replace("<partOf", "<partOf cardinality='x'"));
        let read = Document::parse(document(&specification(&entity("IFCDOOR"), &facets)));
        let codes: Vec<_> = lint(&read, &Levels::default()).iter().map(|it| it.code).collect();
        assert_eq!(codes, ["partof-cardinality", "facet-duplicate"]);
    }

    #[test]
    fn another_relation_is_another_facet() {
        check(&RULE, &(part_of("", "IFCWALL") + &part_of("IFCRELNESTS", "IFCWALL")));
    }
}
