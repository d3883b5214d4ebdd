use crate::lint::fixes::markup::{comment, text_span};
use crate::lint::{Context, Rule, Safety, Severity};
use crate::text::{Edit, quote};
use crate::xml::escape_text;

pub static RULE: Rule = Rule {
    code: "info-author",
    severity: Severity::Error,
    summary: "The author is not an e-mail address.",
    why: "IDS wants an address here, not a name, and other tools refuse the file otherwise. A name can go in \
          <copyright> or <description>. The author may also be left out, so the fix keeps the text as a comment.",
    wrong: r#"<ids xmlns="http://standards.buildingsmart.org/IDS">
  <info><title>Materials</title><author>BIM office</author></info>
  <specifications>
    <specification name="Something has a material" ifcVersion="IFC4">
      <applicability><material/></applicability>
    </specification>
  </specifications>
</ids>"#,
    right: r#"<ids xmlns="http://standards.buildingsmart.org/IDS">
  <info><title>Materials</title><author>bim@example.com</author></info>
  <specifications>
    <specification name="Something has a material" ifcVersion="IFC4">
      <applicability><material/></applicability>
    </specification>
  </specifications>
</ids>"#,
    check,
};

fn check(context: &mut Context) {
    let Some(author) = context.info("author") else { return };
    let text = author.text();
    if is_address(&text) {
        return;
    }
    if is_address(text.trim()) {
        context
            .report(
                text_span(author),
                "The author's address cannot have a line break after it. Write it on one line with its tags.",
            )
            .fix(Safety::Safe, "Remove the line break", [Edit::replace(author.content(), escape_text(text.trim()))]);
        return;
    }
    let message = format!("The author must be an e-mail address, such as bim@example.com, not {}.", quote(text.trim()));
    let finding = context.report(text_span(author), message);
    match text.trim() {
        "" => finding.fix(Safety::Safe, "Remove the author", [author.remove()]),
        name => finding.fix(
            Safety::Safe,
            "Keep it as a comment",
            [Edit::replace(author.span(), comment(&format!("author: {name}")))],
        ),
    };
}

/// As loose as the schema of IDS: something, `@`, something, a dot, and the rest of one line.
fn is_address(text: &str) -> bool {
    let parts = text.split_once('@').and_then(|(user, host)| Some((user, host.split_once('.')?)));
    parts.is_some_and(|(user, (host, rest))| ![user, host, rest].contains(&"") && !rest.contains(['\n', '\r']))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lint::harness::check;

    #[test]
    fn a_name_is_kept_as_a_comment() {
        let by = |author| check(&RULE, &RULE.wrong.replace("BIM office", author));
        by("«bim@office»").fixes(
            Safety::Safe,
            "Keep it as a comment",
            "<author>bim@office</author>",
            "<!-- author: bim@office -->",
        );
        by("\n«a@b.c»\n").fixes(Safety::Safe, "Remove the line break", "\na@b.c\n", "a@b.c");
    }
}
