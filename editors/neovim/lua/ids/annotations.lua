-- Keeps inlay hints and code lenses current when a model changes and the text does not.
local M = {}

local retry_milliseconds = 50

local function is_awaiting(client, buffer, method)
  for _, request in pairs(client.requests) do
    if request.bufnr == buffer and request.method == method then
      return true
    end
  end
  return false
end

--- Calls `refresh` once no older answer is on its way, which would be shown in place of the new one.
local function when_answered(client, buffer, method, refresh)
  if client:is_stopped() or not client.attached_buffers[buffer] then
    return
  end
  if not is_awaiting(client, buffer, method) then
    return refresh(buffer)
  end
  vim.defer_fn(function()
    when_answered(client, buffer, method, refresh)
  end, retry_milliseconds)
end

local function refresh_all(client_id, method, refresh)
  local client = vim.lsp.get_client_by_id(client_id)
  for buffer in pairs(client and client.attached_buffers or {}) do
    when_answered(client, buffer, method, refresh)
  end
end

--- Neovim's own refresh loses the new hints if the screen is drawn before they arrive. Starting afresh does not.
local function restart_hints(buffer)
  if vim.lsp.inlay_hint.is_enabled({ bufnr = buffer }) then
    vim.lsp.inlay_hint.enable(false, { bufnr = buffer })
    vim.lsp.inlay_hint.enable(true, { bufnr = buffer })
  end
end

local function restart_lenses(buffer)
  local codelens = vim.lsp.codelens
  if not codelens.enable then
    if vim.g.ids_lenses then
      codelens.refresh({ bufnr = buffer })
    end
  elseif codelens.is_enabled({ bufnr = buffer }) then
    codelens.enable(false, { bufnr = buffer })
    codelens.enable(true, { bufnr = buffer })
  end
end

function M.refresh_hints(client_id)
  refresh_all(client_id, 'textDocument/inlayHint', restart_hints)
end

function M.refresh_lenses(client_id)
  refresh_all(client_id, 'textDocument/codeLens', restart_lenses)
end

--- From 0.12 on, Neovim keeps lenses current by itself once they are enabled, and `refresh` is deprecated.
function M.show_lenses(client, buffer)
  if vim.lsp.codelens.enable then
    return vim.lsp.codelens.enable(true, { bufnr = buffer })
  end
  vim.api.nvim_create_autocmd('DiagnosticChanged', {
    group = vim.api.nvim_create_augroup('ids.lenses.' .. buffer, {}),
    buffer = buffer,
    callback = function()
      when_answered(client, buffer, 'textDocument/codeLens', restart_lenses)
    end,
  })
end

return M
