//! Where a document departs from the grammar, found in one walk. Rules put each kind into words.
//!
//! Old spellings are no mismatch, since they have rules of their own, and neither is anything that
//! half-typed markup could be the cause of.

use rustc_hash::FxHashSet;

use crate::ids::grammar::{AttributeDefinition, Content, Definition, Namespace, Presence};
use crate::ids::{Document, Draft, draft, grammar};
use crate::text::Span;
use crate::text::spelling::closest;
use crate::xml::{Attribute, Element, NodeId};

pub const XSI_NAMESPACE: &str = "http://www.w3.org/2001/XMLSchema-instance";

/// What other formats call the attributes of IDS, in lower case.
const OTHER_NAMES: &[(&str, &[&str])] = &[
    ("identifier", &["guid", "uuid", "uid", "code", "key", "ref", "reference", "number", "nr"]),
    ("name", &["title", "label"]),
    ("ifcVersion", &["version", "versions", "schema", "ifcschema"]),
    ("description", &["comment", "note", "notes", "remark"]),
    ("instructions", &["hint", "help", "guidance"]),
    ("uri", &["url", "href", "link"]),
    ("dataType", &["type", "ifctype", "valuetype"]),
    ("relation", &["relationship", "relationtype", "type"]),
    ("cardinality", &["use", "usage", "optionality"]),
];

#[derive(Default)]
pub struct Structure<'a> {
    pub mismatches: Vec<Mismatch<'a>>,
    garbled: FxHashSet<NodeId>,
    is_draft: bool,
}

#[derive(Clone, Copy)]
pub struct Mismatch<'a> {
    pub element: Element<'a>,
    pub definition: &'static Definition,
    pub kind: Kind<'a>,
}

#[derive(Clone, Copy)]
pub enum Kind<'a> {
    UnknownChild {
        child: Element<'a>,
        present: Present,
    },
    MissingChild(&'static Definition),
    RepeatedChild {
        first: Element<'a>,
        again: Element<'a>,
    },
    /// The first child that stands too late, and one that it must precede.
    Misordered {
        late: Element<'a>,
        early: Element<'a>,
    },
    /// Nothing is in an element that needs one of several things.
    Empty,
    LooseText(Span),
    UnknownAttribute(Attribute<'a>),
    MissingAttribute(&'static AttributeDefinition),
    WrongNamespace,
    /// A name in the element's tag or in its free content, with a prefix that stands for nothing.
    UndeclaredPrefix(Span),
    /// A `schemaLocation` that is not in the namespace that gives it a meaning.
    ForeignSchemaLocation(Attribute<'a>),
}

/// Which of a definition's children an element has, by their positions.
#[derive(Clone, Copy, Default)]
pub struct Present(u32);

/// For each namespace, a prefix that is known to stand for it here.
type Prefixes<'a> = [Option<&'a str>; 2];

impl<'a> Structure<'a> {
    pub fn of(document: &'a Document) -> Structure<'a> {
        let mut structure = Structure { is_draft: document.draft.is_some(), ..Structure::default() };
        if let Some(root) = document.root() {
            structure.visit(root, &grammar::IDS, [None; 2]);
        }
        structure
    }

    /// Whether the element was read in full. Of one that was not, more findings would only be echoes.
    pub fn is_sound(&self, element: Element) -> bool {
        !element.is_broken() && !self.garbled.contains(&element.id())
    }

    fn visit(&mut self, element: Element<'a>, definition: &'static Definition, mut prefixes: Prefixes<'a>) {
        let is_broken = element.is_broken();
        let holds_facets =
            || matches!(definition.name, "ids" | "specifications" | "specification" | "applicability" | "requirements");
        if is_broken && !holds_facets() {
            return;
        }
        if element.declares_namespace() {
            prefixes = [None; 2];
        }
        if !element.has_broken_tag() {
            self.check_namespace(element, definition, &mut prefixes);
            self.check_attributes(element, definition);
        }
        if let Content::Anything = definition.content {
            return self.check_prefixes(element, definition);
        }
        let is_settled = !is_broken || matches!(definition.name, "ids" | "specifications") && !is_half_typed(element);
        if is_settled {
            self.check_content(element, definition);
        }
        for child in element.children() {
            let Some(index) = position(definition, child) else { continue };
            let inner = definition.children()[index].definition;
            // Draft 0.9 put the value straight into a partOf's entity.
            let is_value = definition.name == "partOf" && is_whole_of_0_9(child);
            self.visit(child, if is_value { inner.children()[0].definition } else { inner }, prefixes);
        }
    }

    fn check_namespace(&mut self, element: Element<'a>, definition: &'static Definition, prefixes: &mut Prefixes<'a>) {
        let known = &mut prefixes[definition.namespace as usize];
        if *known == Some(element.prefix()) {
            return;
        }
        if element.namespace().as_deref() == Some(definition.namespace.uri()) {
            *known = Some(element.prefix());
            return;
        }
        // In a broken tag, half of a declaration may be all that is typed so far.
        if !element.ancestors().any(Element::has_broken_tag) {
            self.note(element, definition, Kind::WrongNamespace);
        }
    }

    fn check_attributes(&mut self, element: Element<'a>, definition: &'static Definition) {
        for attribute in element.attributes().filter(|it| definition.attribute(it.name()).is_none()) {
            if attribute.declared_prefix().is_some() || is_old_attribute(element, attribute) {
                continue;
            }
            if is_foreign_schema_location(element, attribute) {
                self.note(element, definition, Kind::ForeignSchemaLocation(attribute));
                continue;
            }
            let Some((prefix, name)) = attribute.name().split_once(':') else {
                self.note(element, definition, Kind::UnknownAttribute(attribute));
                continue;
            };
            let is_allowed = match element.resolve(prefix).as_deref() {
                None if prefix != "xml" && definition.attribute(name).is_none() => {
                    if !element.ancestors().any(Element::has_broken_tag) {
                        self.note(element, definition, Kind::UndeclaredPrefix(attribute.name_span()));
                    }
                    continue;
                }
                Some(XSI_NAMESPACE) => matches!(name, "schemaLocation" | "noNamespaceSchemaLocation" | "type"),
                // XML Schema's own elements take attributes of any other namespace.
                other => definition.namespace == Namespace::Xs && other != Some(Namespace::Xs.uri()),
            };
            if !is_allowed {
                self.note(element, definition, Kind::UnknownAttribute(attribute));
            }
        }
        for wanted in definition.attributes.iter().filter(|it| it.presence == Presence::Required) {
            let is_misspelled = |it: Attribute| meant_attribute(element, definition, it) == Some(wanted.name);
            let is_elsewhere = || {
                element.attributes().any(is_misspelled)
                    || element.child(wanted.name).is_some()
                    || wanted.name == "value" && element.first_text().is_some()
            };
            if element.attribute(wanted.name).is_none() && !is_elsewhere() {
                self.note(element, definition, Kind::MissingAttribute(wanted));
            }
        }
    }

    fn check_prefixes(&mut self, element: Element<'a>, definition: &'static Definition) {
        for inner in element.descendants() {
            if inner.prefix().strip_suffix(':').is_some_and(|prefix| inner.resolve(prefix).is_none()) {
                self.note(element, definition, Kind::UndeclaredPrefix(inner.name_span()));
            }
        }
    }

    fn check_content(&mut self, element: Element<'a>, definition: &'static Definition) {
        let (present, has_unknown) = self.check_children(element, definition);
        if has_unknown {
            for child in element.children().filter(|&child| position(definition, child).is_none()) {
                self.note(element, definition, Kind::UnknownChild { child, present });
            }
        }
        if let Content::Text = definition.content {
            if definition.name == "simpleValue" && !has_unknown && element.text().is_empty() {
                self.note(element, definition, Kind::Empty);
            }
            return;
        }
        if let Some(span) = element.first_text() {
            return self.note(element, definition, Kind::LooseText(span));
        }
        // What seems missing is most likely the unknown element, and a partOf's whole has its own rule.
        if has_unknown || definition.name == "partOf" {
            return;
        }
        for (index, child) in definition.children().iter().enumerate().filter(|(_, child)| child.is_required) {
            let name = child.definition.name;
            if !present.has(index) && element.attribute(name).is_none() && !(self.is_draft && name == "system") {
                self.note(element, definition, Kind::MissingChild(child.definition));
            }
        }
        let is_empty = match (definition.content, definition.name) {
            (Content::Choice(_), _) | (_, "applicability") => present.0 == 0,
            (_, "restriction") => element.children().all(|child| child.name() == "annotation"),
            _ => false,
        };
        if is_empty {
            self.note(element, definition, Kind::Empty);
        }
    }

    /// Checks the number and order of the known children, and tells whether there are others.
    fn check_children(&mut self, element: Element<'a>, definition: &'static Definition) -> (Present, bool) {
        let (mut present, mut has_unknown, mut misordered) = (Present::default(), false, None);
        let is_choice = matches!(definition.content, Content::Choice(_));
        let mut latest: Option<(usize, Element)> = None;
        let mut has_repeat = false;
        for child in element.children() {
            let Some(index) = position(definition, child) else {
                has_unknown = true;
                continue;
            };
            if present.has(index) && !definition.children()[index].is_repeatable || is_choice && present.0 != 0 {
                if !std::mem::replace(&mut has_repeat, true) {
                    self.repeated(element, definition, child);
                }
                continue;
            }
            present.0 |= 1 << index;
            let rank = rank(definition, index);
            match latest {
                Some((highest, early)) if rank < highest => {
                    misordered = misordered.or(Some(Kind::Misordered { late: child, early }))
                }
                Some((highest, _)) if rank == highest => {}
                _ => latest = Some((rank, child)),
            }
        }
        // Of two alike, the one that is out of place may be the one too many.
        if let Some(kind) = misordered.filter(|_| !has_repeat && !self.is_draft) {
            self.note(element, definition, kind);
        }
        (present, has_unknown)
    }

    fn repeated(&mut self, element: Element<'a>, definition: &'static Definition, again: Element<'a>) {
        let is_old = match again.name() {
            "restriction" => self.is_draft && draft::has_joinable_restrictions(element),
            _ => definition.name == "partOf" && element.children().all(is_whole_of_0_9),
        };
        let known = || element.children().find(|&child| position(definition, child).is_some());
        if let Some(first) = element.child(again.name()).filter(|&it| it != again).or_else(known).filter(|_| !is_old) {
            self.note(element, definition, Kind::RepeatedChild { first, again });
        }
    }

    fn note(&mut self, element: Element<'a>, definition: &'static Definition, kind: Kind<'a>) {
        if matches!(kind, Kind::Empty) && element.ancestors().any(grammar::is_empty_predefined_type) {
            return;
        }
        let garbles = match kind {
            Kind::UnknownChild { .. } | Kind::RepeatedChild { .. } | Kind::LooseText(_) => true,
            Kind::UnknownAttribute(it) => {
                meant_attribute(element, definition, it).is_some()
                    || definition.child(it.name()).is_some()
                    || belongs_to_parent(element, it)
            }
            _ => false,
        };
        if garbles {
            self.garbled.extend(element.ancestors().map(Element::id));
        }
        self.mismatches.push(Mismatch { element, definition, kind });
    }
}

impl Present {
    pub fn has(self, position: usize) -> bool {
        self.0 >> position & 1 == 1
    }
}

/// The child's place in the definition, where a property's old `<name>` stands for `<baseName>`.
pub fn position(definition: &Definition, child: Element) -> Option<usize> {
    definition.position(child.name()).or_else(|| definition.position("baseName").filter(|_| child.name() == "name"))
}

/// Children must stand in the order of this number.
pub fn rank(definition: &Definition, position: usize) -> usize {
    match definition.content {
        Content::Sequence(_) => position,
        _ => usize::from(definition.children()[position].definition.name != "annotation"),
    }
}

/// The absent attribute that an unknown one is a slip for.
pub fn meant_attribute(element: Element, definition: &Definition, unknown: Attribute) -> Option<&'static str> {
    if definition.attribute(unknown.name()).is_some() {
        return None;
    }
    let names = definition.attributes.iter().map(|attribute| attribute.name);
    let absent: Vec<_> = names.filter(|name| element.attribute(name).is_none()).collect();
    let written = unknown.name().rsplit(':').next()?;
    if let Some(name) = closest(written, absent.iter().copied()).first() {
        return Some(name);
    }
    // The name of a parameter, such as a property's value, is no slip for anything.
    if definition.child(written).is_some() {
        return None;
    }
    let word = written.to_ascii_lowercase().replace(['_', '-'], "");
    absent.into_iter().find(|name| {
        let is_short_form = word.len() > 1 && name.to_ascii_lowercase().starts_with(&word);
        is_short_form || OTHER_NAMES.iter().any(|(meant, words)| meant == name && words.contains(&word.as_str()))
    })
}

/// Whether an unknown attribute is one that the element around this one lacks and takes.
pub fn belongs_to_parent(element: Element, unknown: Attribute) -> bool {
    element.parent().filter(|parent| parent.attribute(unknown.name()).is_none()).and_then(Definition::of).is_some_and(
        |parent| {
            parent
                .attribute(unknown.name())
                .is_some_and(|it| matches!(it.name, "relation" | "cardinality" | "dataType"))
        },
    )
}

fn is_foreign_schema_location(element: Element, attribute: Attribute) -> bool {
    let (prefix, name) = attribute.name().split_once(':').unwrap_or(("", attribute.name()));
    let is_alike = |other: &Attribute| other.name().rsplit(':').next() == Some(name);
    matches!(name, "schemaLocation" | "noNamespaceSchemaLocation")
        && element.parent().is_none()
        && element.attributes().filter(is_alike).count() == 1
        && (prefix.is_empty() || element.resolve(prefix).as_deref() != Some(XSI_NAMESPACE))
}

fn is_old_attribute(element: Element, attribute: Attribute) -> bool {
    match (element.name(), attribute.name()) {
        ("partOf", "entity" | "cardinality") | ("property", "measure" | "datatype") => true,
        ("entity", "relation") => is_whole_of_0_9(element),
        ("entity", _) => false,
        (_, "minOccurs" | "maxOccurs") => draft::last_draft_with(element).is_some(),
        _ => false,
    }
}

fn is_whole_of_0_9(element: Element) -> bool {
    draft::last_draft_with(element) == Some(Draft::V0_9)
}

/// Whether a syntax error lies in the element itself rather than safely inside one of its children.
fn is_half_typed(element: Element) -> bool {
    let tree = element.tree();
    element.has_broken_tag()
        || element.children().any(Element::has_broken_tag)
        || tree.errors().iter().any(|error| tree.element_at(error.span.start) == Some(element))
}
