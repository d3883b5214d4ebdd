//! Every feature on half-typed text.

use proptest::prelude::*;

use super::page::Markup;
use super::*;
use crate::analysis::Analysis;
use crate::fixture::{EXAMPLE_IDS, document, entity, entity_among, part_of, property, seeded, simple, specification};
use crate::text::{Edit, Lines, Span};

fn sample() -> String {
    let facets = part_of("IFCRELNESTS", "IFCWALL")
        + "<!-- é -->"
        + &property("IFCLENGTHMEASURE", "门", "Fire", &simple("value", "1"));
    let draft = "<partOf entity='IfcSystem'/><partOf><entity relation='IfcRelNests'><simpleValue>IfcWall</simpleValue></entity></partOf>";
    document(
        &(specification(&entity_among(&["IFCDOOR", "😀"]), &facets)
            + "\r\n"
            + &specification(&entity("IFCDOOR"), draft)),
    )
}

fn assert_sound(text: &str, offsets: impl Iterator<Item = usize>) {
    let analysis = Analysis::of_every_state(text);
    let (tree, whole) = (&analysis.document.tree, Span::new(0, text.len()));
    let inside = |span: Span| assert!(text.get(span.range()).is_some(), "{span:?} is not in {text}");
    let apart = |edits: &[Edit]| {
        let mut spans: Vec<_> = edits.iter().map(|edit| edit.span).collect();
        spans.sort();
        spans.iter().copied().for_each(inside);
        assert!(spans.is_sorted_by(|a, b| a.end <= b.start), "{edits:?} overlap in {text}");
    };
    hints(&analysis, whole).iter().for_each(|hint| inside(Span::empty(hint.offset)));
    lenses(&analysis).iter().for_each(|lens| inside(lens.span));
    for parent in outline(&analysis.document) {
        for symbol in parent.children.iter().chain([&parent]) {
            [symbol.span, symbol.name_span].into_iter().for_each(inside);
            assert!(
                parent.span.covers(symbol.span)
                    && symbol.span.covers(symbol.name_span)
                    && !symbol.name.trim().is_empty(),
                "{text}"
            );
        }
    }
    let lines = Lines::new(text);
    assert!(folds(tree, &lines, usize::MAX).iter().all(|fold| fold.last_line <= lines.line(text.len())));
    apart(&format(tree, &Style::of(tree)).unwrap_or_default());
    write_listing(&analysis, "", None, &mut std::io::sink()).unwrap();
    for offset in offsets.filter(|&offset| text.is_char_boundary(offset)) {
        hover(&analysis, offset, Markup::Markdown).iter().for_each(|hover| inside(hover.span));
        linked_names(tree, offset).into_iter().flatten().for_each(inside);
        let selections = selections(tree, offset);
        selections.iter().copied().for_each(inside);
        assert!(selections[0].touches(offset) && selections.is_sorted_by(|inner, outer| outer.covers(*inner)));
        failing_entities(&analysis, offset);
        actions(&analysis, Span::empty(offset), Span::empty(offset), |_| true)
            .iter()
            .for_each(|action| apart(&action.edits));
    }
}

#[test]
fn every_offset_of_a_document() {
    let text = sample();
    assert_sound(&text, 0..=text.len());
}

#[test]
fn the_end_of_every_prefix() {
    let text = sample();
    for (end, _) in text.char_indices() {
        assert_sound(&text[..end], end.saturating_sub(3)..=end);
    }
}

proptest! {
    #![proptest_config(seeded(8))]

    #[test]
    fn every_offset_after_random_edits(
        edits in prop::collection::vec((0..1200usize, 0..30usize, prop::sample::select(&["", "<", ">", "\"", "</", "<!--", "é", "\n", "<entity>", "&"][..])), 1..4),
        length in 600..1600usize,
    ) {
        let mut text = sample();
        for (start, removed, typed) in edits {
            text.replace_range(text.floor_char_boundary(start)..text.floor_char_boundary(start + removed), typed);
        }
        text.truncate(text.floor_char_boundary(length));
        assert_sound(&text, 0..=text.len());
    }
}

#[test]
fn the_example_at_each_tag() {
    assert_sound(EXAMPLE_IDS, EXAMPLE_IDS.match_indices('<').map(|(offset, _)| offset));
}
