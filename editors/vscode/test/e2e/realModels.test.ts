// Other people's files, read in place. The editor must tell of them what the terminal tells.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { twoTrades } from "./samples";
import { code, IDS_LSP, IDS_SHARED, scratchFolder, screenshot, step, window } from "./session";

const realModel = (name: string) => path.join(IDS_SHARED, "real", "ifc", name);

step("378 specifications that select nothing are grey, and do not bury the one failure", async () => {
  const ids = path.join(IDS_SHARED, "real", "ids", "practitioners", "basis_bouwproducten_oene.ids");
  const model = realModel("Office_A_20110811.ifc");
  const tally = "0 passed, 1 failed, 378 select nothing";
  const coverage = "318 of 805 elements are selected by a specification";
  const terminal = execFileSync(IDS_LSP, ["check", ids, "--model", model, "--exit-zero"], { encoding: "utf8" });
  assert.ok(terminal.includes(tally) && terminal.includes(coverage));

  const folder = scratchFolder("products", { "ids-lsp.toml": `models = ['${model}']` });
  fs.symlinkSync(ids, path.join(folder, "products.ids"));
  await code.open(folder, "products.ids");
  await window.status(`Office_A_20110811.ifc: ${tally}`);
  await window.command("View: Close Primary Side Bar");
  await window.command("IDS: Show Results");
  await window.result(tally).waitFor();
  const empty = window.result(/^\s*378 select nothing/);
  await empty.locator(".codicon-circle-slash").waitFor();
  assert.equal(await window.resultList.locator(".codicon-error").count(), 1);
  await screenshot("select-nothing");

  await window.enlargePanel(200);
  await window.unfold(window.result(coverage));
  await window.result(/IFCWALLSTANDARDCASE\s*487 not selected/).waitFor();
  await window.unfold(empty);
  await window.result("Selects nothing").locator(".codicon-circle-slash").waitFor();
  assert.equal(await window.page.locator(".part.panel .codicon-pass, .statusbar .codicon-pass").count(), 0);
  await screenshot("select-nothing-unfolded");
});

step("the models of two trades fail each on its own, and the failure names the cure", async () => {
  const models = ["Building-Architecture.ifc", "Building-Hvac.ifc"].map(realModel);
  const files = { "trades.ids": twoTrades, "ids-lsp.toml": `models = ${JSON.stringify(models)}` };
  await code.open(scratchFolder("trades", files), "trades.ids");
  await window.status("2 models: 2 passed, 2 failed");
  await window.command("View: Close Primary Side Bar");
  await window.command("IDS: Show Results");
  await window.enlargePanel(100);
  await window.result(/Air terminals.*Required, but none found.*federated = true/).waitFor();
  await screenshot("each-on-its-own");
});

step("as one project they pass, in one list that names each entity's model", async () => {
  await window.clickUntil(window.modelStatus, window.choice("All models, as one project"));
  await screenshot("project-picker");
  await window.choice("All models, as one project").click();
  await window.status("2 models as one project: 2 passed, 0 failed");
  await window.overrideStatus.waitFor();
  await window.result("2 models as one project").waitFor();
  await window.unfold(window.result(/Air terminals are in systems\s*2 pass/));
  await window.result("#67 IFCAIRTERMINAL · Building-Hvac.ifc · 00 groundfloor").waitFor();
  await window.unfold(window.result(/Walls are on storeys\s*4 pass/));
  await window.result("#262 IFCWALL · Building-Architecture.ifc · 00 groundfloor").waitFor();
  await window.page.locator('[id="status.problems"]', { hasText: /^\s*0\s+0/ }).waitFor();
  await screenshot("project");
});
