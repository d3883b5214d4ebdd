use crate::ids::grammar::{ContentModel, MismatchKind};
use crate::ids::rewrite::names_fragment;
use crate::lint::fixes::markup::tag;
use crate::lint::{Context, Rule, Safety, Severity};
use crate::text::Edit;
use crate::xml::Element;

pub static RULE: Rule = Rule {
    code: "element-repeated",
    severity: Severity::Error,
    summary: "An element that may be there once is there twice.",
    why: "A second <value> or <simpleValue> does not add a choice, and other tools refuse the file. To accept several \
          values or classes, list them as enumerations in one restriction.",
    wrong: "<material>
  <value>
    <simpleValue>Oak</simpleValue>
    <simpleValue>Pine</simpleValue>
  </value>
</material>",
    right: r#"<material>
  <value>
    <xs:restriction base="xs:string">
      <xs:enumeration value="Oak"/>
      <xs:enumeration value="Pine"/>
    </xs:restriction>
  </value>
</material>"#,
    check,
};

fn check(context: &mut Context) {
    for (parent, mismatch) in context.mismatches() {
        let MismatchKind::RepeatedChild { first, again } = mismatch.kind else { continue };
        let tree = parent.tree();
        let (first, again) = (tree.get(first), tree.get(again));
        let (around, found) = (tag(parent), tag(again));
        let message = match again.name() {
            _ if matches!(mismatch.definition.content, ContentModel::Choice(_)) => {
                format!(
                    "{around} holds one simple value or one restriction. To accept several values, list them in one restriction."
                )
            }
            "entity" if parent.name() == "applicability" => {
                format!(
                    "{around} can have only one {found}. To select several classes, list them in its name as enumerations."
                )
            }
            "requirements" => format!("{around} can have only one {found}. Put all the facets in the first."),
            _ => format!("{around} can have only one {found}. Keep one."),
        };
        let finding = context.report(again.name_span(), message);
        finding.relate(first.name_span(), "the first one");
        let later = || parent.children().filter(|&it| it != first && it.name() == again.name());
        let is_copy = later().all(|it| tree.slice(it.span()) == tree.slice(first.span()));
        if !is_copy && parent.children().all(|child| child.name() == "simpleValue") {
            finding.fix(Safety::Unsafe, "Accept any of these values", enumerate(parent, first));
        }
        let safety = if is_copy { Safety::Safe } else { Safety::Alternative };
        finding.fix(safety, "Keep only the first", later().map(Element::remove));
    }
}

fn enumerate(parameter: Element, first: Element) -> Vec<Edit> {
    let texts: Vec<_> = parameter.children().map(Element::text).collect();
    let (fragment, declaration) = names_fragment(parameter, &texts.iter().map(AsRef::as_ref).collect::<Vec<_>>());
    let removals = parameter.children().skip(1).map(Element::remove);
    declaration.into_iter().chain([first.replace_with(&fragment)]).chain(removals).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::{entity, simple, specification};
    use crate::lint::harness::check;

    #[test]
    fn several_simple_values_become_an_enumeration() {
        let text = "<material><value><simpleValue>A</simpleValue><«simpleValue»>B</simpleValue><simpleValue>C</simpleValue></value></material>";
        check(&RULE, text).has_fixes(&["Accept any of these values", "Keep only the first"]);
    }

    #[test]
    fn an_exact_copy_is_safe_to_remove() {
        let oak = simple("value", "Oak");
        let text = format!("<material>{oak}{}</material>", oak.replacen("value", "«value»", 1));
        check(&RULE, &text).fixes(Safety::Safe, "Keep only the first", &oak.repeat(2), &oak);
    }

    #[test]
    fn only_requirements_take_several_entities() {
        check(&RULE, &specification(&(entity("IFCWALL") + &entity("IFCWALL").replacen("entity", "«entity»", 1)), "")).says(
            "<applicability> can have only one <entity>. To select several classes, list them in its name as enumerations.",
        );
    }
}
