#!/usr/bin/env node
// Opens HTML reports in headless Chromium, and reads their lists.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { binary, example, reports } from "./browser.mjs";

const { scratch, open } = await reports();

/** An IDS that wants every door in a wall, beside a model with doors of these names and no wall. */
function doors(file, names, title = "Doors") {
  const escaped = title.replace(/[<&"]/g, (character) => `&#${character.charCodeAt(0)};`);
  const entity = (name) => `<entity><name><simpleValue>${name}</simpleValue></name></entity>`;
  const records = names.map((name, i) => `#${i + 1}=IFCDOOR('${`${i}`.padStart(22, "0")}',$,'${name}',$);\n`);
  const stem = path.join(scratch, file);
  fs.writeFileSync(
    `${stem}.ifc`,
    `ISO-10303-21;HEADER;FILE_SCHEMA(('IFC4'));ENDSEC;DATA;\n${records.join("")}ENDSEC;END-ISO-10303-21;`,
  );
  fs.writeFileSync(
    `${stem}.ids`,
    `<ids xmlns="http://standards.buildingsmart.org/IDS"><info><title>${escaped}</title></info><specifications>
      <specification name="${escaped}" instructions="${escaped}" ifcVersion="IFC4">
        <applicability>${entity("IFCDOOR")}</applicability>
        <requirements><partOf instructions="${escaped}">${entity("IFCWALL")}</partOf></requirements>
      </specification></specifications></ids>`,
  );
  return `${stem}.ids`;
}

const rows = (page, status) => page.locator(`.entities.${status} tbody tr:visible`);
const globalIds = (page, status) => rows(page, status).locator("code").allTextContents();

async function filter(page, text, status = "Any status") {
  await page.getByLabel("Filter by text").fill(text);
  await page.getByLabel("Filter by status").selectOption({ label: status });
  const criteria = [text && `“${text}”`, status !== "Any status" && status.toLowerCase()].filter(Boolean);
  await page.getByText(`Filtered by ${criteria.join(" and ")}:`).waitFor();
}

/** The page's text at the moment that Chromium prints it. */
async function printed(page) {
  await page.emulateMedia({ media: "print" });
  await page.evaluate(() => addEventListener("beforeprint", () => (window.printed = document.body.innerText)));
  await page.pdf();
  return page.evaluate(() => window.printed);
}

test("the page lists what the JSON report lists, and filters it", async (t) => {
  const json = spawnSync(binary, ["check", example, "--format", "json"], { encoding: "utf8" }).stdout;
  const { specifications } = JSON.parse(json).files[0].models[0];
  const [failed, passed] = ["failed", "passed"].map((list) => specifications.flatMap((it) => it[list]));
  const ids = (entities) => entities.map((entity) => entity.globalId);
  const page = await open(t, "example", [example]);
  assert.deepEqual(await globalIds(page, "fail"), ids(failed));
  const reasons = failed.flatMap((entity) => entity.reasons);
  assert.deepEqual(await page.locator(".why div").allTextContents(), reasons);

  await filter(page, "", "Passing");
  assert.deepEqual([await globalIds(page, "fail"), await globalIds(page, "pass")], [[], ids(passed)]);
  await filter(page, failed[0].globalId, "Failures only");
  assert.deepEqual(new Set(await globalIds(page, "fail")), new Set([failed[0].globalId]));
  await filter(page, specifications[0].name.toUpperCase());
  assert.deepEqual(await page.locator("article:visible h3").allTextContents(), [specifications[0].name]);
  await filter(page, "no such words");
  assert.equal(await page.locator("article:visible").count(), 0);
  assert.match(await printed(page), new RegExp(`${failed.length} failures hidden`));
});

test("failures are grouped by storey or by cause, and several models open with a table", async (t) => {
  const [house, annex] = [example.replace(/ids$/, "ifc"), path.join(scratch, "annex.ifc")];
  fs.copyFileSync(house, annex);
  const page = await open(t, "project", [example, "--model", house, "--model", annex, "--federated"]);
  const columns = await page.locator(".matrix thead th").allTextContents();
  assert.deepEqual(columns, ["Specification", "The project", "house.ifc", "annex.ifc"]);
  const first = await page.locator(".matrix tbody tr").first().locator("td").allTextContents();
  assert.deepEqual(first.slice(1), ["2 fail, 6 pass", "1 fails, 3 pass", "1 fails, 3 pass"]);
  const doors = page.locator("article").first();
  for (const [label, heading] of [
    ["Group by storey", "First floor · 2"],
    ["Group by cause", "They do not sit, through an opening, in an IfcWall · 2"],
  ]) {
    await page.getByLabel("Group failures").selectOption({ label });
    await doors.getByText(heading).waitFor();
    assert.match(await doors.innerText(), /IFCDOOR in house\.ifc[^]*IFCDOOR in annex\.ifc/);
  }
  assert.match(await printed(page), /IFCDOOR in annex\.ifc/);
});

test("text from the files stays text", async (t) => {
  const text = `</script><!--<script></title><img src=x> "&amp; Tür`;
  const page = await open(t, "text", [doors("a&b", [text], text)]);
  const shown = await page.locator("h1, h3, .rates a, .instructions, td b").allTextContents();
  assert.deepEqual(shown, Array(6).fill(text));
  assert.equal(await page.locator("img").count(), 0);
});

test("errors, skipped specifications and unreadable models show, also without scripts", async (t) => {
  const models = ["--model", example.replace(/ids$/, "ifc"), "--model", path.join(scratch, "gone.ifc")];
  const page = await open(t, "broken", [example, ...models], { javaScriptEnabled: false });
  const text = await page.locator("body").innerText();
  assert.match(text, /1 specification could not be checked, 1 model could not be read and 1 error was found/);
  assert.match(text, /partof-optional/);
  assert.match(text, /Not checked against house\.ifc, because a partOf cannot be optional/);
  assert.match(text, /A model was not checked\. .*gone\.ifc/);
  assert.match(text, /1 of 4 doors fails: it does not sit/);
});

const numbered = (length) => Array.from({ length }, (_, index) => `Door ${index + 1}.`);

test("printing lists the failures that the screen leaves out or has folded", async (t) => {
  const page = await open(t, "print", [doors("print", numbered(120))]);
  await page.getByText("120 failing entities").click();
  assert.deepEqual((await printed(page)).match(/^Door \d+\.$/gm), numbered(120));
});

test("100,000 entities are listed in steps, found by the filter, and counted in print", async (t) => {
  const page = await open(t, "large", [doors("large", numbered(100_000))]);
  assert.equal(await rows(page, "fail").count(), 20);
  await page.getByRole("button", { name: "Show 500 more" }).click();
  assert.equal(await rows(page, "fail").count(), 520);
  await filter(page, "door 99999.");
  assert.deepEqual(await rows(page, "fail").locator("b").allTextContents(), ["Door 99999."]);
  await filter(page, "", "Failures only");
  assert.match(await printed(page), /95,000 more failing entities are not shown/);
});
