// Specifications written with the keyboard alone, against a real model.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import path from "node:path";
import { eventually } from "./eventually";
import { code, IDS_LSP, IDS_SHARED, read, scratchFolder, screenshot, step, window } from "./session";
import { literally } from "./workbench";

const mostKeys = 35;
const start = `<ids xmlns="http://standards.buildingsmart.org/IDS" xmlns:xs="http://www.w3.org/2001/XMLSchema">
  <info><title>Duplex</title></info>
  <specifications>
    `;
const folder = scratchFolder("authoring", {
  "ids-lsp.toml": `models = ['${path.join(IDS_SHARED, "real", "ifc", "duplex.ifc")}']`,
  "duplex.ids": `${start}\n  </specifications>\n</ids>\n`,
});
const file = path.join(folder, "duplex.ids");

/** The keys that have gone into the current specification, its title aside. */
let keys = 0;

async function type(text: string): Promise<void> {
  keys += text.length;
  await window.page.keyboard.type(text, { delay: 80 });
}

async function press(...names: string[]): Promise<void> {
  keys += names.length;
  for (const name of names) await window.page.keyboard.press(name);
}

async function offered(label: string, detail = ""): Promise<void> {
  const row = window.page.locator(".suggest-widget.visible .monaco-list-row.focused");
  const name = window.page.locator(".label-name", { hasText: new RegExp(`^${literally(label).source}$`) });
  await row.filter({ has: name, hasText: literally(detail) }).waitFor();
}

/** Types over the selected name, goes on to a new line after the specification, and saves. */
async function finish(title: string, ...parts: string[]): Promise<void> {
  await window.page.keyboard.type(title);
  await press("Tab", "Enter");
  console.log(`${title}: ${keys} keys`);
  assert.ok(keys <= mostKeys, `${keys} keys`);
  keys = 0;
  await eventually(async () => {
    await window.page.keyboard.press("Control+S");
    const written = read(file).replace(/>\s+</g, "><").split("<specification ").at(-1) ?? "";
    assert.ok(written.startsWith(`name="${title}" ifcVersion="IFC2X3">`), read(file));
    for (const part of parts) assert.ok(written.includes(part), `no ${part} in\n${read(file)}`);
  });
}

function listOf(...values: string[]): string {
  const members = values.map((value) => `<xs:enumeration value="${value}"/>`);
  return `<xs:restriction base="xs:string">${members.join("")}</xs:restriction>`;
}

step("external doors are EI30 or EI60", async () => {
  await code.open(folder, "duplex.ids");
  await window.status("duplex.ifc: 0 passed");
  await window.goTo(start, start.length);
  await type("door");
  await offered("doors", "14 in duplex.ifc");
  await screenshot("authoring-doors");
  await press("ArrowDown");
  await offered("external doors", "4 in duplex.ifc");
  await press("Enter");
  await offered("is contained in a storey", "4 of 4");
  await type("fire");
  await offered("has FireRating (Pset_DoorCommon)", "4 of 4");
  await screenshot("authoring-fire");
  await press("ArrowDown");
  await offered("FireRating is … (Pset_DoorCommon)");
  await press("Enter");
  await offered("Fire Rating", "4 of 4");
  await type("EI30 or EI60");
  await offered("EI30 or EI60");
  await screenshot("authoring-values");
  await press("Enter");
  await window.shows('<xs:enumeration value="EI60"/>');
  await press("Tab", "Tab");
  await finish(
    "External doors are EI30 or EI60",
    "IsExternal</simpleValue></baseName><value><simpleValue>true</simpleValue></value></property></applicability>",
    `FireRating</simpleValue></baseName><value>${listOf("EI30", "EI60")}</value></property></requirements>`,
  );
});

step("every door sits in a wall", async () => {
  await type("door");
  await offered("doors");
  await press("Enter");
  await offered("is contained in a storey", "14 of 14");
  await type("wall");
  await offered("sits in a wall", "14 of 14");
  await screenshot("authoring-wall");
  await press("Enter", "Tab");
  await finish(
    "Every door sits in a wall",
    '<partOf relation="IFCRELVOIDSELEMENT IFCRELFILLSELEMENT">',
    listOf("IFCWALL", "IFCWALLSTANDARDCASE"),
  );
});

step("every space is in a storey", async () => {
  await type("space");
  await offered("spaces", "21 in duplex.ifc");
  await press("Enter");
  await type("storey");
  await offered("is aggregated into a storey", "21 of 21");
  await press("Enter", "Tab");
  await finish("Every space is in a storey", '<partOf relation="IFCRELAGGREGATES">', ">IFCBUILDINGSTOREY<");
});

step("the three are valid, and only the fire ratings fail", async () => {
  await window.status("duplex.ifc: 2 passed, 1 failed");
  const report = execFileSync(IDS_LSP, ["check", file, "--format", "json", "--exit-zero"], { encoding: "utf8" });
  const codes = [...report.matchAll(/"code": ?"([\w-]+)"/g)].map(([, found]) => found);
  assert.deepEqual(
    codes.filter((found) => found !== "model-pass"),
    ["model-fail"],
  );
});

step("the next list opens after Tab", async () => {
  await type("doors that");
  await offered("doors that …");
  await press("Enter");
  await type("external");
  await offered("IsExternal is true (Pset_DoorCommon)", "4 of 14");
  await press("Enter", "Tab");
  await offered("is contained in a storey", "4 of 4");
});
