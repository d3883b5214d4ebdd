use crate::ids::{Draft, draft};
use crate::lint::fixes::upgrade;
use crate::lint::{Context, Rule, Safety, Severity};

pub static RULE: Rule = Rule {
    code: "ids-draft",
    severity: Severity::Error,
    summary: "The file is written in a draft of IDS.",
    why: "Drafts 0.6 to 0.9.7 are read with their own meaning and checked as they are, but tools for IDS 1.0 refuse \
          them. The upgrade keeps that meaning, the comments and the layout. What has no form in 1.0 stays in place \
          and is reported by itself.",
    wrong: r#"<specification name="Pumps are in an assembly" ifcVersion="IFC2X3" minOccurs="0">
  <applicability><entity><name><simpleValue>IfcPump</simpleValue></name></entity></applicability>
  <requirements><partOf entity="IfcElementAssembly"/></requirements>
</specification>"#,
    right: r#"<specification name="Pumps are in an assembly" ifcVersion="IFC2X3">
  <applicability minOccurs="0" maxOccurs="unbounded">
    <entity><name><simpleValue>IFCPUMP</simpleValue></name></entity>
  </applicability>
  <requirements>
    <partOf relation="IFCRELAGGREGATES">
      <entity><name><simpleValue>IFCELEMENTASSEMBLY</simpleValue></name></entity>
    </partOf>
  </requirements>
</specification>"#,
    check,
};

fn check(context: &mut Context) {
    let (document, edits) = (context.document, upgrade::edits(context));
    let Some((draft, root)) = document.draft.zip(document.root()).filter(|_| !edits.is_empty()) else { return };
    let message = format!(
        "This file uses the syntax of IDS draft {}{}, which tools for IDS 1.0 refuse. It is checked as it is; upgrade \
         it to IDS 1.0 to use it elsewhere.",
        draft.name(),
        if matches!(draft, Draft::V0_9_3 | Draft::V0_9_6) { " or earlier" } else { "" }
    );
    let finding = context.report(root.name_span(), message).fix(Safety::Safe, "Upgrade to IDS 1.0", edits);
    if let Some(element) = root.descendants().find(|&it| draft::last_draft_with(it) == Some(draft)) {
        finding.relate(element.name_span(), "The draft's syntax is first used here");
    }
}
