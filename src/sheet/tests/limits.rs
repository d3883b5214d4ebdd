//! Small files that would grow without end.

use super::{imported, ods, workbook, zipped};

fn refusal(bytes: impl AsRef<[u8]>) -> String {
    imported(bytes).err().unwrap().to_string()
}

fn alternatives(count: usize) -> String {
    (0..count).map(|it| it.to_string()).collect::<Vec<_>>().join("|")
}

#[test]
fn alternatives_that_multiply_are_refused_at_their_row() {
    let many = alternatives(1000);
    let rows = format!(
        "A.Entity;A.Material;A.PropertySet;A.Property;A.PropertyValue\nIfcDoor\nIfcDoor;{many};{many};{many};{many}"
    );
    assert!(refusal(rows).starts_with(
        "would make more than 50,000 specifications, the most that ids-lsp writes, by the row of Doors!A3."
    ));
    let rows = format!("A.Material;A.Attribute;R.Material\n{0};{0};{many}", alternatives(200));
    assert!(refusal(rows).starts_with("would make more than 256 MiB of requirements"));
    let book = workbook(&[
        ("IDS4ALL", "File separators;Phase,Role"),
        ("A", &format!("A.Entity;Phase;Role\nIfcDoor;{0};{0}", alternatives(20))),
    ]);
    assert!(refusal(book).starts_with("would make more than 200 files"));
}

#[test]
fn rows_and_repeats_are_counted() {
    assert!(
        refusal(format!("A.Entity\n{}", "IfcDoor\n".repeat(120_000))).starts_with("has more than 120,000 filled rows")
    );
    assert!(refusal(",".repeat(5 << 20)).starts_with("has more than 4 MiB in one line"));
    let rows = "<table:table-row table:number-rows-repeated='99999999999'><table:table-cell table:number-columns-repeated='16384'>\
                <text:p>a<text:s text:c='30000'/></text:p></table:table-cell></table:table-row>";
    assert!(refusal(ods(rows)).starts_with("has more than 128 MiB of text"));
}

#[test]
fn many_lists_for_the_same_entities_are_not_compared_with_each_other() {
    let rows: String = (0..8000).map(|row| format!("IfcDoor;Name;D{row};Door {row}\n")).collect();
    let files = imported(format!("A.Entity;R.Attribute;R.AttributeValue;SpecificationName\n{rows}")).unwrap().files;
    assert_eq!(files[0].specifications, 8000);
}

#[test]
fn the_unzipped_size_is_counted() {
    let book = zipped(&[("xl/workbook.xml", b"<workbook/>"), ("xl/sharedStrings.xml", &vec![b' '; 129 << 20])]);
    assert!(refusal(book).starts_with("has more than 128 MiB when it is unzipped"));
}

#[test]
fn a_cell_in_the_far_corner_costs_nothing() {
    let mut book = rust_xlsxwriter::Workbook::new();
    let sheet = book.add_worksheet();
    sheet.write_column(0, 0, ["A.Entity", "IfcDoor"]).unwrap().write(1_048_575, 16_383, "x").unwrap();
    let imported = imported(book.save_to_buffer().unwrap()).unwrap();
    assert_eq!((imported.files.len(), imported.notes.last().unwrap().cell.as_str()), (1, "Sheet1!XFD1048576"));
}
