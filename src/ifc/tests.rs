use std::io::Write;

use proptest::prelude::*;

use super::*;
use crate::fixture::{seeded, step_file};
use crate::schema::{Class, Relation, Version};

pub fn read(bytes: &[u8], chunk: usize) -> Result<Model, ModelError> {
    Model::index(&Source::of_bytes(bytes.to_vec()), Class::all().collect(), chunk, &Progress::default())
}

/// The records, each with as many `$` at its end as its class has further attributes.
pub fn padded(schema: &str, records: &str) -> String {
    let version = Version::nearest(schema).unwrap();
    let mut statements = step::Statements::default();
    let mut padded = String::new();
    loop {
        let start = statements.offset;
        let mut lacking = 0;
        match statements.next(records.as_bytes()) {
            None => return padded + &records[start..],
            Some((_, step::Statement::Record(record, _))) => {
                let class = Class::named(record.class).filter(|class| class.exists_in(version));
                let expected = class.map_or(0, |class| class.attributes(version).len());
                lacking = expected.saturating_sub(step::Arguments(record.arguments).count());
            }
            Some(_) => {}
        }
        let written = &records[start..statements.offset];
        let (before, after) = written.split_at(written.rfind(')').unwrap_or(0));
        padded.extend([before, &",$".repeat(lacking), after]);
    }
}

fn read_file(bytes: &[u8], wanted: ClassSet) -> Result<Model, ModelError> {
    let mut file = tempfile::NamedTempFile::new().unwrap();
    file.write_all(bytes).unwrap();
    Model::read(file.path(), wanted, &Progress::default())
}

/// Each instance with its name and wholes.
fn summary(model: &Model) -> Vec<String> {
    let describe = |id| {
        let wholes: Vec<_> = model.graph.edges(id).iter().map(|edge| model.get(edge.whole)).collect();
        format!("{:?} {:?} {wholes:?}", model.get(id), model.get(id).name())
    };
    (0..model.store.len() as u32).map(InstanceId).map(describe).collect()
}

fn zipped(entries: &[(&str, &str)]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    for (name, text) in entries {
        archive.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(text.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

const CLEAN: &str = "#1=IFCWALL('g',$,'W ;#9=IFCDOOR();',$,$,$,$,$,$);\n#2=IFCBEAM('g',$,'T\\X\\FCr',$,$,$,$,$,$);\n\
                     #3=IFCRELAGGREGATES('g',$,$,$,#1,(#2));\n";

#[test]
fn every_way_of_writing_a_file_reads_alike() {
    let clean = step_file("IFC4", CLEAN);
    let expected = summary(&read_file(clean.as_bytes(), ClassSet::default()).unwrap());
    assert_eq!(expected[1], r#"#2 IFCBEAM Some("Tür") [#1 IFCWALL]"#);
    let wrapped: Vec<_> = clean.replace('\n', "").as_bytes().chunks(7).map(<[u8]>::to_vec).collect();
    let texts = [
        clean.replace('\n', "\r\n"),
        clean.replace('\n', "\r"),
        clean.replace('\n', ""),
        clean.replace("\n#", "\n/* it's ; */ #").replace(",$", " , /**/ $"),
        clean.replace("=IFCB", " = IFCB"),
        clean.replace("IFCWALL", "IfcWall").replace("IFCRELAGGREGATES", "ifcrelaggregates").replace("DATA", "data"),
        step_file("IFC4", &CLEAN.lines().rev().collect::<String>()),
        clean.replace("\n#3", "ENDSEC;DATA('second',('IFC4'));#3"),
        clean.replace("T\\X\\FCr", "Tür"),
        format!("\u{feff}{}", clean.trim_end().trim_end_matches(';')),
    ];
    let others = [
        wrapped.join(&b"\r\n"[..]),
        encoding_rs::WINDOWS_1252.encode(&texts[8]).0.into_owned(),
        format!("\u{feff}{clean}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        zipped(&[("readme.txt", ""), ("models/A.IFC", &clean), ("__MACOSX/._A.ifc", "")]),
    ];
    for bytes in texts.map(String::into_bytes).into_iter().chain(others) {
        let model = read_file(&bytes, ClassSet::default()).unwrap();
        assert_eq!((summary(&model), model.damage), (expected.clone(), vec![]), "{}", String::from_utf8_lossy(&bytes));
    }
}

#[test]
fn instance_numbers_may_be_sparse_and_huge() {
    let model = Model::of_records("IFC4", &CLEAN.replace("#1", "#18446744073709551615").replace("#2", "#5000000000"));
    assert_eq!(summary(&model)[1], r#"#5000000000 IFCBEAM Some("Tür") [#18446744073709551615 IFCWALL]"#);
}

#[test]
fn legacy_bytes_are_read_in_the_code_page_that_fits() {
    let text = step_file("IFC4", "#1=IFCWALL('g',$,'Наружная стена первого этажа',$);");
    let model = read(&encoding_rs::WINDOWS_1251.encode(&text).0, 64).unwrap();
    assert_eq!(model.get(InstanceId(0)).name().unwrap(), "Наружная стена первого этажа");
    assert_eq!(model.store.guessed_encoding, Some(encoding_rs::WINDOWS_1251));
    assert_eq!(Model::of_text(&text).store.guessed_encoding, None);
}

#[test]
fn what_cannot_be_read_is_refused_by_name() {
    let file = |schema| step_file(schema, CLEAN).into_bytes();
    for (bytes, error) in [
        (b"".to_vec(), ModelError::Empty),
        (b"<?xml version='1.0'?><ifcXML/>".to_vec(), ModelError::IfcXml),
        (br#"{"header": {"ifcxVersion": "alpha"}}"#.to_vec(), ModelError::Ifc5),
        (b"version https://git-lfs.github.com/spec/v1\noid sha256:0\n".to_vec(), ModelError::LfsPointer),
        (b"%PDF-1.7".to_vec(), ModelError::NotIfc),
        (file("IFC20_LONGFORM"), ModelError::OldSchema("IFC20_LONGFORM".into())),
        (file("IFC2X2_FINAL"), ModelError::OldSchema("IFC2X2_FINAL".into())),
        (file("AUTOMOTIVE_DESIGN"), ModelError::OtherSchema("AUTOMOTIVE_DESIGN".into())),
        (file(""), ModelError::NoSchema),
        (step_file("IFC4", "#1=IFCWALL('g',$,'open,$);").into_bytes(), ModelError::NeverClosed(5)),
        (zipped(&[("a.ifcxml", "")]), ModelError::IfcXml),
        (zipped(&[("a.txt", "")]), ModelError::ZipWithoutModel),
        (zipped(&[("a.ifc", ""), ("b.ifc", "")]), ModelError::ZipWithModels(2)),
        (step_file("IFC4", &"#1=;\n".repeat(20_000)).into_bytes(), ModelError::TooDamaged(10_000, 6)),
    ] {
        assert_eq!(read_file(&bytes, ClassSet::default()).err(), Some(error));
    }
}

#[test]
fn an_archive_that_claims_a_huge_model_is_refused_unread() {
    let mut archive = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    archive.start_file("a.ifc", zip::write::SimpleFileOptions::default().large_file(true)).unwrap();
    archive.write_all(&[b' '; 0x1234]).unwrap();
    let mut bytes = archive.finish().unwrap().into_inner();
    let sizes: Vec<_> = memchr::memmem::find_iter(&bytes, &0x1234u64.to_le_bytes()).collect();
    sizes.into_iter().for_each(|at| bytes[at + 5] = 1);
    assert_eq!(read_file(&bytes, ClassSet::default()).err(), Some(ModelError::ZipTooLarge(8)));
}

#[test]
fn no_part_of_a_file_is_a_model() {
    let text = step_file("IFC4", CLEAN);
    for end in 1..text.trim_end().len() - 1 {
        assert_eq!(read(&text.as_bytes()[..end], 50).err(), Some(ModelError::CutOff), "{}", &text[..end]);
    }
}

#[test]
fn damage_is_told_by_its_first_record() {
    let records = "#1=IFCWALL('g',$,'first',$);\n#2=IFCPOLYLINE((#70,#71));\n#1=IFCDOOR('g',$,$,$);\n#4=IFCWALL('Bob's');\n\
                   #6=IFCWALL('g',$,oops,$);\n5=IFCWALL($);\n#7=IFCRELNESTS('g',$,$,$,$,(#4));\n#8=IFCPOLYLINE((#70));";
    let model = Model::of_records("IFC4", records);
    let damage: Vec<_> = model.damage.iter().map(|it| (it.kind, it.attribute, it.count, it.record.line)).collect();
    let expected = [
        (DamageKind::Dangling { target: 70 }, Some("Points"), 2, 7),
        (DamageKind::Repeated { first_line: 6 }, None, 1, 8),
        (DamageKind::Malformed, None, 2, 9),
        (DamageKind::WrongType, Some("Name"), 1, 10),
        (DamageKind::Missing, Some("RelatingObject"), 1, 12),
    ];
    assert_eq!(damage, expected);
    assert_eq!(model.get(InstanceId(0)).name().unwrap(), "first");
}

#[test]
fn a_damaged_first_record_is_no_header_entry() {
    let clean = step_file("IFC4", "#1=IFCGROUP('g',$,$,$,$);\n#2=IFCGROUP('g',$,$,$,$);");
    for (text, line) in
        [(clean.replace("#1", "1"), 6), (clean.replace("#1=", ""), 6), (clean.replace("DATA;", "DATA"), 5)]
    {
        let damage: Vec<_> = Model::of_text(&text).damage.iter().map(|it| (it.kind, it.record.line)).collect();
        assert_eq!(damage, [(DamageKind::Malformed, line)]);
    }
}

#[test]
fn what_edition_3_of_step_allows_is_no_damage() {
    let clean = step_file("IFC4", CLEAN);
    let sections = "SCHEMA_POPULATION(());\n!OWN_ENTRY('x');\nENDSEC;\nANCHOR;\n<wall> = #1 {note:'a;b'};\n\
        <size>=(1.,<it's;/*a>);\n<v>=@70;\nENDSEC;\nREFERENCE;\n#60 = <../lib.ifc;v=2#point>;\n@70=<#size>;\nENDSEC;\nDATA;\n\
        #61=IFCPOLYLINE((#60));\n#62=!OWN_CLASS(#1,'x');";
    let signature = "SIGNATURE;\nMIIG/+pg\nDQEHAQ==\nENDSEC;\n";
    for text in [
        clean.replace("ENDSEC;\nDATA;", sections),
        clean.clone() + signature + &signature.replacen(';', "", 1),
        clean.replace("\n#", "\n\\N\\#").replace(",$", "\\F\\,\\N\\$").replace("'W ", "'W\\N\\ "),
    ] {
        for chunk in [7, 50, 1000] {
            let model = read(text.as_bytes(), chunk).unwrap();
            assert_eq!(summary(&model)[..3], summary(&Model::of_text(&clean)), "{text}");
            assert!(model.damage.iter().all(|damage| damage.kind.is_valid_step()), "{text} {:?}", model.damage);
        }
    }
}

#[test]
fn room_that_a_download_never_filled_is_refused() {
    let clean = step_file("IFC4", CLEAN);
    let zeros = "\0".repeat(3 << 20);
    let (start, end) = clean.split_at(clean.find("#2").unwrap());
    for bytes in [
        format!("{start}{zeros}").into_bytes(),
        format!("{start}{zeros}{end}").into_bytes(),
        zipped(&[("a.ifc", &format!("{start}{zeros}"))]),
        [&zipped(&[("a.ifc", &clean)])[..50], zeros.as_bytes()].concat(),
    ] {
        assert_eq!(read_file(&bytes, ClassSet::default()).err(), Some(ModelError::Zeros));
    }
    assert!(read_file((clean + &zeros[..512]).as_bytes(), ClassSet::default()).is_ok());
}

#[test]
fn utf16_is_read_in_pieces_that_may_split_a_character() {
    let name = "😀".repeat(300_000);
    for lead in ["", " "] {
        let text = format!("\u{feff}{lead}{}", step_file("IFC4", &format!("#1=IFCGROUP('g',$,'{name}',$,$);")));
        let bytes: Vec<u8> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
        let model = read_file(&bytes, ClassSet::default()).unwrap();
        assert!(model.get(InstanceId(0)).name().unwrap() == name);
    }
}

#[test]
fn a_profile_that_is_kept_has_its_properties() {
    let records = "#1=IFCCIRCLEPROFILEDEF(.AREA.,'c',$,1.);#2=IFCGENERALPROFILEPROPERTIES('p',#1,2.,$,$,$,$);";
    let model = read_file(step_file("IFC2X3", records).as_bytes(), ClassSet::ever_under("IFCPROFILEDEF")).unwrap();
    assert_eq!(model.property_sets(InstanceId(0)).count(), 1);
}

#[test]
fn geometry_is_counted_and_kept_only_on_request() {
    let text = step_file("IFC4", "#1=IFCCARTESIANPOINT((0.,0.));");
    let point = Class::named("IFCCARTESIANPOINT").unwrap();
    let points = ClassSet::from_iter([point]);
    let lean = read_file(text.as_bytes(), ClassSet::default()).unwrap().store;
    assert_eq!((lean.len(), lean.count(point), lean.holds(points)), (0, 1, false));
    let full = read_file(text.as_bytes(), points).unwrap().store;
    assert_eq!((full.len(), full.holds(points)), (1, true));
}

#[test]
fn broken_rules_of_relations_are_found() {
    let model = Model::of_records(
        "IFC4",
        "#1=IFCWALL('g',$,$,$);#2=IFCSPACE('g',$,$,$);#3=IFCSPACE('g',$,$,$);#4=IFCZONE('g',$,$,$);
         #5=IFCRELCONTAINEDINSPATIALSTRUCTURE('g',$,$,$,(#1),#2);#6=IFCRELCONTAINEDINSPATIALSTRUCTURE('g',$,$,$,(#1,#1),#3);
         #7=IFCRELAGGREGATES('g',$,$,$,#2,(#3));#8=IFCRELNESTS('g',$,$,$,#3,(#2));#9=IFCRELASSIGNSTOGROUP('g',$,$,$,(#1,#2),$,#4);",
    );
    let breaches: Vec<_> = model.breaches.iter().map(|it| (it.kind, it.count, model.get(it.first).number())).collect();
    assert_eq!(
        breaches,
        [
            (BreachKind::SeveralWholes(Relation::Contains), 1, 1),
            (BreachKind::Cycle, 1, 2),
            (BreachKind::ZoneMember, 1, 1)
        ]
    );
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn chunked_and_plain_scans_agree(
        pieces in prop::collection::vec(prop::sample::select(vec![
            "#1=IFCWALL('g',$,'a;#2=IFCDOOR();',$);", "#2=IFCBEAM('g',$,'it''s',#7);", "#30 = ifcslab\n('g',$,';\n#',$);",
            "#4=IFCRELNESTS('g',$,$,$,#1,(#2,#30));", "#5=IFCNOVELTY(1);", "/* ;\n#6=IFCDOOR('g',$,$,$); */", "\n", "\r\n",
            "ENDSEC;DATA;", "'", ";", "/*", "*/", "#8=IFCDOOR(",
        ]), 0..25),
        chunk in 1usize..90,
    ) {
        let text = step_file("IFC4", &pieces.concat());
        let facts = |chunk| read(text.as_bytes(), chunk).map(|model| {
            let lines: Vec<_> = model.store.records.iter().map(|record| record.line).collect();
            (summary(&model), lines, model.damage)
        });
        prop_assert_eq!(facts(chunk), facts(usize::MAX >> 8));
    }
}
