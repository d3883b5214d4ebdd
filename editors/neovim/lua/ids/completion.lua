-- Makes Neovim's own completion write what the server offers.
local M = {}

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

local function with_our_conversion(options)
  local users = options.convert
  local function convert(item)
    local converted = users and users(item) or {}
    if not (item.textEdit and item.textEdit.range) then
      return converted
    end
    drop_edits_to_the_right(item)
    return vim.tbl_extend('force', converted, value_as_text(item))
  end
  return vim.tbl_extend('force', options, { convert = convert })
end

local is_prepared = false

--- Of all calls to `vim.lsp.completion.enable` for a buffer, only the first one's options count. That call may be the
--- user's, so in IDS buffers our conversion is added to the options of whoever calls.
function M.prepare()
  if is_prepared then
    return
  end
  is_prepared = true
  local enable = vim.lsp.completion.enable
  vim.lsp.completion.enable = function(is_on, client_id, buffer, options)
    if is_on and vim.bo[buffer or 0].filetype == 'ids' then
      options = with_our_conversion(options or {})
    end
    return enable(is_on, client_id, buffer, options)
  end
end

--- Without this, CTRL-X CTRL-O neither expands a snippet nor fills in dataType. It waits until the user's own
--- LspAttach and on_attach have run, so that their options count.
function M.enable(client, buffer)
  vim.schedule(function()
    if client.attached_buffers[buffer] and not client:is_stopped() then
      vim.lsp.completion.enable(true, client.id, buffer)
    end
  end)
end

return M
