use crate::ids::{Cardinality, FacetKind, Role};
use crate::lint::{Context, Rule, Safety, Severity};
use crate::text::quote;
use crate::text::spelling::closest;

pub static RULE: Rule = Rule {
    code: "cardinality-unknown",
    severity: Severity::Error,
    summary: "A cardinality is not required, optional or prohibited.",
    why: "These three words, in lower case, are all that IDS knows. With any other word nobody can tell what the \
          facet asks, so its specification is skipped.",
    wrong: r#"<material cardinality="mandatory"/>"#,
    right: r#"<material cardinality="required"/>"#,
    check,
};

fn check(context: &mut Context) {
    let names = Cardinality::ALL.map(Cardinality::name);
    for (_, facet) in context.facets() {
        if facet.role == Role::Applicability || matches!(facet.kind, FacetKind::Entity(_) | FacetKind::PartOf(_)) {
            continue;
        }
        let Some(attribute) = context.document.element(facet.origin).attribute("cardinality") else { continue };
        let written = attribute.value();
        if names.contains(&&*written) {
            continue;
        }
        let span = if written.is_empty() { attribute.name_span() } else { attribute.value_span() };
        let message =
            format!("A cardinality is required, optional or prohibited, in lower case, not {}.", quote(&written));
        let finding = context.report(span, message);
        let likely = match written.trim().to_lowercase().as_str() {
            "" | "mandatory" => Some("required"),
            "forbidden" => Some("prohibited"),
            _ => closest(&written, names).first().copied(),
        };
        let safety = match likely {
            Some(_) if Cardinality::read(&written).is_some() => Safety::Safe,
            Some(_) => Safety::Unsafe,
            None => Safety::Alternative,
        };
        for cardinality in Cardinality::ALL {
            let name = cardinality.name();
            if likely.is_none_or(|likely| likely == name) && (safety == Safety::Safe || facet.can_be(cardinality)) {
                finding.fix(safety, format!("Change to {name}"), [attribute.set(name)]);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lint::harness::check;

    #[test]
    fn only_letter_case_is_safe() {
        let with = |word| check(&RULE, &format!("<material cardinality='«{word}»'/>"));
        with("Prohibited").fixes(Safety::Safe, "Change to prohibited", "Pro", "pro");
        with("requierd").fixes(Safety::Unsafe, "Change to required", "requierd", "required");
        with("0..1").has_fixes(&["Change to required", "Change to prohibited"]);
    }
}
