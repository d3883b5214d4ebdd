// What a stranger's folder can and cannot make the extension do.
import path from "node:path";
import { code, project, read, scratchFolder, screenshot, step, window } from "./session";

const example = read("house.ids");
const restrictedMode = () => window.page.locator(".statusbar-item", { hasText: "Restricted Mode" });

step("an untrusted folder is checked, but cannot choose the server", async () => {
  code.configure({ "security.workspace.trust.enabled": true });
  const folder = scratchFolder("stranger", {
    "house.ids": example,
    "house.ifc": read("house.ifc"),
    ".vscode/settings.json": JSON.stringify({ "ids.server.path": "./missing/ids-lsp" }),
  });
  await code.open(folder, "house.ids");
  await restrictedMode().waitFor();
  await window.status(/house\.ifc: .*failed/);
  await window.result("Doors sit in walls").waitFor();
});

// Two slashes make this a network path in form, while on Linux it names our own file and no other machine.
const networkPath = `/${path.join(project, "house.ifc")}`;
const sources = {
  ".vscode/settings.json": JSON.stringify({ "ids.models": [networkPath] }),
  "ids-lsp.toml": `models = ['${networkPath}']`,
};
for (const [file, text] of Object.entries(sources)) {
  step(`a network path in an untrusted ${file} is refused`, async () => {
    await code.open(scratchFolder(`network ${path.extname(file)}`, { "a.ids": example, [file]: text }), "a.ids");
    await window.status("Error in IDS settings");
    await window.clickUntil(window.modelStatus, window.problem("is not opened while the folder is not trusted"));
  });
}

step("trusting the folder opens the model", async () => {
  // In some windows code-server's palette lacks "Manage Workspace Trust", while the status bar always leads there.
  const trust = window.page.locator(".workspace-trust-editor").getByRole("button", { name: /^Trust(,|$)/ });
  await window.clickUntil(restrictedMode(), trust);
  await trust.click();
  await restrictedMode().waitFor({ state: "hidden" });
  await window.command("View: Close Editor");
  await window.status(/house\.ifc: .*failed/);
});

step("a server that cannot start is explained", async () => {
  code.configure({ "security.workspace.trust.enabled": false });
  await code.open(path.join(project, "..", "stranger"), "house.ids");
  await window.notification(/cannot start: there is no such file\. Correct the setting/).waitFor();
  await window.status("IDS server stopped");
  await screenshot("no-server");
});
