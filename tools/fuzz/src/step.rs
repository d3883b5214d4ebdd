//! Any bytes as a model: it is refused, or each failure on it has a reason.
#![no_main]

use std::sync::LazyLock;

use ids_lsp::check::{CheckContext, Explainer, check};
use ids_lsp::ids::Document;
use ids_lsp::ifc::{Containment, Model, Progress};
use ids_lsp::schema::Class;
use ids_lsp::wording::reason::explained;

static DOCUMENTS: LazyLock<[Document; 2]> = LazyLock::new(|| {
    [include_str!("../../../examples/house.ids"), include_str!("../everything.ids")].map(Document::parse)
});

libfuzzer_sys::fuzz_target!(init: rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build_global().unwrap(), |bytes: &[u8]| {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, bytes).unwrap();
    let Ok(model) = Model::read(file.path(), Class::all().collect(), &Progress::default()) else { return };
    let context = CheckContext { model: &model, containment: Containment::Spatial };
    for specification in DOCUMENTS.iter().flat_map(|document| &document.specifications) {
        let meaning = &specification.meaning;
        let outcome = check(meaning, context);
        let explainer = Explainer::new(meaning, &outcome, context);
        for (index, failures) in outcome.requirements.iter().enumerate() {
            for &id in &failures.instances {
                let explanation = explainer.explain(index, id).expect("a failure has a cause");
                assert!(!explained(&meaning.requirements[index], &model, id, &explanation).is_empty());
            }
        }
    }
});
