use crate::lint::{Context, Rule, Safety, Severity};
use crate::text::{Edit, Span};
use crate::xml::Piece;

pub static RULE: Rule = Rule {
    code: "xml-doctype",
    severity: Severity::Warning,
    summary: "The file has a DOCTYPE.",
    why: "IDS has no use for a DOCTYPE, and many tools refuse any file with one. Here it is ignored: nothing that \
          it defines is filled in, and nothing that it points to is opened.",
    wrong: r#"<!DOCTYPE ids>
<ids xmlns="http://standards.buildingsmart.org/IDS">
  <info><title>Materials</title></info>
  <specifications>
    <specification name="Something has a material" ifcVersion="IFC4">
      <applicability><material/></applicability>
    </specification>
  </specifications>
</ids>"#,
    right: r#"<ids xmlns="http://standards.buildingsmart.org/IDS">
  <info><title>Materials</title></info>
  <specifications>
    <specification name="Something has a material" ifcVersion="IFC4">
      <applicability><material/></applicability>
    </specification>
  </specifications>
</ids>"#,
    check,
};

fn check(context: &mut Context) {
    const OPENER: &str = "<!DOCTYPE";
    let tree = &context.document.tree;
    for piece in tree.document().pieces() {
        if let Piece::Trivia(span) = piece
            && tree.slice(span).starts_with(OPENER)
            && tree.error_in(span).is_none()
        {
            let end = tree.source().len() - tree.source()[span.end..].trim_ascii_start().len();
            context
                .report(
                    Span::new(span.start, span.start + OPENER.len()),
                    "A DOCTYPE is ignored here, and many IDS tools refuse a file that has one. Remove it.",
                )
                .fix(Safety::Unsafe, "Remove the DOCTYPE", [Edit::delete(Span::new(span.start, end))]);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lint::harness::check;

    #[test]
    fn a_doctype_goes_with_its_declarations() {
        let doctype = " ids [<!ENTITY a 'b'>]>\n";
        check(&RULE, &format!("«<!DOCTYPE»{doctype}{}", RULE.right)).fixes(
            Safety::Unsafe,
            "Remove the DOCTYPE",
            &format!("<!DOCTYPE{doctype}"),
            "",
        );
    }
}
