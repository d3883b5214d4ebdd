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

---@type vim.lsp.Config
return {
  cmd = { 'ids-lsp' },
  filetypes = { 'ids' },
  root_markers = { 'ids-lsp.toml', '.git' },
  -- Without this, CTRL-X CTRL-O neither expands a snippet nor fills in dataType.
  on_attach = function(client, buffer)
    vim.lsp.completion.enable(true, client.id, buffer, {
      convert = function(item)
        return item.textEdit and value_as_text(item) or {}
      end,
    })
  end,
}
