//! Values that grow into restrictions as they are typed: `EI30 or EI60` into an enumeration, and `> 0.9` into a range.

use super::candidates::{Candidate, Candidates};
use super::context::{Context, Form};
use super::cursor::has_end_tag;
use super::template::{self, BLANK, END};
use super::{Kind, data_types, values};
use crate::ids::rewrite::xs_prefix;
use crate::ids::{LimitKind, Scalar, shorthand};
use crate::schema::Base;
use crate::text::{Edit, Span};
use crate::xml::{Element, Layout, escape_attribute};

const MAX_ADDED: usize = 100;

/// `holder` is the `<simpleValue>` or `<xs:enumeration>` that is typed in. Its own values are listed already.
pub(super) fn add(context: Context, holder: Element, parameter: Element, candidates: &mut Candidates) {
    let base = data_types::base(context, parameter.name()).unwrap_or(Base::String);
    if base == Base::Boolean || !can_grow(holder, candidates.span(), candidates.offset()) {
        return;
    }
    let typed = candidates.typed_text();
    let growth = Growth { context, holder, parameter, base };
    let is_value = parameter.name() == "value";
    match &shorthand::alternatives(&typed)[..] {
        [earlier @ .., last] if !earlier.is_empty() => growth.add_lists(earlier, last, candidates),
        [whole] if is_value && candidates.has_exact_match() => growth.add_lists(&[whole], "", candidates),
        _ if is_value && holder.name() == "simpleValue" => growth.add_range(&typed, candidates),
        _ => {}
    }
}

/// Whether the typed text is all that the holder says, and the holder's markup is whole.
fn can_grow(holder: Element, typed: Span, offset: usize) -> bool {
    if typed.is_empty() || typed.end != offset {
        return false;
    }
    let source = holder.tree().source();
    if holder.name() == "simpleValue" {
        return has_end_tag(holder)
            && holder.content() == typed
            && !source[holder.span().range()].contains(['\r', '\n']);
    }
    holder.is_self_closing() && source[..typed.start].ends_with('"') && source[typed.end..].starts_with('"')
}

/// The cursor stays in the last value, where the author can go on typing. That also keeps VS Code from forgetting the
/// stops of the snippet around it.
fn with_cursor(value: &str) -> String {
    format!("{value}{END}")
}

struct Growth<'a> {
    context: Context<'a>,
    holder: Element<'a>,
    parameter: Element<'a>,
    base: Base,
}

impl Growth<'_> {
    /// Lists of the earlier values and one more, which starts with `last`.
    fn add_lists(&self, earlier: &[&str], last: &str, candidates: &mut Candidates) {
        let is_valid = |value: &str| !value.is_empty() && Scalar::parse(value, self.base).is_some();
        if !earlier.iter().all(|value| is_valid(value)) {
            return;
        }
        let mut known = candidates.searching_for(last);
        for value in earlier {
            known.exclude(value);
        }
        values::of_parameter(self.context, self.parameter, Form::Listed, &mut known);
        for other in known.sorted().into_iter().take(MAX_ADDED) {
            if let Some(candidate) = self.add_list(earlier, Some(other.name()), candidates) {
                candidate.take_notes_of(other);
            }
        }
        // A value can be anything, but a name must be one that is known.
        if self.parameter.name() == "value"
            && (last.is_empty() || is_valid(last))
            && let Some(candidate) = self.add_list(earlier, Some(last).filter(|it| !it.is_empty()), candidates)
        {
            data_types::add_missing(self.context, candidate);
        }
    }

    /// Without a last value, the list ends in a blank.
    fn add_list<'c>(
        &self,
        earlier: &[&str],
        last: Option<&str>,
        candidates: &'c mut Candidates,
    ) -> Option<&'c mut Candidate> {
        let label = format!("{} or {}", earlier.join(" or "), last.unwrap_or("…"));
        let mut values: Vec<_> = earlier.iter().map(|value| escape_attribute(value)).collect();
        values.push(last.map_or(BLANK.to_owned(), |last| with_cursor(&escape_attribute(last))));
        let candidate = candidates.always(&label, Kind::Value)?;
        candidate.explain("Writes a list, of which any one value is accepted.");
        if self.holder.name() == "simpleValue" {
            self.replace_holder(candidate, |xs| template::enumeration(xs, self.base, &values));
        } else {
            candidate.write(values.join(&format!("\"/>\n<{} value=\"", self.holder.qualified_name())));
        }
        Some(candidate)
    }

    fn add_range(&self, typed: &str, candidates: &mut Candidates) {
        let Some(limits) = shorthand::comparison(typed) else { return };
        let (mut words, mut members) = (Vec::new(), Vec::<(LimitKind, String)>::new());
        for (kind, limit) in limits {
            if !kind.suits(self.base) || !limit.is_empty() && Scalar::parse(limit, self.base).is_none() {
                return;
            }
            let shown = if limit.is_empty() { "…" } else { limit };
            words.push(format!("{} {shown}", shorthand::words(kind)));
            members.push((kind, if limit.is_empty() { BLANK } else { limit }.to_owned()));
        }
        if let Some((_, last)) = members.last_mut().filter(|(_, last)| last != BLANK) {
            *last = with_cursor(last);
        }
        let Some(candidate) = candidates.always(&words.join(" and "), Kind::Value) else { return };
        candidate.explain("Writes a range.");
        self.replace_holder(candidate, |xs| {
            template::restriction(xs, self.base, members.iter().map(|(kind, limit)| (kind.name(), limit.as_str())))
        });
        data_types::add_missing(self.context, candidate);
    }

    /// Writes a restriction in the place of the `<simpleValue>`. The start tag goes by an edit of its own, because
    /// editors want all the items of a list to start at the same place.
    fn replace_holder(&self, candidate: &mut Candidate, restriction: impl FnOnce(&str) -> String) {
        let (xs, declaration) = xs_prefix(self.parameter);
        let mut template = restriction(&xs);
        let shares_its_line = Layout::at(self.holder).line_end.is_empty();
        if shares_its_line {
            template = template::on_own_lines(&[template]);
        }
        candidate.write(template).replace_up_to(self.holder.span().end);
        candidate.also(declaration).also([Edit::delete(self.holder.start_tag())]);
    }
}
