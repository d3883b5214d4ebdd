//! The format of LibreOffice. calamine reads it too, but without its merged cells, and it writes out every repeat of
//! a row before any limit can stop it.

use std::io::{Cursor, Read};

use quick_xml::events::{BytesStart, Event};
use quick_xml::name::QName;
use zip::ZipArchive;

use super::{Book, CellKind, Merge, damaged, number_kind, number_text};
use crate::sheet::Refusal;
use crate::sheet::limits::{MAX_CELLS, MAX_TEXT_BYTES, too_many};
use crate::sheet::syntax::trim;

type Xml<'a> = quick_xml::Reader<&'a [u8]>;

/// A cell that holds something, and its repeats to the right.
struct Run {
    column: u32,
    repeats: u32,
    text: String,
    kind: CellKind,
}

pub fn read(bytes: &[u8], book: &mut Book) -> Result<(), Refusal> {
    let mut content = String::new();
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    archive.by_name("content.xml").map_err(damaged)?.read_to_string(&mut content).map_err(damaged)?;
    let mut xml = Xml::from_str(&content);
    xml.config_mut().expand_empty_elements = true;
    loop {
        match xml.read_event().map_err(damaged)? {
            Event::Start(tag) if tag.name() == QName("table:table") => {
                book.start_sheet(&attribute(&tag, "table:name").unwrap_or_default())?;
                read_sheet(&mut xml, book)?;
            }
            Event::Eof => return Ok(()),
            _ => {}
        }
    }
}

fn read_sheet(xml: &mut Xml, book: &mut Book) -> Result<(), Refusal> {
    let (mut row, mut merges) = (0u32, Vec::new());
    loop {
        match xml.read_event().map_err(damaged)? {
            Event::Start(tag) if tag.name() == QName("table:table-row") => {
                let end = row.saturating_add(count(&tag, "table:number-rows-repeated"));
                for run in read_row(xml, row, &mut merges)? {
                    for row in row..end {
                        for column in run.column..run.column.saturating_add(run.repeats) {
                            book.add(row, column, &run.text, run.kind.clone())?;
                        }
                    }
                }
                row = end;
            }
            Event::End(tag) if tag.name() == QName("table:table") => break,
            Event::Eof => return Err(damaged("a sheet has no end")),
            _ => {}
        }
    }
    merges.into_iter().try_for_each(|merge| book.merge(merge))
}

fn read_row(xml: &mut Xml, row: u32, merges: &mut Vec<Merge>) -> Result<Vec<Run>, Refusal> {
    let (mut runs, mut column, mut bytes) = (Vec::new(), 0u32, 0);
    loop {
        let tag = match xml.read_event().map_err(damaged)? {
            Event::Start(tag) => tag,
            Event::End(_) | Event::Eof => return Ok(runs),
            _ => continue,
        };
        let (repeats, shown) = (count(&tag, "table:number-columns-repeated"), read_text(xml)?);
        // What lies under a merged cell is not seen.
        if tag.name() == QName("table:table-cell")
            && let Some((text, kind)) = value(&tag, shown)
        {
            let [height, width] =
                ["table:number-rows-spanned", "table:number-columns-spanned"].map(|it| count(&tag, it));
            if (height, width) != (1, 1) {
                let (rows, columns) = (row..=row.saturating_add(height - 1), column..=column.saturating_add(width - 1));
                merges.push(Merge { rows, columns });
            }
            bytes += text.len();
            runs.push(Run { column, repeats, text, kind });
        }
        if bytes > MAX_TEXT_BYTES || runs.len() > MAX_CELLS {
            return Err(too_many(MAX_TEXT_BYTES >> 20, "MiB of text"));
        }
        column = column.saturating_add(repeats);
    }
}

fn value(cell: &BytesStart, shown: String) -> Option<(String, CellKind)> {
    if attribute(cell, "calcext:value-type").as_deref() == Some("error") {
        return Some((shown, CellKind::Error));
    }
    match attribute(cell, "office:value-type").as_deref() {
        Some("float" | "percentage" | "currency") => {
            let Some(number) = attribute(cell, "office:value").and_then(|it| it.parse().ok()) else {
                return Some((shown, CellKind::Error));
            };
            let text = number_text(number);
            let kind = number_kind(&text, &shown);
            Some((text, kind))
        }
        Some("boolean") => Some((attribute(cell, "office:boolean-value")?.to_lowercase(), CellKind::Boolean)),
        Some("date") => {
            Some((attribute(cell, "office:date-value")?.trim_end_matches("T00:00:00").to_owned(), CellKind::Date))
        }
        Some("time") => {
            let duration = attribute(cell, "office:time-value")?;
            let clock =
                duration.strip_prefix("PT").and_then(|it| it.strip_suffix('S')).map(|it| it.replace(['H', 'M'], ":"));
            Some((clock.unwrap_or(duration), CellKind::Date))
        }
        _ => {
            let text = attribute(cell, "office:string-value").unwrap_or(shown);
            (!trim(&text).is_empty()).then_some((text, CellKind::Text))
        }
    }
}

/// The paragraphs of the cell that has just started, without its comments and drawings.
fn read_text(xml: &mut Xml) -> Result<String, Refusal> {
    /// More than any cell can hold.
    const MAX_LENGTH: usize = 1 << 20;
    let (mut text, mut depth, mut paragraphs) = (String::new(), 0, 0);
    loop {
        match xml.read_event().map_err(damaged)? {
            Event::Start(tag) if !tag.name().0.starts_with("text:") => {
                xml.read_to_end(tag.name()).map_err(damaged)?;
            }
            Event::Start(tag) => {
                match tag.name().0 {
                    "text:p" if paragraphs > 0 => text.push('\n'),
                    "text:line-break" => text.push('\n'),
                    "text:tab" => text.push('\t'),
                    "text:s" => text.extend(std::iter::repeat_n(' ', MAX_LENGTH.min(count(&tag, "text:c") as usize))),
                    _ => {}
                }
                paragraphs += usize::from(depth == 0);
                depth += 1;
            }
            Event::Text(piece) if depth > 0 => text += &piece.xml10_content(),
            Event::GeneralRef(name) => {
                text += &quick_xml::escape::unescape(&format!("&{};", &*name)).map_err(damaged)?
            }
            Event::End(_) if depth > 0 => depth -= 1,
            Event::End(_) | Event::Eof => return Ok(text),
            _ => {}
        }
        if text.len() > MAX_LENGTH {
            return Err(too_many(MAX_LENGTH >> 20, "MiB of text in one cell"));
        }
    }
}

fn attribute(tag: &BytesStart, name: &str) -> Option<String> {
    let attribute = tag.try_get_attribute(name).ok()??;
    Some(quick_xml::escape::unescape(&attribute.value).ok()?.into_owned())
}

/// A number of repeats or of merged cells, which is 1 unless it is stated.
fn count(tag: &BytesStart, name: &str) -> u32 {
    attribute(tag, name).and_then(|it| it.parse::<u64>().ok()).map_or(1, |it| it.clamp(1, u32::MAX.into()) as u32)
}
