// The 3D view beside the example.
import assert from "node:assert/strict";
import type { FrameLocator } from "playwright-core";
import { eventually } from "./eventually";
import { code, project, read, screenshot, step, window } from "./session";

const example = read("house.ids");

function view(): FrameLocator {
  return window.page.frameLocator("iframe.webview").frameLocator("#active-frame");
}

/** How many pixels of the picture are red, and their middle in CSS pixels. */
function red(): Promise<{ count: number; x: number; y: number }> {
  return view()
    .locator("canvas")
    .evaluate((canvas: HTMLCanvasElement) => {
      const { width, height } = canvas;
      const copy = new OffscreenCanvas(width, height).getContext("2d");
      copy?.drawImage(canvas, 0, 0);
      const data = copy?.getImageData(0, 0, width, height).data ?? [];
      let [count, x, y] = [0, 0, 0];
      for (let at = 0; at < width * height; at++) {
        if ((data[at * 4] ?? 0) < (data[at * 4 + 1] ?? 0) + 50) continue;
        count++;
        x += at % width;
        y += at / width;
      }
      return { count, x: x / count / devicePixelRatio, y: y / count / devicePixelRatio };
    });
}

let oneDoor = 0;

step("the view opens beside the text, at the cursor's specification", async () => {
  await code.open(project, "house.ids");
  await window.status(/house\.ifc: .*failed/);
  await window.command("View: Close Primary Side Bar");
  await window.goTo(example, example.indexOf("IFCWALL"));
  await window.command("IDS: Show in 3D");
  await view().locator("header", { hasText: "Doors sit in walls" }).waitFor();
  await eventually(async () => {
    oneDoor = (await red()).count;
    assert.ok(oneDoor > 300);
  });
});

step("an edit changes the red pixels", async () => {
  await window.goTo(example, example.indexOf("IFCWALL"));
  await window.page.keyboard.press("Control+Shift+ArrowRight");
  await window.page.keyboard.insertText("IFCSLAB");
  await eventually(async () => assert.ok((await red()).count > oneDoor * 3));
  await window.command("File: Revert File");
  await eventually(async () => assert.ok(Math.abs((await red()).count - oneDoor) < oneDoor / 10));
});

step("a click in the view selects the entity in the Results view", async () => {
  await window.command("IDS: Show Results");
  await view()
    .locator("canvas")
    .click({ position: await red() });
  await view()
    .locator(".view-card", { hasText: /Bathroom door.*First floor.*0leUWcmd2M5/ })
    .waitFor();
  await window.result("Bathroom door").and(window.page.locator(".selected")).waitFor();
  await window.page.mouse.move(0, 0);
  await screenshot("view3d");
});

step("a click in the Results view picks the entity, with its whole", async () => {
  await window.unfold(window.result(/^\s*Passing/));
  const card = view().locator(".view-card", { hasText: "Part of North wall" });
  await window.clickUntil(window.result("Front door"), card);
});

step("the view follows the cursor and the theme", async () => {
  await window.command("View: Focus First Editor Group");
  await window.goTo(example, example.indexOf("IFCDUCTSEGMENT"));
  await view().locator("header", { hasText: "Ducts belong to a system" }).waitFor();
  await window.command("Preferences: Toggle between Light/Dark Themes");
  await view().locator("body.vscode-dark").waitFor();
  await screenshot("view3d-dark");
  assert.deepEqual(await window.errorNotifications.allTextContents(), []);
});
