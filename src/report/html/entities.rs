//! The entities of one specification, as JSON for the page's script.

use std::fmt::{self, Display, Formatter};

use rustc_hash::FxHashMap;
use serde::Serialize;

use crate::analysis::{ModelEntity, Verdict};
use crate::text::safe;
use crate::wording::{chain, entity, reason};

/// It is written while the page is, so that no model is too large. It holds no `<`, since `</script` and `<!--` would
/// change where its element ends.
pub(super) struct Entities<'a>(pub Verdict<'a>);

/// One entity, as `report.js` reads it. What repeats from row to row is a position in `texts`.
#[derive(Serialize)]
struct Row(
    /// Number, GlobalId and name.
    String,
    String,
    String,
    /// Class, model (empty unless the verdict is on a project), storey and place.
    [usize; 4],
    /// Reasons.
    Vec<usize>,
    /// Headings by cause.
    Vec<usize>,
    /// Wholes.
    Vec<usize>,
);

impl Display for Entities<'_> {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        let mut texts = Texts::default();
        out.write_str(r#"{"fail":"#)?;
        self.rows(self.0.failing(None), &mut texts, out)?;
        out.write_str(r#","pass":"#)?;
        self.rows(self.0.passing(None), &mut texts, out)?;
        out.write_str(r#","texts":"#)?;
        json(&texts.in_order(), out)?;
        out.write_str("}")
    }
}

impl Entities<'_> {
    fn rows<'a>(
        &self,
        entities: impl Iterator<Item = ModelEntity<'a>>,
        texts: &mut Texts,
        out: &mut Formatter,
    ) -> fmt::Result {
        out.write_str("[")?;
        for (index, entity) in entities.enumerate() {
            out.write_str(if index == 0 { "\n" } else { ",\n" })?;
            json(&self.row(entity, texts), out)?;
        }
        out.write_str("]")
    }

    fn row(&self, row: ModelEntity, texts: &mut Texts) -> Row {
        let (verdict, instance, place) = (&self.0, row.instance, row.place());
        let model = if verdict.scope.is_project() { row.checked.source.name.clone() } else { String::new() };
        let facts = [instance.class_name().into(), model, entity::storey_heading(place), entity::place(place)];
        Row(
            format!("#{}", instance.number()),
            safe(&instance.global_id().unwrap_or_default()).into_owned(),
            if instance.name().is_some() { entity::title(instance) } else { String::new() },
            facts.map(|text| texts.position(text)),
            reason::reasons(verdict, row).into_iter().map(|reason| texts.position(reason.text)).collect(),
            reason::cause_headings(verdict, row).into_iter().map(|text| texts.position(text)).collect(),
            chain::wholes(row.checked.model, instance.id).into_iter().map(|text| texts.position(text)).collect(),
        )
    }
}

fn json(value: &impl Serialize, out: &mut Formatter) -> fmt::Result {
    out.write_str(&serde_json::to_string(value).map_err(|_| fmt::Error)?.replace('<', r"\u003c"))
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
