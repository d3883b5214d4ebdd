//! Elements: those that the grammar allows at the cursor, each with its usual content.

use super::candidates::Candidates;
use super::context::{Context, Form, neighbouring_versions};
use super::cursor::{Cursor, has_end_tag};
use super::template::{BLANK, block, inline, placeholder};
use super::{Kind, data_types, phrases, relations, values};
use crate::analysis::Analysis;
use crate::ids::grammar::{Child, ContentModel, Definition, IDS, Namespace};
use crate::ids::{Cardinality, FacetKind, IDS_NAMESPACE, LimitKind, XS_NAMESPACE};
use crate::schema::{Base, Relations};
use crate::text::{Edit, Span};
use crate::xml::Element;

pub(super) fn children(analysis: &Analysis, parent: Option<Element>, cursor: &Cursor, candidates: &mut Candidates) {
    let Some(parent) = parent else { return document(analysis, cursor.span, candidates) };
    let Some(definition) = Definition::of(parent) else { return };
    let (context, allowed) = (Context::of(analysis, parent), allowed(analysis, parent, candidates.offset()));
    let base = context.and_then(|context| data_types::base(context, parent.name()));
    let writer = Writer { parent: Some(parent), versions: versions(analysis, candidates.offset()), base };
    let is_bracket_typed = cursor.opener.is_empty();
    // Whoever types a bracket or the start of an element's name most likely wants that element.
    let leads = is_bracket_typed || candidates.is_narrowed();
    for child in &allowed {
        let definition = child.definition;
        for (variant, template) in writer.variants(definition) {
            let label = format!("{}{variant}", writer.name(definition));
            if let Some(candidate) = candidates.markup(&label, Kind::Element, &template) {
                candidate.explain(definition.description).also(declaration(definition, parent));
                if leads {
                    candidate.lead();
                }
                if let Some(context) = context.filter(|_| definition.name == "value") {
                    data_types::add_missing(context, candidate);
                }
            }
        }
    }
    if !has_end_tag(parent) && (is_bracket_typed || allowed.is_empty()) {
        end_tag(parent, "/", candidates);
    }
    let names: Vec<_> = allowed.iter().map(|child| child.definition.name).collect();
    phrases::add(analysis, parent, &names, candidates);
    // A value that is typed straight into its parameter gets its element.
    if let Some(simple) = definition.child("simpleValue").filter(|_| !is_bracket_typed && !allowed.is_empty())
        && let Some(context) = context.filter(|_| cursor.span.start < candidates.offset())
    {
        candidates.wrap_values(writer.name(simple.definition));
        values::of_parameter(context, parent, Form::Simple, candidates);
    }
}

/// Other names for an element that is written already.
pub(super) fn names(analysis: &Analysis, element: Element, candidates: &mut Candidates) {
    let Some(parent) = element.parent() else { return };
    for Child { definition, .. } in allowed(analysis, parent, candidates.offset()) {
        let name = format!("{}{}", definition.prefix_in(parent), definition.name);
        let end = element.end_name_span().filter(|&span| element.tree().slice(span) != name);
        if let Some(candidate) = candidates.markup(&name, Kind::Element, &name) {
            candidate.explain(definition.description).also(declaration(definition, parent));
            candidate.also(end.map(|span| Edit::replace(span, &name)));
        }
    }
}

pub(super) fn end_tag(element: Element, slash: &str, candidates: &mut Candidates) {
    let name = format!("{slash}{}", element.qualified_name());
    if let Some(candidate) = candidates.markup(&name, Kind::Element, &format!("{name}>")) {
        candidate.detail("closing tag");
    }
}

fn document(analysis: &Analysis, typed: Span, candidates: &mut Candidates) {
    let top = analysis.document.tree.document();
    if top.children().any(|element| !element.name_span().meets(typed)) {
        return;
    }
    let is_first = matches!(&analysis.document.text()[top.content().start..typed.start], "" | "<");
    let declaration = if is_first { "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n" } else { "" };
    let root = Writer { parent: None, versions: versions(analysis, typed.start), base: None }.element(&IDS);
    if let Some(candidate) = candidates.markup(IDS.name, Kind::Element, &format!("{declaration}{root}")) {
        candidate.detail("new document").explain(IDS.description);
    }
}

/// The children that the grammar allows at an offset and that can have a meaning there.
fn allowed(analysis: &Analysis, parent: Element, offset: usize) -> Vec<&'static Child> {
    let mut allowed = Definition::of(parent).map(|it| it.children_allowed_at(parent, offset)).unwrap_or_default();
    if let Some(context) = Context::of(analysis, parent) {
        allowed.retain(|child| has_meaning(context, parent, child.definition.name));
    }
    allowed.sort_by_key(|child| (!child.is_required, child.definition.name == "annotation"));
    allowed
}

fn has_meaning(context: Context, parent: Element, name: &str) -> bool {
    match (name, context.kind()) {
        ("requirements", _) => context.specification.meaning.cardinality != Cardinality::Prohibited,
        ("partOf", _) => relations::can_be_part(context, Relations::Any),
        ("predefinedType", _) => {
            context.facet.and_then(|it| it.entity()).is_none_or(|entity| context.has_predefined_types(entity))
        }
        ("value", Some(FacetKind::Property(_))) if context.is_prohibited() => false,
        ("value", _) => data_types::value_types(context).is_empty() || data_types::base(context, name).is_some(),
        ("restriction", _) => data_types::base(context, parent.name()) != Some(Base::Boolean),
        _ if parent.name() == "restriction" => {
            let mut restrictions =
                context.facet.into_iter().flat_map(|it| it.values()).filter_map(|it| it.restriction());
            let stated = restrictions.find(|it| it.origin.node == parent.id()).and_then(|it| it.base);
            suits(name, stated.or_else(|| data_types::base(context, parent.parent()?.name())))
        }
        _ => true,
    }
}

/// Whether this child of a restriction works on values of the base.
fn suits(name: &str, base: Option<Base>) -> bool {
    let Some(base) = base else { return true };

    match (name, LimitKind::ALL.into_iter().find(|kind| kind.name() == name)) {
        (_, Some(limit)) => limit.suits(base),
        ("pattern", _) => base.takes_patterns(),
        ("enumeration", _) => base != Base::Boolean,
        _ => true,
    }
}

/// Declares the prefix `xs` where an element needs it.
fn declaration(definition: &Definition, parent: Element) -> Option<Edit> {
    let is_needed = definition.namespace == Namespace::Xs && parent.prefix_for(XS_NAMESPACE).is_none();
    parent.ancestors().last().filter(|_| is_needed).map(|root| root.set_attribute("xmlns:xs", XS_NAMESPACE))
}

/// The `ifcVersion` for a new specification.
fn versions(analysis: &Analysis, offset: usize) -> String {
    neighbouring_versions(analysis, offset).iter().map(|version| version.name()).collect::<Vec<_>>().join(" ")
}

/// Writes templates for elements in one parent.
struct Writer<'a> {
    parent: Option<Element<'a>>,
    versions: String,
    /// Of the values in the parent, where it is a parameter and that is known.
    base: Option<Base>,
}

impl Writer<'_> {
    fn name(&self, definition: &Definition) -> String {
        format!("{}{}", self.parent.map(|parent| definition.prefix_in(parent)).unwrap_or_default(), definition.name)
    }

    /// The ways to write an element, each with what its label says after the name.
    fn variants(&self, definition: &Definition) -> Vec<(&'static str, String)> {
        let with_value = || (" with value", self.with_children(definition, "", &["value"]));
        match definition.name {
            "partOf" => {
                vec![("", self.element(definition)), (" by any relation", self.with_children(definition, "", &[]))]
            }
            "attribute" | "property" | "classification" => vec![("", self.element(definition)), with_value()],
            "material" => vec![("", format!("<{}/>", self.name(definition))), with_value()],
            "restriction" => self.restrictions(definition),
            _ => vec![("", self.element(definition))],
        }
    }

    fn restrictions(&self, definition: &Definition) -> Vec<(&'static str, String)> {
        let kinds: [(_, &[&str], _); 4] = [
            (" enumeration", &["enumeration", "enumeration"], Base::String),
            (" pattern", &["pattern"], Base::String),
            (" range", &["minInclusive", "maxInclusive"], Base::Double),
            (" length", &["minLength", "maxLength"], Base::String),
        ];
        let prefix = self.parent.map(|parent| definition.prefix_in(parent)).unwrap_or_default();
        let write = |(variant, names, usual): (_, &[&str], Base)| {
            let children = names.iter().filter_map(|name| definition.child(name));
            let children: Vec<_> = children.map(|child| self.element(child.definition)).collect();
            let base = format!(" base=\"{prefix}{}\"", self.base.unwrap_or(usual).name());
            (variant, block(&self.name(definition), &base, &children))
        };
        kinds.into_iter().filter(|(_, names, _)| suits(names[0], self.base)).map(write).collect()
    }

    fn element(&self, definition: &Definition) -> String {
        let name = self.name(definition);
        match (definition.name, definition.content) {
            ("ids", _) => {
                self.with_children(definition, &format!(" xmlns=\"{IDS_NAMESPACE}\" xmlns:xs=\"{XS_NAMESPACE}\""), &[])
            }
            ("title", _) => inline(&name, "", &placeholder("Title")),
            ("specification", _) => {
                let attributes =
                    format!(" name=\"{}\" ifcVersion=\"{}\"", placeholder("Name"), placeholder(&self.versions));
                self.with_children(definition, &attributes, &["requirements"])
            }
            ("applicability", _) => {
                self.with_children(definition, " minOccurs=\"1\" maxOccurs=\"unbounded\"", &["entity"])
            }
            ("partOf", _) => self.with_children(definition, &format!(" relation=\"{BLANK}\""), &[]),
            ("annotation", _) => self.with_children(definition, "", &["documentation"]),
            ("requirements", _) => block(&name, "", &[BLANK.to_owned()]),
            _ if definition.attribute("value").is_some() => format!("<{name} value=\"{BLANK}\"/>"),
            (_, ContentModel::Choice([first, ..])) => inline(&name, "", &self.element(first.definition)),
            (_, ContentModel::Text | ContentModel::Anything) => inline(&name, "", BLANK),
            _ => self.with_children(definition, "", &[]),
        }
    }

    /// The element with the children that it must have and those named.
    fn with_children(&self, definition: &Definition, attributes: &str, extra: &[&str]) -> String {
        let children = definition.children().iter().filter(|it| it.is_required || extra.contains(&it.definition.name));
        let children: Vec<_> = children.map(|child| self.element(child.definition)).collect();
        block(&self.name(definition), attributes, &children)
    }
}
