//! What valid patterns match.

use std::hash::{BuildHasher, RandomState};

use super::parse;

#[track_caller]
fn check(source: &str, matching: &[&str], others: &[&str]) {
    let pattern = parse(source);
    for value in matching {
        assert!(pattern.is_match(value), "{source} should match {value:?}");
    }
    for value in others {
        assert!(!pattern.is_match(value), "{source} matches {value:?}");
    }
}

#[test]
fn the_whole_value_must_match() {
    check("Wall", &["Wall"], &["Walls", "AWall", "wall", "Wall\n", ""]);
    check("a|ab|", &["a", "ab", ""], &["b", "abb"]);
    check("", &[""], &["a"]);
}

#[test]
fn caret_and_dollar_are_ordinary_characters() {
    check("^a$", &["^a$"], &["a"]);
    check("[a^]$+", &["^$$", "a$"], &["a"]);
}

#[test]
fn counts() {
    check("a{2}", &["aa"], &["a", "aaa"]);
    check("(ab){2,}", &["abab", "ababab"], &["ab", "ababa"]);
    check("a{0,2}b{0}", &["", "aa"], &["aaa", "b"]);
}

#[test]
fn repeated_repetitions() {
    check("(a{2,3}){0,2}", &["", "aaaa", "aaaaaa"], &["a", "aaaaaaa"]);
    check(r"(\d+\.)*\d+", &["1", "10.2.33"], &["1.", "1..2"]);
    check("(a?){3}()*", &["", "aaa"], &["aaaa"]);
    check("(a?){0}", &[""], &["a"]);
    check("([^a]*)*", &["", "bc"], &["ba"]);
    check("(a|){2,}b", &["b", "aaab"], &["a"]);
}

#[test]
fn shorthands_have_their_xsd_meaning() {
    check(".", &["\t", "é", "😀", "\u{2028}"], &["\n", "\r", ""]);
    check(r"\s", &[" ", "\t", "\n", "\r"], &["\u{A0}", "\u{C}"]);
    check(r"\S", &["\u{A0}"], &[" "]);
    check(r"\d", &["7", "٣"], &["²", "a"]);
    check(r"\D", &["²"], &["٣"]);
    check(r"\w", &["å", "²", "+", "$", "壁"], &["_", "-", " ", "\t"]);
    check(r"\W", &["_", "\u{378}", "\u{E000}"], &["+"]);
    check(r"\i\c*", &["_a-1.b", ":é·"], &["1a", "-a", "a b", "×"]);
    check(r"\I\C", &["1 "], &["a ", "11"]);
}

#[test]
fn brackets() {
    check("[a-z-[aeiou]]", &["b"], &["a", "-", "B"]);
    check("[a-z-[a-f-[c]]]", &["c", "g"], &["b"]);
    check("[^a-z-[0-9]]", &["A"], &["a", "1"]);
    check("[a-z-[^a-c]]", &["b"], &["d"]);
    check("[a-[a]]?", &[""], &["a"]);
    check("[-a][a-][a--[a]]", &["---", "aa-"], &["aaa"]);
    check(r"[a&&b~.*(|\]]+", &["a&b~.*(|]"], &["c"]);
    check(r"[\t-\r]", &["\n"], &["-"]);
    check(r"[^\S ]", &["\t"], &[" ", "a"]);
    check(r"[\w-.][a-c-e]", &["--", ".e"], &["ad"]);
}

#[test]
fn sets_are_exact_around_the_surrogates() {
    check(r"[^\i\p{Co}]", &["1"], &["\u{D7FF}", "\u{E000}"]);
    check("[^\u{D7FF}]", &["\u{E000}", "\u{10FFFF}"], &["\u{D7FF}"]);
    check("[^\u{E000}]", &["\u{D7FF}", "\0"], &["\u{E000}"]);
    check(r"\P{IsLowSurrogates}", &["\u{D7FF}", "\u{E000}"], &[""]);
}

#[test]
fn every_category_holds_its_own_sample_and_no_other() {
    let samples = "Lu=A Ll=a Lt=ǅ Lm=ʰ Lo=壁 Mn=\u{301} Mc=\u{903} Me=\u{20DD} Nd=1 Nl=Ⅳ No=² \
                   Pc=_ Pd=- Ps=( Pe=) Pi=« Pf=» Po=! Zs=\u{A0} Zl=\u{2028} Zp=\u{2029} Sm=+ Sc=€ \
                   Sk=^ So=° Cc=\t Cf=\u{AD} Co=\u{E000} Cn=\u{378}";
    let samples: Vec<_> = samples.split(' ').map(|pair| (&pair[..2], &pair[3..])).collect();
    for name in samples.iter().flat_map(|(name, _)| [name, &name[..1]]) {
        let inside = parse(&format!(r"\p{{{name}}}"));
        let outside = parse(&format!(r"\P{{{name}}}"));
        for (category, sample) in &samples {
            assert_eq!(inside.is_match(sample), category.starts_with(name), "{name} {category}");
            assert_ne!(outside.is_match(sample), inside.is_match(sample));
        }
    }
}

#[test]
fn blocks_go_by_their_present_and_their_xsd_1_0_names() {
    check(r"\p{IsBasicLatin}+", &["a~\u{7F}"], &["é"]);
    check(r"\p{IsLatin-1Supplement}", &["é"], &["e", "ő"]);
    check(r"\P{IsCyrillic}", &["a"], &["ж"]);
    check(r"\p{IsGreek}\p{IsGreekandCoptic}", &["αω"], &["aω"]);
    check(r"\p{IsCJKUnifiedIdeographsExtensionB}", &["𠀀"], &["壁"]);
    check(r"\p{IsPrivateUse}", &["\u{E000}", "\u{F0000}"], &["a"]);
}

#[test]
fn large_counts_of_large_sets() {
    let text = |count| "é".repeat(count);
    check(r"\w{1,255}", &[&text(255)], &[&text(256), ""]);
    check(r"[\p{L}\d ]{1,1000}", &[&text(1000)], &[&text(1001)]);
    check(".{0,100000}", &[&text(2000)], &["\n"]);
}

#[test]
fn more_kinds_of_character_than_a_byte_can_number() {
    let words: Vec<String> = ('一'..).take(3000).map(|sign| format!("{sign}x{sign}")).collect();
    let source = format!(r"({})\p{{Lo}}", words.join("|"));
    check(&source, &["一x一丁", "堀x堀龍"], &["一x丁丁", "一x一x"]);
}

#[test]
fn patterns_that_would_stall_a_backtracking_matcher() {
    let value = "a".repeat(5000);
    check("(a*)*b", &[&format!("{value}b")], &[&value]);
    check(r"(\w+\s?|a)+", &[&value], &[&format!("{value}!")]);
}

#[test]
fn the_deepest_nesting_fits_a_test_thread() {
    let groups = format!("{}a{}", "(b|c".repeat(32), ")*".repeat(32));
    check(&groups, &[&format!("{}a", "c".repeat(32))], &["ca"]);
    let brackets = format!("{}[a{}", "[ab-".repeat(31), "]".repeat(32));
    check(&brackets, &["b"], &["a"]);
}

#[test]
fn threads_share_a_pattern() {
    let pattern = parse(r"T\d{3}");
    std::thread::scope(|scope| {
        for _ in 0..4 {
            scope.spawn(|| {
                let matches = (0..2000).filter(|number| pattern.is_match(&format!("T{number}")));
                assert_eq!(matches.count(), 900);
            });
        }
    });
}

#[test]
fn a_source_is_compiled_once_and_only_on_use() {
    let [first, second] = [parse("once+"), parse("once+")];
    assert!(first.0.matcher.get().is_none());
    assert!(first.is_match("once") && second.is_match("oncee"));
    let address = |pattern: &super::Pattern| pattern.0.matcher.get().map(std::ptr::from_ref);
    assert_eq!(address(&first), address(&second));
}

#[test]
fn patterns_are_equal_by_source() {
    let hasher = RandomState::new();
    assert_eq!(parse("a+"), parse("a+"));
    assert_eq!(hasher.hash_one(parse("a+")), hasher.hash_one(parse("a+")));
    assert_ne!(parse("a+"), parse("aa*"));
}
