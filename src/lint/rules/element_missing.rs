use crate::ids::grammar::Definition;
use crate::ids::rewrite::pattern_fragment;
use crate::lint::markup::{tag, usual_tag};
use crate::lint::structure::{Kind, position};
use crate::lint::{Context, Rule, Safety, Severity};
use crate::text::{Edit, list};
use crate::xml::{Element, Fragment};

pub static RULE: Rule = Rule {
    code: "element-missing",
    severity: Severity::Error,
    summary: "An element that IDS requires is missing.",
    why: "A document needs a title and a specification, a specification needs an applicability, and each facet \
          needs the parts that say what it is about. Other tools refuse a file that lacks one of them.",
    wrong: "<classification>
  <value><simpleValue>Pr_30_59_24</simpleValue></value>
</classification>",
    right: "<classification>
  <value><simpleValue>Pr_30_59_24</simpleValue></value>
  <system><simpleValue>Uniclass 2015</simpleValue></system>
</classification>",
    check,
};

fn check(context: &mut Context) {
    let missing_in = |kind| if let Kind::MissingChild(child) = kind { Some(child) } else { None };
    for mismatches in context.mismatches().chunk_by(|a, b| a.element == b.element) {
        let missing: Vec<_> = mismatches.iter().filter_map(|mismatch| missing_in(mismatch.kind)).collect();
        let (Some(first), element) = (missing.first(), mismatches[0].element) else { continue };
        let advice = match missing[..] {
            [only] if only.name == "info" => "it, with a <title> in it.".to_owned(),
            [only] if only.name == "applicability" => "it, with a facet that says which entities are meant.".to_owned(),
            [only] if only.name.starts_with("specification") => "one: a document needs something to check.".to_owned(),
            [only] => format!("it: {}{}", only.description[..1].to_lowercase(), &only.description[1..]),
            _ => "both.".to_owned(),
        };
        let names = list(missing.iter().map(|child| usual_tag(child)), "and no", 2);
        let finding = context.report(element.name_span(), format!("{} has no {names}. Add {advice}", tag(element)));
        let add = |fragment: &Fragment| insert(element, mismatches[0].definition, first, fragment);
        let title = Fragment::new(element.prefix(), "title").text("Untitled");
        match (first.name, missing.len()) {
            ("system", _) => {
                let (any, declaration) = pattern_fragment(element, ".*");
                let system = add(&Fragment::new(element.prefix(), "system").child(any));
                finding.fix(Safety::Unsafe, "Accept any system", declaration.into_iter().chain([system]));
            }
            ("title", _) => _ = finding.fix(Safety::Unsafe, "Add a title", [add(&title)]),
            ("info", 1) => {
                let info = Fragment::new(element.prefix(), "info").child(title);
                finding.fix(Safety::Unsafe, "Add a title", [add(&info)]);
            }
            _ => {}
        }
    }
}

/// Puts a new child at its place among the others.
fn insert(element: Element, definition: &Definition, child: &Definition, fragment: &Fragment) -> Edit {
    let next = element.children().find(|&other| position(definition, other) > definition.position(child.name));
    next.map_or_else(|| element.append(fragment), |next| next.insert_before(fragment))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lint::harness::check;

    #[test]
    fn all_that_one_element_lacks_is_one_finding() {
        check(&RULE, "<«property»/>").says("<property> has no <propertySet> and no <baseName>. Add both.");
        check(&RULE, "<«attribute»/>")
            .says("<attribute> has no <name>. Add it: the attribute as IFC spells it, such as Name or Description.");
    }

    #[test]
    fn a_classification_can_accept_any_system() {
        check(&RULE, "<«classification»/>").offers(&["Accept any system"]);
    }

    #[test]
    fn a_title_goes_first() {
        let text = crate::lint::rules::not_ids::RULE
            .right
            .replace("<info><title>Doors</title>", "<«info»><version>1</version>");
        check(&RULE, &text).fixes(Safety::Unsafe, "Add a title", "<version>", "<title>Untitled</title><version>");
    }
}
