use std::collections::BTreeMap;

use crate::ids::XSI_NAMESPACE;
use crate::ids::grammar::{MismatchKind, Namespace};
use crate::ids::rewrite::xs_prefix;
use crate::lint::fixes::markup::tag;
use crate::lint::{Context, Fix, Rule, Safety, Severity};
use crate::text::{Edit, Span, excerpt, quote};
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

/// One wrong declaration or prefix, however many elements it reaches.
struct Fault {
    span: Span,
    message: String,
    fix: Option<Fix>,
}

fn check(context: &mut Context) {
    let Some(root) = context.document.root() else { return };
    let mut misplaced = BTreeMap::<_, (Namespace, Vec<Element>)>::new();
    let mut undeclared = BTreeMap::new();
    let mut faults = Vec::new();
    let inner = context.document.specifications.iter().flat_map(|specification| &specification.mismatches);
    let mut mismatches: Vec<_> = context.document.mismatches.iter().chain(inner).collect();
    mismatches.sort_by_key(|mismatch| mismatch.element);
    for mismatch in mismatches {
        let (element, wanted) = (root.tree().get(mismatch.element), mismatch.definition.namespace);
        match mismatch.kind {
            MismatchKind::WrongNamespace => {
                let cause = (element.prefix(), element.namespace(), wanted.uri());
                misplaced.entry(cause).or_insert((wanted, Vec::new())).1.push(element);
            }
            MismatchKind::UndeclaredPrefix(span) => {
                let (prefix, _) = root.tree().slice(span).split_once(':').unwrap_or_default();
                undeclared.entry(prefix).or_insert(span);
            }
            MismatchKind::ForeignSchemaLocation(attribute) => {
                faults.push(schema_location_fault(root, root.tree().attribute(attribute)))
            }
            _ => {}
        }
    }
    for (wanted, elements) in misplaced.into_values() {
        undeclared.remove(elements[0].prefix().trim_end_matches(':'));
        faults.push(element_fault(root, wanted, &elements));
    }
    faults.extend(undeclared.into_iter().map(|(prefix, span)| undeclared_fault(root, prefix, span)));
    faults.sort_by_key(|fault| fault.span);
    if root.namespace().is_none() && faults.first().is_some_and(|fault| fault.span == root.name_span()) {
        faults = join(faults);
    }
    for fault in faults {
        context.report(fault.span, fault.message).fixes.extend(fault.fix);
    }
}

/// A file whose root has no namespace has lost them all, which is one mistake with one fix.
fn join(faults: Vec<Fault>) -> Vec<Fault> {
    let (mut fixable, mut others): (Vec<_>, Vec<_>) = faults.into_iter().partition(|fault| fault.fix.is_some());
    if fixable.len() > 1 {
        let mut edits: Vec<_> =
            fixable.iter_mut().flat_map(|fault| fault.fix.take()).flat_map(|fix| fix.edits).collect();
        // Several faults may need the same declaration.
        edits.sort_by(|a, b| (a.span, &a.text).cmp(&(b.span, &b.text)));
        edits.dedup();
        fixable.truncate(1);
        fixable[0].message += " The prefixes of XML Schema must be declared and written too.";
        fixable[0].fix = Some(safe_fix("Declare the namespaces", edits));
    }
    others.append(&mut fixable);
    others
}

fn safe_fix(title: impl Into<String>, edits: Vec<Edit>) -> Fix {
    Fix { title: title.into(), safety: Safety::Safe, edits }
}

fn undeclared_fault(root: Element, prefix: &str, span: Span) -> Fault {
    let shown = excerpt(prefix);
    if prefix != "xsi" {
        let message = format!("The prefix {shown} is not declared. Remove it, or add xmlns:{shown} to <ids>.");
        return Fault { span, message, fix: None };
    }
    let message = format!("The prefix xsi is not declared. Add xmlns:xsi=\"{XSI_NAMESPACE}\" to <ids>.");
    Fault { span, message, fix: Some(safe_fix("Declare xsi", vec![root.set_attribute("xmlns:xsi", XSI_NAMESPACE)])) }
}

fn schema_location_fault(root: Element, attribute: Attribute) -> Fault {
    let span = attribute.name_span();
    let (prefix, name) = attribute.name().split_once(':').unwrap_or(("", attribute.name()));
    if prefix == "xsi" && root.resolve(prefix).is_none() {
        return undeclared_fault(root, prefix, span);
    }
    let mut edits = Vec::new();
    let right = match root.prefix_for(XSI_NAMESPACE) {
        Some(prefix) if !prefix.is_empty() => format!("{prefix}{name}"),
        _ => {
            edits.push(root.set_attribute("xmlns:xsi", XSI_NAMESPACE));
            format!("xsi:{name}")
        }
    };
    edits.push(attribute.rename(&right));
    let message = format!("{name} needs the prefix of {XSI_NAMESPACE}. Declare that, and write {}.", excerpt(&right));
    Fault { span, message, fix: Some(safe_fix(format!("Put {name} in its namespace"), edits)) }
}

fn element_fault(root: Element, wanted: Namespace, elements: &[Element]) -> Fault {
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
            let span = if declared.value_span().is_empty() { declared.name_span() } else { declared.value_span() };
            let message = format!(
                "{} is not the namespace of {}. Write {shown}=\"{uri}\".",
                quote(&declared.value()),
                tag(first)
            );
            Fault { span, message, fix: Some(safe_fix("Correct the namespace", edits)) }
        }
        None if first == root || wanted == Namespace::Xs && may_redeclare && !first.prefix().is_empty() => {
            let message = format!(
                "{} has no namespace, so other tools refuse the file. Add {shown}=\"{uri}\" to <ids>.",
                tag(first)
            );
            let fix = safe_fix("Declare the namespace", vec![root.set_attribute(attribute, uri)]);
            Fault { span: first.name_span(), message, fix: Some(fix) }
        }
        _ => prefix_fault(root, wanted, elements),
    }
}

fn prefix_fault(root: Element, wanted: Namespace, elements: &[Element]) -> Fault {
    let first = elements[0];
    let (prefix, declaration) = match wanted {
        Namespace::Ids => (root.prefix().to_owned(), None),
        Namespace::Xs => xs_prefix(root),
    };
    let right = format!("<{}{}>", excerpt(&prefix), first.name());
    let owner = if wanted == Namespace::Ids { "IDS" } else { "XML Schema" };
    let others = if elements.len() > 1 { ", and likewise wherever else this prefix is wrong" } else { "" };
    let message = format!("{} is an element of {owner}, so write it as {right}{others}.", tag(first));
    let mut edits: Vec<_> = declaration.into_iter().collect();
    for element in elements {
        let names = std::iter::once(element.name_span()).chain(element.end_name_span());
        edits.extend(names.map(|span| Edit::replace(span, format!("{prefix}{}", element.name()))));
        // The base of a restriction is a name of XML Schema too.
        if let Some(base) = element.attribute("base")
            && let Some(name) = base.value().trim().rsplit(':').next().filter(|name| !name.is_empty())
            && base.value() != format!("{prefix}{name}")
        {
            edits.push(base.set(&format!("{prefix}{name}")));
        }
    }
    let fix = (prefix != first.prefix()).then(|| safe_fix(format!("Change to {right}"), edits));
    Fault { span: first.name_span(), message, fix }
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
        check(&RULE, &text.replacen("xs:restriction", "«xs:restriction»", 1)).has_fixes(&["Declare the namespace"]);
        check(&RULE, &valid().replace("<ids ", "<ids «xsi:schemaLocation»='a b' ")).has_fixes(&["Declare xsi"]);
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

    #[test]
    fn a_file_that_lost_all_its_namespaces_is_one_mistake() {
        let declarations = format!("<ids xmlns=\"{IDS_NAMESPACE}\" xmlns:xs=\"{XS_NAMESPACE}\"");
        for location in ["schemaLocation", "xsi:schemaLocation"] {
            let bare = valid().replace(&declarations, &format!("<«ids» {location}='a b'"));
            let without_prefixes = bare.replace("<xs:", "<").replace("</xs:", "</");
            for text in
                [without_prefixes.replace("xs:", ""), without_prefixes.replace("xs:", "xsd:"), without_prefixes, bare]
            {
                let linted = check(&RULE, &text);
                let fixed = crate::text::apply(&text.replace(['«', '»'], ""), &linted.findings[0].fixes[0].edits);
                assert!(crate::lint::harness::findings(&fixed).is_empty(), "{fixed}");
                assert!(fixed.contains("xsi:schemaLocation") && fixed.contains("base='xs:string'"), "{fixed}");
            }
        }
    }

    #[test]
    fn a_schema_location_gets_its_prefix() {
        check(&RULE, &valid().replace("<ids ", "<ids «schemaLocation»='a b' "))
            .has_fixes(&["Put schemaLocation in its namespace"]);
    }
}
