use crate::ids::{Restriction, XS_NAMESPACE, literal, rewrite};
use crate::lint::facts::notation::noun;
use crate::lint::facts::parameter::Parameter;
use crate::lint::{Context, Rule, Safety, Severity};
use crate::schema::Base;
use crate::text::{list, quote};
use crate::xml::Element;

pub static RULE: Rule = Rule {
    code: "restriction-base",
    severity: Severity::Error,
    summary: "A restriction's base is missing, unknown, or not that of the value's type.",
    why: "The base says what kind of value is restricted, and must agree with the attribute or dataType: xs:string \
          for text and all names, xs:double for measures, xs:integer for counts, xs:boolean, xs:date and so on.",
    wrong: r#"<attribute>
  <name><simpleValue>OverallHeight</simpleValue></name>
  <value>
    <xs:restriction base="xs:string"><xs:minInclusive value="2.1"/></xs:restriction>
  </value>
</attribute>"#,
    right: r#"<attribute>
  <name><simpleValue>OverallHeight</simpleValue></name>
  <value>
    <xs:restriction base="xs:double"><xs:minInclusive value="2.1"/></xs:restriction>
  </value>
</attribute>"#,
    check,
};

fn check(context: &mut Context) {
    for parameter in context.parameters().iter().filter(|parameter| !parameter.is_incomparable()) {
        let Some(restriction) = parameter.value.restriction() else { continue };
        // The partOf of draft 0.6 is read as a restriction that is not written.
        let element = context.document.element(restriction.origin);
        if element.name() == "restriction" {
            check_base(context, parameter, restriction, element);
        }
    }
}

fn check_base(context: &mut Context, parameter: &Parameter, restriction: &Restriction, element: Element) {
    let is_draft = context.document.draft.is_some();
    let wanted = parameter.bases().next().unwrap_or_else(|| likely(restriction));
    let Some(attribute) = element.attribute("base") else {
        if !is_draft {
            let fault = "This restriction does not say what kind of value it is for.";
            report(context, element, fault, wanted, Safety::Unsafe);
        }
        return;
    };
    let written = attribute.value();
    let Some(base) = restriction.base else {
        let known = list(Base::ALL.map(Base::name), "and", 9);
        let fault = format!("{} is not a base that IDS knows; those are {known}.", quote(&written));
        return report(context, element, &fault, wanted, Safety::Unsafe);
    };
    if parameter.has_wrong_base() && !parameter.has_wrong_data_type() {
        let holds = format!("{} holds {}", parameter.subject(context.document), noun(wanted));
        if restriction.patterns.is_empty() || matches!(wanted, Base::String | Base::AnyUri | Base::Boolean) {
            let fault = format!("{holds}, but {} is for {}.", quote(&written), noun(base));
            return report(context, element, &fault, wanted, Safety::Unsafe);
        }
        let right = spell(element, wanted);
        let message =
            format!("{holds}, and a pattern only matches text. Use a range or an enumeration with base=\"{right}\".");
        context.report(attribute.value_span(), message);
        return;
    }
    let (prefix, name) = written.trim_ascii().rsplit_once(':').unwrap_or(("", written.trim_ascii()));
    let is_xs = prefix == element.prefix().trim_end_matches(':')
        || lacks_prefix(element)
        || element.resolve(prefix).as_deref() == Some(XS_NAMESPACE);
    // The drafts took any type of XML Schema.
    if is_xs && (name == base.name() || is_draft) {
        return;
    }
    // The bound that such a type implies would have to be written out.
    let safety = if matches!(name, "positiveInteger" | "nonNegativeInteger") { Safety::Unsafe } else { Safety::Safe };
    report(context, element, &format!("{} is not a base that IDS knows.", quote(&written)), base, safety);
}

fn report(context: &mut Context, restriction: Element, fault: &str, right: Base, safety: Safety) {
    let span = match restriction.attribute("base") {
        Some(attribute) if !attribute.value_span().is_empty() => attribute.value_span(),
        _ => restriction.name_span(),
    };
    let right = spell(restriction, right);
    let finding = context.report(span, format!("{fault} Write base=\"{right}\"."));
    finding.fix(safety, format!("Set the base to {right}"), [restriction.set_attribute("base", &right)]);
}

/// A restriction that lacks its prefix gets it from another rule, and its base with it.
fn lacks_prefix(restriction: Element) -> bool {
    restriction.prefix().is_empty() && restriction.namespace().as_deref() != Some(XS_NAMESPACE)
}

fn spell(restriction: Element, base: Base) -> String {
    let prefix =
        if lacks_prefix(restriction) { rewrite::xs_prefix(restriction).0 } else { restriction.prefix().to_owned() };
    format!("{prefix}{}", base.name())
}

/// The base that the restriction's own content suggests.
fn likely(restriction: &Restriction) -> Base {
    match restriction.limits.iter().find(|limit| !limit.kind.is_length()) {
        Some(limit) if literal::Moment::date(limit.value.text.trim()).is_some() => Base::Date,
        Some(_) => Base::Double,
        None => Base::String,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::property;
    use crate::lint::harness::{Linted, check};

    fn restricted(data_type: &str, tag: &str, content: &str) -> Linted {
        check(&RULE, &property(data_type, "A", "B", &format!("<value><{tag}>{content}</xs:restriction></value>")))
    }

    #[test]
    fn another_spelling_is_safe_to_fix() {
        for written in ["xs:decimal", "xs:Double", "double", "xsd:double"] {
            restricted("IFCREAL", &format!("xs:restriction base='«{written}»'"), "<xs:minInclusive value='1'/>").fixes(
                Safety::Safe,
                "Set the base to xs:double",
                written,
                "xs:double",
            );
        }
    }

    #[test]
    fn the_data_type_decides() {
        restricted("IFCINTEGER", "«xs:restriction»", "<xs:enumeration value='1'/>")
            .has_fixes(&["Set the base to xs:integer"]);
        restricted("IFCLABEL", "xs:restriction base='«xs:integer»'", "<xs:enumeration value='A'/>")
            .says("IFCLABEL holds text, but \"xs:integer\" is for a whole number. Write base=\"xs:string\".");
        restricted("IFCREAL", "xs:restriction base='«xs:string»'", "<xs:pattern value='.*'/>")
            .says("IFCREAL holds a number, and a pattern only matches text. Use a range or an enumeration with base=\"xs:double\".");
    }
}
