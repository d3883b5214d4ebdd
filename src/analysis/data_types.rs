//! The data type that a model has for a property whose facet names none.

use super::{Analysis, CheckedModel};
use crate::check::value_counts::Query;
use crate::ids::{Facet, FacetKind, Specification};
use crate::lint::{Finding, use_data_type};
use crate::schema::DataType;

pub(super) fn use_those_of_models(analysis: &Analysis, findings: &mut [Finding]) {
    let document = &analysis.document;
    for finding in findings.iter_mut().filter(|finding| finding.code == "datatype-missing") {
        if let Some((_, specification)) = document.specification_at(finding.span.start)
            && let Some(facet) = specification.facets().find(|facet| facet.origin.span == finding.span)
            && let Some(data_type) = analysis.checked().find_map(|checked| most_common(checked, specification, facet))
        {
            use_data_type(document, facet, finding, data_type);
        }
    }
}

/// Among the entities that the rest of the applicability selects.
fn most_common(checked: CheckedModel, specification: &Specification, facet: &Facet) -> Option<DataType> {
    let FacetKind::Property(property) = &facet.kind else { return None };
    let selection = specification.meaning.selecting_without(facet);
    let values =
        checked.value_counts(&selection, &Query::PropertyValues(Some(property.set.clone()), property.name.clone()))?;
    let mut totals = Vec::<(DataType, usize)>::new();
    for value in &values.entries {
        let Some(data_type) = value.data_type else { continue };
        match totals.iter_mut().find(|(known, _)| *known == data_type) {
            Some((_, total)) => *total += value.count,
            None => totals.push((data_type, value.count)),
        }
    }
    totals.into_iter().max_by_key(|&(_, total)| total).map(|(data_type, _)| data_type)
}
