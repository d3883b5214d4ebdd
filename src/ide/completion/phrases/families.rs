//! The classes that an everyday word stands for. In IDS a class does not cover its subtypes, so "wall" is a list.

use crate::analysis::Analysis;
use crate::schema::{Class, ClassSet, Version};
use crate::wording::entity::noun;

/// Whether the class has a word of its own. IfcWallStandardCase has not, since it is just a wall.
pub(super) fn has_own_word(class: Class) -> bool {
    !class.name().ends_with("STANDARDCASE") && !class.name().ends_with("ELEMENTEDCASE")
}

/// The class, and after it those of its subtypes that the models have. Where they have none of the family, it is all
/// the subtypes in these versions.
pub(super) fn members(analysis: &Analysis, class: Class, versions: &[Version]) -> Vec<Class> {
    let mut family = ClassSet::default();
    for &version in versions {
        family = family | class.concrete_family(version);
    }
    let is_in_models = |&member: &Class| analysis.checked().any(|checked| checked.model.store.count(member) > 0);
    let found: ClassSet = family.iter().filter(is_in_models).collect();
    let subtypes = if found.is_empty() { family } else { found };
    std::iter::once(class).chain(subtypes.iter().filter(|&subtype| subtype != class)).collect()
}

/// "a wall", "an opening".
pub(super) fn with_article(class: Class) -> String {
    let noun = noun(class);
    let takes_an = noun.starts_with(['a', 'e', 'i', 'o']);
    format!("{} {noun}", if takes_an { "an" } else { "a" })
}
