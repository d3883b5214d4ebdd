//! Failing specifications as BCF 2.1 topics, whose viewpoints select the failing entities.

use std::collections::{BTreeSet, HashSet};
use std::io::{self, Cursor, Write};
use std::path::Path;
use std::time::SystemTime;

use uuid::Uuid;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::{FileReport, TOOL};
use crate::analysis::{CheckedModel, Status};
use crate::check::show;
use crate::ifc::Instance;
use crate::schema::ClassSet;
use crate::text::{count, number, safe_lines};
use crate::wording::results;
use crate::wording::results::Results;
use crate::xml::escape_text;

const DECLARATION: &str = r#"<?xml version="1.0" encoding="UTF-8"?>"#;
const VERSION: &str = r#"<Version VersionId="2.1"><DetailedVersion>2.1</DetailedVersion></Version>"#;
/// Viewers look for a topic's first viewpoint under this name.
const VIEWPOINT: &str = "viewpoint.bcfv";
const MAX_LISTED: usize = 50;

struct Topic<'a> {
    guid: Uuid,
    file: &'a FileReport<'a>,
    checked: CheckedModel<'a>,
    results: Results<'a>,
}

pub(super) fn write(files: &[FileReport], now: SystemTime, out: &mut dyn Write) -> io::Result<()> {
    // Written in memory, since some viewers refuse the kind of zip file that can be streamed.
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    let mut add = |name: &str, xml: &str| {
        archive.start_file(name, SimpleFileOptions::default())?;
        writeln!(archive, "{DECLARATION}\n{xml}")
    };
    add("bcf.version", VERSION)?;
    for (index, topic) in topics(files).enumerate() {
        let viewpoint = topic.viewpoint();
        add(&format!("{}/markup.bcf", topic.guid), &topic.markup(index, now, viewpoint.as_ref().map(|it| it.0)))?;
        if let Some((_, xml)) = viewpoint {
            add(&format!("{}/{VIEWPOINT}", topic.guid), &xml)?;
        }
    }
    out.write_all(archive.finish()?.get_ref())
}

/// A topic's GUID comes from names alone, so that importing a later report updates it.
fn topics<'a>(files: &'a [FileReport<'a>]) -> impl Iterator<Item = Topic<'a>> {
    let mut taken = HashSet::new();
    let models = files.iter().flat_map(|file| file.analysis.checked().map(move |checked| (file, checked)));
    let all = models.flat_map(|(file, checked)| results::all(checked).map(move |results| (file, checked, results)));
    all.filter_map(move |(file, checked, results)| {
        let names = ["ids-lsp", &file_name(&file.path), &checked.source.name, results.specification.title()];
        let mut guid = Uuid::new_v5(&Uuid::NAMESPACE_OID, names.join("\0").as_bytes());
        // Those that pass take theirs too, or mending one would hand its topic to a namesake.
        while !taken.insert(guid) {
            guid = Uuid::new_v5(&guid, &[]);
        }
        (results.status == Status::Fail).then_some(Topic { guid, file, checked, results })
    })
}

impl Topic<'_> {
    fn markup(&self, index: usize, now: SystemTime, viewpoint: Option<Uuid>) -> String {
        let model = self.checked.model;
        let projects = model.store.of_classes(ClassSet::ever_under("IFCPROJECT"));
        let project = projects.first().and_then(|&id| selectable(model.get(id)));
        let viewpoint = viewpoint
            .map(|it| format!("\n  <Viewpoints Guid=\"{it}\"><Viewpoint>{VIEWPOINT}</Viewpoint></Viewpoints>"));
        format!(
            r#"<Markup>
  <Header>
    <File{project} isExternal="true"><Filename>{model}</Filename></File>
  </Header>
  <Topic Guid="{guid}" TopicType="Error" TopicStatus="Open">
    <Title>{title}</Title>
    <Index>{index}</Index>
    <CreationDate>{date}</CreationDate>
    <CreationAuthor>{TOOL}</CreationAuthor>
    <Description>{description}</Description>
  </Topic>{viewpoint}
</Markup>"#,
            project = project.map(|id| format!(" IfcProject=\"{id}\"")).unwrap_or_default(),
            model = text(&file_name(&self.checked.source.path)),
            guid = self.guid,
            title = text(self.results.specification.title()),
            date = humantime::format_rfc3339_seconds(now),
            description = text(&self.description()),
            viewpoint = viewpoint.unwrap_or_default(),
        )
    }

    fn description(&self) -> String {
        let Topic { file, checked, results, .. } = self;
        let (specification, document) = (results.specification, checked.document);
        let mut paragraphs = vec![crate::wording::sentence(&specification.meaning)];
        paragraphs.extend(
            ["description", "instructions"].into_iter().filter_map(|it| document.remark(specification.origin, it)),
        );
        paragraphs.extend(results.message());
        for (facet, _, reasons) in results.requirements().filter(|&(_, failed, _)| failed > 0) {
            paragraphs.extend(reasons.into_iter().chain(document.remark(facet.origin, "instructions")));
        }
        let line = |entity: Instance| {
            let reasons: Vec<_> = results.reasons(entity).into_iter().map(|(_, reason)| reason).collect();
            let id = selectable(entity).map(|id| format!(" ({id})")).unwrap_or_default();
            format!("{}{id}: {}", show::label(entity), reasons.join("; "))
        };
        let mut lines: Vec<_> = results.failed().take(MAX_LISTED).map(line).collect();
        if let rest @ 1.. = results.failed_count() - lines.len() {
            lines.push(format!("And {} more.", number(rest)));
        }
        if let unselected @ 1.. = results.failed().filter(|&entity| selectable(entity).is_none()).count() {
            let entities = count(unselected, "failing entity has", "failing entities have");
            lines.push(format!("{entities} no valid GlobalId and cannot be selected."));
        }
        paragraphs.extend((!lines.is_empty()).then(|| lines.join("\n")));
        paragraphs.push(format!(
            "From {}, line {}.",
            file_name(&file.path),
            file.position(specification.origin.span.start).0
        ));
        paragraphs.join("\n\n")
    }

    /// With a GUID that changes with the selection. None where there is nothing to select.
    fn viewpoint(&self) -> Option<(Uuid, String)> {
        let ids: BTreeSet<_> = self.results.failed().filter_map(selectable).collect();
        ids.first()?;
        let selection: String = ids.iter().map(|id| format!("      <Component IfcGuid=\"{id}\"/>\n")).collect();
        let guid = Uuid::new_v5(&self.guid, selection.as_bytes());
        // Viewers hide these unless they are asked for.
        let [spaces, openings] =
            ["IFCSPACE", "IFCOPENINGELEMENT"].map(|class| self.results.failed().any(|entity| entity.is_a(class)));
        let xml = format!(
            r#"<VisualizationInfo Guid="{guid}">
  <Components>
    <ViewSetupHints SpacesVisible="{spaces}" SpaceBoundariesVisible="false" OpeningsVisible="{openings}"/>
    <Selection>
{selection}    </Selection>
    <Visibility DefaultVisibility="true"/>
  </Components>
</VisualizationInfo>"#
        );
        Some((guid, xml))
    }
}

/// The GlobalId, where it has the form that BCF's schema allows.
fn selectable(entity: Instance) -> Option<String> {
    let is_valid = |id: &str| id.len() == 22 && id.bytes().all(|it| it.is_ascii_alphanumeric() || b"_$".contains(&it));
    entity.global_id().filter(|id| is_valid(id)).map(String::from)
}

fn file_name(path: impl AsRef<Path>) -> String {
    path.as_ref().file_name().unwrap_or_default().to_string_lossy().into_owned()
}

fn text(text: &str) -> String {
    escape_text(&safe_lines(text))
}
