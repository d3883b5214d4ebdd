//! Elements to specifications.
//!
//! Whatever has an evident meaning is read, old spellings included, and lint reports the spelling. Whatever has none
//! is a defect of its specification. The validator finds the markup that is out of place, so the reader passes over
//! it, and only adds the values that it cannot read.

mod defects;
mod facet;
mod value;

use std::sync::Arc;
use std::thread;

use super::draft::{self, Draft};
use super::{Cardinality, Defect, Meaning, Origin, Role, Specification, grammar};
use crate::schema::Version;
use crate::text::Span;
use crate::xml::{Element, Tree};

/// So many specifications are read sooner in two halves.
const WORTH_A_THREAD: usize = 100;

pub(super) fn specifications(tree: &Tree, draft: Option<Draft>) -> Vec<Specification> {
    let elements = tree.document().descendants().filter(|element| element.name() == "specification");
    let elements: Vec<_> = elements.collect();
    let read = |elements: &[Element]| elements.iter().map(|&element| specification(element, draft)).collect::<Vec<_>>();
    if elements.len() < WORTH_A_THREAD {
        return read(&elements);
    }
    // A thread of its own, since the shared pools may be busy with a model, and half-typed XML is read whole at each key.
    let (first, second) = elements.split_at(elements.len() / 2);
    thread::scope(|scope| {
        let helper = thread::Builder::new().spawn_scoped(scope, || read(second));
        let mut specifications = read(first);
        specifications.extend(match helper {
            Ok(helper) => helper.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
            Err(_) => read(second),
        });
        specifications
    })
}

pub(super) fn specification(element: Element, draft: Option<Draft>) -> Specification {
    let mismatches = grammar::validate_specification(element, draft);
    let mut reader = Reader { draft, versions: versions(element), defect: defects::find(element, &mismatches) };
    let meaning = reader.meaning(element);
    let name = element.attribute("name");
    let span = match name {
        Some(name) if !name.value_span().is_empty() => name.value_span(),
        _ => element.name_span(),
    };
    Specification {
        origin: Origin { node: element.id(), span },
        name: name.map(|name| name.value().into_owned()).unwrap_or_default(),
        versions: reader.versions,
        meaning: Arc::new(meaning),
        mismatches,
        defect: reader.defect,
    }
}

fn versions(specification: Element) -> Vec<Version> {
    let written = specification.attribute("ifcVersion").map(|it| it.value()).unwrap_or_default();
    let mut versions: Vec<_> = written.split([' ', ',', ';', '|', '/']).filter_map(Version::nearest).collect();
    versions.sort_unstable();
    versions.dedup();
    versions
}

/// Reads one specification.
struct Reader {
    draft: Option<Draft>,
    versions: Vec<Version>,
    /// The first that was found.
    defect: Option<Defect>,
}

impl Reader {
    fn meaning(&mut self, specification: Element) -> Meaning {
        let applicability = specification.child("applicability");
        let cardinality = match applicability {
            Some(applicability) if draft::has_occurs(applicability) => self.occurs(applicability),
            Some(_) => self.occurs(specification),
            None => Cardinality::Required,
        };
        let meaning = Meaning {
            cardinality,
            applicability: self.facets(applicability, Role::Applicability),
            requirements: self.facets(specification.child("requirements"), Role::Requirement),
        };
        if meaning.applicability.is_empty() {
            let span = applicability.unwrap_or(specification).name_span();
            self.add_defect(span, "it does not say which entities it applies to");
        }
        meaning
    }

    fn occurs(&mut self, element: Element) -> Cardinality {
        let cardinality = draft::occurs(element);
        if cardinality.is_none() {
            let cause = "minOccurs and maxOccurs mean neither required, optional nor prohibited";
            self.add_defect(element.name_span(), cause);
        }
        cardinality.unwrap_or(Cardinality::Required)
    }

    fn add_defect(&mut self, span: Span, cause: impl Into<String>) {
        if self.defect.is_none() {
            self.defect = Some(Defect::new(span, cause));
        }
    }
}
