import assert from "node:assert/strict";
import { test } from "node:test";
import type { Model, Specification, Status, Summary } from "../../src/protocol";
import { entityName, specificationSign, startFailure, statusText } from "../../src/wording";

function status(counts: Partial<Summary>, ...models: Partial<Model>[]): Status {
  const summary = { text: "TALLY", passed: 0, failed: 0, empty: 0, uncertain: 0, skipped: 0, partial: 0, ...counts };
  const blank = { uri: null, schema: null, message: null, passed: 0, failed: 0, skipped: 0, stale: false, summary };
  const ready: Model = { ...blank, name: "house.ifc", state: "ready" };
  return { uri: "", version: 1, summary, models: models.map((model) => ({ ...ready, ...model })) };
}

test("the status bar shows the models, their state and the server's tally", () => {
  assert.equal(statusText(status({}, { state: "loading" })), "$(loading~spin) Loading house.ifc");
  assert.equal(statusText(status({}, { state: "error" })), "$(warning) Cannot read house.ifc");
  assert.equal(statusText(status({ passed: 3 }, {})), "$(pass) house.ifc: TALLY");
  const two = status({ passed: 3, failed: 1 }, {}, {});
  assert.equal(statusText(two), "$(error) 2 models: TALLY");
  assert.equal(statusText({ ...two, federation: {} }), "$(error) 2 models as one project: TALLY");
});

test("the status bar shows no tick while something is unchecked", () => {
  for (const counts of [{}, { empty: 378 }, { passed: 1, empty: 1 }, { passed: 3, skipped: 1 }]) {
    assert.equal(statusText(status(counts, {})), "$(circle-slash) house.ifc: TALLY");
  }
  assert.equal(statusText(status({ passed: 3, uncertain: 1 }, {})), "$(warning) house.ifc: TALLY");
  assert.equal(
    statusText(status({ passed: 1, partial: 1 }, {})),
    "$(warning) house.ifc: TALLY; subtypes unchecked in 1",
  );
  assert.equal(statusText(status({ passed: 3 }, {}, { state: "error" })), "$(warning) 2 models (1 unreadable): TALLY");
  assert.equal(statusText(status({ passed: 3 }, {}, { stale: true })), "$(history) 2 models (stale): TALLY");
});

test("only a specification that has checked all that it names is green", () => {
  const sign = (fields: Partial<Specification>) =>
    specificationSign({ warnings: [], unchecked: [], ...fields } as Specification);
  const unchecked = [{ class: "IFCWALLSTANDARDCASE", count: 56 }];
  assert.equal(sign({ state: "pass" }), "pass");
  assert.equal(sign({ state: "pass", unchecked }), "doubt");
  assert.equal(sign({ state: "uncertain" }), "doubt");
  assert.equal(sign({ state: "empty" }), "unchecked");
  assert.equal(sign({ state: "skipped" }), "unchecked");
  assert.equal(sign({ state: "fail", unchecked }), "fail");
});

test("a space has its long name, and a long name keeps its end", () => {
  assert.equal(entityName({ name: "A101", longName: "Foyer" }), "A101 (Foyer)");
  assert.equal(entityName({ name: "Foyer", longName: "Foyer" }), "Foyer");
  assert.equal(entityName({ name: null, longName: "Foyer" }), "Foyer");
  const name = "M_Single-Flush:1250mm x 2010mm:1250mm x 2010mm:146596";
  assert.equal(entityName({ name }), "M_Single-Flush:1250mm x 2010…2010mm:146596");
});

test("a server that cannot start is explained with its remedy", () => {
  const missing = { code: "ENOENT", message: "spawn ENOENT" };
  assert.match(startFailure("C:\\x.exe", true, missing), /"C:\\x.exe" .* no such file\. Correct the setting/);
  assert.match(startFailure("x", false, { message: "bad\nformat." }), /: bad format\. Install the extension/);
});
