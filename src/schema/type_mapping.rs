//! How IFC2X3 expresses later classes: a general occurrence with a specific type object.

use std::sync::LazyLock;

use super::Class;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Mapping {
    pub occurrence: Class,
    pub type_class: Class,
}

impl Mapping {
    pub(super) fn of(class: Class) -> Option<Mapping> {
        static MAPPINGS: LazyLock<Vec<Option<Mapping>>> = LazyLock::new(|| Class::all().map(Mapping::find).collect());
        MAPPINGS[class.index()]
    }

    fn find(class: Class) -> Option<Mapping> {
        let (occurrence, _) = OCCURRENCES.iter().find(|(_, mapped)| mapped.contains(&class.name()))?;
        Some(Mapping { occurrence: Class::named(occurrence)?, type_class: Class::named(format!("{class}TYPE"))? })
    }
}

/// Each occurrence class, and the later classes that it stands for.
#[rustfmt::skip]
const OCCURRENCES: &[(&str, &[&str])] = &[
    ("IFCFURNISHINGELEMENT", &[
        "IFCFURNITURE", "IFCSYSTEMFURNITUREELEMENT",
    ]),
    ("IFCDISTRIBUTIONCONTROLELEMENT", &[
        "IFCACTUATOR", "IFCALARM", "IFCCONTROLLER", "IFCFLOWINSTRUMENT", "IFCSENSOR",
    ]),
    ("IFCENERGYCONVERSIONDEVICE", &[
        "IFCAIRTOAIRHEATRECOVERY", "IFCBOILER", "IFCCHILLER", "IFCCOIL", "IFCCONDENSER", "IFCCOOLEDBEAM",
        "IFCCOOLINGTOWER", "IFCELECTRICGENERATOR", "IFCELECTRICMOTOR", "IFCEVAPORATIVECOOLER", "IFCEVAPORATOR",
        "IFCHEATEXCHANGER", "IFCHUMIDIFIER", "IFCMOTORCONNECTION", "IFCSPACEHEATER", "IFCTRANSFORMER",
        "IFCTUBEBUNDLE", "IFCUNITARYEQUIPMENT",
    ]),
    ("IFCFLOWCONTROLLER", &[
        "IFCAIRTERMINALBOX", "IFCDAMPER", "IFCELECTRICTIMECONTROL", "IFCFLOWMETER", "IFCPROTECTIVEDEVICE",
        "IFCSWITCHINGDEVICE", "IFCVALVE",
    ]),
    ("IFCFLOWFITTING", &[
        "IFCCABLECARRIERFITTING", "IFCDUCTFITTING", "IFCJUNCTIONBOX", "IFCPIPEFITTING",
    ]),
    ("IFCFLOWMOVINGDEVICE", &[
        "IFCCOMPRESSOR", "IFCFAN", "IFCPUMP",
    ]),
    ("IFCFLOWSEGMENT", &[
        "IFCCABLECARRIERSEGMENT", "IFCCABLESEGMENT", "IFCDUCTSEGMENT", "IFCPIPESEGMENT",
    ]),
    ("IFCFLOWSTORAGEDEVICE", &[
        "IFCELECTRICFLOWSTORAGEDEVICE", "IFCTANK",
    ]),
    ("IFCFLOWTERMINAL", &[
        "IFCAIRTERMINAL", "IFCELECTRICAPPLIANCE", "IFCFIRESUPPRESSIONTERMINAL", "IFCLAMP", "IFCLIGHTFIXTURE",
        "IFCOUTLET", "IFCSANITARYTERMINAL", "IFCSTACKTERMINAL", "IFCWASTETERMINAL",
    ]),
    ("IFCFLOWTREATMENTDEVICE", &[
        "IFCDUCTSILENCER", "IFCFILTER",
    ]),
    ("IFCEQUIPMENTELEMENT", &[
        "IFCVIBRATIONISOLATOR",
    ]),
];

#[cfg(test)]
mod tests {
    use super::*;
    use crate::schema::Version;

    #[test]
    fn every_row_resolves_to_ifc2x3_classes() {
        for name in OCCURRENCES.iter().flat_map(|(_, mapped)| *mapped) {
            let class = Class::named(name).unwrap();
            let mapping = Mapping::of(class).unwrap();
            assert!(!class.exists_in(Version::Ifc2x3), "{name}");
            assert!(mapping.occurrence.exists_in(Version::Ifc2x3), "{name}");
            assert!(mapping.type_class.exists_in(Version::Ifc2x3), "{name}");
        }
    }
}
