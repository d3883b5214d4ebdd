use crate::lint::facts::scope;
use crate::lint::{Context, Rule, Severity};
use crate::schema::{DataType, Version};
use crate::text::list;

pub static RULE: Rule = Rule {
    code: "datatype-version",
    severity: Severity::Error,
    summary: "The data type does not exist in a listed IFC version.",
    why: "Some types came with IFC4, such as IFCDATE, and some were dropped. No model of the other versions can have \
          a property of that type. Write one specification for each version, or list fewer.",
    wrong: r#"<specification name="Dated" ifcVersion="IFC2X3 IFC4">
  <applicability>
    <property dataType="IFCDATE">
      <propertySet><simpleValue>Handover</simpleValue></propertySet>
      <baseName><simpleValue>Installed</simpleValue></baseName>
    </property>
  </applicability>
</specification>"#,
    right: r#"<specification name="Dated" ifcVersion="IFC4">
  <applicability>
    <property dataType="IFCDATE">
      <propertySet><simpleValue>Handover</simpleValue></propertySet>
      <baseName><simpleValue>Installed</simpleValue></baseName>
    </property>
  </applicability>
</specification>"#,
    check,
};

fn check(context: &mut Context) {
    for (specification, _, property) in context.properties() {
        let Some((name, data_type)) =
            property.data_type.as_ref().and_then(|it| Some((it, DataType::any_case(&it.text)?)))
        else {
            continue;
        };
        let lacking: Vec<_> = specification.versions.iter().copied().filter(|&it| !data_type.exists_in(it)).collect();
        if lacking.is_empty() {
            continue;
        }
        let message = format!(
            "{data_type} does not exist in {}, only in {}. Change ifcVersion, or use another type.",
            list(&lacking, "or", 3),
            list(Version::ALL.into_iter().filter(|&it| data_type.exists_in(it)), "and", 3)
        );
        let document = context.document;
        scope::add_narrowing_fix(context.report(name.origin.span, message), document, specification, &lacking);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lint::Safety;
    use crate::lint::harness::check;

    #[test]
    fn the_version_without_the_type_can_go() {
        check(&RULE, &RULE.wrong.replace("IFCDATE", "«IFCDATE»"))
            .says("IFCDATE does not exist in IFC2X3, only in IFC4 and IFC4X3_ADD2. Change ifcVersion, or use another type.")
            .fixes(Safety::Unsafe, "Narrow ifcVersion to IFC4", "IFC2X3 ", "");
    }
}
