import assert from "node:assert/strict";
import { test } from "node:test";
import { blankDocument, isBlank } from "../../src/template";

test("the file's name becomes a well-formed title", () => {
  assert.ok(blankDocument("Doors & <gates>").includes("<title>Doors &amp; &lt;gates&gt;</title>"));
});

test("a file is blank until it has an element among its specifications", () => {
  const text = blankDocument("Doors");
  const typed = (words: string) => text.replace("\n    \n", `\n    ${words}\n`);
  assert.ok(isBlank(text));
  assert.ok(isBlank(text.replaceAll("\n", "\r\n")));
  assert.ok(isBlank(typed("door")));
  assert.ok(!isBlank(typed("<specification/>")));
  assert.ok(!isBlank(text.replace("</ids>", "")));
  assert.ok(!isBlank(""));
});
