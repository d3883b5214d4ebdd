use rustc_hash::FxHashMap;

use crate::ids::{Constraint, Literal, Value, rewrite};
use crate::lint::facts::mention::Mention;
use crate::lint::facts::scope;
use crate::lint::{Context, Finding, Rule, Safety, Severity};
use crate::schema::{Class, ClassSet, Version};
use crate::text::{list, quote, spelling};

pub static RULE: Rule = Rule {
    code: "entity-predefined-type",
    severity: Severity::Error,
    summary: "The class cannot have this predefined type.",
    why: "Some classes have no predefined type, on themselves or on their type objects, and which ones differs by \
          version. Where a class allows USERDEFINED, any text is valid, and only a near miss of a standard value \
          gives a warning.",
    wrong: r#"<partOf>
  <entity>
    <name><simpleValue>IFCBUILDINGSTOREY</simpleValue></name>
    <predefinedType><simpleValue>BASEMENT</simpleValue></predefinedType>
  </entity>
</partOf>"#,
    right: "<partOf><entity><name><simpleValue>IFCBUILDINGSTOREY</simpleValue></name></entity></partOf>",
    check,
};

/// The standard values by version; none where no named class has instances.
type Standard = [Option<Vec<&'static str>>; 3];

fn check(context: &mut Context) {
    let mut known = FxHashMap::<ClassSet, Standard>::default();
    for mention in Mention::all(context) {
        let Some(value) = mention.facet.entity().and_then(|entity| entity.predefined_type.as_ref()) else { continue };
        let has_faulty_pattern = value.patterns().iter().any(|(_, pattern)| pattern.is_err());
        if has_faulty_pattern || matches!(value.constraint, Constraint::Unreadable) {
            continue;
        }
        let named = mention.named();
        let standard = known.entry(named).or_insert_with(|| Version::ALL.map(|it| scope::predefined_types(named, it)));
        check_value(context, &mention, value, standard);
    }
}

fn check_value(context: &mut Context, mention: &Mention, value: &Value, standard: &Standard) {
    let specification = mention.specification;
    let of = |version: Version| standard[version as usize].as_deref();
    let without = scope::versions_where(specification, |it| of(it).is_some_and(<[_]>::is_empty));
    if !without.is_empty() {
        return report_none(context, mention, value, standard, &without);
    }
    let is_closed = |values: &[&str]| !values.contains(&"USERDEFINED");
    let unmet = scope::versions_where(specification, |version| {
        of(version).is_some_and(|values| is_closed(values) && !values.iter().any(|it| value.matches(it)))
    });
    if let Some(values) = unmet.first().and_then(|&it| of(it)) {
        let literal = value.literals().first().filter(|_| value.literals().len() == 1);
        return report_unlisted(context, mention, value, literal, values, &unmet);
    }
    let listed = || specification.versions_or_all().iter().filter_map(|&it| of(it));
    let Some(first) = listed().next() else { return };
    let is_custom = |literal: &&Literal| listed().all(|it| !it.contains(&literal.text.as_str()));
    for literal in value.literals().iter().filter(|it| !it.text.is_empty()).filter(is_custom) {
        if listed().all(is_closed) {
            report_unlisted(context, mention, value, Some(literal), first, &[]);
        } else if let Some(near) = near_miss(&literal.text, listed().flatten().copied()).filter(|it| !value.matches(it))
        {
            let message = format!(
                "{} is not a standard predefined type of {}, so it matches only that custom text. Did you mean {near}?",
                quote(&literal.text),
                classes(mention)
            );
            let edit = rewrite::replace_literal(mention.document, literal, near);
            context.report(literal.origin.span, message).as_warning().likely_fix(format!("Change to {near}"), [edit]);
        }
    }
}

fn report_none(context: &mut Context, mention: &Mention, value: &Value, standard: &Standard, without: &[Version]) {
    let has_some = |version: &Version| standard[*version as usize].as_ref().is_some_and(|it| !it.is_empty());
    let having: Vec<_> = Version::ALL.into_iter().filter(has_some).collect();
    let subtype = mention.name.simple().and_then(|literal| {
        let family = Class::named(&literal.text)?.concrete_family(without[0]).iter();
        let lists =
            |class: &Class| without.iter().all(|&it| class.predefined_types(it).iter().any(|it| value.matches(it)));
        Some((literal, family.filter(lists).min_by_key(|it| it.lineage(without[0]).count())?))
    });
    let rest = match subtype {
        Some((_, class)) => format!(". Remove it, or name the subtype {class}, which has it."),
        None if having.is_empty() => ". Remove it.".into(),
        None => format!(
            " in {}, only in {}. Remove it, or change ifcVersion.",
            list(without, "or", 3),
            list(having, "and", 3)
        ),
    };
    let finding = context.report(value.span(), format!("{} has no predefined type{rest}", classes(mention)));
    if let Some((literal, class)) = subtype {
        mention.add_class_fix(finding, literal, [class].into_iter().collect());
    }
    add_other_fixes(finding, mention, value, without);
}

/// A value, or one literal of it, that a list without USERDEFINED lacks.
fn report_unlisted(
    context: &mut Context,
    mention: &Mention,
    value: &Value,
    literal: Option<&Literal>,
    standard: &[&'static str],
    versions: &[Version],
) {
    let message = format!(
        "{} cannot have {}{}. It takes {}.",
        classes(mention),
        literal.map_or("any of these predefined types".into(), |it| format!("the predefined type {}", quote(&it.text))),
        scope::only_in(mention.specification, versions),
        list(standard, "or", 12)
    );
    let finding = context.report(literal.map_or(value.span(), |it| it.origin.span), message);
    if let Some(literal) = literal {
        for near in spelling::closest(&literal.text, standard.iter().copied()) {
            finding.likely_fix(
                format!("Change to {near}"),
                rewrite::replace_with_names(mention.document, value, literal, &[near]),
            );
        }
    }
    add_other_fixes(finding, mention, value, versions);
}

fn add_other_fixes(finding: &mut Finding, mention: &Mention, value: &Value, versions: &[Version]) {
    mention.add_narrowing_fix(finding, versions);
    finding.fix(Safety::Alternative, "Remove the predefined type", [mention.document.element(value.origin).remove()]);
}

fn classes(mention: &Mention) -> String {
    list((mention.named() & mention.nameable()).iter(), "or", 3)
}

/// Custom text is legitimate, so only case, punctuation or one slip in a long word counts as near.
fn near_miss(written: &str, values: impl Iterator<Item = &'static str>) -> Option<&'static str> {
    let bare = |text: &str| text.chars().filter(|it| it.is_alphanumeric()).collect::<String>().to_uppercase();
    let written = bare(written);
    let most = usize::from(written.len() > 4 && !written.ends_with(|it: char| it.is_ascii_digit()));
    let distances = values
        .filter(|it| it.len().abs_diff(written.len()) < 5)
        .map(|it| (strsim::osa_distance(&written, &bare(it)), it));
    distances.min().filter(|&(distance, _)| distance <= most).map(|(_, value)| value)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::{entity_of_type, specification_for};
    use crate::lint::harness::{Linted, check};

    #[track_caller]
    fn typed(versions: &str, class: &str, predefined_type: &str) -> Linted {
        check(&RULE, &specification_for(versions, &entity_of_type(class, predefined_type), ""))
    }

    #[test]
    fn a_class_may_have_none_in_one_version() {
        typed("IFC2X3 IFC4", "IFCINVENTORY", "«BUNNY»")
            .says(
                "IFCINVENTORY has no predefined type in IFC2X3, only in IFC4 and IFC4X3_ADD2. Remove it, or change \
                 ifcVersion.",
            )
            .has_fixes(&["Narrow ifcVersion to IFC4", "Remove the predefined type"]);
    }

    #[test]
    fn a_subtype_that_has_the_value_is_offered() {
        typed("IFC4", "IFCSYSTEM", "«HEATING»")
            .has_fixes(&["Change to IFCDISTRIBUTIONSYSTEM", "Remove the predefined type"]);
    }

    #[test]
    fn custom_text_is_fine_where_userdefined_is() {
        typed("IFC2X3 IFC4", "IFCSLAB", "SLABRADOR");
        typed("IFC4", "IFCSLAB", "FLOOR2");
    }

    #[test]
    fn type_objects_lend_their_values() {
        typed("IFC2X3", "IFCWALL", "SHEAR");
        typed("IFC2X3", "IFCFLOWTERMINAL", "GRILLE");
    }

    #[test]
    fn a_near_miss_is_a_warning() {
        for written in ["solidwall", ".SOLIDWALL.", "SOLID_WALL", "SOLIDWAL"] {
            let linted = typed("IFC4", "IFCWALL", &format!("«{written}»"));
            linted.fixes(Safety::Unsafe, "Change to SOLIDWALL", written, "SOLIDWALL");
            assert_eq!(linted.findings[0].severity, Severity::Warning);
        }
    }

    #[test]
    fn a_closed_list_takes_no_custom_text() {
        let linted = typed("IFC4X3_ADD2", "IFCALIGNMENTHORIZONTALSEGMENT", "«CLOTOID»");
        assert_eq!(
            linted.has_fixes(&["Change to CLOTHOID", "Remove the predefined type"]).findings[0].severity,
            Severity::Error
        );
    }
}
