// The packaged extension in a real VS Code. editors/test/run starts this in a scratch copy of the example.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { after, before, test } from "node:test";
import { startCodeServer, type CodeServer } from "./codeServer";
import { briefly, eventually } from "./eventually";
import { draft, walls, wallsOnStoreys } from "./samples";
import { literally, Workbench } from "./workbench";

const { CODE_SERVER = "", VSIX = "", IDS_LSP = "", IDS_SCREENSHOTS } = process.env;
const project = process.cwd();
const stall = path.join(project, "..", "stall");
const example = read("house.ids");
const optional = /(?<=<partOf[^>]*")optional(?=")/;
const fixedExample = example.replace(optional, "required");
const { specification, entity } = firstFailure();

let code: CodeServer;
let window: Workbench;
let broken = false;

before(async () => {
  code = await startCodeServer(CODE_SERVER, VSIX);
  window = new Workbench(code.page);
});
after(() => code.stop());

step("an untrusted folder is checked, but cannot choose the server", async () => {
  const folder = scratchFolder("stranger", {
    "house.ids": example,
    "house.ifc": read("house.ifc"),
    ".vscode/settings.json": JSON.stringify({ "ids.server.path": "./missing/ids-lsp" }),
  });
  await code.open(folder, "house.ids");
  await window.page.locator(".statusbar-item", { hasText: "Restricted Mode" }).waitFor();
  await window.status(/house\.ifc: .*failed/);
  await window.result(specification).waitFor();
});

step("a server that cannot start is explained", async () => {
  code.configure({ "security.workspace.trust.enabled": false });
  await code.open(path.join(project, "..", "stranger"), "house.ids");
  await window.notification(/cannot start: there is no such file\. Correct the setting/).waitFor();
  await window.status("IDS server stopped");
  await screenshot("no-server");
});

step("the example opens with XML colours and partof-optional", async () => {
  await code.open(project, "house.ids");
  await window.status(/house\.ifc: .*failed/);
  await window.editor
    .locator(".view-line span span:not(.mtk1)")
    .getByText(/^<specifications>$/)
    .waitFor();
  await window.filterProblems("partof-optional");
});

step("the results are shown in a light and a dark theme", async () => {
  await window.command("View: Close Primary Side Bar");
  await window.command("IDS: Show Results");
  await window.enlargePanel();
  await window.result(specification).locator(".monaco-tl-twistie").click();
  await window.result(`#${entity.id} ${entity.class}`).locator(".monaco-tl-twistie").click();
  await window.result(`GlobalId ${entity.globalId}`).waitFor();
  await window.goTo(example, 0);
  await window.codeLens.waitFor();
  for (const problem of ["partof-optional", `#${entity.id}`]) {
    await window.command("Go to Next Problem (Error, Warning, Info)");
    await window.page.locator(".marker-widget", { hasText: problem }).waitFor();
  }
  for (let line = 0; line < 4; line++) await window.page.keyboard.press("Control+ArrowUp");
  await window.page.mouse.move(0, 0);
  await screenshot("light");
  await window.command("Preferences: Toggle between Light/Dark Themes");
  await window.page.locator(".monaco-workbench.vs-dark").waitFor();
  await screenshot("dark");
  await window.page.keyboard.press("Escape");
  await window.result(specification).locator(".monaco-tl-twistie").click();
});

step("the quick fix makes the facet required", async () => {
  await window.filterProblems("partof-optional");
  await window.goTo(example, example.search(optional) + 1);
  await window.take("Control+.", ".action-widget", "Change to required");
  await window.problem("partof-optional").waitFor({ state: "detached" });
  await saved("house.ids", fixedExample);
});

step("a class name is completed", async () => {
  const name = "IFCBUILDINGSTOREY";
  await window.goTo(fixedExample, fixedExample.indexOf(`>${name}<`) + 1 + name.length);
  for (let erased = 0; erased < 3; erased++) await window.page.keyboard.press("Backspace");
  await window.shows(`>${name.slice(0, -3)}<`);
  await window.take("Control+Space", ".suggest-widget", name);
  await saved("house.ids", fixedExample);
});

step("the Results view leads to a failing entity's reason, GlobalId and line", async () => {
  await window.command("IDS: Show Results");
  const row = window.result(`#${entity.id} ${entity.class}`);
  await window.clickUntil(window.result(specification), row);
  await window.clickUntil(row, window.modelEditor);
  await window.shows(entity.globalId, window.modelEditor);
  await window.copyFrom(row, entity.globalId);
  await window.result(`GlobalId ${entity.globalId}`).waitFor();
  await screenshot("entity");
  await window.page
    .locator(".tab", { hasText: "house.ifc" })
    .getByRole("button", { name: /^Close/ })
    .click();
  await window.modelEditor.waitFor({ state: "detached" });
  const reason = window.result(new RegExp(`^\\s*${literally(entity.reasons[0] ?? "").source}`));
  const facetLine = example.slice(0, example.indexOf("<partOf")).split("\n").length;
  await window.clickUntil(reason, window.cursorAt(`Ln ${facetLine}`));
});

step("a report is exported", async () => {
  await window.command("IDS: Export Report…");
  await window.choice("Web page").click();
  await eventually(async () => assert.match(await window.quickInput.inputValue(), /house-report\.html$/));
  const confirm = window.page.locator(".quick-input-widget").getByRole("button", { name: "OK" });
  await window.clickUntil(confirm, window.notification("The report is saved as house-report.html"));
  assert.ok(read("house-report.html").includes(entity.globalId));
});

// This follows the export of a report, which is refused while a model is being read.
step("unfolded rows come back after an export that broke the model for a moment", async () => {
  const model = read("house.ifc");
  fs.writeFileSync("house.ifc", "half written");
  await window.status("Cannot read house.ifc");
  await window.result(`GlobalId ${entity.globalId}`).waitFor({ state: "detached" });
  fs.writeFileSync("house.ifc", model);
  await window.result(`GlobalId ${entity.globalId}`).waitFor();
});

step("with no model the view says how to choose one, and the status bar picks it", async () => {
  const folder = scratchFolder("elsewhere", { "DRAFT.xml": fixedExample, "models/Haus [v2].IFC": read("house.ifc") });
  await code.open(folder, "DRAFT.xml");
  await window.status("Select IFC model");
  await window.command("IDS: Show Results");
  await window.page.locator(".part.panel").getByRole("button", { name: "Select Model", exact: true }).waitFor();
  await screenshot("no-model");
  await window.clickUntil(window.modelStatus, window.choice("Haus [v2].IFC"));
  await screenshot("picker");
  await window.choice("Haus [v2].IFC").click();
  await window.status(/Haus \[v2\]\.IFC: .*failed/);
  await window.result(specification).waitFor();
});

step("the Results view follows the typing", async () => {
  await window.goTo(fixedExample, fixedExample.indexOf(`name="${specification}"`) + 'name="'.length);
  await window.page.keyboard.type("Renamed ");
  await window.result(`Renamed ${specification}`).waitFor();
});

step("a new file starts from the server's snippet, and tags close themselves", async () => {
  await window.command("IDS: New IDS File");
  // The file that was open before has <specifications> too, and keys must not go there.
  await window.shows("<title>Title</title>");
  await window.shows("<specifications>");
  await window.goTo("", 0);
  await window.page.keyboard.type("<whole>");
  await window.shows("<whole></whole>");
});

step("a new file is saved before its model is chosen", async () => {
  await window.command("IDS: Select Model…");
  await window.page.locator(".monaco-dialog-box").getByRole("button", { name: "Save" }).click();
  await window.enterPath(path.join(project, "..", "elsewhere", "new.ids"));
  await window.choice("Haus [v2].IFC").click();
  await window.page.locator(".tab.active", { hasText: "new.ids" }).waitFor();
  await window.status("Haus [v2].IFC:");
});

step("with no folder open, Browse chooses a model anywhere, until the choice is forgotten", async () => {
  const folder = scratchFolder("Projekt [A] #1", { "Türen.ids": wallsOnStoreys, "Türen.ifc": walls(2) });
  const models = scratchFolder("Modelle {neu} 100%", { "Wände [1].ifc": walls(3), "Wände 1.ifc": walls(4) });
  await code.openAlone(path.join(folder, "Türen.ids"));
  await window.status("Türen.ifc: 1 failed");
  await window.command("IDS: Select Model…");
  await window.choice("Türen.ifc").waitFor();
  assert.equal(await window.choice("Forget my choice").count(), 0);
  await window.choice("Browse…").click();
  await window.enterPath(path.join(models, "Wände [1].ifc"));
  await window.status("Wände [1].ifc: 1 failed");
  await window.command("IDS: Show Results");
  await window.result("3 of 3 fail").waitFor();

  await window.command("IDS: Select Model…");
  await window.choice("Wände [1].ifc").locator(".codicon-check").waitFor();
  await window.choice("Forget my choice").click();
  await window.status("Türen.ifc: 1 failed");
  await window.result("2 of 2 fail").waitFor();
});

step("faulty settings are not taken for a missing model", async () => {
  const settings = path.join(project, "..", "Projekt [A] #1", "ids-lsp.toml");
  fs.writeFileSync(settings, 'modls = ["Türen.ifc"]');
  await window.status("Error in IDS settings");
  await window.page.locator(".part.panel").getByText("the settings have an error").waitFor();
  await screenshot("settings");
  await window.clickUntil(window.modelStatus, window.problem("is not a setting"));
  fs.rmSync(settings);
  await window.status("Türen.ifc: 1 failed");
});

step("any of 100,000 entities is a few clicks away, from a code lens", async () => {
  await code.open(scratchFolder("many", { "many.ids": wallsOnStoreys, "many.ifc": walls(100_000) }), "many.ids");
  await window.status(/many\.ifc: 1 failed/);
  await window.goTo(wallsOnStoreys, 0);
  const failing = window.result(/Failing\s*100,000/);
  await window.clickUntil(window.codeLens, failing);
  await window.lastResult("99,001 to 100,000");
  await window.lastResult("99,901 to 100,000");
  await window.lastResult("#100000 IFC");
  await window.shows("#100000=IFCWALL", window.modelEditor);
  await screenshot("many");
  assert.deepEqual(await window.errorNotifications.allTextContents(), []);
});

step("the server is restarted", async () => {
  await window.command("IDS: Restart Server");
  await window.command("IDS: Show Log");
  await window.page
    .locator(".part.panel .view-line", { hasText: /Starting\sids-lsp/ })
    .nth(1)
    .waitFor();
  await window.status(/many\.ifc: 1 failed/);
});

step("safe fixes are applied, and a draft is upgraded", async () => {
  const files = { "case.ids": wallsOnStoreys.replace("IFCWALL", "IfcWall"), "draft.ids": draft };
  const folder = scratchFolder("old", files);
  await code.open(folder, "case.ids");
  await window.status("Select IFC model");
  await window.command("IDS: Fix All Safe Problems");
  await window.shows(">IFCWALL<");
  await window.command("IDS: Upgrade to IDS 1.0");
  await window.notification("needs no upgrade").waitFor();
  await window.page.locator(".explorer-folders-view").getByText("draft.ids").click();
  await window.shows("IfcRelContainedInSpatialStructure");
  await window.command("IDS: Upgrade to IDS 1.0");
  await window.shows("IFCRELCONTAINEDINSPATIALSTRUCTURE");
});

step("a row is unfolded while the view waits for a slow server", async () => {
  const command = [process.execPath, path.join(__dirname, "stallingServer.js"), stall, IDS_LSP];
  const folder = scratchFolder("crash", {
    "walls.ids": wallsOnStoreys,
    "walls.ifc": walls(2),
    ".vscode/settings.json": JSON.stringify({ "ids.server.path": "./server" }),
    server: `#!/bin/sh\nexec "${command.join('" "')}" "$@"\n`,
  });
  fs.chmodSync(path.join(folder, "server"), 0o755);
  await code.open(folder, "walls.ids");
  await window.status("walls.ifc: 1 failed");
  await window.goTo(wallsOnStoreys, 0);
  await window.clickUntil(window.codeLens, window.result("#2 IFCWALL"));
  await stallResults();
  await window.result("#1 IFCWALL").locator(".monaco-tl-twistie").click();
  fs.rmSync(stall);
  await window.result(/GlobalId 0+1/).waitFor();
});

step("after a crash the results come back as they were unfolded, without an error message", async () => {
  const server = await stallResults();
  await window.result("#2 IFCWALL").click();
  fs.writeFileSync(path.join(project, "..", "crash", "walls.ifc"), walls(3));
  process.kill(server, "SIGKILL");
  fs.rmSync(stall);
  await window.result("3 of 3 fail").waitFor();
  await window.result(/GlobalId 0+1/).waitFor();
  assert.deepEqual(await window.errorNotifications.allTextContents(), []);
});

step("Enter on an entity opens its line", async () => {
  await eventually(async () => {
    if (await window.modelEditor.isVisible()) return;
    await window.resultList.press("End");
    await window.result("#3 IFCWALL").and(window.page.locator(".focused")).waitFor(briefly);
    await window.page.keyboard.press("Enter");
    await window.modelEditor.waitFor(briefly);
  });
  await window.shows("#3=IFCWALL", window.modelEditor);
});

// This is last, since nothing on the screen tells when a small model has been read again.
step("Reload Model asks the server to read the model again", async () => {
  await window.command("IDS: Reload Model");
  await eventually(() => assert.match(fs.readFileSync(`${stall}.log`, "utf8"), /reloadModel[^}]*walls\.ids/));
});

/** A test that builds on those before it, and so is not tried after one has failed. */
function step(name: string, body: () => Promise<void>): void {
  test(name, async (context) => {
    if (broken) {
      context.skip("an earlier step failed");
      return;
    }
    try {
      await body();
    } catch (error) {
      broken = true;
      await screenshot("failure");
      await window.page
        .locator('[id="status.notifications"]')
        .click({ timeout: 10_000 })
        .catch(() => undefined);
      console.log("The window reads:", await window.page.locator("body").innerText());
      throw error;
    }
  });
}

/** Makes an edit whose results are held back, so that the old rows stay on the screen. Gives the server's process id. */
async function stallResults(): Promise<number> {
  await window.goTo(wallsOnStoreys, wallsOnStoreys.length);
  fs.writeFileSync(stall, "");
  await window.page.keyboard.press("Enter");
  return eventually(() => Number(fs.readFileSync(stall, "utf8")) || assert.fail("the view has not asked"));
}

function read(file: string): string {
  return fs.readFileSync(path.join(project, file), "utf8");
}

function scratchFolder(name: string, files: Record<string, string>): string {
  const folder = path.join(project, "..", name);
  for (const [file, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, file)), { recursive: true });
    fs.writeFileSync(path.join(folder, file), text);
  }
  return folder;
}

async function saved(file: string, text: string): Promise<void> {
  await eventually(async () => {
    await window.page.keyboard.press("Control+S");
    assert.equal(await window.page.locator(".tab.dirty").count(), 0);
    assert.equal(read(file), text);
  });
}

async function screenshot(name: string): Promise<void> {
  if (!IDS_SCREENSHOTS) return;
  await window.page.screenshot({ path: path.join(IDS_SCREENSHOTS, `${name}.png`), animations: "disabled" });
}

interface Checked {
  name: string;
  failed: { id: number; globalId: string; class: string; reasons: string[] }[];
}

/** The example's first failing entity, by the command line, for the editor to agree with. */
function firstFailure() {
  const json = execFileSync(IDS_LSP, ["check", "house.ids", "--format", "json", "--exit-zero"], { encoding: "utf8" });
  const report = JSON.parse(json) as { files: { models: { specifications: Checked[] }[] }[] };
  const specification = report.files[0]?.models[0]?.specifications.find(({ failed }) => failed.length > 0);
  assert.ok(specification?.failed[0]);
  return { specification: specification.name, entity: specification.failed[0] };
}
