//! The warning that a specification passes over subtypes, and its fix.

use super::codes::MODEL_SUBTYPES;
use super::entity::class_counts;
use super::verdict::scope_name;
use crate::analysis::Verdict;
use crate::check::ClassCount;
use crate::ids::{Document, FacetKind, Number, Role, Specification, Value, rewrite};
use crate::lint::{Finding, Fix, Safety};
use crate::schema::{Class, ClassSet};
use crate::text::{count, list};

/// One for each facet that lets entities slip through.
pub fn findings(verdict: &Verdict) -> Vec<Finding> {
    let (document, specification) = (&*verdict.scope.analysis().document, verdict.specification);
    let mut findings = Vec::new();
    for (position, facet) in specification.facets().enumerate() {
        let subtypes = verdict.passed_over(position);
        let Some(entity) = facet.entity().filter(|_| !subtypes.is_empty()) else { continue };
        let classes: ClassSet = subtypes.iter().map(|it| it.class).collect();
        let (total, scope) = (ClassCount::total(&subtypes), scope_name(verdict.scope));
        let is = Number::of(total).choose("is", "are");
        let wholes = list(subtypes.iter().map(|it| it.class.camel_case()), "or", 3);
        let entities = count(total, "entity", "entities");
        let effect = match (&facet.kind, facet.role) {
            (FacetKind::Entity(_), _) => format!("{} in {scope} {is} not checked", class_counts(&subtypes, 3)),
            (_, Role::Applicability) => format!("{entities} in {scope} that {is} part of an {wholes} {is} not checked"),
            (_, Role::Requirement) => format!("{entities} in {scope} {is} part of an {wholes} without failing"),
        };
        let named = entity.name.literals().iter().filter_map(|literal| Class::named(&literal.text));
        let supertypes = named.filter(|class| !(ClassSet::ever_under(class.name()) & classes).is_empty());
        let message = format!(
            "{effect}, because {} does not cover its subtypes. List {} too.",
            list(supertypes, "or", 3),
            list(subtypes.iter().map(|it| it.class), "and", 3),
        );
        let mut finding = MODEL_SUBTYPES.finding(entity.name.span(), message);
        finding.fixes.extend(fix(document, specification, &entity.name, classes));
        findings.push(finding);
    }
    findings
}

/// Lists all the subtypes of each class in `name` that has one of the `wanted` ones among them.
pub fn fix(document: &Document, specification: &Specification, name: &Value, wanted: ClassSet) -> Option<Fix> {
    let versions = specification.versions_or_all();
    let family = |class: Class| versions.iter().fold(ClassSet::default(), |all, &it| all | class.concrete_family(it));
    let literals = name.editable_literals(document).iter();
    let named: Vec<_> = literals.filter_map(|literal| Some((literal, Class::named(&literal.text)?))).collect();
    let mut listed: ClassSet = named.iter().map(|&(_, class)| class).collect();
    let (mut edits, mut supertypes) = (Vec::new(), Vec::new());
    for (literal, class) in named {
        let missing = family(class) - listed;
        if (missing & wanted).is_empty() {
            continue;
        }
        // An abstract class matches nothing, so its subtypes take its place.
        let own = family(class).contains(class).then_some(class);
        let names: Vec<_> = own.into_iter().chain(missing.iter()).map(Class::name).collect();
        edits.extend(rewrite::replace_with_names(document, name, literal, &names));
        listed = listed | missing;
        supertypes.push(class);
    }
    let title = format!("Include the subtypes of {}", list(supertypes, "and", 2));
    // `ids-lsp fix` reads no model, so this is for the author to choose.
    (!edits.is_empty()).then_some(Fix { title, safety: Safety::Alternative, edits })
}
