use crate::ids::Cardinality;
use crate::ids::rewrite::replace_literal;
use crate::lint::facts::{habits, templates};
use crate::lint::{Context, Rule, Severity};
use crate::schema::{PropertySetTemplate, Version};
use crate::text::quote;
use crate::text::spelling::{closest, did_you_mean};

pub static RULE: Rule = Rule {
    code: "property-unknown",
    severity: Severity::Error,
    summary: "A standard set has no property of this name.",
    why: "The properties of a Pset_ or Qto_ set are fixed, in English and without spaces, whatever your software \
          shows. A property of your own belongs in a set of your own.",
    wrong: "<property>
  <propertySet><simpleValue>Pset_DoorCommon</simpleValue></propertySet>
  <baseName><simpleValue>Fire rating</simpleValue></baseName>
</property>",
    right: super::pset_unknown::RULE.right,
    check,
};

fn check(context: &mut Context) {
    let document = context.document;
    for (specification, facet, property) in context.properties() {
        let Some(set) = property.set.simple() else { continue };
        let listed = || templates::sets(set.text.trim(), specification.versions_or_all());
        let anywhere = || listed().chain(templates::sets(set.text.trim(), &Version::ALL));
        if listed().next().is_none() {
            continue;
        }
        let names = property.name.literals();
        let is_known = |name: &str| anywhere().any(|set| set.property(name).is_some());
        let is_hopeless =
            !names.iter().any(|name| is_known(&name.text)) && facet.cardinality != Cardinality::Prohibited;
        for name in names.iter().filter(|name| !name.text.is_empty() && !is_known(&name.text)) {
            // Viewers, and our own messages, write a property after its set and a dot.
            let own = name.text.strip_prefix(&set.text).and_then(|rest| rest.strip_prefix('.')).unwrap_or(&name.text);
            let near = closest(own, listed().flat_map(|set| set.properties()).map(|it| it.name));
            let home = || {
                context.applicable(specification).versions.iter().find_map(|&(version, classes)| {
                    let mut sets = PropertySetTemplate::all(version).iter();
                    sets.find(|set| set.property(&name.text).is_some() && (classes - set.applicable()).is_empty())
                })
            };
            // Then the set is the mistake, which has its own rule.
            let is_for_others =
                || listed().all(|set| (set.applicable() & context.applicable(specification).classes()).is_empty());
            if facet.cardinality != Cardinality::Prohibited
                && set.text.trim() == set.text
                && is_for_others()
                && home().is_some()
            {
                continue;
            }
            let advice = match near[..] {
                [] => home().map_or("Put a property of your own in a set of your own.".to_owned(), |set| {
                    format!("{} has one.", set.name)
                }),
                _ => did_you_mean(&near),
            };
            let finding = context.report(
                name.origin.span,
                format!("The standard set {} has no property {}. {advice}", set.text, quote(&name.text)),
            );
            if !is_hopeless {
                finding.as_warning();
            }
            finding.spelling_fixes(&near, |meant| replace_literal(document, name, meant));
        }
        if let Some(restriction) = property.name.restriction().filter(|_| names.is_empty())
            && let Some((pattern, _)) = restriction.patterns.first()
            && restriction.patterns.iter().all(|(_, it)| it.is_ok())
            && let meant = habits::meant_value(&property.name)
            && !anywhere().flat_map(|set| set.properties()).any(|it| meant.matches(it.name))
        {
            let message = format!(
                "No property of the standard set {} matches this pattern. It must match a whole name, in the same letter case.",
                set.text
            );
            let finding = context.report(pattern.origin.span, message);
            if !is_hopeless {
                finding.as_warning();
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::{pattern, property, simple};
    use crate::lint::Safety;
    use crate::lint::harness::check;

    #[test]
    fn the_advice_fits_the_name() {
        let named = |name| check(&RULE, &property("", "Pset_DoorCommon", &format!("«{name}»"), ""));
        named("Fire rating").fixes(Safety::Unsafe, "Change to FireRating", " rating", "Rating");
        named("Pset_DoorCommon.FireRating").has_fixes(&["Change to FireRating"]);
        named("Perimeter")
            .says("The standard set Pset_DoorCommon has no property \"Perimeter\". Qto_DoorBaseQuantities has one.");
        named("Farbe").says("The standard set Pset_DoorCommon has no property \"Farbe\". Put a property of your own in a set of your own.");
    }

    #[test]
    fn a_pattern_must_match_some_property() {
        for name in [".*Rating", "«Rating»"] {
            check(
                &RULE,
                &format!(
                    "<property>{}{}</property>",
                    simple("propertySet", "Pset_DoorCommon"),
                    pattern("baseName", name)
                ),
            );
        }
    }
}
