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

-- Neovim replaces only what is left of the cursor. It removes that before it applies further edits, so the rest of the
-- item's range, such as the `</simpleValue>` of a value that becomes a list, then stands at the range's start.
local function remove_rest_of_range(item, encoding)
  local range = item.textEdit.range
  local rest = range['end'].character - vim.lsp.util.make_position_params(0, encoding).position.character
  if rest > 0 and item.insertTextFormat == vim.lsp.protocol.InsertTextFormat.Snippet then
    local stop = { line = range.start.line, character = range.start.character + rest }
    table.insert(item.additionalTextEdits, { range = { start = range.start, ['end'] = stop }, newText = '' })
  end
end

local function is_at_blank()
  local line = vim.api.nvim_get_current_line()
  local before = line:sub(1, vim.fn.col('.') - 1)
  return not line:find('%S') or before:find('<[%w:]*simpleValue>$') or before:find('="$')
end

-- For those who want lists to open unasked, one also opens on each blank of a completion.
local function open_lists_at_blanks(buffer)
  vim.api.nvim_create_autocmd('CursorMovedI', {
    group = vim.api.nvim_create_augroup('ids.blanks.' .. buffer, {}),
    buffer = buffer,
    callback = function()
      if vim.snippet.active() and is_at_blank() then
        vim.lsp.completion.get()
      end
    end,
  })
end

local function with_our_conversion(options, client)
  local users = options.convert
  local function convert(item)
    local converted = users and users(item) or {}
    if not (item.textEdit and item.textEdit.range) then
      return converted
    end
    drop_edits_to_the_right(item)
    local as_text = value_as_text(item)
    remove_rest_of_range(item, client.offset_encoding)
    return vim.tbl_extend('force', converted, as_text)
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
    local client = vim.lsp.get_client_by_id(client_id)
    if is_on and client and vim.bo[buffer or 0].filetype == 'ids' then
      options = with_our_conversion(options or {}, client)
      if options.autotrigger then
        open_lists_at_blanks(buffer or 0)
      end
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
