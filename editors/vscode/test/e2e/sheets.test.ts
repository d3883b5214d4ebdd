// Spreadsheets in and out.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import path from "node:path";
import { briefly, eventually } from "./eventually";
import { code, IDS_LSP, read, scratchFolder, screenshot, step, window } from "./session";

const rows = [
  "A.Entity;R.PartOfRelation;R.PartOfEntity;SpecificationName;SpecificationIfcVersion",
  "IfcDoor;IfcRelVoidsElement IfcRelFillsElement;IfcWall;Doors sit in walls;IFC4",
  "IfcWindw;IfcRelVoidsElement IfcRelFillsElement;IfcWall;Windows sit in walls;IFC4",
];
const folder = scratchFolder("sheets", { "house.csv": rows.join("\r\n"), "house.ifc": read("house.ifc") });

step("a workbook is imported from its context menu, and a finding names its cell", async () => {
  await code.open(folder, "house.csv");
  const entry = window.page.getByRole("menuitem", { name: "Import Spreadsheet as IDS…" });
  await eventually(async () => {
    await window.page.keyboard.press("Escape");
    await window.page
      .locator(".explorer-folders-view")
      .getByText("house.csv")
      .click({ button: "right", ...briefly });
    await entry.hover(briefly);
    await window.page.keyboard.press("Enter");
    await window.quickInput.waitFor(briefly);
  });
  await window.saveAs("house.ids", "Wrote 2 specifications to house.ids: 1 error");
  await window.shows("Doors sit in walls");
  await window.shows('house!A3: "IfcWindw" is not an IFC class', window.page.locator(".part.panel"));
  await window.status(/house\.ifc: .*failed/);
  await screenshot("import");
});

step("the specifications are exported with their unsaved edits", async () => {
  const text = read(path.join(folder, "house.ids"));
  await window.goTo(text, text.indexOf("Doors sit in walls"));
  await window.page.keyboard.type("All ");
  await window.command("IDS: Export as Spreadsheet…");
  await window.saveAs("house-specifications.xlsx", "are saved as house-specifications.xlsx");
  const again = ["import", "house-specifications.xlsx", "--output", "again.ids"];
  assert.throws(() => execFileSync(IDS_LSP, again, { cwd: folder, stdio: "pipe" }), { status: 1 });
  assert.equal(read(path.join(folder, "again.ids")), text.replace("Doors sit", "All Doors sit"));
});

step("the failures are exported as a workbook", async () => {
  await window.command("IDS: Export Failures to Excel…");
  await window.saveAs("house-report.xlsx");
  assert.ok(read(path.join(folder, "house-report.xlsx")).includes("xl/worksheets/sheet2.xml"));
});
