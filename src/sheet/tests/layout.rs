//! What rows mean, and how they merge.

use expect_test::expect;

use super::{imported, outcome, workbook};
use crate::ide::{Style, format};
use crate::xml::Tree;

const VALUES: &str = "A.Entity;R.PropertySet;R.Property;R.PropertyDatatype;R.PropertyValue";

#[test]
fn the_result_is_formatted_ids() {
    let rows = r"SpecificationName;A.Entity;R.PartOfRelation;R.PartOfEntity;R.Attribute;R.AttributeValue;Phase;Role
        Doors & walls;IfcDoor.DOOR;IfcRelVoidsElement|IfcRelFillsElement;IfcWall;OverallWidth;\>=0,9 \<2;Tender|Design;Architect";
    let imported = imported(rows).unwrap();
    let text = &imported.files[0].text;
    expect![[r#"
        <?xml version="1.0" encoding="UTF-8"?>
        <ids xmlns="http://standards.buildingsmart.org/IDS" xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="http://standards.buildingsmart.org/IDS http://standards.buildingsmart.org/IDS/1.0/ids.xsd">
          <info>
            <title>Doors</title>
            <purpose>Role: Architect</purpose>
            <milestone>Tender, Design</milestone>
          </info>
          <specifications>
            <specification name="Doors &amp; walls" ifcVersion="IFC4" instructions="Phase: Tender, Design; Role: Architect">
              <applicability minOccurs="0" maxOccurs="unbounded">
                <entity>
                  <name><simpleValue>IFCDOOR</simpleValue></name>
                  <predefinedType><simpleValue>DOOR</simpleValue></predefinedType>
                </entity>
              </applicability>
              <requirements>
                <attribute cardinality="required">
                  <name><simpleValue>OverallWidth</simpleValue></name>
                  <value>
                    <xs:restriction base="xs:double">
                      <xs:minInclusive value="0.9"/>
                      <xs:maxExclusive value="2"/>
                    </xs:restriction>
                  </value>
                </attribute>
                <partOf relation="IFCRELVOIDSELEMENT IFCRELFILLSELEMENT" cardinality="required">
                  <entity>
                    <name><simpleValue>IFCWALL</simpleValue></name>
                  </entity>
                </partOf>
              </requirements>
            </specification>
          </specifications>
        </ids>
    "#]].assert_eq(text);
    let tree = Tree::parse(text.as_str());
    assert_eq!(format(&tree, &Style::of(&tree)).unwrap(), []);
}

#[test]
fn rows_with_one_applicability_merge_and_list_their_values() {
    let rows = format!(
        r"{VALUES};R.Cardinality
        IfcDoor;Own
        IfcDoor;Own;Fire;IfcLabel;EI30
        IfcWall;Own;Fire;IfcLabel;REI90
        IfcDoor;Own;Fire;;EI60|EI30
        IfcDoor;Own\&Own;Width\&Mark;IfcLengthMeasure\&IfcLabel;\>0.8\&
        IfcDoor;Own;Width;IfcLengthMeasure;\<2
        IfcDoor;Own;Old;;;Prohibited"
    );
    expect![[r#"
        IFCDOOR => Own.Fire.EI30|EI60 & Own.Width.minExclusive 0.8 & Own.Mark & Own.Width.maxExclusive 2 & no Own.Old
        IFCWALL => Own.Fire.REI90"#]]
    .assert_eq(&outcome(rows));
}

#[test]
fn alternatives_in_the_applicability_make_specifications_that_merge_with_narrower_rows() {
    let rows = format!(
        "A.Material;SpecificationName;SpecificationCardinality;{VALUES}
        Oak|Steel;All;;IfcDoor;Own;Fire;IfcLabel;None
        Steel;Steel doors;;IfcDoor;Own;Fire;IfcLabel;EI90
        ;;required;IfcSlab.FLOOR|IfcSlab.ROOF;Own;Mark;IfcLabel
        ;;;IfcWall.PARAPET|IfcBeam;Own;Mark;IfcLabel"
    );
    expect![[r#"
        IFCDOOR & Oak => Own.Fire.None
        IFCDOOR & Steel => Own.Fire.None|EI90
        IFCSLAB.FLOOR|ROOF => Own.Mark
        IFCWALL.PARAPET => Own.Mark
        IFCBEAM => Own.Mark"#]]
    .assert_eq(&outcome(&rows));
    let text = imported(rows).unwrap().files.remove(0).text;
    for name in ["All", "Steel doors", "Specification 3: IFCSLAB", "Specification 4: IFCWALL.PARAPET"] {
        assert!(text.contains(&format!("<specification name=\"{name}\"")), "{name}: {text}");
    }
}

#[test]
fn only_names_that_look_different_keep_rows_apart() {
    let rows = "SpecificationName;A.Entity;R.Material\nFire doors;IfcDoor;Oak\nFire\u{a0} doors;IfcDoor;Steel\nDoors;IfcDoor;Pine";
    assert_eq!(outcome(rows), "IFCDOOR => Oak & Steel\nIFCDOOR => Pine");
}

#[test]
fn a_general_list_takes_in_the_values_of_narrower_rows() {
    let rows = format!(
        "A.Material;{VALUES}
        ;IfcDoor;Own;Fire;IfcLabel;None
        Steel;IfcDoor;Own;Fire;IfcLabel;EI90
        Steel;IfcWall;Own;Fire;IfcLabel;REI90"
    );
    expect![[r#"
        IFCDOOR => Own.Fire.None|EI90
        IFCDOOR & Steel => Own.Fire.EI90
        IFCWALL & Steel => Own.Fire.REI90
        info: Doors!F2: This list also gets the values of the rows that are about some of the same entities, such as F3."#]].assert_eq(&outcome(rows));
}

#[test]
fn rows_for_fewer_versions_take_in_those_for_more() {
    let rows = format!(
        "SpecificationIfcVersion;{VALUES}
        IFC2X3|IFC4;IfcDoor;Own;Fire;IfcLabel;EI30
        ifc 4;IfcDoor;Own;Fire;IfcLabel;EI60"
    );
    expect![[r#"
        IFCDOOR => Own.Fire.EI30
        IFCDOOR => Own.Fire.EI30|EI60"#]]
    .assert_eq(&outcome(&rows));
    let text = imported(rows).unwrap().files.remove(0).text;
    assert!(text.find("ifcVersion=\"IFC2X3\"").unwrap() < text.find("ifcVersion=\"IFC4\"").unwrap());
}

#[test]
fn a_description_goes_to_each_property_of_its_name() {
    let rows = format!("{VALUES};R.Description.Property\nIfcDoor;A;Fire;IfcLabel;;In minutes\nIfcWall;B;Fire;IfcLabel");
    assert_eq!(imported(rows).unwrap().files[0].text.matches("instructions=\"In minutes\"").count(), 2);
}

#[test]
fn the_settings_choose_the_sheet_and_separate_the_files() {
    let settings =
        "Entry;Value\nSheet name;rules\nTitle;House\nIFC version;IFC4,IFC4X3_ADD2\nFile separators;Phase\nColour;red";
    let rules = format!(
        "Phase;{VALUES}
        Design|As built/FM;IfcDoor;Own;Fire;IfcLabel;EI30
        Design;IfcDoor;Own;Fire;IfcLabel;EI60
        ;IfcWall;Own;Mark;IfcLabel"
    );
    let book = workbook(&[("IDS4ALL", settings), ("Old", &rules), ("Rules", &rules)]);
    expect![[r#"
        file _Design
        IFCDOOR => Own.Fire.EI30|EI60
        file _As built-FM
        IFCDOOR => Own.Fire.EI30
        IFCWALL => Own.Mark
        warning: IDS4ALL!B6: "Colour" is no setting of the layout, so it is not used.
        info: Old!A1: This sheet is not imported, since the setting Sheet name names another."#]]
    .assert_eq(&outcome(&book));
    let text = imported(book).unwrap().files.remove(0).text;
    for part in ["<title>House</title>", "<milestone>Design</milestone>", "ifcVersion=\"IFC4 IFC4X3_ADD2\""] {
        assert!(text.contains(part), "{part}: {text}");
    }
}

#[test]
fn an_entity_based_applicability_merges_what_other_columns_told_apart() {
    let rules = format!(
        "A.Material;{VALUES};SpecificationCardinality
        Oak;IfcDoor;Own;Fire;IfcLabel;pattern=E.*
        Steel;IfcDoor;Own;Fire;IfcLabel;EI60
        Glass;IfcDoor;Own;Fire;IfcLabel;EI30
        Asbestos;IfcWall;;;;;prohibited"
    );
    let book = workbook(&[("IDS4ALL", "Entity-based applicability;Yes"), ("Rules", &rules)]);
    expect![[r#"
        IFCDOOR => Own.Fire.EI60|EI30
        IFCWALL =>
        info: Rules!A1: This column is not used, since the setting Entity-based applicability is Yes.
        warning: Rules!F2: This restriction is left out, since the setting Entity-based applicability merges its row with one that has other values.
        warning: Rules!A5: The setting Entity-based applicability leaves this condition out, so the row prohibits all entities of its class."#]].assert_eq(&outcome(book));
}

#[test]
fn each_finding_of_lint_names_its_cell() {
    let rows = format!(
        "{VALUES};R.PartOfRelation;R.PartOfEntity;R.Cardinality
        IfcDor;Own;Fire;IfcLable
        IfcDoor;Own;Width;IfcLengthMeasure;1
        IfcDoor;Own;Width;IfcLengthMeasure;wide
        IfcWindow;;;;;IfcRelAgregates;IfcWall
        IfcSpace;;;;;IfcRelAggregates;IfcBuildingStorey;optional"
    );
    expect![[r#"
        IFCDOR => Own.Fire
        IFCDOOR => Own.Width.1|wide
        IFCWINDOW => IFCWALL
        IFCSPACE => optional IFCBUILDINGSTOREY
        error[entity-unknown]: Doors!A2: "IfcDor" is not an IFC class. Did you mean IfcDoor?
        error[datatype-unknown]: Doors!D2: "IfcLable" is not an IFC data type that IDS can check. Did you mean IfcLabel?
        error[value-type]: Doors!E4: "wide" is not a number, which IfcLengthMeasure holds. Write it like 1234.5, with a decimal point and no unit; measures are in SI units.
        error[partof-relation]: Doors!F5: "IfcRelAgregates" is not a part-of relation. Did you mean IfcRelAggregates?
        error[partof-optional]: Doors!H6: A partOf facet cannot be optional. Make it required or prohibited, or remove it."#]].assert_eq(&outcome(rows));
}

#[test]
fn a_cell_without_a_sure_meaning_is_named_and_nothing_is_written() {
    let rows = format!(
        r"{VALUES};R.Cardinality;SpecificationCardinality;SpecificationIfcVersion;R.Entity
        ;Own;Fire
        IfcDoor;;Fire
        IfcDoor;Own;A\&B
        IfcDoor;Own;Fire;IfcLabel;EI30|pattern=R.*
        IfcDoor;Own;Width;IfcLengthMeasure;\>=900 mm
        IfcDoor;Own;Fire;;;optinal
        IfcDoor.DOOR|IfcSlab.ROOF;Own;Fire;;;;required
        IfcDoor;Own;Fire;;;;;IFC5
        IfcDoor;;;;;prohibited;;;IfcDoor"
    );
    assert!(imported(&rows).unwrap().files.is_empty());
    expect![[r#"
        error: Doors!C2: This row does not say which entities it is about. Fill in A.Entity, since a row takes nothing from the one above it.
        error: Doors!C3: This property needs a value under R.PropertySet too.
        error: Doors!B4: This cell has 1 part, but R.Property has 2. Each column of a facet needs as many \& as the others, also where nothing stands between them.
        error: Doors!E5: IDS cannot have a pattern or a limit as one of several alternatives. Write them all as one pattern, or, if all must hold, put a space between limits in place of the |.
        error: Doors!E6: "mm" is not understood after what comes before it. A limit is a bare number in SI units, as in \>=0.9.
        error: Doors!F7: "optinal" is not a cardinality. Did you mean optional?
        error: Doors!A8: In one facet, IDS cannot give each class its own predefined type. Put each class in a row of its own.
        error: Doors!H9: "IFC5" is not an IFC version. Write IFC2X3, IFC4 or IFC4X3_ADD2.
        error: Doors!F10: R.Entity cannot be prohibited. To forbid a class, name it in A.Entity and write prohibited under SpecificationCardinality."#]].assert_eq(&outcome(rows));
}

#[test]
fn no_row_or_column_is_dropped_in_silence() {
    let rows = format!(
        "{VALUES};R.PropertyVaule;;Phase
        IfcDoor;Own;Fire;IfcLabel;EI30;x;y
        IfcDoor;Own;Fire;IfcLabel;pattern=EI.*;x;y
        ;;;;;x
        ;;;;;;;Design
        {VALUES}
        IfcDoor;Other"
    );
    expect![[r#"
        IFCDOOR => Own.Fire.EI30 & Own.Fire./EI.*/
        warning: Doors!F1: The column "R.PropertyVaule" is not one of the layout's, so it is not imported. Did you mean R.PropertyValue?
        warning: Doors!G2: This column has no heading, so it is not imported.
        warning: Doors!E3: A value must meet both this and E2, since a pattern or a limit cannot be one of several alternatives. If either will do, write them as one pattern.
        warning: Doors!F4: This row is not imported, since it has nothing in a column that is read.
        warning: Doors!H5: This row is not imported, since it names neither entities nor a requirement.
        info: Doors!A6: This row repeats the header, so it is passed over.
        warning: Doors!B7: This row asks for nothing, since it names no property, and no row for the same entities names one in this set."#]].assert_eq(&outcome(rows));
}

#[test]
fn a_cell_that_has_nothing_to_belong_to_is_named() {
    let rows = "A.Entity;A.PredefinedType;A.Material;R.Cardinality;R.Description.Entity
        IfcDoor;;;prohibited
        IfcDoor;;;;Opens
        IfcSlab|IfcWall.PARAPET;ROOF
        IfcDoor;;|";
    expect![[r#"
        warning[requirements-empty]: Doors!A2: This specification is optional and has no requirements, so every model passes it. Add a requirement, or make it required.
        warning: Doors!D2: This prohibits nothing, since the row has no requirement. To forbid the entities themselves, write it under SpecificationCardinality.
        warning: Doors!E3: This text is not imported, since the row has nothing under R.Entity.
        error: Doors!B4: The class has a predefined type after its dot too. Keep one of them.
        error: Doors!C5: There is no value before or after the |. Write one, or empty the cell."#]].assert_eq(&outcome(rows));
}

#[test]
fn each_header_starts_a_table_and_each_sheet_without_one_is_named() {
    let rules = "IfcSlab;Above\nA.Entity;The class\nR.Material;What it is made of\n\
        A.Entity;R.Material\nIfcDoor;Oak\nR.Material;A.Entity;R.Cardinality\nGlass;IfcWall;prohibited";
    let book = workbook(&[("IDS4ALL", "Title;;House"), ("Rules", rules), ("More", "IfcBeam;Steel")]);
    expect![[r#"
        IFCDOOR => Oak
        IFCWALL => no Glass
        warning: IDS4ALL!C1: This is not used. A setting's value must stand directly beside its name.
        warning: Rules!A1: The rows above the header, such as this one, are not imported.
        warning: More!A1: This sheet is not imported, since it has no header with columns such as A.Entity."#]]
    .assert_eq(&outcome(book));
}

#[test]
fn what_is_nearly_the_layouts_syntax_gets_advice() {
    let rows = format!(
        r"{VALUES}
        IfcDoor;Own\&Own;Code\&Code;IfcLabel\&IfcLabel;a|b\&b|c
        IfcDoor;Own;A;IfcLabel;length > 5
        IfcDoor;Own;B;IfcLabel;pattern=[A-Z]+ length<=5
        IfcDoor;Own;C;IfcAreaMeasure;\>=1.200
        IfcDoor;Own;D;IfcAreaMeasure;2,5
        IfcDoor;Own;E;IfcLengthMeasure;>=0.9
        IfcDoor;Own;F;IfcLogical;WAHR
        IfcSlab, IfcBeam;Own;G"
    );
    expect![[r#"
        IFCDOOR => Own.Code.a|b & Own.Code.b|c & Own.A.length > 5 & Own.B./[A-Z]+ length<=5/ & Own.C.minInclusive 1.200 & Own.D.2.5 & Own.E.>=0.9 & Own.F.true
        IFCSLAB, IFCBEAM => Own.G
        warning: Doors!E3: "length > 5" is read as text. For a length, write length=, length>= or length<= without spaces.
        warning: Doors!E4: "[A-Z]+ length<=5" is read as one pattern. A limit must come before the pattern.
        warning: Doors!E5: "1.200" is read with a decimal point, though other cells have a decimal comma. If it is 1200, leave the point out.
        error[value-comparison]: Doors!E7: ">=0.9" is one value, and compares nothing. To ask for at least 0.9, make it a range. In a cell, a limit starts with a backslash, as in \>=0.9.
        error[entity-unknown]: Doors!A9: "IfcSlab, IfcBeam" is taken as one name, and no IFC class has it. List several classes in an enumeration. In a cell, put | between the alternatives."#]].assert_eq(&outcome(rows));
    let rows = "A.Entity;A.Material;A.Material (2);R.PropertySet;R.Cardinality\nIfcWall;Oak;Pine;Old;prohibited";
    expect![[r#"
        error: Doors!C2: A row can have only one A.Material. To ask for more, add a row. For an alternative, put | between the values.
        error: Doors!D2: This property needs a value under R.Property too."#]].assert_eq(&outcome(rows));
}

#[test]
fn a_row_for_several_classes_is_asked_for_once_and_joins_each_list_of_its_property() {
    let rows = format!(
        "SpecificationName;{VALUES}
        One;IfcDoor;Own;Mark;IfcLabel
        Two;IfcDoor;Own;Fire;IfcLabel;EI30
        All;IfcDoor|IfcWall;Own;Fire;IfcLabel;None
        All;IfcDoor|IfcWall;Own;Code;IfcLabel"
    );
    expect![[r#"
        IFCDOOR => Own.Mark & Own.Code
        IFCDOOR => Own.Fire.EI30|None
        IFCWALL => Own.Fire.None & Own.Code"#]]
    .assert_eq(&outcome(rows));
}

#[test]
fn another_layout_is_refused_with_what_was_expected() {
    let refusal = |bytes: &[u8]| imported(bytes).err().unwrap().to_string();
    expect![[r#"is not in the IDS4ALL layout, which has a header row with columns such as A.Entity, R.PropertySet, R.Property and R.PropertyValue. It has "Class", "Pset" and "Property" instead. To get a workbook to start from, export any IDS file"#]].assert_eq(&refusal(b"Class,Pset,Property\nIfcDoor,Own,Fire"));
    assert!(refusal(b"").contains("It is empty"));
    assert!(refusal(VALUES.as_bytes()).starts_with("has no row below its header"));
    let book = workbook(&[("IDS4ALL", "Sheet name;Rule"), ("Rules", VALUES)]);
    assert_eq!(refusal(&book), r#"has no sheet "Rule", which IDS4ALL!B1 names. Its sheets are "IDS4ALL" and "Rules""#);
}
