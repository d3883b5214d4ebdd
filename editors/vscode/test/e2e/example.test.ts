// The example, from opening it to exporting a report.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { briefly, eventually } from "./eventually";
import { code, IDS_LSP, project, read, saved, screenshot, step, window } from "./session";
import { literally } from "./workbench";

const example = read("house.ids");
const optional = /(?<=<partOf[^>]*")optional(?=")/;
const fixedExample = example.replace(optional, "required");
const { specification, entity } = firstFailure();

// This is first, since the editor would apply a filter of the Problems panel to the log too.
step("the log tells what the server has read", async () => {
  await code.open(project, "house.ids");
  await window.status(/house\.ifc: .*failed/);
  await window.result(specification).waitFor();
  // Just after the start, the command can leave the Results view in front.
  await eventually(async () => {
    await window.command("IDS: Show Log");
    await window.page.locator(".part.panel .view-line", { hasText: /\[info\].*Read.*house\.ifc/ }).waitFor(briefly);
  });
  await screenshot("log");
});

step("the example has XML colours and partof-optional", async () => {
  await window.editor
    .locator(".view-line span span:not(.mtk1)")
    .getByText(/^<specifications>$/)
    .waitFor();
  await window.filterProblems("partof-optional");
});

step("a diagnostic's code opens the text of its rule", async () => {
  const tab = window.tab("partof-optional.md");
  await window.clickUntil(window.problem("partof-optional").locator("a", { hasText: "partof-optional" }), tab);
  await window.shows("partof-optional");
  await screenshot("rule");
  await window.command("View: Close Editor");
  await tab.waitFor({ state: "detached" });
});

step("the results are shown in a light and a dark theme", async () => {
  await window.command("View: Close Primary Side Bar");
  await window.command("IDS: Show Results");
  await window.enlargePanel();
  await window.unfold(window.result(specification));
  await window.unfold(window.result(`#${entity.id} ${entity.class}`));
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
  await window.showLine(row);
  await window.unfold(row);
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
  await window.saveAs("house-report.html");
  assert.ok(read("house-report.html").includes(entity.globalId));
});

// This follows the export of a report, which is refused while a model is being read.
step("unfolded rows come back after an export that broke the model for a moment", async () => {
  const model = read("house.ifc");
  fs.writeFileSync("house.ifc", "half written");
  await window.status("house.ifc (stale)");
  await window.status("Cannot read house.ifc");
  await window.result(`GlobalId ${entity.globalId}`).waitFor({ state: "detached" });
  fs.writeFileSync("house.ifc", model);
  await window.result(`GlobalId ${entity.globalId}`).waitFor();
});

step("the Results view follows the typing", async () => {
  await window.goTo(fixedExample, fixedExample.indexOf(`name="${specification}"`) + 'name="'.length);
  await window.page.keyboard.type("Renamed ");
  await window.result(`Renamed ${specification}`).waitFor();
});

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
