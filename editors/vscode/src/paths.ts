// Paths and URIs, free of the editor's API so that Windows forms can be tested anywhere.
import { posix, win32 } from "node:path";
import { URI, Utils } from "vscode-uri";

export interface Machine {
  platform: NodeJS.Platform;
  home: string;
  extensionFolder: string;
  /** Absent when no folder is open, or when it is not trusted. */
  workspaceFolder?: string;
}

/** The program to run for a value of `ids.server.path`. A bare name is left for the search of PATH. */
export function serverProgram(setting: string, machine: Machine): string {
  const windows = machine.platform === "win32";
  const path = windows ? win32 : posix;
  // "Copy as path" in Windows adds quotes.
  const given = setting.trim().replace(/^"(.*)"$/, "$1");
  if (!given) return path.join(machine.extensionFolder, "server", windows ? "ids-lsp.exe" : "ids-lsp");
  if (/^~[\\/]/.test(given)) return path.join(machine.home, given.slice(2));
  if (path.isAbsolute(given) || path.basename(given) === given) return given;
  return path.join(machine.workspaceFolder ?? machine.home, given);
}

/** One spelling for a URI, since `C:` and `c%3A` name the same drive. */
export function uriKey(uri: string): string {
  return URI.parse(uri).toString();
}

/** A file's absolute path with forward slashes, since a backslash would be an escape in a glob. */
export function settingPath(uri: string): string {
  const { authority, path } = URI.parse(uriKey(uri));
  return authority ? `//${authority}${path}` : path.replace(/^\/(?=[a-z]:)/, "");
}

/** Where to suggest saving what is made of a file: beside it, with another ending in place of its extension. */
export function siblingUri(file: string, ending: string): string {
  const uri = URI.parse(file);
  const stem = posix.parse(uri.path).name;
  return Utils.joinPath(Utils.dirname(uri), stem + ending).toString();
}
