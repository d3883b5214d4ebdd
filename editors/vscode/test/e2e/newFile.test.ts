// The first minutes: the walkthrough, the example and a new file.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { eventually } from "./eventually";
import { walls } from "./samples";
import { code, read, scratchFolder, screenshot, step, window } from "./session";

const folder = scratchFolder("first", {
  "notes.txt": "",
  "tower.ifc": walls(2).replace("IFC4", "IFC2X3").replaceAll(",$);", ");"),
  "tower.ids": "Not to be replaced",
});

step("a new file asks for its model and its name, and greets with no error", async () => {
  await code.open(folder, "notes.txt");
  await window.command("IDS: New IDS File");
  await window.choice("tower.ifc").waitFor();
  await screenshot("new-model");
  await window.choice("tower.ifc").click();
  await eventually(async () => assert.equal(await window.quickInput.inputValue(), path.join(folder, "tower-2.ids")));
  await window.enterPath(path.join(folder, "Walls & more.ids"));
  await window.status("tower.ifc: 0 passed, 0 failed");
  await window.shows("<title>Walls &amp; more</title>");
  await window.cursorAt("Ln 7, Col 5").waitFor();
  await window.editor.locator(".squiggly-hint").waitFor({ state: "attached" });
  await window.page.locator('[id="status.problems"]', { hasText: /^\s*0\s+0/ }).waitFor();
  await screenshot("new-file");
});

step("its first specification has the model's version, and tab stops that outlast saving", async () => {
  await window.page.keyboard.type("<specif");
  await window.take("Control+Space", ".suggest-widget", "specification");
  await window.page.keyboard.type("Walls");
  await window.page.keyboard.press("Control+S");
  await eventually(() => assert.match(read(path.join(folder, "Walls & more.ids")), /name="Walls" ifcVersion="IFC2X3"/));
  await window.page.keyboard.press("Tab");
  await window.page.keyboard.type("IFC4");
  await window.shows('name="Walls" ifcVersion="IFC4"');
});

step("the walkthrough opens the example that comes with the extension, whatever the folder's settings", async () => {
  const other = scratchFolder("other", { "notes.txt": "", ".vscode/settings.json": '{"ids.models": ["none.ifc"]}' });
  await code.open(other, "notes.txt");
  await window.command("View: Close Primary Side Bar");
  await window.command("Welcome: Open Walkthrough...");
  await window.choice("Get Started with IDS").click();
  await window.page
    .locator(".gettingStartedContainer")
    .getByRole("button", { name: "Open the Example" })
    .last()
    .click();
  await window.status(/house\.ifc: .*failed/);
  await window.result("Doors sit in walls").waitFor();
  await screenshot("walkthrough");
  assert.deepEqual(fs.readdirSync(other).sort(), [".vscode", "notes.txt"]);
});
