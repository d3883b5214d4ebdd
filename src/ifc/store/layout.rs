//! Which attributes the records of each class have. A record lists its values without their names, so by the wrong
//! list they would be misread without a sign.

use super::shape::{self, Strictness};
use crate::ifc::{Instance, InstanceId, Store};
use crate::schema::{Attribute, Class, ClassSet, Version, interim};

/// How many records of a class decide between its layouts.
const SAMPLE: usize = 32;

/// The records fit another version than the one that the header names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Misnamed {
    pub fitting: Version,
    /// An object that shows it.
    pub example: InstanceId,
}

/// The attributes of a class by the version, or else by the nearest that has the class.
pub(super) fn standard(class: Class, version: Version) -> &'static [Attribute] {
    class.attributes(defining_version(class, version))
}

pub(super) fn defining_version(class: Class, version: Version) -> Version {
    version.by_distance().into_iter().find(|&it| class.exists_in(it)).unwrap_or(version)
}

impl Store {
    /// Gives each class the layout that its records are written in, where the header leaves that open or is wrong.
    pub(in crate::ifc) fn choose_layouts(&mut self, schema: &str) -> Option<Misnamed> {
        let classes: Vec<Class> = Class::all().filter(|&class| !self.of_class(class).is_empty()).collect();
        if self.is_interim {
            let schema = schema.to_ascii_uppercase();
            let is_early = ["X1", "X2", "RC1", "RC2", "RC3"].iter().any(|mark| schema.contains(mark));
            for &class in &classes {
                self.layouts[class.index()] = Some(self.interim_layout(class, is_early));
            }
        }
        let objects = ClassSet::ever_under("IFCOBJECTDEFINITION");
        let mut samples = Vec::new();
        for &class in classes.iter().filter(|&&class| objects.contains(class)) {
            samples.extend(self.of_class(class).iter().take(2).map(|&id| self.get(id)));
        }
        let misfits: Vec<_> = samples.iter().filter(|&&it| !self.is_as_named(it)).map(|it| it.id).collect();
        let example = *misfits.first()?;
        // Records that fit no version are no sign of another.
        let fitting = self.version.by_distance().into_iter().find(|&it| samples.iter().all(|&one| fits(one, it)))?;
        // A single record may just as well have lost an argument.
        if misfits.len() > 1 {
            for class in classes {
                if fits(self.get(self.of_class(class)[0]), fitting) {
                    self.layouts[class.index()] = Some(class.attributes(fitting));
                }
            }
        }
        Some(Misnamed { fitting, example })
    }

    fn is_as_named(&self, object: Instance) -> bool {
        if self.is_interim {
            object.attributes().len() == object.arguments().count()
        } else {
            fits(object, self.version)
        }
    }

    /// The layout that most of the first records fit. Where they fit several, the schema's name decides.
    fn interim_layout(&self, class: Class, is_early: bool) -> &'static [Attribute] {
        let newest = standard(class, self.version);
        let mut candidates = if is_early { Vec::new() } else { vec![newest] };
        candidates.extend(interim::layouts(class));
        candidates.extend([standard(class, Version::Ifc4), newest]);
        let misfits = |layout: &&[Attribute]| {
            self.of_class(class).iter().take(SAMPLE).map(|&id| misfit(self.get(id), layout)).sum::<usize>()
        };
        candidates.into_iter().min_by_key(misfits).unwrap_or(newest)
    }
}

fn fits(instance: Instance, version: Version) -> bool {
    let count = instance.arguments().count();
    instance.class().is_some_and(|class| class.exists_in(version) && class.attributes(version).len() == count)
}

/// How badly a record fits a layout. A wrong number of arguments weighs more than any number of wrong ones.
fn misfit(instance: Instance, layout: &[Attribute]) -> usize {
    if instance.arguments().count() != layout.len() {
        return 100;
    }
    let pairs = layout.iter().zip(instance.arguments());
    pairs.filter(|&(attribute, argument)| shape::fault(attribute, argument, Strictness::KnownValues).is_some()).count()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::step_file;
    use crate::ifc::Model;

    fn model(schema: &str, records: &str) -> Model {
        Model::of_text(&step_file(schema, records))
    }

    #[test]
    fn only_records_that_all_fit_another_version_are_misnamed() {
        let fitting = |schema, records| model(schema, records).misnamed.map(|it| it.fitting);
        let old = "#1=IFCWALL('g',$,$,$,$,$,$,$);#2=IFCSLAB('g',$,$,$,$,$,$,$,$);";
        assert_eq!(fitting("IFC2X3", old), None);
        assert_eq!(fitting("IFC4", old), Some(Version::Ifc2x3));
        assert_eq!(fitting("IFC2X3", "#1=IFCPUMP('g',$,$,$,$,$,$,$,$);"), Some(Version::Ifc4));
        assert_eq!(fitting("IFC4", "#1=IFCWALL('g',$,$,$,$,$,$,$);#2=IFCPUMP('g',$,$,$,$,$,$,$,$);"), None);
    }

    #[test]
    fn records_under_a_wrong_header_are_read_as_they_are_written() {
        let walls = model("IFC2X3", "#1=IFCWALL('g',$,$,$,$,$,$,$,.SHEAR.);#2=IFCWALL('g',$,$,$,$,$,$,$,$);");
        assert_eq!(walls.predefined_types(InstanceId(0)), ["SHEAR"]);
        assert_eq!(walls.damage, []);
    }

    #[test]
    fn the_schemas_in_between_have_their_attributes_in_their_own_places() {
        for (schema, class, own_arguments, names) in [
            ("IFC4X1", "ALIGNMENT", "#1,$", &["Axis", "PredefinedType"][..]),
            ("IFC4X1", "REFERENT", ".STATION.,5.", &["PredefinedType", "RestartDistance"]),
            ("IFC4X2", "VIRTUALELEMENT", "$", &["Representation", "Tag"]),
            ("IFC4X2", "BRIDGEPART", "$,$,.PIER.", &["CompositionType", "PredefinedType"]),
            (
                "IFC4X3_RC2",
                "BRIDGEPART",
                "$,$,IFCBRIDGEPARTTYPEENUM(.PIER.),.LATERAL.",
                &["PredefinedType", "UsageType"],
            ),
            ("IFC4X3_RC4", "BRIDGEPART", "$,$,.LATERAL.,.PIER.", &["UsageType", "PredefinedType"]),
            (
                "IFC4X3_RC1",
                "FACILITYPART",
                "$,$,IFCROADPARTTYPEENUM(.SIDEWALK.),.LATERAL.",
                &["PredefinedType", "UsageType"],
            ),
            ("IFC4X3_RC2", "ROAD", "$,$", &["LongName", "CompositionType"]),
            ("IFC4X3", "KERB", "$,.T.", &["Tag", "Mountable"]),
            ("IFC4X3", "KERB", "$,.NOTDEFINED.", &["Tag", "PredefinedType"]),
        ] {
            let model = model(schema, &format!("#1=IFC{class}('g',$,$,$,$,$,$,{own_arguments});"));
            let attributes: Vec<_> = model.get(InstanceId(0)).attributes().iter().map(|it| it.name).collect();
            assert!(attributes.ends_with(names), "{schema} {class}: {attributes:?}");
        }
    }
}
