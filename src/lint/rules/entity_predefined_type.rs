use rustc_hash::FxHashMap;

use crate::ids::words::{list, quote};
use crate::ids::{Constraint, Literal, Value, rewrite};
use crate::lint::mention::Mention;
use crate::lint::{Context, Rule, Safety, Severity, scope, spelling};
use crate::schema::{Class, ClassSet, Version};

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
        let value = mention.facet.entity().and_then(|entity| entity.predefined_type.as_ref());
        if let Some(value) =
            value.filter(|it| it.constraint != Constraint::Unreadable && it.patterns().iter().all(|it| it.1.is_ok()))
        {
            let named = mention.named();
            let standard = known.entry(named).or_insert_with(|| Version::ALL.map(|it| standard_values(named, it)));
            check_value(context, &mention, value, standard);
        }
    }
}

fn standard_values(named: ClassSet, version: Version) -> Option<Vec<&'static str>> {
    let classes = Some(named & ClassSet::instantiable(version)).filter(|it| !it.is_empty())?;
    // A general occurrence, such as IFCFLOWTERMINAL, takes its value from any of the specific types.
    let types = classes.iter().filter_map(|class| Class::named(&format!("{class}TYPE")));
    let all = types.fold(classes, |all, class| all | class.concrete_family(version));
    let mut values: Vec<_> = all.iter().flat_map(|class| class.predefined_types(version)).collect();
    values.sort_unstable();
    values.dedup();
    Some(values)
}

fn check_value(context: &mut Context, mention: &Mention, value: &Value, standard: &Standard) {
    let (specification, classes) =
        (mention.specification, || list((mention.named() & mention.nameable()).iter(), "or", 3));
    let of = |version: Version| standard[version as usize].as_deref();
    let without = scope::versions_where(specification, |it| of(it).is_some_and(<[_]>::is_empty));
    if !without.is_empty() {
        let having: Vec<_> = Version::ALL.into_iter().filter(|&it| of(it).is_some_and(|it| !it.is_empty())).collect();
        let only = if having.is_empty() {
            String::new()
        } else {
            format!(" in {}, only in {}", list(&without, "or", 3), list(having, "and", 3))
        };
        let message = format!(
            "{} has no predefined type{only}. Remove it, or ask for the attribute ObjectType or Name instead.",
            classes()
        );
        let finding = context.report(value.span(), message);
        mention.offer_narrowing(finding, &without);
        finding.fix(
            Safety::Alternative,
            "Remove the predefined type",
            [mention.document.element(value.origin).remove()],
        );
        return;
    }
    let is_closed = |values: &[&str]| !values.contains(&"USERDEFINED");
    let closed = scope::versions_where(specification, |version| {
        of(version).is_some_and(|values| is_closed(values) && !values.iter().any(|it| value.matches(it)))
    });
    let listed = || specification.versions_or_all().iter().filter_map(|&it| of(it));
    let impossible =
        |context: &mut Context, span, literal: Option<&Literal>, values: &[&'static str], only_in: String| {
            let what = literal.map_or("any of these predefined types".into(), |it| {
                format!("the predefined type {}", quote(&it.text))
            });
            let message = format!("{} cannot have {what}{only_in}. It takes {}.", classes(), list(values, "or", 12));
            let finding = context.report(span, message);
            if let Some(literal) = literal {
                for near in spelling::closest(&literal.text, values.iter().copied()) {
                    finding.suggest(
                        format!("Change to {near}"),
                        rewrite::replace_with_names(mention.document, value, literal, &[near]),
                    );
                }
            }
            if !closed.is_empty() {
                mention.offer_narrowing(finding, &closed);
            }
            finding.fix(
                Safety::Alternative,
                "Remove the predefined type",
                [mention.document.element(value.origin).remove()],
            );
        };
    if let Some(values) = closed.first().and_then(|&it| of(it)) {
        let literal = Some(value.literals()).filter(|it| it.len() == 1).map(|it| &it[0]);
        return impossible(context, value.span(), literal, values, scope::only_in(specification, &closed));
    }
    for literal in value.literals().iter().filter(|it| !it.text.is_empty() && it.text.trim_ascii() == it.text) {
        let Some(first) = listed().next().filter(|_| listed().all(|it| !it.contains(&literal.text.as_str()))) else {
            continue;
        };
        if listed().all(is_closed) {
            impossible(context, literal.origin.span, Some(literal), first, String::new());
        } else if let Some(near) = near_miss(&literal.text, listed().flatten().copied()).filter(|it| !value.matches(it))
        {
            let message = format!(
                "{} is not a standard predefined type of {}, so it matches only that custom text. Did you mean {near}?",
                quote(&literal.text),
                classes()
            );
            let edit = rewrite::replace_literal(mention.document, literal, near);
            context.report(literal.origin.span, message).as_warning().suggest(format!("Change to {near}"), [edit]);
        }
    }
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
                "IFCINVENTORY has no predefined type in IFC2X3, only in IFC4 and IFC4X3_ADD2. Remove it, or ask for \
                 the attribute ObjectType or Name instead.",
            )
            .offers(&["Narrow ifcVersion to IFC4", "Remove the predefined type"]);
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
            linted.fixes(Safety::Preferred, "Change to SOLIDWALL", written, "SOLIDWALL");
            assert_eq!(linted.findings[0].severity, Severity::Warning);
        }
    }

    #[test]
    fn a_closed_list_takes_no_custom_text() {
        let linted = typed("IFC4X3_ADD2", "IFCALIGNMENTHORIZONTALSEGMENT", "«CLOTOID»");
        assert_eq!(
            linted.offers(&["Change to CLOTHOID", "Remove the predefined type"]).findings[0].severity,
            Severity::Error
        );
    }
}
