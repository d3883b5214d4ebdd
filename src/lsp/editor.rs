//! What the editor can do.

use tower_lsp::lsp_types::*;

use crate::text::Unit;

#[derive(Clone, Debug, Default)]
pub struct Editor {
    pub capabilities: ClientCapabilities,
    /// On a busy machine Helix 25.01 sends changes out of order. Only whole texts can be put right by their version.
    pub may_reorder_changes: bool,
}

impl Editor {
    pub fn new(capabilities: ClientCapabilities, info: Option<ClientInfo>) -> Editor {
        Editor { capabilities, may_reorder_changes: info.is_some_and(|it| it.name == "helix") }
    }

    /// The first position encoding that the editor lists.
    pub fn encoding(&self) -> (PositionEncodingKind, Unit) {
        let listed = self.capabilities.general.iter().flat_map(|general| general.position_encodings.iter().flatten());
        let known = |kind: &PositionEncodingKind| match kind.as_str() {
            "utf-8" => Some((kind.clone(), Unit::Byte)),
            "utf-16" => Some((kind.clone(), Unit::Utf16)),
            "utf-32" => Some((kind.clone(), Unit::Character)),
            _ => None,
        };
        listed.filter_map(known).next().unwrap_or((PositionEncodingKind::UTF16, Unit::Utf16))
    }

    fn workspace(&self, flag: impl FnOnce(&WorkspaceClientCapabilities) -> Option<bool>) -> bool {
        self.capabilities.workspace.as_ref().and_then(flag) == Some(true)
    }

    pub fn answers_configuration(&self) -> bool {
        self.workspace(|it| it.configuration)
    }

    pub fn takes_versioned_edits(&self) -> bool {
        self.workspace(|it| it.workspace_edit.as_ref()?.document_changes)
    }

    pub fn refreshes_hints(&self) -> bool {
        self.workspace(|it| it.inlay_hint.as_ref()?.refresh_support)
    }

    pub fn refreshes_lenses(&self) -> bool {
        self.workspace(|it| it.code_lens.as_ref()?.refresh_support)
    }

    pub fn shows_markdown_in_hovers(&self) -> bool {
        let formats =
            self.capabilities.text_document.as_ref().and_then(|it| it.hover.as_ref()?.content_format.as_ref());
        formats.and_then(|formats| formats.first()) == Some(&MarkupKind::Markdown)
    }

    pub fn nests_symbols(&self) -> bool {
        let symbols = self.capabilities.text_document.as_ref().and_then(|it| it.document_symbol.as_ref());
        symbols.and_then(|it| it.hierarchical_document_symbol_support) == Some(true)
    }

    pub fn most_folds(&self) -> usize {
        let limit = self.capabilities.text_document.as_ref().and_then(|it| it.folding_range.as_ref()?.range_limit);
        limit.map_or(usize::MAX, |limit| limit as usize)
    }

    pub fn shows_progress(&self) -> bool {
        self.capabilities.window.as_ref().and_then(|window| window.work_done_progress) == Some(true)
    }

    pub fn wants_status(&self) -> bool {
        self.capabilities.experimental.as_ref().is_some_and(|experimental| experimental["idsStatus"] == true)
    }
}
