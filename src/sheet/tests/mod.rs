mod formats;
mod layout;
mod limits;
mod round_trip;

use super::import::Imported;
use super::{Refusal, import};
use crate::ids::{Cardinality, Document, Facet, Value};
use crate::lint::Levels;

fn imported(bytes: impl AsRef<[u8]>) -> Result<Imported, Refusal> {
    import(bytes.as_ref(), "Doors", &Levels::default())
}

/// A line for each specification of the one file that is imported, and then the notes. Nothing is said of the version.
fn outcome(bytes: impl AsRef<[u8]>) -> String {
    let imported = imported(bytes).unwrap();
    let mut lines = Vec::new();
    for file in &imported.files {
        lines.extend((!file.suffix.is_empty()).then(|| format!("file {}", file.suffix)));
        for specification in Document::parse(file.text.as_str()).specifications {
            let facets = |facets: &[Facet]| facets.iter().map(facet).collect::<Vec<_>>().join(" & ");
            let meaning = &specification.meaning;
            lines
                .push(format!("{} => {}", facets(&meaning.applicability), facets(&meaning.requirements)).trim().into());
        }
    }
    let notes = imported.notes.iter().filter(|note| !note.message.starts_with("Rows without an IFC version"));
    lines.extend(notes.map(ToString::to_string));
    lines.join("\n")
}

fn facet(facet: &Facet) -> String {
    let value = |value: &Value| {
        let mut terms: Vec<_> = value.literals().iter().map(|it| it.text.clone()).collect();
        terms.extend(value.patterns().iter().map(|(it, _)| format!("/{}/", it.text)));
        let limits = value.restriction().into_iter().flat_map(|it| &it.limits);
        terms.extend(limits.map(|it| format!("{} {}", it.kind.name(), it.value.text)));
        terms.join("|")
    };
    let mark = match facet.cardinality {
        Cardinality::Required => "",
        Cardinality::Optional => "optional ",
        Cardinality::Prohibited => "no ",
    };
    format!("{mark}{}", facet.values().map(value).collect::<Vec<_>>().join("."))
}

/// An xlsx file of these sheets, each with rows of cells between semicolons.
fn workbook(sheets: &[(&str, &str)]) -> Vec<u8> {
    let mut workbook = rust_xlsxwriter::Workbook::new();
    for (name, rows) in sheets {
        let sheet = workbook.add_worksheet().set_name(*name).unwrap();
        for (row, line) in (0..).zip(rows.lines()) {
            sheet.write_row(row, 0, line.trim().split(';')).unwrap();
        }
    }
    workbook.save_to_buffer().unwrap()
}

fn zipped(entries: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    for (name, content) in entries {
        archive.start_file(*name, zip::write::SimpleFileOptions::default().compression_level(Some(1))).unwrap();
        std::io::Write::write_all(&mut archive, content).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

/// An ods file with one sheet of these rows.
fn ods(rows: &str) -> Vec<u8> {
    zipped(&[(
        "content.xml",
        format!("<office:body><table:table table:name='Doors'>{rows}</table:table></office:body>").as_bytes(),
    )])
}
