//! What an author is told once about a model, since verdicts lean on it.

use super::diagnostics::Sink;
use crate::analysis::CheckedModel;
use crate::ifc::{BadEscapes, Breach, BreachKind, EscapeFault, Misnamed};
use crate::lint::Severity;
use crate::schema::Relation;
use crate::text::{excerpt, number};
use crate::wording::codes;
use crate::wording::entity::label;

pub(super) fn report<'a>(checked: CheckedModel<'a>, sink: &mut Sink<'a>) {
    let (model, file, top) = (checked.model, &checked.source.name, sink.top());
    if model.is_read_by_nearest_schema() {
        let message = format!(
            "{file} names the schema {} and is read as {}, the nearest that IDS covers.",
            model.schema, model.store.version
        );
        sink.add(&codes::MODEL_SCHEMA, top, message);
    }
    if let Some(Misnamed { fitting, example }) = model.misnamed {
        let message = format!(
            "{file} names the schema {}, but its records, such as {}, are written as in {fitting}. Export the model \
             again, or write {fitting} after FILE_SCHEMA in its first lines.",
            model.schema,
            label(model.get(example))
        );
        sink.add_about(&codes::MODEL_HEADER, top, message, checked, &[example]);
    }
    encoding(checked, sink);
    super::model_damage::report(checked, sink);
    if !model.breaches.is_empty() {
        let faults: Vec<_> = model.breaches.iter().map(|it| breach(checked, it)).collect();
        let message = format!(
            "{file} breaks IFC's rules for part-of relations: {}. It is checked all the same.",
            faults.join("; ")
        );
        let entities: Vec<_> = model.breaches.iter().map(|breach| breach.first).collect();
        sink.add_about(&codes::MODEL_RELATIONS, top, message, checked, &entities);
    }
}

/// One note for all the text that may be misread.
fn encoding<'a>(checked: CheckedModel<'a>, sink: &mut Sink<'a>) {
    let (model, file) = (checked.model, &checked.source.name);
    let mut sentences = Vec::new();
    if let Some(encoding) = model.store.guessed_encoding {
        sentences
            .push(format!("{file} has text in a code page that it does not name, and is read as {}.", encoding.name()));
    }
    for &BadEscapes { fault, count, first } in &model.bad_escapes {
        let fault = match fault {
            EscapeFault::Malformed => r"has a malformed \X2\ or \X4\ escape, which does not spell out whole letters",
            EscapeFault::OtherCodePage => {
                r"uses the escape \X\, which is for Western letters, for the bytes of another code page such as Shift-JIS"
            }
        };
        let others = if count > 1 { format!(" The same holds for {} more.", number(count - 1)) } else { String::new() };
        let record = model.get(first);
        let class = excerpt(record.class_name());
        sentences.push(format!(
            "In {file}, a text of #{} {class} on line {} {fault}.{others}",
            record.number(),
            record.line()
        ));
    }
    if sentences.is_empty() {
        return;
    }
    let message = format!(
        "{} Text that is misread equals none in the IDS. If letters look wrong, export the model with Unicode text.",
        sentences.join(" ")
    );
    // A guess is mostly right, but a faulty escape never is.
    let severity = if model.bad_escapes.is_empty() { codes::MODEL_ENCODING.severity } else { Severity::Warning };
    sink.add_as(severity, &codes::MODEL_ENCODING, sink.top(), message);
}

fn breach(checked: CheckedModel, &Breach { kind, count, first }: &Breach) -> String {
    let fault = match kind {
        BreachKind::SeveralWholes(Relation::Contains) => "has more than one container".into(),
        BreachKind::SeveralWholes(relation) => format!("has more than one whole by {}", relation.name()),
        BreachKind::Cycle => "is part of itself, in a cycle".into(),
        BreachKind::ZoneMember => "is in an IFCZONE but is no space or zone".to_owned(),
    };
    let others = if count > 1 { format!(" (and so for {} more)", number(count - 1)) } else { String::new() };
    format!("{} {fault}{others}", label(checked.model.get(first)))
}

#[cfg(test)]
mod tests {
    use crate::analysis::Analysis;
    use crate::fixture::{document, entity, part_of, specification, step_file};
    use crate::ifc::Model;
    use crate::lint::Severity;
    use crate::wording::diagnostics;

    #[test]
    fn a_wrong_header_merged_projects_and_faulty_escapes_are_told() {
        let project = |id, prefix| {
            format!(
                "#{id}1=IFCPROJECT('g',$,'P',$,$,$,$,$,#{id}2);#{id}2=IFCUNITASSIGNMENT((#{id}3));\
                 #{id}3=IFCSIUNIT(*,.LENGTHUNIT.,{prefix},.METRE.);\n"
            )
        };
        let notes = |records: String| {
            let analysis = Analysis::of(&document(""), Some(Model::of_text(&step_file("IFC4", &records))));
            let shown = diagnostics(&analysis).into_iter().filter(|it| it.finding.code.starts_with("model-"));
            shown.map(|it| format!("{}: {}", it.finding.code, it.finding.message)).collect::<String>()
        };
        assert_eq!(notes(project(1, ".MILLI.") + &project(2, ".MILLI.")), "");
        assert!(
            notes(project(1, ".MILLI.") + &project(2, "$")).starts_with(
                "model-damage: In house.ifc, #21 IFCPROJECT on line 7 is a further project with other units"
            )
        );
        assert!(notes("#1=IFCWALL('g',$,$,$,$,$,$,$);".into()).starts_with(
            "model-header: house.ifc names the schema IFC4, but its records, such as #1 IFCWALL, are written as in IFC2X3"
        ));
        let escapes = notes(r"#1=IFCGROUP('g',$,'1\X2\FEFF968E00\X0\',$,$);#2=IFCGROUP('g',$,'1\X\8AK',$,$);".into());
        assert!(escapes.starts_with("model-encoding: In house.ifc, a text of #1 IFCGROUP on line 6 has a malformed"));
        assert!(escapes.contains(r"a text of #2 IFCGROUP on line 6 uses the escape \X\,"), "{escapes}");
    }

    #[test]
    fn a_lost_record_that_could_have_failed_is_an_error() {
        let severity = |requirement: &str, damaged: &str| {
            let model =
                Model::of_records("IFC4", &format!("#1=IFCDOOR('g',$,$,$);\n{damaged}\n#9=IFCWALL('g',$,$,$);"));
            let analysis = Analysis::of(&document(&specification(&entity("IFCDOOR"), requirement)), Some(model));
            diagnostics(&analysis).iter().find(|it| it.finding.code == "model-damage").unwrap().finding.severity
        };
        let (required, prohibited) = ("<material/>", "<material cardinality='prohibited'/>");
        for (requirement, damaged, expected) in [
            (required, "#2=IFCDOOR('g',$,'O'Neil',$);", Severity::Error),
            (required, "2=IfcDoor('g',$,$,$);", Severity::Error),
            (required, "#1=IFCDOOR('other',$,$,$);", Severity::Error),
            (required, "#1=IFCDOOR('g',$,$,$);", Severity::Warning),
            (required, "#2=IFCRELDEFINESBYTYPE('g',$,'O'Neil',$);", Severity::Error),
            (required, "#2=(IFCDOOR($,$,$,$,$)IFCROOT('g',$,$,$));", Severity::Error),
            (required, "#2=IFCSLAB('g',$,'O'Neil',$);", Severity::Warning),
            (prohibited, "#2=IFCRELASSOCIATESMATERIAL('g',$,'O'Neil',$);", Severity::Error),
            (prohibited, "#2=IFCCARTESIANPOINT((0.,0.);", Severity::Warning),
        ] {
            assert_eq!(severity(requirement, damaged), expected, "{requirement} {damaged}");
        }
    }

    #[test]
    fn each_note_is_given_once() {
        let records = "#1=IFCSTAIRFLIGHT('g',$,$,#99);#2=IFCSTAIR('g',$,$,$);#3=IFCBUILDINGSTOREY('g',$,$,$);#4=IFCRELAGGREGATES('g',$,$,$,#2,(#1,#2));
            #5=IFCRELCONTAINEDINSPATIALSTRUCTURE('g',$,$,$,(#2),#3);";
        let flights = specification(
            &entity("IFCSTAIRFLIGHT"),
            &part_of("IFCRELCONTAINEDINSPATIALSTRUCTURE", "IFCBUILDINGSTOREY"),
        );
        let analysis = Analysis::of(&document(&flights.repeat(2)), Some(Model::of_records("IFC4X3_RC2", records)));
        let shown = diagnostics(&analysis);
        let once = |code| match &shown.iter().filter(|it| it.finding.code == code).collect::<Vec<_>>()[..] {
            [only] => only.finding.message.clone(),
            all => panic!("{code} is given {} times", all.len()),
        };
        assert!(once("model-schema").contains("IFC4X3_RC2 and is read as IFC4X3_ADD2"));
        assert!(once("model-damage").contains("#1 IFCSTAIRFLIGHT on line 6 refers in its Description to #99"));
        assert!(once("model-relations").contains("#2 IFCSTAIR is part of itself"));
        assert!(once("model-version").contains("2 specifications do not list"));
        assert!(once("model-containment").starts_with("2 verdicts in house.ifc would change"));
    }
}
