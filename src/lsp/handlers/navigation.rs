//! Go to definition, folding, selection ranges and linked editing.

use tower_lsp::lsp_types::{
    FoldingRange, FoldingRangeKind, GotoDefinitionResponse, LinkedEditingRanges, Position, SelectionRange,
};

use crate::ide::{self, Fold};
use crate::lsp::to_proto;
use crate::lsp::view::View;

/// The protocol wants a pattern of JavaScript. Without one, an editor unlinks the names at a colon.
const XML_NAME: &str = r#"[^\s<>/="'!?]+"#;

pub fn definition(view: &View, position: Position) -> Option<GotoDefinitionResponse> {
    let mut locations = Vec::new();
    for entity in ide::failing_entities(&view.analysis, view.offset(position)) {
        if let Some(model) = to_proto::model_uri(entity.checked) {
            locations.push(to_proto::entity_location(&model, entity.instance));
        }
    }
    if locations.is_empty() { None } else { Some(locations.into()) }
}

pub fn folds(view: &View) -> Vec<FoldingRange> {
    let convert = |fold: Fold| FoldingRange {
        start_line: fold.first_line as u32,
        end_line: fold.last_line as u32,
        kind: fold.is_comment.then_some(FoldingRangeKind::Comment),
        ..Default::default()
    };
    ide::folds(&view.analysis.document.tree, &view.lines, view.editor.max_folds()).into_iter().map(convert).collect()
}

pub fn selections(view: &View, positions: &[Position]) -> Option<Vec<SelectionRange>> {
    let at = |&position| {
        let mut outer = None;
        for span in ide::selections(&view.analysis.document.tree, view.offset(position)).into_iter().rev() {
            outer = Some(SelectionRange { range: to_proto::range(view, span), parent: outer.map(Box::new) });
        }
        outer
    };
    positions.iter().map(at).collect()
}

pub fn linked_names(view: &View, position: Position) -> Option<LinkedEditingRanges> {
    let names = ide::linked_names(&view.analysis.document.tree, view.offset(position))?;
    Some(LinkedEditingRanges {
        ranges: names.map(|it| to_proto::range(view, it)).into(),
        word_pattern: Some(XML_NAME.into()),
    })
}
