-- :IdsResults. The work runs in a coroutine, so that the editor never waits for the server.
local server = require('ids.server')

local M = {}

local page_size = 1000
local retry_milliseconds = 200

local function resumer()
  local thread = coroutine.running()
  return function(...)
    local ok, problem = coroutine.resume(thread, ...)
    if not ok then
      server.warn(problem)
    end
  end
end

--- A JSON null as nil.
local function given(value)
  return value ~= vim.NIL and value or nil
end

local function request(session, method, params)
  params.textDocument = { uri = session.uri }
  if not session.client:request(method, params, resumer(), session.buffer) then
    error('the server has stopped. Run :checkhealth ids to see why.', 0)
  end
  local problem, answer = coroutine.yield()
  if problem then
    error(problem.message, 0)
  end
  return given(answer) or error('the file or its model has changed. Run :IdsResults again.', 0)
end

local function loaded_models(session)
  local told = false
  while true do
    local models = request(session, 'ids/results', {}).models
    local loading = vim.iter(models):find(function(model)
      return model.state == 'loading' or model.stale
    end)
    if not loading then
      return models
    end
    if not told then
      vim.notify(('IDS: loading %s…'):format(loading.name))
      told = true
    end
    vim.defer_fn(resumer(), retry_milliseconds)
    coroutine.yield()
  end
end

local function item(uri, range, text)
  return { filename = vim.uri_to_fname(uri), lnum = range and range.start.line + 1 or 1, text = text }
end

--- An entity leads to its line in the model, or for a zipped model to the facet that it fails.
local function entity_item(session, title, specification, entity)
  local reasons = vim.tbl_map(function(reason)
    return reason.text
  end, entity.reasons)
  local name = given(entity.name) and (' "%s"'):format(entity.name) or ''
  local text = ('%s: #%d %s%s %s'):format(title, entity.id, entity.class, name, table.concat(reasons, '; '))
  local place = given(entity.location) or { uri = session.uri, range = (entity.reasons[1] or specification).range }
  return item(place.uri, place.range, text)
end

local function add_specification(items, session, model_index, specification)
  local name = given(specification.name) or ''
  local title = name ~= '' and name or ('Specification %d'):format(specification.index + 1)
  if specification.status ~= 'pass' and given(specification.message) then
    table.insert(items, item(session.uri, specification.range, ('%s: %s'):format(title, specification.message)))
  end
  for offset = 0, specification.failed - 1, page_size do
    local page = request(session, 'ids/entities', {
      model = model_index,
      specification = specification.index,
      status = 'failed',
      offset = offset,
      limit = page_size,
    })
    for _, entity in ipairs(page.entities) do
      table.insert(items, entity_item(session, title, specification, entity))
    end
  end
end

local function fill_quickfix(session)
  local models = loaded_models(session)
  if #models == 0 then
    local faulty = vim.iter(vim.diagnostic.get(session.buffer)):find(function(diagnostic)
      return diagnostic.code == 'settings-error'
    end)
    return server.warn(faulty and faulty.message or 'this file has no model. Choose one with :IdsModel.')
  end
  local items, tallies = {}, {}
  for position, model in ipairs(models) do
    if model.state == 'error' then
      table.insert(items, item(session.uri, nil, model.message))
      table.insert(tallies, model.name .. ' cannot be read')
    else
      local tally = '%s: %d passed, %d failed, %d skipped'
      table.insert(tallies, tally:format(model.name, model.passed, model.failed, model.skipped))
      for _, specification in ipairs(model.specifications) do
        add_specification(items, session, position - 1, specification)
      end
    end
  end
  local title = 'IDS: ' .. table.concat(tallies, '; ')
  vim.fn.setqflist({}, ' ', { title = title, items = items })
  vim.cmd('botright cwindow')
  vim.notify(title)
end

function M.to_quickfix()
  local buffer = vim.api.nvim_get_current_buf()
  local client = server.client(buffer)
  if client then
    coroutine.wrap(function()
      -- Starting through resumer() reports a failure before the first answer like any later one.
      vim.schedule(resumer())
      coroutine.yield()
      fill_quickfix({ client = client, buffer = buffer, uri = vim.uri_from_bufnr(buffer) })
    end)()
  end
end

return M
