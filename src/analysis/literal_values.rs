//! Values that look like a list, a comparison or a pattern, but that a model has letter for letter.

use super::Analysis;
use crate::check::value_counts::Query;
use crate::lint::Finding;

const CODES: [&str; 3] = ["value-alternatives", "value-comparison", "value-wildcard"];

/// Whether the finding takes a value for shorthand, which one of the selected entities has as it is written.
pub(super) fn is_refuted_by_models(analysis: &Analysis, finding: &Finding) -> bool {
    if !CODES.contains(&finding.code) {
        return false;
    }
    let Some((_, specification)) = analysis.document.specification_at(finding.span.start) else { return false };
    for facet in specification.facets() {
        for value in facet.values() {
            let Some(literal) = value.literals().iter().find(|it| it.origin.span == finding.span) else { continue };
            let Some(query) = Query::for_parameter(facet, value) else { return false };
            let selection = specification.meaning.selecting_without(facet);
            let mut counts = analysis.checked().filter_map(|checked| checked.value_counts(&selection, &query));
            return counts.any(|counts| counts.entries.iter().any(|entry| entry.text == literal.text));
        }
    }
    false
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::{document, entity, property, simple, specification};
    use crate::ifc::Model;

    #[test]
    fn a_value_that_the_model_has_is_not_reported() {
        for (value, code) in ["A or B", "> 30", "A|B"].into_iter().zip(CODES) {
            let facet = property("IFCLABEL", "Own", "Kind", &simple("value", value));
            let text = document(&specification(&entity("IFCWALL"), &facet));
            let codes = |in_model: &str| -> Vec<_> {
                let records = format!(
                    "#1=IFCWALL('a');#2=IFCPROPERTYSINGLEVALUE('Kind',$,IFCLABEL('{in_model}'),$);\
                     #3=IFCPROPERTYSET('b',$,'Own',$,(#2));#4=IFCRELDEFINESBYPROPERTIES('c',$,$,$,(#1),#3);"
                );
                Analysis::of(&text, Some(Model::of_records("IFC4", &records)))
                    .findings()
                    .iter()
                    .map(|it| it.code)
                    .collect()
            };
            assert_eq!((codes("A"), codes(value)), (vec![code], vec![]), "{value}");
        }
    }
}
