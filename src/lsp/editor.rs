//! What the editor can do.

use tower_lsp::lsp_types::*;

use super::rule_pages::RulePages;
use crate::text::Unit;

#[derive(Debug, Default)]
pub struct Editor {
    capabilities: ClientCapabilities,
    /// On a busy machine Helix 25.01 sends changes out of order. Only whole texts can be put right by their version.
    pub may_reorder_changes: bool,
    pub rule_pages: RulePages,
}

impl Editor {
    pub fn new(capabilities: ClientCapabilities, info: Option<&ClientInfo>) -> Editor {
        let may_reorder_changes = info.is_some_and(|info| info.name == "helix");
        Editor { capabilities, may_reorder_changes, rule_pages: RulePages::default() }
    }

    /// What columns count: the first position encoding that the editor lists.
    pub fn unit(&self) -> Unit {
        let listed = self.capabilities.general.iter().flat_map(|general| general.position_encodings.iter().flatten());
        for encoding in listed {
            match encoding.as_str() {
                "utf-8" => return Unit::Byte,
                "utf-16" => return Unit::Utf16,
                "utf-32" => return Unit::Character,
                _ => {}
            }
        }
        Unit::Utf16
    }

    pub fn answers_configuration(&self) -> bool {
        self.workspace(|workspace| workspace.configuration)
    }

    pub fn takes_versioned_edits(&self) -> bool {
        self.workspace(|workspace| workspace.workspace_edit.as_ref()?.document_changes)
    }

    pub fn refreshes_hints(&self) -> bool {
        self.workspace(|workspace| workspace.inlay_hint.as_ref()?.refresh_support)
    }

    pub fn refreshes_lenses(&self) -> bool {
        self.workspace(|workspace| workspace.code_lens.as_ref()?.refresh_support)
    }

    /// An editor that describes its code actions is taken at its word. One that says nothing of them, as scripts
    /// do, gets the usual form.
    pub fn takes_code_action_literals(&self) -> bool {
        self.text(|text| text.code_action.as_ref()).is_none_or(|actions| actions.code_action_literal_support.is_some())
    }

    /// As with code actions, an editor that says nothing of diagnostics gets the usual form.
    pub fn shows_related_information(&self) -> bool {
        self.text(|text| text.publish_diagnostics.as_ref()).is_none_or(|shown| shown.related_information == Some(true))
    }

    pub fn shows_rule_links(&self) -> bool {
        self.text(|text| text.publish_diagnostics.as_ref()?.code_description_support) == Some(true)
    }

    pub fn shows_markdown_in_hovers(&self) -> bool {
        self.text(|text| text.hover.as_ref()?.content_format.as_ref()?.first()) == Some(&MarkupKind::Markdown)
    }

    pub fn takes_snippets(&self) -> bool {
        self.text(|text| text.completion.as_ref()?.completion_item.as_ref()?.snippet_support) == Some(true)
    }

    pub fn shows_label_details(&self) -> bool {
        self.text(|text| text.completion.as_ref()?.completion_item.as_ref()?.label_details_support) == Some(true)
    }

    pub fn nests_symbols(&self) -> bool {
        self.text(|text| text.document_symbol.as_ref()?.hierarchical_document_symbol_support) == Some(true)
    }

    pub fn max_folds(&self) -> usize {
        self.text(|text| text.folding_range.as_ref()?.range_limit).map_or(usize::MAX, |limit| limit as usize)
    }

    pub fn shows_progress(&self) -> bool {
        self.capabilities.window.as_ref().and_then(|window| window.work_done_progress) == Some(true)
    }

    pub fn wants_status(&self) -> bool {
        self.experimental("idsStatus")
    }

    pub fn can_trigger_suggest(&self) -> bool {
        self.experimental("idsTriggerSuggest")
    }

    fn workspace(&self, flag: impl FnOnce(&WorkspaceClientCapabilities) -> Option<bool>) -> bool {
        self.capabilities.workspace.as_ref().and_then(flag) == Some(true)
    }

    fn text<'a, T>(&'a self, part: impl FnOnce(&'a TextDocumentClientCapabilities) -> Option<T>) -> Option<T> {
        self.capabilities.text_document.as_ref().and_then(part)
    }

    fn experimental(&self, name: &str) -> bool {
        self.capabilities.experimental.as_ref().is_some_and(|experimental| experimental[name] == true)
    }
}
