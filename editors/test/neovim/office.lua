-- A real model: of the Office building's 181 openings, exactly one is in no wall.
local session = dofile(vim.fs.joinpath(vim.fs.dirname(arg[0]), 'session.lua'))

local document = [[
<ids xmlns="http://standards.buildingsmart.org/IDS" xmlns:xs="http://www.w3.org/2001/XMLSchema">
  <info><title>Office</title></info>
  <specifications>
    <specification name="Openings are in walls" ifcVersion="IFC2X3">
      <applicability maxOccurs="unbounded">
        <entity><name><simpleValue>IFCOPENINGELEMENT</simpleValue></name></entity>
      </applicability>
      <requirements>
        <partOf relation="IFCRELVOIDSELEMENT IFCRELFILLSELEMENT" cardinality="optional">
          <entity>
            <name>
              <xs:restriction base="xs:string">
                <xs:enumeration value="IFCWALL"/>
                <xs:enumeration value="IFCWALLSTANDARDCASE"/>
              </xs:restriction>
            </name>
          </entity>
        </partOf>
      </requirements>
    </specification>
  </specifications>
</ids>]]

session.step('a quick fix makes the facet required', function()
  vim.fn.writefile(vim.split(document, '\n'), 'office.ids')
  vim.cmd.edit('office.ids')
  session.diagnostic('partof-optional')
  vim.cmd.IdsModel(vim.fn.fnameescape(vim.env.IDS_SHARED .. '/real/ifc/Office_A_20110811.ifc'))
  session.quick_fix('partof-optional', 'Change to required')
end)

session.step('one of 181 openings fails, before the file is saved', function()
  local failure = session.diagnostic('model-fail', '1 of 181 openings fails')
  assert(failure.message:find('in an IfcWall', 1, true), failure.message)
  assert(vim.bo.modified)
  local entries = session.results()
  session.equal(#entries, 1)
  local line = session.line_of(entries[1])
  assert(line:find('^' .. entries[1].text:match('#%d+') .. '%s*=%s*IFCOPENINGELEMENT'), line)
end)
