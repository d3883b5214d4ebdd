//! What stands in for a class in a version that lacks it.

use super::{Class, Version};

/// Each class, and its counterparts from the closest to the loosest.
const COUNTERPARTS: &[(&str, &[&str])] = &[
    ("IFCBUILDINGELEMENT", &["IFCBUILTELEMENT"]),
    ("IFCBUILTELEMENT", &["IFCBUILDINGELEMENT"]),
    ("IFCBUILDINGELEMENTTYPE", &["IFCBUILTELEMENTTYPE"]),
    ("IFCBUILTELEMENTTYPE", &["IFCBUILDINGELEMENTTYPE"]),
    ("IFCBUILDINGELEMENTCOMPONENT", &["IFCELEMENTCOMPONENT"]),
    ("IFCBUILTSYSTEM", &["IFCBUILDINGSYSTEM"]),
    ("IFCDOORSTYLE", &["IFCDOORTYPE"]),
    ("IFCDOORTYPE", &["IFCDOORSTYLE"]),
    ("IFCWINDOWSTYLE", &["IFCWINDOWTYPE"]),
    ("IFCWINDOWTYPE", &["IFCWINDOWSTYLE"]),
    ("IFCELECTRICALCIRCUIT", &["IFCDISTRIBUTIONCIRCUIT"]),
    ("IFCDISTRIBUTIONCIRCUIT", &["IFCELECTRICALCIRCUIT"]),
    ("IFCELECTRICDISTRIBUTIONPOINT", &["IFCDISTRIBUTIONBOARD", "IFCELECTRICDISTRIBUTIONBOARD"]),
    ("IFCELECTRICDISTRIBUTIONBOARD", &["IFCELECTRICDISTRIBUTIONPOINT"]),
    ("IFCDISTRIBUTIONBOARD", &["IFCELECTRICDISTRIBUTIONBOARD", "IFCELECTRICDISTRIBUTIONPOINT"]),
    ("IFCDISTRIBUTIONBOARDTYPE", &["IFCELECTRICDISTRIBUTIONBOARDTYPE"]),
    ("IFCELECTRICHEATERTYPE", &["IFCSPACEHEATERTYPE"]),
    ("IFCGASTERMINALTYPE", &["IFCBURNERTYPE"]),
    ("IFCBURNERTYPE", &["IFCGASTERMINALTYPE"]),
    ("IFCELECTRICALELEMENT", &["IFCDISTRIBUTIONELEMENT"]),
    ("IFCEQUIPMENTELEMENT", &["IFCDISTRIBUTIONELEMENT"]),
    ("IFCCHAMFEREDGEFEATURE", &["IFCVOIDINGFEATURE"]),
    ("IFCROUNDEDEDGEFEATURE", &["IFCVOIDINGFEATURE"]),
    ("IFCEDGEFEATURE", &["IFCVOIDINGFEATURE"]),
    ("IFCPROXY", &["IFCBUILDINGELEMENTPROXY"]),
    ("IFCSPATIALELEMENT", &["IFCSPATIALSTRUCTUREELEMENT"]),
    ("IFCFACILITY", &["IFCBUILDING"]),
    ("IFCVEHICLE", &["IFCTRANSPORTELEMENT"]),
];

impl Class {
    /// The class that models of a version without this one use instead: its other name, or else its
    /// nearest supertype there that has instances.
    pub fn counterpart(self, version: Version) -> Option<Class> {
        let listed = COUNTERPARTS.iter().filter(|(name, _)| *name == self.name()).flat_map(|(_, names)| *names);
        listed.filter_map(Class::named).find(|class| class.exists_in(version)).or_else(|| {
            let home = version.by_distance().into_iter().find(|&it| self.exists_in(it))?;
            self.lineage(home).skip(1).find(|class| class.exists_in(version)).filter(|it| !it.is_abstract(version))
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_listed_counterpart_fills_a_gap() {
        for (name, counterparts) in COUNTERPARTS {
            let class = Class::named(name).unwrap();
            for counterpart in counterparts.iter().map(Class::named) {
                let fills = |version| !class.exists_in(version) && class.counterpart(version) == counterpart;
                assert!(counterpart.is_some() && Version::ALL.into_iter().any(fills), "{name}");
            }
        }
    }

    #[test]
    fn a_supertype_stands_in_unless_it_is_abstract() {
        let counterpart = |name, version| Class::named(name).unwrap().counterpart(version).map(Class::name);
        assert_eq!(counterpart("IFCSLABSTANDARDCASE", Version::Ifc4x3), Some("IFCSLAB"));
        assert_eq!(counterpart("IFCBUILTSYSTEM", Version::Ifc2x3), Some("IFCSYSTEM"));
        assert_eq!(counterpart("IFCROADPART", Version::Ifc4), None);
    }
}
