//! Elements, closing tags and attribute names.

use super::*;
use crate::fixture::{property, restriction, simple};

const ANY_WHOLE: &str = "<partOf>\n        <entity>\n          <name><simpleValue></simpleValue></name>\n        \
                         </entity>\n      </partOf></requirements>";

#[test]
fn only_elements_that_keep_order_and_number_are_offered() {
    let after_material = applying("IFC4", &format!("{}<material/><$0", entity("IFCWALL")));
    assert_eq!(plain(&after_material).labels(), ["material", "material with value"]);
    let before_part_of = applying("IFC4", "$0<partOf></partOf>");
    assert_eq!(plain(&before_part_of).markup(), ["entity", "partOf", "partOf by any relation"]);
    assert_eq!(plain(&requiring("IFCWALL", "<partOf><$0</partOf>")).labels(), ["entity"]);
    assert_eq!(plain("<ids><info><title>T</title><date>1</date>$0</info></ids>").labels(), ["purpose", "milestone"]);
}

#[test]
fn a_half_typed_tag_is_replaced_with_whatever_the_editor_added() {
    for typed in ["$0", "par$0", "<$0", "<$0>", "<par$0", "<par$0>", "<p$0ar>", "<par$0/>", "<par$0></par>", "<any$0"] {
        plain(&requiring("IFCWALL", typed)).gives("partOf by any relation", &format!("<requirements>{ANY_WHOLE}"));
    }
}

#[test]
fn a_tag_with_content_only_changes_its_names() {
    let name = simple("name", "Name");
    plain(&requiring("IFCWALL", &format!("<at$0ity>{name}</entity>")))
        .gives("attribute", &format!("<attribute>{name}</attribute>"));
    plain(&requiring("IFCWALL", "<mat$0 cardinality=\"prohibited\"/>")).gives("material", "<material cardinality");
}

#[test]
fn a_text_that_breaks_off_is_completed_and_closed() {
    let start = "<ids>\n  <specifications>\n    <specification>\n      <applicability>\n        <entity>\n          ";
    assert_eq!(plain(&format!("{start}<$0")).labels(), ["name", "predefinedType", "/entity"]);
    assert_eq!(plain(&format!("{start}$0")).labels(), ["name", "predefinedType"]);
    for typed in ["</$0", "</$0>", "</en$0", "</en$0t>"] {
        assert_eq!(plain(&format!("{start}{typed}")).accept("entity"), format!("{start}</entity>"));
    }
    assert_eq!(plain(&format!("{start}</entity>\n</$0")).labels(), ["applicability"]);
    plain(&requiring("IFCWALL", "<material><value><simpleValue>Oak</$0</value></material>"))
        .gives("simpleValue", "Oak</simpleValue></value>");
    assert!(plain(&requiring("IFCWALL", "</$0")).items.is_empty());
}

#[test]
fn nothing_is_offered_in_comments_free_text_or_other_documents() {
    for typed in ["<!-- <$0 -->", "<!-- $0", "<![CDATA[<$0]]>", "<material instructions=\"$0\"/>", "<material/$0>"] {
        assert_eq!(plain(&requiring("IFCWALL", typed)).labels(), [""; 0], "{typed}");
    }
    for marked in ["<ids><info><title>$0</title></info></ids>", "<html><$0</html>", "<ids></ids>$0"] {
        assert_eq!(plain(marked).labels(), [""; 0], "{marked}");
    }
}

#[test]
fn a_keystroke_between_elements_opens_no_list() {
    let unasked = |typed| ask(&requiring("IFCWALL", typed), None, |it| Request { is_unasked: true, ..it });
    assert!(unasked("<material/>$0").items.is_empty());
    assert!(unasked("<material/> $0").items.is_empty());
    assert!(unasked("<material uri=\"a\"$0/>").items.is_empty());
    assert!(unasked("<$0").has("material"));
    unasked("<attribute><name><simpleValue>$0</name></attribute>").gives("Name", "<simpleValue>Name</name>");
}

#[test]
fn prefixes_indentation_and_line_ends_are_the_documents() {
    let marked = "<i:ids xmlns:i=\"http://standards.buildingsmart.org/IDS\">\r\n\t<i:specifications>\r\n\t\t\
                  <i:specification>\r\n\t\t\t<i:applicability>\r\n\t\t\t\t<ent$0\r\n\t\t\t</i:applicability>";
    let name = "<i:name><i:simpleValue></i:simpleValue></i:name>";
    plain(marked).gives("i:entity", &format!("\r\n\t\t\t\t<i:entity>\r\n\t\t\t\t\t{name}\r\n\t\t\t\t</i:entity>\r\n"));
    let completed = snippets(marked, None);
    let item = completed.item("i:entity");
    assert_eq!(item.edit.text, "i:entity>\n\t<i:name><i:simpleValue>${1}</i:simpleValue></i:name>\n</i:entity>");
    assert_eq!((&item.filter[..], item.leaves_blank), ("entity", true));

    let one_line = requiring("IFCWALL", "<$0").replace('\n', "");
    plain(&one_line).gives("entity", "<entity><name><simpleValue></simpleValue></name></entity>");
}

#[test]
fn a_restriction_uses_or_declares_the_prefix_of_xml_schema() {
    let marked = requiring("IFCWALL", "<material><value><$0</value></material>");
    let own = plain(&marked.replace("xmlns:xs", "xmlns:xsd"));
    own.gives("xsd:restriction pattern", "<xsd:restriction base=\"xsd:string\">\n        <xsd:pattern value=\"\"/>");
    assert!(own.item("xsd:restriction pattern").additional.is_empty());

    let declaration = " xmlns:xs=\"http://www.w3.org/2001/XMLSchema\"";
    let undeclared = plain(&marked.replace(declaration, ""));
    undeclared.gives("xs:restriction pattern", &format!("/IDS\"{declaration}>"));
    assert!(undeclared.item("simpleValue").additional.is_empty());
}

#[test]
fn restrictions_suit_the_type_of_the_value() {
    let of = |data_type, value: &str| plain(&requiring("IFCWALL", &property(data_type, "Own", "A", value)));
    let length = of("IFCLENGTHMEASURE", "<value><$0</value>");
    assert_eq!(length.labels(), ["simpleValue", "xs:restriction enumeration", "xs:restriction range"]);
    length.gives("xs:restriction enumeration", "base=\"xs:double\"");
    assert_eq!(of("IFCBOOLEAN", "<value><$0</value>").labels(), ["simpleValue"]);
    assert_eq!(
        of("IFCLABEL", &restriction("value", "string", "<xs:length value=\"1\"/><$0")).labels(),
        ["xs:enumeration", "xs:pattern", "xs:minLength", "xs:maxLength", "xs:annotation"]
    );
}

#[test]
fn elements_that_could_only_be_errors_are_left_out() {
    let storey = format!("<entity>{}<$0</entity>", simple("name", "IFCBUILDINGSTOREY"));
    assert!(plain(&applying("IFC4", &storey)).items.is_empty());
    let placement = format!("<attribute>{}<$0</attribute>", simple("name", "ObjectPlacement"));
    assert!(plain(&requiring("IFCWALL", &placement)).items.is_empty());
    assert!(!plain(&requiring("IFCMATERIAL", "<$0")).has("partOf"));
    let prohibited = property("", "Own", "A", "<$0").replace("<property>", "<property cardinality=\"prohibited\">");
    assert!(plain(&requiring("IFCWALL", &prohibited)).items.is_empty());
}

#[test]
fn attributes_are_those_not_yet_written() {
    let of = |typed| plain(&requiring("IFCWALL", typed));
    assert_eq!(of("<partOf $0").labels(), ["relation", "cardinality", "instructions"]);
    assert_eq!(of("<partOf\n  $0\n").labels(), ["relation", "cardinality", "instructions"]);
    assert_eq!(of("<partOf $0 relation=\"\"></partOf>").labels(), ["cardinality", "instructions"]);
    assert_eq!(plain(&applying("IFC4", "<partOf $0>")).labels(), ["relation"]);
    of("<partOf rel$0").gives("relation", "<partOf relation=\"\"</requirements>");
    of("<partOf rel$0></partOf>").gives("relation", "<partOf relation=\"\"></partOf>");
    of("<partOf r$0el=\"a\"></partOf>").gives("relation", "<partOf relation=\"a\">");
    of("<partOf $0relation=\"a\"></partOf>").gives("cardinality", "<partOf cardinality=\"\" relation=\"a\">");
    assert_eq!(plain("<ids $0>").labels(), ["xmlns", "xmlns:xs"]);
}

#[test]
fn an_empty_file_offers_a_document() {
    for marked in ["$0", "<$0", "<$0>", "id$0", "<ids$0>", "\u{feff}$0", "<?xml version=\"1.0\"?>\n<$0", "\n$0\n"] {
        let text = plain(marked).accept("ids").replace("<simpleValue>", "<simpleValue>IFCWALL");
        assert_eq!(errors(&text), [""; 0], "{marked} gave {text}");
    }
}

#[test]
fn a_new_specification_takes_the_versions_of_its_neighbour() {
    let marked = document(&format!("{}\n    <spec$0", specification_for("IFC2X3 IFC4", "", "")));
    plain(&marked).gives("specification", "<specification name=\"Name\" ifcVersion=\"IFC2X3 IFC4\">");
    snippets("$0", Some(Model::of_records("IFC2X3", ""))).gives("ids", "ifcVersion=\"${3:IFC2X3}\"");
}

#[test]
fn open_elements_on_lines_of_their_own_need_no_indentation() {
    let set = simple("propertySet", "Pset_DoorCommon");
    for (typed, first) in [
        ("<partOf relation='IFCRELASSIGNSTOGROUP'>|<entity>|<name>|<simpleValue>zone$0".into(), "IFCZONE"),
        ("<property>|<propertySet>|<$0".into(), "simpleValue"),
        (format!("<property>|{set}|<$0"), "baseName"),
        (format!("<property>|{set}|<baseName>|<simpleValue>FireR$0|<material/>"), "FireRating"),
    ] {
        let indented = requiring("IFCDOOR", &format!("|{typed}\n      ").replace('|', "\n        "));
        let flat = indented.lines().map(str::trim_start).collect::<Vec<_>>().join("\n");
        for text in [&indented, &flat, &flat[..flat.find("$0").unwrap() + 2]] {
            assert_eq!(plain(text).labels().first(), Some(&first), "{text}");
        }
    }
}
