use crate::ids::grammar::MismatchKind;
use crate::ids::rewrite::set_versions;
use crate::lint::fixes::markup::tag;
use crate::lint::{Context, Rule, Safety, Severity};
use crate::schema::Version;

pub static RULE: Rule = Rule {
    code: "xml-attribute-missing",
    severity: Severity::Error,
    summary: "A tag lacks an XML attribute that IDS requires.",
    why: "A specification needs a name and an ifcVersion, and each part of a restriction needs a value. Other tools \
          refuse a file without them.",
    wrong: r#"<specification name="Something has a material">
  <applicability><material/></applicability>
</specification>"#,
    right: r#"<specification name="Something has a material" ifcVersion="IFC4">
  <applicability><material/></applicability>
</specification>"#,
    check,
};

fn check(context: &mut Context) {
    let usual = context.document.usual_versions();
    for (element, mismatch) in context.mismatches() {
        let MismatchKind::MissingAttribute(wanted) = mismatch.kind else { continue };
        let example = match wanted.name {
            // Which base is right depends on the value's type, so that has a rule of its own.
            "base" => continue,
            "ifcVersion" => "IFC4",
            _ => "…",
        };
        let name = wanted.name;
        let finding = context.report(
            element.name_span(),
            format!("{} has no {name}. Add {name}=\"{example}\" to its tag.", tag(element)),
        );
        if name == "name" {
            finding.fix(Safety::Unsafe, "Add a name", [element.set_attribute(name, "Unnamed")]);
        } else if name == "ifcVersion" && !usual.is_empty() {
            finding.fix(Safety::Unsafe, "Use the versions of the other specifications", [set_versions(element, usual)]);
        } else if name == "ifcVersion" {
            for version in Version::ALL {
                finding.fix(Safety::Alternative, format!("Use {version}"), [set_versions(element, &[version])]);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lint::harness::check;

    #[test]
    fn a_version_is_taken_from_the_other_specifications() {
        let wrong = RULE.wrong.replacen("specification", "«specification»", 1);
        check(&RULE, &wrong).has_fixes(&["Use IFC2X3", "Use IFC4", "Use IFC4X3_ADD2"]);
        check(&RULE, &(wrong + RULE.right)).has_fixes(&["Use the versions of the other specifications"]);
    }

    #[test]
    fn a_pattern_needs_its_value() {
        check(
            &RULE,
            "<material><value><xs:restriction base='xs:string'><«xs:pattern»/></xs:restriction></value></material>",
        )
        .says("<xs:pattern> has no value. Add value=\"…\" to its tag.");
    }
}
