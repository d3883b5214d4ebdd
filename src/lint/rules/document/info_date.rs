use crate::ids::literal::Moment;
use crate::lint::facts::notation::respell;
use crate::lint::fixes::markup::{comment, text_span};
use crate::lint::{Context, Rule, Safety, Severity};
use crate::schema::Base;
use crate::text::{Edit, quote};

pub static RULE: Rule = Rule {
    code: "info-date",
    severity: Severity::Error,
    summary: "The document's date is not a day written as year, month and day.",
    why: "IDS writes dates like 2025-03-31, without a time, and other tools refuse any other form.",
    wrong: r#"<ids xmlns="http://standards.buildingsmart.org/IDS">
  <info><title>Materials</title><date>31.03.2025</date></info>
  <specifications>
    <specification name="Something has a material" ifcVersion="IFC4">
      <applicability><material/></applicability>
    </specification>
  </specifications>
</ids>"#,
    right: r#"<ids xmlns="http://standards.buildingsmart.org/IDS">
  <info><title>Materials</title><date>2025-03-31</date></info>
  <specifications>
    <specification name="Something has a material" ifcVersion="IFC4">
      <applicability><material/></applicability>
    </specification>
  </specifications>
</ids>"#,
    check,
};

fn check(context: &mut Context) {
    let Some(date) = context.info("date") else { return };
    let text = date.text();
    let text = text.trim_ascii();
    if Moment::date(text).is_some() {
        return;
    }
    let message = format!("The date must be a day of the calendar, written like 2025-03-31, not {}.", quote(text));
    let finding = context.report(text_span(date), message);
    let spellings = respell(text.trim(), Base::Date);
    for (day, safety) in &spellings {
        finding.fix(*safety, format!("Change to {day}"), [Edit::replace(date.content(), day)]);
    }
    if text.is_empty() {
        finding.fix(Safety::Safe, "Remove the date", [date.remove()]);
    } else if spellings.is_empty() {
        finding.fix(
            Safety::Unsafe,
            "Keep it as a comment",
            [Edit::replace(date.span(), comment(&format!("date: {text}")))],
        );
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lint::harness::check;

    #[test]
    fn a_date_is_respelled_where_the_day_is_evident() {
        let on = |date| check(&RULE, &RULE.wrong.replace("31.03.2025", date));
        on("«2025-03-31T12:00:00»").fixes(Safety::Safe, "Change to 2025-03-31", "T12:00:00", "");
        on("«03/04/2025»").has_fixes(&["Change to 2025-04-03", "Change to 2025-03-04"]);
        on("«2025-02-30»").has_fixes(&["Keep it as a comment"]);
        on(" 2025-03-31+01:00\n");
    }
}
