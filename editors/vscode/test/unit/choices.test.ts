import assert from "node:assert/strict";
import { test } from "node:test";
import { Choices } from "../../src/choices";

/** The editor's storage, which keeps its values as JSON. */
function choicesIn(json = "{}"): Choices {
  const read = () => JSON.parse(json) as Record<string, unknown>;
  return new Choices({
    get: (key) => read()[key],
    update(key, value) {
      json = JSON.stringify({ ...read(), [key]: value });
      return Promise.resolve();
    },
  });
}

test("what version 0.1.0 remembered is still used, also after another choice", async () => {
  const choices = choicesIn(
    '{"chosenModels":{"file:///c%3A/p/a.ids":["file:///d%3A/m/a.ifc","file://nas/bim/b.ifczip"]},"resultsIntroduced":true}',
  );
  const released = { files: "c:/p/a.ids", models: ["d:/m/a.ifc", "//nas/bim/b.ifczip"] };
  assert.deepEqual(choices.overrides(), [released]);
  await choices.set("file:///b.ids", { models: ["file:///a.ifc", "file:///b.ifc"], federated: true });
  assert.deepEqual(choices.overrides(), [released, { files: "/b.ids", models: ["/a.ifc", "/b.ifc"], federated: true }]);
  await choices.set("file:///b.ids", undefined);
  assert.deepEqual(choices.overrides(), [released]);
});

test("a choice follows its document, its model and their folder", async () => {
  const choices = choicesIn();
  await choices.set("file:///p/a.ids", { models: ["file:///p/m.ifc", "file:///p2/m.ifc"], federated: true });
  await choices.move("file:///p/a.ids", "file:///p/b.ids");
  await choices.move("file:///p/m.ifc", "file:///p/n.ifc");
  await choices.move("file:///p", "file:///q/r");
  assert.deepEqual(choices.overrides(), [
    { files: "/q/r/b.ids", models: ["/q/r/n.ifc", "/p2/m.ifc"], federated: true },
  ]);
});

test("a document that replaces another keeps its own choice", async () => {
  for (const [from, to] of [["a", "b"] as const, ["b", "a"] as const]) {
    const choices = choicesIn();
    for (const name of ["a", "b"]) await choices.set(`file:///${name}.ids`, { models: [`file:///${name}.ifc`] });
    await choices.move(`file:///${from}.ids`, `file:///${to}.ids`);
    assert.deepEqual(choices.overrides(), [{ files: `/${to}.ids`, models: [`/${from}.ifc`] }]);
  }
});
