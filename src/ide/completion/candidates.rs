//! The list under construction: it keeps what matches the typed text, in order, up to a limit.

use rustc_hash::FxHashSet;

use super::cursor::{Cursor, Target};
use super::{Item, Kind, Request, template};
use crate::text::{Edit, excerpt};
use crate::xml::{self, Layout};

const MAX_ITEMS: usize = 500;
/// What names start with that nobody should have to type.
const COMMON_STARTS: [&str; 5] = ["", "ifc", "ifcrel", "pset_", "qto_"];

pub(super) struct Candidates<'a> {
    cursor: &'a Cursor<'a>,
    request: Request,
    layout: Layout<'a>,
    /// From the start of the replaced text to the cursor.
    typed: &'a str,
    sought: String,
    /// The element that goes around each value, where that is typed without one.
    wrapper: Option<String>,
    /// By [`Fit`].
    kept: [Vec<Candidate>; 4],
    seen: FxHashSet<String>,
}

pub(super) struct Candidate {
    name: String,
    kind: Kind,
    template: String,
    detail: Option<String>,
    documentation: Option<String>,
    additional: Vec<Edit>,
    is_in_model: bool,
}

/// How a name matches the typed text, from best to worst.
#[derive(Clone, Copy)]
enum Fit {
    Exact,
    Start,
    Inside,
    Scattered,
}

impl<'a> Candidates<'a> {
    pub fn new(source: &'a str, cursor: &'a Cursor<'a>, request: Request) -> Candidates<'a> {
        let typed = &source[cursor.span.start..request.offset];
        let parent = if let Target::Child(parent) = cursor.target { parent } else { None };
        Candidates {
            cursor,
            request,
            layout: template::layout(source, parent, request.offset),
            typed,
            sought: quick_xml::escape::unescape(typed).unwrap_or(typed.into()).trim_start().to_lowercase(),
            wrapper: None,
            kept: Default::default(),
            seen: FxHashSet::default(),
        }
    }

    pub fn offset(&self) -> usize {
        self.request.offset
    }

    /// Puts each value from now on into an element of this name.
    pub fn wrap_values(&mut self, name: String) {
        self.wrapper = Some(name);
    }

    /// Keeps a name off the list.
    pub fn exclude(&mut self, name: &str) {
        self.seen.insert(name.to_owned());
    }

    /// Adds markup. None where it is not listed, so that nothing more is worked out for it.
    pub fn markup(&mut self, name: &str, kind: Kind, template: &str) -> Option<&mut Candidate> {
        let fit = self.admit(name)?;
        Some(self.push(fit, name, kind, template.to_owned()))
    }

    /// Adds a value. None where it is not listed, so that nothing more is worked out for it.
    pub fn value(&mut self, text: &str, kind: Kind) -> Option<&mut Candidate> {
        let fit = self.admit(text).filter(|_| text.chars().all(xml::is_allowed))?;
        let escaped = match self.cursor.target {
            Target::AttributeValue(..) => xml::escape_attribute(text),
            _ => xml::escape_text(text).replace('\t', "&#9;").replace('\n', "&#10;"),
        };
        let template = self.wrapper.as_ref().map(|name| template::inline(name, "", &escaped)).unwrap_or(escaped);
        Some(self.push(fit, text, kind, template))
    }

    fn admit(&mut self, name: &str) -> Option<Fit> {
        let fit = self.fit(name).filter(|&fit| self.kept[fit as usize].len() < MAX_ITEMS)?;
        self.seen.insert(name.to_owned()).then_some(fit)
    }

    fn fit(&self, name: &str) -> Option<Fit> {
        let sought = self.sought.as_str();
        if sought.is_empty() {
            return Some(Fit::Start);
        }
        let name = name.to_lowercase();
        let local = name.split_once(':').map(|(_, local)| local);
        let starts = || COMMON_STARTS.iter().filter_map(|start| name.strip_prefix(start)).chain(local);
        if name == sought {
            return Some(Fit::Exact);
        }
        if starts().any(|start| start.starts_with(sought)) {
            return Some(Fit::Start);
        }
        if name.contains(sought) {
            return Some(Fit::Inside);
        }
        // Text of the author's own would be replaced by a far-fetched match at the next Enter.
        let is_abbreviation = starts().any(|start| start.chars().next() == sought.chars().next());
        let mut letters = name.chars();
        let has_letters = sought.chars().all(|wanted| letters.any(|letter| letter == wanted));
        (is_abbreviation && has_letters).then_some(Fit::Scattered)
    }

    fn push(&mut self, fit: Fit, name: &str, kind: Kind, template: String) -> &mut Candidate {
        self.kept[fit as usize].push_mut(Candidate {
            name: name.to_owned(),
            kind,
            template,
            detail: None,
            documentation: None,
            additional: Vec::new(),
            is_in_model: false,
        })
    }

    pub fn finish(mut self) -> Vec<Item> {
        let [exact, mut others, inside, scattered] = std::mem::take(&mut self.kept);
        others.extend(inside);
        if exact.is_empty() && others.is_empty() {
            others = scattered;
        }
        others.sort_by_key(|candidate| !candidate.is_in_model);
        exact.into_iter().chain(others).take(MAX_ITEMS).map(|candidate| self.item(candidate)).collect()
    }

    fn item(&self, candidate: Candidate) -> Item {
        let Cursor { target, span, opener, closer } = self.cursor;
        let template = match target {
            Target::Child(_) => candidate.template.strip_prefix('<').unwrap_or(&candidate.template),
            _ => &candidate.template,
        };
        let template = format!("{opener}{template}{closer}");
        let is_snippet = self.request.takes_snippets && template::needs_snippet(&template);
        let write = if is_snippet { template::snippet } else { template::plain };
        let label = excerpt(&candidate.name);
        let found = label.to_ascii_lowercase().find(&self.sought);
        Item {
            filter: format!("{}{}", self.typed, found.map_or(&label[..], |start| &label[start + self.sought.len()..])),
            label,
            kind: candidate.kind,
            detail: candidate.detail,
            documentation: candidate.documentation,
            edit: Edit::replace(*span, write(&template, &self.layout)),
            is_snippet,
            leaves_blank: is_snippet && template::starts_with_blank(&template),
            additional: candidate.additional,
        }
    }
}

impl Candidate {
    /// Adds a few words to show beside the label.
    pub fn detail(&mut self, words: impl AsRef<str>) -> &mut Candidate {
        append(&mut self.detail, " · ", words.as_ref());
        self
    }

    /// Adds a sentence to the documentation.
    pub fn explain(&mut self, sentence: impl AsRef<str>) -> &mut Candidate {
        append(&mut self.documentation, " ", sentence.as_ref());
        self
    }

    pub fn also(&mut self, edits: impl IntoIterator<Item = Edit>) -> &mut Candidate {
        self.additional.extend(edits);
        self
    }

    pub fn in_model(&mut self) -> &mut Candidate {
        self.is_in_model = true;
        self
    }
}

fn append(text: &mut Option<String>, separator: &str, more: &str) {
    match text {
        _ if more.is_empty() => {}
        Some(text) => text.extend([separator, more]),
        None => *text = Some(more.to_owned()),
    }
}
