//! The list under construction: it keeps what matches the typed text, in order, up to a limit.

use rustc_hash::FxHashSet;

use super::cursor::{Cursor, Target};
use super::{Item, Kind, Request, template};
use crate::text::{Edit, Span, excerpt};
use crate::xml::{self, Layout};

const MAX_ITEMS: usize = 500;
/// What names start with that nobody should have to type.
const COMMON_STARTS: [&str; 5] = ["", "ifc", "ifcrel", "pset_", "qto_"];
const FILLERS: [&str; 6] = ["a", "an", "has", "in", "is", "that"];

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
    /// Where the replaced text ends, if that is not where the cursor's does.
    end: Option<usize>,
    fit: Fit,
    leads: bool,
    is_in_model: bool,
}

/// The words for a finished facet or specification.
pub(super) struct Phrase<'a> {
    pub words: &'a str,
    /// Typing just this puts the phrase first: `wall` finds "walls" before "curtain walls".
    pub noun: Option<&'a str>,
    /// What tells it from others with the same words, such as a property set. It is shown, but not searched.
    pub source: Option<&'a str>,
}

/// How a name matches the typed text, from best to worst.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Fit {
    Exact,
    Start,
    Inside,
    Scattered,
}

impl<'a> Candidates<'a> {
    pub fn new(source: &'a str, cursor: &'a Cursor<'a>, request: Request) -> Candidates<'a> {
        let typed = &source[cursor.span.start..request.offset];
        let parent = match cursor.target {
            Target::Child(parent) => parent,
            Target::Text(element) | Target::AttributeValue(element, _) => Some(element),
            _ => None,
        };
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

    /// The text that a choice replaces.
    pub fn span(&self) -> Span {
        self.cursor.span
    }

    /// What is typed before the cursor, with `&lt;` and its like decoded.
    pub fn typed_text(&self) -> String {
        quick_xml::escape::unescape(self.typed).unwrap_or(self.typed.into()).into_owned()
    }

    /// Whether anything is typed that narrows the list.
    pub fn is_narrowed(&self) -> bool {
        !self.sought.is_empty()
    }

    pub fn has_exact_match(&self) -> bool {
        self.kept[Fit::Exact as usize].iter().any(|candidate| candidate.name == self.typed_text())
    }

    /// A quick test of whether a phrase about this name can match.
    pub fn has_typed_word(&self, name: &str) -> bool {
        let name = name.to_lowercase();
        // In `has fire`, the short words are those of the phrase and not of the name.
        let mut words = self.sought.split_whitespace().filter(|word| !FILLERS.contains(word)).peekable();
        if words.peek().is_none() {
            return name.contains(self.sought.trim_end());
        }
        words.any(|word| name.contains(word))
    }

    /// An empty list for the same place, narrowed by another text. What is excluded here is excluded there.
    pub fn searching_for(&self, text: &str) -> Candidates<'a> {
        let mut seen = self.seen.clone();
        for candidate in self.kept.iter().flatten() {
            seen.remove(&candidate.name);
        }
        let (layout, sought) = (self.layout.clone(), text.to_lowercase());
        Candidates { layout, sought, wrapper: None, kept: Default::default(), seen, ..*self }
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
            _ => template::text(text),
        };
        let template = self.wrapper.as_ref().map(|name| template::inline(name, "", &escaped)).unwrap_or(escaped);
        Some(self.push(fit, text, kind, template))
    }

    /// Adds a phrase that has all the typed words. Its template is still to be [written](Candidate::write).
    pub fn phrase(&mut self, phrase: Phrase) -> Option<&mut Candidate> {
        let Phrase { words, noun, source } = phrase;
        let (sought, lower_case) = (self.sought.trim_end(), words.to_lowercase());
        if !sought.split_whitespace().all(|word| lower_case.contains(word)) {
            return None;
        }
        let fit = if noun.is_some_and(|noun| sought == noun || sought == lower_case) {
            Fit::Exact
        } else if sought.split_whitespace().all(|word| starts_a_word(words, word)) {
            Fit::Start
        } else {
            Fit::Inside
        };
        let label = source.map_or(words.to_owned(), |source| format!("{words} ({source})"));
        self.seen.insert(label.clone()).then(|| self.push(fit, &label, Kind::Phrase, String::new()))
    }

    /// Adds something that is made of the typed text, and so needs no matching. Its template is still to be written.
    pub fn always(&mut self, label: &str, kind: Kind) -> Option<&mut Candidate> {
        let is_new = label.chars().all(xml::is_allowed) && self.seen.insert(label.to_owned());
        is_new.then(|| self.push(Fit::Inside, label, kind, String::new()))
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
            end: None,
            fit,
            leads: false,
            is_in_model: false,
        })
    }

    /// Takes out what has been added, the best first.
    pub fn sorted(&mut self) -> Vec<Candidate> {
        let [exact, mut others, inside, scattered] = std::mem::take(&mut self.kept);
        others.extend(inside);
        if exact.is_empty() && others.is_empty() {
            others = scattered;
        }
        others.sort_by_key(|candidate| (!(candidate.leads && candidate.fit == Fit::Start), !candidate.is_in_model));
        exact.into_iter().chain(others).take(MAX_ITEMS).collect()
    }

    pub fn finish(mut self) -> Vec<Item> {
        self.sorted().into_iter().map(|candidate| self.item(candidate)).collect()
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
            edit: Edit::replace(
                Span::new(span.start, candidate.end.unwrap_or(span.end)),
                write(&template, &self.layout),
            ),
            is_snippet,
            leaves_blank: is_snippet && template::starts_with_blank(&template),
            additional: candidate.additional,
        }
    }
}

impl Candidate {
    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn write(&mut self, template: String) -> &mut Candidate {
        self.template = template;
        self
    }

    pub fn replace_up_to(&mut self, end: usize) -> &mut Candidate {
        self.end = Some(end);
        self
    }

    /// Takes over the count of another candidate, its place in the list and its edits elsewhere.
    pub fn take_notes_of(&mut self, other: Candidate) {
        if let Some(detail) = other.detail {
            self.detail(format!("{}: {detail}", excerpt(&other.name)));
        }
        self.is_in_model = other.is_in_model;
        self.additional.extend(other.additional);
    }

    /// Puts it before what the models have, if it starts with the typed text.
    pub fn lead(&mut self) -> &mut Candidate {
        self.leads = true;
        self
    }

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

/// Whether a word of the text starts so. A capital starts a word too, as in IsExternal.
fn starts_a_word(text: &str, lower_case: &str) -> bool {
    text.char_indices().any(|(offset, character)| {
        let is_start = character.is_uppercase() || !text[..offset].ends_with(char::is_alphanumeric);
        is_start && text[offset..].to_lowercase().starts_with(lower_case)
    })
}

fn append(text: &mut Option<String>, separator: &str, more: &str) {
    match text {
        _ if more.is_empty() => {}
        Some(text) => text.extend([separator, more]),
        None => *text = Some(more.to_owned()),
    }
}
