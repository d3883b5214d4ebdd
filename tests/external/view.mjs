#!/usr/bin/env node
// Looks at the 3D view of HTML reports in Chromium, and clicks in it.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { example, reports } from "./browser.mjs";

const { scratch, open } = await reports();
const [IDS, IFC] = [example, example.replace(/ids$/, "ifc")].map((file) => fs.readFileSync(file, "utf8"));

function write(name, text) {
  fs.writeFileSync(path.join(scratch, name), text);
  return path.join(scratch, name);
}

/** Shows the specification whose name has these words. */
async function choose(page, words) {
  await page.locator("article", { hasText: words }).locator(".heading").getByText("Show in 3D").click();
  await page.locator("article.in-view", { hasText: words }).waitFor();
}

/** The patches of one colour in the picture, from left to right: the middle of each, and its number of pixels. */
function patches(page, colour) {
  return page.locator("#view canvas").evaluate(async (canvas, colour) => {
    await new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn)));
    const { width, height } = canvas;
    const copy = new OffscreenCanvas(width, height).getContext("2d");
    copy.drawImage(canvas, 0, 0);
    const { data } = copy.getImageData(0, 0, width, height);
    const channel = ["red", "green", "blue"].indexOf(colour);
    const left = new Set();
    for (let at = 0; at < width * height; at++) {
      const others = [1, 2].map((step) => data[at * 4 + ((channel + step) % 3)]);
      if (data[at * 4 + channel] > Math.max(...others) + 35) left.add(at);
    }
    const found = [];
    // Steps of up to four pixels cross the edges that are drawn on a shape.
    const steps = [1, 2, 3, 4].flatMap((length) => [length, -length, length * width, -length * width]);
    for (const first of left) {
      const patch = [first];
      left.delete(first);
      for (const at of patch) {
        for (const step of steps) if (left.delete(at + step)) patch.push(at + step);
      }
      const mean = (part) => patch.reduce((sum, at) => sum + part(at), 0) / patch.length;
      found.push({ x: mean((at) => at % width), y: mean((at) => at / width), size: patch.length });
    }
    return found.filter(({ size }) => size > 100).sort((a, b) => a.x - b.x);
  }, colour);
}

async function click(page, position) {
  await page.locator("#view canvas").click({ position });
  return page.locator(".view-card .view-name").textContent();
}

function assertAlike(actual, expected, tolerance) {
  const isNear = ({ x, y }, at) => Math.hypot(x - expected[at].x, y - expected[at].y) < tolerance;
  assert.ok(
    expected.length > 0 && actual.length === expected.length && actual.every(isNear),
    JSON.stringify([actual, expected]),
  );
}

test("a click picks the right door, in the picture and in the list", async (t) => {
  const page = await open(t, "view", [example]);
  await choose(page, "Doors sit in walls");
  const [red, green] = [await patches(page, "red"), await patches(page, "green")];
  assert.equal(red.length, 1);
  assert.equal(await click(page, red[0]), "Bathroom door");
  assert.match(await page.locator(".view-card").innerText(), /✗ Fails[^]*First floor[^]*0leUWcmd2M5\$rUW36Qwkl7/);
  assert.match(await page.locator("article.in-view .entities.fail tr.picked").innerText(), /Bathroom door/);

  const names = [];
  for (const patch of green) {
    await page.keyboard.press("Escape");
    names.push(await click(page, patch));
  }
  assert.deepEqual(names, ["Kitchen door", "Bedroom door", "Front door"]);
  assert.match(await page.locator(".view-card").innerText(), /Part of North wall/);
  assert.ok((await patches(page, "blue")).some(({ size }) => size > 20_000));
  assert.match(await page.locator(".entities.pass tr.picked").innerText(), /Front door/);

  await page.keyboard.press("Escape");
  await choose(page, "Inner doors");
  assertAlike(await patches(page, "red"), [green[0]], 3);
});

test("a report looks the same each time that it is opened", async (t) => {
  const pictures = new Set();
  for (let time = 0; time < 3; time++) {
    const page = await open(t, "again", [example]);
    await choose(page, "Doors sit in walls");
    pictures.add(JSON.stringify(await patches(page, "green")));
  }
  assert.equal(pictures.size, 1, [...pictures].join("\n"));
});

test("the list, the storeys, the mouse and the buttons move the picture", async (t) => {
  const page = await open(t, "moves", [example]);
  await choose(page, "Doors sit in walls");
  const [start] = await patches(page, "red");
  await page.mouse.move(900, 200);
  await page.mouse.down({ button: "right" });
  await page.mouse.move(860, 230, { steps: 2 });
  await page.mouse.up({ button: "right" });
  assertAlike(await patches(page, "red"), [{ x: start.x - 40, y: start.y + 30 }], 6);
  await page.mouse.wheel(0, -200);
  assert.ok((await patches(page, "red"))[0].size > start.size * 1.5);
  await page.getByRole("button", { name: "Fit all" }).click();
  assertAlike(await patches(page, "red"), [start], 1);

  await page.getByLabel("Storey", { exact: true }).selectOption("Ground floor");
  assert.deepEqual([(await patches(page, "red")).length, (await patches(page, "green")).length], [0, 2]);
  await page.locator("tr", { hasText: "Bathroom duct" }).getByRole("button").click();
  await page.locator(".view-name", { hasText: "Bathroom duct" }).waitFor();
  assert.equal(await page.getByLabel("Storey", { exact: true }).inputValue(), "All storeys");
});

test("a curtain wall is shown by its parts, and spaces only when they are the subject", async (t) => {
  const text = IDS.replace("IFCPLATE", "IFCCURTAINWALL").replace(' cardinality="optional"', "");
  const page = await open(t, "parts", [write("parts.ids", text), "--model", write("parts.ifc", IFC)]);
  await choose(page, "Panes make up");
  const largest = async (colour) => (await patches(page, colour)).sort((a, b) => b.size - a.size)[0];
  assert.equal(await click(page, await largest("red")), "Garden front");
  await page.keyboard.press("Escape");
  await choose(page, "Spaces are in a zone");
  const room = await largest("green");
  assert.match(await click(page, room), /^(Hall|Kitchen|Bedroom|Bathroom)$/);
  await page.keyboard.press("Escape");
  await choose(page, "Ducts belong");
  assert.doesNotMatch(await click(page, room), /^(Hall|Kitchen|Bedroom|Bathroom)$/);
});

test("a model far from the origin looks the same, and lines up with one that is placed by the map", async (t) => {
  const context = /(#\d+)=IFCGEOMETRICREPRESENTATIONCONTEXT/.exec(IFC)[1];
  const withRecords = (text, records) => text.replace("DATA;", `DATA;\n${records}\n`);
  const far = withRecords(
    IFC.replaceAll("IFCLOCALPLACEMENT($,", "IFCLOCALPLACEMENT(#9003,"),
    `#9001=IFCCARTESIANPOINT((2600000000.,5400000000.,400000.));
    #9002=IFCAXIS2PLACEMENT3D(#9001,$,$);#9003=IFCLOCALPLACEMENT($,#9002);`,
  );
  const mapped = withRecords(
    IFC,
    `#9001=IFCPROJECTEDCRS('Test',$,$,$,$,$,#9003);#9003=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);
    #9002=IFCMAPCONVERSION(${context},#9001,2600000.,5400000.,400.,1.,0.,0.001);`,
  );
  const ducts = async (name, checked) => {
    const page = await open(t, name, checked);
    await choose(page, "Ducts belong");
    return [...(await patches(page, "red")), ...(await patches(page, "green"))];
  };
  const near = await ducts("near", [example]);
  const models = ["--model", write("far.ifc", far), "--model", write("mapped.ifc", mapped)];
  // Lost precision would move a duct by decimetres, which are many pixels.
  assertAlike(await ducts("far", [example, ...models.slice(0, 2)]), near, 0.5);
  assertAlike(await ducts("federated", [example, ...models, "--federated"]), near, 0.5);
});

test("the picture is printed, and without WebGL the lists still work", async (t) => {
  const page = await open(t, "printed", [example]);
  await choose(page, "Doors sit in walls");
  assert.match((await page.pdf()).toString("latin1"), /\/Subtype \/Image/);

  const initScript = () => (HTMLCanvasElement.prototype.getContext = () => null);
  const plain = await open(t, "no-webgl", [example], { initScript });
  assert.match(await plain.locator("body").innerText(), /needs WebGL 2[^]*Bathroom door/);
  assert.equal(await plain.locator(".locate:visible").count(), 0);
});
