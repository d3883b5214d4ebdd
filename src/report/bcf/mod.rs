//! Failing specifications as BCF 2.1 topics, whose viewpoints select the failing entities.

mod viewpoint;

use std::collections::HashSet;
use std::io::{self, Cursor, Write};
use std::path::Path;
use std::time::SystemTime;

use rayon::prelude::*;
use uuid::Uuid;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use self::viewpoint::{Viewpoint, selectable, viewpoints};
use super::{Building, FileReport, TOOL};
use crate::analysis::{CheckedModel, ModelEntity, ModelOutcome, Status, Verdict};
use crate::ifc::Instance;
use crate::schema::ClassSet;
use crate::text::{count, number, safe_lines};
use crate::wording::{entity, reason, sentence, subtypes, verdict};
use crate::xml::escape_text;

const DECLARATION: &str = r#"<?xml version="1.0" encoding="UTF-8"?>"#;
const VERSION: &str = r#"<Version VersionId="2.1"><DetailedVersion>2.1</DetailedVersion></Version>"#;
const MAX_LISTED: usize = 50;

struct Topic<'a> {
    guid: Uuid,
    file: &'a FileReport<'a>,
    verdict: Verdict<'a>,
}

pub(super) fn write(files: &[FileReport], now: SystemTime, out: &mut dyn Write) -> io::Result<()> {
    // Written in memory, since some viewers refuse the kind of zip file that can be streamed.
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    let options = SimpleFileOptions::default();
    let add_xml = |archive: &mut ZipWriter<_>, name: String, xml: &str| {
        archive.start_file(name, options)?;
        writeln!(archive, "{DECLARATION}\n{xml}")
    };
    add_xml(&mut archive, "bcf.version".into(), VERSION)?;
    let mut index = 0;
    for topics in topics(files) {
        let building = topics.first().and_then(|topic| Building::of(topic.verdict.scope));
        let failures: Vec<(_, Vec<_>)> =
            topics.iter().map(|it| (it.guid, it.verdict.failing(None).collect())).collect();
        let drawn = failures.par_iter().map(|(topic, failing)| viewpoints(*topic, failing, building.as_ref()));
        for (topic, viewpoints) in topics.iter().zip(drawn.collect::<io::Result<Vec<_>>>()?) {
            let folder = topic.guid;
            archive.add_directory(folder.to_string(), options)?;
            add_xml(&mut archive, format!("{folder}/markup.bcf"), &topic.markup(index, now, &viewpoints))?;
            for (position, viewpoint) in viewpoints.iter().enumerate() {
                let [xml, png] = file_names(position, viewpoint);
                add_xml(&mut archive, format!("{folder}/{xml}"), &viewpoint.xml)?;
                archive.start_file(format!("{folder}/{png}"), options)?;
                archive.write_all(&viewpoint.png)?;
            }
            index += 1;
        }
    }
    out.write_all(archive.finish()?.get_ref())
}

/// Those of a viewpoint and of its snapshot. Viewers look for a topic's first ones under fixed names.
fn file_names(position: usize, viewpoint: &Viewpoint) -> [String; 2] {
    let suffix = if position == 0 { String::new() } else { format!("-{}", viewpoint.guid) };
    [format!("viewpoint{suffix}.bcfv"), format!("snapshot{suffix}.png")]
}

/// The topics of each scope. A topic's GUID comes from names alone, so that importing a later report updates it.
fn topics<'a>(files: &'a [FileReport<'a>]) -> Vec<Vec<Topic<'a>>> {
    let (mut by_scope, mut taken) = (Vec::new(), HashSet::new());
    for (file, scope) in files.iter().flat_map(|file| file.analysis.scopes().into_iter().map(move |it| (file, it))) {
        let mut topics = Vec::new();
        for verdict in scope.verdicts() {
            let scope = verdict::scope_name(verdict.scope);
            let names = ["ids-lsp", &file_name(&file.file), &scope, verdict.specification.title()];
            let mut guid = Uuid::new_v5(&Uuid::NAMESPACE_OID, names.join("\0").as_bytes());
            // Those that pass take theirs too, or correcting one would hand its topic to a namesake.
            while !taken.insert(guid) {
                guid = Uuid::new_v5(&guid, &[]);
            }
            if verdict.status == Status::Fail {
                topics.push(Topic { guid, file, verdict });
            }
        }
        by_scope.push(topics);
    }
    by_scope
}

impl Topic<'_> {
    fn markup(&self, index: usize, now: SystemTime, viewpoints: &[Viewpoint]) -> String {
        // Of a project, the topic names the models that have something to correct.
        let is_concerned = |it: &&ModelOutcome| !it.outcome.failed.is_empty() || self.verdict.failed_count() == 0;
        let models: String =
            self.verdict.outcomes.iter().filter(is_concerned).map(|it| header_file(it.checked)).collect();
        let mut listed = String::new();
        for (position, viewpoint) in viewpoints.iter().enumerate() {
            let [xml, png] = file_names(position, viewpoint);
            let content = format!("<Viewpoint>{xml}</Viewpoint><Snapshot>{png}</Snapshot><Index>{position}</Index>");
            listed += &format!("\n  <Viewpoints Guid=\"{}\">{content}</Viewpoints>", viewpoint.guid);
        }
        format!(
            r#"<Markup>
  <Header>
{models}  </Header>
  <Topic Guid="{guid}" TopicType="Error" TopicStatus="Open">
    <Title>{title}</Title>
    <Index>{index}</Index>
    <CreationDate>{date}</CreationDate>
    <CreationAuthor>{TOOL}</CreationAuthor>
    <Description>{description}</Description>
  </Topic>{listed}
</Markup>"#,
            guid = self.guid,
            title = text(self.verdict.specification.title()),
            date = humantime::format_rfc3339_seconds(now),
            description = text(&self.description()),
        )
    }

    fn description(&self) -> String {
        let Topic { file, verdict, .. } = self;
        let (specification, document) = (verdict.specification, &file.analysis.document);
        let mut paragraphs = vec![sentence(&specification.meaning)];
        paragraphs.extend(
            ["description", "instructions"].into_iter().filter_map(|it| document.remark(specification.origin, it)),
        );
        paragraphs.extend(verdict::message(verdict));
        for (position, facet) in specification.meaning.requirements.iter().enumerate() {
            if let Some(causes) = verdict::causes(verdict, position) {
                paragraphs.push(causes);
                paragraphs.extend(document.remark(facet.origin, "instructions"));
            }
        }
        paragraphs.extend(subtypes::findings(verdict).into_iter().map(|finding| finding.message));
        let mut lines: Vec<_> = verdict.failing(None).take(MAX_LISTED).map(|entity| self.line(entity)).collect();
        if let rest @ 1.. = verdict.failed_count() - lines.len() {
            lines.push(format!("And {} more.", number(rest)));
        }
        if let unselected @ 1.. = self.failed().filter(|&entity| selectable(entity).is_none()).count() {
            let entities = count(unselected, "failing entity has", "failing entities have");
            lines.push(format!("{entities} no valid GlobalId and cannot be selected."));
        }
        if !lines.is_empty() {
            paragraphs.push(lines.join("\n"));
        }
        let line = file.position(specification.origin.span.start).0;
        paragraphs.push(format!("From {}, line {line}.", file_name(&file.file)));
        paragraphs.join("\n\n")
    }

    /// `#31 IFCDOOR "D2" (GlobalId), in Level 2: Reason.`
    fn line(&self, failing: ModelEntity) -> String {
        let mut line = entity::label(failing.instance);
        if let Some(id) = selectable(failing.instance) {
            line += &format!(" ({id})");
        }
        if self.verdict.scope.is_project() {
            line += &format!(" of {}", failing.checked.source.name);
        }
        let place = entity::place(failing.place());
        if !place.is_empty() {
            line += &format!(", in {place}");
        }
        let reasons: Vec<_> = reason::reasons(&self.verdict, failing).into_iter().map(|reason| reason.text).collect();
        format!("{line}: {}", reasons.join(" "))
    }

    fn failed(&self) -> impl Iterator<Item = Instance<'_>> {
        self.verdict.failing(None).map(|entity| entity.instance)
    }
}

fn header_file(checked: CheckedModel) -> String {
    let projects = checked.model.store.of_classes(ClassSet::ever_under("IFCPROJECT"));
    let project = projects.first().and_then(|&id| selectable(checked.model.get(id)));
    let project = project.map(|id| format!(" IfcProject=\"{id}\"")).unwrap_or_default();
    let name = text(&file_name(&checked.source.path));
    format!("    <File{project} isExternal=\"true\"><Filename>{name}</Filename></File>\n")
}

fn file_name(path: impl AsRef<Path>) -> String {
    path.as_ref().file_name().unwrap_or_default().to_string_lossy().into_owned()
}

fn text(text: &str) -> String {
    escape_text(&safe_lines(text))
}
