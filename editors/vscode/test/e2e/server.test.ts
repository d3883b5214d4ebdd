// A server that is slow, crashes or is restarted.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { briefly, eventually } from "./eventually";
import { walls, wallsOnStoreys } from "./samples";
import { code, IDS_LSP, project, scratchFolder, step, window } from "./session";

const stall = path.join(project, "..", "stall");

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
  await window.status("walls.ifc: 0 passed, 1 failed");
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
  await window.result(/storeys\s*3 fail/).waitFor();
  await window.result(/GlobalId 0+1/).waitFor();
  assert.deepEqual(await window.errorNotifications.allTextContents(), []);
});

step("Enter on an entity opens the 3D view", async () => {
  const tab = window.page.locator(".tab", { hasText: "3D:" });
  await eventually(async () => {
    if (await tab.isVisible()) return;
    await window.resultList.press("End");
    await window.result("#3 IFCWALL").and(window.page.locator(".focused")).waitFor(briefly);
    await window.page.keyboard.press("Enter");
    await tab.waitFor(briefly);
  });
});

step("the server is restarted", async () => {
  await window.command("IDS: Restart Server");
  await window.command("IDS: Show Log");
  await window.page.locator(".part.panel .view-line", { hasText: /exited\ssuccessfully/ }).waitFor();
  // One start at the beginning, one after the crash, and this one.
  await eventually(() => assert.equal(fs.readFileSync(`${stall}.log`, "utf8").match(/"initialized"/g)?.length, 3));
  await window.status(/walls\.ifc: 0 passed, 1 failed/);
});

// This is last, since nothing on the screen tells when a small model has been read again.
step("Reload Model asks the server to read the model again", async () => {
  await window.command("IDS: Reload Model");
  await eventually(() => assert.match(fs.readFileSync(`${stall}.log`, "utf8"), /reloadModel[^}]*walls\.ids/));
});

/** Makes an edit whose results are held back, so that the old rows stay on the screen. Gives the server's process id. */
async function stallResults(): Promise<number> {
  await window.goTo(wallsOnStoreys, wallsOnStoreys.length);
  fs.writeFileSync(stall, "");
  await window.page.keyboard.press("Enter");
  return eventually(() => Number(fs.readFileSync(stall, "utf8")) || assert.fail("the view has not asked"));
}
