//! The passing and failing entities as Markdown, for editors without a results panel.

use std::io::{self, Write};

use super::entity_table::{self, Extent};
use super::focus::Focus;
use super::page::{Inline, Markup, Page};
use crate::analysis::{Analysis, ModelState, Scope, Verdict};
use crate::wording::{model_error, sentence, subtypes, summary, verdict};

/// The rows are shared among the tables, so that the listing stays small enough for an editor to open.
const MAX_FAILING_ROWS: usize = 5000;
const MAX_PASSING_ROWS: usize = 1000;
const MIN_ROWS: usize = 3;
const MAX_CLASSES: usize = 30;

const CUT: &str = "Long lists are cut short here. A report has every entity: export one as HTML, or run ids-lsp check.";
const NO_MODEL: &str = "This document has no model to be checked against. Put an IFC file of the same name beside \
                        it, or list models in the setting \"models\".";

/// The results of one specification, or of all. One specification at a time is held in memory.
pub fn write_listing(analysis: &Analysis, name: &str, only: Option<usize>, out: &mut dyn Write) -> io::Result<()> {
    let mut page = Page::new(Markup::Markdown);
    page.heading(1, &format!("Results of {name}"));
    match &analysis.settings_error {
        Some(error) => page.say(error.to_string()),
        None if analysis.models.is_empty() => page.say(NO_MODEL),
        None => unread_models(&mut page, analysis),
    }
    let scopes = analysis.scopes();
    if only.is_none() {
        analysis.complete(|| true);
        for &scope in &scopes {
            overview(&mut page, scope);
        }
    }
    let indexes = only.map_or(0..analysis.document.specifications.len(), |index| index..index + 1);
    let verdicts = || indexes.clone().flat_map(|index| scopes.iter().map(move |scope| scope.verdict(index)));
    let share =
        |rows: usize, has_rows: fn(&Verdict) -> bool| (rows / verdicts().filter(has_rows).count().max(1)).max(MIN_ROWS);
    let failing = share(MAX_FAILING_ROWS, |verdict| verdict.failed_count() > 0);
    let passing = share(MAX_PASSING_ROWS, |verdict| verdict.passed_count() > 0);
    if verdicts().any(|verdict| verdict.failed_count() > failing || verdict.passed_count() > passing) {
        page.say(CUT);
    }
    writeln!(out, "{}", page.into_text())?;
    let extent = Extent { failing, passing, requirements: usize::MAX, is_terse: false };
    for index in indexes {
        writeln!(out, "\n{}", section(analysis, &scopes, index, extent).into_text())?;
    }
    Ok(())
}

fn section(analysis: &Analysis, scopes: &[Scope], index: usize, extent: Extent) -> Page {
    let specification = &analysis.document.specifications[index];
    let mut page = Page::new(Markup::Markdown);
    page.heading(2, specification.title());
    page.say(sentence(&specification.meaning));
    page.field("Instructions", analysis.document.remark(specification.origin, "instructions").unwrap_or_default());
    for verdict in scopes.iter().map(|scope| scope.verdict(index)) {
        page.paragraph([Inline::Strong(verdict::line(&verdict))]);
        page.say(verdict::message(&verdict).unwrap_or_default());
        for finding in subtypes::findings(&verdict) {
            page.say(finding.message);
        }
        entity_table::write(&mut page, &verdict, Focus { index, specification, facet: None }, extent);
    }
    page
}

pub(super) fn unread_models(page: &mut Page, analysis: &Analysis) {
    for source in &analysis.models {
        if matches!(source.state, ModelState::Loading) {
            page.say(format!("{} is still being read.", source.name));
        }
        page.say(model_error(source).unwrap_or_default());
    }
}

fn overview(page: &mut Page, scope: Scope) {
    let counts = scope.verdicts().map(|verdict| verdict.status).collect();
    page.field(&format!("Specifications on {}", verdict::scope_name(scope)), summary::counts(counts));
    for checked in scope.models() {
        let coverage = summary::coverage(&checked.coverage(), MAX_CLASSES);
        page.field(&format!("Coverage of {}", checked.source.name), coverage.unwrap_or_default());
    }
    let row = |it: Verdict| {
        [format!("{} {}", verdict::sign(&it), verdict::headline(&it)).into(), it.specification.title().into()]
    };
    page.table(["Verdict", "Specification"], scope.verdicts().map(row));
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::{EXAMPLE_IDS, document, entity, part_of, specification};
    use crate::ifc::Model;

    fn listing(analysis: &Analysis, only: Option<usize>) -> String {
        let mut out = Vec::new();
        write_listing(analysis, "house.ids", only, &mut out).unwrap();
        String::from_utf8(out).unwrap()
    }

    #[test]
    fn every_entity_is_listed_with_its_line() {
        let doors: String = (1..=300).map(|id| format!("#{id}=IFCDOOR('g{id}',$,'[D{id}](x)',$);\n")).collect();
        let storey =
            "#401=IFCBUILDINGSTOREY('g',$,'L1',$);#402=IFCRELCONTAINEDINSPATIALSTRUCTURE('g',$,$,$,(#1),#401);";
        let text = document(&specification(&entity("IFCDOOR"), &part_of("", "IFCBUILDINGSTOREY")));
        let listing = listing(&Analysis::of(&text, Some(Model::of_records("IFC4", &(doors + storey)))), None);
        assert_eq!(listing.matches("house.ifc#L").count(), 300);
        assert!(listing.contains("| Failing (299) ") && listing.contains("| Passing (1) "), "{listing}");
        let passing = r#"| #1 IFCDOOR "\[D1](x)" | L1    | It is contained in #401 IFCBUILDINGSTOREY "L1". | `g1`     | [line 6]("#;
        assert!(listing.contains(passing) && !listing.contains(CUT), "{listing}");
    }

    #[test]
    fn long_lists_share_the_rows_and_say_so() {
        let doors: String = (1..=3000).map(|id| format!("#{id}=IFCDOOR('g',$,$,$);\n")).collect();
        let text = document(&specification(&entity("IFCDOOR"), "<material/>").repeat(4));
        let listing = listing(&Analysis::of(&text, Some(Model::of_records("IFC4", &doors))), None);
        assert_eq!(listing.matches("house.ifc#L").count(), MAX_FAILING_ROWS);
        assert!(listing.contains("Failing (1,250 of 3,000)") && listing.contains(CUT));
    }

    #[test]
    fn one_specification_is_listed_for_each_model_with_those_not_read() {
        let listing = listing(&Analysis::of_every_state(EXAMPLE_IDS), Some(4));
        assert_eq!(listing.matches("\n## ").count(), 1);
        for part in ["## Inner doors", "2 pass in a.ifc", "2 pass in b.ifc", "c.ifc is still being read", "d.ifc "] {
            assert!(listing.contains(part), "{part} is not in {listing}");
        }
    }

    #[test]
    fn without_a_model_it_says_how_to_get_one() {
        assert!(listing(&Analysis::of(EXAMPLE_IDS, None), None).contains(NO_MODEL));
    }
}
