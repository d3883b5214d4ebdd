import assert from "node:assert/strict";
import { test } from "node:test";
import { siblingUri, serverProgram, settingPath, uriKey, type Machine } from "../../src/paths";

const windows: Machine = {
  platform: "win32",
  home: "C:\\Users\\bim",
  extensionFolder: "C:\\Users\\bim\\.vscode\\extensions\\ids",
  workspaceFolder: "D:\\Project A",
};
const linux: Machine = { platform: "linux", home: "/home/bim", extensionFolder: "/ext", workspaceFolder: "/project" };

test("with no setting the bundled server runs", () => {
  assert.equal(serverProgram("", windows), "C:\\Users\\bim\\.vscode\\extensions\\ids\\server\\ids-lsp.exe");
  assert.equal(serverProgram(" ", linux), "/ext/server/ids-lsp");
});

test("the setting may be absolute, quoted, relative, in the home folder or a bare name", () => {
  assert.equal(serverProgram('"C:\\Program Files\\ids-lsp.exe"', windows), "C:\\Program Files\\ids-lsp.exe");
  assert.equal(serverProgram("\\\\nas\\tools\\ids-lsp.exe", windows), "\\\\nas\\tools\\ids-lsp.exe");
  assert.equal(serverProgram("tools/ids-lsp.exe", windows), "D:\\Project A\\tools\\ids-lsp.exe");
  assert.equal(serverProgram("~\\bin\\ids-lsp.exe", windows), "C:\\Users\\bim\\bin\\ids-lsp.exe");
  assert.equal(serverProgram("~/bin/ids-lsp", linux), "/home/bim/bin/ids-lsp");
  assert.equal(serverProgram("./ids-lsp", linux), "/project/ids-lsp");
  assert.equal(serverProgram("ids-lsp", windows), "ids-lsp");
});

test("a relative setting never reaches into an untrusted folder", () => {
  assert.equal(serverProgram("bin/ids-lsp", { ...linux, workspaceFolder: undefined }), "/home/bim/bin/ids-lsp");
});

test("spellings of one Windows file have one key", () => {
  assert.equal(uriKey("file:///C:/Projekt A/Türen.ids"), uriKey("file:///c%3A/Projekt%20A/T%C3%BCren.ids"));
  assert.notEqual(uriKey("file:///C:/a.ids"), uriKey("file:///D:/a.ids"));
});

test("a URI becomes a path with forward slashes", () => {
  assert.equal(settingPath("file:///c%3A/Projekt%20A/T%C3%BCren%20%231.ids"), "c:/Projekt A/Türen #1.ids");
  assert.equal(settingPath("file:///C:/a.ids"), "c:/a.ids");
  assert.equal(settingPath("file://nas/bim/house.ifc"), "//nas/bim/house.ifc");
  assert.equal(settingPath("file:///home/bim/100%25.ifc"), "/home/bim/100%.ifc");
});

test("a report is suggested beside its document", () => {
  assert.equal(
    siblingUri("file:///c%3A/p/Doors%20v1.2.IDS", "-report.html"),
    "file:///c%3A/p/Doors%20v1.2-report.html",
  );
  assert.equal(siblingUri("file://nas/bim/draft.xml", "-report.bcf"), "file://nas/bim/draft-report.bcf");
});
