// Starts VS Code, as code-server, and a browser to look at it. Both listen on this machine only.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { homedir } from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { chromium, type Page } from "playwright-core";
import { eventually, patience } from "./eventually";

export interface CodeServer {
  page: Page;
  /** Opens a window on a folder, with one of its files in the editor. */
  open(folder: string, file: string): Promise<void>;
  /** Opens a window with no folder, as a double click on the file does. */
  openAlone(file: string): Promise<void>;
  /** Changes the user's settings. */
  configure(settings: object): void;
  stop(): Promise<void>;
}

const quietSettings = {
  "workbench.startupEditor": "none",
  "workbench.colorTheme": "Default Light Modern",
  "workbench.tips.enabled": false,
  "security.workspace.trust.enabled": false,
  "security.workspace.trust.startupPrompt": "never",
  "editor.minimap.enabled": false,
  "editor.stickyScroll.enabled": false,
  "editor.occurrencesHighlight": "off",
  "editor.cursorBlinking": "solid",
  "editor.fontFamily": "DejaVu Sans Mono",
  "editor.fontSize": 13,
  "breadcrumbs.enabled": false,
  "chat.commandCenter.enabled": false,
  "extensions.ignoreRecommendations": true,
  "files.autoSave": "off",
  "remote.autoForwardPorts": false,
  "telemetry.telemetryLevel": "off",
};

/** The others slow each window down, and some try to send usage data in spite of `--disable-telemetry`. */
const builtInExtensions = ["xml", "theme-defaults", "theme-seti"];

export async function startCodeServer(installation: string, vsix: string): Promise<CodeServer> {
  const data = path.join(homedir(), "code-server");
  const builtIn = path.join(data, "built-in");
  for (const name of builtInExtensions) {
    fs.cpSync(path.join(installation, "lib", "vscode", "extensions", name), path.join(builtIn, name), {
      recursive: true,
    });
  }
  const command = [
    path.join(installation, "out", "node", "entry.js"),
    ...["--user-data-dir", data, "--extensions-dir", path.join(data, "extensions")],
    ...["--builtin-extensions-dir", builtIn, "--disable-telemetry", "--disable-update-check"],
  ];
  const env = { ...process.env, EXTENSIONS_GALLERY: "{}" };
  execFileSync(process.execPath, [...command, "--install-extension", vsix], { env, stdio: "inherit" });

  const settings = { ...quietSettings };
  const configure = (more: object) => {
    const file = path.join(data, "User", "settings.json");
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, JSON.stringify(Object.assign(settings, more)));
  };
  configure({});

  const serving = ["--bind-addr", "127.0.0.1:0", "--auth", "none", "--disable-proxy"];
  const server = spawn(process.execPath, [...command, ...serving], { env, detached: true });
  let log = "";
  for (const stream of [server.stdout, server.stderr]) stream.on("data", (chunk: Buffer) => (log += chunk.toString()));
  const kill = () => {
    if (server.pid && server.exitCode === null && server.signalCode === null) process.kill(-server.pid, "SIGKILL");
  };
  process.once("exit", kill);
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => process.exit(1));

  const host = await eventually(() => {
    const address = /listening on http:\/\/(127\.0\.0\.1:\d+)/.exec(log)?.[1];
    if (!address) throw new Error(`code-server is not listening:\n${log}`);
    return address;
  });
  const browser = await chromium.launch({
    executablePath: execFileSync("which", ["chromium"], { encoding: "utf8" }).trim(),
    timeout: patience,
    args: [
      ...["--disable-background-networking", "--disable-component-update", "--disable-sync", "--no-first-run"],
      ...["--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
    ],
  });
  const page = await browser.newPage({
    viewport: { width: 1360, height: 880 },
    deviceScaleFactor: 1.5,
    permissions: ["clipboard-read", "clipboard-write"],
  });
  page.setDefaultTimeout(patience);
  page.on("dialog", (dialog) => void dialog.accept());

  const openWindow = async (file: string, workspace: Record<string, string>) => {
    const payload = JSON.stringify([["openFile", `vscode-remote://${host}${pathToFileURL(file).pathname}`]]);
    await page.goto(`http://${host}/?${new URLSearchParams({ ...workspace, payload }).toString()}`);
  };

  return {
    page,
    configure,
    open: (folder, file) => openWindow(path.join(folder, file), { folder }),
    openAlone: (file) => openWindow(file, { ew: "true" }),
    async stop() {
      await browser.close();
      const ended = once(server, "exit");
      kill();
      await ended;
    },
  };
}
