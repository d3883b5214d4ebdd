//! The one validator of the grammar. Its mismatches give both the defect that keeps a specification from being
//! checked and lint's findings on structure.
//!
//! Old spellings are no mismatch, since they are read and have rules of their own. Neither is anything that
//! half-typed markup could be the cause of.

use super::elements::{IDS, SPECIFICATION};
use super::{
    AttributeDefinition, ChildSet, ContentModel, Definition, Mismatch, MismatchKind, Namespace, Presence,
    is_empty_predefined_type, meant_attribute,
};
use crate::ids::{Draft, XSI_NAMESPACE, draft};
use crate::xml::{Attribute, Element};

/// The mismatches of a document outside its specifications.
pub fn validate_root(root: Element, draft: Option<Draft>) -> Vec<Mismatch> {
    Validator::run(root, &IDS, draft)
}

/// The mismatches of one specification, wherever it stands.
pub fn validate_specification(specification: Element, draft: Option<Draft>) -> Vec<Mismatch> {
    Validator::run(specification, &SPECIFICATION, draft)
}

struct Validator {
    mismatches: Vec<Mismatch>,
    is_draft: bool,
}

/// For each namespace, a prefix that is known to stand for it here.
type Prefixes<'a> = [Option<&'a str>; 2];

/// What an element's children are like.
#[derive(Default)]
struct Children {
    present: ChildSet,
    has_unknown: bool,
}

impl Validator {
    fn run(element: Element, definition: &'static Definition, draft: Option<Draft>) -> Vec<Mismatch> {
        let mut validator = Validator { mismatches: Vec::new(), is_draft: draft.is_some() };
        validator.visit(element, definition, [None; 2]);
        validator.mismatches
    }

    fn visit<'a>(&mut self, element: Element<'a>, definition: &'static Definition, mut prefixes: Prefixes<'a>) {
        let is_broken = element.is_broken();
        if is_broken && !holds_facets(definition) {
            return;
        }
        if element.declares_namespace() {
            prefixes = [None; 2];
        }
        if !element.has_broken_tag() {
            self.check_namespace(element, definition, &mut prefixes);
            self.check_attributes(element, definition);
        }
        if let ContentModel::Anything = definition.content {
            return self.check_free_content(element, definition);
        }
        if !is_broken || matches!(definition.name, "ids" | "specifications") && !is_half_typed(element) {
            self.check_content(element, definition);
        }
        if definition.name == "specifications" {
            return;
        }
        for child in element.children() {
            let Some(position) = definition.position_of(child) else { continue };
            let mut inner = definition.children()[position].definition;
            // Draft 0.9 put the value straight into a partOf's entity.
            if definition.name == "partOf" && draft::is_whole_of_0_9(child) {
                inner = inner.children()[0].definition;
            }
            self.visit(child, inner, prefixes);
        }
    }

    fn check_namespace<'a>(
        &mut self,
        element: Element<'a>,
        definition: &'static Definition,
        prefixes: &mut Prefixes<'a>,
    ) {
        let known = &mut prefixes[definition.namespace as usize];
        if *known == Some(element.prefix()) {
            return;
        }
        if element.namespace().as_deref() == Some(definition.namespace.uri()) {
            *known = Some(element.prefix());
        } else if !may_have_half_a_declaration(element) {
            self.add(element, definition, MismatchKind::WrongNamespace);
        }
    }

    fn check_attributes(&mut self, element: Element, definition: &'static Definition) {
        for attribute in element.attributes() {
            if definition.attribute(attribute.name()).is_none()
                && let Some(kind) = unknown_attribute(element, definition, attribute)
            {
                self.add(element, definition, kind);
            }
        }
        for wanted in definition.attributes {
            if wanted.presence == Presence::Required
                && element.attribute(wanted.name).is_none()
                && !is_written_otherwise(element, definition, wanted)
            {
                self.add(element, definition, MismatchKind::MissingAttribute(wanted));
            }
        }
    }

    fn check_free_content(&mut self, element: Element, definition: &'static Definition) {
        for inner in element.descendants() {
            if inner.prefix().strip_suffix(':').is_some_and(|prefix| inner.resolve(prefix).is_none()) {
                self.add(element, definition, MismatchKind::UndeclaredPrefix(inner.name_span()));
            }
        }
    }

    fn check_content(&mut self, element: Element, definition: &'static Definition) {
        let Children { present, has_unknown } = self.check_children(element, definition);
        if has_unknown {
            for child in element.children().filter(|&child| definition.position_of(child).is_none()) {
                self.add(element, definition, MismatchKind::UnknownChild { child: child.id(), present });
            }
        }
        let holds_text = matches!(definition.content, ContentModel::Text);
        if !holds_text && let Some(span) = element.first_text() {
            return self.add(element, definition, MismatchKind::LooseText(span));
        }
        // What seems missing is most likely the unknown element. Whether a partOf needs a whole depends on the draft.
        if has_unknown || definition.name == "partOf" {
            return;
        }
        for (position, child) in definition.children().iter().enumerate() {
            let name = child.definition.name;
            let is_missing = child.is_required && !present.contains(position) && element.attribute(name).is_none();
            if is_missing && !(self.is_draft && name == "system") {
                self.add(element, definition, MismatchKind::MissingChild(child.definition));
            }
        }
        let is_empty = match definition.name {
            "simpleValue" => element.text().is_empty(),
            "restriction" => element.children().all(|child| child.name() == "annotation"),
            _ => present.is_empty() && definition.needs_content(),
        };
        if is_empty && !element.ancestors().any(is_empty_predefined_type) {
            self.add(element, definition, MismatchKind::Empty);
        }
    }

    /// Checks the number and the order of the known children.
    fn check_children(&mut self, element: Element, definition: &'static Definition) -> Children {
        let mut children = Children::default();
        let is_choice = matches!(definition.content, ContentModel::Choice(_));
        let (mut repeated, mut misordered) = (None, None);
        // The first child of the highest rank so far.
        let mut latest: Option<(usize, Element)> = None;
        for child in element.children() {
            let Some(position) = definition.position_of(child) else {
                children.has_unknown = true;
                continue;
            };
            let is_repeat = children.present.contains(position) && !definition.children()[position].is_repeatable;
            if is_repeat || is_choice && !children.present.is_empty() {
                repeated.get_or_insert(child);
                continue;
            }
            children.present.insert(position);
            let rank = definition.rank(position);
            match latest {
                Some((highest, early)) if rank < highest => {
                    misordered.get_or_insert(MismatchKind::Misordered { late: child.id(), early: early.id() });
                }
                Some((highest, _)) if rank == highest => {}
                _ => latest = Some((rank, child)),
            }
        }
        // Of two alike, the one that is out of place may be the one too many.
        if let Some(again) = repeated {
            self.check_repeat(element, definition, again);
        } else if let Some(kind) = misordered
            && !self.is_draft
        {
            self.add(element, definition, kind);
        }
        children
    }

    fn check_repeat(&mut self, element: Element, definition: &'static Definition, again: Element) {
        let is_old_spelling = match again.name() {
            "restriction" => self.is_draft && draft::has_joinable_restrictions(element),
            _ => definition.name == "partOf" && element.children().all(draft::is_whole_of_0_9),
        };
        let namesake = element.child(again.name()).filter(|&child| child != again);
        let first = namesake.or_else(|| element.children().find(|&child| definition.position_of(child).is_some()));
        if let Some(first) = first
            && !is_old_spelling
        {
            self.add(element, definition, MismatchKind::RepeatedChild { first: first.id(), again: again.id() });
        }
    }

    fn add(&mut self, element: Element, definition: &'static Definition, kind: MismatchKind) {
        self.mismatches.push(Mismatch { element: element.id(), definition, kind });
    }
}

/// Whether a syntax error in such an element leaves other parts of it worth looking at.
fn holds_facets(definition: &Definition) -> bool {
    matches!(definition.name, "ids" | "specifications" | "specification" | "applicability" | "requirements")
}

/// In a broken tag, half of a declaration may be all that is typed so far.
fn may_have_half_a_declaration(element: Element) -> bool {
    element.ancestors().any(Element::has_broken_tag)
}

/// What is wrong with an attribute that the definition does not list; none where it is allowed all the same.
fn unknown_attribute(element: Element, definition: &Definition, attribute: Attribute) -> Option<MismatchKind> {
    if attribute.declared_prefix().is_some() || is_old_attribute(element, attribute) {
        return None;
    }
    if is_foreign_schema_location(element, attribute) {
        return Some(MismatchKind::ForeignSchemaLocation(attribute.id()));
    }
    let unknown = MismatchKind::UnknownAttribute(attribute.id());
    let Some((prefix, name)) = attribute.name().split_once(':') else { return Some(unknown) };
    if definition.attribute(name).is_some() {
        return Some(unknown);
    }
    let is_allowed = match element.resolve(prefix).as_deref() {
        None if prefix != "xml" && may_have_half_a_declaration(element) => true,
        None if prefix != "xml" => return Some(MismatchKind::UndeclaredPrefix(attribute.name_span())),
        Some(XSI_NAMESPACE) => matches!(name, "schemaLocation" | "noNamespaceSchemaLocation" | "type"),
        // XML Schema's own elements take attributes of any other namespace.
        other => definition.namespace == Namespace::Xs && other != Some(Namespace::Xs.uri()),
    };
    (!is_allowed).then_some(unknown)
}

/// Whether a missing attribute is there in a form that is a mismatch of its own.
fn is_written_otherwise(element: Element, definition: &Definition, wanted: &AttributeDefinition) -> bool {
    let is_slip = |attribute: Attribute| {
        let is_plain = attribute.name().split_once(':').is_none_or(|(_, name)| name == wanted.name);
        is_plain
            && attribute.declared_prefix().is_none()
            && meant_attribute(element, definition, attribute) == Some(wanted.name)
    };
    element.attributes().any(is_slip)
        || element.child(wanted.name).is_some()
        || wanted.name == "value" && element.first_text().is_some()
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
        ("entity", "relation") => draft::is_whole_of_0_9(element),
        ("entity", _) => false,
        (_, "minOccurs" | "maxOccurs") => draft::last_draft_with(element).is_some(),
        _ => false,
    }
}

/// Whether a syntax error lies in the element itself rather than safely inside one of its children.
fn is_half_typed(element: Element) -> bool {
    let tree = element.tree();
    element.has_broken_tag()
        || element.children().any(Element::has_broken_tag)
        || tree.errors().iter().any(|error| tree.element_at(error.span.start) == Some(element))
}
