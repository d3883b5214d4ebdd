//! Every passing and failing entity as Markdown, for editors without a results panel.

use std::io::{self, Write};

use super::entity_table::{self, Extent};
use super::lenses;
use super::page::{Inline, Markup, Page};
use super::place::Place;
use crate::analysis::{Analysis, CheckedModel, ModelState};
use crate::wording::results::Results;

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
    if only.is_none() {
        analysis.complete(|| true);
        analysis.checked().for_each(|checked| overview(&mut page, checked));
    }
    writeln!(out, "{}", page.into_text())?;
    let specifications = analysis.document.specifications.iter().enumerate();
    for (index, specification) in specifications.filter(|(index, _)| only.is_none_or(|only| only == *index)) {
        let mut page = Page::new(Markup::Markdown);
        page.heading(2, specification.title());
        page.say(crate::wording::sentence(&specification.meaning));
        page.field("Instructions", analysis.document.remark(specification.origin, "instructions").unwrap_or_default());
        for checked in analysis.checked() {
            page.paragraph([Inline::Strong(format!("{} in {}", lenses::verdict(checked, index), checked.source.name))]);
            page.say(Results::new(checked, index).message().unwrap_or_default());
            entity_table::write(&mut page, checked, Place { index, specification, facet: None }, Extent::ALL);
        }
        writeln!(out, "\n{}", page.into_text())?;
    }
    Ok(())
}

pub(super) fn unread_models(page: &mut Page, analysis: &Analysis) {
    for source in &analysis.models {
        match &source.state {
            ModelState::Loading => page.say(format!("{} is still being read.", source.name)),
            ModelState::Failed(error) => page.say(source.explain(error)),
            ModelState::Ready(_) => {}
        }
    }
}

fn overview(page: &mut Page, checked: CheckedModel) {
    let row = |index| [lenses::verdict(checked, index).into(), checked.document.specifications[index].title().into()];
    page.field("Model", &checked.source.name);
    page.table(["Verdict", "Specification"], checked.indexes().map(row));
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
        let passing = r#"| #1 IFCDOOR "\[D1](x)" | `g1`     | is contained in #401 IFCBUILDINGSTOREY "L1" | [line 6]("#;
        assert!(listing.contains(passing), "{listing}");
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
