use super::facets::{door_with, untyped};
use super::*;
use crate::fixture::{property, property_with, simple};

/// A door whose project has the unit #10, and whose property `A` has this value and own unit.
fn model(value: &str, own_unit: &str, units: &str) -> Model {
    let project = "#5=IFCPROJECT('g',$,$,$,$,$,$,$,#6);#6=IFCUNITASSIGNMENT((#10));";
    door_with(&format!("IFCPROPERTYSINGLEVALUE('A',$,{value},{own_unit})"), &format!("{project}{units}"))
}

#[track_caller]
fn converts(value: &str, own_unit: &str, units: &str, shown: &str) {
    let prohibited = property_with("cardinality='prohibited'", "Data", "A", "");
    assert_eq!(
        reasons(&model(value, own_unit, units), "IFCDOOR", &prohibited),
        [format!("#1 A is {shown}, which is prohibited.")]
    );
}

const MILLIMETRE: &str = "#10=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);";

#[test]
fn prefixes_are_squared_and_cubed_and_mass_is_in_kilograms() {
    converts("IFCPOSITIVELENGTHMEASURE(1100.)", "$", MILLIMETRE, "1.1 m");
    converts("IFCVOLUMEMEASURE(2.)", "$", "#10=IFCSIUNIT(*,.VOLUMEUNIT.,.DECI.,.CUBIC_METRE.);", "0.002 m³");
    converts("IFCMASSMEASURE(500)", "$", "#10=IFCSIUNIT(*,.MASSUNIT.,$,.GRAM.);", "0.5 kg");
    converts("IFCAREAMEASURE(6.613219490324988)", "$", MILLIMETRE, "6.6132195 m²");
    converts("IFCAREAMEASURE(7.9999999999)", "$", MILLIMETRE, "7.9999999999 m²");
    converts("IFCAREAMEASURE(2.)", "$", MILLIMETRE, "2 m²");
}

#[test]
fn temperatures_have_offsets_but_not_inside_derived_units() {
    let celsius = |number| format!("#{number}=IFCSIUNIT(*,.THERMODYNAMICTEMPERATUREUNIT.,$,.DEGREE_CELSIUS.);");
    converts("IFCTHERMODYNAMICTEMPERATUREMEASURE(20.)", "$", &celsius(10), "293.15 K");
    let with_offset = "#10=IFCCONVERSIONBASEDUNITWITHOFFSET($,.THERMODYNAMICTEMPERATUREUNIT.,'degF',#11,-459.67);
        #11=IFCMEASUREWITHUNIT(IFCREAL(0.5555555555555556),#12);#12=IFCSIUNIT(*,.THERMODYNAMICTEMPERATUREUNIT.,$,.KELVIN.);";
    converts("IFCTHERMODYNAMICTEMPERATUREMEASURE(68.)", "$", with_offset, "293.15 K");
    let per_millimetre = "#10=IFCDERIVEDUNIT((#11,#12),.TEMPERATUREGRADIENTUNIT.,$);#11=IFCDERIVEDUNITELEMENT(#13,1);
        #12=IFCDERIVEDUNITELEMENT(#14,-1);#14=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);";
    converts("IFCTEMPERATUREGRADIENTMEASURE(2.)", "$", &(celsius(13) + per_millimetre), "2000 K/m");
}

#[test]
fn an_own_unit_beats_the_projects() {
    let foot =
        "#11=IFCCONVERSIONBASEDUNIT($,.LENGTHUNIT.,'foot',#12);#12=IFCMEASUREWITHUNIT(IFCLENGTHMEASURE(304.8),#10);";
    converts("IFCLENGTHMEASURE(10.)", "#11", &format!("{MILLIMETRE}{foot}"), "3.048 m");
}

#[test]
fn a_unit_without_a_conversion_never_passes() {
    let circular = "#10=IFCCONVERSIONBASEDUNIT($,.LENGTHUNIT.,'x',#11);#11=IFCMEASUREWITHUNIT(IFCREAL(1.),#10);";
    let wanted = property("", "Data", "A", &simple("value", "2"));
    assert_eq!(reasons(&model("IFCLENGTHMEASURE(2.)", "$", circular), "IFCDOOR", &wanted).len(), 1);
}

#[test]
fn a_garbled_prefix_is_not_taken_for_none() {
    let garbled = MILLIMETRE.replace(".MILLI.", "MILLI");
    converts("IFCLENGTHMEASURE(900.)", "$", &garbled, "900 in a unit that the model does not define in SI units");
}

#[test]
fn a_count_rate_is_converted() {
    let per_minute = "#10=IFCDERIVEDUNIT((#11),.INTEGERCOUNTRATEUNIT.,$);#11=IFCDERIVEDUNITELEMENT(#12,-1);
        #12=IFCCONVERSIONBASEDUNIT($,.TIMEUNIT.,'minute',#13);#13=IFCMEASUREWITHUNIT(IFCREAL(60.),#14);
        #14=IFCSIUNIT(*,.TIMEUNIT.,$,.SECOND.);";
    let one = property("", "Data", "A", &simple("value", "1"));
    assert_eq!(reasons(&model("IFCINTEGERCOUNTRATEMEASURE(60)", "$", per_minute), "IFCDOOR", &one), NONE);
}

#[test]
fn a_converted_value_on_a_bound_is_on_it() {
    for millimetres in (1..4000).step_by(37) {
        let metres = f64::from(millimetres) / 1000.0;
        let exactly = untyped(&format!("<xs:minInclusive value='{metres}'/><xs:maxInclusive value='{metres}'/>"));
        let model = model(&format!("IFCLENGTHMEASURE({millimetres}.)"), "$", MILLIMETRE);
        assert_eq!(reasons(&model, "IFCDOOR", &property("", "Data", "A", &exactly)), NONE);
    }
}

#[test]
fn attributes_are_converted_too() {
    let height = format!("<attribute>{}{}</attribute>", simple("name", "OverallHeight"), simple("value", "2100"));
    assert_eq!(
        reasons(&model("$", "$", MILLIMETRE), "IFCDOOR", &height),
        ["#1 OverallHeight is 2.1 m, expected 2100 m. An IDS states lengths in metres, not millimetres."]
    );
}
