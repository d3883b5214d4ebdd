use crate::ids::grammar::{ContentModel, Definition, MismatchKind};
use crate::lint::fixes::markup::tag;
use crate::lint::fixes::order;
use crate::lint::{Context, Rule, Safety, Severity};
use crate::text::{Edit, list};
use crate::xml::Element;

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
    for (element, mismatch) in context.mismatches() {
        let MismatchKind::Misordered { late, early } = mismatch.kind else { continue };
        let (late, early) = (element.tree().get(late), element.tree().get(early));
        let mut message = format!("{} must come before {}.", tag(late), tag(early));
        if let ContentModel::Sequence(children @ [_, _, _, ..]) = mismatch.definition.content {
            let order = list(children.iter().map(|child| child.definition.name), "and", 10);
            message += &format!(" The order in {} is {order}.", tag(element));
        }
        context.report(late.name_span(), message).fix(
            Safety::Safe,
            "Put the elements in order",
            sort(element, mismatch.definition),
        );
    }
}

fn sort(element: Element, definition: &Definition) -> Vec<Edit> {
    let moves = order::moves(element, definition).into_iter();
    moves.map(|order::Move { from, to }| Edit::replace(to, element.tree().slice(from))).collect()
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
