//! Inlay hints: what each facet does to the model, and the unit of each measure.

use super::focus::Focus;
use crate::analysis::{Analysis, Scope, Verdict};
use crate::check::ClassCount;
use crate::ids::{Cardinality, Document, Literal, Role, draft, literal};
use crate::text::{Span, count, number};
use crate::wording::verdict;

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
        let mut verdicts: Vec<_> = analysis.checked().map(|checked| Scope::Model(checked).verdict(index)).collect();
        verdicts.retain(|verdict| !verdict.outcomes.is_empty());
        for focus in (Focus { index, specification, facet: None }).facets() {
            hints.extend(counts(document, focus, &verdicts));
            hints.extend(units(document, focus).into_iter().flatten());
        }
    }
    hints.retain(|hint| span.touches(hint.offset));
    hints.sort_by_key(|hint| hint.offset);
    hints
}

/// The sum over all models, with each one's share in the tooltip.
fn counts(document: &Document, focus: Focus, verdicts: &[Verdict]) -> Option<Hint> {
    let (position, facet) = focus.facet?;
    let is_idle = facet.role == Role::Requirement && focus.specification.meaning.cardinality == Cardinality::Prohibited;
    if verdicts.is_empty() || is_idle {
        return None;
    }
    let words = |verdicts| match facet.role {
        Role::Applicability => on_applicability(verdicts, focus, position),
        Role::Requirement => verdict::on_requirement(verdicts, position),
    };
    let shares = verdicts.chunks(1).map(|own| format!("{}: {}", verdict::scope_name(own[0].scope), words(own)));
    // Entities are said to be only in the models that have some.
    let has_some = |verdict: &&Verdict| match facet.role {
        Role::Applicability => verdict.outcomes.iter().any(|it| it.outcome.remaining[position] > 0),
        Role::Requirement => verdict.applicable_count() > 0,
    };
    let models = match verdicts.iter().filter(has_some).collect::<Vec<_>>()[..] {
        _ if verdicts.len() == 1 => String::new(),
        [] => format!(" in {} models", verdicts.len()),
        [only] => format!(" in {}", verdict::scope_name(only.scope)),
        ref several => format!(" in {} models", several.len()),
    };
    let offset = draft::own_element(document, facet).start_tag().end;
    Some(Hint { offset, label: words(verdicts) + &models, tooltip: shares.collect::<Vec<_>>().join("\n") })
}

fn on_applicability(verdicts: &[Verdict], focus: Focus, position: usize) -> String {
    let remaining = verdicts.iter().flat_map(|it| &it.outcomes).map(|it| it.outcome.remaining[position]).sum();
    let first = focus.specification.meaning.leading_entity().map_or(0, |(first, _)| first);
    let words = if position == first {
        format!("{} selected", number(remaining))
    } else {
        count(remaining, "remains", "remain")
    };
    match verdicts.iter().map(|it| ClassCount::total(&it.passed_over(position))).sum() {
        0 => words,
        unchecked => format!("{words}, {} not checked", number(unchecked)),
    }
}

fn units<'a>(document: &'a Document, focus: Focus<'a>) -> Option<impl Iterator<Item = Hint> + 'a> {
    let (value, unit) = (focus.value()?, focus.data_type()?.measure()?.symbol);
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
    fn the_one_model_that_has_the_entities_is_named() {
        let models = [("a.ifc", example_model()), ("b.ifc", crate::ifc::Model::of_records("IFC4", ""))];
        let analysis = Analysis::of_models(EXAMPLE_IDS, Default::default(), models);
        assert_eq!(hints(&analysis, Span::new(0, EXAMPLE_IDS.len()))[0].label, "4 selected in a.ifc");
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
