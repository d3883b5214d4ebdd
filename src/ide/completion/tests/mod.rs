//! Completion on text in which `$0` marks the cursor.

mod markup;
mod model;
mod phrases;
mod restrictions;
mod values;
mod writing;

use super::{Item, Kind, Request, complete};
use crate::analysis::Analysis;
use crate::fixture::{cursor, document, entity, example_model, specification, specification_for};
use crate::ifc::Model;
use crate::lint::Severity;
use crate::text::{Edit, apply};

struct Completed {
    text: String,
    items: Vec<Item>,
}

fn ask(marked: &str, model: Option<Model>, request: impl FnOnce(Request) -> Request) -> Completed {
    let (text, offset) = cursor(marked);
    let request = request(Request { offset, takes_snippets: false, is_unasked: false });
    Completed { items: complete(&Analysis::of(&text, model), request), text }
}

fn plain(marked: &str) -> Completed {
    ask(marked, None, |request| request)
}

fn in_house(marked: &str) -> Completed {
    snippets(marked, Some(example_model()))
}

fn in_model(schema: &str, records: &str, marked: &str) -> Completed {
    snippets(marked, Some(Model::of_records(schema, records)))
}

fn snippets(marked: &str, model: Option<Model>) -> Completed {
    ask(marked, model, |request| Request { takes_snippets: true, ..request })
}

/// A document that requires something of an IFC4 class.
fn requiring(class: &str, requirements: &str) -> String {
    document(&specification(&entity(class), requirements))
}

fn applying(versions: &str, applicability: &str) -> String {
    document(&specification_for(versions, applicability, ""))
}

fn errors(text: &str) -> Vec<&'static str> {
    let analysis = Analysis::of(text, None);
    analysis.findings().iter().filter(|it| it.severity == Severity::Error).map(|it| it.code).collect()
}

/// The text without the indentation and line ends between tags.
fn on_one_line(text: &str) -> String {
    text.lines().map(str::trim).collect()
}

impl Completed {
    fn labels(&self) -> Vec<&str> {
        self.items.iter().map(|item| &item.label[..]).collect()
    }

    /// The labels of all but the finished facets and specifications.
    fn markup(&self) -> Vec<&str> {
        self.items.iter().filter(|item| item.kind != Kind::Phrase).map(|item| &item.label[..]).collect()
    }

    fn has(&self, label: &str) -> bool {
        self.labels().contains(&label)
    }

    /// The first labels with their details.
    fn top(&self, count: usize) -> Vec<String> {
        let line = |it: &Item| it.detail.as_ref().map_or(it.label.clone(), |detail| format!("{} ({detail})", it.label));
        self.items.iter().take(count).map(line).collect()
    }

    fn item(&self, label: &str) -> &Item {
        self.items.iter().find(|it| it.label == label).unwrap_or_else(|| panic!("no {label} in {:?}", self.labels()))
    }

    /// The text after accepting an item. A snippet is indented as editors do, and keeps its syntax.
    fn accept(&self, label: &str) -> String {
        let item = self.item(label);
        let line = self.text[..item.edit.span.start].rsplit('\n').next().unwrap();
        let indent = if item.is_snippet { &line[..line.len() - line.trim_start().len()] } else { "" };
        let edit = Edit::replace(item.edit.span, item.edit.text.replace('\n', &format!("\n{indent}")));
        apply(&self.text, item.additional.iter().chain([&edit]))
    }

    /// As [`Completed::gives`], whatever the layout.
    #[track_caller]
    fn writes(&self, label: &str, expected: &str) {
        let text = self.accept(label);
        assert!(on_one_line(&text).contains(expected), "no {expected} in\n{text}");
    }

    #[track_caller]
    fn gives(&self, label: &str, expected: &str) {
        let text = self.accept(label);
        assert!(text.contains(expected), "no {expected} in\n{text}");
    }
}
