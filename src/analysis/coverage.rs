//! How much of a model the specifications look at.

use super::CheckedModel;
use crate::check::ClassCount;
use crate::schema::ClassSet;

/// It counts the model's elements, without openings and other features.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Coverage {
    pub elements: usize,
    /// How many of them some specification selects.
    pub selected: usize,
    /// The rest, by class.
    pub unselected: Vec<ClassCount>,
}

impl Coverage {
    /// By the specifications of one document, and of `others` that are checked against the very same model.
    pub fn of(checked: CheckedModel, others: &[CheckedModel]) -> Coverage {
        let store = &checked.model.store;
        let mut is_selected = vec![false; store.len()];
        for document in others.iter().chain([&checked]) {
            for outcome in document.indexes().filter_map(|index| document.outcome(index)) {
                for id in &outcome.applicable {
                    is_selected[id.index()] = true;
                }
            }
        }
        let (mut elements, mut unselected) = (0, Vec::new());
        for class in (ClassSet::ever_under("IFCELEMENT") - ClassSet::ever_under("IFCFEATUREELEMENT")).iter() {
            let ids = store.of_class(class);
            elements += ids.len();
            unselected.push(ClassCount { class, count: ids.iter().filter(|id| !is_selected[id.index()]).count() });
        }
        let unselected = ClassCount::merged(unselected);
        Coverage { elements, selected: elements - ClassCount::total(&unselected), unselected }
    }
}
