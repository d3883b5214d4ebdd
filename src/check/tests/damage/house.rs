//! A small sound model in each schema, and specifications of every kind that it fails.

use std::sync::{Arc, LazyLock};

use crate::fixture::{document, entity, entity_of_type, property_with, restriction, simple, specification};
use crate::ids::{Document, Meaning};
use crate::ifc::padded;

pub const SCHEMAS: [&str; 3] = ["IFC2X3", "IFC4", "IFC4X3_ADD2"];

const COMMON: &str = "\
#1=IFCPROJECT('g',$,'P',$,$,$,$,$,#2);
#2=IFCUNITASSIGNMENT((#3,#6));
#3=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);
#6=IFCCONVERSIONBASEDUNIT(#7,.PLANEANGLEUNIT.,'degree',#8);
#7=IFCDIMENSIONALEXPONENTS(0,0,0,0,0,0,0);
#8=IFCMEASUREWITHUNIT(IFCPLANEANGLEMEASURE(0.0174532925199433),#9);
#9=IFCSIUNIT(*,.PLANEANGLEUNIT.,$,.RADIAN.);
#10=IFCWALL('g',$,'W');
#11=IFCWALLTYPE('g',$,'T',$,$,(#32),$,$,$,.SHEAR.);
#12=IFCRELDEFINESBYTYPE('g',$,$,$,(#10),#11);
#13=IFCBUILDINGSTOREY('g',$,'S');
#14=IFCBUILDING('g',$,'B');
#15=IFCRELAGGREGATES('g',$,$,$,#14,(#13));
#16=IFCRELAGGREGATES('g',$,$,$,#1,(#14));
#17=IFCRELCONTAINEDINSPATIALSTRUCTURE('g',$,$,$,(#10),#13);
#18=IFCOPENINGELEMENT('g',$,'O');
#19=IFCRELVOIDSELEMENT('g',$,$,$,#10,#18);
#20=IFCDOOR('g',$,'D',$,$,$,$,$,800.);
#21=IFCRELFILLSELEMENT('g',$,$,$,#18,#20);
#22=IFCSYSTEM('g',$,'Y');
#23=IFCRELASSIGNSTOGROUP('g',$,$,$,(#10),$,#22);
#24=IFCMEMBER('g',$,'M');
#25=IFCRELNESTS('g',$,$,$,#10,(#24));
#26=IFCPLATE('g',$,'L');
#27=IFCRELAGGREGATES('g',$,$,$,#10,(#26));
#30=IFCPROPERTYSET('g',$,'Own',$,(#31,#33,#34,#35,#36,#37,#38));
#31=IFCPROPERTYSINGLEVALUE('Width',$,IFCLENGTHMEASURE(800.));
#33=IFCPROPERTYSINGLEVALUE('Code',$,IFCLABEL('x'));
#34=IFCPROPERTYBOUNDEDVALUE('Span',$,IFCLENGTHMEASURE(2000.),IFCLENGTHMEASURE(800.));
#35=IFCPROPERTYLISTVALUE('Sizes',$,(IFCLENGTHMEASURE(800.),IFCLENGTHMEASURE(2000.)));
#36=IFCPROPERTYENUMERATEDVALUE('Status',$,(IFCLABEL('NEW')));
#37=IFCPROPERTYSINGLEVALUE('Angle',$,IFCPLANEANGLEMEASURE(45.));
#38=IFCPROPERTYSINGLEVALUE('Depth',$,IFCLENGTHMEASURE(80.),#39);
#39=IFCSIUNIT(*,.LENGTHUNIT.,.CENTI.,.METRE.);
#32=IFCPROPERTYSET('g',$,'Shared',$,(#40,#41));
#40=IFCPROPERTYSINGLEVALUE('Rating',$,IFCLABEL('EI30'));
#41=IFCPROPERTYSINGLEVALUE('Outer',$,IFCBOOLEAN(.T.));
#42=IFCRELDEFINESBYPROPERTIES('g',$,$,$,(#10),#30);
#43=IFCELEMENTQUANTITY('g',$,'Amounts',$,$,(#44));
#44=IFCQUANTITYLENGTH('Length',$,$,800.);
#45=IFCRELDEFINESBYPROPERTIES('g',$,$,$,(#10),#43);
#50=IFCMATERIAL('Brick');
#51=IFCMATERIALLAYER(#50,100.);
#52=IFCMATERIALLAYERSET((#51),'Layers');
#53=IFCMATERIALLAYERSETUSAGE(#52,.AXIS2.,.POSITIVE.,0.);
#54=IFCRELASSOCIATESMATERIAL('g',$,$,$,(#10),#53);
#55=IFCMATERIAL('Timber');
#56=IFCRELASSOCIATESMATERIAL('g',$,$,$,(#11),#55);
#60=IFCCLASSIFICATION('s','1',$,'U');
#62=IFCRELASSOCIATESCLASSIFICATION('g',$,$,$,(#10),#61);
#90=IFCCARTESIANPOINT((0.,0.));
";

const ONLY_IFC2X3: &str = "\
#61=IFCCLASSIFICATIONNOTATION((#64));
#63=IFCCLASSIFICATIONNOTATIONFACET('A');
#64=IFCCLASSIFICATIONNOTATIONFACET('A1');
#65=IFCCLASSIFICATIONITEM(#63,#60,'t');
#66=IFCCLASSIFICATIONITEM(#64,#60,'t');
#67=IFCCLASSIFICATIONITEMRELATIONSHIP(#65,(#66));
#70=IFCFLOWTERMINAL('g',$,'F');
#71=IFCAIRTERMINALTYPE('g',$,'A',$,$,$,$,$,$,.GRILLE.);
#72=IFCRELDEFINESBYTYPE('g',$,$,$,(#70),#71);
#73=IFCPROPERTYSINGLEVALUE('Rating',$,IFCLABEL('none'));
#74=IFCRELOVERRIDESPROPERTIES('g',$,$,$,(#20),#32,(#73));";

const FROM_IFC4: &str = "\
#61=IFCCLASSIFICATIONREFERENCE($,'A1',$,#63);
#63=IFCCLASSIFICATIONREFERENCE($,'A',$,#60);
#70=IFCPROJECTLIBRARY('g',$,'L',$,$,$,$,$,#71);
#71=IFCUNITASSIGNMENT((#72));
#72=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);
#73=IFCBEAMTYPE('g',$,'T',$,$,(#30),$,$,$,.BEAM.);
#74=IFCRELDECLARES('g',$,$,$,#70,(#73));
#75=IFCMATERIALPROPERTIES('Own',$,(#33),#50);
#76=IFCEXTERNALREFERENCERELATIONSHIP($,$,#61,(#50));";

pub fn records(schema: &str) -> Vec<String> {
    let own = if schema == "IFC2X3" { ONLY_IFC2X3 } else { FROM_IFC4 };
    padded(schema, &[COMMON, own].concat()).lines().map(str::to_owned).collect()
}

/// A specification that the house fails.
pub struct Case {
    pub meaning: Arc<Meaning>,
    pub text: String,
    /// The records without one of which the house is sound and passes.
    pub cures: &'static str,
}

pub fn cases(schema: &str) -> &'static [Case] {
    static CASES: LazyLock<[Vec<Case>; 3]> = LazyLock::new(|| SCHEMAS.map(make_cases));
    &CASES[SCHEMAS.iter().position(|&it| it == schema).unwrap()]
}

fn make_cases(schema: &str) -> Vec<Case> {
    let mut cases = Vec::new();
    let mut add = |applicability: &str, requirement: &str, cures| {
        let text = format!("{applicability} => {requirement}");
        cases.push(Case { meaning: meaning(applicability, requirement), text, cures });
    };
    let described = attribute("required", "Description", "");
    for (class, facet, cures) in facets_that_hold(schema) {
        add(&entity(class), &facet("prohibited"), cures);
        add(&(entity(class) + &facet("")), &described, cures);
    }

    let wall = entity("IFCWALL");
    let wide = range("min", "0.9");
    for (cardinality, is_cured_by_absence) in [("required", false), ("optional", true)] {
        let cures = |records| if is_cured_by_absence { records } else { "" };
        for name in ["Width", "Span", "Sizes", "Depth"] {
            add(&wall, &property(cardinality, "IFCLENGTHMEASURE", "Own", name, &wide), cures("#42"));
        }
        add(&wall, &property(cardinality, "IFCPLANEANGLEMEASURE", "Own", "Angle", &wide), cures("#42"));
        add(&wall, &property(cardinality, "IFCLENGTHMEASURE", "Amounts", "Length", &wide), cures("#45"));
        add(&wall, &property(cardinality, "IFCLABEL", "Shared", "Rating", &value("EI60")), cures("#12"));
        add(&wall, &attribute(cardinality, "Name", &value("V")), "");
        add(&entity("IFCDOOR"), &attribute(cardinality, "OverallHeight", &wide), "");
        add(&wall, &facet("material", cardinality, &value("Timber")), "#54");
        add(&wall, &facet("classification", cardinality, &(value("B") + &simple("system", "U"))), cures("#62"));
    }
    add(&wall, &part_of("required", "", "IFCSPACE"), "");
    add(&wall, &entity_of_type("IFCWALL", "STANDARD"), "");
    add(&entity_of_type("IFCWALL", "SHEAR"), &described, "#12");
    add(&attribute("", "Name", &value("W")), &described, "");
    add(&property("", "IFCLENGTHMEASURE", "Amounts", "Length", &value("0.8")), &described, "#45");
    add(&part_of("", "IFCRELNESTS", "IFCWALL"), &described, "#25");
    let in_shear_wall = format!("<partOf cardinality='prohibited'>{}</partOf>", entity_of_type("IFCWALL", "SHEAR"));
    add(&entity("IFCPLATE"), &in_shear_wall, "#12 #27");
    if schema == "IFC2X3" {
        add(&entity("IFCAIRTERMINAL"), &described, "#72");
        add(&entity("IFCDOOR"), &property("optional", "IFCLABEL", "Shared", "Rating", &value("EI30")), "#74");
    } else {
        add(
            &entity("IFCBEAMTYPE"),
            &property("required", "IFCLENGTHMEASURE", "Own", "Width", &range("max", "1")),
            "#74",
        );
    }
    cases
}

/// Writes a facet with a cardinality, or without one where that is empty.
type Facet = Box<dyn Fn(&str) -> String>;

/// Facets that an instance of a class meets, each with the records without which it does not.
fn facets_that_hold(schema: &str) -> Vec<(&'static str, Facet, &'static str)> {
    let whole = |relation, class| -> Facet { Box::new(move |it| part_of(it, relation, class)) };
    let has =
        |data_type, set, name, text| -> Facet { Box::new(move |it| property(it, data_type, set, name, &value(text))) };
    let made_of = |name| -> Facet { Box::new(move |it| facet("material", it, &value(name))) };
    let classed =
        |code| -> Facet { Box::new(move |it| facet("classification", it, &(value(code) + &simple("system", "U")))) };
    let mut facets: Vec<(_, Facet, _)> = vec![
        ("IFCWALL", whole("IFCRELCONTAINEDINSPATIALSTRUCTURE", "IFCBUILDINGSTOREY"), "#17"),
        ("IFCWALL", whole("IFCRELASSIGNSTOGROUP", "IFCSYSTEM"), "#23"),
        ("IFCMEMBER", whole("IFCRELNESTS", "IFCWALL"), "#25"),
        ("IFCBUILDINGSTOREY", whole("IFCRELAGGREGATES", "IFCPROJECT"), "#15 #16"),
        ("IFCDOOR", whole("IFCRELVOIDSELEMENT IFCRELFILLSELEMENT", "IFCWALL"), "#19 #21"),
        ("IFCPLATE", whole("", "IFCBUILDING"), "#15 #17 #27"),
        ("IFCWALL", Box::new(|it| attribute(it, "Name", &value("W"))), ""),
        ("IFCDOOR", Box::new(|it| attribute(it, "OverallHeight", &value("0.8"))), ""),
        ("IFCWALLTYPE", Box::new(|it| attribute(it, "PredefinedType", &value("SHEAR"))), ""),
        ("IFCWALL", Box::new(|it| property(it, "", "Own", "Code", "")), "#42"),
        ("IFCWALL", has("IFCLABEL", "Own", "Code", "x"), "#42"),
        ("IFCWALL", has("IFCLABEL", "Own", "Status", "NEW"), "#42"),
        ("IFCWALL", has("IFCLENGTHMEASURE", "Own", "Width", "0.8"), "#42"),
        ("IFCWALL", has("IFCLENGTHMEASURE", "Own", "Sizes", "0.8"), "#42"),
        ("IFCWALL", has("IFCLENGTHMEASURE", "Own", "Span", "0.8"), "#42"),
        ("IFCWALL", has("IFCLENGTHMEASURE", "Own", "Depth", "0.8"), "#42"),
        ("IFCWALL", has("IFCPLANEANGLEMEASURE", "Own", "Angle", "0.7853982"), "#42"),
        ("IFCWALL", has("IFCLENGTHMEASURE", "Amounts", "Length", "0.8"), "#45"),
        ("IFCWALL", has("IFCBOOLEAN", "Shared", "Outer", "true"), "#12"),
        ("IFCWALL", made_of("Brick"), "#54"),
        ("IFCWALL", made_of("Layers"), "#54"),
        ("IFCWALLTYPE", made_of("Timber"), "#56"),
        ("IFCWALL", classed("A1"), "#62"),
        ("IFCWALL", classed("A"), "#62 #67"),
    ];
    if schema != "IFC2X3" {
        facets.push(("IFCMATERIAL", has("IFCLABEL", "Own", "Code", "x"), "#75"));
        facets.push(("IFCMATERIAL", classed("A1"), "#76"));
    }
    facets
}

/// An optional specification.
pub fn meaning(applicability: &str, requirement: &str) -> Arc<Meaning> {
    let optional = "<applicability minOccurs='0' maxOccurs='unbounded'>";
    let text = document(&specification(applicability, requirement)).replace("<applicability>", optional);
    let read = Document::parse(text).specifications.remove(0);
    assert_eq!(read.defect, None, "{applicability} {requirement}");
    read.meaning
}

fn cardinality_attribute(cardinality: &str) -> String {
    if cardinality.is_empty() { String::new() } else { format!(" cardinality='{cardinality}'") }
}

fn facet(name: &str, cardinality: &str, content: &str) -> String {
    format!("<{name}{}>{content}</{name}>", cardinality_attribute(cardinality))
}

pub fn part_of(cardinality: &str, relation: &str, whole: &str) -> String {
    crate::fixture::part_of(relation, whole)
        .replace("<partOf", &format!("<partOf{}", cardinality_attribute(cardinality)))
}

fn attribute(cardinality: &str, name: &str, value: &str) -> String {
    facet("attribute", cardinality, &(simple("name", name) + value))
}

fn property(cardinality: &str, data_type: &str, set: &str, name: &str, value: &str) -> String {
    let data_type = if data_type.is_empty() { String::new() } else { format!(" dataType='{data_type}'") };
    property_with(&(cardinality_attribute(cardinality) + &data_type), set, name, value)
}

fn value(text: &str) -> String {
    simple("value", text)
}

/// A value with a `min` or a `max`.
pub fn range(side: &str, limit: &str) -> String {
    restriction("value", "double", &format!("<xs:{side}Inclusive value='{limit}'/>"))
}
