use crate::ids::{Literal, Specification};
use crate::lint::facts::templates;
use crate::lint::{Context, Rule, Severity};
use crate::schema::{PropertySetTemplate, Version};
use crate::text::list;

pub static RULE: Rule = Rule {
    code: "pset-version",
    severity: Severity::Warning,
    summary: "A standard set or property is not part of a listed IFC version.",
    why: "The standard sets change between IFC versions, and IFC2X3 has no Qto_ sets at all. Software that exports \
          the other version will hardly write this name, so its models will fail.",
    wrong: r#"<specification name="Measured" ifcVersion="IFC2X3 IFC4">
  <applicability>
    <property>
      <propertySet><simpleValue>Qto_DoorBaseQuantities</simpleValue></propertySet>
      <baseName><simpleValue>Width</simpleValue></baseName>
    </property>
  </applicability>
</specification>"#,
    right: r#"<specification name="Measured" ifcVersion="IFC4">
  <applicability>
    <property>
      <propertySet><simpleValue>Qto_DoorBaseQuantities</simpleValue></propertySet>
      <baseName><simpleValue>Width</simpleValue></baseName>
    </property>
  </applicability>
</specification>"#,
    check,
};

fn check(context: &mut Context) {
    for (specification, _, property) in context.properties() {
        // A list of names is how one specification serves several versions.
        let Some(set) = property.set.simple().filter(|set| templates::has_reserved_prefix(&set.text)) else { continue };
        let template = |version| PropertySetTemplate::named(&set.text, version);
        if specification.versions.iter().any(|&version| template(version).is_none()) {
            compare(context, specification, set, "a standard set", |version| template(version).is_some());
        } else if let Some(name) = property.name.simple() {
            let has = |version| template(version).is_some_and(|set| set.property(&name.text).is_some());
            if !specification.versions.iter().copied().all(has) {
                compare(context, specification, name, &format!("in {}", set.text), has);
            }
        }
    }
}

fn compare(
    context: &mut Context,
    specification: &Specification,
    name: &Literal,
    what: &str,
    has: impl Fn(Version) -> bool,
) {
    let having = list(Version::ALL.into_iter().filter(|&version| has(version)), "and", 3);
    if !having.is_empty() {
        let lacking = list(specification.versions.iter().filter(|&&version| !has(version)), "or", 3);
        let message = format!(
            "{} is {what} in {having}, but not in {lacking}, whose models will hardly have it. Change ifcVersion or the name.",
            name.text
        );
        context.report(name.origin.span, message);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::{entity, property, specification_for};
    use crate::lint::harness::check;

    #[test]
    fn a_property_may_be_younger_than_its_set() {
        check(&RULE, &specification_for("IFC2X3", &entity("IFCWALL"), &property("", "Pset_WallCommon", "«Status»", ""))).says(
            "Status is in Pset_WallCommon in IFC4 and IFC4X3_ADD2, but not in IFC2X3, whose models will hardly have it. Change ifcVersion or the name.",
        );
    }
}
