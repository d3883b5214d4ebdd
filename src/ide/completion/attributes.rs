//! The attributes of an element, and their values.

use super::offers::Offers;
use super::subject::Subject;
use super::template::BLANK;
use super::{Kind, properties, relations, values};
use crate::analysis::Analysis;
use crate::ids::grammar::{Definition, Presence, Values};
use crate::ids::{Cardinality, IDS_NAMESPACE, XS_NAMESPACE};
use crate::schema::Base;
use crate::text::Edit;
use crate::xml::{Attribute, Element};

pub(super) fn names(analysis: &Analysis, element: Element, has_value: bool, offers: &mut Offers) {
    let Some(definition) = Definition::of(element) else { return };
    let offset = offers.offset();
    let is_typed = |it: &Attribute| it.name_span().touches(offset) && (has_value || it.name_span().start < offset);
    element.attributes().filter(|it| !is_typed(it)).for_each(|it| offers.exclude(it.name()));
    if Subject::of(analysis, element).is_some_and(Subject::is_prohibited) {
        offers.exclude("dataType");
    }
    let write = |name: &str, value: &str| if has_value { name.to_owned() } else { format!("{name}=\"{value}\"") };
    for presence in [Presence::Required, Presence::Optional] {
        for attribute in definition.attributes.iter().filter(|it| it.presence == presence) {
            if let Some(offer) = offers.markup(attribute.name, Kind::Attribute, &write(attribute.name, BLANK)) {
                offer
                    .detail(if presence == Presence::Required { "required" } else { "" })
                    .explain(attribute.description);
            }
        }
    }
    if element.parent().is_none() {
        let own = element.prefix().strip_suffix(':').map_or("xmlns".to_owned(), |prefix| format!("xmlns:{prefix}"));
        for (name, namespace) in [(&own[..], IDS_NAMESPACE), ("xmlns:xs", XS_NAMESPACE)] {
            if element.prefix_for(namespace).is_none() {
                offers.markup(name, Kind::Attribute, &write(name, namespace));
            }
        }
    }
}

pub(super) fn values(analysis: &Analysis, element: Element, attribute: Attribute, offers: &mut Offers) {
    let Some(definition) = Definition::of(element).and_then(|it| it.attribute(attribute.name())) else { return };
    let Some(subject) = Subject::of(analysis, element) else { return };
    match (definition.name, definition.values) {
        ("value", _) if element.name() == "enumeration" => values::of_parameter(analysis, element, offers),
        ("relation", _) => relations::offer(subject, offers),
        ("minOccurs" | "maxOccurs", Values::OneOf(words)) => occurs(element, attribute, words, offers),
        (_, Values::OneOf(words)) => cardinalities(element, words, offers),
        (_, Values::ListOf(words)) => versions(subject, attribute, words, offers),
        (_, Values::DataType) => properties::data_types(subject, offers),
        (_, Values::Base) => {
            let known = element.parent().and_then(|parameter| subject.base(parameter.name()));
            for base in Base::ALL.into_iter().filter(|&base| known.is_none_or(|known| known == base)) {
                offers.value(&format!("{}{}", element.prefix(), base.name()), Kind::DataType);
            }
        }
        (_, Values::Any) => {}
    }
}

fn cardinalities(facet: Element, words: &[&str], offers: &mut Offers) {
    // A prohibited property has no type. One with a value is left for the author to rewrite.
    let removal = facet.attribute("dataType").filter(|_| facet.child("value").is_none()).map(Attribute::remove);
    let removal = removal.filter(|edit| !edit.span.touches(offers.offset()));
    for cardinality in words.iter().filter_map(|word| Cardinality::read(word)) {
        let offer = offers.value(cardinality.name(), Kind::Term).map(|offer| offer.explain(meaning(cardinality)));
        if let (Some(offer), Some(removal), Cardinality::Prohibited) = (offer, &removal, cardinality) {
            offer.detail("removes dataType").also([removal.clone()]);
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
fn occurs(element: Element, attribute: Attribute, words: &[&str], offers: &mut Offers) {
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
        if let Some(offer) = offers.value(word, Kind::Term) {
            offer.explain(sentence).also(other);
        }
    }
}

fn versions(subject: Subject, attribute: Attribute, words: &[&str], offers: &mut Offers) {
    let (text, value) = (subject.analysis.document.text(), attribute.value_span());
    let offset = offers.offset().min(value.end + 1);
    let mut start = value.start;
    for word in text[value.range()].split(|it: char| it.is_ascii_whitespace()) {
        if !(start..=start + word.len()).contains(&offset) {
            offers.exclude(word);
        }
        start += word.len() + 1;
    }
    for &word in words {
        let model = subject.analysis.checked().find(|checked| checked.model.store.version.name() == word);
        if let (Some(offer), Some(checked)) = (offers.value(word, Kind::Term), model) {
            offer.in_model().detail(&checked.source.name);
        }
    }
}
