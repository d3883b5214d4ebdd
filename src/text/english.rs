//! Lists and counts as English writes them.

use std::fmt::Display;

/// `A`, `A or B`, `A, B or C`; beyond `max_items` items, `A, B or 3 more`.
pub fn list<T: Display>(items: impl IntoIterator<Item = T>, conjunction: &str, max_items: usize) -> String {
    let mut items = items.into_iter();
    let mut shown: Vec<String> = items.by_ref().take(max_items + 1).map(|item| item.to_string()).collect();
    if let rest @ 1.. = items.count() {
        shown[max_items] = format!("{} more", number(rest + 1));
    }
    match shown.split_last() {
        Some((last, others @ [_, ..])) => format!("{} {conjunction} {last}", others.join(", ")),
        _ => shown.concat(),
    }
}

/// `1,234`.
pub fn number(value: usize) -> String {
    if value < 1000 { value.to_string() } else { format!("{},{:03}", number(value / 1000), value % 1000) }
}

/// `1 entity`, `2 entities`.
pub fn count(value: usize, one: &str, many: &str) -> String {
    format!("{} {}", number(value), if value == 1 { one } else { many })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_list_never_hides_a_single_item() {
        let listed = |length| list(1..=length, "or", 2);
        assert_eq!([0, 1, 2, 3, 4].map(listed), ["", "1", "1 or 2", "1, 2 or 3", "1, 2 or 2 more"]);
    }

    #[test]
    fn thousands_are_grouped() {
        assert_eq!(count(1_002_003, "door", "doors"), "1,002,003 doors");
    }
}
