use crate::ids::grammar::{ChildSet, ContentModel, Definition, MismatchKind, Presence};
use crate::lint::fixes::markup::{tag, usual_tag};
use crate::lint::{Context, Rule, Safety, Severity};
use crate::text::spelling::closest;
use crate::text::{Edit, list};
use crate::xml::Element;

pub static RULE: Rule = Rule {
    code: "element-unknown",
    severity: Severity::Error,
    summary: "An element is misspelled, or does not belong where it stands.",
    why: "IDS fixes which elements may stand in which, and their spelling, letter case included. Other tools refuse \
          the file. Here its specification is skipped, since leaving the element out could let a model pass that \
          should fail.",
    wrong: "<material><value><simplevalue>Oak</simplevalue></value></material>",
    right: "<material><value><simpleValue>Oak</simpleValue></value></material>",
    check,
};

/// A child that its parent's definition does not list.
#[derive(Clone, Copy)]
struct Unknown<'a> {
    child: Element<'a>,
    parent: Element<'a>,
    /// The parent's definition, and which of its children are there.
    definition: &'static Definition,
    present: ChildSet,
}

fn check(context: &mut Context) {
    let mut all = Vec::new();
    for (parent, mismatch) in context.mismatches() {
        if let MismatchKind::UnknownChild { child, present } = mismatch.kind {
            all.push(Unknown { child: parent.tree().get(child), parent, definition: mismatch.definition, present });
        }
    }
    let mut rest = all.into_iter().peekable();
    while let Some(unknown) = rest.next() {
        let Unknown { child, parent, .. } = unknown;
        let vacant = vacancies(unknown.definition, unknown.present);
        let homes: Vec<_> = vacant.iter().copied().filter(|it| it.child(child.name()).is_some()).collect();
        let near = closest(child.name(), vacant.iter().map(|it| it.name));
        if let Some(home) = homes.first()
            && (near.is_empty() || homes.len() == 1)
        {
            // Neighbours that lack the same wrapper share one mistake.
            let mut last = child;
            while let Some(next) = rest.next_if(|next| next.parent == parent && home.child(next.child.name()).is_some())
            {
                last = next.child;
            }
            unwrapped(context, parent, [child, last], &homes);
        } else if let Some(name) = near.first() {
            misspelled(context, parent, child, name);
        } else {
            stray(context, unknown);
        }
    }
}

/// The children that the element has room for.
fn vacancies(definition: &Definition, present: ChildSet) -> Vec<&'static Definition> {
    let children = definition.children().iter().enumerate();
    children
        .filter(|&(index, child)| child.is_repeatable || !present.contains(index))
        .map(|(_, it)| it.definition)
        .collect()
}

fn misspelled(context: &mut Context, parent: Element, child: Element, name: &str) {
    let right = format!("<{}{name}>", child.prefix());
    let (safety, message) = if name.eq_ignore_ascii_case(child.name()) {
        (Safety::Safe, format!("Letter case counts in XML: write {right}, not {}.", tag(child)))
    } else {
        (Safety::Unsafe, format!("{} cannot hold {}. Did you mean {right}?", tag(parent), tag(child)))
    };
    context.report(child.name_span(), message).fix(safety, format!("Change to {right}"), child.rename(name));
}

fn unwrapped(context: &mut Context, parent: Element, [first, last]: [Element; 2], homes: &[&'static Definition]) {
    let places = list(homes.iter().map(|home| usual_tag(home)), "or", 4);
    let message = format!("{} cannot stand directly in {}. Put it inside {places}.", tag(first), tag(parent));
    let finding = context.report(first.name_span(), message);
    let safety = if homes.len() == 1 { Safety::Unsafe } else { Safety::Alternative };
    let wrapped = parent.children().filter(|it| (first.span().start..last.span().end).contains(&it.span().start));
    for home in homes {
        let mut required = home.children().iter().filter(|child| child.is_required);
        if !required.all(|child| wrapped.clone().any(|it| it.name() == child.definition.name)) {
            continue;
        }
        let prefix = home.prefix_in(parent);
        let base = home.attribute("base").map(|_| format!(" base=\"{prefix}string\"")).unwrap_or_default();
        let edits = [
            Edit::insert(first.span().start, format!("<{prefix}{}{base}>", home.name)),
            Edit::insert(last.span().end, format!("</{prefix}{}>", home.name)),
        ];
        finding.fix(safety, format!("Wrap in {}", usual_tag(home)), edits);
    }
}

fn stray(context: &mut Context, Unknown { child, parent, definition, present }: Unknown) {
    let (found, around) = (tag(child), tag(parent));
    let attribute = definition.attribute(child.name()).filter(|it| it.presence != Presence::Tolerated);
    let message = match (definition.content, child.name()) {
        (ContentModel::Text, _) => format!("{around} holds only text, not {found}. For a plain <, write &lt;."),
        (_, name) if attribute.is_some() => {
            format!("{name} is an attribute of {around}, not an element. Write {name}=\"…\" in its tag.")
        }
        (_, "totalDigits" | "fractionDigits" | "whiteSpace" | "simpleType") if definition.name == "restriction" => {
            format!("{found} is XML Schema, but no part of IDS. Use an enumeration, a pattern, a range or a length.")
        }
        _ => {
            let allowed = list(definition.children().iter().map(|it| usual_tag(it.definition)), "and", 10);
            format!("{around} cannot hold {found}, only {allowed}.")
        }
    };
    let finding = context.report(child.name_span(), message);
    let mut missing = Vec::new();
    for (position, wanted) in definition.children().iter().enumerate() {
        if wanted.is_required && !present.contains(position) {
            missing.push(wanted.definition);
        }
    }
    if let Some(attribute) = attribute {
        if parent.attribute(attribute.name).is_none() && child.children().next().is_none() {
            let edits = [parent.set_attribute(attribute.name, child.text().trim()), child.remove()];
            finding.fix(Safety::Unsafe, "Make it an attribute", edits);
        }
    } else if let [only] = missing[..]
        && (child.first_text().is_none() || matches!(only.content, ContentModel::Text))
        && child.children().all(|inner| only.child(inner.name()).is_some())
    {
        finding.fix(Safety::Unsafe, format!("Change to <{}{}>", child.prefix(), only.name), child.rename(only.name));
    }
    // Where something that is required is missing, this element most likely stands for it.
    if missing.is_empty()
        && attribute.is_none_or(|it| it.presence != Presence::Required || parent.attribute(it.name).is_some())
    {
        finding.fix(Safety::Alternative, format!("Remove {found}"), [child.remove()]);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::simple;
    use crate::lint::harness::check;

    #[test]
    fn a_misspelled_element_is_not_also_missing() {
        check(&RULE, "<attribute><«nmae»><simpleValue>Name</simpleValue></nmae></attribute>")
            .says("<attribute> cannot hold <nmae>. Did you mean <name>?");
        let text =
            format!("<property><«pset»><simpleValue>A</simpleValue></pset>{}</property>", simple("baseName", "B"));
        check(&RULE, &text).has_fixes(&["Change to <propertySet>"]);
    }

    #[test]
    fn what_a_misspelling_hides_is_not_missed() {
        check(&RULE, "<material cardinality='optional'><«Value»><simpleValue>Oak</simpleValue></Value></material>")
            .has_fixes(&["Change to <value>"]);
    }

    #[test]
    fn children_without_their_wrapper_are_one_mistake() {
        let listed = "<xs:enumeration value='A'/><xs:enumeration value='B'/>";
        let text =
            format!("<material><value>{}</value></material>", listed.replacen("xs:enumeration", "«xs:enumeration»", 1));
        let wrapped = format!("<xs:restriction base=\"xs:string\">{listed}</xs:restriction>");
        check(&RULE, &text).fixes(Safety::Unsafe, "Wrap in <xs:restriction>", listed, &wrapped);
    }

    #[test]
    fn an_attribute_written_as_an_element_is_moved() {
        let text = "<specification name='A'><«ifcVersion»>IFC4</ifcVersion><applicability><material/></applicability></specification>";
        check(&RULE, text).fixes(
            Safety::Unsafe,
            "Make it an attribute",
            "><ifcVersion>IFC4</ifcVersion>",
            " ifcVersion=\"IFC4\">",
        );
    }

    #[test]
    fn ids_takes_only_part_of_xml_schema() {
        check(&RULE, "<material><value><xs:restriction base='xs:string'><«xs:totalDigits» value='3'/></xs:restriction></value></material>")
            .says("<xs:totalDigits> is XML Schema, but no part of IDS. Use an enumeration, a pattern, a range or a length.");
    }
}
