use proptest::prelude::*;

use super::*;
use crate::fixture::{EXAMPLE_IDS, seeded, shared_files};
use crate::ids::Document;
use crate::lint::{Levels, lint};
use crate::text::apply;
use crate::workspace::files;

fn formatted(text: &str) -> String {
    let tree = Tree::parse(text);
    apply(text, &format(&tree, &Style::of(&tree)).unwrap())
}

/// Formats, and sees that nothing but the layout has changed and that it has settled.
fn assert_harmless(text: &str, name: &str) {
    let once = formatted(text);
    assert!(formatted(&once) == once, "{name} changes again");
    let marks = |text: &str| text.replace([' ', '\t', '\r', '\n'], "");
    assert!(marks(text) == marks(&once), "{name} loses or gains characters");
    let [before, after] = [text, &once].map(|text| {
        let document = Document::parse(text);
        let codes: Vec<_> = lint(&document, &Levels::default()).iter().map(|finding| finding.code).collect();
        let meanings =
            document.specifications.into_iter().map(|it| (it.name, it.meaning.key(), it.defect.map(|it| it.cause)));
        (codes, meanings.collect::<Vec<_>>())
    });
    assert!(before == after, "{name} changes its diagnostics or its meaning");
}

#[test]
fn an_export_on_one_line_is_laid_out() {
    let one_line: String = EXAMPLE_IDS.lines().map(str::trim).collect();
    assert_eq!(formatted(&one_line), EXAMPLE_IDS);
}

#[test]
fn values_keep_every_character() {
    for value in [
        "<simpleValue> a \n\n\n  b&#32;</simpleValue>",
        "<simpleValue>  </simpleValue>",
        "<simpleValue> <!-- c --> </simpleValue>",
        "<simpleValue><![CDATA[ <a> ]]></simpleValue>",
        "<pattern value=' a\n   b' other=\"'\"/>",
        "<documentation><b>a</b> <i>b</i></documentation>",
        "<mixed>a <b/>  c</mixed>",
        "<kept xml:space='preserve'> <b/></kept>",
    ] {
        assert_eq!(formatted(&format!("<ids><a/>{value}</ids>")), format!("<ids>\n  <a/>\n  {value}\n</ids>\n"));
    }
}

#[test]
fn comments_and_single_blank_lines_stay_where_they_are() {
    assert_eq!(
        formatted(
            "<!-- top -->\n<ids>\n\n<a/>   <!-- on a -->\n\n\n\n<!-- on\n b --><b  x='1'\ny='2'/>\n\n</ids>\n\n\n"
        ),
        "<!-- top -->\n<ids>\n  <a/> <!-- on a -->\n\n  <!-- on\n b -->\n  <b x='1'\n      y='2'/>\n</ids>\n"
    );
}

#[test]
fn line_ends_indentation_and_a_byte_order_mark_are_kept() {
    assert_eq!(
        formatted("\u{feff}<ids>\r\n\t<a><b/></a></ids>"),
        "\u{feff}<ids>\r\n\t<a>\r\n\t\t<b/>\r\n\t</a>\r\n</ids>\r\n"
    );
}

#[test]
fn an_editor_chooses_the_indentation_and_the_end() {
    let style = Style { step: "    ".into(), adds_final_line_end: false, trims_final_lines: false };
    let styled = |text| apply(text, &format(&Tree::parse(text), &style).unwrap());
    assert_eq!(styled("<ids>\n\t<a/></ids>"), "<ids>\n    <a/>\n</ids>");
    assert_eq!(styled("<ids/>\n\n"), "<ids/>\n\n");
}

#[test]
fn a_broken_document_is_left_alone() {
    let tree = Tree::parse("<ids><info><title>a</info></ids>");
    assert_eq!(format(&tree, &Style::of(&tree)), Err(&tree.errors()[0]));
    assert_eq!(formatted(""), "");
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn any_spacing_settles_and_changes_nothing_else(
        gaps in prop::collection::vec(prop::sample::select(&["", " ", "\n", "\r\n\t", "\r", "\n\n\n ", "<!--c-->", " <!--c-->\n"][..]), 1..40)
    ) {
        let lines = EXAMPLE_IDS.lines().map(str::trim).zip(gaps.iter().cycle());
        assert_harmless(&lines.flat_map(|(line, gap)| [line, gap]).collect::<String>(), "the example");
    }
}

#[test]
#[ignore = "needs IDS_SHARED"]
fn real_files_keep_their_diagnostics_and_meaning() {
    let mut formatted = 0;
    for path in shared_files("real/ids") {
        let text = files::read(&path).unwrap().text;
        if Tree::parse(text.as_str()).errors().is_empty() {
            assert_harmless(&text, &path.display().to_string());
            formatted += 1;
        }
    }
    println!("{formatted} files formatted");
    assert!(formatted > 0);
}
