//! Properties of generated patterns, from a fixed seed.

use std::cell::Cell;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::TestRunner;

use super::super::{Pattern, escape};
use super::parse;

fn runner(cases: u32) -> TestRunner {
    TestRunner::new(crate::fixture::seeded(cases))
}

/// One of the words in `list`.
fn word(list: &'static str) -> impl Strategy<Value = String> + Clone {
    select(list.split(' ').collect::<Vec<_>>()).prop_map(str::to_owned)
}

fn shorthand() -> impl Strategy<Value = String> + Clone {
    word(r"\d \D \s \S \w \W \i \I \c \C \p{L} \P{Ll} \p{Lu} \p{P} \p{IsBasicLatin} \P{IsCyrillic}")
}

fn brackets() -> impl Strategy<Value = String> {
    let member = prop_oneof![word(r"a b é 1 _ . $ \^ \- \n a-c A-Z 0-9 b-ж"), shorthand()];
    let members = (word("[ [ [^"), vec(member, 1..4)).prop_map(|(open, all)| open + &all.concat());
    vec(members, 1..4).prop_map(|levels| levels.join("-") + &"]".repeat(levels.len()))
}

fn valid_pattern() -> impl Strategy<Value = String> {
    let atom = prop_oneof![word(r"a a b A é 1 - ^ $ . . \. \n"), shorthand(), brackets()];
    atom.prop_recursive(3, 12, 3, |atom| {
        let quantifier = word("   ? * + {0} {2} {1,} {0,2} {2,3}");
        let piece = (atom, quantifier).prop_map(|(atom, quantifier)| {
            // The oracle goes wrong on repeated repetitions: its `(a?){0}` matches `a`, and its
            // `(a{2,3}){0,2}` misses `aaaa`.
            let repeats = ["?", "*", "+", "{0", "{1", "{2"].iter().any(|sign| atom.contains(sign));
            if repeats { atom } else { atom + &quantifier }
        });
        let branch = vec(piece, 1..4).prop_map(|pieces| pieces.concat());
        vec(branch, 1..3).prop_map(|branches| format!("({})", branches.join("|")))
    })
}

fn value() -> impl Strategy<Value = String> {
    let characters: Vec<char> = "aaabbcAé1٣ж_-.^$ \n😀".chars().collect();
    vec(select(characters), 0..5).prop_map(String::from_iter)
}

#[test]
fn matching_agrees_with_regexml() {
    let verdicts = [Cell::new(0), Cell::new(0)];
    let cases = (valid_pattern(), vec(value(), 30));
    let outcome = runner(300).run(&cases, |(source, values)| {
        let pattern = parse(&source);
        // The oracle searches, so a character that no value holds marks both ends.
        let oracle = regexml::Regex::xsd(&format!("#({source})#"), "").unwrap();
        for value in values {
            let expected = oracle.is_match(&format!("#{value}#"));
            prop_assert_eq!(pattern.is_match(&value), expected, "{} on {:?}", source, value);
            verdicts[usize::from(expected)].update(|count| count + 1);
        }
        Ok(())
    });
    outcome.unwrap();
    assert!(verdicts.iter().all(|count| count.get() > 1000), "{verdicts:?}");
}

#[test]
fn any_text_gives_a_pattern_or_a_usable_error() {
    let token = word(r"a é 😀 1 , - - ^ $ . * + ? | ( ) [ [ ] ] { } \ \ / : < > p u x d A z (?: (?i) {2} \p{ L -[");
    let outcome = runner(20_000).run(&vec(token, 0..9), |tokens| {
        let source = tokens.concat();
        let reading = Pattern::parse(&source);
        let findings = match &reading {
            Ok(pattern) => pattern.habits(),
            Err(error) => std::slice::from_ref(error),
        };
        for finding in findings {
            prop_assert!(source.get(finding.range.clone()).is_some_and(|text| !text.is_empty()));
            prop_assert_ne!(finding.rewrite.as_ref(), Some(&source));
            prop_assert!(finding.rewrite.iter().all(|rewrite| Pattern::parse(rewrite).is_ok()));
        }
        // XSD allows `[--]`, but the oracle does not.
        if reading.is_ok_and(|pattern| pattern.habits().is_empty()) && !source.contains("--") {
            prop_assert!(regexml::Regex::xsd(&source, "").is_ok(), "{source}");
        }
        Ok(())
    });
    outcome.unwrap();
}

#[test]
fn escaped_text_matches_itself_alone() {
    let outcome = runner(500).run(&(r"[ -/:-@\[-b{-~é\t\n\r]{0,8}", value()), |(text, other)| {
        let pattern = parse(&escape(&text));
        prop_assert!(pattern.habits().is_empty());
        prop_assert!(pattern.is_match(&text));
        prop_assert_eq!(pattern.is_match(&other), other == text);
        Ok(())
    });
    outcome.unwrap();
}
