use crate::ids::grammar::{Content, Definition};
use crate::ids::words::list;
use crate::lint::markup::tag;
use crate::lint::structure::{Kind, position, rank};
use crate::lint::{Context, Rule, Safety, Severity};
use crate::xml::{Edit, Element, Piece, Span};

pub static RULE: Rule = Rule {
    code: "element-order",
    severity: Severity::Error,
    summary: "Elements are in the wrong order.",
    why: "IDS fixes the order of elements everywhere but among requirements, and other tools refuse any other. The \
          order has no meaning, so the fix sorts them, each with its comments.",
    wrong: "<classification>
  <system><simpleValue>Uniclass 2015</simpleValue></system>
  <value><simpleValue>Pr_30_59_24</simpleValue></value>
</classification>",
    right: super::element_missing::RULE.right,
    check,
};

fn check(context: &mut Context) {
    for mismatch in context.mismatches() {
        let Kind::Misordered { late, early } = mismatch.kind else { continue };
        let mut message = format!("{} must come before {}.", tag(late), tag(early));
        if let Content::Sequence(children @ [_, _, _, ..]) = mismatch.definition.content {
            let order = list(children.iter().map(|child| child.definition.name), "and", 10);
            message += &format!(" The order in {} is {order}.", tag(mismatch.element));
        }
        context.report(late.name_span(), message).fix(
            Safety::Safe,
            "Put the elements in order",
            sort(mismatch.element, mismatch.definition),
        );
    }
}

fn sort(element: Element, definition: &Definition) -> Vec<Edit> {
    let ranked = |(child, span)| Some((rank(definition, position(definition, child)?), span));
    let places: Vec<_> = with_comments(element).into_iter().filter_map(ranked).collect();
    let mut sorted = places.clone();
    sorted.sort_unstable();
    let moved = places.into_iter().zip(sorted).filter(|(place, wanted)| place != wanted);
    moved.map(|((_, place), (_, wanted))| Edit::replace(place, element.tree().slice(wanted))).collect()
}

/// Each child with a span that takes in the comments above it and those that end its line.
fn with_comments(element: Element<'_>) -> Vec<(Element<'_>, Span)> {
    let mut children = Vec::<(Element, Span)>::new();
    let (mut start, mut is_on_its_line) = (None, false);
    for piece in element.pieces() {
        match (piece, children.last_mut()) {
            (Piece::Element(child), _) => {
                children.push((child, Span::new(start.take().unwrap_or(child.span().start), child.span().end)));
                is_on_its_line = true;
            }
            (Piece::Aside(comment), Some((_, span))) if is_on_its_line => span.end = comment.end,
            (Piece::Aside(comment), _) => start = start.or(Some(comment.start)),
            (Piece::Text(span) | Piece::CData(span), _) => {
                is_on_its_line &= !element.tree().slice(span).contains(['\n', '\r'])
            }
        }
    }
    children
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::{entity, specification};
    use crate::lint::harness::check;

    #[test]
    fn sorting_takes_comments_along() {
        let (material, wall) = ("<!-- a -->\n<material/> <!-- b -->", entity("IFCWALL"));
        let text = specification(&format!("\n{material}\n{}\n", wall.replacen("entity", "«entity»", 1)), "");
        check(&RULE, &text)
            .says("<entity> must come before <material>. The order in <applicability> is entity, partOf, classification, attribute, property and material.")
            .fixes(Safety::Safe, "Put the elements in order", &format!("{material}\n{wall}"), &format!("{wall}\n{material}"));
    }

    #[test]
    fn requirements_come_in_any_order() {
        check(&RULE, "<material/><attribute><name><simpleValue>Name</simpleValue></name></attribute>");
    }

    #[test]
    fn an_annotation_comes_first() {
        check(
            &RULE,
            "<material><value><xs:restriction base='xs:string'><xs:length value='3'/><«xs:annotation»/></xs:restriction></value></material>",
        );
    }
}
