//! The note on a model's damaged records.

use super::diagnostics::Sink;
use crate::analysis::CheckedModel;
use crate::check::damage::decisive_damage;
use crate::ifc::{Damage, DamageKind, Model, RecordName};
use crate::lint::Severity;
use crate::text::{count, excerpt, list, number, quote};
use crate::wording::codes;

/// How many kinds of damage the note spells out.
const MAX_TOLD: usize = 3;

/// One note for all the damage of a model. It is an error where a verdict rests on any, and tells that damage first.
pub(super) fn report(checked: CheckedModel, sink: &mut Sink) {
    let model = checked.model;
    if model.damage.is_empty() {
        return;
    }
    let mut is_decisive = vec![false; model.damage.len()];
    let mut in_doubt = Vec::new();
    for specification in checked.document.specifications.iter().filter(|it| it.defect.is_none()) {
        let decisive: Vec<usize> = decisive_damage(&specification.meaning, model).collect();
        if !decisive.is_empty() {
            in_doubt.push(quote(specification.title()));
        }
        for index in decisive {
            is_decisive[index] = true;
        }
    }
    let mut told: Vec<usize> = (0..model.damage.len()).collect();
    told.retain(|&index| is_decisive[index] || !model.damage[index].kind.is_valid_step());
    told.sort_by_key(|&index| !is_decisive[index]);
    if told.is_empty() {
        return;
    }

    let sentences: Vec<_> = told.iter().take(MAX_TOLD).map(|&index| sentence(&model.damage[index], model)).collect();
    let mut message = format!("In {}, {}", checked.source.name, sentences.join(" Also, "));
    let untold: usize = told.iter().skip(MAX_TOLD).map(|&index| model.damage[index].count).sum();
    if untold > 0 {
        message += &format!(" The file has {}.", count(untold, "more fault", "more faults"));
    }
    if in_doubt.is_empty() {
        message += " No specification rests on this, and the rest of the model is checked.";
        sink.add_as(Severity::Warning, &codes::MODEL_DAMAGE, sink.top(), message);
    } else {
        let advice = advice(model.damage[told[0]].kind);
        message += &format!(" So a pass of {} cannot be trusted. {advice}", list(in_doubt, "or", 2));
        sink.add_as(Severity::Error, &codes::MODEL_DAMAGE, sink.top(), message);
    }
}

/// `#2 IFCRELNESTS on line 7 lacks its RelatingObject, which IFC requires.`
fn sentence(damage: &Damage, model: &Model) -> String {
    let attribute = damage.attribute.unwrap_or("arguments");
    let other = |number| match model.store.find(number) {
        Some(id) => format!("#{number} {}", excerpt(model.get(id).class_name())),
        None => format!("#{number}"),
    };
    let fault = match damage.kind {
        DamageKind::Malformed => {
            "cannot be read, because a quote, a bracket or another sign is lost or out of place".into()
        }
        DamageKind::Complex => "is written as a complex instance, a list of several classes, which is not read".into(),
        DamageKind::External => "is kept in another file, which is not read".into(),
        DamageKind::Repeated { first_line } => {
            format!("has the same number as a different record on line {first_line}")
        }
        DamageKind::Copied { first_line } => format!("repeats the record on line {first_line}"),
        DamageKind::UnknownClass => "is of a class that IFC does not have".into(),
        DamageKind::ArgumentCount { found, expected } => format!(
            "has {} where its class has {expected}, so they cannot be told apart",
            count(found, "argument", "arguments")
        ),
        DamageKind::SurplusNull => "ends in an empty argument that its class does not have".into(),
        DamageKind::Missing => format!("lacks its {attribute}, which IFC requires"),
        DamageKind::WrongType => format!("has the wrong kind of value as its {attribute}"),
        DamageKind::UnknownValue => format!("has a {attribute} that IFC does not list"),
        DamageKind::ExternalValue => format!("takes its {attribute} from another file, which is not read"),
        DamageKind::Dangling { target } => format!("refers in its {attribute} to #{target}, which is not in the file"),
        DamageKind::WrongClass { target } => {
            format!("refers in its {attribute} to {}, which is of the wrong class for that", other(target))
        }
        DamageKind::SeveralTypes { first, second } => {
            format!("has two types, {} and {}, where IFC allows one", other(first), other(second))
        }
        DamageKind::SeveralUnits { first, second } => {
            format!("gives two different units for one measure, {} and {}", other(first), other(second))
        }
        DamageKind::OtherUnits => "is a further project with other units, which are not applied".into(),
        DamageKind::UnusedUnits => "lists units that no project refers to, so they are not applied".into(),
    };
    let others = match damage.count - 1 {
        0 => String::new(),
        1 => " One more record has the same fault.".into(),
        more => format!(" {} more records have the same fault.", number(more)),
    };
    format!("{} {fault}.{others}", record(&damage.record))
}

fn record(RecordName { number, class, line }: &RecordName) -> String {
    match (number, class.as_deref().map(excerpt)) {
        (Some(number), Some(class)) => format!("#{number} {class} on line {line}"),
        (Some(number), None) => format!("#{number} on line {line}"),
        (None, Some(class)) => format!("the {class} on line {line}"),
        (None, None) => format!("the text on line {line}"),
    }
}

/// Exporting again cures a file that was harmed afterwards, but not what the exporter itself writes.
fn advice(kind: DamageKind) -> &'static str {
    match kind {
        DamageKind::Malformed | DamageKind::Repeated { .. } | DamageKind::Copied { .. } => {
            "If the file was edited or merged, export the model again."
        }
        DamageKind::External | DamageKind::ExternalValue => "Export the model as a single file.",
        DamageKind::OtherUnits => "Check each of the merged models by itself.",
        _ => "Ask the model's author to correct this.",
    }
}

#[cfg(test)]
mod tests {
    use crate::analysis::Analysis;
    use crate::fixture::{document, entity, part_of, simple, specification};
    use crate::ifc::Model;
    use crate::lint::Severity;
    use crate::wording::diagnostics;

    fn note(requirement: &str, records: &str) -> (Severity, String) {
        let model = Model::of_records("IFC4", &format!("#1=IFCWALL('g',$,'W');\n{records}"));
        let analysis = Analysis::of(&document(&specification(&entity("IFCWALL"), requirement)), Some(model));
        let found = diagnostics(&analysis).into_iter().find(|it| it.finding.code == "model-damage").unwrap();
        (found.finding.severity, found.finding.message.clone())
    }

    #[test]
    fn the_note_names_the_record_and_what_it_lacks() {
        let records = "#2=IFCRELCONTAINEDINSPATIALSTRUCTURE('g',$,$,$,(#1),$);";
        let cause = "In house.ifc, #2 IFCRELCONTAINEDINSPATIALSTRUCTURE on line 7 lacks its RelatingStructure, which IFC requires.";
        let named = format!("<attribute>{}</attribute>", simple("name", "Name"));
        let harmless = format!("{cause} No specification rests on this, and the rest of the model is checked.");
        assert_eq!(note(&named, records), (Severity::Warning, harmless));
        let outside = part_of("", "IFCSPACE").replace("<partOf", "<partOf cardinality='prohibited'");
        let doubt = format!("{cause} So a pass of \"Test\" cannot be trusted. Ask the model's author to correct this.");
        assert_eq!(note(&outside, records), (Severity::Error, doubt));
    }

    #[test]
    fn the_damage_that_decides_comes_first() {
        let records =
            "#2=IFCPOLYLINE((#90));\n#3=IFCMATERIAL('O'Neil',$,$);\n#4=IFCRELASSOCIATESMATERIAL('g',$,$,$,(#1),#3);";
        let (_, message) = note("<material cardinality='prohibited'/>", records);
        assert!(message.starts_with("In house.ifc, #3 IFCMATERIAL on line 8 cannot be read"), "{message}");
        assert!(
            message.contains("Also, #2 IFCPOLYLINE on line 7 refers in its Points to #90, which is not in the file.")
        );
    }
}
