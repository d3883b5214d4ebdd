-- The plugin on the example, with nothing but the runtime path set.
local session = dofile(vim.fs.joinpath(vim.fs.dirname(arg[0]), 'session.lua'))
local step, equal = session.step, session.equal

local function text()
  return table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, false), '\n')
end

local function failing_by_command_line()
  local report = vim.system({ 'ids-lsp', 'check', 'house.ids', '--format', 'json' }):wait().stdout
  local ids = {}
  for _, specification in ipairs(vim.json.decode(report).files[1].models[1].specifications) do
    for _, entity in ipairs(specification.failed) do
      table.insert(ids, '#' .. entity.id)
    end
  end
  return ids
end

step('the example opens as IDS, with the colours and comments of XML', function()
  vim.cmd.edit('house.ids')
  equal(vim.bo.filetype, 'ids')
  equal(vim.bo.commentstring, '<!-- %s -->')
  local line, column = unpack(vim.fn.searchpos('<\\zsspecifications'))
  equal(vim.fn.synIDattr(vim.fn.synID(line, column, 1), 'name'), 'xmlTagName')
end)

step('partof-optional is shown, and its quick fix removes it', function()
  equal(session.diagnostic('partof-optional').severity, vim.diagnostic.severity.ERROR)
  session.quick_fix('partof-optional', 'Change to required')
  assert(not text():find('<partOf[^>]*"optional"'))
  vim.cmd('silent write')
end)

step(':IdsResults lists the failing entities at their lines in the model', function()
  session.diagnostic('model-fail', 'house.ifc')
  local listed = {}
  for _, entry in ipairs(session.results()) do
    if vim.endswith(vim.api.nvim_buf_get_name(entry.bufnr), 'house.ifc') then
      local id = session.line_of(entry):match('^#%d+')
      assert(entry.text:find(id .. ' IFC', 1, true), entry.text)
      table.insert(listed, id)
    end
  end
  assert(#listed > 0)
  equal(listed, failing_by_command_line())
end)

step(':IdsModel takes a model by name or from a menu, and forgets it', function()
  vim.fn.mkdir('models')
  assert(vim.uv.fs_copyfile('house.ifc', 'models/Haus [v2].IFC'))
  assert(vim.uv.fs_copyfile('house.ifc', 'other one.ifc'))
  vim.cmd('IdsModel other\\ one.ifc')
  session.diagnostic('model-fail', 'other one.ifc')
  session.answer_menu('models/Haus')
  vim.cmd.IdsModel()
  session.diagnostic('model-fail', 'Haus [v2].IFC')
  vim.cmd('IdsModel!')
  session.diagnostic('model-fail', 'house.ifc')
end)

step(':IdsModel takes several models, and :IdsResults names the model and the place of each entity', function()
  local function doors()
    local entries = vim.tbl_filter(function(entry)
      return entry.text:find('^Doors sit in walls: #25')
    end, session.results())
    return vim.tbl_map(function(entry)
      return entry.text:match('%[(.-) › %S')
    end, entries)
  end
  vim.cmd('IdsModel house.ifc other\\ one.ifc')
  equal(doors(), { 'house.ifc', 'other one.ifc' })
  vim.fn.writefile({ 'federated = true' }, 'ids-lsp.toml')
  session.wait('one list for the project', function()
    session.results()
    return vim.startswith(vim.fn.getqflist({ title = 0 }).title, 'IDS: 2 models as one project: ')
  end)
  equal(doors()[1], 'house.ifc')
  vim.fn.delete('ids-lsp.toml')
  vim.cmd('IdsModel other one.ifc')
  session.no_diagnostic('model-fail', 'house.ifc')
  session.diagnostic('model-fail', 'other one.ifc')
end)

step(':saveas keeps the chosen model', function()
  vim.cmd('IdsModel other\\ one.ifc')
  session.diagnostic('model-fail', 'other one.ifc')
  vim.cmd('silent saveas models/copy.ids')
  -- The diagnostics from before the new name may still be there, so the server itself is asked.
  session.results()
  assert(vim.startswith(vim.fn.getqflist({ title = 0 }).title, 'IDS: other one.ifc'))
  vim.cmd('edit house.ids | IdsModel!')
  session.diagnostic('model-fail', 'house.ifc')
end)

step(':IdsResults does not take faulty settings for a missing model', function()
  vim.fn.writefile({ 'modls = []' }, 'ids-lsp.toml')
  local fault = session.diagnostic('settings-error')
  equal(session.message_of('IdsResults'), 'IDS: ' .. fault.message)
  vim.fn.delete('ids-lsp.toml')
  session.diagnostic('model-fail', 'house.ifc')
end)

step('a class name is completed', function()
  local before = text()
  assert(vim.fn.search('>\\zsIFCBUILDINGSTOREY<') > 0)
  -- A script cannot wait in Insert mode, so a mapping does the waiting while the keys are being typed.
  vim.keymap.set('i', '<F5>', function()
    session.wait('the completion menu', function()
      return #vim.fn.complete_info({ 'items' }).items > 0
    end)
  end)
  vim.o.completeopt = 'menuone,noinsert'
  vim.api.nvim_feedkeys(vim.keycode('ct<IFCBUILDINGSTO<C-x><C-o><F5><C-y><Esc>'), 'tx', false)
  assert(vim.bo.modified)
  equal(text(), before)
end)

step('upper-case extensions and drafts saved as .xml are IDS, and other XML is not', function()
  assert(vim.uv.fs_copyfile('house.ids', 'UPPER.IDS'))
  assert(vim.uv.fs_copyfile('house.ids', 'draft.xml'))
  vim.fn.writefile({ '<ids><id>1</id></ids>' }, 'other.xml')
  for file, filetype in pairs({ ['UPPER.IDS'] = 'ids', ['draft.xml'] = 'ids', ['other.xml'] = 'xml' }) do
    vim.cmd.edit(file)
    equal(vim.bo.filetype, filetype)
  end
end)

step(':IdsModel asks for a buffer with no name to be saved', function()
  vim.cmd('enew | setfiletype ids')
  session.wait('the server', function()
    return vim.lsp.get_clients({ bufnr = 0 })[1]
  end)
  equal(session.message_of('IdsModel house.ifc'), 'IDS: save this file first, so that its model can be remembered.')
end)

step(':checkhealth finds the server, and says what to do without it', function()
  vim.cmd('silent checkhealth ids')
  assert(text():find('OK ids%-lsp %d') and not text():find('ERROR'), text())
  vim.env.PATH = ''
  vim.cmd('silent checkhealth ids')
  assert(text():find('ERROR ids-lsp was not found', 1, true), text())
end)
