-- A value with a space comes as a snippet, since Neovim would cut plain text short there. Expanding it would end
-- the snippet around it, so that Tab no longer reached the next blank.
local function value_as_text(item)
  local text = item.textEdit.newText
  if item.insertTextFormat == vim.lsp.protocol.InsertTextFormat.Snippet and text:find('[$\\\n]') then
    return {}
  end
  item.insertTextFormat = vim.lsp.protocol.InsertTextFormat.PlainText
  return { word = text }
end

-- Neovim inserts the item first, after which a further edit to the right of it would land in the wrong column.
local function drop_edits_to_the_right(item)
  local own = item.textEdit.range.start
  item.additionalTextEdits = vim.tbl_filter(function(edit)
    return edit.range.start.line ~= own.line or edit.range.start.character < own.character
  end, item.additionalTextEdits or {})
end

---@type vim.lsp.Config
return {
  cmd = { 'ids-lsp' },
  filetypes = { 'ids' },
  root_markers = { 'ids-lsp.toml', '.git' },
  -- Without this, CTRL-X CTRL-O neither expands a snippet nor fills in dataType.
  on_attach = function(client, buffer)
    vim.lsp.completion.enable(true, client.id, buffer, {
      convert = function(item)
        if not item.textEdit then
          return {}
        end
        drop_edits_to_the_right(item)
        return value_as_text(item)
      end,
    })
  end,
}
