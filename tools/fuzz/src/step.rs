//! Any bytes as a model: it is refused, or each failure on it has a reason.
#![no_main]

use std::sync::LazyLock;

use ids_lsp::check::{Against, Explainer, check};
use ids_lsp::ids::Document;
use ids_lsp::ifc::{Containment, Model, Progress};
use ids_lsp::schema::Class;

static DOCUMENTS: LazyLock<[Document; 2]> = LazyLock::new(|| {
    [include_str!("../../../examples/house.ids"), include_str!("../everything.ids")].map(Document::parse)
});

libfuzzer_sys::fuzz_target!(init: rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build_global().unwrap(), |bytes: &[u8]| {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, bytes).unwrap();
    let Ok(model) = Model::read(file.path(), Class::all().collect(), &Progress::default()) else { return };
    let against = Against { model: &model, containment: Containment::Inherited };
    for specification in DOCUMENTS.iter().flat_map(|document| &document.specifications) {
        let outcome = check(&specification.meaning, against);
        let explainer = Explainer::new(&specification.meaning, &outcome, against);
        assert!(outcome.failed.iter().all(|&id| !explainer.reasons(id).is_empty()));
    }
});
