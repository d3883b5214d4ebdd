use crate::ids::grammar::{Definition, MismatchKind};
use crate::ids::rewrite::pattern_fragment;
use crate::lint::fixes::markup::{tag, usual_tag};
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
    let mut missing = Vec::new();
    for (element, mismatch) in context.mismatches() {
        if let MismatchKind::MissingChild(child) = mismatch.kind {
            missing.push((element, mismatch.definition, child));
        }
    }
    // All that one element lacks is one mistake.
    for group in missing.chunk_by(|(one, ..), (other, ..)| one == other) {
        let (element, definition, _) = group[0];
        let children: Vec<_> = group.iter().map(|&(.., child)| child).collect();
        report(context, element, definition, &children);
    }
}

fn report(context: &mut Context, element: Element, definition: &Definition, missing: &[&Definition]) {
    let advice = match missing {
        [only] if only.name == "info" => "it, with a <title> in it.".to_owned(),
        [only] if only.name == "applicability" => "it, with a facet that says which entities are meant.".to_owned(),
        [only] if only.name.starts_with("specification") => "one: a document needs something to check.".to_owned(),
        [only] => format!("it: {}{}", only.description[..1].to_lowercase(), &only.description[1..]),
        _ => "both.".to_owned(),
    };
    let names = list(missing.iter().map(|child| usual_tag(child)), "and no", 2);
    let finding = context.report(element.name_span(), format!("{} has no {names}. Add {advice}", tag(element)));
    let add = |fragment: Fragment| insert(element, definition, missing[0], &fragment);
    let title = Fragment::new(element.prefix(), "title").text("Untitled");
    match missing[0].name {
        "system" => {
            let (any, declaration) = pattern_fragment(element, ".*");
            let system = add(Fragment::new(element.prefix(), "system").child(any));
            finding.fix(Safety::Unsafe, "Accept any system", declaration.into_iter().chain([system]));
        }
        "title" => {
            finding.fix(Safety::Unsafe, "Add a title", [add(title)]);
        }
        "info" if missing.len() == 1 => {
            finding.fix(Safety::Unsafe, "Add a title", [add(Fragment::new(element.prefix(), "info").child(title))]);
        }
        _ => {}
    }
}

/// Puts a new child at its place among the others.
fn insert(element: Element, definition: &Definition, child: &Definition, fragment: &Fragment) -> Edit {
    match element.children().find(|&other| definition.position_of(other) > definition.position(child.name)) {
        Some(next) => next.insert_before(fragment),
        None => element.append(fragment),
    }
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
        check(&RULE, "<«classification»/>").has_fixes(&["Accept any system"]);
    }

    #[test]
    fn a_title_goes_first() {
        let text = crate::lint::rules::document::not_ids::RULE
            .right
            .replace("<info><title>Doors</title>", "<«info»><version>1</version>");
        check(&RULE, &text).fixes(Safety::Unsafe, "Add a title", "<version>", "<title>Untitled</title><version>");
    }
}
