use crate::ids::Facet;
use crate::ids::grammar::{Definition, MismatchKind};
use crate::lint::fixes::edits;
use crate::lint::fixes::markup::tag;
use crate::lint::{Context, Rule, Safety, Severity};
use crate::xml::Element;

pub static RULE: Rule = Rule {
    code: "element-empty",
    severity: Severity::Error,
    summary: "An applicability, a value or a restriction is empty.",
    why: "An empty applicability selects nothing, and an empty value matches nothing, since IDS counts empty text as \
          absent. To accept any value, leave <value> out altogether.",
    wrong: "<material><value><simpleValue></simpleValue></value></material>",
    right: "<material/>",
    check,
};

fn check(context: &mut Context) {
    for (element, mismatch) in context.mismatches() {
        if let MismatchKind::Empty = mismatch.kind {
            report(context, element);
        }
    }
}

fn report(context: &mut Context, element: Element) {
    let document = context.document;
    let (advice, parameter) = match element.name() {
        "applicability" => ("Add a facet, such as <entity>, that says which entities are meant", None),
        "simpleValue" => ("Write the value in it", element.parent()),
        "restriction" => ("Add an enumeration, a pattern, a range or a length", element.parent()),
        _ => ("Put a <simpleValue> or an <xs:restriction> in it", Some(element)),
    };
    let optional = parameter.filter(|&parameter| is_optional(parameter));
    let facet = optional.and_then(|parameter| facet_of(context, parameter));
    let finding = context.report(element.name_span(), format!("{} is empty. {advice}", tag(element)));
    if let (Some(parameter), Some(facet)) = (optional, facet) {
        if let Some(removal) = edits::remove_parameter(facet, parameter) {
            finding.message += &format!(", or remove {} to accept any", tag(parameter));
            finding.fix(Safety::Unsafe, format!("Remove {}", tag(parameter)), [removal]);
        }
        if edits::can_prohibit(document, facet, parameter) {
            finding.message += ". To ask that there is none, make the facet prohibited";
            edits::add_prohibition_fix(finding, Safety::Alternative, document, facet);
        }
    }
    finding.message.push('.');
}

fn facet_of<'a>(context: &Context<'a>, parameter: Element) -> Option<&'a Facet> {
    let (_, specification) = context.document.specification_at(parameter.span().start)?;
    let parent = parameter.parent()?;
    specification.facets().find(|facet| facet.origin.node == parent.id())
}

fn is_optional(parameter: Element) -> bool {
    let child = parameter.parent().and_then(Definition::of).and_then(|facet| facet.child(parameter.name()));
    child.is_some_and(|child| !child.is_required) && parameter.children().nth(1).is_none()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lint::harness::check;

    #[test]
    fn an_optional_parameter_can_go() {
        for empty in
            ["<«value»/>", "<value><«simpleValue»/></value>", "<value><«xs:restriction» base='xs:string'/></value>"]
        {
            check(&RULE, &format!("<material>{empty}</material>"))
                .has_fixes(&["Remove <value>", "Make the facet prohibited"]);
        }
    }

    #[test]
    fn a_required_one_must_be_filled() {
        check(&RULE, "<attribute><name><«simpleValue»><!-- later --></simpleValue></name></attribute>")
            .says("<simpleValue> is empty. Write the value in it.")
            .has_fixes(&[]);
        check(&RULE, "<specification name='A' ifcVersion='IFC4'><«applicability»/></specification>");
    }

    #[test]
    fn an_optional_facet_keeps_something_to_check() {
        check(&RULE, "<material cardinality='optional'><«value»/></material>")
            .has_fixes(&["Make the facet prohibited"]);
    }
}
