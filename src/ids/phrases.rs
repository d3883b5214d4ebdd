//! Facets and values as phrases. Lint and `wording` make their sentences of these.

use super::{
    Attribute, Cardinality, Constraint, Entity, Facet, FacetKind, LimitKind, PartOf, Property, Restriction, Value,
};
use crate::schema::{self, Class, DataType, Relation, Relations};
use crate::text::{excerpt, list, quote};

const MAX_LISTED: usize = 6;

/// What some facets select: "IfcWall that has a material".
pub fn subject(facets: &[Facet]) -> String {
    let entity = facets.iter().enumerate().find_map(|(index, facet)| match &facet.kind {
        FacetKind::Entity(entity) => Some((index, entity)),
        _ => None,
    });
    let others = facets.iter().enumerate().filter(|(index, _)| Some(*index) != entity.map(|(first, _)| first));
    let clauses = list(others.map(|(_, facet)| facet.clause()), "and", 8);
    let noun = entity.map_or("entity".into(), |(_, entity)| entity.noun());
    if clauses.is_empty() { noun } else { format!("{noun} that {clauses}") }
}

impl Facet {
    /// What is true of an entity that matches: "is contained in an IfcSpace".
    pub fn clause(&self) -> String {
        let (_, verb, rest) = self.predicate();
        format!("{verb}{rest}")
    }

    /// What the facet asks: "must not be contained in an IfcSpace".
    pub fn demand(&self) -> String {
        let (verb, _, rest) = self.predicate();
        match self.cardinality {
            Cardinality::Required => format!("must {verb}{rest}"),
            Cardinality::Prohibited => format!("must not {verb}{rest}"),
            Cardinality::Optional => format!("must {verb}{rest} (or none at all)"),
        }
    }

    /// The verb as infinitive and as third person, and what follows it.
    fn predicate(&self) -> (&'static str, &'static str, String) {
        let have = |rest| ("have", "has", rest);
        let valued = |value: &Option<Value>, unit| {
            value.as_ref().map(|it| format!(" {}", it.condition(unit))).unwrap_or_default()
        };
        let article =
            |noun, name: &Value| if name.literals().is_empty() { String::new() } else { format!("the {noun} ") };
        match &self.kind {
            FacetKind::Entity(entity) => ("be", "is", format!(" an {}", entity.noun())),
            FacetKind::PartOf(part_of) => part_of.predicate(),
            FacetKind::Attribute(it) => have(format!(
                " {}{}{}",
                article("attribute", &it.name),
                it.name.names("attribute"),
                valued(&it.value, it.unit())
            )),
            FacetKind::Property(it) => {
                let of_type =
                    it.data_type.as_ref().map(|name| format!(" ({})", camel_case(&name.text))).unwrap_or_default();
                have(format!(
                    " {}{}{of_type}{}",
                    article("property", &it.name),
                    it.path(),
                    valued(&it.value, it.unit())
                ))
            }
            FacetKind::Classification(it) => {
                let system = it.system.as_ref().map(|it| format!(" in {}", it.names("system"))).unwrap_or_default();
                let code = it.value.as_ref().map(|it| format!(" as {}", it.expected(None))).unwrap_or_default();
                ("be", "is", format!(" classified{system}{code}"))
            }
            FacetKind::Material(it) => have(format!(" a material{}", valued(&it.value, None))),
        }
    }
}

/// The verb that joins a part to its whole.
#[derive(Clone, Copy)]
pub struct Verb {
    infinitive: &'static str,
    third_person: &'static str,
    /// What stands between the verb and the whole.
    link: &'static str,
}

impl Verb {
    pub fn of(relations: Relations) -> Verb {
        let (infinitive, third_person, link) = match relations {
            Relations::Any => ("be", "is", " part of"),
            Relations::VoidsAndFills => ("sit", "sits", ", through an opening, in"),
            Relations::Only(Relation::Aggregates) => ("be", "is", " aggregated into"),
            Relations::Only(Relation::Groups) => ("belong", "belongs", " to"),
            Relations::Only(Relation::Contains) => ("be", "is", " contained in"),
            Relations::Only(Relation::Nests) => ("be", "is", " nested in"),
            Relations::Only(Relation::Voids) => ("cut", "cuts", " into"),
            Relations::Only(Relation::Fills) => ("fill", "fills", ""),
        };
        Verb { infinitive, third_person, link }
    }

    /// "be contained in"
    pub fn infinitive(self) -> String {
        format!("{}{}", self.infinitive, self.link)
    }

    /// "is contained in", "belong to"
    pub fn affirmed(self, number: Number) -> String {
        let plural = if self.infinitive == "be" { "are" } else { self.infinitive };
        format!("{}{}", number.choose(self.third_person, plural), self.link)
    }

    /// "is not contained in", "do not belong to"
    pub fn denied(self, number: Number) -> String {
        match self.infinitive {
            "be" => format!("{} not{}", number.choose("is", "are"), self.link),
            _ => format!("{} not {}", number.choose("does", "do"), self.infinitive()),
        }
    }

    /// The last word before the whole, with the space before it: " in". Empty where there is none.
    pub fn preposition(self) -> &'static str {
        self.link.rfind(' ').map_or("", |start| &self.link[start..])
    }
}

/// Whether a phrase is about one thing or several.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Number {
    One,
    Many,
}

impl Number {
    pub fn of(count: usize) -> Number {
        if count == 1 { Number::One } else { Number::Many }
    }

    pub fn choose(self, one: &'static str, many: &'static str) -> &'static str {
        if self == Number::One { one } else { many }
    }
}

impl PartOf {
    /// What joins a part to its whole after "must" or "cannot": "be contained in".
    pub fn verb(relations: Relations) -> String {
        Verb::of(relations).infinitive()
    }

    fn predicate(&self) -> (&'static str, &'static str, String) {
        let Verb { infinitive, third_person, link } = Verb::of(self.relations.unwrap_or(Relations::Any));
        (infinitive, third_person, format!("{link} an {}", self.whole.as_ref().map_or("entity".into(), Entity::noun)))
    }
}

impl Entity {
    /// "IfcSlab of type FLOOR". It always takes the article "an".
    pub fn noun(&self) -> String {
        self.noun_with(camel_case)
    }

    /// The same with class names as the document writes them.
    pub fn noun_as_written(&self) -> String {
        self.noun_with(excerpt)
    }

    fn noun_with(&self, spell: fn(&str) -> String) -> String {
        let classes = match self.name.literals() {
            [] => format!("entity of a class {}", self.name.condition(None)),
            names => list(names.iter().map(|name| spell(&name.text)), "or", MAX_LISTED),
        };
        match &self.predefined_type {
            Some(wanted) if wanted.literals().is_empty() => format!("{classes} of {}", wanted.names("type")),
            Some(wanted) => format!("{classes} of type {}", wanted.names("type")),
            None => classes,
        }
    }
}

fn camel_case(name: &str) -> String {
    let known =
        Class::named(name).map(Class::camel_case).or_else(|| DataType::any_case(name).map(DataType::camel_case));
    known.map_or_else(|| excerpt(name), str::to_owned)
}

impl Attribute {
    /// The unit in which the facet's numbers are meant.
    fn unit(&self) -> Option<&'static str> {
        let is_numbers = |value: &&Value| {
            value.patterns().is_empty() && value.literals().iter().all(|it| super::literal::double(&it.text).is_some())
        };
        self.value.as_ref().filter(is_numbers)?;
        schema::Attribute::unit_of(&self.name.simple()?.text)
    }
}

impl Property {
    /// "Pset_DoorCommon.FireRating".
    pub fn path(&self) -> String {
        match (self.set.simple(), self.name.simple()) {
            (Some(set), Some(name)) => format!("{}.{}", excerpt(&set.text), excerpt(&name.text)),
            _ => format!("{} in {}", self.name.names("property"), self.set.names("set")),
        }
    }

    /// The unit in which the facet's value is meant.
    pub fn unit(&self) -> Option<&'static str> {
        Some(DataType::any_case(&self.data_type.as_ref()?.text)?.measure()?.symbol)
    }
}

impl Value {
    /// The value as a name: "FireRating", "A or B", "any property matching "X.*"".
    pub fn names(&self, noun: &str) -> String {
        match self.literals() {
            [] => format!("any {noun} {}", self.condition(None)),
            names => list(names.iter().map(|name| excerpt(&name.text)), "or", MAX_LISTED),
        }
    }

    /// What follows "no": "property FireRating", "set matching "X.*"".
    pub fn named(&self, noun: &str) -> String {
        match self.literals() {
            [] => format!("{noun} {}", self.condition(None)),
            _ => format!("{noun} {}", self.names(noun)),
        }
    }

    /// What follows "expected": "EI30 or EI60", "at least 2 m".
    pub fn expected(&self, unit: Option<&str>) -> String {
        match &self.constraint {
            Constraint::Simple(literal) => amount(&literal.text, unit),
            Constraint::Restriction(it) if it.enumeration.is_empty() && !it.has_range() => {
                format!("text {}", it.parts(unit))
            }
            Constraint::Restriction(it) => it.parts(unit),
            Constraint::Unreadable => "…".into(),
        }
    }

    /// What follows a noun: "equal to 2 m", "matching "X.*"".
    fn condition(&self, unit: Option<&str>) -> String {
        match self.restriction() {
            None => format!("equal to {}", self.expected(unit)),
            Some(it) if !it.enumeration.is_empty() => format!("equal to {}", it.parts(unit)),
            Some(it) if it.has_range() => format!("of {}", it.parts(unit)),
            Some(it) => it.parts(unit),
        }
    }
}

impl Restriction {
    fn parts(&self, unit: Option<&str>) -> String {
        let mut parts = Vec::new();
        match &self.enumeration[..] {
            [] => {}
            [only] => parts.push(amount(&only.text, unit)),
            values => {
                let shown = list(values.iter().map(|it| choice(&it.text)), "or", 2 * MAX_LISTED);
                parts.push(format!("{shown}{}", unit.map(|it| format!(" {it}")).unwrap_or_default()));
            }
        }
        if !self.patterns.is_empty() {
            parts.push(format!("matching {}", list(self.patterns.iter().map(|(it, _)| quote(&it.text)), "or", 3)));
        }
        parts.extend(self.limits.iter().map(|limit| {
            let (value, length) =
                (format!("{} {}", excerpt(&limit.value.text), unit.unwrap_or("")), excerpt(&limit.value.text));
            match limit.kind {
                LimitKind::MinInclusive => format!("at least {}", value.trim_end()),
                LimitKind::MinExclusive => format!("more than {}", value.trim_end()),
                LimitKind::MaxInclusive => format!("at most {}", value.trim_end()),
                LimitKind::MaxExclusive => format!("less than {}", value.trim_end()),
                LimitKind::Length => format!("of {length} characters"),
                LimitKind::MinLength => format!("of at least {length} characters"),
                LimitKind::MaxLength => format!("of at most {length} characters"),
            }
        }));
        parts.join(" and ")
    }
}

/// One of several values. It needs quotes only where it could be taken for more than one.
fn choice(text: &str) -> String {
    if text.is_empty() || text.contains([' ', ',']) { quote(text) } else { excerpt(text) }
}

/// A number with its unit, a boolean as it is, and text in quotes.
fn amount(text: &str, unit: Option<&str>) -> String {
    match unit {
        Some(unit) => format!("{} {unit}", excerpt(text)),
        None if matches!(text, "true" | "false") || super::literal::double(text).is_some() => excerpt(text),
        None => quote(text),
    }
}
