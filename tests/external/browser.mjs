// Headless Chromium, cut off from the network. It needs `chromium` on PATH and `npm ci` in editors/vscode.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import os from "node:os";
import path from "node:path";
import { after } from "node:test";
import { pathToFileURL } from "node:url";

const root = path.resolve(import.meta.dirname, "../..");
export const binary = process.env.IDS_LSP ?? path.join(root, "target/debug/ids-lsp");
export const example = path.join(root, "examples/house.ids");

export function launch() {
  const { chromium } = createRequire(path.join(root, "editors/vscode/"))("playwright-core");
  return chromium.launch({
    executablePath: spawnSync("which", ["chromium"], { encoding: "utf8" }).stdout.trim(),
    args: [
      ...["--disable-background-networking", "--disable-component-update", "--disable-sync", "--no-first-run"],
      ...["--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
    ],
  });
}

/** A browser and a scratch folder for the tests of one file. IDS_SCREENSHOTS names a folder to receive pictures. */
export async function reports() {
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "ids-report-"));
  const browser = await launch();
  after(async () => {
    await browser.close();
    fs.rmSync(scratch, { recursive: true });
  });

  /** Opens the report of a check. The test fails if the page has an error or asks for anything else. */
  async function open(t, name, checked, { initScript, ...options } = {}) {
    const file = path.join(scratch, `${name}.html`);
    assert.ifError(spawnSync(binary, ["check", ...checked, "--format", "html", "--output", file]).error);
    const page = await browser.newPage({ viewport: { width: 1200, height: 900 }, ...options });
    page.setDefaultTimeout(120_000);
    const [address, faults] = [pathToFileURL(file).href, []];
    page.on("request", (request) => request.url() === address || faults.push(request.url()));
    page.on("pageerror", (error) => faults.push(error.message));
    // Without a graphics card, Chromium warns of its own speed.
    page.on("console", (message) => /GPU stall|software WebGL/.test(message.text()) || faults.push(message.text()));
    t.after(() => page.close().then(() => assert.deepEqual(faults, [])));
    if (initScript) await page.addInitScript(initScript);
    await page.goto(address);
    const pictures = process.env.IDS_SCREENSHOTS;
    if (pictures) await page.screenshot({ path: path.join(pictures, `report-${name}.png`), fullPage: true });
    return page;
  }
  return { scratch, open };
}
