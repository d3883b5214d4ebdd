//! Tables of the entities that fail and pass, for hovers and listings.

use std::ops::Range;

use super::focus::Focus;
use super::page::{Inline, Page};
use crate::analysis::{ModelEntity, Verdict};
use crate::ids::{Cardinality, Role};
use crate::text::{count, excerpt, number};
use crate::wording::{entity, reason};

/// A row repeats the words of the row above only where they are shorter than this.
const MAX_REPEATED: usize = 64;

/// How much of a verdict is written out. Words are made for nothing more.
#[derive(Clone, Copy)]
pub(super) struct Extent {
    pub failing: usize,
    pub passing: usize,
    /// How many requirements one row speaks of.
    pub requirements: usize,
    /// Rows are kept narrow: long names are cut, and what the row above says is not said again.
    pub is_terse: bool,
}

/// Writes the tables for a specification or one of its facets.
pub(super) fn write(page: &mut Page, verdict: &Verdict, focus: Focus, extent: Extent) {
    let meaning = &focus.specification.meaning;
    let mut table = Table { page, is_terse: extent.is_terse, names_models: verdict.scope.is_project() };
    let selected = verdict.applicable_count();
    let is_prohibited = meaning.cardinality == Cardinality::Prohibited;
    if is_prohibited || focus.facet.is_some_and(|(_, facet)| facet.role == Role::Applicability) {
        let title = if is_prohibited { "Prohibited" } else { "Selected" };
        table.add(title, "", verdict.applicable().take(extent.failing).collect(), selected, |_| String::new());
        return;
    }
    let only = focus.requirement();
    let requirements = only.map_or(0..meaning.requirements.len(), |position| position..position + 1);
    let failed = verdict.failing_count(only);
    let why = |entity| reasons(verdict, entity, requirements.clone(), extent.requirements);
    table.add("Failing", "Why", verdict.failing(only).take(extent.failing).collect(), failed, why);
    let found = |entity| {
        let shown = requirements.clone().take(extent.requirements);
        shown.filter_map(|position| reason::evidence(verdict, entity, position)).collect::<Vec<_>>().join(" ")
    };
    table.add("Passing", "Found", verdict.passing(only).take(extent.passing).collect(), selected - failed, found);
}

fn reasons(verdict: &Verdict, entity: ModelEntity, requirements: Range<usize>, most: usize) -> String {
    let Some(own) = verdict.outcome_of(entity) else { return String::new() };
    let mut failed =
        requirements.filter(|&it| own.outcome.failing(Some(it)).binary_search(&entity.instance.id).is_ok());
    let mut reasons: Vec<_> = failed.by_ref().take(most).filter_map(|it| reason::reason(verdict, entity, it)).collect();
    if let rest @ 1.. = failed.count() {
        reasons.push(format!("It fails {}.", count(rest, "more requirement", "more requirements")));
    }
    reasons.join(" ")
}

struct Table<'a> {
    page: &'a mut Page,
    is_terse: bool,
    names_models: bool,
}

impl Table<'_> {
    fn add<'a>(
        &mut self,
        title: &str,
        detail: &str,
        shown: Vec<ModelEntity<'a>>,
        total: usize,
        describe: impl Fn(ModelEntity<'a>) -> String,
    ) {
        let is_one_class = shown.windows(2).all(|pair| pair[0].instance.class_name() == pair[1].instance.class_name());
        let (mut rows, mut above) = (Vec::new(), String::new());
        for &row in &shown {
            let instance = row.instance;
            let is_class_known = is_one_class && instance.name().is_some();
            let label =
                if self.is_terse && is_class_known { entity::short_label(instance) } else { entity::label(instance) };
            let global_id = Inline::Code(instance.global_id().map(|it| excerpt(&it)).unwrap_or_default());
            let words = describe(row);
            let is_repeated = self.is_terse && words == above && words.len() > MAX_REPEATED;
            let detail = if is_repeated { "The same." } else { &words }.into();
            rows.push([label.into(), entity::place(row.place()).into(), detail, global_id, self.line(row)]);
            above = words;
        }
        let title = if shown.len() < total {
            format!("{title} ({} of {})", number(shown.len()), number(total))
        } else {
            format!("{title} ({})", number(total))
        };
        self.page.table([&title, "Where", detail, "GlobalId", "Model"], rows);
    }

    fn line(&self, entity: ModelEntity) -> Inline {
        let (source, line) = (entity.checked.source, entity.instance.line());
        match (entity.checked.model.is_zipped, self.names_models) {
            (true, true) => source.name.as_str().into(),
            (true, false) => "".into(),
            (false, true) => Inline::line_of(format!("{}, line {line}", source.name), &source.path, line),
            (false, false) => Inline::line_of(format!("line {line}"), &source.path, line),
        }
    }
}
