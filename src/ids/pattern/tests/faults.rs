//! Errors and habits. In each example, `«` and `»` enclose the reported range.

use super::super::{Pattern, PatternError};
use super::parse;

fn unmark(marked: &str) -> String {
    marked.replace(['«', '»'], "")
}

#[track_caller]
fn check(found: &PatternError, marked: &str, words: &str, rewrite: Option<&str>) {
    let mut shown = unmark(marked);
    shown.insert(found.range.end, '»');
    shown.insert(found.range.start, '«');
    assert_eq!(shown, marked);
    assert!(found.message.contains(words), "{marked}: {}", found.message);
    assert_eq!(found.rewrite.as_deref(), rewrite, "{marked}");
}

#[track_caller]
fn refused(marked: &str, words: &str) {
    check(&Pattern::parse(&unmark(marked)).unwrap_err(), marked, words, None);
}

#[track_caller]
fn fixed(marked: &str, words: &str, rewrite: &str) {
    check(&Pattern::parse(&unmark(marked)).unwrap_err(), marked, words, Some(rewrite));
}

#[track_caller]
fn habit(marked: &str, words: &str, rewrite: &str) {
    let pattern = parse(&unmark(marked));
    assert_eq!(pattern.habits().len(), 1, "{marked}");
    check(&pattern.habits()[0], marked, words, Some(rewrite));
    assert_eq!(parse(rewrite).habits(), []);
}

#[test]
fn wildcards() {
    fixed("«*»glass*", "not a wildcard", ".*glass.*");
    fixed("«*»", "not a wildcard", ".*");
    fixed("«*»**.ifc", "not a wildcard", r".*\.ifc");
    fixed("«*»glass.*", "not a wildcard", ".*glass.*");
    fixed("Wall*|«*»Slab", "not a wildcard", "Wall.*|.*Slab");
    fixed("«*»(old)", "not a wildcard", r".*\(old\)");
    fixed("«*»[Gg]lass*", "not a wildcard", ".*[Gg]lass.*");
    fixed(r"«*»-\d*", "not a wildcard", r".*-\d*");
    fixed("«?»?-01", "not a wildcard", "..-01");
}

#[test]
fn groups_of_other_dialects() {
    fixed("«(?:»a|b)", "plain `(`", "(a|b)");
    fixed(r"^«(?:»1\.1|(?:å)+?)$", "plain `(`", r"(1\.1|(å)+)");
    fixed("«(?<floor>»a)(?P<b>b)", "named groups", "(a)(b)");
    fixed("«(?i)»dør-[a-cx1]", "ignore case", "[dD][øØ][rR]-[a-cA-CxX1]");
    fixed("«(?i:»a)b", "ignore case", "([aA])b");
    refused("«(?!»a).*", "look ahead");
    refused("a«(?<=»a)", "look ahead");
    refused("«(?»s).*", "no flags");
    refused("«(?:»a)(?=b)", "plain `(`");
}

#[test]
fn repetitions() {
    fixed(".«*?»a", "lazy", ".*a");
    fixed("a«{1,2}?»", "lazy", "a{1,2}");
    fixed("a«{,5}»", "`{0,5}`", "a{0,5}");
    fixed("a«{1, 5}»", "without spaces", "a{1,5}");
    fixed("a«{5,1}»", "smaller number first", "a{1,5}");
    fixed("«+»3.00", "plus sign", r"\+3.00");
    fixed("a«{»b}", "starts a count", r"a\{b\}");
    refused("a«*+»", "Two repetitions");
    refused("a«{1-3}»", "cannot be read");
    refused("a«{1»", "cannot be read");
}

#[test]
fn escapes() {
    fixed(r"«\A»a\z", "whole value", "a");
    fixed(r"«\u00E4»\x2E[\x{2D}]", "character codes", r"ä\.[\-]");
    fixed(r"«\p{lu}»", r"`\p{Lu}`", r"\p{Lu}");
    fixed(r"«\P{Cyrillic}»", "no Unicode category", r"\P{IsCyrillic}");
    fixed(r"«\p{InBasic_Latin}»", "no Unicode category", r"\p{IsBasicLatin}");
    refused(r"«\b»fire", "word boundary");
    refused(r"(a)«\1»", "back-references");
    refused(r"C:«\ü»", "no meaning");
    refused(r"«\x00»", "character codes");
    refused(r"«\u»0éé", "character codes");
    refused(r"«\p»L", "curly brackets");
    refused(r"«\p{L»", "curly brackets");
    refused(r"«\p{IsKlingon}»", "no Unicode category");
    refused(r"é«\»", "lone");
}

#[test]
fn brackets_and_parentheses() {
    fixed("a«)»", "closes nothing", r"a\)");
    fixed("[«[:alpha:]»_]", "`A-Za-z`", "[A-Za-z_]");
    fixed(r"[«_-\d»]", "cannot end in", r"[_\-\d]");
    refused("é«(»a(b)", "never closed");
    refused("«[»a-", "never closed");
    refused("«[»a-[b]", "never closed");
    refused("«[]»", "no characters");
    refused("«[^]»", "no characters");
    refused("[a«[»b]", "inside brackets");
    refused("[«z-a»]", "backwards");
    refused("[«+--»]", "bare `-`");
    refused("[a-z-[b]«é»]", "comes last");
}

#[test]
fn limits() {
    refused("«a{100001}»", "repeats too much");
    refused("«((a{999}){999}){999}»", "repeats too much");
    refused("«((){4000000000}){4000000000}»", "repeats too much");
    refused("a«{99999999999»}", "repeats too much");
    refused(&format!("{}«é»", "é".repeat(30_000)), "too long");
    refused(&format!("{}«(»{}", "(".repeat(32), "(".repeat(9000)), "too deeply");
    refused(&format!("{}«[»a", "[a-".repeat(32)), "too deeply");
}

#[test]
fn sets_weigh_more_in_a_pattern_of_many_different_characters() {
    let signs: String = ('一'..).take(5000).collect();
    refused(&format!(r"«{signs}\w{{50000}}»"), "repeats too much");
}

#[test]
fn only_different_sets_count_towards_their_limit() {
    let sets: String = ('一'..).take(501).flat_map(|sign| ['[', sign, ']']).collect();
    refused(&format!("«{sets}»"), "too many different sets");
    assert!(parse(&"[0-9]".repeat(5000)).is_match(&"7".repeat(5000)));
}

#[test]
fn anchors() {
    habit(r"«^\d+$»", "`^` and `$` are", r"\d+");
    habit("«^»IFC.*", "start with", "IFC.*");
    habit("a.*«$»", "end with", "a.*");
    habit("«^a$|^b$»", "whole value", "a|b");
    habit("(«^a$)|(^b$»)", "whole value", "(a)|(b)");
}

#[test]
fn needless_escapes_and_loose_hyphens() {
    habit(r"a«\/»b\/c\_", "Write `/`", "a/b/c_");
    habit(r"\d«\$»", "Write `[$]`", r"\d[$]");
    habit(r"[«\$»\ ]", "Write `$`", "[$ ]");
    habit("[a-z«-»_]", "not part of a range", r"[a-z\-_]");
    assert!(parse(r"a\/b").is_match("a/b"));
}

#[test]
fn what_is_plainly_meant_is_no_habit() {
    for source in ["$", "^", r"$\d+", "(€|US$)", "m^2", "^?a", r"\^a[$]", "[^a]", "[-a-]"] {
        assert_eq!(parse(source).habits(), [], "{source}");
    }
}
