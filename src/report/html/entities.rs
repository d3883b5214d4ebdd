//! The entities of one specification, as JSON for the page's script.

use std::io::{self, Write};

use rustc_hash::FxHashMap;
use serde::Serialize;

use crate::ifc::Instance;
use crate::wording::results::{Identity, Results};

/// A row is `[number, GlobalId, name, class, reasons, chain]`. The last three repeat from row to
/// row, so they are positions in `texts`.
pub(super) fn write(results: &Results, out: &mut dyn Write) -> io::Result<()> {
    let mut texts = Texts::default();
    out.write_all(br#"<script type="application/json">{"fail":"#)?;
    rows(results.failed(), results, &mut texts, out)?;
    out.write_all(br#","pass":"#)?;
    rows(results.passed(), results, &mut texts, out)?;
    out.write_all(br#","texts":"#)?;
    json(&texts.in_order(), out)?;
    out.write_all(b"}</script>\n")
}

fn rows<'a>(
    entities: impl Iterator<Item = Instance<'a>>,
    results: &Results,
    texts: &mut Texts,
    out: &mut dyn Write,
) -> io::Result<()> {
    out.write_all(b"[")?;
    for (index, entity) in entities.enumerate() {
        let Identity { id, global_id, class, name } = entity.into();
        let reasons: Vec<_> = results.reasons(entity).into_iter().map(|(_, text)| texts.position(text)).collect();
        let chain: Vec<_> = results.chain(entity).into_iter().map(|text| texts.position(text)).collect();
        let (global_id, name) = (global_id.unwrap_or_default(), name.unwrap_or_default());
        out.write_all(if index == 0 { b"\n" } else { b",\n" })?;
        json(&(format!("#{id}"), global_id, name, texts.position(class.into()), reasons, chain), out)?;
    }
    out.write_all(b"]")
}

/// Without any `<`, since `</script` and `<!--` would change where the element ends.
fn json(value: &impl Serialize, out: &mut dyn Write) -> io::Result<()> {
    out.write_all(serde_json::to_string(value)?.replace('<', r"\u003c").as_bytes())
}

#[derive(Default)]
struct Texts(FxHashMap<String, usize>);

impl Texts {
    fn position(&mut self, text: String) -> usize {
        let next = self.0.len();
        *self.0.entry(text).or_insert(next)
    }

    fn in_order(self) -> Vec<String> {
        let mut texts: Vec<_> = self.0.into_iter().collect();
        texts.sort_unstable_by_key(|&(_, position)| position);
        texts.into_iter().map(|(text, _)| text).collect()
    }
}
