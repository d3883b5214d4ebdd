// The steps of docs/tutorial.md. The screenshots are its pictures.
import assert from "node:assert/strict";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { eventually } from "./eventually";
import { code, read, scratchFolder, screenshot, step, window } from "./session";

const folder = scratchFolder("tutorial", { "house.ifc": read("house.ifc"), "notes.txt": "" });
const title = "Every door sits in a wall";

async function offered(typed: string, label: string): Promise<void> {
  await window.page.keyboard.type(typed, { delay: 80 });
  await window.page.locator(".suggest-widget.visible .monaco-list-row.focused", { hasText: label }).waitFor();
}

step("a new file is made for the model", async () => {
  await code.open(folder, "notes.txt");
  await window.command("View: Close Primary Side Bar");
  await window.command("IDS: New IDS File");
  await window.choice("house.ifc").click();
  await eventually(async () => assert.equal(await window.quickInput.inputValue(), path.join(folder, "house.ids")));
  await window.enterPath(path.join(folder, "house.ids"));
  await window.status("house.ifc: 0 passed, 0 failed");
  await window.cursorAt("Ln 7, Col 5").waitFor();
});

step("two words write a specification", async () => {
  await offered("door", "4 in house.ifc");
  await screenshot("tutorial-doors");
  await window.page.keyboard.press("Enter");
  await offered("", "is contained in a storey");
  await offered("wall", "sits in a wall");
  await screenshot("tutorial-wall");
  await window.page.keyboard.press("Enter");
  await window.page.keyboard.press("Tab");
  await window.page.keyboard.type(title);
  await window.page.keyboard.press("Control+S");
  await window.status("house.ifc: 0 passed, 1 failed");
});

step("the failing door is found in the building", async () => {
  await window.command("IDS: Show in 3D");
  const view = window.page.frameLocator("iframe.webview").frameLocator("#active-frame");
  await view.locator("header", { hasText: title }).waitFor();
  await window.command("IDS: Show Results");
  await window.clickUntil(window.result(title), window.result("Bathroom door"));
  await window.clickUntil(window.result("Bathroom door"), view.locator(".view-card", { hasText: "Bathroom door" }));
  await window.page.mouse.move(0, 0);
  await screenshot("tutorial-results");
});

step("the report names the door for the modeller", async () => {
  await window.command("IDS: Export Report…");
  await window.choice("Web page").click();
  await window.saveAs("house-report.html");
  await window.page.goto(pathToFileURL(path.join(folder, "house-report.html")).href);
  await window.page.getByText("Bathroom door").first().waitFor();
  await window.page.getByRole("button", { name: "Fit failing" }).waitFor();
  await screenshot("tutorial-report");
});
