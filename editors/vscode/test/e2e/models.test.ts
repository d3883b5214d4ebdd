// Choosing models, and keeping the choice.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { walls, wallsOnStoreys } from "./samples";
import { code, project, read, scratchFolder, screenshot, step, window } from "./session";

step("with no model the view says how to choose one, and the status bar picks it", async () => {
  const folder = scratchFolder("elsewhere", {
    "DRAFT.xml": read("house.ids"),
    "models/Haus [v2].IFC": read("house.ifc"),
  });
  await code.open(folder, "DRAFT.xml");
  await window.status("Select IFC model");
  await window.command("IDS: Show Results");
  await window.page.locator(".part.panel").getByRole("button", { name: "Select Model", exact: true }).waitFor();
  await screenshot("no-model");
  await window.clickUntil(window.modelStatus, window.choice("Haus [v2].IFC"));
  await screenshot("picker");
  await window.choice("Haus [v2].IFC").click();
  await window.status(/Haus \[v2\]\.IFC: .*failed/);
  await window.result("Doors sit in walls").waitFor();
});

const team = scratchFolder("team", {
  "ids-lsp.toml": 'models = ["a.ifc"]',
  "specs/walls.ids": wallsOnStoreys,
  "a.ifc": walls(1),
  "b.ifc": walls(2),
  "c.ifc": walls(3),
});

step("the status bar says when a choice overrides ids-lsp.toml", async () => {
  await code.open(team, "specs/walls.ids");
  await window.status(/a\.ifc: 0 passed, 1 failed/);
  await window.overrideStatus.waitFor({ state: "hidden" });
  await window.clickUntil(window.modelStatus, window.choice("b.ifc"));
  await window.choice("b.ifc").click();
  await window.status("b.ifc:");
  await window.overrideStatus.waitFor();
  await screenshot("override");
});

step("the choice follows a renamed file, folder and model", async () => {
  await window.rename("walls.ids", "renamed.ids");
  await window.tab("renamed.ids").waitFor();
  await window.status(/b\.ifc: /);
  await window.rename("specs", "rules");
  await window.rename("b.ifc", "b2.ifc");
  await window.status(/b2\.ifc: 0 passed, 1 failed/);
});

step("Save As gives the copy the same choice", async () => {
  await window.clickUntil(window.tab("renamed.ids"), window.tab("renamed.ids").and(window.page.locator(".active")));
  await window.command("File: Save As...");
  await window.enterPath(path.join(team, "copy.ids"));
  await window.tab("copy.ids").waitFor();
  await window.tab("renamed.ids").waitFor({ state: "detached" });
  await window.command("IDS: Select Model…");
  await window.choice("Forget my choice").waitFor();
  await window.page.keyboard.press("Escape");
  await window.status(/b2\.ifc: /);
});

step("several models are ticked, and checked each on its own", async () => {
  await window.command("IDS: Select Model…");
  await window.choice("Several models…").click();
  await window.choice("c.ifc").getByRole("checkbox").click();
  await window.page.locator(".quick-input-count", { hasText: "2 Selected" }).waitFor();
  // A box keeps the focus for a moment after its click, and Enter would then take its tick away.
  await window.okButton.click();
  await window.choice("Each on its own").click();
  await window.status("2 models: 0 passed, 2 failed");
  await window.command("IDS: Show Results");
  await window.result(/storeys\s*2 fail/).waitFor();
  await window.result(/storeys\s*3 fail/).waitFor();
  await screenshot("several");
});

step("ids-lsp.toml makes a project of the models, until ids.federated is set", async () => {
  fs.writeFileSync(path.join(team, "ids-lsp.toml"), 'models = ["*.ifc"]\nfederated = true');
  await window.command("IDS: Select Model…");
  await window.choice("Forget my choice").click();
  await window.status(/3 models as one project: 0 passed, 1 failed/);
  await window.overrideStatus.waitFor({ state: "hidden" });
  await window.result(/storeys\s*6 fail/).waitFor();
  scratchFolder("team", { ".vscode/settings.json": '{"ids.federated": false}' });
  await code.open(team, "copy.ids");
  await window.status("3 models: 0 passed, 3 failed");
});

step("with no folder open, Browse chooses a model anywhere, until the choice is forgotten", async () => {
  const folder = scratchFolder("Projekt [A] #1", { "Türen.ids": wallsOnStoreys, "Türen.ifc": walls(2) });
  const models = scratchFolder("Modelle {neu} 100%", { "Wände [1].ifc": walls(3), "Wände 1.ifc": walls(4) });
  await code.openAlone(path.join(folder, "Türen.ids"));
  await window.status("Türen.ifc: 0 passed, 1 failed");
  await window.command("IDS: Select Model…");
  await window.choice("Türen.ifc").waitFor();
  assert.equal(await window.choice("Forget my choice").count(), 0);
  await window.choice("Browse…").click();
  await window.enterPath(path.join(models, "Wände [1].ifc"));
  await window.status("Wände [1].ifc: 0 passed, 1 failed");
  await window.command("IDS: Show Results");
  await window.result(/storeys\s*3 fail/).waitFor();

  await window.command("IDS: Select Model…");
  await window.choice("Wände [1].ifc").locator(".codicon-check").waitFor();
  await window.choice("Forget my choice").click();
  await window.status("Türen.ifc: 0 passed, 1 failed");
  await window.result(/storeys\s*2 fail/).waitFor();
});

step("faulty settings are not taken for a missing model", async () => {
  const settings = path.join(project, "..", "Projekt [A] #1", "ids-lsp.toml");
  fs.writeFileSync(settings, 'modls = ["Türen.ifc"]');
  await window.status("Error in IDS settings");
  await window.page.locator(".part.panel").getByText("the settings have an error").waitFor();
  await screenshot("settings");
  await window.clickUntil(window.modelStatus, window.problem("is not a setting"));
  fs.rmSync(settings);
  await window.status("Türen.ifc: 0 passed, 1 failed");
});
