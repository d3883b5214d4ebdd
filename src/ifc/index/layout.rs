//! Whether the records are laid out as the header's schema says. Attributes are found by their position, so
//! under a wrong name they would be misread without a sign.

use crate::ifc::{Instance, InstanceId, Store};
use crate::schema::{ClassSet, Version};

/// The records fit another version than the one that they are read by.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Misnamed {
    pub fitting: Version,
    /// An object that shows it.
    pub example: InstanceId,
}

/// Judges by the first object of each class. Records that fit no version are no sign of another.
pub(in crate::ifc) fn misnamed(store: &Store) -> Option<Misnamed> {
    let classes = ClassSet::ever_under("IFCOBJECTDEFINITION");
    let samples: Vec<_> = classes.iter().filter_map(|it| store.of_class(it).first()).map(|&id| store.get(id)).collect();
    let example = samples.iter().find(|&&it| !fits(it, store.version))?.id;
    let fitting =
        store.version.by_distance().into_iter().find(|&version| samples.iter().all(|&it| fits(it, version)))?;
    Some(Misnamed { fitting, example })
}

fn fits(object: Instance, version: Version) -> bool {
    object.class().is_some_and(|it| it.exists_in(version) && it.attributes(version).len() == object.arguments().count())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ifc::Model;

    #[test]
    fn only_records_that_all_fit_another_version_are_misnamed() {
        let fitting = |schema, records| Model::of_records(schema, records).misnamed.map(|it| it.fitting);
        let old = "#1=IFCWALL('g',$,$,$,$,$,$,$);#2=IFCSLAB('g',$,$,$,$,$,$,$,$);";
        assert_eq!(fitting("IFC2X3", old), None);
        assert_eq!(fitting("IFC4", old), Some(Version::Ifc2x3));
        assert_eq!(fitting("IFC2X3", "#1=IFCPUMP('g',$,$,$,$,$,$,$,$);"), Some(Version::Ifc4));
        assert_eq!(fitting("IFC4", "#1=IFCWALL('g',$,$,$,$,$,$,$);#2=IFCPUMP('g',$,$,$,$,$,$,$,$);"), None);
    }
}
