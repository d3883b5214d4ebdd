// Times the viewer in headless Chromium for pictures.py, which sends a packed scene and colourings on standard input.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { launch } from "../tests/external/browser.mjs";

const root = path.dirname(import.meta.dirname);
const viewer = path.join(root, "src/report/view/viewer");
const { buildSync } = createRequire(path.join(root, "editors/vscode/"))("esbuild");
const stdin = { contents: 'export * from "./scene.js"; export * from "./viewer.js";', resolveDir: viewer };
const bundle = buildSync({ stdin, bundle: true, write: false, globalName: "view" }).outputFiles[0].text;

const browser = await launch();
const page = await browser.newPage();
await page.setContent('<main class="view" style="width: 800px; height: 700px"></main>');
await page.addStyleTag({ path: path.join(viewer, "viewer.css") });
await page.addScriptTag({ content: bundle });
const seconds = await page.evaluate(
  async (packed) => {
    const { Viewer, unpackColouring, unpackScene } = window.view;
    const viewer = new Viewer(document.querySelector("main"), () => {});
    const gl = document.querySelector("canvas").getContext("webgl2");
    const scene = await unpackScene(packed.scene);
    const [sent, drawn] = [[], []];
    // The first picture also compiles the shaders, so it is drawn once more and not counted.
    for (const colouring of [packed.colourings[0], ...packed.colourings]) {
      const started = performance.now();
      viewer.show(scene, [await unpackColouring(colouring)]);
      await new Promise(requestAnimationFrame);
      sent.push((performance.now() - started) / 1000);
      // Reading a pixel waits until the picture is done.
      gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
      drawn.push((performance.now() - started) / 1000);
    }
    return { "the calls that draw": sent.slice(1), "the drawn pixels": drawn.slice(1) };
  },
  JSON.parse(fs.readFileSync(0, "utf8")),
);
await browser.close();
console.log(JSON.stringify(seconds));
