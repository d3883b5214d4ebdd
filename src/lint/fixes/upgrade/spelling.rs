//! The old spellings of one specification or facet, and their forms in IDS 1.0.

use super::part_of;
use crate::ids::{Cardinality, Facet, FacetKind, Property, Role, draft};
use crate::lint::facts::occurs;
use crate::lint::{Context, Fix, Safety};
use crate::text::{Edit, Span, excerpt, list};
use crate::xml::{Attribute, Element};

#[derive(Default)]
pub struct Conversion {
    pub edits: Vec<Edit>,
    /// What the edits replace, each with a clause that says how IDS 1.0 writes it.
    pub changes: Vec<(Span, String)>,
    pub leftovers: Vec<Leftover>,
}

/// An old spelling that has no form in IDS 1.0, and so stays where it is.
pub struct Leftover {
    pub span: Span,
    pub message: String,
    pub fixes: Vec<Fix>,
}

/// One conversion for each specification and facet with an old spelling.
pub fn conversions(context: &Context) -> Vec<Conversion> {
    let document = context.document;
    let mut conversions = Vec::new();
    for specification in context.specifications() {
        let element = document.element(specification.origin);
        if draft::has_occurs(element) && !element.has_broken_tag() {
            conversions.push(Conversion::of_specification(element));
        }
        let sections = [&specification.meaning.applicability, &specification.meaning.requirements];
        for facets in sections.into_iter().flat_map(|it| it.chunk_by(|a, b| a.origin.node == b.origin.node)) {
            let element = document.element(facets[0].origin);
            let is_old = |it| draft::last_draft_with(it).is_some();
            let has_old_whole = || element.name() == "partOf" && element.children().any(is_old);
            if (is_old(element) || has_old_whole()) && !element.is_broken() {
                conversions.push(Conversion::of_facet(element, &facets[0]));
            }
        }
    }
    conversions
}

impl Conversion {
    fn of_specification(element: Element) -> Conversion {
        let mut conversion = Conversion::default();
        let Some(applicability) = element.child("applicability").filter(|it| !it.has_broken_tag()) else {
            return conversion;
        };
        let Some((span, cardinality)) = conversion.read_occurs(element, None) else {
            return conversion;
        };
        if !draft::has_occurs(applicability) {
            let (min, max) = cardinality.occurs();
            conversion
                .edits
                .extend([applicability.set_attribute("minOccurs", min), applicability.set_attribute("maxOccurs", max)]);
        } else if draft::occurs(applicability) != Some(cardinality) {
            let message = "minOccurs and maxOccurs stood here only in the drafts, and these differ from those on \
                           <applicability>, which count. Remove them here.";
            return conversion.leave_occurs(element, span, message.into());
        }
        conversion.change(
            span,
            "minOccurs and maxOccurs stand on <applicability>",
            draft::replace_occurs(element, None),
        );
        conversion
    }

    fn of_facet(element: Element, facet: &Facet) -> Conversion {
        let mut conversion = Conversion::default().with_cardinality(element, facet);
        match &facet.kind {
            FacetKind::Property(property) => conversion.property(element, property),
            FacetKind::PartOf(it) => part_of::convert(element, it, &mut conversion),
            _ => {}
        }
        conversion
    }

    fn with_cardinality(mut self, element: Element, facet: &Facet) -> Conversion {
        let Some((span, cardinality)) = self.read_occurs(element, Some(facet)) else { return self };
        let (stated, name) = (element.attribute("cardinality"), cardinality.name());
        match (facet.role, cardinality) {
            (Role::Applicability, Cardinality::Required) => {
                self.change(
                    span,
                    "a facet in the applicability has no minOccurs or maxOccurs",
                    draft::replace_occurs(element, None),
                );
            }
            (Role::Applicability, _) => {
                let message = format!(
                    "A facet in the applicability cannot be {name}: it always selects what matches. Remove \
                     minOccurs and maxOccurs, or the facet."
                );
                return self.leave_occurs(element, span, message);
            }
            _ if stated.is_some_and(|it| Cardinality::read(&it.value()) != Some(cardinality)) => {
                let message = format!(
                    "minOccurs and maxOccurs make this facet {name}, but its cardinality differs and is what counts \
                     in IDS 1.0. Remove them."
                );
                return self.leave_occurs(element, span, message);
            }
            // An optional partOf has a rule of its own.
            (_, Cardinality::Optional) if element.name() == "partOf" && stated.is_none() => {}
            _ => {
                let edits = draft::replace_occurs(element, stated.is_none().then_some(cardinality));
                self.change(span, format!("cardinality=\"{name}\" takes the place of minOccurs and maxOccurs"), edits);
            }
        }
        self
    }

    /// The first of the two attributes and what they mean; none where they are absent or ask for a count.
    fn read_occurs(&mut self, element: Element, facet: Option<&Facet>) -> Option<(Span, Cardinality)> {
        let span = element.attributes().find(|it| matches!(it.name(), "minOccurs" | "maxOccurs"))?.name_span();
        if let Some(cardinality) = draft::occurs(element) {
            return Some((span, cardinality));
        }
        let place = if facet.is_some() { "as a cardinality" } else { "on <applicability>" };
        let Some(unreadable) = occurs::unreadable(element) else {
            let written = occurs::as_written(element);
            let message = format!(
                "{written} means neither required, optional nor prohibited, and IDS 1.0 cannot count. State one of \
                 the three {place}."
            );
            self.leave(span, message, restate(element, facet, Cardinality::Required, Safety::Alternative));
            return None;
        };
        let message = format!("{} IDS 1.0 states required, optional or prohibited {place}.", unreadable.message);
        let fix = match unreadable.meant {
            Some(meant) => restate(element, facet, meant, Safety::Unsafe),
            None => restate(element, facet, Cardinality::Required, Safety::Alternative),
        };
        self.leave(unreadable.span, message, fix);
        None
    }

    fn leave_occurs(mut self, element: Element, span: Span, message: String) -> Conversion {
        let edits = draft::replace_occurs(element, None);
        self.leave(span, message, [(Safety::Alternative, "Remove minOccurs and maxOccurs".into(), edits)]);
        self
    }

    fn property(&mut self, element: Element, property: &Property) {
        let mut written = draft::DATA_TYPE_NAMES.into_iter().filter_map(|name| element.attribute(name));
        let read = property.data_type.as_ref().map(|it| it.text.as_str());
        if let Some(old) = written.next().filter(|it| it.name() != "dataType") {
            self.data_type(old, read);
        }
        for old in written {
            let (name, value) = (old.name(), old.value());
            if value.trim().is_empty() || draft::data_type(&value).is_some_and(|it| Some(it.name()) == read) {
                self.change(old.name_span(), format!("dataType needs no {name} beside it"), [old.remove()]);
            } else {
                let message = format!(
                    "This property states two different data types, and {name} is ignored. Keep only dataType."
                );
                self.leave(old.name_span(), message, [(Safety::Unsafe, format!("Remove {name}"), vec![old.remove()])]);
            }
        }
        if let Some(name) = element.child("name").filter(|_| element.child("baseName").is_none()) {
            self.change(name.name_span(), "a property's <name> is called <baseName>", name.rename("baseName"));
        }
    }

    fn data_type(&mut self, old: Attribute, read: Option<&str>) {
        let as_data_type = |name: &str| vec![old.rename("dataType"), old.set(name)];
        let choices: &[&str] = match (read, old.value().trim()) {
            (Some(name), _) => {
                let clause = format!("dataType=\"{}\" takes the place of {}", excerpt(name), old.name());
                return self.change(old.name_span(), clause, as_data_type(name));
            }
            (None, "") => {
                return self.change(old.name_span(), format!("an empty {} is left out", old.name()), [old.remove()]);
            }
            (None, "String") => &["IFCLABEL", "IFCTEXT", "IFCIDENTIFIER"],
            (None, _) => &["IFCREAL", "IFCINTEGER", "IFCCOUNTMEASURE"],
        };
        let message = format!(
            "The measure {} of draft 0.6 stands for several data types, and IDS 1.0 names one. Write a dataType \
             such as {}.",
            old.value().trim(),
            list(choices, "or", 3)
        );
        let typed = choices
            .iter()
            .map(|name| (Safety::Alternative, format!("Change to dataType=\"{name}\""), as_data_type(name)));
        self.leave(
            old.value_span(),
            message,
            typed.chain([(Safety::Alternative, "Remove measure".into(), vec![old.remove()])]),
        );
    }

    pub(super) fn change(&mut self, span: Span, clause: impl Into<String>, edits: impl IntoIterator<Item = Edit>) {
        self.changes.push((span, clause.into()));
        self.edits.extend(edits);
    }

    pub(super) fn leave(
        &mut self,
        span: Span,
        message: String,
        fixes: impl IntoIterator<Item = (Safety, String, Vec<Edit>)>,
    ) {
        let fixes = fixes.into_iter().map(|(safety, title, edits)| Fix { title, safety, edits }).collect();
        self.leftovers.push(Leftover { span, message, fixes });
    }
}

/// The fix that states a cardinality in the place of `minOccurs` and `maxOccurs`; none where IDS 1.0 does not allow it.
fn restate(
    element: Element,
    facet: Option<&Facet>,
    cardinality: Cardinality,
    safety: Safety,
) -> Option<(Safety, String, Vec<Edit>)> {
    let mut edits = draft::replace_occurs(element, None);
    match facet {
        _ if cardinality == Cardinality::Required => {}
        Some(facet) => {
            if !facet.can_be(cardinality) || element.attribute("cardinality").is_some() {
                return None;
            }
            edits = draft::replace_occurs(element, Some(cardinality));
        }
        None => {
            let applicability = element.child("applicability").filter(|&it| !draft::has_occurs(it))?;
            let (min, max) = cardinality.occurs();
            edits
                .extend([applicability.set_attribute("minOccurs", min), applicability.set_attribute("maxOccurs", max)]);
        }
    }
    Some((safety, format!("Make it {}", cardinality.name()), edits))
}
