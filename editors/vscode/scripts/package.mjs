// Builds the .vsix for this platform, with the server inside.
// Usage: node scripts/package.mjs [FOLDER]. IDS_LSP names a server that is built already.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { createVSIX } from "@vscode/vsce";
import { build } from "esbuild";

const source = path.dirname(import.meta.dirname);
const repository = path.join(source, "..", "..");
const manifest = JSON.parse(fs.readFileSync(path.join(source, "package.json"), "utf8"));
const program = process.platform === "win32" ? "ids-lsp.exe" : "ids-lsp";
const target = `${process.platform}-${process.arch}`;
const packagePath = path.resolve(process.argv[2] ?? source, `ids-lsp-${manifest.version}-${target}.vsix`);

const server = process.env.IDS_LSP ? path.resolve(process.env.IDS_LSP) : buildServer();
const version = execFileSync(server, ["--version"], { encoding: "utf8" }).trim();
if (version !== `ids-lsp ${manifest.version}`) {
  throw new Error(`The server is "${version}", but package.json has version ${manifest.version}. Make them agree.`);
}

const stage = fs.mkdtempSync(path.join(os.tmpdir(), "ids-vsix-"));
try {
  const { metafile } = await build({
    absWorkingDir: source,
    entryPoints: ["src/extension.ts"],
    outfile: path.join(stage, "extension.js"),
    bundle: true,
    minify: true,
    platform: "node",
    target: "node20",
    external: ["vscode"],
    metafile: true,
  });
  await build({
    absWorkingDir: source,
    entryPoints: ["webview/page.js", "webview/page.css"],
    outdir: path.join(stage, "webview"),
    bundle: true,
    minify: true,
  });
  for (const file of ["README.md", "icon.png", "icon.svg", "language-configuration.json", "ids.tmLanguage.json"]) {
    fs.copyFileSync(path.join(source, file), path.join(stage, file));
  }
  fs.cpSync(path.join(source, "walkthrough"), path.join(stage, "walkthrough"), { recursive: true });
  for (const file of ["house.ids", "house.ifc"]) {
    fs.cpSync(path.join(repository, "examples", file), path.join(stage, "example", file));
  }
  for (const file of fs.readdirSync(repository).filter((name) => /^(LICENSE|NOTICE)$/.test(name))) {
    fs.copyFileSync(path.join(repository, file), path.join(stage, file));
  }
  fs.writeFileSync(path.join(stage, "ThirdPartyNotices.txt"), licencesOf(Object.keys(metafile.inputs)));
  fs.cpSync(server, path.join(stage, "server", program), { dereference: true });
  const shipped = { ...manifest, scripts: undefined, dependencies: undefined, devDependencies: undefined };
  fs.writeFileSync(path.join(stage, "package.json"), JSON.stringify({ ...shipped, files: ["**"] }));
  await createVSIX({ cwd: stage, packagePath, target, dependencies: false, allowMissingRepository: true });
} finally {
  fs.rmSync(stage, { recursive: true, force: true });
}

/** Cargo says where the program is, since its target folder can be configured. */
function buildServer() {
  const messages = execFileSync(
    "cargo",
    ["build", "--release", "--locked", "--message-format=json-render-diagnostics"],
    {
      cwd: repository,
      encoding: "utf8",
      stdio: ["ignore", "pipe", "inherit"],
      maxBuffer: Infinity,
    },
  );
  const artifacts = messages
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line).executable);
  return artifacts.findLast(Boolean);
}

/** The licences of the packages that went into the bundle, which ask to be passed on with it. */
function licencesOf(inputs) {
  const folders = new Set(inputs.flatMap((input) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? []));
  const sections = [...folders].sort().map((folder) => {
    const file = fs.readdirSync(path.join(source, folder)).find((name) => /^licen[cs]e/i.test(name));
    return `${folder.split("node_modules/").at(-1)}\n\n${fs.readFileSync(path.join(source, folder, file), "utf8")}`;
  });
  return sections.join("\n\n");
}
