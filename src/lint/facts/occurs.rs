//! Values of `minOccurs` and `maxOccurs` that are no counts at all.

use crate::ids::Cardinality;
use crate::text::spelling::closest;
use crate::text::{Span, list, quote};
use crate::xml::{Attribute, Element};

/// A value that is neither a number nor, for `maxOccurs`, `unbounded`.
pub struct Unreadable {
    pub span: Span,
    pub message: String,
    /// What the pair says once the slip is corrected.
    pub meant: Option<Cardinality>,
}

/// The first of an element's two values that cannot be read.
pub fn unreadable(element: Element) -> Option<Unreadable> {
    let pair = [element.attribute("minOccurs"), element.attribute("maxOccurs")];
    let attribute = pair.into_iter().flatten().find(|&attribute| !is_readable(attribute))?;
    let allowed = if attribute.name() == "minOccurs" { "0 or 1" } else { "0 or unbounded" };
    let advice = match corrected(attribute) {
        Some(value) => format!("Did you mean \"{value}\"?"),
        None => format!("It takes {allowed}."),
    };
    let [min, max] = pair.map(|attribute| {
        let attribute = attribute?;
        Some(corrected(attribute).map_or(attribute.value(), Into::into))
    });
    Some(Unreadable {
        span: if attribute.value_span().is_empty() { attribute.name_span() } else { attribute.value_span() },
        message: format!("{} is not a value of {}. {advice}", quote(&attribute.value()), attribute.name()),
        meant: Cardinality::of_occurs(min.as_deref(), max.as_deref()),
    })
}

/// `minOccurs="2" with maxOccurs="5"`.
pub fn as_written(element: Element) -> String {
    let pair = ["minOccurs", "maxOccurs"].into_iter().filter_map(|name| element.attribute(name));
    list(pair.map(|attribute| format!("{}={}", attribute.name(), quote(&attribute.value()))), "with", 2)
}

fn is_readable(attribute: Attribute) -> bool {
    let value = attribute.value();
    value.trim().parse::<u64>().is_ok()
        || attribute.name() == "maxOccurs" && value.trim().eq_ignore_ascii_case("unbounded")
}

/// The value that one which cannot be read evidently stands for.
fn corrected(attribute: Attribute) -> Option<&'static str> {
    let word = attribute.value().trim().to_lowercase();
    match word.as_str() {
        "o" | "zero" => Some("0"),
        "l" | "i" | "one" => Some("1"),
        _ if attribute.name() == "minOccurs" => None,
        "*" | "n" | "-1" | "inf" | "infinite" | "unlimited" | "many" => Some("unbounded"),
        _ => closest(&word, ["unbounded"]).first().copied(),
    }
}
