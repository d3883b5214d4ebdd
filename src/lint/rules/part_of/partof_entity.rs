use crate::ids::{draft, rewrite};
use crate::lint::facts::part_of::PartOfFacet;
use crate::lint::{Context, Rule, Safety, Severity};
use crate::schema::Relations;

pub static RULE: Rule = Rule {
    code: "partof-entity",
    severity: Severity::Error,
    summary: "A partOf facet does not say what the whole is.",
    why: "IDS 1.0 needs an `<entity>` in every partOf. Where any whole will do, its name is the pattern `.*`.",
    wrong: r#"<partOf relation="IFCRELCONTAINEDINSPATIALSTRUCTURE"/>"#,
    right: r#"<partOf relation="IFCRELCONTAINEDINSPATIALSTRUCTURE">
  <entity><name><simpleValue>IFCBUILDINGSTOREY</simpleValue></name></entity>
</partOf>"#,
    check,
};

fn check(context: &mut Context) {
    if draft::allows_any_whole(context.document.draft) {
        return;
    }
    // Other content is most likely the entity, misspelt, and is reported as that.
    let is_bare =
        |part_of: &PartOfFacet| part_of.holder.children().next().is_none() && part_of.holder.first_text().is_none();
    for part_of in PartOfFacet::all(context).filter(|part_of| part_of.whole.is_none() && is_bare(part_of)) {
        let (element, example) = (part_of.holder, part_of.kind.relations.unwrap_or(Relations::Any).typical_whole());
        let add = |(name, declaration): (_, Option<_>)| {
            declaration.into_iter().chain([element.append(&rewrite::whole_fragment(element, name))])
        };
        let message =
            format!("This partOf does not say what the whole is. Add an <entity> with a class such as {example}.");
        context
            .report(element.name_span(), message)
            .fix(
                Safety::Alternative,
                format!("Add {example} as the whole"),
                add(rewrite::names_fragment(element, &[example])),
            )
            .fix(Safety::Unsafe, "Accept a whole of any class", add(rewrite::pattern_fragment(element, ".*")))
            .fixes
            .sort_by_key(|fix| fix.safety);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::{entity, entity_matching};
    use crate::lint::harness::check;

    #[test]
    fn the_whole_is_added() {
        let filled = |entity: String| format!(">{entity}</partOf>");
        check(&RULE, "<«partOf» relation='IFCRELASSIGNSTOGROUP'/>")
            .says("This partOf does not say what the whole is. Add an <entity> with a class such as IFCSYSTEM.")
            .fixes(Safety::Alternative, "Add IFCSYSTEM as the whole", "/>", &filled(entity("IFCSYSTEM")))
            .fixes(Safety::Unsafe, "Accept a whole of any class", "/>", &filled(entity_matching(&[".*"])));
    }
}
