//! The attributes of an element, and their values.

use super::candidates::Candidates;
use super::context::Context;
use super::template::BLANK;
use super::{Kind, data_types, relations};
use crate::analysis::Analysis;
use crate::ids::grammar::{Definition, Presence, Values};
use crate::ids::{Cardinality, IDS_NAMESPACE, XS_NAMESPACE};
use crate::schema::Base;
use crate::text::Edit;
use crate::xml::{Attribute, Element};

pub(super) fn names(analysis: &Analysis, element: Element, has_value: bool, candidates: &mut Candidates) {
    let Some(definition) = Definition::of(element) else { return };
    let offset = candidates.offset();
    let is_typed = |it: &Attribute| it.name_span().touches(offset) && (has_value || it.name_span().start < offset);
    for attribute in element.attributes().filter(|attribute| !is_typed(attribute)) {
        candidates.exclude(attribute.name());
    }
    if Context::of(analysis, element).is_some_and(Context::is_prohibited) {
        candidates.exclude("dataType");
    }
    let write = |name: &str, value: &str| if has_value { name.to_owned() } else { format!("{name}=\"{value}\"") };
    for presence in [Presence::Required, Presence::Optional] {
        for attribute in definition.attributes.iter().filter(|it| it.presence == presence) {
            if let Some(candidate) = candidates.markup(attribute.name, Kind::Attribute, &write(attribute.name, BLANK)) {
                candidate
                    .detail(if presence == Presence::Required { "required" } else { "" })
                    .explain(attribute.description);
            }
        }
    }
    if element.parent().is_none() {
        let own = element.prefix().strip_suffix(':').map_or("xmlns".to_owned(), |prefix| format!("xmlns:{prefix}"));
        for (name, namespace) in [(&own[..], IDS_NAMESPACE), ("xmlns:xs", XS_NAMESPACE)] {
            if element.prefix_for(namespace).is_none() {
                candidates.markup(name, Kind::Attribute, &write(name, namespace));
            }
        }
    }
}

pub(super) fn values(analysis: &Analysis, element: Element, attribute: Attribute, candidates: &mut Candidates) {
    let Some(definition) = Definition::of(element).and_then(|it| it.attribute(attribute.name())) else { return };
    let Some(context) = Context::of(analysis, element) else { return };
    match (definition.name, definition.values) {
        ("relation", _) => relations::names(context, candidates),
        ("minOccurs" | "maxOccurs", Values::OneOf(words)) => occurs(element, attribute, words, candidates),
        (_, Values::OneOf(words)) => cardinalities(element, words, candidates),
        (_, Values::ListOf(words)) => versions(context, attribute, words, candidates),
        (_, Values::DataType) => data_types::names(context, candidates),
        (_, Values::Base) => {
            let known = element.parent().and_then(|parameter| data_types::base(context, parameter.name()));
            for base in Base::ALL.into_iter().filter(|&base| known.is_none_or(|known| known == base)) {
                candidates.value(&format!("{}{}", element.prefix(), base.name()), Kind::DataType);
            }
        }
        (_, Values::Any) => {}
    }
}

fn cardinalities(facet: Element, words: &[&str], candidates: &mut Candidates) {
    let offset = candidates.offset();
    for cardinality in words.iter().filter_map(|word| Cardinality::read(word)) {
        let Some(candidate) = candidates.value(cardinality.name(), Kind::Term) else { continue };
        candidate.explain(meaning(cardinality));
        // A prohibited property has no type. One with a value is left for the author to rewrite.
        if cardinality == Cardinality::Prohibited
            && facet.child("value").is_none()
            && let Some(removal) = facet.attribute("dataType").map(Attribute::remove)
            && !removal.span.touches(offset)
        {
            candidate.detail("removes dataType").also([removal]);
        }
    }
}

fn meaning(cardinality: Cardinality) -> &'static str {
    match cardinality {
        Cardinality::Required => "Every applicable entity must have this. That is the default.",
        Cardinality::Optional => "Where an entity has this, it must be right. The facet needs a value or a dataType.",
        Cardinality::Prohibited => "No applicable entity may have this.",
    }
}

/// Only three pairs have a meaning, so one value may change the other.
fn occurs(element: Element, attribute: Attribute, words: &[&str], candidates: &mut Candidates) {
    let (min, max) = (element.attribute("minOccurs"), element.attribute("maxOccurs"));
    for &word in words {
        let (sentence, other) = match (attribute.name(), word) {
            ("minOccurs", "0") => ("The model need not have such an entity.", None),
            ("minOccurs", _) => (
                "The model must have such an entity.",
                max.filter(|it| it.value() == "0").map(|it| it.set("unbounded")),
            ),
            (_, "0") => (
                "The model must have no such entity.",
                Some(min.map_or_else(|| Edit::insert(element.name_span().end, " minOccurs=\"0\""), |min| min.set("0"))),
            ),
            _ => ("The model may have any number of such entities.", None),
        };
        if let Some(candidate) = candidates.value(word, Kind::Term) {
            candidate.explain(sentence).also(other);
        }
    }
}

fn versions(context: Context, attribute: Attribute, words: &[&str], candidates: &mut Candidates) {
    let (text, value) = (context.analysis.document.text(), attribute.value_span());
    let offset = candidates.offset().min(value.end + 1);
    let mut start = value.start;
    for word in text[value.range()].split(|it: char| it.is_ascii_whitespace()) {
        if !(start..=start + word.len()).contains(&offset) {
            candidates.exclude(word);
        }
        start += word.len() + 1;
    }
    for &word in words {
        let model = context.analysis.checked().find(|checked| checked.model.store.version.name() == word);
        if let (Some(candidate), Some(checked)) = (candidates.value(word, Kind::Term), model) {
            candidate.in_model().detail(&checked.source.name);
        }
    }
}
