use crate::ids::{Scalar, rewrite, shorthand};
use crate::lint::{Context, Rule, Safety, Severity};
use crate::schema::Base;
use crate::text::{list, quote};

pub static RULE: Rule = Rule {
    code: "value-alternatives",
    severity: Severity::Error,
    summary: "A simple value looks like several values, such as EI30 or EI60.",
    why: "A simple value is one value, so the word \"or\" in it is compared like any other text. To accept several \
          values, list them in an enumeration. It is a warning for text, where the word may be meant, and is not \
          reported where a model has that very value.",
    wrong: "<material><value><simpleValue>Oak or Pine</simpleValue></value></material>",
    right: r#"<material>
  <value>
    <xs:restriction base="xs:string">
      <xs:enumeration value="Oak"/>
      <xs:enumeration value="Pine"/>
    </xs:restriction>
  </value>
</material>"#,
    check,
};

/// Longer pieces are those of a sentence.
const MAX_WORDS: usize = 3;

fn check(context: &mut Context) {
    let document = context.document;
    for parameter in context.parameters() {
        let Some(literal) = parameter.value.simple() else { continue };
        let base = parameter.bases().next().unwrap_or(Base::String);
        let is_value = document.element(parameter.value.origin).name() == "value";
        // In text, a bar makes a pattern, which has its own rule.
        let is_pattern = base == Base::String && literal.text.contains('|');
        if !is_value || is_pattern || base == Base::Boolean || parameter.is_incomparable() {
            continue;
        }
        let mut values = shorthand::alternatives(&literal.text);
        values.dedup();
        let is_plausible = |value: &&str| {
            (1..=MAX_WORDS).contains(&value.split_whitespace().count()) && Scalar::parse(value, base).is_some()
        };
        if values.len() < 2 || !values.iter().all(is_plausible) {
            continue;
        }
        let message = format!(
            "{} is one value, and matches only that very text. To accept {}, make it a list.",
            quote(&literal.text),
            list(values.iter().map(|value| quote(value)), "or", 4),
        );
        let members = values.iter().map(|&value| ("enumeration", value));
        let edits = rewrite::restrict(document, literal, base, members);
        let finding = context.report(literal.origin.span, message);
        if base == Base::String {
            // `ids-lsp fix` reads no model, so it cannot know whether the text is meant as it is.
            finding.as_warning().fix(Safety::Alternative, "Make it a list of values", edits);
        } else {
            finding.fix(Safety::Unsafe, "Make it a list of values", edits);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::{property, restricted, simple};
    use crate::lint::harness::{Linted, check};

    fn typed(data_type: &str, value: &str) -> Linted {
        check(&RULE, &property(data_type, "A", "B", &simple("value", value)))
    }

    #[test]
    fn alternatives_become_an_enumeration_of_their_type() {
        let (title, listed) = ("Make it a list of values", |values| restricted("value", "enumeration", values));
        typed("IFCLABEL", "«EI30 or EI60»")
            .says(
                "\"EI30 or EI60\" is one value, and matches only that very text. To accept \"EI30\" or \"EI60\", make \
                 it a list.",
            )
            .fixes(Safety::Alternative, title, &simple("value", "EI30 or EI60"), &listed(&["EI30", "EI60"]));
        let numbers = listed(&["1", "2.5"]).replace("xs:string", "xs:double");
        typed("IFCREAL", "«1|2.5»").fixes(Safety::Unsafe, title, &simple("value", "1|2.5"), &numbers);
    }

    #[test]
    fn sentences_and_ordinary_text_are_left_alone() {
        for text in ["Ask the owner of the site or the architect", "Floor, oak", "Door", "Steel | S355"] {
            typed("IFCTEXT", text);
        }
    }
}
