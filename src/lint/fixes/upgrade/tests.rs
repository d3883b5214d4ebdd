use std::collections::HashSet;

use crate::fixture::{
    document, entity, entity_matching, restricted, shared_files, simple, specification, specification_for,
};
use crate::ids::draft::last_draft_with;
use crate::ids::{Document, Draft, Facet, FacetKind, Specification};
use crate::lint::facts::facet_key::FacetKey;
use crate::lint::{Levels, Severity, lint};
use crate::text::{Edit, apply};

fn upgrade(document: &Document) -> Vec<Edit> {
    let findings = lint(document, &Levels::default()).into_iter().filter(|finding| finding.code == "ids-draft");
    findings.flat_map(|finding| finding.fixes).flat_map(|fix| fix.edits).collect()
}

/// The upgraded text, proven to mean the same, to keep its comments and to need no second upgrade.
#[track_caller]
fn upgraded(text: &str) -> String {
    let before = Document::parse(text);
    let edits = upgrade(&before);
    assert!(edits.windows(2).all(|pair| pair[0].span.end <= pair[1].span.start), "{edits:#?}");
    let after = Document::parse(apply(text, &edits));
    assert_eq!(after.tree.errors(), [], "{}", after.text());
    assert_eq!(upgrade(&after), [], "{}", after.text());
    assert_eq!(after.text().matches("<!--").count(), text.matches("<!--").count());
    assert_eq!(before.specifications.len(), after.specifications.len());
    for (old, new) in before.specifications.iter().zip(&after.specifications) {
        assert!(means_the_same(old, new), "{}", after.text());
    }
    after.text().to_owned()
}

fn means_the_same(old: &Specification, new: &Specification) -> bool {
    // A parameter that a draft leaves out is written as the pattern for any text.
    let plain = |facet: &Facet| {
        let mut facet = facet.clone();
        let is_anything = |value: &crate::ids::Value| value.patterns().iter().any(|(it, _)| it.text == ".*");
        match &mut facet.kind {
            FacetKind::Classification(it) => drop(it.system.take_if(|it| is_anything(it))),
            FacetKind::PartOf(it) => drop(it.whole.take_if(|it| is_anything(&it.name) && it.predefined_type.is_none())),
            _ => {}
        }
        facet
    };
    let facets = [old, new].map(|it| it.facets().map(plain).collect::<Vec<_>>());
    let [old_keys, new_keys] = facets
        .each_ref()
        .map(|it| it.iter().map(|it| (it.role, it.cardinality, FacetKey::of(it))).collect::<HashSet<_>>());
    let frame = |it: &Specification| (it.meaning.cardinality, it.versions.clone(), it.defect.is_some());
    old_keys == new_keys && frame(old) == frame(new)
}

fn codes(text: &str) -> Vec<&'static str> {
    // The samples put any facet in the requirements, whatever the applicability selects.
    let levels = Levels([("requirement-redundant".to_owned(), None)].into());
    lint(&Document::parse(text), &levels).iter().map(|finding| finding.code).collect()
}

/// A draft for doors, told by the occurs on its specification.
fn draft(applicability: &str, requirements: &str) -> String {
    document(&specification(applicability, requirements).replace("\"IFC4\"", "\"IFC4\" minOccurs=\"1\""))
}

/// Asserts that the upgrade is the only finding and leaves none, and what it makes of the requirements.
#[track_caller]
fn converts(old: &str, new: &str) {
    let text = draft(&entity("IfcDoor"), old);
    let result = upgraded(&text);
    assert!(result.contains(&format!("<requirements>{new}</requirements>")), "{result}");
    assert_eq!((codes(&text), codes(&result)), (vec!["ids-draft"], vec![]));
}

const DRAFT_0_9: &str = r#"<i:ids xmlns:i="http://standards.buildingsmart.org/IDS" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="http://standards.buildingsmart.org/IDS ids_09.xsd">
	<i:info><i:title>Pumps</i:title></i:info>
	<i:specifications>
		<i:specification name="Pumps" minOccurs="0" ifcVersion="IFC4 IFC4X3">
			<i:applicability>
				<!-- Any system. -->
				<i:classification/>
				<i:entity><i:name><i:simpleValue>IfcPump<!-- or fan --></i:simpleValue></i:name></i:entity>
			</i:applicability>
			<i:requirements>
				<i:partOf>
					<i:entity relation="IfcRelAggregates">
						<i:simpleValue>IfcElementAssembly</i:simpleValue>
					</i:entity>
					<i:entity relation="IfcRelAssignsToGroup"><i:simpleValue>IfcSystem</i:simpleValue></i:entity>
				</i:partOf>
				<i:property measure='IfcLabel' minOccurs='0' maxOccurs='1'>
					<i:name><i:simpleValue>Maker</i:simpleValue></i:name>
					<i:propertySet><i:simpleValue>Acme</i:simpleValue></i:propertySet>
				</i:property>
			</i:requirements>
		</i:specification>
	</i:specifications>
</i:ids>
"#;

const UPGRADED: &str = r#"<i:ids xmlns:i="http://standards.buildingsmart.org/IDS" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="http://standards.buildingsmart.org/IDS http://standards.buildingsmart.org/IDS/1.0/ids.xsd" xmlns:xs="http://www.w3.org/2001/XMLSchema">
	<i:info><i:title>Pumps</i:title></i:info>
	<i:specifications>
		<i:specification name="Pumps" ifcVersion="IFC4 IFC4X3_ADD2">
			<i:applicability minOccurs="0" maxOccurs="unbounded">
				<i:entity><i:name><i:simpleValue>IFCPUMP<!-- or fan --></i:simpleValue></i:name></i:entity>
				<!-- Any system. -->
				<i:classification>
					<i:system>
						<xs:restriction base="xs:string">
							<xs:pattern value=".*"/>
						</xs:restriction>
					</i:system>
				</i:classification>
			</i:applicability>
			<i:requirements>
				<i:partOf relation="IFCRELAGGREGATES">
					<i:entity>
						<i:name>
							<i:simpleValue>IFCELEMENTASSEMBLY</i:simpleValue>
						</i:name>
					</i:entity>
				</i:partOf>
				<i:partOf relation="IFCRELASSIGNSTOGROUP">
					<i:entity><i:name><i:simpleValue>IFCSYSTEM</i:simpleValue></i:name></i:entity>
				</i:partOf>
				<i:property dataType='IFCLABEL' cardinality='optional'>
					<i:propertySet><i:simpleValue>Acme</i:simpleValue></i:propertySet>
					<i:baseName><i:simpleValue>Maker</i:simpleValue></i:baseName>
				</i:property>
			</i:requirements>
		</i:specification>
	</i:specifications>
</i:ids>
"#;

#[test]
fn prefixes_comments_layout_and_line_ends_are_kept() {
    for line_end in ["\n", "\r\n"] {
        let [old, new] = [DRAFT_0_9, UPGRADED].map(|text| text.replace('\n', line_end));
        assert_eq!(upgraded(&old), new);
        assert_eq!((codes(&old), codes(&new)), (vec!["ids-draft"], vec![]));
    }
}

#[test]
fn a_group_of_0_6_is_written_with_its_subtypes_in_the_listed_versions() {
    let text = document(&specification_for("IFC2X3", &entity("IfcPump"), "<partOf entity='IfcSystem'/>"));
    let systems =
        restricted("name", "enumeration", &["IFCELECTRICALCIRCUIT", "IFCSTRUCTURALANALYSISMODEL", "IFCSYSTEM"]);
    assert!(
        upgraded(&text)
            .contains(&format!("<partOf relation='IFCRELASSIGNSTOGROUP'><entity>{systems}</entity></partOf>"))
    );
}

#[test]
fn a_partof_without_entity_takes_any_whole() {
    converts(
        "<partOf relation='IfcRelNests'/>",
        &format!("<partOf relation='IFCRELNESTS'>{}</partOf>", entity_matching(&[".*"])),
    );
}

#[test]
fn a_pattern_of_classes_is_raised() {
    converts(&entity_matching(&[r"IfcDoor\w*"]), &entity_matching(&[r"IFCDOOR\w*"]));
    converts(&entity_matching(&[".*door"]), &entity_matching(&[".*DOOR"]));
    converts(&entity_matching(&["[^a-z]+"]), &entity_matching(&["[^a-z]+"]));
}

#[test]
fn mixed_case_throughout_makes_a_draft_but_a_slip_does_not() {
    let text = |class| document(&specification(&entity(class), &crate::fixture::part_of("IfcRelNests", "IfcWall")));
    assert_eq!((codes(&text("IfcDoor")), codes(&upgraded(&text("IfcDoor")))), (vec!["ids-draft"], vec![]));
    assert_eq!(codes(&text("IFCDOOR")), ["partof-relation", "entity-case"]);
}

#[test]
fn measures_become_data_types() {
    let property = |attribute, name| {
        format!("<property{attribute}>{}{}</property>", simple("propertySet", "Acme"), simple(name, "A"))
    };
    for (old, new) in [
        (" measure='Speed'", " dataType='IFCLINEARVELOCITYMEASURE'"),
        (" measure='Length'", " dataType='IFCLENGTHMEASURE'"),
        (" datatype='IfcText'", " dataType='IFCTEXT'"),
        (" datatype=''", ""),
    ] {
        converts(&property(old, "name"), &property(new, "baseName"));
    }
}

#[test]
fn an_attribute_gets_its_letter_case() {
    let attribute = |name| format!("<attribute>{}</attribute>", simple("name", name));
    converts(&attribute("name"), &attribute("Name"));
}

#[test]
fn booleans_are_lowered_and_text_is_not() {
    let property = |data_type: &str, name, value| {
        format!(
            "<property {data_type}>{}{}{}</property>",
            simple("propertySet", "Acme"),
            simple(name, "A"),
            simple("value", value)
        )
    };
    converts(&property("measure='IfcBoolean'", "name", "TRUE"), &property("dataType='IFCBOOLEAN'", "baseName", "true"));
    converts(&property("measure='IfcBoolean'", "name", "True"), &property("dataType='IFCBOOLEAN'", "baseName", "true"));
    converts(&property("measure='IfcLabel'", "name", "TRUE"), &property("dataType='IFCLABEL'", "baseName", "TRUE"));
    for (name, value) in [("IsMilestone", "false"), ("Name", "FALSE")] {
        let attribute = format!("<attribute>{}{}</attribute>", simple("name", name), simple("value", "FALSE"));
        assert!(upgraded(&draft(&entity("IfcTask"), &attribute)).contains(&simple("value", value)));
    }
}

#[test]
fn a_restriction_gets_a_base_of_1_0() {
    let property = |data_type, name, base, member| {
        let names = simple("propertySet", "Acme") + &simple(name, "A");
        format!(
            "<property {data_type}>{names}<value><xs:restriction{base}><xs:{member} value='2'/></xs:restriction></value></property>"
        )
    };
    for (data_type, member, old, new) in [
        ("IFCREAL", "minInclusive", " base='xs:decimal'", " base='xs:double'"),
        ("IFCINTEGER", "enumeration", "", " base=\"xs:integer\""),
        ("IFCLABEL", "pattern", "", " base=\"xs:string\""),
    ] {
        converts(
            &property(format!("datatype='{data_type}'"), "name", old, member),
            &property(format!("dataType='{data_type}'"), "baseName", new, member),
        );
    }
}

#[test]
fn alternative_restrictions_are_joined_under_one_annotation() {
    let material = |content: &str| {
        format!("<material><value><xs:restriction base='xs:string'>{content}</xs:restriction></value></material>")
    };
    let note = |text| format!("<xs:documentation>{text}</xs:documentation>");
    let (oak, ash, next) =
        ("<xs:pattern value='Oak.*'/>", "<xs:pattern value='Ash.*'/>", "</xs:restriction><!-- or --><xs:restriction>");
    converts(&material(&format!("{oak}{next}{ash}")), &material(&format!("{oak}<!-- or -->{ash}")));
    converts(
        &material(&format!(
            "<xs:annotation>{}</xs:annotation>{oak}{next}<xs:annotation>{}</xs:annotation>{ash}",
            note("a"),
            note("b")
        )),
        &material(&format!("<xs:annotation>{}{}</xs:annotation>{oak}<!-- or -->{ash}", note("a"), note("b"))),
    );
}

#[test]
fn what_has_no_form_and_real_faults_are_reported_before_and_after() {
    let names = simple("propertySet", "Acme") + &simple("name", "Finish");
    let ranges = "<xs:restriction base='xs:string'><xs:length value='1'/></xs:restriction>".repeat(2);
    for (requirement, code) in [
        (format!("<partOf minOccurs='0'>{}</partOf>", entity("IfcWall")), "partof-optional"),
        (
            format!("<partOf relation='IFCRELFILLSELEMENT'>{}</partOf>", entity("IfcOpeningElement")),
            "partof-relation-split",
        ),
        (format!("<property measure='String'>{names}</property>"), "draft-leftover"),
        (format!("<material><value>{ranges}</value></material>"), "element-repeated"),
        ("<material minOccurs='2'/>".into(), "draft-leftover"),
        ("<partOf entity='IfcRabbit'/>".into(), "entity-unknown"),
        (
            "<partOf><entity relation='IfcRelNest'><simpleValue>IfcWall</simpleValue></entity></partOf>".into(),
            "partof-relation",
        ),
    ] {
        let text = draft(&entity("IfcDoor"), &requirement);
        assert_eq!((codes(&text), codes(&upgraded(&text))), (vec!["ids-draft", code], vec![code]), "{requirement}");
    }
}

#[test]
fn draft_0_9_7_differs_only_by_its_name_for_ifc4x3() {
    let old = UPGRADED.replace("/1.0/", "/0.9.7/");
    assert_eq!(codes(&old), [""; 0]);
    let old = old.replace("IFC4X3_ADD2", "IFC4X3");
    assert_eq!((Document::parse(&*old).draft, codes(&old)), (Some(Draft::V0_9_7), vec!["ids-draft"]));
    assert_eq!(upgraded(&old), UPGRADED);
}

#[test]
fn a_draft_that_is_being_typed_in_gains_no_syntax_error() {
    for cut in 0..DRAFT_0_9.len() {
        for length in [1, 9, 60] {
            let text = format!("{}{}", &DRAFT_0_9[..cut], DRAFT_0_9.get(cut + length..).unwrap_or(""));
            let before = Document::parse(&*text);
            for fix in
                lint(&before, &Levels::default()).iter().filter(|it| it.code.contains("draft")).flat_map(|it| &it.fixes)
            {
                let after = Document::parse(apply(&text, &fix.edits));
                assert!(after.tree.errors().len() <= before.tree.errors().len(), "{text}\n{}", after.text());
            }
        }
    }
}

#[test]
#[ignore = "needs IDS_SHARED"]
fn real_drafts_keep_their_meaning() {
    let texts = shared_files("real/ids")
        .into_iter()
        .map(|path| String::from_utf8_lossy(&std::fs::read(path).unwrap()).into_owned());
    let drafts: Vec<_> = texts.filter(|text| Document::parse(&**text).draft.is_some()).collect();
    assert!(drafts.len() >= 30, "{}", drafts.len());
    for text in drafts {
        assert_eq!(Document::parse(upgraded(&text)).draft, None);
    }
}

#[test]
fn any_mix_of_old_and_new_on_a_facet_is_converted_or_flagged() {
    let occurs = ["", "minOccurs='0'", "minOccurs='0' maxOccurs='0'", "maxOccurs='3'", "minOccurs='x'"];
    let cardinalities = ["", "cardinality='prohibited'", "cardinality='x'"];
    let of_0_9 = "<entity relation='IfcRelNests'><simpleValue>IfcWall</simpleValue></entity>";
    let (wall, names) = (entity("IfcWall"), simple("name", "A") + &simple("propertySet", "Acme"));
    let facets = [
        ("partOf", "entity='IfcSystem'", String::new()),
        ("partOf", "entity='IfcSystem' relation='IfcRelAssignsToGroup'", String::new()),
        ("partOf", "entity='IfcSystem' relation='x'", String::new()),
        ("partOf", "", of_0_9.repeat(2)),
        ("partOf", "", format!("{of_0_9}{wall}")),
        ("partOf", "relation='IfcRelNests'", of_0_9.into()),
        ("partOf", "relation='IfcRelNests'", wall),
        ("partOf", "", String::new()),
        ("property", "datatype='IfcText' measure='Length'", names.clone()),
        ("property", "measure='Number'", names.clone()),
        ("property", "", names + &simple("baseName", "B")),
        ("classification", "", simple("value", "A")),
        ("entity", "", simple("name", "IfcDoor")),
    ];
    for ((name, attributes, content), occurs) in facets.iter().flat_map(|facet| occurs.map(|it| (facet, it))) {
        for cardinality in cardinalities {
            let facet = format!("<{name} {occurs} {attributes} {cardinality}>{content}</{name}>");
            for text in [draft(&entity("IfcDoor"), &facet), draft(&facet, "<material/>")] {
                if Document::parse(&*text).draft.is_none() {
                    continue;
                }
                let result = Document::parse(upgraded(&text));
                let is_old = result.tree.document().descendants().any(|it| last_draft_with(it).is_some());
                let findings = lint(&result, &Levels::default());
                let is_flagged = findings.iter().any(|finding| finding.severity == Severity::Error);
                assert!(is_flagged || !is_old && result.specifications[0].defect.is_none(), "{}", result.text());
            }
        }
    }
}
