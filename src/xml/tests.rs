use super::*;
use crate::text::{Edit, Span, apply};

/// The elements as `a(b c)`.
fn shape(element: Element) -> String {
    let children: Vec<_> = element.children().map(shape).collect();
    if children.is_empty() { element.name().into() } else { format!("{}({})", element.name(), children.join(" ")) }
}

/// Asserts the tree's shape, and that its one error is on `at`. A fix must leave no error.
#[track_caller]
fn recovers(text: &str, expected: &str, at: &str, message: &str) {
    let tree = Tree::parse(text);
    let [error] = tree.errors() else { panic!("expected one error: {:#?}", tree.errors()) };
    assert_eq!((shape(tree.root().unwrap()).as_str(), tree.slice(error.span)), (expected, at));
    assert!(error.message.contains(message), "{}", error.message);
}

#[track_caller]
fn fixes(text: &str, expected: &str) {
    let tree = Tree::parse(text);
    assert_eq!(apply(text, [&tree.errors()[0].fix.as_ref().unwrap().edit]), expected);
}

#[test]
fn a_half_typed_tag_does_not_swallow_its_siblings() {
    recovers("<r><ent<a><b/></a><c/></r>", "r(ent a(b) c)", "<ent", "not finished");
    recovers("<r><a x='1'\n<b/></a><c/></r>", "r(a(b) c)", "<a", "not finished");
    recovers("<r><a><a\n<b/></a><c/></r>", "r(a a(b) c)", "<a", "not finished");
    recovers("<r><\n<a/></r>", "r(a)", "<", "A name must follow");
}

#[test]
fn an_open_quote_ends_with_its_tag() {
    recovers("<r><a x=\"one>\n<b y=\"2\"/></a></r>", "r(a(b))", "\"one", "no closing quote");
    recovers("<r><a x=\"one y=\"2\"><b/></a></r>", "r(a(b))", "\"one", "no closing quote");
    fixes("<r><a x=\"one/></r>", "<r><a x=\"one\"/></r>");
}

#[test]
fn faulty_attributes_give_one_error() {
    recovers("<r><a x=1/></r>", "r(a)", "1", "straight quotes");
    recovers("<r><a x/></r>", "r(a)", "x", "no value");
    recovers("<r><a x='1' x='2'/></r>", "r(a)", "x", "twice");
    recovers("<r><a x='1'y='2'/></r>", "r(a)", "y", "space");
    recovers("<r><a x='1 < 2 <b>'/><c/></r>", "r(a c)", "<", "&lt;");
    fixes("<r\u{a0}x='1'/>", "<r x='1'/>");
    fixes("<r x=“one”/>", "<r x=\"one\"/>");
}

#[test]
fn a_missing_end_tag_is_reported_on_its_start_tag() {
    recovers("<r><a><b/><a/><a/></r>", "r(a(b) a a)", "a", "never closed");
    recovers("<r>\n <a>\n  <b/>\n <c/>\n</r>", "r(a(b) c)", "a", "never closed");
    fixes("<r><a>one</r>", "<r><a>one</a></r>");
}

#[test]
fn nested_tags_that_are_being_typed_are_one_error() {
    recovers("<r><a><b><c>x</r>", "r(a(b(c)))", "c", "never closed");
    fixes("<r>\n <a><b><c>x\n <d/>\n</r>", "<r>\n <a><b><c>x</c></b></a>\n <d/>\n</r>");
    recovers("<r><a><b><c>x<</r>", "r(a(b(c)))", "<", "A name must follow");
    recovers("<r><a><b><c</r>", "r(a(b(c)))", "<c", "not finished");
}

#[test]
fn an_end_tag_without_its_slash_is_one_error() {
    recovers("<r><a>x<a></r>", "r(a)", "<a>", "lacks its slash");
    recovers("<r><a><b/><a><c><d/></c></r>", "r(a(b) c(d))", "<a>", "lacks its slash");
    fixes("<r><a>x<a><b/></r>", "<r><a>x</a><b/></r>");
}

#[test]
fn the_declaration_is_checked() {
    for good in [
        "<?xml version='1.0'?>",
        "<?xml\nversion = \"1.1\" encoding='utf-8' standalone='no' ?>",
        "<?xml-stylesheet a?>",
    ] {
        assert_eq!(Tree::parse(format!("{good}<r/>")).errors(), []);
    }
    for bad in [
        "<?xml version='1.0' encoding='UTF-8?>",
        "<?xml version=1.0?>",
        "<?xml version=“1.0”?>",
        "<?xml encoding='UTF-8'?>",
        "<?xml version='1.0'encoding='UTF-8'?>",
        "<?XML version='1.0'?>",
        "<?xml?>",
    ] {
        recovers(&format!("{bad}<r/>"), "r", bad, "not well formed");
    }
}

#[test]
fn a_mistyped_end_tag_is_one_error() {
    recovers("<r><name>x</nmae><b/></r>", "r(name b)", "</nmae>", "</name>");
    recovers("<r><name>x</na\n<b/></r>", "r(name b)", "</na", "</name>");
    recovers("<r><a/></b></r>", "r(a)", "</b>", "closes nothing");
    fixes("<r><a>x</</r>", "<r><a>x</a></r>");
}

#[test]
fn a_text_that_breaks_off_is_one_error() {
    let text = "<?xml version='1.0'?><r>\n <a x='1'>\n  <!-- c --><b>t&amp;<![CDATA[x]]></b>\n </a>\n</r>";
    for end in text.find("<r>").unwrap() + 1..text.len() {
        assert_eq!(Tree::parse(&text[..end]).errors().len(), 1, "{}", &text[..end]);
    }
}

#[test]
fn an_unclosed_comment_ends_with_its_line() {
    recovers("<r><!-- one\n<a/><!-- two --><b/></r>", "r(a b)", "<!--", "never closed");
    recovers("<r><!-- a -- b --></r>", "r", "--", "two dashes");
}

#[test]
fn nothing_hides_in_a_misplaced_doctype_or_a_nameless_instruction() {
    recovers("<r><!DOCTYPE a></r>", "r", "<!DOCTYPE a>", "only before the first");
    recovers("<r><?<a/>?></r>", "r", "<?<a/>?>", "must follow");
    recovers("<?xmlversion='1.0'?><r/>", "r", "<?xmlversion='1.0'?>", "must follow");
    fixes("<?xml version='1.0'>\n<r/>", "<?xml version='1.0'?>\n<r/>");
}

#[test]
fn a_forbidden_character_is_found_anywhere() {
    for text in ["<r>\u{c}<a/></r>", "<r><a\u{c}/></r>", "<r><!--\u{c}--><a/></r>"] {
        recovers(text, "r(a)", "\u{c}", "U+000C");
    }
}

#[test]
fn a_broken_start_tag_keeps_its_end_tag() {
    recovers("<r><partOfrelation='x'><b/></partOf><c/></r>", "r(partOf(b) c)", "partOf", "a space is missing");
    fixes("<r><partOfrelation='x'></partOf></r>", "<r><partOf relation='x'></partOf></r>");
    fixes("<r><titleSmall house</title></r>", "<r><title>Small house</title></r>");
    recovers("<r><base Name>x</baseName><c/></r>", "r(base c)", "Name", "no value");
}

#[test]
fn only_one_element_stands_at_the_top() {
    recovers("<r><a/></r><s/>", "r(a)", "s", "outside <r>");
    recovers("<r><a/></r>oops", "r(a)", "oops", "outside <r>");
}

#[test]
fn entities_of_a_dtd_are_never_expanded() {
    let text = "<!DOCTYPE r [<!ENTITY e SYSTEM 'other.txt'>]><r>&e;</r>";
    recovers(text, "r", "&e;", "no character");
    assert_eq!(Tree::parse(text).root().unwrap().text(), "&e;");
}

#[test]
fn text_is_decoded() {
    let tree = Tree::parse("\u{feff}<p:r xmlns:p='n' x='a&#9;\r\nb'>I<!-- no -->F&#x43;<![CDATA[<&>]]>&lt;\r\n</p:r>");
    let root = tree.root().unwrap();
    assert_eq!(tree.errors(), []);
    assert_eq!((root.name(), root.prefix(), root.namespace().unwrap().as_ref()), ("r", "p:", "n"));
    assert_eq!(root.text(), "IFC<&><\n");
    assert_eq!(root.attribute("x").unwrap().value(), "a\t b");
}

#[test]
fn a_decoded_range_is_located_in_the_source() {
    let source = "a&lt;ü(b";
    assert_eq!(&source[locate(source, Span::new(0, source.len()), 4..5).range()], "(");
}

#[test]
fn deep_nesting_is_refused() {
    let tree = Tree::parse("<a>".repeat(100_000));
    assert!(tree.errors().iter().any(|error| error.message.contains("Reading stops here")));
}

#[test]
fn new_markup_follows_the_layout_around_it() {
    let fragment = Fragment::new("p:", "x").child(Fragment::new("p:", "y").text("<"));
    let appended = |text: &str| apply(text, [&Tree::parse(text).root().unwrap().child("a").unwrap().append(&fragment)]);
    assert_eq!(
        appended("<r>\r\n\t<a />\r\n</r>"),
        "<r>\r\n\t<a>\r\n\t\t<p:x>\r\n\t\t\t<p:y>&lt;</p:y>\r\n\t\t</p:x>\r\n\t</a>\r\n</r>"
    );
    assert_eq!(appended("<r><a></a></r>"), "<r><a><p:x><p:y>&lt;</p:y></p:x></a></r>");
}

#[test]
fn removing_an_element_takes_its_line() {
    let text = "<r>\r\n  <a/>\r\n  <b/> <!-- c -->\r\n</r>";
    let tree = Tree::parse(text);
    let edits: Vec<_> = tree.root().unwrap().children().map(Element::remove).collect();
    assert_eq!(apply(text, &edits), "<r>\r\n   <!-- c -->\r\n</r>");
}

#[test]
fn the_edit_between_two_texts_is_minimal() {
    assert_eq!(Edit::between("aüc", "aöc"), Edit::replace(Span::new(1, 3), "ö"));
    assert_eq!(Edit::between("a\r\nb", "a\nb"), Edit::replace(Span::new(1, 3), "\n"));
}

proptest::proptest! {
    #![proptest_config(crate::fixture::seeded(2000))]

    #[test]
    fn no_loose_text_is_overlooked_however_the_tags_pair_up(
        text in r"(<[ab]>|</[ab]>|<[ab]/>|<[ab] |</[ab]|<|x|\n  | |<!--c-->|<!\[CDATA\[ \]\]>){0,14}",
    ) {
        let tree = Tree::parse(text);
        for element in tree.document().descendants() {
            let has_text = element.pieces().any(|piece| match piece {
                Piece::Text(span) => !span.trim(tree.source()).is_empty(),
                Piece::CData(_) => true,
                Piece::Element(_) | Piece::Trivia(_) => false,
            });
            proptest::prop_assert_eq!(element.first_text().is_some(), has_text, "{:?}", element);
        }
    }
}
