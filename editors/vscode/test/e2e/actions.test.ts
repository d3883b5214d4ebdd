// The commands that change a document.
import { draft, wallsOnStoreys } from "./samples";
import { code, scratchFolder, step, window } from "./session";

step("safe fixes are applied, and a draft is upgraded", async () => {
  const files = { "case.ids": wallsOnStoreys.replace("IFCWALL", "IfcWall"), "draft.ids": draft };
  const folder = scratchFolder("old", files);
  await code.open(folder, "case.ids");
  await window.status("Select IFC model");
  await window.command("IDS: Fix All Safe Problems");
  await window.shows(">IFCWALL<");
  await window.command("IDS: Upgrade to IDS 1.0");
  await window.notification("needs no upgrade").waitFor();
  await window.page.locator(".explorer-folders-view").getByText("draft.ids").click();
  await window.shows("IfcRelContainedInSpatialStructure");
  await window.command("IDS: Upgrade to IDS 1.0");
  await window.shows("IFCRELCONTAINEDINSPATIALSTRUCTURE");
});

step("tags close themselves", async () => {
  await window.goTo("", 0);
  await window.page.keyboard.type("<whole>");
  await window.shows("<whole></whole>");
});
