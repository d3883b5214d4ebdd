//! How people write several values or a range as plain text: `EI30 or EI60`, `> 0.9`. IDS takes such text literally.

use super::LimitKind;

/// Where one sign starts with another, the longer comes first.
const COMPARISONS: [(LimitKind, &[&str]); 4] = [
    (LimitKind::MinInclusive, &["at least", ">=", "≥"]),
    (LimitKind::MaxInclusive, &["at most", "<=", "≤"]),
    (LimitKind::MinExclusive, &["more than", ">"]),
    (LimitKind::MaxExclusive, &["less than", "<"]),
];

/// The pieces of `A or B`, `A, B or C` or `A|B`, without the spaces around them. Other text is one piece.
pub fn alternatives(text: &str) -> Vec<&str> {
    let mut pieces = split_at_word(text, " or ");
    if pieces.len() > 1 {
        pieces = pieces.into_iter().flat_map(|piece| piece.trim_end_matches(',').split(", ")).collect();
    }
    pieces.into_iter().flat_map(|piece| piece.split('|')).map(str::trim).collect()
}

/// The limits of `> 0.9` or of `at least 1 and at most 2`. A limit is empty where only its sign is written.
pub fn comparison(text: &str) -> Option<Vec<(LimitKind, &str)>> {
    let is_minimum = |kind| matches!(kind, LimitKind::MinInclusive | LimitKind::MinExclusive);
    match split_at_word(text, " and ")[..] {
        [only] => Some(vec![limit(only)?]),
        [first, second] => {
            let (first, second) = (limit(first)?, limit(second)?);
            (is_minimum(first.0) != is_minimum(second.0)).then(|| vec![first, second])
        }
        _ => None,
    }
}

/// "at least". Empty for a length.
pub fn words(kind: LimitKind) -> &'static str {
    COMPARISONS.iter().find(|(other, _)| *other == kind).map_or("", |(_, signs)| signs[0])
}

fn limit(text: &str) -> Option<(LimitKind, &str)> {
    let text = text.trim();
    for (kind, signs) in COMPARISONS {
        for sign in signs {
            if text.get(..sign.len()).is_some_and(|start| start.eq_ignore_ascii_case(sign)) {
                return Some((kind, text[sign.len()..].trim_start()));
            }
        }
    }
    None
}

/// `word` is in lower case, and is found in any case.
fn split_at_word<'a>(text: &'a str, word: &str) -> Vec<&'a str> {
    let (mut pieces, mut start) = (Vec::new(), 0);
    for (offset, _) in text.to_ascii_lowercase().match_indices(word) {
        pieces.push(&text[start..offset]);
        start = offset + word.len();
    }
    pieces.push(&text[start..]);
    pieces
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn alternatives_are_split_at_or_and_at_bars() {
        assert_eq!(alternatives("EI 30, EI 60, OR é"), ["EI 30", "EI 60", "é"]);
        assert_eq!(alternatives("A|B | C"), ["A", "B", "C"]);
        assert_eq!(alternatives("A or "), ["A", ""]);
        assert_eq!(alternatives("Floor, oak"), ["Floor, oak"]);
    }

    #[test]
    fn a_comparison_has_one_limit_or_two_opposite_ones() {
        use LimitKind::*;
        assert_eq!(comparison(">=0.9"), Some(vec![(MinInclusive, "0.9")]));
        assert_eq!(comparison("More than 1 and ≤ 2"), Some(vec![(MinExclusive, "1"), (MaxInclusive, "2")]));
        assert_eq!(comparison("> "), Some(vec![(MinExclusive, "")]));
        for text in ["", "é", "0.9", "> 1 and > 2", "> 1 and 2"] {
            assert_eq!(comparison(text), None, "{text}");
        }
    }
}
