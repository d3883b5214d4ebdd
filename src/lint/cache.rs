//! Lint that is carried from one version of a document to the next, so that only an edited specification is linted again.

use std::sync::{Mutex, PoisonError};

use rustc_hash::FxHashMap;

use super::{Finding, Levels, finish, run_document_rules, run_specification_rules};
use crate::ids::grammar::Definition;
use crate::ids::{Document, Draft, Specification, rewrite};
use crate::schema::Version;
use crate::text::Span;

/// The findings of each specification in the version of a document that was linted last.
#[derive(Default)]
pub struct Cache(Mutex<Entries>);

#[derive(Default)]
struct Entries {
    surroundings: Surroundings,
    /// By the text of the specification, with the blanks before it.
    by_text: FxHashMap<Box<str>, Entry>,
}

/// All outside a specification that its findings and their fixes depend on.
#[derive(Default, PartialEq)]
struct Surroundings {
    /// The text before the first specification, which has the prefixes and the indentation.
    head: String,
    draft: Option<Draft>,
    usual_versions: Vec<Version>,
    is_compact: bool,
}

struct Entry {
    /// Where the text started when it was linted.
    start: usize,
    had_defect: bool,
    findings: Vec<Finding>,
}

impl Cache {
    /// The same findings as [`lint`](super::lint) gives, for any document and levels.
    pub fn lint(&self, document: &Document, levels: &Levels) -> Vec<Finding> {
        // The lock is not held while linting. A lint that runs meanwhile finds no entries, and is only slower.
        let lock = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let mut entries = std::mem::take(&mut *lock());
        let mut findings = entries.update(document).findings;
        *lock() = entries;
        findings.extend(run_document_rules(document));
        finish(document, levels, findings)
    }
}

struct Update {
    findings: Vec<Finding>,
    /// How many specifications had to be linted.
    #[cfg_attr(not(test), expect(dead_code))]
    linted: usize,
}

impl Entries {
    /// Lints the specifications that have no entry, and keeps the entries of this version alone.
    fn update(&mut self, document: &Document) -> Update {
        let surroundings = Surroundings::of(document);
        let mut previous = std::mem::take(&mut self.by_text);
        if surroundings != self.surroundings {
            previous.clear();
            self.surroundings = surroundings;
        }
        self.by_text.reserve(previous.len());

        let mut findings = Vec::new();
        let mut changed = Vec::new();
        let mut new_entries = Vec::new();
        for (index, specification) in document.specifications.iter().enumerate() {
            let Some(span) = cacheable_span(document, index) else {
                changed.push(specification);
                continue;
            };
            match previous.remove_entry(document.tree.slice(span)) {
                Some((text, entry)) if entry.had_defect == specification.defect.is_some() => {
                    findings.extend(entry.findings.iter().map(|finding| moved(finding, entry.start, span.start)));
                    self.by_text.insert(text, entry);
                }
                _ => {
                    changed.push(specification);
                    new_entries.push((specification, span));
                }
            }
        }

        let mut fresh = run_specification_rules(document, &changed);
        fresh.sort_by_key(|finding| finding.span.start);
        for (specification, span) in new_entries {
            self.insert(document, specification, span, &fresh);
        }
        findings.extend(fresh);
        Update { findings, linted: changed.len() }
    }

    fn insert(&mut self, document: &Document, specification: &Specification, span: Span, sorted: &[Finding]) {
        // The blanks before a specification are not its own.
        let start = document.element(specification.origin).span().start;
        let first = sorted.partition_point(|finding| finding.span.start < start);
        let end = sorted.partition_point(|finding| finding.span.start < span.end);
        let entry = Entry {
            start: span.start,
            had_defect: specification.defect.is_some(),
            findings: sorted[first..end].to_vec(),
        };
        self.by_text.insert(document.tree.slice(span).into(), entry);
    }
}

impl Surroundings {
    fn of(document: &Document) -> Surroundings {
        let Some(first) = document.specifications.first() else { return Surroundings::default() };
        Surroundings {
            head: document.text()[..document.element(first.origin).span().start].trim_ascii_end().to_owned(),
            draft: document.draft,
            usual_versions: document.usual_versions().to_vec(),
            is_compact: rewrite::is_compact(&document.tree),
        }
    }
}

/// The span of a specification with the blanks before it; none where its text does not decide how it is read.
fn cacheable_span(document: &Document, index: usize) -> Option<Span> {
    let element_at = |index: usize| document.specifications.get(index).map(|it| document.element(it.origin));
    let (element, first) = (element_at(index)?, element_at(0)?);
    let parent = element.parent()?;
    let is_in_place =
        Some(parent) == first.parent() && parent.parent() == document.root() && Definition::of(element).is_some();
    let holds_another = element_at(index + 1).is_some_and(|next| next.span().start < element.span().end);
    if !is_in_place || holds_another || element.is_broken() {
        return None;
    }
    Some(Span::new(document.text()[..element.span().start].trim_ascii_end().len(), element.span().end))
}

/// A finding of a specification whose text has moved. An edit before the specification declares a prefix on the root,
/// which has not moved.
fn moved(finding: &Finding, old_start: usize, new_start: usize) -> Finding {
    let shift = |span: &mut Span| {
        if span.start >= old_start {
            *span = Span::new(span.start - old_start + new_start, span.end - old_start + new_start);
        }
    };
    let mut finding = finding.clone();
    shift(&mut finding.span);
    for (span, _) in &mut finding.related {
        shift(span);
    }
    for edit in finding.fixes.iter_mut().flat_map(|fix| &mut fix.edits) {
        shift(&mut edit.span);
    }
    finding
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::sample::Index;

    use super::*;
    use crate::fixture::{described, document, entity, seeded, specification};
    use crate::lint::harness::complete;
    use crate::lint::{RULES, lint};

    /// What is typed. Some of it reaches beyond one specification.
    const TYPED: &[&str] = &[
        "",
        "X",
        " ",
        "\n",
        "\r\n\t",
        "<",
        "\"",
        "<!--",
        "<!-- a -->",
        "<material/>",
        "<requirements a='1'/>",
        "<specification/>",
        "</specification>",
        "</specifications>",
        "<specifications xmlns='other'>",
        " minOccurs='0'",
        " xmlns:xs='other'",
    ];

    /// The specifications of the rules' wrong examples.
    fn examples() -> Vec<String> {
        let mut examples = vec![specification(&entity("IFCPORT"), "").replace("><", ">\n        <")];
        for rule in RULES {
            let read = Document::parse(complete(rule.wrong));
            let texts = read.specifications.iter().map(|it| read.tree.slice(read.element(it.origin).span()));
            examples.extend(texts.map(|text| format!("    {text}")));
        }
        examples
    }

    #[derive(Clone, Debug)]
    enum Change {
        /// Types over some bytes, anywhere.
        Type(Index, usize, &'static str),
        /// Types just before or after a `>`.
        TypeAtTag(Index, bool, &'static str),
        InsertSpecification(Index, String),
        RemoveSpecification(Index),
        Undo,
    }

    fn change() -> impl Strategy<Value = Change> {
        let (place, typed) = (any::<Index>, || prop::sample::select(TYPED));
        prop_oneof![
            (place(), 0..3usize, typed()).prop_map(|(place, length, text)| Change::Type(place, length, text)),
            (place(), any::<bool>(), typed())
                .prop_map(|(place, is_after, text)| Change::TypeAtTag(place, is_after, text)),
            (place(), prop::sample::select(examples()))
                .prop_map(|(place, text)| Change::InsertSpecification(place, text)),
            place().prop_map(Change::RemoveSpecification),
            Just(Change::Undo),
        ]
    }

    fn changed(current: &Document, before: &str, change: &Change) -> String {
        let text = current.text();
        let spans: Vec<_> = current.specifications.iter().map(|it| current.element(it.origin).span()).collect();
        let (span, new) = match change {
            Change::Type(place, length, typed) => {
                let start = place.index(text.len());
                (Span::new(start, text.len().min(start + length)), *typed)
            }
            Change::TypeAtTag(place, is_after, typed) => {
                let ends: Vec<_> = text.match_indices('>').map(|(offset, _)| offset).collect();
                (Span::empty(place.get(&ends) + usize::from(*is_after)), *typed)
            }
            Change::InsertSpecification(place, new) if !spans.is_empty() => {
                (Span::empty(place.get(&spans).start), &new[..])
            }
            Change::RemoveSpecification(place) if !spans.is_empty() => (*place.get(&spans), ""),
            _ => return before.to_owned(),
        };
        format!("{}{new}{}", &text[..span.start], &text[span.end..])
    }

    proptest! {
        #![proptest_config(seeded(300))]

        #[test]
        fn an_edited_document_and_its_findings_equal_fresh_ones(
            specifications in prop::collection::vec(prop::sample::select(examples()), 1..6),
            declares_xs in any::<bool>(),
            changes in prop::collection::vec(change(), 1..10),
        ) {
            let mut before = document(&specifications.join("\n"));
            if !declares_xs {
                before = before.replace("xmlns:xs=", "xmlns:other=");
            }
            let (cache, levels) = (Cache::default(), Levels::default());
            let mut current = Document::parse(&*before);
            cache.lint(&current, &levels);
            for change in &changes {
                let text = changed(&current, &before, change);
                let (next, fresh) = (current.edited(text.as_str().into()), Document::parse(text));
                prop_assert_eq!(described(&next), described(&fresh), "{}\n{}", current.text(), next.text());
                prop_assert_eq!(cache.lint(&next, &levels), lint(&fresh, &levels), "{}\n{}", current.text(), next.text());
                before = current.text().to_owned();
                current = next;
            }
        }
    }

    #[test]
    fn every_rules_example_is_moved_by_an_edit_before_it() {
        let first = specification(&entity("IFCWALL"), "");
        for example in examples() {
            let text = document(&format!("{first}\n{example}"));
            let edited = text.replacen("<applicability", "<a b='c'/><applicability", 1);
            let moved = Document::parse(text).edited(edited.as_str().into());
            assert_eq!(described(&moved), described(&Document::parse(edited)));
        }
    }

    #[test]
    fn only_the_edited_specification_is_linted_again() {
        let classes = ["IfcWall", "IFCDOOR", "IFCSLAB", "IfcRoof"];
        let text = document(&classes.map(|class| specification(&entity(class), "")).join("\n"));
        let mut entries = Entries::default();
        let mut update = |text: &str| {
            let update = entries.update(&Document::parse(text));
            (update.linted, update.findings.len())
        };
        assert_eq!(update(&text), (4, 2));
        assert_eq!(update(&text.replace("IFCDOOR", "IFCDOOOR")), (1, 3));
        assert_eq!(update(&text.replace("IFCDOOR", "IFCDOOR<")), (1, 2));
        assert_eq!(update(&text), (1, 2));
    }

    #[test]
    fn a_fix_follows_the_other_specifications() {
        let (cache, levels) = (Cache::default(), Levels::default());
        let first = specification(&entity("IFCWALL"), "");
        let last = specification(&entity("IFCDOOR"), "").replace(" ifcVersion=\"IFC4\"", "");
        for version in ["IFC4", "IFC2X3"] {
            let findings = cache.lint(&Document::parse(document(&(first.replace("IFC4", version) + &last))), &levels);
            assert_eq!(findings[0].fixes[0].edits[0].text, format!(" ifcVersion=\"{version}\""));
        }
    }
}
