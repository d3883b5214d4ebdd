import assert from "node:assert/strict";
import { test } from "node:test";
import { logEntry } from "../../src/log";

test("a line of the server's log keeps its level", () => {
  assert.deepEqual(logEntry(" INFO Read house.ifc"), { level: "info", text: "Read house.ifc" });
  assert.deepEqual(logEntry(" WARN a.ifc is empty."), { level: "warn", text: "a.ifc is empty." });
  assert.deepEqual(logEntry("memory allocation failed"), { level: "error", text: "memory allocation failed" });
});
