// The packaged extension in a real VS Code, for one file of tests. editors/test/run starts each such file in a
// scratch copy of the example.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { after, before, test } from "node:test";
import { startCodeServer, type CodeServer } from "./codeServer";
import { eventually } from "./eventually";
import { Workbench } from "./workbench";

const { CODE_SERVER = "", VSIX = "", IDS_SCREENSHOTS } = process.env;
export const { IDS_LSP = "", IDS_SHARED = "" } = process.env;
export const project = process.cwd();

export let code: CodeServer;
export let window: Workbench;
let broken = false;

before(async () => {
  code = await startCodeServer(CODE_SERVER, VSIX);
  window = new Workbench(code.page);
});
after(() => code.stop());

/** A test that builds on those before it, and so is not tried after one has failed. */
export function step(name: string, body: () => Promise<void>): void {
  test(name, async (context) => {
    if (broken) {
      context.skip("an earlier step failed");
      return;
    }
    try {
      await body();
    } catch (error) {
      broken = true;
      await screenshot("failure");
      await window.page
        .locator('[id="status.notifications"]')
        .click({ timeout: 10_000 })
        .catch(() => undefined);
      console.log("The window reads:", await window.page.locator("body").innerText());
      throw error;
    }
  });
}

export function read(file: string): string {
  return fs.readFileSync(path.resolve(project, file), "utf8");
}

export function scratchFolder(name: string, files: Record<string, string>): string {
  const folder = path.join(project, "..", name);
  for (const [file, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, file)), { recursive: true });
    fs.writeFileSync(path.join(folder, file), text);
  }
  return folder;
}

export async function saved(file: string, text: string): Promise<void> {
  await eventually(async () => {
    await window.page.keyboard.press("Control+S");
    assert.equal(await window.page.locator(".tab.dirty").count(), 0);
    assert.equal(read(file), text);
  });
}

export async function screenshot(name: string): Promise<void> {
  if (!IDS_SCREENSHOTS) return;
  await window.page.screenshot({ path: path.join(IDS_SCREENSHOTS, `${name}.png`), animations: "disabled" });
}
