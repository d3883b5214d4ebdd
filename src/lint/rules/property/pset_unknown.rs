use crate::ids::Cardinality;
use crate::ids::rewrite::replace_literal;
use crate::lint::facts::templates;
use crate::lint::{Context, Rule, Severity};
use crate::schema::{PropertySetTemplate, Version};
use crate::text::quote;
use crate::text::spelling::{closest, did_you_mean};

pub static RULE: Rule = Rule {
    code: "pset-unknown",
    severity: Severity::Error,
    summary: "A set's name starts with Pset_ or Qto_, but it is no standard set.",
    why: "These two prefixes are reserved for the sets that buildingSMART defines. Either the name is misspelled, or \
          the set is your own and needs another prefix, in the models too. A name that differs from a standard one \
          only in the letter case of its prefix is a warning.",
    wrong: "<property>
  <propertySet><simpleValue>Pset_DoorComon</simpleValue></propertySet>
  <baseName><simpleValue>FireRating</simpleValue></baseName>
</property>",
    right: "<property>
  <propertySet><simpleValue>Pset_DoorCommon</simpleValue></propertySet>
  <baseName><simpleValue>FireRating</simpleValue></baseName>
</property>",
    check,
};

fn check(context: &mut Context) {
    let document = context.document;
    for (specification, facet, property) in context.properties() {
        for name in property.set.literals() {
            // Spaces around a name have their own rule, and must not hide that the name itself is wrong.
            let text = name.text.trim();
            let Some((prefix, _)) = text.split_once('_') else { continue };
            let Some(near) = meant_sets(text, prefix, specification.versions_or_all()) else { continue };
            let advice = match near[..] {
                [] => format!("{prefix}_ is reserved for those, so give a set of your own another prefix."),
                _ => did_you_mean(&near),
            };
            let message = format!("{} is not one of IFC's standard sets. {advice}", quote(text));
            let finding = context.report(name.origin.span, message);
            // To prohibit such a set is to uphold the rule.
            if !templates::has_reserved_prefix(text) || facet.cardinality == Cardinality::Prohibited {
                finding.as_warning();
            }
            finding.spelling_fixes(&near, |meant| replace_literal(document, name, meant));
        }
    }
}

/// The standard sets that a name may be a slip for; none where the name is standard, or evidently the author's own.
fn meant_sets(name: &str, prefix: &str, versions: &[Version]) -> Option<Vec<String>> {
    let mut standard = versions.iter().flat_map(|&version| PropertySetTemplate::all(version)).map(|set| set.name);
    if templates::has_reserved_prefix(name) {
        if templates::sets(name, versions).chain(templates::sets(name, &Version::ALL)).next().is_some() {
            return None;
        }
        let near = closest(&name[prefix.len()..], standard.filter_map(|set| set.strip_prefix(prefix)));
        return Some(near.iter().map(|rest| format!("{prefix}{rest}")).collect());
    }
    if !prefix.eq_ignore_ascii_case("pset") && !prefix.eq_ignore_ascii_case("qto") {
        return None;
    }
    standard.find(|set| set.eq_ignore_ascii_case(name)).map(|set| vec![set.to_owned()])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::property;
    use crate::lint::Safety;
    use crate::lint::harness::check;

    #[test]
    fn the_prefix_is_reserved() {
        check(&RULE, &property("", "«Pset_Acme»", "Code", "")).says(
            "\"Pset_Acme\" is not one of IFC's standard sets. Pset_ is reserved for those, so give a set of your own another prefix.",
        );
        check(&RULE, &property("", "PSet_Acme", "Code", ""));
    }

    #[test]
    fn letter_case_counts() {
        check(&RULE, &property("", "«PSet_DoorCommon»", "FireRating", "")).fixes(
            Safety::Unsafe,
            "Change to Pset_DoorCommon",
            "PSet",
            "Pset",
        );
    }
}
