//! The schemas between IFC4 and IFC4X3_ADD2: IFC4X1, IFC4X2, and the candidates and first issues of IFC4X3.
//!
//! IDS covers none of them, but models were written in all. They differ from both neighbours in a few classes.

use std::sync::LazyLock;

use super::{Attribute, Class, Version};

/// Whether one of these schemas has a class or type of this upper-case name, which no covered version has.
pub fn has_name(upper_case: &str) -> bool {
    include_str!("tables/interim_names.txt").lines().any(|name| name == upper_case)
}

/// The lists of attributes that a class has had in these schemas, and in no covered version.
pub fn layouts(class: Class) -> impl Iterator<Item = &'static [Attribute]> {
    static LAYOUTS: LazyLock<Vec<(&str, Vec<Attribute>)>> = LazyLock::new(|| {
        let mut layouts = Vec::new();
        for &(class, inherits_from, own) in DIFFERENCES {
            let inherited = Class::named(inherits_from).map_or(&[][..], |it| it.attributes(Version::Ifc4x3));
            let own = own.split(' ').filter_map(Attribute::parse);
            layouts.push((class, inherited.iter().copied().chain(own).collect()));
        }
        layouts
    });
    LAYOUTS.iter().filter(move |(name, _)| *name == class.name()).map(|(_, attributes)| &attributes[..])
}

/// A class, the class of IFC4X3_ADD2 whose attributes it starts with, and the attributes that follow.
#[rustfmt::skip]
const DIFFERENCES: &[(&str, &str, &str)] = &[
    ("IFCALIGNMENT", "IFCPRODUCT", "Axis:IfcCurve PredefinedType:IfcAlignmentTypeEnum?"),
    ("IFCALIGNMENTHORIZONTAL", "IFCPRODUCT", "StartDistAlong:IfcLengthMeasure?"),
    ("IFCLINEARPOSITIONINGELEMENT", "IFCPRODUCT", "Axis:IfcCurve"),
    ("IFCREFERENT", "IFCREFERENT", "RestartDistance:IfcLengthMeasure?"),
    ("IFCROAD", "IFCFACILITY", ""),
    ("IFCRAILWAY", "IFCFACILITY", ""),
    ("IFCFACILITYPART", "IFCFACILITY", ""),
    ("IFCFACILITYPART", "IFCFACILITY", "PredefinedType:IfcFacilityPartCommonTypeEnum UsageType:IfcFacilityUsageEnum"),
    ("IFCBRIDGEPART", "IFCFACILITY", "PredefinedType:IfcBridgePartTypeEnum?"),
    ("IFCBRIDGEPART", "IFCFACILITY", "PredefinedType:IfcBridgePartTypeEnum UsageType:IfcFacilityUsageEnum"),
    ("IFCKERB", "IFCELEMENT", "Mountable:IfcBoolean"),
    ("IFCKERBTYPE", "IFCELEMENTTYPE", "Mountable:IfcBoolean"),
    ("IFCPAVEMENT", "IFCELEMENT", "Flexible:IfcBoolean?"),
    ("IFCPAVEMENTTYPE", "IFCELEMENTTYPE", "Flexible:IfcBoolean"),
    ("IFCMAPCONVERSION", "IFCMAPCONVERSION", "ScaleY:IfcReal? ScaleZ:IfcReal?"),
    ("IFCMAPCONVERSIONSCALED", "IFCMAPCONVERSION", "ScaleX:IfcReal ScaleY:IfcReal ScaleZ:IfcReal"),
    ("IFCRELINTERFERESELEMENTS", "IFCROOT", "RelatingElement:IfcProduct RelatedElement:IfcProduct \
        InterferenceGeometry:IfcConnectionGeometry? InterferenceSpace:IfcSpatialZone? InterferenceType:IfcIdentifier? \
        ImpliedOrder:IfcLogical"),
];

#[cfg(test)]
mod tests {
    use super::*;
    use crate::schema::AttributeType;

    #[test]
    fn every_difference_is_made_of_known_names() {
        for &(class, inherits_from, own) in DIFFERENCES {
            assert!(Class::named(class).is_some() && Class::named(inherits_from).is_some(), "{class}");
            assert!(own.split(' ').filter_map(Attribute::parse).all(|it| it.of_type != AttributeType::List), "{class}");
        }
        assert!(has_name("IFCALIGNMENTCURVE") && !has_name("IFCWALL"));
    }
}
