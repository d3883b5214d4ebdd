use crate::ids::rewrite::replace_literal;
use crate::ids::{Literal, Specification};
use crate::lint::facts::attributes;
use crate::lint::{Context, Rule, Safety, Severity};
use crate::schema::{ClassSet, PropertySetTemplate};
use crate::text::quote;
use crate::text::spelling::{closest, did_you_mean};

pub static RULE: Rule = Rule {
    code: "attribute-unknown",
    severity: Severity::Error,
    summary: "No IFC class has an attribute of this name.",
    why: "Attributes are the few fields that IFC fixes for each class, such as Name, Description and Tag, and their \
          letter case counts. Everything else, such as FireRating, is a property and needs a property facet.",
    wrong: "<attribute><name><simpleValue>Descripton</simpleValue></name></attribute>",
    right: "<attribute><name><simpleValue>Description</simpleValue></name></attribute>",
    check,
};

fn check(context: &mut Context) {
    for (specification, _, attribute) in context.attributes() {
        for name in attribute.name.literals().iter().filter(|name| !name.text.is_empty()) {
            if !attributes::exists(&name.text, specification.versions_or_all())
                && attributes::computed(&name.text, context.applicable(specification)).is_none()
            {
                report(context, specification, name);
            }
        }
    }
}

fn report(context: &mut Context, specification: &Specification, name: &Literal) {
    let applicable = context.applicable(specification);
    let mut known: Vec<_> =
        applicable.versions.iter().flat_map(|&(it, classes)| attributes::names(classes, it)).collect();
    if known.is_empty() {
        known.extend(
            specification.versions_or_all().iter().flat_map(|&it| attributes::names(ClassSet::instantiable(it), it)),
        );
    }
    let near = closest(&name.text, known);
    let holder = || {
        applicable.versions.iter().find_map(|&(version, classes)| {
            let sets = PropertySetTemplate::all(version).iter().filter(|set| set.property(&name.text).is_some());
            sets.filter(|set| !(set.applicable() & classes).is_empty()).min_by_key(|set| !set.name.ends_with("Common"))
        })
    };
    let advice = match near[..] {
        [_, ..] => did_you_mean(&near),
        [] => match holder() {
            Some(set) => format!("It is a property, in {} for one, so use a property facet.", set.name),
            None => "Attributes are fixed fields such as Name and Description; for anything else use a property facet."
                .into(),
        },
    };
    let document = context.document;
    let finding = context.report(name.origin.span, format!("{} is not an IFC attribute. {advice}", quote(&name.text)));
    for meant in &near {
        let safety = match near.len() {
            1 if meant.eq_ignore_ascii_case(name.text.trim()) => Safety::Safe,
            1 => Safety::Unsafe,
            _ => Safety::Alternative,
        };
        finding.fix(safety, format!("Change to {meant}"), [replace_literal(document, name, meant)]);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::simple;
    use crate::lint::harness::{Linted, check};

    fn named(name: &str) -> Linted {
        check(&RULE, &format!("<attribute>{}</attribute>", simple("name", &format!("«{name}»"))))
    }

    #[test]
    fn letter_case_is_safe_to_fix() {
        named("GlobalID").fixes(Safety::Safe, "Change to GlobalId", "ID", "Id");
    }

    #[test]
    fn a_property_is_told_from_an_attribute() {
        named("FireRating").says("\"FireRating\" is not an IFC attribute. It is a property, in Pset_DoorCommon for one, so use a property facet.");
    }
}
