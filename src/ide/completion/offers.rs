//! The list under construction: it keeps what matches the typed text, in order, up to a limit.

use rustc_hash::FxHashSet;

use super::cursor::{Cursor, Place};
use super::{Item, Kind, Request, template};
use crate::text::{Edit, excerpt};
use crate::xml::{self, Layout};

const MAX_ITEMS: usize = 500;
/// What names start with that nobody should have to type.
const COMMON_STARTS: [&str; 5] = ["", "ifc", "ifcrel", "pset_", "qto_"];

pub(super) struct Offers<'a> {
    cursor: &'a Cursor<'a>,
    request: Request,
    layout: Layout<'a>,
    /// From the start of the replaced text to the cursor.
    typed: &'a str,
    sought: String,
    /// The element that goes around each value, where that is typed without one.
    wrapper: Option<String>,
    /// By [`Fit`].
    kept: [Vec<Offer>; 4],
    seen: FxHashSet<String>,
}

pub(super) struct Offer {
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

impl<'a> Offers<'a> {
    pub fn new(source: &'a str, cursor: &'a Cursor<'a>, request: Request) -> Offers<'a> {
        let typed = &source[cursor.span.start..request.offset];
        let parent = if let Place::Child(parent) = cursor.place { parent } else { None };
        Offers {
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

    /// Offers markup. None where it is not listed, so that nothing more is worked out for it.
    pub fn markup(&mut self, name: &str, kind: Kind, template: &str) -> Option<&mut Offer> {
        let fit = self.admit(name)?;
        Some(self.push(fit, name, kind, template.to_owned()))
    }

    /// Offers a value. None where it is not listed, so that nothing more is worked out for it.
    pub fn value(&mut self, text: &str, kind: Kind) -> Option<&mut Offer> {
        let fit = self.admit(text).filter(|_| text.chars().all(xml::is_allowed))?;
        let escaped = match self.cursor.place {
            Place::AttributeValue(..) => xml::escape_attribute(text),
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
        let mut letters = name.chars();
        if name.contains(sought) {
            Some(if name == sought {
                Fit::Exact
            } else if starts().any(|it| it.starts_with(sought)) {
                Fit::Start
            } else {
                Fit::Inside
            })
        } else {
            // Text of the author's own would be replaced by a far-fetched match at the next Enter.
            let is_abbreviation = starts().any(|it| it.chars().next() == sought.chars().next());
            (is_abbreviation && sought.chars().all(|wanted| letters.any(|it| it == wanted))).then_some(Fit::Scattered)
        }
    }

    fn push(&mut self, fit: Fit, name: &str, kind: Kind, template: String) -> &mut Offer {
        self.kept[fit as usize].push_mut(Offer {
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
        others.sort_by_key(|offer| !offer.is_in_model);
        exact.into_iter().chain(others).take(MAX_ITEMS).map(|offer| self.item(offer)).collect()
    }

    fn item(&self, offer: Offer) -> Item {
        let Cursor { place, span, opener, closer } = self.cursor;
        let template = match place {
            Place::Child(_) => offer.template.strip_prefix('<').unwrap_or(&offer.template),
            _ => &offer.template,
        };
        let template = format!("{opener}{template}{closer}");
        let is_snippet = self.request.takes_snippets && template::needs_snippet(&template);
        let write = if is_snippet { template::snippet } else { template::plain };
        let label = excerpt(&offer.name);
        let found = label.to_ascii_lowercase().find(&self.sought);
        Item {
            filter: format!("{}{}", self.typed, found.map_or(&label[..], |start| &label[start + self.sought.len()..])),
            label,
            kind: offer.kind,
            detail: offer.detail,
            documentation: offer.documentation,
            edit: Edit::replace(*span, write(&template, &self.layout)),
            is_snippet,
            leaves_blank: is_snippet && template::starts_with_blank(&template),
            additional: offer.additional,
        }
    }
}

impl Offer {
    /// Adds a few words to show beside the label.
    pub fn detail(&mut self, words: impl AsRef<str>) -> &mut Offer {
        append(&mut self.detail, " · ", words.as_ref());
        self
    }

    /// Adds a sentence to the documentation.
    pub fn explain(&mut self, sentence: impl AsRef<str>) -> &mut Offer {
        append(&mut self.documentation, " ", sentence.as_ref());
        self
    }

    pub fn also(&mut self, edits: impl IntoIterator<Item = Edit>) -> &mut Offer {
        self.additional.extend(edits);
        self
    }

    pub fn in_model(&mut self) -> &mut Offer {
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
