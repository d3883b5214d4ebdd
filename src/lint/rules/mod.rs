//! The registry. Where two rules report the same text, the one listed first is shown.

macro_rules! registry {
    ($($rule:ident,)*) => {
        pub static RULES: &[&super::Rule] = &[$(&$rule::RULE),*];
    };
}

mod xml_syntax;

mod partof_optional;

registry! {
    xml_syntax,
    // PartOf and entities.
    partof_optional,
    // Structure.

    // Attributes, properties and restrictions.
}
