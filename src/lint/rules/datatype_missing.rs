use crate::ids::{Cardinality, Value, draft, literal};
use crate::lint::{Context, Rule, Safety, Severity, templates};
use crate::schema::Base;

pub static RULE: Rule = Rule {
    code: "datatype-missing",
    severity: Severity::Error,
    summary: "A property has a value but no dataType.",
    why: "The type says how to compare: whether 1 is text, a number or true, and in which unit. IDS 1.0 therefore \
          requires it with a value. Here the value is compared as whatever type the model has, but other tools may \
          refuse the facet.",
    wrong: "<property>
  <propertySet><simpleValue>Pset_DoorCommon</simpleValue></propertySet>
  <baseName><simpleValue>IsExternal</simpleValue></baseName>
  <value><simpleValue>true</simpleValue></value>
</property>",
    right: r#"<property dataType="IFCBOOLEAN">
  <propertySet><simpleValue>Pset_DoorCommon</simpleValue></propertySet>
  <baseName><simpleValue>IsExternal</simpleValue></baseName>
  <value><simpleValue>true</simpleValue></value>
</property>"#,
    check,
};

fn check(context: &mut Context) {
    // The drafts asked for no type.
    if context.document.draft.is_some() {
        return;
    }
    for (specification, facet, property) in context.properties() {
        let element = context.document.element(facet.origin);
        let Some(value) = property.value.as_ref().filter(|_| property.data_type.is_none()) else { continue };
        let is_other_fault = facet.cardinality == Cardinality::Prohibited
            || element.attribute("dataType").is_some()
            || draft::last_draft_with(element).is_some()
            || value.literals().is_empty()
                && value.restriction().is_none_or(|it| it.patterns.is_empty() && it.limits.is_empty());
        if is_other_fault {
            continue;
        }
        let standard = templates::properties(property, specification).flat_map(|it| it.data_types()).next();
        let (name, safety) = standard.map_or((guess(value), Safety::Alternative), |it| (it.name(), Safety::Unsafe));
        let example = if standard.is_some() { "Add" } else { "Add one, such as" };
        context
            .report(facet.origin.span, format!("A property with a value needs a dataType, which says how to compare it. {example} dataType=\"{name}\"."))
            .fix(safety, format!("Add dataType=\"{name}\""), [element.set_attribute("dataType", name)]);
    }
}

fn guess(value: &Value) -> &'static str {
    let text = value.simple().map_or("", |literal| &literal.text);
    match value.restriction().and_then(|restriction| restriction.base) {
        Some(Base::Boolean) => "IFCBOOLEAN",
        Some(Base::Integer) => "IFCINTEGER",
        Some(Base::Double) => "IFCREAL",
        Some(Base::Date) => "IFCDATE",
        Some(Base::DateTime) => "IFCDATETIME",
        Some(Base::Time) => "IFCTIME",
        Some(Base::Duration) => "IFCDURATION",
        Some(Base::AnyUri) => "IFCURIREFERENCE",
        _ if text.eq_ignore_ascii_case("true") || text.eq_ignore_ascii_case("false") => "IFCBOOLEAN",
        _ if literal::double(text).is_some() || value.restriction().is_some_and(|it| it.has_range()) => "IFCREAL",
        _ => "IFCLABEL",
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lint::harness::check;

    #[test]
    fn only_a_standard_type_is_more_than_a_guess() {
        let standard = RULE.wrong.replacen("property", "«property»", 1);
        let (title, added) = ("Add dataType=\"IFCBOOLEAN\"", "<property dataType=\"IFCBOOLEAN\">");
        check(&RULE, &standard).fixes(Safety::Unsafe, title, "<property>", added);
        check(&RULE, &standard.replace("Pset_", "Our_")).fixes(Safety::Alternative, title, "<property>", added);
    }
}
