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

local function loaded_results(session)
  local told = false
  while true do
    local results = request(session, 'ids/results', {})
    local loading = vim.iter(results.models):find(function(model)
      return model.state == 'loading' or model.stale
    end)
    if not loading then
      return results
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
  local places = { entity.place ~= '' and entity.place or nil }
  if #session.models > 1 then
    table.insert(places, 1, session.models[entity.model + 1].name)
  end
  local where = #places > 0 and (' [%s]'):format(table.concat(places, ' › ')) or ''
  local text = ('%s: #%d %s%s%s %s'):format(title, entity.id, entity.class, name, where, table.concat(reasons, '; '))
  local target = given(entity.location) or { uri = session.uri, range = (entity.reasons[1] or specification).range }
  return item(target.uri, target.range, text)
end

--- `scope` says whose entities are listed: those of one model, or of the federation.
local function add_specification(items, session, scope, specification)
  local title = specification.name ~= '' and specification.name or ('Specification %d'):format(specification.index + 1)
  if specification.state ~= 'pass' and (given(specification.message) or specification.failed == 0) then
    local text = given(specification.message) or specification.headline
    table.insert(items, item(session.uri, specification.range, ('%s: %s'):format(title, text)))
  end
  for _, warning in ipairs(specification.warnings) do
    table.insert(items, item(session.uri, warning.range, ('%s: %s'):format(title, warning.text)))
  end
  for offset = 0, specification.failed - 1, page_size do
    local page = request(session, 'ids/entities', {
      model = scope.model,
      federation = scope.federation,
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
  local results = loaded_results(session)
  session.models = results.models
  if #results.models == 0 then
    local faulty = vim.iter(vim.diagnostic.get(session.buffer)):find(function(diagnostic)
      return diagnostic.code == 'settings-error'
    end)
    return server.warn(faulty and faulty.message or 'this file has no model. Choose one with :IdsModel.')
  end
  local items, tallies = {}, {}
  local function add_scope(name, summary, scope, specifications)
    table.insert(tallies, ('%s: %s'):format(name, summary.text))
    for _, specification in ipairs(specifications) do
      add_specification(items, session, scope, specification)
    end
  end
  for position, model in ipairs(results.models) do
    if model.state == 'error' then
      table.insert(items, item(session.uri, nil, model.message))
      table.insert(tallies, model.name .. ' cannot be read')
    elseif not results.federation then
      add_scope(model.name, model.summary, { model = position - 1 }, model.specifications)
    end
  end
  if results.federation then
    local name = ('%d models as one project'):format(#results.models)
    add_scope(name, results.summary, { federation = true }, results.federation.specifications)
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
