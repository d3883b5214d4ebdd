use crate::lint::{Context, Fix, Rule, Safety, Severity};
use crate::schema::Version;
use crate::text::{excerpt, quote};
use crate::xml::{self, Attribute};

pub static RULE: Rule = Rule {
    code: "ifc-version",
    severity: Severity::Error,
    summary: "ifcVersion is not a list of IFC2X3, IFC4 and IFC4X3_ADD2.",
    why: "IDS 1.0 knows exactly these three names, in upper case and with spaces between them. IFC4X3, which older \
          files have, is now IFC4X3_ADD2.",
    wrong: r#"<specification name="Something has a material" ifcVersion="IFC4, IFC4X3">
  <applicability><material/></applicability>
</specification>"#,
    right: r#"<specification name="Something has a material" ifcVersion="IFC4 IFC4X3_ADD2">
  <applicability><material/></applicability>
</specification>"#,
    check,
};

const SEPARATORS: [char; 5] = [' ', ',', ';', '|', '/'];
const ALLOWED: &str = "IFC2X3, IFC4 or IFC4X3_ADD2, with spaces between several";

fn check(context: &mut Context) {
    let document = context.document;
    let is_right = |word: &str| {
        Version::ALL.iter().any(|version| version.name() == word) || word == "IFC4X3" && document.draft.is_some()
    };
    for specification in context.specifications() {
        let element = document.element(specification.origin);
        let Some(attribute) = element.attribute("ifcVersion").filter(|_| !element.has_broken_tag()) else { continue };
        let value = attribute.value();
        let mut wrong = value.split_ascii_whitespace().filter(|word| !is_right(word));
        if value.trim_ascii().is_empty() {
            let finding = context.report(attribute.name_span(), format!("ifcVersion is empty. Write {ALLOWED}."));
            finding.fixes.extend(choices(attribute));
        } else if let Some(word) = wrong.next() {
            let is_alone = wrong.next().is_none() && !word.contains(SEPARATORS);
            let start = word.as_ptr().addr() - value.as_ptr().addr();
            let range = if is_alone { start..start + word.len() } else { 0..value.len() };
            let span = xml::locate(document.text(), attribute.value_span(), range.clone());
            let Some((meant, safety)) = meant(&value) else {
                let finding = context
                    .report(span, format!("{} is no IFC version of IDS. Write {ALLOWED}.", quote(&value[range])));
                finding.fixes.extend(choices(attribute));
                continue;
            };
            let message = format!("ifcVersion takes {ALLOWED}, not {}. Write \"{meant}\".", quote(&value[range]));
            context.report(span, message).fix(
                safety,
                format!("Change to {}", excerpt(&meant)),
                [attribute.set(&meant)],
            );
        }
    }
}

/// The list as IDS writes it. That is safe where only its spelling changes.
fn meant(value: &str) -> Option<(String, Safety)> {
    let joined = value.to_ascii_uppercase().replace("IFC ", "IFC");
    let mut safety = if joined.len() == value.len() { Safety::Safe } else { Safety::Unsafe };
    let mut names = Vec::new();
    for word in joined.split(SEPARATORS).filter(|word| !word.is_empty()) {
        let version = Version::nearest(word);
        if version.is_none() || word.starts_with("IFC4X1") || word.starts_with("IFC4X2") {
            safety = Safety::Unsafe;
        }
        let name = version.or_else(|| Version::nearest(&format!("IFC{word}"))).map(Version::name);
        names.extend(name.filter(|name| !names.contains(name)));
    }
    (!names.is_empty()).then(|| (names.join(" "), safety))
}

fn choices(attribute: Attribute) -> [Fix; 3] {
    Version::ALL.map(|version| Fix {
        title: format!("Change to {version}"),
        safety: Safety::Alternative,
        edits: vec![attribute.set(version.name())],
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::specification_for;
    use crate::lint::harness::{Linted, check};

    fn listing(versions: &str) -> Linted {
        check(&RULE, &specification_for(versions, "<material/>", ""))
    }

    #[test]
    fn spelling_is_safe_to_fix() {
        listing("IFC4 «IFC4X3»").fixes(Safety::Safe, "Change to IFC4 IFC4X3_ADD2", "IFC4X3", "IFC4X3_ADD2");
        listing("«ifc2x3,IFC4»").fixes(Safety::Safe, "Change to IFC2X3 IFC4", "ifc2x3,", "IFC2X3 ");
        listing(" IFC4\n IFC2X3 ");
    }

    #[test]
    fn anything_else_is_a_choice() {
        listing("IFC4 «IFC5»").fixes(Safety::Unsafe, "Change to IFC4", " IFC5", "");
        listing("«IFC 4.3»").fixes(Safety::Unsafe, "Change to IFC4X3_ADD2", "IFC 4.3", "IFC4X3_ADD2");
        listing("«any»").has_fixes(&["Change to IFC2X3", "Change to IFC4", "Change to IFC4X3_ADD2"]);
        check(&RULE, &specification_for("", "<material/>", "").replace("ifcVersion", "«ifcVersion»"));
    }
}
