import assert from "node:assert/strict";
import { test } from "node:test";
import type { Model, Specification } from "../../src/protocol";
import { startFailure, statusText, verdict } from "../../src/wording";

function model(fields: Partial<Model>): Model {
  const empty = { uri: null, schema: null, message: null, passed: 0, failed: 0, skipped: 0 };
  return { name: "house.ifc", state: "ready", stale: false, ...empty, ...fields };
}

test("the status bar shows the model, its state and the tally", () => {
  assert.equal(statusText([model({ state: "loading" })]), "$(loading~spin) Loading house.ifc");
  assert.equal(statusText([model({ state: "error" })]), "$(warning) Cannot read house.ifc");
  assert.equal(statusText([model({ passed: 3 })]), "$(pass) house.ifc: 3 passed");
  assert.equal(statusText([model({ passed: 3 }), model({ failed: 1 })]), "$(error) 2 models: 3 passed, 1 failed");
});

test("the status bar shows no tick while something is unchecked", () => {
  assert.equal(statusText([model({ passed: 3, skipped: 1 })]), "$(circle-slash) house.ifc: 3 passed, 1 skipped");
  assert.equal(statusText([model({})]), "$(circle-slash) house.ifc: no specifications");
  assert.equal(
    statusText([model({ passed: 3 }), model({ state: "error" })]),
    "$(warning) 2 models: 3 passed, 1 unreadable",
  );
});

test("a verdict counts entities", () => {
  const of = (status: Specification["status"], passed: number, failed: number) =>
    verdict({ status, passed, failed, applicable: passed + failed } as Specification);
  assert.equal(of("fail", 99_999, 1), "1 of 100,000 fails");
  assert.equal(of("pass", 4, 0), "all 4 pass");
  assert.equal(of("pass", 0, 0), "passes, applies to nothing");
  assert.equal(of("skipped", 0, 0), "skipped");
});

test("a server that cannot start is explained with its remedy", () => {
  const missing = { code: "ENOENT", message: "spawn ENOENT" };
  assert.match(startFailure("C:\\x.exe", true, missing), /"C:\\x.exe" .* no such file\. Correct the setting/);
  assert.match(startFailure("x", false, { message: "bad\nformat." }), /: bad format\. Install the extension/);
});
