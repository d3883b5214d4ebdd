//! Inlay hints: what each facet does to the model, and the unit of each measure.

use super::place::Place;
use crate::analysis::Analysis;
use crate::check::Outcome;
use crate::ids::{Cardinality, Document, FacetKind, Literal, Role, draft, literal};
use crate::text::{Span, count, number};

#[derive(Debug, PartialEq, Eq)]
pub struct Hint {
    pub offset: usize,
    pub label: String,
    /// Plain text.
    pub tooltip: String,
}

impl Hint {
    /// Whether text follows with no blank to part it from the hint.
    pub fn touches_text(&self, source: &str) -> bool {
        source[self.offset..].starts_with(|it: char| !it.is_whitespace())
    }
}

/// In document order. Only the specifications that the span meets are checked.
pub fn hints(analysis: &Analysis, span: Span) -> Vec<Hint> {
    let document = &*analysis.document;
    let mut hints = Vec::new();
    for (index, specification) in document.specifications.iter().enumerate() {
        if !document.element(specification.origin).span().meets(span) {
            continue;
        }
        let outcomes: Vec<_> =
            analysis.checked().filter_map(|it| Some((it.source.name.as_str(), it.verdict(index).outcome()?))).collect();
        for place in (Place { index, specification, facet: None }).facets() {
            hints.extend(counts(document, place, &outcomes));
            hints.extend(units(document, place).into_iter().flatten());
        }
    }
    hints.retain(|hint| span.touches(hint.offset));
    hints.sort_by_key(|hint| hint.offset);
    hints
}

/// The sum over all models, with each one's share in the tooltip.
fn counts(document: &Document, place: Place, outcomes: &[(&str, &Outcome)]) -> Option<Hint> {
    let (position, facet) = place.facet.filter(|_| !outcomes.is_empty())?;
    let meaning = &place.specification.meaning;
    if facet.role == Role::Requirement && meaning.cardinality == Cardinality::Prohibited {
        return None;
    }
    let is_entity = |index: &usize| matches!(meaning.applicability[*index].kind, FacetKind::Entity(_));
    let words = |outcomes: &[(&str, &Outcome)]| {
        let sum = |of: &dyn Fn(&Outcome) -> usize| outcomes.iter().map(|(_, outcome)| of(outcome)).sum::<usize>();
        if facet.role == Role::Requirement {
            let failed = sum(&|it| it.requirements[position].instances.len());
            return passes_and_failures(sum(&|it| it.applicable.len()) - failed, failed);
        }
        let remaining = sum(&|it| it.remaining[position]);
        match (0..meaning.applicability.len()).find(is_entity).unwrap_or(0) == position {
            true => format!("{} selected", number(remaining)),
            false => count(remaining, "remains", "remain"),
        }
    };
    let shares: Vec<_> = outcomes.chunks(1).map(|model| format!("{}: {}", model[0].0, words(model))).collect();
    let models = if outcomes.len() > 1 { format!(" in {} models", outcomes.len()) } else { String::new() };
    let offset = draft::own_element(document, facet).start_tag().end;
    Some(Hint { offset, label: words(outcomes) + &models, tooltip: shares.join("\n") })
}

/// `✓ 4 pass`, or `✗ 1 fails, 3 pass`.
pub(super) fn passes_and_failures(passed: usize, failed: usize) -> String {
    match (passed, failed) {
        (0, 0) => "nothing to check".into(),
        (_, 0) => format!("✓ {}", count(passed, "passes", "pass")),
        _ => format!("✗ {}, {}", count(failed, "fails", "fail"), count(passed, "passes", "pass")),
    }
}

fn units<'a>(document: &'a Document, place: Place<'a>) -> Option<impl Iterator<Item = Hint> + 'a> {
    let (value, unit) = (place.value()?, place.data_type()?.measure()?.symbol);
    let limits = value.restriction().into_iter().flat_map(|it| &it.limits).filter(|it| !it.kind.is_length());
    let numbers = value.literals().iter().chain(limits.map(|limit| &limit.value));
    let hint = move |number: &Literal| {
        let Span { start, end } = number.origin.span;
        let attribute = document.element(number.origin).attributes().find(|it| it.value_span().start == start);
        let tooltip = format!("An IDS states this in {unit}, whatever unit the model uses.");
        Hint { offset: attribute.map_or(end, |it| it.span().end), label: unit.into(), tooltip }
    };
    Some(numbers.filter(|it| literal::double(it.text.trim()).is_some()).map(hint))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::{EXAMPLE_IDS, document, entity, example_model, property, restriction, simple, specification};
    use crate::text::{Edit, apply};

    /// The lines that have a hint, each hint in «».
    fn hinted(analysis: &Analysis) -> Vec<String> {
        let text = analysis.document.text();
        let hints = hints(analysis, Span::new(0, text.len()));
        let edits: Vec<_> = hints.iter().map(|hint| Edit::insert(hint.offset, format!("«{}»", hint.label))).collect();
        apply(text, &edits).lines().filter(|line| line.contains('«')).map(|line| line.trim().into()).collect()
    }

    #[test]
    fn facets_show_what_remains_and_what_fails() {
        assert_eq!(
            hinted(&Analysis::of(EXAMPLE_IDS, Some(example_model())))[8..],
            [
                "<entity>«4 selected»",
                r#"<property dataType="IFCBOOLEAN">«3 remain»"#,
                r#"<property dataType="IFCLABEL">«✗ 1 fails, 2 pass»"#
            ]
        );
    }

    #[test]
    fn several_models_are_summed_and_those_not_ready_left_out() {
        let analysis = Analysis::of_every_state(EXAMPLE_IDS);
        let first = &hints(&analysis, Span::new(0, EXAMPLE_IDS.len()))[0];
        assert_eq!(
            (&*first.label, &*first.tooltip),
            ("8 selected in 2 models", "a.ifc: 4 selected\nb.ifc: 4 selected")
        );
    }

    #[test]
    fn a_measure_shows_its_unit_without_a_model() {
        let range = restriction("value", "double", "<xs:minInclusive value='2'/><xs:maxLength value='3'/>");
        let height = format!("<attribute>{}{}</attribute>", simple("name", "OverallHeight"), simple("value", "2.1"));
        let facets = property("IFCAREAMEASURE", "S", "A", &range) + &property("IFCREAL", "S", "B", &range) + &height;
        let line = &hinted(&Analysis::of(&document(&specification(&entity("IFCDOOR"), &facets)), None))[0];
        assert!(
            line.contains("value='2'«m²»/>") && line.contains("2.1«m»</") && line.matches('«').count() == 2,
            "{line}"
        );
    }

    #[test]
    fn a_hint_knows_whether_text_follows_it() {
        let text = document(&specification(&entity("IFCDOOR"), "<material/>\r\n"));
        let hints = hints(&Analysis::of(&text, Some(example_model())), Span::new(0, text.len()));
        assert_eq!(hints.iter().map(|hint| hint.touches_text(&text)).collect::<Vec<_>>(), [true, false]);
    }
}
