use std::collections::BTreeMap;

use crate::ids::grammar::Namespace;
use crate::ids::rewrite::xs_prefix;
use crate::lint::markup::tag;
use crate::lint::structure::{Kind, XSI_NAMESPACE};
use crate::lint::{Context, Rule, Safety, Severity};
use crate::text::{Edit, excerpt, quote};
use crate::xml::{Attribute, Element};

pub static RULE: Rule = Rule {
    code: "xml-namespace",
    severity: Severity::Error,
    summary: "A namespace is missing or wrong, or a prefix is not declared.",
    why: "The xmlns attributes on <ids> tell other tools that the file is an IDS, and that restrictions are those of \
          XML Schema. Without exactly these addresses they refuse the file or find nothing in it. The fix writes \
          the right address or prefix, everywhere at once.",
    wrong: r#"<ids>
  <info><title>Materials</title></info>
  <specifications>
    <specification name="Something has a material" ifcVersion="IFC4">
      <applicability><material/></applicability>
    </specification>
  </specifications>
</ids>"#,
    right: super::xml_doctype::RULE.right,
    check,
};

fn check(context: &mut Context) {
    let Some(root) = context.document.root() else { return };
    // One wrong declaration or prefix is one mistake, however many elements it reaches.
    let mut causes = BTreeMap::<_, (Namespace, Vec<Element>)>::new();
    let mut undeclared = BTreeMap::new();
    for mismatch in context.mismatches() {
        let (element, wanted) = (mismatch.element, mismatch.definition.namespace);
        match mismatch.kind {
            Kind::WrongNamespace => {
                let cause = (element.prefix(), element.namespace(), wanted.uri());
                causes.entry(cause).or_insert((wanted, Vec::new())).1.push(element);
            }
            Kind::UndeclaredPrefix(span) => {
                let (prefix, name) = root.tree().slice(span).split_once(':').unwrap_or_default();
                undeclared.entry(prefix).or_insert((span, name));
            }
            _ => {}
        }
    }
    for (wanted, elements) in causes.into_values() {
        undeclared.remove(elements[0].prefix().trim_end_matches(':'));
        report(context, root, wanted, &elements);
    }
    for (prefix, (span, name)) in undeclared {
        let shown = excerpt(prefix);
        if prefix == "xsi" || name == "schemaLocation" {
            context
                .report(
                    span,
                    format!("The prefix {shown} is not declared. Add xmlns:{shown}=\"{XSI_NAMESPACE}\" to <ids>."),
                )
                .fix(
                    Safety::Safe,
                    format!("Declare {shown}"),
                    [root.set_attribute(&format!("xmlns:{prefix}"), XSI_NAMESPACE)],
                );
        } else {
            context
                .report(span, format!("The prefix {shown} is not declared. Remove it, or add xmlns:{shown} to <ids>."));
        }
    }
}

fn report(context: &mut Context, root: Element, wanted: Namespace, elements: &[Element]) {
    let (first, uri) = (elements[0], wanted.uri());
    let attribute = format!("xmlns:{}", first.prefix());
    let attribute = attribute.trim_end_matches(':');
    let shown = excerpt(attribute);
    // What the root's own prefix stands for is never the fault of an element of XML Schema.
    let may_redeclare = wanted == Namespace::Ids || first.prefix() != root.prefix();
    let is_others = |it: Attribute| [Namespace::Ids, Namespace::Xs].iter().any(|known| it.value() == known.uri());
    match declaration(first, attribute) {
        Some((holder, declared)) if holder == first || may_redeclare && !is_others(declared) => {
            let declarations = elements.iter().filter_map(|&element| declaration(element, attribute));
            let mut edits: Vec<_> = declarations.map(|(_, it)| it.set(uri)).collect();
            edits.sort_by_key(|edit| edit.span);
            edits.dedup();
            let span = Some(declared.value_span()).filter(|span| !span.is_empty()).unwrap_or(declared.name_span());
            let message = format!(
                "{} is not the namespace of {}. Write {shown}=\"{uri}\".",
                quote(&declared.value()),
                tag(first)
            );
            context.report(span, message).fix(Safety::Safe, "Correct the namespace", edits);
        }
        None if first == root || may_redeclare && !first.prefix().is_empty() => {
            let message = format!(
                "{} has no namespace, so other tools refuse the file. Add {shown}=\"{uri}\" to <ids>.",
                tag(first)
            );
            context.report(first.name_span(), message).fix(
                Safety::Safe,
                "Declare the namespace",
                [root.set_attribute(attribute, uri)],
            );
        }
        _ => {
            let (prefix, declaration) = match wanted {
                Namespace::Ids => (root.prefix().to_owned(), None),
                Namespace::Xs => xs_prefix(root),
            };
            let right = format!("<{}{}>", excerpt(&prefix), first.name());
            let owner = if wanted == Namespace::Ids { "IDS" } else { "XML Schema" };
            let others = if elements.len() > 1 { ", and likewise wherever else this prefix is wrong" } else { "" };
            let message = format!("{} is an element of {owner}, so write it as {right}{others}.", tag(first));
            let edits = elements.iter().flat_map(|element| {
                let names = std::iter::once(element.name_span()).chain(element.end_name_span());
                names.map(|span| Edit::replace(span, format!("{prefix}{}", element.name())))
            });
            let finding = context.report(first.name_span(), message);
            if prefix != first.prefix() {
                finding.fix(Safety::Safe, format!("Change to {right}"), declaration.into_iter().chain(edits));
            }
        }
    }
}

fn declaration<'a>(element: Element<'a>, attribute: &str) -> Option<(Element<'a>, Attribute<'a>)> {
    element.ancestors().find_map(|holder| Some((holder, holder.attribute(attribute)?)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::{document, entity, specification};
    use crate::ids::{IDS_NAMESPACE, XS_NAMESPACE};
    use crate::lint::harness::check;

    const OAK: &str = "<material><value><xs:restriction base='xs:string'><xs:pattern value='Oak.*'/></xs:restriction></value></material>";

    fn valid() -> String {
        document(&specification(&entity("IFCDOOR"), &(OAK.to_owned() + &OAK.replace("Oak", "Ash"))))
    }

    #[test]
    fn a_missing_namespace_is_one_finding() {
        let text = valid().replace(&format!("<ids xmlns=\"{IDS_NAMESPACE}\""), "<«ids»");
        check(&RULE, &text).fixes(
            Safety::Safe,
            "Declare the namespace",
            "Schema\">",
            &format!("Schema\" xmlns=\"{IDS_NAMESPACE}\">"),
        );
    }

    #[test]
    fn a_wrong_address_is_marked_where_it_is_declared() {
        for right in [IDS_NAMESPACE, XS_NAMESPACE] {
            let wrong = right.replace("http", "https");
            check(&RULE, &valid().replace(right, &format!("«{wrong}»"))).fixes(
                Safety::Safe,
                "Correct the namespace",
                &wrong,
                right,
            );
        }
    }

    #[test]
    fn an_undeclared_prefix_is_one_finding() {
        let text = valid().replace(&format!(" xmlns:xs=\"{XS_NAMESPACE}\""), "");
        check(&RULE, &text.replacen("xs:restriction", "«xs:restriction»", 1)).offers(&["Declare the namespace"]);
        check(&RULE, &valid().replace("<ids ", "<ids «xsi:schemaLocation»='a b' ")).offers(&["Declare xsi"]);
    }

    #[test]
    fn an_element_gets_the_prefix_of_its_namespace() {
        check(&RULE, &OAK.replace("<xs:pattern", "<«pattern»")).fixes(
            Safety::Safe,
            "Change to <xs:pattern>",
            "<pattern",
            "<xs:pattern",
        );
        check(&RULE, "<material><value><«xs:simpleValue»>Oak</xs:simpleValue></value></material>")
            .says("<xs:simpleValue> is an element of IDS, so write it as <simpleValue>.");
    }
}
