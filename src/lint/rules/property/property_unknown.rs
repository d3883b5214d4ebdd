use crate::ids::rewrite::replace_literal;
use crate::ids::{Cardinality, Literal, Property, Specification};
use crate::lint::facts::applicable::ApplicableClasses;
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

/// A property facet on a standard set.
struct InStandardSet<'a> {
    specification: &'a Specification,
    property: &'a Property,
    set: &'a Literal,
    is_prohibited: bool,
}

impl InStandardSet<'_> {
    /// The set in the listed versions.
    fn listed_sets(&self) -> impl Iterator<Item = &'static PropertySetTemplate> {
        templates::sets(self.set.text.trim(), self.specification.versions_or_all())
    }

    /// The set in any version. The listed ones come first, to spare reading the others.
    fn all_sets(&self) -> impl Iterator<Item = &'static PropertySetTemplate> {
        self.listed_sets().chain(templates::sets(self.set.text.trim(), &Version::ALL))
    }

    fn has(&self, name: &Literal) -> bool {
        self.all_sets().any(|set| set.property(&name.text).is_some())
    }

    /// It is an error where the facet demands a property and none of its names is in the set.
    fn severity(&self) -> Severity {
        let has_any = self.property.name.literals().iter().any(|name| self.has(name));
        if has_any || self.is_prohibited { Severity::Warning } else { Severity::Error }
    }
}

fn check(context: &mut Context) {
    for (specification, facet, property) in context.properties() {
        let Some(set) = property.set.simple() else { continue };
        let is_prohibited = facet.cardinality == Cardinality::Prohibited;
        let facet = InStandardSet { specification, property, set, is_prohibited };
        if facet.listed_sets().next().is_none() {
            continue;
        }
        if property.name.literals().is_empty() {
            check_patterns(context, &facet);
            continue;
        }
        let severity = facet.severity();
        for name in property.name.literals() {
            if !name.text.is_empty() && !facet.has(name) {
                report_name(context, &facet, name, severity);
            }
        }
    }
}

fn report_name(context: &mut Context, facet: &InStandardSet, name: &Literal, severity: Severity) {
    let (document, applicable, set) = (context.document, context.applicable(facet.specification), &facet.set.text);
    // Where the set is for other classes and theirs has the property, the set is the mistake, which has its own rule.
    let is_for_others = facet.listed_sets().all(|set| (set.applicable() & applicable.classes()).is_empty());
    if is_for_others && !facet.is_prohibited && set.trim() == set && set_with(&name.text, applicable).is_some() {
        return;
    }
    // Viewers, and our own messages, write a property after its set and a dot.
    let bare = name.text.strip_prefix(set).and_then(|rest| rest.strip_prefix('.')).unwrap_or(&name.text);
    let near = closest(bare, facet.listed_sets().flat_map(|set| set.properties()).map(|property| property.name));
    let advice = if !near.is_empty() {
        did_you_mean(&near)
    } else if let Some(other) = set_with(&name.text, applicable) {
        format!("{} has one.", other.name)
    } else {
        "Put a property of your own in a set of your own.".to_owned()
    };
    let message = format!("The standard set {set} has no property {}. {advice}", quote(&name.text));
    let finding = context.report(name.origin.span, message);
    finding.severity = severity;
    finding.spelling_fixes(&near, |meant| replace_literal(document, name, meant));
}

/// A standard set for all the applicable classes that has a property of this name.
fn set_with(name: &str, applicable: &ApplicableClasses) -> Option<&'static PropertySetTemplate> {
    for &(version, classes) in &applicable.versions {
        for set in PropertySetTemplate::all(version) {
            if set.property(name).is_some() && (classes - set.applicable()).is_empty() {
                return Some(set);
            }
        }
    }
    None
}

fn check_patterns(context: &mut Context, facet: &InStandardSet) {
    let patterns = facet.property.name.patterns();
    let Some((first, _)) = patterns.first() else { return };
    if patterns.iter().any(|(_, pattern)| pattern.is_err()) {
        return;
    }
    let meant = habits::meant_value(&facet.property.name);
    if !facet.all_sets().flat_map(|set| set.properties()).any(|property| meant.matches(property.name)) {
        let message = format!(
            "No property of the standard set {} matches this pattern. It must match a whole name, in the same letter \
             case.",
            facet.set.text
        );
        context.report(first.origin.span, message).severity = facet.severity();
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
