use crate::ids::grammar::is_empty_predefined_type;
use crate::lint::fixes::markup::tag;
use crate::lint::{Context, Rule, Safety, Severity};

pub static RULE: Rule = Rule {
    code: "predefined-type-empty",
    severity: Severity::Warning,
    summary: "A predefined type is empty.",
    why: "Editors with forms write this for a field that was left blank. Here it is read as if it were not there, so \
          any predefined type matches. Other tools may find no match at all, or refuse the file.",
    wrong: "<partOf>
  <entity>
    <name><simpleValue>IFCWALL</simpleValue></name>
    <predefinedType><simpleValue></simpleValue></predefinedType>
  </entity>
</partOf>",
    right: "<partOf><entity><name><simpleValue>IFCWALL</simpleValue></name></entity></partOf>",
    check,
};

fn check(context: &mut Context) {
    for (_, facet) in context.facets() {
        let Some(entity) = facet.entity().filter(|entity| entity.predefined_type.is_none()) else { continue };
        if let Some(element) = context.document.element(entity.origin).child("predefinedType")
            && is_empty_predefined_type(element)
        {
            let tag = tag(element);
            let message = format!("{tag} is empty, so any predefined type matches. Fill it in, or remove it.");
            context.report(element.name_span(), message).fix(Safety::Safe, format!("Remove {tag}"), [element.remove()]);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::{document, simple, specification};
    use crate::ids::Document;
    use crate::lint::harness::check;

    #[test]
    fn every_empty_form_is_read_as_absent() {
        for content in [
            "",
            "\n  ",
            "<simpleValue/>",
            "<simpleValue>\n </simpleValue>",
            "<simpleValue><![CDATA[]]></simpleValue>",
            "<xs:restriction base='xs:string'/>",
            "<xs:restriction base='xs:string'><xs:enumeration value=''/></xs:restriction>",
            "<xs:restriction base='xs:string'><xs:pattern value=''/></xs:restriction>",
        ] {
            let empty = format!("<predefinedType>{content}</predefinedType>");
            let marked = empty.replacen("predefinedType", "«predefinedType»", 1);
            let wall = |rest: &str| format!("<entity>{}{rest}</entity>", simple("name", "IFCWALL"));
            for text in [specification(&wall(&marked), ""), format!("<partOf>{}</partOf>", wall(&marked))] {
                check(&RULE, &text).fixes(Safety::Safe, "Remove <predefinedType>", &empty, "");
            }
            let read = Document::parse(document(&specification(&wall(&empty), ""))).specifications.remove(0);
            assert!(read.defect.is_none(), "{content}");
            assert!(read.meaning.applicability[0].entity().unwrap().predefined_type.is_none(), "{content}");
        }
    }
}
