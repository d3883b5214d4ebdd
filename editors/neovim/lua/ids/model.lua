-- :IdsModel. A choice is one more entry in the `overrides` setting, and lasts until Neovim ends.
local server = require('ids.server')

local M = {}

local search_depth = 4

--- The chosen models' paths by the document's path.
local choices = {}

--- Each client's overrides as the user configured them.
local configured = setmetatable({}, { __mode = 'k' })

local function send_settings(client)
  local options = client.config.init_options or {}
  local settings = vim.tbl_extend('force', options.ids or options, client.settings.ids or client.settings)
  configured[client] = configured[client] or settings.overrides or {}
  settings.overrides = vim.deepcopy(configured[client])
  for document, models in pairs(choices) do
    table.insert(settings.overrides, { files = document, models = models })
  end
  client.settings = { ids = settings }
  client:notify('workspace/didChangeConfiguration', { settings = client.settings })
end

--- Forward slashes, since a backslash would be an escape in a glob.
local function absolute(path)
  return vim.fs.normalize(vim.fn.fnamemodify(path, ':p'), { expand_env = false })
end

local function set(buffer, models)
  local client = server.client(buffer)
  if not client then
    return
  end
  local name = vim.api.nvim_buf_get_name(buffer)
  -- An empty name would stand for the working folder, and so for every file in it.
  if name == '' then
    return server.warn('save this file first, so that its model can be remembered.')
  end
  choices[absolute(name)] = models
  send_settings(client)
end

local function models_below(folder)
  local function visible(name)
    return not vim.startswith(vim.fs.basename(name), '.')
  end
  local models = {}
  for name, kind in vim.fs.dir(folder, { depth = search_depth, skip = visible }) do
    local extension = name:lower():match('%.(%w+)$')
    if kind ~= 'directory' and (extension == 'ifc' or extension == 'ifczip') then
      table.insert(models, name)
    end
  end
  table.sort(models)
  return models
end

function M.choose(paths)
  local models = vim.tbl_map(absolute, paths)
  for _, model in ipairs(models) do
    if vim.fn.filereadable(model) == 0 then
      return server.warn(('cannot read the model %s.'):format(model))
    end
  end
  set(vim.api.nvim_get_current_buf(), models)
end

function M.forget()
  set(vim.api.nvim_get_current_buf(), nil)
end

function M.pick()
  local buffer = vim.api.nvim_get_current_buf()
  local client = server.client(buffer)
  if not client then
    return
  end
  local folder = client.root_dir or vim.fs.dirname(vim.api.nvim_buf_get_name(buffer))
  local models = models_below(folder)
  if #models == 0 then
    return server.warn(('there is no model in %s. Name one with :IdsModel {file}.'):format(folder))
  end
  vim.ui.select(models, { prompt = 'Check against which model?' }, function(name)
    if name then
      set(buffer, { absolute(vim.fs.joinpath(folder, name)) })
    end
  end)
end

local group = vim.api.nvim_create_augroup('ids.model', {})

--- The choice of each buffer that is being renamed, as by :saveas.
local carried = {}

vim.api.nvim_create_autocmd('BufFilePre', {
  group = group,
  callback = function(event)
    carried[event.buf] = choices[absolute(vim.api.nvim_buf_get_name(event.buf))]
  end,
})

vim.api.nvim_create_autocmd('BufFilePost', {
  group = group,
  callback = function(event)
    local models, name = carried[event.buf], vim.api.nvim_buf_get_name(event.buf)
    carried[event.buf] = nil
    if models and name ~= '' then
      choices[absolute(name)] = models
      vim.iter(vim.lsp.get_clients({ name = server.name })):each(send_settings)
    end
  end,
})

-- A restarted server knows nothing of the choices.
vim.api.nvim_create_autocmd('LspAttach', {
  group = group,
  callback = function(event)
    local client = vim.lsp.get_client_by_id(event.data.client_id)
    if client and client.name == server.name and next(choices) and not configured[client] then
      send_settings(client)
    end
  end,
})

return M
