// The Results view: what it shows, and how it is arranged.
import assert from "node:assert/strict";
import { office, officeRequirements, walls, wallsOnStoreys } from "./samples";
import { code, scratchFolder, screenshot, step, window } from "./session";

step("a pass that leaves a subtype unchecked is not green, and leads to the class name", async () => {
  await code.open(scratchFolder("office", { "office.ids": officeRequirements, "office.ifc": office }), "office.ids");
  await window.status("office.ifc: 2 passed, 1 failed, 4 select nothing");
  await window.command("IDS: Show Results");
  await window.enlargePanel(330);
  await window.result("subtypes unchecked in 1").waitFor();
  const specification = window.result(/^\s*Walls\s*1 passes, 1 not checked/);
  await specification.locator(".codicon-warning").waitFor();
  const warning = window.result(/^\s*1 IfcWallStandardCase in office.ifc is not checked/);
  await window.clickUntil(specification, warning);
  const line = officeRequirements.slice(0, officeRequirements.indexOf("IFCWALL")).split("\n").length;
  await window.clickUntil(warning, window.cursorAt(`Ln ${line}`));
});

step("entities are shown with their places, and spaces with their long names", async () => {
  await window.clickUntil(window.result(/^\s*Spaces/), window.result(/A101 \(Foyer\).*IFCSPACE · Level 1/));
  await window.clickUntil(window.result(/^\s*Doors/), window.result(/D1.*IFCDOOR · Level 1 › A101 \(Foyer\)/));
  await window.result(/D2.*IFCDOOR · Level 2/).waitFor();
  await screenshot("places");
});

step("failures are shown alone, and grouped by storey or by cause", async () => {
  await window.panelButton("Show Failures Only").click();
  await window.result(/^\s*Spaces/).waitFor({ state: "detached" });
  await window.panelButton("Group Failures…").click();
  await window.choice("By storey").click();
  await window.result(/^\s*Level 1\s*1/).waitFor();
  await window.unfold(window.result(/^\s*Level 2\s*2/));
  await window.result(/D3.*IFCDOOR/).waitFor();
  assert.equal(await window.result(/D1.*IFCDOOR/).count(), 0);
  await screenshot("by-storey");

  await window.command("IDS: Group Failures…");
  await window.choice("By cause").click();
  await window.unfold(window.result(/^\s*Tag is "old".*2 entities/));
  await window.result(/D1.*IFCDOOR/).waitFor();
  assert.equal(await window.result(/D3.*IFCDOOR/).count(), 0);
  await screenshot("by-cause");
  await window.command("IDS: Group Failures…");
  await window.choice("In one list").click();
});

step("a lens finds a specification that is filtered out and folded away", async () => {
  await window.goTo(officeRequirements, 0);
  await window.clickUntil(window.codeLens, window.result(/^\s*Selects nothing in office.ifc/));
  await window
    .result(/^\s*Pumps/)
    .locator(".codicon-circle-slash")
    .waitFor();
});

step("any of 100,000 entities is a few clicks away, from a code lens", async () => {
  await code.open(scratchFolder("many", { "many.ids": wallsOnStoreys, "many.ifc": walls(100_000) }), "many.ids");
  await window.status(/many\.ifc: 0 passed, 1 failed/);
  await window.goTo(wallsOnStoreys, 0);
  const failing = window.result(/Failing\s*100,000/);
  await window.clickUntil(window.codeLens, failing);
  await window.lastResult("99,001 to 100,000");
  await window.lastResult("99,901 to 100,000");
  await window.lastResult("#100000 IFC");
  await window.showLine(window.result("#100000 IFC"));
  await window.shows("#100000=IFCWALL", window.modelEditor);
  await screenshot("many");
  assert.deepEqual(await window.errorNotifications.allTextContents(), []);
});
