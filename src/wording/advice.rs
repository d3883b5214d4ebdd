//! What would make entities pass that nearly do.

use crate::check::NearMiss;
use crate::ids::Number;
use crate::schema::Relations;
use crate::text::{excerpt, quote};

/// A whole sentence.
pub(super) fn advice(near_miss: &NearMiss, number: Number) -> String {
    let (it, its) = (number.choose("It", "They"), number.choose("Its", "Their"));
    let (is, has) = (number.choose("is", "are"), number.choose("has", "have"));
    match near_miss {
        NearMiss::Subtype(class) => {
            format!("{it} would pass if {class} were listed too, since a class does not cover its subtypes.")
        }
        NearMiss::WholeOfOtherType => format!("{its} whole has the right class, but another predefined type."),
        NearMiss::Relation(Relations::Any) => format!("{it} would pass without a relation."),
        NearMiss::Relation(relations) => format!("{it} would pass with the relation {relations}."),
        NearMiss::Containment(containment) => {
            format!("{it} would pass without a relation, or with the setting containment = \"{}\".", containment.name())
        }
        NearMiss::WholeNotInVersion(class, version) => {
            format!("This is an {version} model, and {version} has no class {class}. Name a whole that the model has.")
        }
        NearMiss::Referenced => format!("{it} {is} only referenced in one, which does not count."),
        NearMiss::IdleCustomType(text) => {
            format!("The custom type {} counts only where the predefined type is USERDEFINED.", quote(text))
        }

        NearMiss::Spelling(_) => "Only letter case or spacing differs.".into(),
        NearMiss::BooleanCase => "An IDS writes true and false in lower case.".into(),
        NearMiss::NumberAsText => "The model has text there, not a number.".into(),
        NearMiss::PatternOnNumber => "A pattern matches only text.".into(),
        NearMiss::Rounding => "A range allows no rounding error, so widen it a little.".into(),
        NearMiss::Millimetres => "An IDS states lengths in metres, not millimetres.".into(),

        NearMiss::AttributeName(name) => format!("The attribute is spelled {name}."),
        NearMiss::OnType => format!("{its} type has the attribute, but an attribute is never taken from the type."),
        NearMiss::AsPredefinedType => format!(
            "{it} would pass an entity facet with a predefinedType, which also reads the type and the custom text of \
             USERDEFINED. Ask for it that way."
        ),

        NearMiss::Property { set, name } => format!("{it} {has} {} in {}.", quote(name), quote(set)),
        NearMiss::Set(set) => format!("{it} {has} the set {}, without that property.", quote(set)),
        NearMiss::InAnotherMatchingSet => {
            "Another set has it, but every set that matches needs the property. Name just the sets that you mean."
                .into()
        }
        NearMiss::InComplex { is_quantity } => {
            let kind = if *is_quantity { "quantity" } else { "property" };
            format!("The {kind} is inside a complex {kind}, which IDS cannot reach.")
        }
        NearMiss::OnMaterial => format!(
            "The set is on {} material, which is an entity of its own. To check that, select IFCMATERIAL.",
            its.to_lowercase()
        ),
        NearMiss::OnParts => format!("{its} parts have it, but what a part has does not count for the whole."),
        NearMiss::NameOfCode(code) => {
            let code = code.as_deref().map(|code| format!(" The code is {}.", excerpt(code))).unwrap_or_default();
            format!("The expected value is the reference's name, not its code.{code}")
        }
    }
}
