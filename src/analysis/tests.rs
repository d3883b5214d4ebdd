use proptest::prelude::*;

use super::*;
use crate::fixture::{EXAMPLE_IDS, example_model, seeded};

fn analyse(text: &str, loaded: &Arc<LoadedModel>) -> Analysis {
    Analysis::new(
        Arc::new(Document::parse(text)),
        Options::default(),
        vec![("house.ifc".into(), ModelState::Ready(loaded.clone()))],
    )
}

#[test]
fn moving_text_checks_nothing_again_and_an_edit_one_specification() {
    let loaded = LoadedModel::new(example_model());
    let first = analyse(EXAMPLE_IDS, &loaded);
    first.complete(|| true);
    assert!(analyse(&EXAMPLE_IDS.replace("<specification ", "\n<!-- moved --><specification "), &loaded).is_complete());
    let edited = analyse(&EXAMPLE_IDS.replacen("IFCDOOR", "IFCWINDOW", 1), &loaded);
    let checked = edited.checked().next().unwrap();
    assert_eq!(checked.indexes().filter(|&index| !checked.is_reached(index)).count(), 1);
}

#[test]
fn the_outcome_before_an_edit_is_kept_only_until_the_next_is_reached() {
    let loaded = LoadedModel::new(example_model());
    let first = analyse(EXAMPLE_IDS, &loaded);
    first.complete(|| true);
    let edited = analyse(&EXAMPLE_IDS.replacen("IFCWALL", "IFCSLAB", 1), &loaded);
    let key = first.keys[0].clone();
    drop(first);
    assert!(loaded.cached(&key, Containment::default()).is_some());
    edited.complete(|| true);
    assert!(loaded.cached(&key, Containment::default()).is_none());
}

const WORDS: [&str; 12] = [
    "IFCDOOR",
    "IFCWALL",
    "IFCSPACE",
    "IFCBUILDINGSTOREY",
    "IFCRELAGGREGATES",
    "IFCRELASSIGNSTOGROUP",
    "required",
    "optional",
    "prohibited",
    "EI30",
    "FireRating",
    "IsExternal",
];

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn cached_and_fresh_verdicts_agree(edits in prop::collection::vec((0..WORDS.len(), 0..WORDS.len(), 0..4usize), 1..10)) {
        let loaded = LoadedModel::new(example_model());
        let (mut text, mut earlier) = (EXAMPLE_IDS.to_owned(), Vec::new());
        for (from, to, skipped) in edits {
            if let Some((start, word)) = text.match_indices(WORDS[from]).take(skipped + 1).last() {
                text = format!("{}{}{}", &text[..start], WORDS[to], &text[start + word.len()..]);
            }
            let cached = analyse(&text, &loaded);
            let checked = cached.checked().next().unwrap();
            for (index, specification) in cached.document.specifications.iter().enumerate() {
                let fresh = specification.defect.is_none().then(|| check::check(&specification.meaning, checked.context()));
                prop_assert_eq!(checked.outcome(index), fresh.as_ref());
            }
            earlier.push(cached);
        }
    }
}
