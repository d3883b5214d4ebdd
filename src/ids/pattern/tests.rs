use super::*;

#[test]
fn a_pattern_matches_the_whole_value() {
    let pattern = Pattern::parse(r"[a-z-[aeiou]]\w{1,255}").unwrap();
    assert!(pattern.is_match("bär"));
    assert!(!pattern.is_match("aar"));
    assert!(!pattern.is_match("bär!"));
}
