//! The values and classifications that an instance is found to have.

use crate::ifc::{Content, InstanceId, Model, PropertyValue, Real};

fn id(model: &Model, number: u64) -> InstanceId {
    model.store.find(number).unwrap()
}

/// The values of each property of an instance, as `Name=content`.
fn properties(model: &Model, number: u64) -> Vec<String> {
    let mut shown = Vec::new();
    for &member in model.property_sets(id(model, number)).flat_map(|set| set.members) {
        let value = match model.property_value(id(model, number), member) {
            None => "null".into(),
            Some(PropertyValue::EmptyText(_)) => "empty text".into(),
            Some(value) => value.data().map(|datum| show(&datum.content)).collect::<Vec<_>>().join(" "),
        };
        shown.push(format!("{}={value}", model.properties.names.text(member.name)));
    }
    shown
}

fn show(content: &Content) -> String {
    match content {
        Content::Real(Real(value)) => value.to_string(),
        Content::Text(text) => text.to_string(),
        other => format!("{other:?}"),
    }
}

/// What a wall's only property has, after its name and description.
fn value_of(class: &str, arguments: &str, others: &str) -> String {
    let wall = "#1=IFCWALL('g');#3=IFCPROPERTYSET('g',$,'S',$,(#2));#4=IFCRELDEFINESBYPROPERTIES('g',$,$,$,(#1),#3);";
    let model = Model::of_records("IFC4", &format!("{wall}#2=IFCPROPERTY{class}VALUE('P',$,{arguments});{others}"));
    properties(&model, 1).remove(0).split_off(2)
}

/// A measure in the unit #10.
fn converted(measure: &str, value: &str, units: &str) -> f64 {
    value_of("SINGLE", &format!("IFC{measure}MEASURE({value}),#10"), units).parse().unwrap()
}

/// The unit #10, as so many of an SI unit.
fn unit(unit_type: &str, name: &str, factor: &str, si_name: &str) -> String {
    format!(
        "#10=IFCCONVERSIONBASEDUNIT($,.{unit_type}.,'{name}',#11);#11=IFCMEASUREWITHUNIT(IFCREAL({factor}),#12);\
         #12=IFCSIUNIT(*,.{unit_type}.,$,.{si_name}.);"
    )
}

#[test]
fn a_converted_value_is_the_number_that_an_author_would_write() {
    let millimetre = "#10=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);";
    for (value, metres) in [("1100.", 1.1), ("899.9999999999999", 0.8999999999999999), ("4.35", 0.00435)] {
        assert_eq!(converted("LENGTH", value, millimetre), metres);
    }
    let foot = unit("LENGTHUNIT", "foot", "0.3048", "METRE");
    for (value, metres) in [("3.", 0.9144), ("7.", 2.1336), ("1234.56789", 376.296292872)] {
        assert_eq!(converted("LENGTH", value, &foot), metres);
    }
    for factor in ["0.017453292519943295", "0.0174532925199433", "1.745329251994328E-2"] {
        let degree = unit("PLANEANGLEUNIT", "degree", factor, "RADIAN");
        for degrees in [5.0f64, 30.0, 45.0, 60.0, 90.0, 180.0] {
            assert_eq!(converted("PLANEANGLE", &format!("{degrees}."), &degree), degrees.to_radians(), "{factor}");
        }
    }
    let per_hour = unit("TIMEUNIT", "hour", "3600.", "SECOND").replace("#10", "#13")
        + "#10=IFCDERIVEDUNIT((#14),.VOLUMETRICFLOWRATEUNIT.,$);#14=IFCDERIVEDUNITELEMENT(#13,-1);";
    assert_eq!(converted("VOLUMETRICFLOWRATE", "252.", &per_hour), 0.07);
    let celsius = "#10=IFCSIUNIT(*,.THERMODYNAMICTEMPERATUREUNIT.,$,.DEGREE_CELSIUS.);";
    assert_eq!(converted("THERMODYNAMICTEMPERATURE", "-273.05", celsius), 0.1);
}

#[test]
fn only_a_temperature_has_an_offset() {
    let fahrenheit = unit("THERMODYNAMICTEMPERATUREUNIT", "Fahrenheit", "1.8", "KELVIN");
    assert_eq!(converted("THERMODYNAMICTEMPERATURE", "68.", &fahrenheit), 293.15);
    assert_eq!(converted("TEMPERATUREGRADIENT", "9.", &fahrenheit), 5.0);
    assert_eq!(converted("POWER", "2.", &unit("USERDEFINED", "per Fahrenheit", "0.5", "WATT")), 1.0);
    let with_offset =
        unit("LENGTHUNIT", "x", "2.", "METRE").replace("UNIT($", "UNITWITHOFFSET($").replace(",#11)", ",#11,5.)");
    assert_eq!(converted("LENGTH", "3.", &with_offset), 6.0);
}

#[test]
fn a_value_that_is_not_of_its_type_is_garbled() {
    for value in [
        "IFCREAL(-inf)",
        "IFCREAL(1.E999)",
        "IFCLENGTHMEASURE('800')",
        "IFCINTEGER(1.5)",
        "IFCLABEL(5)",
        "IFCBOOLEAN('true')",
        "IFCBOOLEAN(.X.)",
        "IFCLENGHTMEASURE(800.)",
        "800.",
        "#1",
    ] {
        assert_eq!(value_of("SINGLE", value, ""), "Garbled", "{value}");
    }
    for unit in ["#99", "#1", "'mm'"] {
        assert!(value_of("SINGLE", &format!("IFCLENGTHMEASURE(800.),{unit}"), "").starts_with("Unconverted"), "{unit}");
    }
}

#[test]
fn every_kind_of_property_can_be_empty_text() {
    for (class, arguments) in [
        ("SINGLE", "IFCLABEL('')"),
        ("LIST", "(IFCLABEL(''),IFCLABEL(''))"),
        ("ENUMERATED", "(IFCLABEL(''))"),
        ("TABLE", "$,(IFCTEXT(''))"),
        ("BOUNDED", "$,IFCLABEL('')"),
    ] {
        assert_eq!(value_of(class, arguments, ""), "empty text", "{class}");
        assert_eq!(value_of(class, "$", ""), "null", "{class}");
    }
    assert_eq!(value_of("LIST", "(IFCLABEL(''),IFCLABEL('a'))", ""), "a");
}

#[test]
fn what_a_library_declares_is_in_its_units() {
    let model = Model::of_records(
        "IFC4",
        "#1=IFCPROJECT('g',$,$,$,$,$,$,$,#2);#2=IFCUNITASSIGNMENT((#3,#4));#3=IFCSIUNIT(*,.LENGTHUNIT.,.CENTI.,.METRE.);
         #4=IFCSIUNIT(*,.MASSUNIT.,$,.GRAM.);
         #10=IFCPROJECTLIBRARY('g',$,$,$,$,$,$,$,#11);#11=IFCUNITASSIGNMENT((#12));#12=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);
         #13=IFCPROJECTLIBRARY('g');#14=IFCRELNESTS('g',$,$,$,#10,(#13));#15=IFCRELDECLARES('g',$,$,$,#13,(#20,#24,#35));
         #20=IFCDOORTYPE('g',$,$,$,$,(#21));#21=IFCPROPERTYSET('g',$,'S',$,(#22,#23));
         #22=IFCPROPERTYSINGLEVALUE('Typed',$,IFCLENGTHMEASURE(800.));#23=IFCPROPERTYSINGLEVALUE('Mass',$,IFCMASSMEASURE(500.));
         #24=IFCDOOR('g',$,$,$,$,$,$,$,2100.);
         #30=IFCDOOR('g');#31=IFCRELDEFINESBYTYPE('g',$,$,$,(#30),#20);#32=IFCRELDEFINESBYPROPERTIES('g',$,$,$,(#30),#33);
         #33=IFCELEMENTQUANTITY('g',$,'Q',$,$,(#34));#34=IFCQUANTITYLENGTH('Own',$,$,800.);
         #35=IFCELEMENTQUANTITY('g',$,'R',$,$,(#36));#36=IFCQUANTITYLENGTH('Declared',$,$,800.);
         #37=IFCRELDEFINESBYPROPERTIES('g',$,$,$,(#30),#35);",
    );
    assert_eq!(properties(&model, 30), ["Own=8", "Declared=0.8", "Typed=0.8", "Mass=0.5"]);
    assert_eq!(show(&model.attribute(model.get(id(&model, 24)), 8).content), "2.1");
}

#[test]
fn an_override_changes_a_shared_set_for_its_own_objects() {
    let model = Model::of_records(
        "IFC2X3",
        "#1=IFCWALL('g');#2=IFCWALL('g');#3=IFCPROPERTYSET('g',$,'S',$,(#4,#5,#6));#4=IFCPROPERTYSINGLEVALUE('A',$,IFCLABEL('old'));
         #5=IFCPROPERTYSINGLEVALUE('B',$,IFCLABEL('old'));#6=IFCPROPERTYSINGLEVALUE('C',$,IFCLABEL('old'));
         #7=IFCRELDEFINESBYPROPERTIES('g',$,$,$,(#1,#2),#3);
         #8=IFCRELOVERRIDESPROPERTIES('g',$,$,$,(#1),#3,(#9));#9=IFCPROPERTYSINGLEVALUE('A',$,IFCLABEL('new'));
         #10=IFCRELOVERRIDESPROPERTIES('g',$,$,$,(#1),#3,(#11));#11=IFCPROPERTYSINGLEVALUE('B',$,$);",
    );
    assert_eq!(properties(&model, 1), ["C=old", "A=new", "B=null"]);
    assert_eq!(properties(&model, 2), ["A=old", "B=old", "C=old"]);
}

#[test]
fn a_code_of_ifc2x3_has_those_of_the_items_above_it() {
    let model = Model::of_records(
        "IFC2X3",
        "#1=IFCWALL('g');#2=IFCWALL('g');#3=IFCCLASSIFICATION('s','1',$,'U');#4=IFCCLASSIFICATION('s','1',$,'V');
         #10=IFCCLASSIFICATIONNOTATIONFACET('A');#11=IFCCLASSIFICATIONNOTATIONFACET('A1');
         #12=IFCCLASSIFICATIONNOTATIONFACET('A11');#13=IFCCLASSIFICATIONNOTATIONFACET('Z');
         #20=IFCCLASSIFICATIONITEM(#10,#3,'t');#21=IFCCLASSIFICATIONITEM(#11,$,'t');#22=IFCCLASSIFICATIONITEM(#12,$,'t');
         #23=IFCCLASSIFICATIONITEM(#13,#4,'t');
         #30=IFCCLASSIFICATIONITEMRELATIONSHIP(#20,(#21));#31=IFCCLASSIFICATIONITEMRELATIONSHIP(#21,(#22));
         #40=IFCCLASSIFICATIONNOTATION((#12,#13));#41=IFCRELASSOCIATESCLASSIFICATION('g',$,$,$,(#1),#40);
         #42=IFCCLASSIFICATIONREFERENCE($,'A1',$,#3);#43=IFCRELASSOCIATESCLASSIFICATION('g',$,$,$,(#2),#42);",
    );
    let references = |number| {
        let texts = |it: &crate::ifc::Reference| {
            let names = it.system.iter().chain(&it.codes);
            names.map(|&name| model.classifications.names.text(name)).collect::<Vec<_>>().join(" ")
        };
        model.references(id(&model, number)).into_iter().map(texts).collect::<Vec<_>>()
    };
    assert_eq!(references(1), ["U A11 A1 A", "V Z"]);
    assert_eq!(references(2), ["U A1 A"]);
}
