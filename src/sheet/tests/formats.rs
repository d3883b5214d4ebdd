//! Sheets as people and their programs save them.

use expect_test::expect;
use proptest::prelude::*;
use rust_xlsxwriter::{ExcelDateTime, Format, Formula, Workbook, Worksheet};

use super::{imported, ods, outcome, workbook};
use crate::fixture::seeded;

const HEADER: [&str; 5] = ["A.Entity", "R.PropertySet", "R.Property", "R.PropertyDatatype", "R.PropertyValue"];
const CLEAN: &str = "A.Entity,R.PropertySet,R.Property,R.PropertyDatatype,R.PropertyValue
IfcDoor,Türen,Breite,IfcLengthMeasure,0.3
IfcDoor,Türen,Außen,IfcBoolean,true
IfcDoor,Türen,Geprüft,IfcDate,2025-03-31
IfcDoor,Türen,Nummer,IfcLabel,007
";

fn ids(bytes: impl AsRef<[u8]>) -> String {
    let mut imported = imported(bytes).unwrap();
    assert!(
        imported.notes.iter().all(|note| note.severity.name() == "info" || note.message.contains("says \"Türen\"")),
        "{:?}",
        imported.notes
    );
    imported.files.remove(0).text
}

fn xlsx(fill: impl FnOnce(&mut Worksheet)) -> Vec<u8> {
    let mut workbook = Workbook::new();
    fill(workbook.add_worksheet().set_name("Doors").unwrap());
    workbook.save_to_buffer().unwrap()
}

#[test]
fn csv_is_read_in_any_usual_encoding_and_with_any_separator() {
    let german =
        CLEAN.replace(',', ";").replace("0.3", "0,3").replace("true", "WAHR").replace("2025-03-31", "31.03.2025");
    let titled = format!(
        "Doors, for review;;;;\n\n{}",
        german.replace('\n', "\r\n;;;;\r\n").replacen("A.Entity", " a.ENTITY ", 1)
    );
    let utf16: Vec<_> =
        format!("\u{feff}{}", CLEAN.replace(',', "\t")).encode_utf16().flat_map(u16::to_le_bytes).collect();
    let saved = [
        encoding_rs::WINDOWS_1252.encode(&german).0.into_owned(),
        titled.into(),
        utf16,
        format!("\u{feff}sep=|\r\n{}", CLEAN.replace(',', "|")).into(),
        format!("\"{}\"", CLEAN.trim().replace(',', "\",\"").replace('\n', "\"\r\"")).into(),
    ];
    for bytes in saved {
        assert_eq!(ids(&bytes), ids(CLEAN), "{}", String::from_utf8_lossy(&bytes));
    }
}

#[test]
fn csv_that_cannot_be_cut_into_cells_for_sure_is_named_by_its_row_in_a_spreadsheet() {
    let rows = CLEAN
        .replacen('\n', "\n\nIfcDoor,Own,\"Two\nlines\"\n", 1)
        .replace("0.3", "0,3")
        .replace("Geprüft", "\"Geprüft");
    expect![[r#"
        warning: Doors!C3: "Two\nlines" is read as one value with a line break. For alternatives, put | between them.
        error: Doors!F4: This row has 6 cells, but the header has 5. Put quotation marks around a value that has "," in it.
        warning: Doors!F4: This column has no heading, so it is not imported.
        error: Doors!C6: The quotation mark at the start of this cell is not closed, so it swallows the rows below.
        warning: Doors!C6: "Geprüft,IfcDate,2025-03-31\nIfcDoor,Türen,Nummer,IfcLabel,007" is read as one value with a line break. For alternatives, put | between them."#]].assert_eq(&outcome(rows));
}

#[test]
fn typed_cells_formulas_and_merged_cells_give_what_text_does() {
    let book = xlsx(|sheet| {
        sheet.merge_range(0, 1, 0, 5, "Doors", &Format::new()).unwrap().write_row(2, 1, HEADER).unwrap();
        sheet.merge_range(3, 1, 7, 1, "IfcDoor", &Format::new()).unwrap();
        for (row, line) in [3, 4, 6, 7].into_iter().zip(CLEAN.lines().skip(1)) {
            sheet.write_row(row, 2, line.split(',').skip(1).take(3)).unwrap();
        }
        sheet.write_formula(3, 5, Formula::new("=0.1+0.2").set_result("0.30000000000000004")).unwrap();
        sheet.write_boolean(4, 5, true).unwrap();
        let date = ExcelDateTime::from_ymd(2025, 3, 31).unwrap();
        sheet.write_datetime_with_format(6, 5, date, &Format::new().set_num_format("dd.mm.yyyy")).unwrap();
        sheet.write_number_with_format(7, 5, 7, &Format::new().set_num_format("000")).unwrap();
    });
    assert_eq!(ids(book), ids(CLEAN));
}

#[test]
fn ods_has_its_own_types_repeats_and_merged_cells() {
    let text =
        |text: &str| format!("<table:table-cell office:value-type='string'><text:p>{text}</text:p></table:table-cell>");
    let typed = |attributes: &str, shown: &str| {
        format!(
            "<table:table-cell {attributes}><office:annotation><text:p>Why?</text:p></office:annotation><text:p>{shown}</text:p></table:table-cell>"
        )
    };
    let values = [
        typed("office:value-type='percentage' office:value='0.3'", "30%"),
        typed("office:value-type='boolean' office:boolean-value='true'", "WAHR"),
        typed("office:value-type='date' office:date-value='2025-03-31'", "31.03.25"),
        typed("office:value-type='float' office:value='7'", "007"),
    ];
    let row = |cells: String| {
        format!("<table:table-row><table:table-cell table:number-columns-repeated='2'/>{cells}</table:table-row>")
    };
    let mut rows = "<table:table-row table:number-rows-repeated='3'><table:table-cell/></table:table-row>".to_owned();
    rows += &row(HEADER.map(text).concat());
    for (index, (line, value)) in CLEAN.lines().skip(1).zip(values).enumerate() {
        let class = match index {
            0 => typed("table:number-rows-spanned='4'", "Ifc<text:span>D&#111;or</text:span>"),
            _ => "<table:covered-table-cell><text:p>Hidden</text:p></table:covered-table-cell>".into(),
        };
        rows += &row(class + &line.split(',').skip(1).take(3).map(text).collect::<String>() + &value);
    }
    rows += "<table:table-row table:number-rows-repeated='1048000'><table:table-cell table:number-columns-repeated='16384'/></table:table-row>";
    assert_eq!(ids(ods(&rows)), ids(CLEAN));
}

#[test]
fn what_a_spreadsheet_may_have_changed_or_has_not_computed_is_named() {
    let book = xlsx(|sheet| {
        sheet.write_row(0, 0, HEADER).unwrap();
        for row in 1..5 {
            sheet.write_row(row, 0, ["IfcDoor", "Own", &format!("Code{row}"), "IfcLabel"]).unwrap();
        }
        sheet.write_number(1, 4, 21.1).unwrap().write_number(2, 4, 21.2).unwrap();
        sheet.write_formula(3, 4, Formula::new("=NA()").set_result("#N/A")).unwrap();
        sheet.write_formula(4, 4, "=A1").unwrap();
        sheet.merge_range(5, 0, 5, 4, "Windows", &Format::new()).unwrap();
    });
    expect![[r#"
        warning: Doors!E2: The spreadsheet has stored this cell as a number, so it is read as "21.1". If something else was typed here or further down, format the column as text and type it again.
        error: Doors!E4: The cell shows the error #N/A. Mend its formula, or type a value.
        warning: Doors!E5: The saved result of this formula is 0, so that is what is read. If the sheet shows something else, save it again as xlsx in a spreadsheet program.
        warning: Doors!A6: This row is one merged cell, so it is taken for a heading and is not imported."#]].assert_eq(&outcome(book));
}

#[test]
fn a_code_that_is_shown_otherwise_than_it_is_stored_is_named() {
    for (number, format) in [(30.0, "\"EI\"0"), (1.0, "0%"), (1234567890123456789.0, "General")] {
        let book = xlsx(|sheet| {
            sheet.write_row(0, 0, HEADER).unwrap().write_row(1, 0, ["IfcDoor", "Own", "Code", "IfcLabel"]).unwrap();
            sheet.write_number_with_format(1, 4, number, &Format::new().set_num_format(format)).unwrap();
        });
        assert!(outcome(book).contains("Doors!E2: The spreadsheet has stored this cell as a number"), "{format}");
    }
}

#[test]
fn a_decimal_comma_in_every_row_of_csv_is_no_habit() {
    let rows = format!("{}\nIfcDoor,Own,Width,IfcReal,0,9\nIfcDoor,Own,Height,IfcReal,2,1", HEADER.join(","));
    assert!(imported(rows).unwrap().files.is_empty());
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn a_damaged_file_is_read_or_refused(
        format in 0..2,
        changes in prop::collection::vec((any::<prop::sample::Index>(), prop::sample::select(&b"\"\\|&,;.\n\0<>=\xC3"[..])), 1..6),
    ) {
        let mut bytes = if format == 0 { CLEAN.into() } else { workbook(&[("Doors", &CLEAN.replace(',', ";"))]) };
        for (place, byte) in changes {
            *place.get_mut(&mut bytes) = byte;
        }
        for file in imported(bytes).map(|it| it.files).unwrap_or_default() {
            prop_assert_eq!(crate::xml::Tree::parse(file.text).errors().len(), 0);
        }
    }
}
