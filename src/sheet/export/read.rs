//! The markup of a document as the content of a sheet. It is read as it is written, mistakes and all, so that the import
//! gives it back. Markup that no column can hold is refused.

use crate::ids::grammar::{Mismatch, MismatchKind};
use crate::ids::{self, Cardinality, Document, LimitKind, draft};
use crate::schema::Version;
use crate::sheet::Refusal;
use crate::sheet::content::{
    Details, Facet, Field, INFO, Info, Kind, Remark, Specification, Text, Value, remove_repeats,
};
use crate::sheet::notes::Address;
use crate::text::{Lines, Unit};
use crate::xml::{Element, Piece, Tree};

/// Where something stands that a sheet cannot hold.
pub struct Problem(usize);

impl Problem {
    fn at(element: Element) -> Problem {
        Problem(element.span().start)
    }

    pub fn refusal(self, text: &str) -> Refusal {
        let line = Lines::new(text).position(self.0, Unit::Character).0 + 1;
        Refusal(format!(
            "is not IDS 1.0 on line {line}, and a workbook would lose that part. `ids-lsp check` and the editor say what is wrong"
        ))
    }
}

pub fn document(document: &Document) -> Result<(Info, Vec<Specification>), Problem> {
    let tree = &document.tree;
    if let Some(error) = tree.errors().first() {
        return Err(Problem(error.span.start));
    }
    let root = document.root().ok_or(Problem(0))?;
    let mismatches = document.mismatches.iter().chain(document.specifications.iter().flat_map(|it| &it.mismatches));
    if let Some(problem) = mismatches.filter_map(|mismatch| loss(tree, mismatch)).min_by_key(|it| it.0) {
        return Err(problem);
    }
    let mut info = Info::new();
    for name in INFO {
        info.extend(root.child("info").and_then(|it| it.child(name)).map(|it| (name, text(&it.text()))));
    }

    // A comment belongs to the specification that it stands in, or directly before.
    let (mut specifications, mut pending) = (Vec::new(), Vec::new());
    let mut typed = document.specifications.iter();
    for piece in root.child("specifications").ok_or(Problem::at(root))?.pieces() {
        match piece {
            Piece::Element(element) => {
                let mut specification = specification(element, typed.next().ok_or(Problem::at(element))?)?;
                pending.extend(with_descendants(element).flat_map(comments));
                specification.remarks.extend(lines(std::mem::take(&mut pending)).map(|it| (Remark::Comment, it)));
                specifications.push(specification);
            }
            _ => pending.extend(comment(tree, piece)),
        }
    }
    let outside = [tree.document(), root].into_iter().chain(root.child("info").into_iter().flat_map(with_descendants));
    info.extend(lines(outside.flat_map(comments).chain(pending).collect()).map(|it| ("comment", it)));
    Ok((info, specifications))
}

fn loss(tree: &Tree, mismatch: &Mismatch) -> Option<Problem> {
    let element = tree.get(mismatch.element);
    match mismatch.kind {
        _ if element.ancestors().any(|it| it.name() == "annotation") => None,
        MismatchKind::Misordered { .. } | MismatchKind::WrongNamespace | MismatchKind::ForeignSchemaLocation(_) => None,
        MismatchKind::Empty => None,
        MismatchKind::MissingAttribute(wanted) if wanted.name == "base" => None,
        MismatchKind::UnknownChild { child, .. } | MismatchKind::RepeatedChild { again: child, .. } => {
            Some(Problem::at(tree.get(child)))
        }
        _ => Some(Problem::at(element)),
    }
}

fn specification(element: Element, typed: &ids::Specification) -> Result<Specification, Problem> {
    let applicability = element.child("applicability").ok_or(Problem::at(element))?;
    let requirements = element.child("requirements");
    let written = element.attribute("ifcVersion").map(|it| it.value()).unwrap_or_default();
    let versions: Option<Vec<_>> = written.split_whitespace().map(Version::nearest).collect();
    let remarks = [
        (Remark::Identifier, attribute(element, "identifier")),
        (Remark::Description, attribute(element, "description")),
        (Remark::Instructions, attribute(element, "instructions")),
        (Remark::RequirementsDescription, requirements.and_then(|it| attribute(it, "description"))),
    ];
    let mut selecting: Vec<_> = applicability.children().map(facet).collect::<Result<_, _>>()?;
    selecting.sort_by_key(|facet| facet.kind);
    Ok(Specification {
        address: Address::default(),
        name: Some(text(&typed.name)),
        number: None,
        cardinality: draft::occurs(applicability).ok_or(Problem::at(applicability))?,
        cardinality_address: Address::default(),
        versions: match versions {
            _ if typed.versions.is_empty() => return Err(Problem::at(element)),
            Some(versions) if versions.len() == typed.versions.len() => versions,
            _ => typed.versions.clone(),
        },
        versions_address: Address::default(),
        remarks: remarks.into_iter().filter_map(|(remark, text)| Some((remark, text?))).collect(),
        applicability: selecting,
        requirements: requirements.iter().flat_map(|it| it.children()).map(facet).collect::<Result<_, _>>()?,
    })
}

fn facet(element: Element) -> Result<Facet, Problem> {
    let kind = Kind::ALL.into_iter().find(|kind| kind.name() == element.name()).ok_or(Problem::at(element))?;
    let mut facet = Facet::new(kind, Address::default());
    if let Some(written) = element.attribute("cardinality") {
        facet.cardinality = Cardinality::read(&written.value()).ok_or(Problem::at(element))?;
    }
    for (field, name) in Field::ATTRIBUTES {
        // An empty relation or data type is a mistake, and not the same as none.
        let is_kept = |text: &str| !text.is_empty() || matches!(field, Field::Relation | Field::DataType);
        if let Some(written) = element.attribute(name).map(|it| it.value()).filter(|it| is_kept(it)) {
            facet.set(field, Value::of(text(&written)));
        }
    }
    let holder = if kind == Kind::PartOf { element.child("entity").ok_or(Problem::at(element))? } else { element };
    for &(field, name) in kind.parameters() {
        match holder.child(name) {
            Some(parameter) if field == Field::PredefinedType && parameter.children().next().is_none() => {}
            Some(parameter) => facet.set(field, value(parameter, field, &facet)?),
            None if kind.needs().contains(&field) => return Err(Problem::at(element)),
            None => {}
        }
    }
    Ok(facet)
}

fn value(parameter: Element, field: Field, facet: &Facet) -> Result<Value, Problem> {
    let content = parameter.children().next().ok_or(Problem::at(parameter))?;
    if content.name() == "simpleValue" {
        return Ok(Value::of(text(&content.text())));
    }
    let (mut value, mut details) = (Value::default(), Details { note: note(content), ..Details::default() });
    for member in content.children().filter(|it| it.name() != "annotation") {
        let written = text(&member.attribute("value").ok_or(Problem::at(member))?.value());
        details.labels.extend(note(member).map(|note| text(&format!("{}: {}", written.text, note.text))));
        match (member.name(), LimitKind::ALL.into_iter().find(|kind| kind.name() == member.name())) {
            ("enumeration", _) => value.listed.push(written),
            ("pattern", _) => value.patterns.push(written),
            (_, Some(kind)) => value.limits.push((kind, written)),
            _ => return Err(Problem::at(member)),
        }
    }
    remove_repeats(&mut value.listed);
    let usual = facet.usual_base(field, &value).name();
    let written = content.attribute("base").map(|it| it.value()).unwrap_or_default();
    let base = written.trim().rsplit(':').next().filter(|it| !it.is_empty()).unwrap_or(usual);
    if base != usual || value.simple().is_some() || value.members().next().is_none() {
        details.base = Some(text(base));
    }
    if details.base.is_some() || details.note.is_some() || !details.labels.is_empty() {
        value.details = Some(Box::new(details));
    }
    Ok(value)
}

/// The words of an element's annotation, without any markup around them.
fn note(element: Element) -> Option<Text> {
    let notes = element.child("annotation")?.children().map(|it| all_text(it).trim().to_owned());
    lines(notes.filter(|note| !note.is_empty()).collect())
}

fn all_text(element: Element) -> String {
    if element.children().next().is_none() {
        return element.text().into_owned();
    }
    let of_piece = |piece| match piece {
        Piece::Element(child) => all_text(child),
        _ => element.text_of(piece).into_owned(),
    };
    element.pieces().map(of_piece).collect()
}

fn with_descendants(element: Element<'_>) -> impl Iterator<Item = Element<'_>> {
    std::iter::once(element).chain(element.descendants())
}

fn comments(element: Element<'_>) -> impl Iterator<Item = String> {
    element.pieces().filter_map(move |piece| comment(element.tree(), piece))
}

fn comment(tree: &Tree, piece: Piece) -> Option<String> {
    let Piece::Trivia(span) = piece else { return None };
    let words = tree.slice(span).strip_prefix("<!--")?.strip_suffix("-->")?.trim();
    (!words.is_empty()).then(|| words.replace("\r\n", "\n").replace('\r', "\n"))
}

fn lines(texts: Vec<String>) -> Option<Text> {
    (!texts.is_empty()).then(|| text(&texts.join("\n")))
}

fn attribute(element: Element, name: &str) -> Option<Text> {
    Some(text(&element.attribute(name)?.value())).filter(|it| !it.text.is_empty())
}

fn text(text: &str) -> Text {
    Text::new(text, Address::default())
}
