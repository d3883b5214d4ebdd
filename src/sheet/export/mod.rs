//! An IDS to a workbook that imports as the same IDS.

mod read;
mod rows;
mod workbook;

use super::Refusal;
use super::limits::{MAX_ROWS, MAX_SPECIFICATIONS};
use crate::ids::Document;
use crate::lint::{Levels, Safety, fix_all};
use crate::text::number;

/// Rows that the settings and the lists of a workbook take.
const RESERVED_ROWS: usize = 2000;

/// The bytes of an xlsx file. A draft is upgraded to IDS 1.0 on the way.
pub fn export(original: &Document) -> Result<Vec<u8>, Refusal> {
    let text = original.text();
    let upgraded = original.draft.map(|_| Document::parse(fix_all(text, &Levels::default(), Safety::Safe).0));
    let (info, specifications) = match &upgraded {
        None => read::document(original).map_err(|problem| problem.refusal(text))?,
        Some(upgraded) => read::document(upgraded).map_err(|_| {
            let advice = "Upgrade it with `ids-lsp fix`, and mend what `ids-lsp check` then finds";
            Refusal(format!("is a draft with a part that IDS 1.0 cannot say as it stands. {advice}"))
        })?,
    };
    let rows = rows::of(&specifications, upgraded.as_ref().unwrap_or(original));
    let most = MAX_ROWS - RESERVED_ROWS;
    if rows.len() > most || specifications.len() > MAX_SPECIFICATIONS {
        let (rows, specifications) = (number(most), number(MAX_SPECIFICATIONS));
        return Err(Refusal(format!("has more than {rows} requirements or {specifications} specifications. Split it")));
    }
    workbook::write(&info, &specifications, &rows)
        .map_err(|error| Refusal(format!("cannot be made a workbook: {error}")))
}
