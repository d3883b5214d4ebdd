//! Elements to specifications and facets.
//!
//! Whatever has an evident meaning is read, old spellings included, and lint reports the spelling.
//! Whatever has none is a defect of its specification: leaving it out could turn a fail into a pass.

use std::sync::Arc;

use super::class_names::fitting;
use super::draft::{self, Draft};
use super::pattern::Pattern;
use super::{
    Attribute, Cardinality, Classification, Constraint, Defect, Entity, Facet, FacetKind, Literal, Material, Meaning,
    Origin, PartOf, Property, Restriction, Role, Specification, Value, rewrite,
};
use crate::schema::{Base, Relations, Version};
use crate::text::Span;
use crate::xml::{Element, Tree};

/// Attributes that only speak to people, wherever they stand.
const REMARKS: [&str; 3] = ["instructions", "description", "uri"];

/// How many elements between two specifications are looked at, which keeps the work linear.
const MAX_STRAYS: usize = 32;

pub(super) fn specifications(tree: &Tree, draft: Option<Draft>) -> Vec<Specification> {
    let elements = tree.document().descendants().filter(|element| element.name() == "specification");
    elements.map(|element| Reader { draft, versions: versions(element), defect: None }.specification(element)).collect()
}

fn versions(specification: Element) -> Vec<Version> {
    let written = specification.attribute("ifcVersion").map(|it| it.value()).unwrap_or_default();
    let mut versions: Vec<_> = written.split([' ', ',', ';', '|', '/']).filter_map(Version::nearest).collect();
    versions.sort_unstable();
    versions.dedup();
    versions
}

/// The element just before a specification, if it is a demand that no closing tag gives to another specification.
fn stray_before<'a>(specification: Element<'a>, is_demand: impl Fn(&Element) -> bool) -> Option<Element<'a>> {
    let tree = specification.tree();
    let mut next = specification;
    for _ in 0..MAX_STRAYS {
        let inner = tree.element_before(next.span().start)?;
        let previous = inner.ancestors().take_while(|it| it.span().end <= next.span().start).last().unwrap_or(inner);
        let gap = tree.source().get(previous.span().end..next.span().start).unwrap_or_default();
        if previous.ancestors().any(|it| matches!(it.name(), "specification" | "info"))
            || gap.contains("specification>")
        {
            return None;
        }
        if is_demand(&previous) {
            return Some(previous);
        }
        next = previous;
    }
    None
}

pub(super) struct Reader {
    draft: Option<Draft>,
    versions: Vec<Version>,
    defect: Option<Defect>,
}

impl Reader {
    fn specification(mut self, element: Element) -> Specification {
        if element.is_broken() {
            let span = element.tree().error_in(element.span()).map_or(element.name_span(), |error| error.span);
            self.fault(span, "its XML has a syntax error");
        }
        self.expect_nothing_misplaced(element);
        self.expect_children(element, &["applicability", "requirements"]);
        let applicability = element.child("applicability");
        let requirements = element.child("requirements").inspect(|&it| self.expect_attributes(it, &[]));
        let meaning = Meaning {
            cardinality: self.specification_cardinality(element, applicability),
            applicability: self.facets(applicability, Role::Applicability),
            requirements: self.facets(requirements, Role::Requirement),
        };
        if meaning.applicability.is_empty() {
            self.fault(applicability.unwrap_or(element).name_span(), "it does not say which entities it applies to");
        }
        let name = element.attribute("name");
        let span = name.map(|it| it.value_span()).filter(|span| !span.is_empty()).unwrap_or(element.name_span());
        Specification {
            origin: Origin { node: element.id(), span },
            name: name.map(|it| it.value().into_owned()).unwrap_or_default(),
            versions: self.versions,
            meaning: Arc::new(meaning),
            defect: self.defect,
        }
    }

    /// Faults what was meant for a specification but would not be read: requirements after its closing tag, and a
    /// cardinality under another name.
    fn expect_nothing_misplaced(&mut self, specification: Element) {
        let is_demand = |it: &Element| {
            let name = it.name().to_ascii_lowercase();
            name.starts_with("requirement") || Facet::ELEMENTS.iter().any(|facet| facet.eq_ignore_ascii_case(&name))
        };
        let following = std::iter::successors(specification.following(), |it| it.following()).take(MAX_STRAYS);
        if let Some(stray) =
            following.take_while(|it| !matches!(it.name(), "specification" | "applicability")).find(is_demand)
        {
            self.fault(stray.name_span(), format!("<{}> stands after its closing tag", stray.name()));
        }
        if let Some(stray) = stray_before(specification, is_demand) {
            self.fault(stray.name_span(), format!("<{}> stands before its start tag", stray.name()));
        }
        let is_cardinality =
            |name: &str| ["occur", "cardinality"].iter().any(|it| name.to_ascii_lowercase().contains(it));
        let mut attributes = specification.attributes().filter(|it| !matches!(it.name(), "minOccurs" | "maxOccurs"));
        if let Some(attribute) = attributes.find(|it| is_cardinality(it.name())) {
            self.fault(attribute.name_span(), format!("a specification has no {} attribute", attribute.name()));
        }
    }

    fn specification_cardinality(&mut self, specification: Element, applicability: Option<Element>) -> Cardinality {
        let Some(applicability) = applicability else { return Cardinality::Required };
        self.expect_attributes(applicability, &["minOccurs", "maxOccurs"]);
        self.occurs(if draft::has_occurs(applicability) { applicability } else { specification })
    }

    fn occurs(&mut self, element: Element) -> Cardinality {
        draft::occurs(element).unwrap_or_else(|| {
            self.fault(element.name_span(), "minOccurs and maxOccurs mean neither required, optional nor prohibited");
            Cardinality::Required
        })
    }

    fn facets(&mut self, section: Option<Element>, role: Role) -> Vec<Facet> {
        let Some(section) = section else { return Vec::new() };
        self.expect_no_text(section);
        let mut facets = Vec::new();
        for element in section.children() {
            let cardinality = self.facet_cardinality(element, role);
            let mut push =
                |origin, kind| facets.push(Facet { origin: Origin::name_of(origin), role, cardinality, kind });
            if element.name() == "partOf"
                && element.children().any(|it| draft::last_draft_with(it) == Some(Draft::V0_9))
            {
                self.expect_attributes(element, &["cardinality", "minOccurs", "maxOccurs"]);
                element.children().for_each(|entity| push(element, FacetKind::PartOf(self.part_of_0_9(entity))));
            } else if let Some(kind) = self.facet_kind(element) {
                push(element, kind);
            }
        }
        facets
    }

    fn facet_cardinality(&mut self, facet: Element, role: Role) -> Cardinality {
        let attribute = facet.attribute("cardinality");
        let span = attribute.map_or(facet.name_span(), |it| it.value_span());
        let Some(cardinality) = attribute.map_or_else(|| Some(self.occurs(facet)), |it| Cardinality::read(&it.value()))
        else {
            self.fault(span, "a cardinality is neither required, optional nor prohibited");
            return Cardinality::Required;
        };
        if cardinality != Cardinality::Required && (role == Role::Applicability || facet.name() == "entity") {
            self.fault(span, format!("<{}> cannot be {} here", facet.name(), cardinality.name()));
            return Cardinality::Required;
        }
        if cardinality == Cardinality::Optional && facet.name() == "partOf" && attribute.is_some() {
            self.fault(span, "a partOf cannot be optional");
        }
        cardinality
    }

    fn facet_kind(&mut self, element: Element) -> Option<FacetKind> {
        let own: &[&str] = match element.name() {
            "partOf" => &["relation", "entity"],
            "property" => &draft::DATA_TYPE_NAMES,
            _ => &[],
        };
        let kind = match element.name() {
            "entity" => FacetKind::Entity(self.entity(element)),
            "partOf" => FacetKind::PartOf(self.part_of(element)),
            "property" => FacetKind::Property(self.property(element)),
            "attribute" => {
                self.expect_children(element, &["name", "value"]);
                let (mut name, value) = (self.required(element, "name"), self.optional(element, "value"));
                let mut is_boolean = false;
                if let (Some(_), Constraint::Simple(literal)) = (self.draft, &mut name.constraint)
                    && let Some(attribute) = draft::attribute(&literal.text)
                {
                    (literal.text, is_boolean) =
                        (attribute.name.to_owned(), attribute.of_type.base() == Some(Base::Boolean));
                }
                let value = self.booleans(value, is_boolean);
                FacetKind::Attribute(Attribute { name, value })
            }
            "classification" => {
                self.expect_children(element, &["value", "system"]);
                let (value, system) = (self.optional(element, "value"), self.optional(element, "system"));
                FacetKind::Classification(Classification { system, value })
            }
            "material" => {
                self.expect_children(element, &["value"]);
                FacetKind::Material(Material { value: self.optional(element, "value") })
            }
            other => {
                self.fault(element.name_span(), format!("<{other}> is not a facet"));
                return None;
            }
        };
        if element.attributes().next().is_some() {
            self.expect_attributes(element, &[own, &["cardinality", "minOccurs", "maxOccurs"]].concat());
        }
        Some(kind)
    }

    fn entity(&mut self, element: Element) -> Entity {
        self.expect_children(element, &["name", "predefinedType"]);
        let name = self.required(element, "name");
        let is_blank = element.child("predefinedType").is_some_and(super::grammar::is_empty_predefined_type);
        Entity {
            origin: Origin::name_of(element),
            name: self.class_names(name),
            predefined_type: if is_blank { None } else { self.optional(element, "predefinedType") },
        }
    }

    /// The drafts wrote class names in any letter case.
    fn class_names(&self, mut name: Value) -> Value {
        match &mut name.constraint {
            _ if self.draft.is_none() => {}
            Constraint::Simple(literal) => literal.text.make_ascii_uppercase(),
            Constraint::Restriction(it) => {
                it.enumeration.iter_mut().for_each(|literal| literal.text.make_ascii_uppercase());
                for (literal, pattern) in &mut it.patterns {
                    let text = rewrite::upper_case_pattern(&literal.text);
                    if let (Ok(written), Ok(raised)) = (&*pattern, Pattern::parse(&text))
                        && (fitting(written) - fitting(&raised)).is_empty()
                    {
                        (literal.text, *pattern) = (text, Ok(raised));
                    }
                }
            }
            Constraint::Unreadable => {}
        }
        name
    }

    fn part_of(&mut self, element: Element) -> PartOf {
        if let Some(class) = element.attribute("entity") {
            return self.part_of_0_6(element, Literal::of_attribute(element, class));
        }
        self.expect_children(element, &["entity"]);
        let entity = element.child("entity");
        match entity {
            Some(entity) => self.expect_attributes(entity, &[]),
            None if draft::allows_any_whole(self.draft) => {}
            None => self.fault(element.name_span(), "a partOf does not say what the whole is"),
        }
        PartOf { relations: self.relations(element), whole: entity.map(|entity| self.entity(entity)) }
    }

    fn relations(&mut self, element: Element) -> Option<Relations> {
        let Some(attribute) = element.attribute("relation") else { return Some(Relations::Any) };
        let relations = Relations::read(&attribute.value());
        if relations.is_none() {
            self.fault(attribute.value_span(), format!("\"{}\" is not a part-of relation", attribute.value()));
        }
        relations
    }

    fn part_of_0_9(&mut self, entity: Element) -> PartOf {
        self.expect_attributes(entity, &["relation"]);
        let name = self.value(entity);
        let whole = Entity { origin: Origin::name_of(entity), name: self.class_names(name), predefined_type: None };
        PartOf { relations: self.relations(entity), whole: Some(whole) }
    }

    fn part_of_0_6(&mut self, element: Element, class: Literal) -> PartOf {
        self.expect_children(element, &[]);
        let versions = if self.versions.is_empty() { &Version::ALL[..] } else { &self.versions };
        let Some((relations, classes)) = draft::whole_of_0_6(&class.text, versions) else {
            self.fault(
                class.origin.span,
                format!("\"{}\" is no group or assembly in the listed IFC versions", class.text),
            );
            return PartOf { relations: None, whole: None };
        };
        let origin = class.origin;
        let enumeration = classes.iter().map(|class| Literal { origin, text: class.name().to_owned() }).collect();
        let restriction =
            Restriction { origin, base: Some(Base::String), enumeration, patterns: Vec::new(), limits: Vec::new() };
        let name = Value { origin, constraint: Constraint::Restriction(Box::new(restriction)) };
        let relations = if element.attribute("relation").is_some() { self.relations(element) } else { Some(relations) };
        PartOf { relations, whole: Some(Entity { origin, name, predefined_type: None }) }
    }

    fn property(&mut self, element: Element) -> Property {
        let name =
            if element.child("baseName").is_none() && element.child("name").is_some() { "name" } else { "baseName" };
        self.expect_children(element, &["propertySet", name, "value"]);
        let written = draft::DATA_TYPE_NAMES.into_iter().find_map(|name| element.attribute(name));
        let data_type = written.and_then(|attribute| {
            let Literal { origin, text } = Literal::of_attribute(element, attribute);
            if attribute.name() == "dataType" && text.trim().is_empty() && self.draft.is_none() {
                self.fault(attribute.name_span(), "a dataType is empty");
            }
            let text = match (attribute.name(), text.trim()) {
                (_, "") | ("measure", "String" | "Number") => return None,
                ("dataType", name) => name.to_ascii_uppercase(),
                (_, name) => {
                    draft::data_type(name).map_or_else(|| name.to_ascii_uppercase(), |it| it.name().to_owned())
                }
            };
            Some(Literal { origin, text })
        });
        let (set, name) = (self.required(element, "propertySet"), self.required(element, name));
        let value = self.optional(element, "value");
        let value = self.booleans(value, data_type.as_ref().is_some_and(|it| it.text == "IFCBOOLEAN"));
        Property { set, name, data_type, value }
    }

    /// The drafts wrote booleans in any letter case.
    fn booleans(&self, mut value: Option<Value>, is_boolean: bool) -> Option<Value> {
        let literals = match &mut value.as_mut()?.constraint {
            _ if self.draft.is_none() || !is_boolean => &mut [],
            Constraint::Simple(literal) => std::slice::from_mut(literal),
            Constraint::Restriction(it) => &mut it.enumeration[..],
            Constraint::Unreadable => &mut [],
        };
        literals
            .iter_mut()
            .filter(|it| ["true", "false"].iter().any(|word| word.eq_ignore_ascii_case(&it.text)))
            .for_each(|it| it.text.make_ascii_lowercase());
        value
    }

    /// Faults any child that is not one of these, or is there twice, and any loose text.
    fn expect_children(&mut self, element: Element, names: &[&str]) {
        self.expect_no_text(element);
        let mut seen = 0u8;
        for child in element.children() {
            match names.iter().position(|&name| name == child.name()) {
                Some(index) if seen >> index & 1 == 0 => seen |= 1 << index,
                Some(_) => self.fault(child.name_span(), format!("<{}> has <{}> twice", element.name(), child.name())),
                None => self.misplaced(child, element),
            }
        }
    }

    pub(super) fn expect_attributes(&mut self, element: Element, names: &[&str]) {
        let is_known = |name: &str| match name.split_once(':') {
            // With a prefix, one of these names is a slip that other tools would not read.
            Some((prefix, name)) => prefix == "xmlns" || !names.contains(&name),
            None => names.contains(&name) || REMARKS.contains(&name) || name == "xmlns",
        };
        if let Some(unknown) = element.attributes().find(|attribute| !is_known(attribute.name())) {
            self.fault(unknown.name_span(), format!("<{}> has no attribute {} here", element.name(), unknown.name()));
        }
    }

    pub(super) fn expect_no_text(&mut self, element: Element) {
        if let Some(span) = element.first_text() {
            self.fault(span, format!("<{}> holds loose text", element.name()));
        }
    }

    pub(super) fn misplaced(&mut self, child: Element, parent: Element) {
        self.fault(child.name_span(), format!("<{}> has no meaning in <{}>", child.name(), parent.name()));
    }

    pub(super) fn fault(&mut self, span: Span, cause: impl Into<String>) {
        self.defect.get_or_insert_with(|| Defect { span, cause: cause.into() });
    }
}
