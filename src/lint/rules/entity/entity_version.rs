use crate::ids::{Literal, rewrite};
use crate::lint::facts::mention::Mention;
use crate::lint::facts::scope;
use crate::lint::{Context, Finding, Rule, Safety, Severity};
use crate::schema::{Class, ClassSet, Version};
use crate::text::list;

pub static RULE: Rule = Rule {
    code: "entity-version",
    severity: Severity::Error,
    summary: "A class is not in a version of IFC that the specification lists.",
    why: "A simple value must exist in every version in `ifcVersion`. An enumeration or a pattern must match a class \
          in each, and every enumerated name must exist in at least one. The fixes offer the class that the other \
          version uses instead, or change `ifcVersion`.",
    wrong: "<partOf><entity><name><simpleValue>IFCBUILTSYSTEM</simpleValue></name></entity></partOf>",
    right: "<partOf><entity><name><simpleValue>IFCBUILDINGSYSTEM</simpleValue></name></entity></partOf>",
    check,
};

fn check(context: &mut Context) {
    for mention in Mention::all(context) {
        let (named, nameable) = (mention.named(), mention.nameable());
        let lacking = scope::versions_where(mention.specification, |it| (named & ClassSet::nameable(it)).is_empty());
        if named.is_empty() || lacking.is_empty() && (named - nameable).is_empty() {
            continue;
        }
        let mut is_explained = mention.classes().count() < mention.name.literals().len();
        for (literal, class) in mention.classes() {
            if mention.name.literals().len() == 1 || !nameable.contains(class) {
                report_name(context, &mention, literal, class);
                is_explained = true;
            }
        }
        if !is_explained && !lacking.is_empty() {
            report_restriction(context, &mention, &lacking);
        }
    }
}

fn report_name(context: &mut Context, mention: &Mention, literal: &Literal, class: Class) {
    let lacking = scope::versions_where(mention.specification, |it| !class.is_nameable_in(it));
    let having: Vec<_> = Version::ALL.into_iter().filter(|&it| class.is_nameable_in(it)).collect();
    let counterparts: ClassSet = lacking.iter().filter_map(|&it| class.counterpart(it)).collect();
    let is_alone = mention.name.literals().len() == 1;
    let counterparts = counterparts - mention.named();
    let advice = match (counterparts.is_empty(), is_alone) {
        (true, true) => "Change the class or ifcVersion.".into(),
        (true, false) => "Remove it, or add its version to ifcVersion.".into(),
        (false, _) => format!("The nearest there is {}.", list(counterparts.iter(), "or", 3)),
    };
    let message =
        format!("{class} exists in {} but not in {}. {advice}", list(&having, "and", 3), list(&lacking, "or", 3));
    let finding = context.report(literal.origin.span, message);
    relate_versions(finding, mention);
    let covers = |classes: ClassSet| {
        mention.specification.versions.iter().all(|&it| !(classes & ClassSet::nameable(it)).is_empty())
    };
    let is_in_some = lacking.len() < mention.specification.versions.len();
    let with_class = counterparts | [class].into_iter().collect();
    if is_in_some
        && covers(with_class)
        && let Some(edits) = mention.replace(literal, with_class.iter())
    {
        finding.likely_fix(format!("Also accept {}", list(counterparts.iter(), "and", 3)), edits);
    }
    if !is_alone || covers(counterparts) {
        mention.add_class_fix(finding, literal, mention.concrete(counterparts));
    }
    mention.add_narrowing_fix(finding, &lacking);
    let is_hopeless = (mention.named() & mention.nameable()).is_empty();
    if is_hopeless {
        add_versions_fix(finding, mention);
    }
    if !is_alone {
        let (title, removal) = (format!("Remove {class}"), [mention.document.element(literal.origin).remove()]);
        if is_hopeless {
            finding.fix(Safety::Alternative, title, removal)
        } else {
            finding.likely_fix(title, removal)
        };
    }
}

/// The versions that have one of the named classes.
fn versions_with(mention: &Mention) -> Vec<Version> {
    Version::ALL.into_iter().filter(|&it| !(mention.named() & ClassSet::nameable(it)).is_empty()).collect()
}

fn add_versions_fix(finding: &mut Finding, mention: &Mention) {
    let mut versions = versions_with(mention);
    versions.retain(|&version| !(mention.named() & ClassSet::instantiable(version)).is_empty());
    if !versions.is_empty() {
        let edit = rewrite::set_versions(mention.document.element(mention.specification.origin), &versions);
        finding.fix(Safety::Alternative, format!("Change ifcVersion to {}", list(versions, "and", 3)), [edit]);
    }
}

fn report_restriction(context: &mut Context, mention: &Mention, lacking: &[Version]) {
    let named = mention.named();
    let message = format!(
        "This matches no class of {}, only {} of {}. Add a class for each listed version, or change ifcVersion.",
        list(lacking, "or", 3),
        list(named.iter(), "and", 3),
        list(versions_with(mention), "or", 3),
    );
    let finding = context.report(mention.name.span(), message);
    relate_versions(finding, mention);
    let counterparts = |version| named.iter().filter_map(move |class| class.counterpart(version));
    if let Some((literal, class)) = mention.classes().last().filter(|_| mention.name.patterns().is_empty())
        && lacking.iter().all(|&it| counterparts(it).next().is_some())
    {
        let added: ClassSet = lacking.iter().flat_map(|&it| counterparts(it)).collect();
        let edits = mention.replace(literal, [class].into_iter().chain(added.iter()));
        finding.likely_fix(format!("Also accept {}", list(added.iter(), "and", 3)), edits.into_iter().flatten());
    }
    mention.add_narrowing_fix(finding, lacking);
    if lacking == mention.specification.versions {
        add_versions_fix(finding, mention);
    }
}

fn relate_versions(finding: &mut Finding, mention: &Mention) {
    if let Some(attribute) = mention.document.element(mention.specification.origin).attribute("ifcVersion") {
        finding.relate(attribute.value_span(), "The versions are listed here");
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::{entity, entity_among, entity_matching, specification_for};
    use crate::lint::harness::{Linted, check};

    #[track_caller]
    fn listed(versions: &str, entity: &str) -> Linted {
        check(&RULE, &specification_for(versions, entity, ""))
    }

    #[test]
    fn a_simple_value_must_exist_in_every_version() {
        listed("IFC2X3 IFC4", &entity("«IFCDOORTYPE»"))
            .says("IFCDOORTYPE exists in IFC4 and IFC4X3_ADD2 but not in IFC2X3. The nearest there is IFCDOORSTYLE.")
            .has_fixes(&["Also accept IFCDOORSTYLE", "Change to IFCDOORSTYLE", "Narrow ifcVersion to IFC4"])
            .fixes(Safety::Alternative, "Narrow ifcVersion to IFC4", "IFC2X3 IFC4", "IFC4")
            .fixes(
                Safety::Unsafe,
                "Also accept IFCDOORSTYLE",
                &entity("IFCDOORTYPE"),
                &entity_among(&["IFCDOORSTYLE", "IFCDOORTYPE"]),
            );
    }

    #[test]
    fn a_class_of_no_listed_version_is_replaced() {
        listed("IFC4X3_ADD2", &entity("«IFCBUILDINGELEMENT»")).has_fixes(&["Change to IFCBUILTELEMENT"]);
        listed("IFC4", &entity("«IFCROAD»")).has_fixes(&["Change ifcVersion to IFC4X3_ADD2"]);
    }

    #[test]
    fn an_enumeration_may_spread_over_the_versions() {
        listed("IFC2X3 IFC4X3_ADD2", &entity_among(&["IFCDOORSTYLE", "IFCDOORTYPE"]));
        listed("IFC4", &entity_among(&["IFCWALL", "«IFCKERB»"])).has_fixes(&["Remove IFCKERB"]);
        listed("IFC2X3", &entity_among(&["IFCSLAB", "«IFCSLABSTANDARDCASE»"]))
            .has_fixes(&["Remove IFCSLABSTANDARDCASE"]);
    }

    #[test]
    fn an_enumeration_of_another_version_is_never_emptied_unasked() {
        let linted = listed("IFC4", &entity_among(&["«IFCKERB»", "«IFCRAIL»"]));
        linted.has_fixes(&["Change ifcVersion to IFC4X3_ADD2", "Remove IFCKERB"]);
        assert_eq!(linted.findings[0].fix_within(Safety::Unsafe), None);
    }

    #[test]
    fn a_restriction_must_match_in_each_version() {
        let types = entity_among(&["IFCDOORTYPE", "IFCWINDOWTYPE"]).replacen("xs:restriction", "«xs:restriction»", 1);
        listed("IFC2X3 IFC4", &types)
            .has_fixes(&["Also accept IFCDOORSTYLE and IFCWINDOWSTYLE", "Narrow ifcVersion to IFC4"]);
        listed("IFC4 IFC4X3_ADD2", &entity_matching(&["«IFCBRIDGE.*»"])).says(
            "This matches no class of IFC4, only IFCBRIDGE and IFCBRIDGEPART of IFC4X3_ADD2. Add a class for each \
             listed version, or change ifcVersion.",
        );
    }

    #[test]
    fn ifc2x3_maps_later_classes() {
        listed("IFC2X3", &entity("IFCAIRTERMINAL"));
    }

    #[test]
    fn draft_0_6_is_held_to_the_version() {
        check(&RULE, &specification_for("IFC2X3", &entity("IFCPUMP"), "<partOf entity='«IfcDistributionSystem»'/>"))
            .fixes(Safety::Unsafe, "Change to IFCSYSTEM", "IfcDistributionSystem", "IFCSYSTEM");
    }
}
