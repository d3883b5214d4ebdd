//! Elements to facets.

use super::Reader;
use crate::ids::class_names::fitting;
use crate::ids::pattern::Pattern;
use crate::ids::{
    Attribute, Cardinality, Classification, Constraint, Entity, Facet, FacetKind, Literal, Material, Origin, PartOf,
    Property, Restriction, Role, Value, draft, grammar, rewrite,
};
use crate::schema::{Base, Relations, Version};
use crate::xml::Element;

const MIXED_SYNTAX: &str = "a partOf mixes the syntax of different versions of IDS";

impl Reader {
    pub(super) fn facets(&mut self, section: Option<Element>, role: Role) -> Vec<Facet> {
        let Some(section) = section else { return Vec::new() };
        let mut facets = Vec::with_capacity(section.children().count());
        for element in section.children() {
            let cardinality = self.cardinality(element, role);
            let facet = |kind| Facet { origin: Origin::name_of(element), role, cardinality, kind };
            if element.name() == "partOf" && element.children().any(draft::is_whole_of_0_9) {
                for entity in element.children() {
                    facets.push(facet(FacetKind::PartOf(self.part_of_0_9(element, entity))));
                }
            } else if let Some(kind) = self.facet_kind(element) {
                facets.push(facet(kind));
            }
        }
        facets
    }

    fn cardinality(&mut self, facet: Element, role: Role) -> Cardinality {
        let attribute = facet.attribute("cardinality");
        let (span, read) = match attribute {
            Some(attribute) => (attribute.value_span(), Cardinality::read(&attribute.value())),
            None => (facet.name_span(), Some(self.occurs(facet))),
        };
        let Some(cardinality) = read else {
            self.add_defect(span, "a cardinality is neither required, optional nor prohibited");
            return Cardinality::Required;
        };
        if cardinality != Cardinality::Required && (role == Role::Applicability || facet.name() == "entity") {
            self.add_defect(span, format!("<{}> cannot be {} here", facet.name(), cardinality.name()));
            return Cardinality::Required;
        }
        if cardinality == Cardinality::Optional && facet.name() == "partOf" && attribute.is_some() {
            self.add_defect(span, "a partOf cannot be optional");
        }
        cardinality
    }

    fn facet_kind(&mut self, element: Element) -> Option<FacetKind> {
        Some(match element.name() {
            "entity" => FacetKind::Entity(self.entity(element)),
            "partOf" => FacetKind::PartOf(self.part_of(element)),
            "property" => FacetKind::Property(self.property(element)),
            "attribute" => FacetKind::Attribute(self.attribute(element)),
            "classification" => FacetKind::Classification(Classification {
                value: self.optional(element, "value"),
                system: self.optional(element, "system"),
            }),
            "material" => FacetKind::Material(Material { value: self.optional(element, "value") }),
            _ => return None,
        })
    }

    fn entity(&mut self, element: Element) -> Entity {
        let mut name = self.required(element, "name");
        if self.draft.is_some() {
            raise_class_names(&mut name);
        }
        let predefined_type = match element.child("predefinedType") {
            Some(parameter) if !grammar::is_empty_predefined_type(parameter) => Some(self.value(parameter)),
            _ => None,
        };
        Entity { origin: Origin::name_of(element), name, predefined_type }
    }

    fn part_of(&mut self, element: Element) -> PartOf {
        if let Some(class) = element.attribute("entity") {
            return self.part_of_0_6(element, Literal::of_attribute(element, class));
        }
        let entity = element.child("entity");
        if entity.is_none() && !draft::allows_any_whole(self.draft) {
            self.add_defect(element.name_span(), "a partOf does not say what the whole is");
        }
        PartOf { relations: self.relations(element), whole: entity.map(|entity| self.entity(entity)) }
    }

    fn relations(&mut self, element: Element) -> Option<Relations> {
        let Some(attribute) = element.attribute("relation") else { return Some(Relations::Any) };
        let relations = Relations::read(&attribute.value());
        if relations.is_none() {
            self.add_defect(attribute.value_span(), format!("\"{}\" is not a part-of relation", attribute.value()));
        }
        relations
    }

    fn part_of_0_9(&mut self, part_of: Element, entity: Element) -> PartOf {
        if let Some(attribute) = part_of.attribute("relation").or(part_of.attribute("entity")) {
            self.add_defect(attribute.name_span(), MIXED_SYNTAX);
        }
        let mut name = self.value(entity);
        if self.draft.is_some() {
            raise_class_names(&mut name);
        }
        let whole = Entity { origin: Origin::name_of(entity), name, predefined_type: None };
        PartOf { relations: self.relations(entity), whole: Some(whole) }
    }

    fn part_of_0_6(&mut self, element: Element, class: Literal) -> PartOf {
        if let Some(child) = element.children().next() {
            self.add_defect(child.name_span(), MIXED_SYNTAX);
        }
        let origin = class.origin;
        let versions = if self.versions.is_empty() { &Version::ALL[..] } else { &self.versions };
        let Some((relations, classes)) = draft::whole_of_0_6(&class.text, versions) else {
            let cause = format!("\"{}\" is no group or assembly in the listed IFC versions", class.text);
            self.add_defect(origin.span, cause);
            return PartOf { relations: None, whole: None };
        };
        let enumeration = classes.iter().map(|class| Literal { origin, text: class.name().to_owned() }).collect();
        let restriction =
            Restriction { origin, base: Some(Base::String), enumeration, patterns: Vec::new(), limits: Vec::new() };
        let name = Value { origin, constraint: Constraint::Restriction(Box::new(restriction)) };
        let relations = if element.attribute("relation").is_some() { self.relations(element) } else { Some(relations) };
        PartOf { relations, whole: Some(Entity { origin, name, predefined_type: None }) }
    }

    fn attribute(&mut self, element: Element) -> Attribute {
        let (mut name, mut value) = (self.required(element, "name"), self.optional(element, "value"));
        // The drafts wrote the names of attributes in any letter case.
        if self.draft.is_some()
            && let Constraint::Simple(literal) = &mut name.constraint
            && let Some(attribute) = draft::attribute(&literal.text)
        {
            literal.text = attribute.name.to_owned();
            if attribute.of_type.base() == Some(Base::Boolean) {
                lower_booleans(&mut value);
            }
        }
        Attribute { name, value }
    }

    fn property(&mut self, element: Element) -> Property {
        let data_type = self.data_type(element);
        let has_old_name = element.child("baseName").is_none() && element.child("name").is_some();
        let set = self.required(element, "propertySet");
        let name = self.required(element, if has_old_name { "name" } else { "baseName" });
        let mut value = self.optional(element, "value");
        if self.draft.is_some() && data_type.as_ref().is_some_and(|data_type| data_type.text == "IFCBOOLEAN") {
            lower_booleans(&mut value);
        }
        Property { set, name, data_type, value }
    }

    fn data_type(&mut self, property: Element) -> Option<Literal> {
        let attribute = draft::DATA_TYPE_NAMES.into_iter().find_map(|name| property.attribute(name))?;
        let text = match (attribute.name(), attribute.value().trim()) {
            ("dataType", "") if self.draft.is_none() => {
                self.add_defect(attribute.name_span(), "a dataType is empty");
                return None;
            }
            (_, "") | ("measure", "String" | "Number") => return None,
            ("datatype" | "measure", name) if let Some(data_type) = draft::data_type(name) => {
                data_type.name().to_owned()
            }
            (_, name) => name.to_ascii_uppercase(),
        };
        Some(Literal { origin: Origin { node: property.id(), span: attribute.value_span() }, text })
    }
}

/// The drafts wrote class names in any letter case.
fn raise_class_names(name: &mut Value) {
    for literal in literals_mut(name) {
        literal.text.make_ascii_uppercase();
    }
    let Constraint::Restriction(restriction) = &mut name.constraint else { return };
    for (literal, pattern) in &mut restriction.patterns {
        let text = rewrite::upper_case_pattern(&literal.text);
        if let (Ok(written), Ok(raised)) = (&*pattern, Pattern::parse(&text))
            && (fitting(written) - fitting(&raised)).is_empty()
        {
            literal.text = text;
            *pattern = Ok(raised);
        }
    }
}

/// The drafts wrote booleans in any letter case.
fn lower_booleans(value: &mut Option<Value>) {
    let Some(value) = value else { return };
    for literal in literals_mut(value) {
        if literal.text.eq_ignore_ascii_case("true") || literal.text.eq_ignore_ascii_case("false") {
            literal.text.make_ascii_lowercase();
        }
    }
}

fn literals_mut(value: &mut Value) -> &mut [Literal] {
    match &mut value.constraint {
        Constraint::Simple(literal) => std::slice::from_mut(literal),
        Constraint::Restriction(restriction) => &mut restriction.enumeration,
        Constraint::Unreadable => &mut [],
    }
}
