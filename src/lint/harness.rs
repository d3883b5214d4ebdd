//! The one way that rules are tested.
//!
//! A test's text is an example in the sense of [`Rule::wrong`], with `«` and `»` around each range
//! that the rule must report. Every fix that is offered is proven on the way.

use super::{
    Finding, Fix, Levels, RULES, Rule, Safety, Severity, fix_all, lint, run_document_rules, run_specification_rules,
};
use crate::fixture;
use crate::ids::{Document, Facet};
use crate::text::{Span, apply};

pub struct Linted {
    example: String,
    text: String,
    pub findings: Vec<Finding>,
}

/// Asserts that the rule reports exactly the marked ranges, and that no other rule reports.
#[track_caller]
pub fn check(rule: &Rule, marked: &str) -> Linted {
    let (mut text, mut spans, mut start) = (String::new(), Vec::new(), 0);
    for character in complete(marked).chars() {
        match character {
            '«' => start = text.len(),
            '»' => spans.push((rule.code, Span::new(start, text.len()))),
            _ => text.push(character),
        }
    }
    let findings = findings(&text);
    let found: Vec<_> = findings.iter().map(|finding| (finding.code, finding.span)).collect();
    assert_eq!(found, spans, "{text}\n{findings:#?}");
    prove_fixes(&text, &findings);
    Linted { example: marked.replace(['«', '»'], ""), text, findings }
}

impl Linted {
    /// Asserts the first finding's message.
    #[track_caller]
    pub fn says(&self, message: &str) -> &Linted {
        assert_eq!(self.findings[0].message, message);
        self
    }

    /// Asserts the titles of the first finding's fixes.
    #[track_caller]
    pub fn has_fixes(&self, titles: &[&str]) -> &Linted {
        assert_eq!(self.findings[0].fixes.iter().map(|fix| &fix.title).collect::<Vec<_>>(), titles);
        self
    }

    /// Asserts that the first finding has this fix, and that it turns `from` in the example into `to`.
    #[track_caller]
    pub fn fixes(&self, safety: Safety, title: &str, from: &str, to: &str) -> &Linted {
        let fixes = &self.findings[0].fixes;
        let fix = fixes.iter().find(|fix| fix.title == title).unwrap_or_else(|| panic!("no {title:?} in {fixes:#?}"));
        let expected = self.text.replacen(&self.example, &self.example.replacen(from, to, 1), 1);
        assert_eq!((fix.safety, apply(&self.text, &fix.edits)), (safety, expected));
        self
    }
}

pub fn complete(example: &str) -> String {
    let start = example.trim_start().replace(['«', '»'], "");
    if start.starts_with("<specification ") || start.starts_with("<specification>") {
        fixture::document(example)
    } else if Facet::ELEMENTS
        .iter()
        .any(|facet| start.to_lowercase().starts_with(&format!("<{}", facet.to_lowercase())))
    {
        fixture::document(&fixture::specification(&fixture::entity("IFCDOOR"), example))
    } else {
        example.to_owned()
    }
}

pub fn findings(text: &str) -> Vec<Finding> {
    lint(&Document::parse(text), &Levels::default())
}

/// The codes of the errors in a text, those included that another finding hides.
pub fn error_codes(text: &str) -> Vec<&'static str> {
    let document = Document::parse(text);
    let mut all = run_specification_rules(&document, &document.specifications.iter().collect::<Vec<_>>());
    all.extend(run_document_rules(&document));
    all.iter().filter(|finding| finding.severity == Severity::Error).map(|finding| finding.code).collect()
}

/// Asserts that a title says something, and does not break off where a value should follow.
#[track_caller]
pub fn assert_title(fix: &Fix) {
    assert!(fix.title.contains(' ') && fix.title.trim() == fix.title, "the title {:?} is incomplete", fix.title);
}

/// Each fix, however unsafe, has a title, removes its finding and adds no error. Fixing all comes to an end.
#[track_caller]
fn prove_fixes(text: &str, before: &[Finding]) {
    let count = |findings: &[Finding], code| findings.iter().filter(|finding| finding.code == code).count();
    let errors_before = error_codes(text);
    for finding in before {
        for fix in &finding.fixes {
            assert_title(fix);
            let fixed = apply(text, &fix.edits);
            let after = findings(&fixed);
            assert!(
                count(&after, finding.code) < count(before, finding.code),
                "{} leaves {after:#?}\n{fixed}",
                fix.title
            );
            // A draft is reported as such only once there is something in it to upgrade.
            for error in after.iter().filter(|it| it.severity == Severity::Error && it.code != "ids-draft") {
                let known = errors_before.iter().filter(|&&code| code == error.code).count();
                assert!(count(&after, error.code) <= known, "{} makes {error:#?}\n{fixed}", fix.title);
            }
        }
    }
    for limit in [Safety::Safe, Safety::Unsafe] {
        let (fixed, _) = fix_all(text, &Levels::default(), limit);
        assert!(
            findings(&fixed).iter().all(|finding| finding.fix_within(limit).is_none()),
            "fixes never end:\n{fixed}"
        );
    }
}

#[test]
fn the_examples_of_every_rule_are_wrong_and_right() {
    for rule in RULES {
        let wrong = complete(rule.wrong);
        let found = findings(&wrong);
        assert!(!found.is_empty() && found.iter().all(|it| it.code == rule.code), "{}: {found:#?}", rule.code);
        prove_fixes(&wrong, &found);
        let found = findings(&complete(rule.right));
        assert!(found.is_empty(), "{}: {found:#?}", rule.code);
    }
}
