use crate::ids::{Cardinality, Role, rewrite};
use crate::lint::facts::part_of::PartOfFacet;
use crate::lint::{Context, Rule, Safety, Severity};
use crate::text::{quote, spelling};
use crate::xml::Attribute;

pub static RULE: Rule = Rule {
    code: "partof-cardinality",
    severity: Severity::Error,
    summary: "A partOf facet has an unknown cardinality, or has one in the applicability.",
    why: "In the requirements a partOf is `required` or `prohibited`, in lower case. The applicability only selects \
          what matches, so it takes no cardinality and cannot leave anything out.",
    wrong: r#"<partOf cardinality="forbidden">
  <entity><name><simpleValue>IFCWALL</simpleValue></name></entity>
</partOf>"#,
    right: r#"<partOf cardinality="prohibited">
  <entity><name><simpleValue>IFCWALL</simpleValue></name></entity>
</partOf>"#,
    check,
};

const REQUIRING: [&str; 7] = ["required", "mandatory", "must", "true", "yes", "1", "always"];
const PROHIBITING: [&str; 8] = ["prohibited", "forbidden", "excluded", "false", "no", "0", "never", "none"];

fn check(context: &mut Context) {
    for part_of in PartOfFacet::all(context) {
        let Some(attribute) = part_of.document.element(part_of.facet.origin).attribute("cardinality") else { continue };
        match (Cardinality::read(&attribute.value()), part_of.facet.role) {
            (Some(Cardinality::Optional), _) => {}
            (read, Role::Applicability) => in_applicability(context, &part_of, attribute, read),
            (Some(read), _) if read.name() == attribute.value() => {}
            (Some(read), _) => {
                let (written, name) = (quote(&attribute.value()), read.name());
                context
                    .report(attribute.value_span(), format!("The cardinality {written} must be written \"{name}\"."))
                    .fix(Safety::Safe, format!("Change to {name}"), [attribute.set(name)]);
            }
            (None, _) => unknown(context, attribute),
        }
    }
}

fn in_applicability(context: &mut Context, part_of: &PartOfFacet, attribute: Attribute, read: Option<Cardinality>) {
    let (advice, safety) = match read {
        Some(Cardinality::Prohibited) => (
            "It cannot leave parts out. Without the cardinality it selects them; to forbid them, move the facet to \
             the requirements.",
            Safety::Alternative,
        ),
        Some(_) => ("It always selects what matches, so remove the cardinality.", Safety::Safe),
        None => ("It always selects what matches, so remove the cardinality.", Safety::Unsafe),
    };
    let finding =
        context.report(attribute.span(), format!("A partOf in the applicability takes no cardinality. {advice}"));
    finding.fix(safety, "Remove cardinality", [attribute.remove()]);
    if safety == Safety::Alternative {
        finding.fix(safety, "Remove this facet", [rewrite::remove_facet(part_of.document, part_of.facet)]);
    }
}

fn unknown(context: &mut Context, attribute: Attribute) {
    let written = attribute.value();
    let near = spelling::closest(&written, REQUIRING.into_iter().chain(PROHIBITING));
    // One character is near any other, which says nothing.
    let meant = match near[..] {
        [word] if REQUIRING.contains(&word) => Some("required"),
        [_] => Some("prohibited"),
        _ => written.trim().is_empty().then_some("required"),
    };
    let span = if written.is_empty() { attribute.span() } else { attribute.value_span() };
    let message = format!("{} is not a cardinality. A partOf is \"required\" or \"prohibited\".", quote(&written));
    let finding = context.report(span, message);
    for name in ["required", "prohibited"] {
        let safety = if meant == Some(name) { Safety::Unsafe } else { Safety::Alternative };
        finding.fix(safety, format!("Change to {name}"), [attribute.set(name)]);
    }
    finding.fixes.sort_by_key(|fix| fix.safety);
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::{entity, specification};
    use crate::lint::harness::check;

    fn in_wall(cardinality: &str) -> String {
        format!("<partOf {cardinality}>{}</partOf>", entity("IFCWALL"))
    }

    #[test]
    fn letter_case_is_safe_to_fix() {
        check(&RULE, &in_wall("cardinality='«Prohibited»'"))
            .says("The cardinality \"Prohibited\" must be written \"prohibited\".")
            .fixes(Safety::Safe, "Change to prohibited", "Prohibited", "prohibited");
    }

    #[test]
    fn the_likelier_meaning_comes_first() {
        check(&RULE, &in_wall("cardinality='«prohibted»'")).has_fixes(&["Change to prohibited", "Change to required"]);
        check(&RULE, &in_wall("«cardinality=''»")).fixes(Safety::Unsafe, "Change to required", "''", "'required'");
        for unclear in ["sometimes", "2"] {
            let linted = check(&RULE, &in_wall(&format!("cardinality='«{unclear}»'")));
            linted.fixes(Safety::Alternative, "Change to required", unclear, "required");
        }
    }

    #[test]
    fn the_applicability_takes_none_and_a_prohibition_is_never_dropped_unasked() {
        for (cardinality, safety) in [("required", Safety::Safe), ("prohibited", Safety::Alternative)] {
            let attribute = format!("cardinality='{cardinality}'");
            let applicability = entity("IFCDOOR") + &in_wall(&format!("«{attribute}»"));
            check(&RULE, &specification(&applicability, "<material/>")).fixes(
                safety,
                "Remove cardinality",
                &format!(" {attribute}"),
                "",
            );
        }
    }
}
