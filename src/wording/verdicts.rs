//! Verdicts as messages that stand alone.

use super::diagnostics::Sink;
use crate::analysis::{CheckedModel, Verdict};
use crate::check::{Failures, Group, Outcome, Reason, show};
use crate::ids::{Cardinality, Meaning};
use crate::ifc::InstanceId;
use crate::text::{count, number};
use crate::wording::codes;

const MAX_NAMED: usize = 3;
/// Beyond these lengths a list of examples and a message stop growing. Exporters give long names.
const ENOUGH_FOR_NAMES: usize = 50;
const ENOUGH_FOR_REASONS: usize = 300;

pub(super) fn report<'a>(checked: CheckedModel<'a>, sink: &mut Sink<'a>) {
    for (index, specification) in checked.document.specifications.iter().enumerate() {
        let Some(verdict) = checked.known_verdict(index) else { continue };
        let (meaning, span) = (&specification.meaning, specification.origin.span);
        match (verdict, summary(checked, meaning, verdict)) {
            (Verdict::Skipped(_), Some(message)) => _ = sink.add(&codes::MODEL_SKIPPED, span, message),
            (Verdict::Reached(outcome), Some(message)) => {
                let code = if outcome.is_pass { &codes::MODEL_PASS } else { &codes::MODEL_FAIL };
                sink.add_about(code, span, message, checked, &outcome.applicable);
            }
            (Verdict::Reached(outcome), None) => {
                for (facet, failures) in
                    meaning.requirements.iter().zip(&outcome.requirements).filter(|(_, it)| !it.instances.is_empty())
                {
                    sink.add_about(
                        &codes::MODEL_FAIL,
                        facet.origin.span,
                        failure(checked, outcome, failures),
                        checked,
                        &failures.instances,
                    );
                }
            }
            (Verdict::Skipped(_), None) => {}
        }
    }
}

/// What there is to say on the specification as a whole; nothing where its requirements say it.
pub fn summary(checked: CheckedModel, meaning: &Meaning, verdict: Verdict) -> Option<String> {
    let file = &checked.source.name;
    let outcome = match verdict {
        Verdict::Skipped(defect) => return Some(format!("Not checked against {file}, because {}.", defect.cause)),
        Verdict::Reached(outcome) => outcome,
    };
    let ids = &outcome.applicable;
    let (tally, names) = (&outcome.tally, || names(checked, ids, ids.len()));
    let message = match (meaning.cardinality, ids.len()) {
        (Cardinality::Required, 0) => {
            format!(
                "Selects nothing in {file}, which must have at least one {}.",
                crate::ids::subject(&meaning.applicability)
            )
        }
        (Cardinality::Optional, 0) => format!("Selects nothing in {file}, and passes because it is optional."),
        (Cardinality::Prohibited, 0) => {
            format!("Passes: {file} has no {}.", crate::ids::subject(&meaning.applicability))
        }
        (Cardinality::Prohibited, _) => {
            format!(
                "{file} must have no {}, but has {}: {}.",
                crate::ids::subject(&meaning.applicability),
                tally,
                names()
            )
        }
        _ if !outcome.is_pass => return None,
        (_, 1) => format!("{} passes in {file}: {}.", tally, names()),
        _ => format!("All {} pass in {file}: {}.", tally, names()),
    };
    Some(outcome.note.as_ref().map_or(message.clone(), |note| format!("{message} {note}")))
}

/// `2 of 102 IFCDOOR fail in house.ifc: #31 "D2" is in no …; #40 "D7" …. 100 pass.`
pub(super) fn failure(checked: CheckedModel, outcome: &Outcome, failures: &Failures) -> String {
    let (failed, passed) = (failures.instances.len(), outcome.applicable.len() - failures.instances.len());
    let clause = |Group { count, examples, reason }: &Group| match (reason, names(checked, examples, *count)) {
        (Reason::Predicate(text), names) if *count == 1 => format!("{names} {text}"),
        (Reason::Predicate(text), names) => format!("each of {names} {text}"),
        (Reason::Statement(text), names) => format!("for {names}, {text}"),
    };
    let (mut clauses, mut others) = (Vec::<String>::new(), failed);
    for group in &failures.groups {
        if clauses.concat().len() < ENOUGH_FOR_REASONS || failed <= MAX_NAMED {
            clauses.push(clause(group));
            others -= group.count;
        }
    }
    if others > 0 {
        clauses.push(format!("and {} more", number(others)));
    }
    let note = failures.note.as_ref().filter(|_| others > 0).map(|note| format!(" {note}")).unwrap_or_default();
    format!(
        "{} of {} {} in {}: {}.{note} {}.",
        number(failed),
        outcome.tally,
        if failed == 1 { "fails" } else { "fail" },
        checked.source.name,
        clauses.join("; "),
        if passed == 0 { "None passes".into() } else { count(passed, "passes", "pass") },
    )
}

/// `#31 "D2", #40 "D7", #41 "D8" and 12 more`
fn names(checked: CheckedModel, first: &[InstanceId], total: usize) -> String {
    let mut names = Vec::<String>::new();
    for &id in first.iter().take(MAX_NAMED) {
        if names.concat().len() < ENOUGH_FOR_NAMES || total <= MAX_NAMED {
            names.push(show::name(checked.model.get(id)));
        }
    }
    if let rest @ 1.. = total - names.len() {
        names.push(format!("{} more", number(rest)));
    }
    crate::text::list(names, "and", MAX_NAMED + 1)
}

#[cfg(test)]
mod tests {
    use crate::analysis::Analysis;
    use crate::fixture::{document, entity, part_of, specification};
    use crate::ifc::Model;
    use crate::wording::diagnostics;

    /// Each diagnostic of the model as `code «text» message`.
    fn said(specification: &str) -> Vec<String> {
        let doors: String = (1..=6).map(|id| format!("#{id}=IFCDOOR('g',$,'D{id}',$);")).collect();
        let others = "#7=IFCBUILDINGSTOREY('g',$,'L1',$);#8=IFCRELCONTAINEDINSPATIALSTRUCTURE('g',$,$,$,(#1),#7);#9=IFCWALLSTANDARDCASE('g',$,$,$);";
        let analysis = Analysis::of(&document(specification), Some(Model::of_records("IFC4", &(doors + others))));
        let findings =
            diagnostics(&analysis).into_iter().map(|it| it.finding).filter(|it| it.code.starts_with("model-"));
        findings.map(|it| format!("{} «{}» {}", it.code, analysis.document.tree.slice(it.span), it.message)).collect()
    }

    #[test]
    fn failures_with_one_reason_are_summed_up_on_their_facet() {
        assert_eq!(
            said(&specification(&entity("IFCDOOR"), &part_of("", "IFCBUILDINGSTOREY"))),
            [
                r#"model-fail «partOf» 5 of 6 IFCDOOR fail in house.ifc: each of #2 "D2", #3 "D3", #4 "D4" and 2 more is part of no IFCBUILDINGSTOREY (it is part of nothing). 1 passes."#
            ]
        );
    }

    #[test]
    fn near_misses_are_counted_among_the_failures_that_are_not_named() {
        let message = |records: String, whole| {
            let text = document(&specification(&entity("IFCDUCTSEGMENT"), &part_of("", whole)));
            let analysis = Analysis::of(&text, Some(Model::of_records("IFC4", &records)));
            diagnostics(&analysis).iter().find(|it| it.finding.code == "model-fail").unwrap().finding.message.clone()
        };
        let ducts = |last: usize, whole: &str, relation: &dyn Fn(usize) -> String| -> String {
            let duct = |n| format!("#{n}=IFCDUCTSEGMENT('g',$,$,$);#10{n}={whole}('g',$,$,$);#20{n}={};", relation(n));
            (1..=last).map(duct).collect::<String>() + "#99=IFCDUCTSEGMENT('g',$,$,$);"
        };
        let grouped = |n| format!("IFCRELASSIGNSTOGROUP('g',$,$,$,(#{n}),$,#10{n})");
        let referenced = |n| format!("IFCRELREFERENCEDINSPATIALSTRUCTURE('g',$,$,$,(#{n}),#10{n})");
        assert!(
            message(ducts(9, "IFCDISTRIBUTIONSYSTEM", &grouped), "IFCSYSTEM")
                .ends_with("more. Of those that fail, 9 would pass if IFCDISTRIBUTIONSYSTEM were listed. None passes.")
        );
        assert!(
            message(ducts(9, "IFCSPACE", &referenced), "IFCSPACE")
                .ends_with("more. Of those that fail, 9 are only referenced there, which does not count. None passes.")
        );
        assert!(!message(ducts(1, "IFCDISTRIBUTIONSYSTEM", &grouped), "IFCSYSTEM").contains("Of those"));
    }

    #[test]
    fn a_pass_names_what_passed() {
        assert_eq!(
            said(&specification(&entity("IFCBUILDINGSTOREY"), "")),
            [r#"model-pass «Test» 1 IFCBUILDINGSTOREY passes in house.ifc: #7 "L1"."#]
        );
    }

    #[test]
    fn a_specification_can_fail_by_its_own_cardinality() {
        assert_eq!(
            said(&specification(&entity("IFCWALL"), "")),
            ["model-fail «Test» Selects nothing in house.ifc, which must have at least one IfcWall. The model has 1 \
              IFCWALLSTANDARDCASE, but a class matches only itself and not its subtypes."]
        );
        let prohibited = specification(&entity("IFCBUILDINGSTOREY"), "")
            .replace("<applicability>", "<applicability minOccurs='0' maxOccurs='0'>");
        assert_eq!(
            said(&prohibited),
            [r#"model-fail «Test» house.ifc must have no IfcBuildingStorey, but has 1 IFCBUILDINGSTOREY: #7 "L1"."#]
        );
    }

    #[test]
    fn a_skipped_specification_says_why() {
        assert_eq!(
            said(&specification(&entity("IFCDOOR"), "<materiel/>")),
            ["model-skipped «Test» Not checked against house.ifc, because <materiel> is not a facet."]
        );
    }
}
