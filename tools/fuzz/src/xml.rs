//! Any bytes as a document: every span lies in the text, and every fix can be applied.
#![no_main]

use ids_lsp::ids::Document;
use ids_lsp::lint::{Levels, lint};
use ids_lsp::text::{apply, encoding};
use ids_lsp::wording::sentence;
use ids_lsp::xml::Piece;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok((text, _)) = encoding::decode(bytes) else { return };
    let document = Document::parse(text.as_str());
    for element in document.tree.document().descendants() {
        let mut offset = element.content().start;
        for piece in element.pieces() {
            let span = match piece {
                Piece::Element(child) => child.span(),
                Piece::Text(span) | Piece::CData(span) | Piece::Trivia(span) => span,
            };
            assert!(span.start >= offset && element.span().covers(span));
            offset = span.end;
        }
        assert!(element.text().len() <= text.len() && text.get(element.span().range()).is_some());
    }
    for specification in &document.specifications {
        assert!(sentence(&specification.meaning).ends_with('.'));
    }
    for finding in lint(&document, &Levels::default()) {
        assert!(text.get(finding.span.range()).is_some());
        for fix in &finding.fixes {
            apply(&text, &fix.edits);
        }
    }
});
