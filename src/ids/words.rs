//! Small pieces of English that messages share.

use std::fmt::Display;

use crate::schema::Relation;

/// `A`, `A or B`, `A, B or C`; beyond `most` items, `A, B or 3 more`.
pub fn list<T: Display>(items: impl IntoIterator<Item = T>, conjunction: &str, most: usize) -> String {
    let mut items = items.into_iter();
    let mut shown: Vec<String> = items.by_ref().take(most + 1).map(|item| item.to_string()).collect();
    if let rest @ 1.. = items.count() {
        shown[most] = format!("{} more", number(rest + 1));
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

/// What a relation says, as a clause that starts with "how".
pub fn purpose(relation: Relation) -> &'static str {
    match relation {
        Relation::Aggregates => "how pieces make up a whole, as flights do a stair and spaces a storey",
        Relation::Groups => "how members belong to a group, as ducts do to a system and spaces to a zone",
        Relation::Contains => {
            "how an element stands in one site, building, storey or space, as a wall does in a storey"
        }
        Relation::Nests => "how a part is attached to its host, as a port is to a duct",
        Relation::Voids => "how an opening cuts an element, such as a wall",
        Relation::Fills => "how an element, such as a door, fills an opening",
    }
}

/// Text from a file, cut to a readable length and with nothing in it that a terminal would obey.
pub fn excerpt(text: &str) -> String {
    const LONGEST: usize = 80;
    let mut shown = String::new();
    for (index, character) in text.chars().enumerate() {
        match character {
            _ if index == LONGEST => return shown + "…",
            '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => shown.extend(character.escape_default()),
            _ if character.is_control() => shown.extend(character.escape_default()),
            _ => shown.push(character),
        }
    }
    shown
}

/// An [`excerpt`] in quotes.
pub fn quote(text: &str) -> String {
    format!("\"{}\"", excerpt(text))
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
    fn quoted_text_cannot_steer_a_terminal() {
        assert_eq!(quote("a\u{1b}[2J\nb"), r#""a\u{1b}[2J\nb""#);
    }

    #[test]
    fn thousands_are_grouped() {
        assert_eq!(count(1_002_003, "door", "doors"), "1,002,003 doors");
    }
}
