// The page of the 3D view: the viewer that the HTML report has, under a title, and fed by `src/view3d/panel.ts`.

import { element } from "../../../src/report/view/viewer/overlay.js";
import { unpackColouring, unpackScene } from "../../../src/report/view/viewer/scene.js";
import { Viewer } from "../../../src/report/view/viewer/viewer.js";
/** @import { Scene } from "../../../src/report/view/viewer/scene.js" */
/** @import { FromPage, ToPage } from "../src/view3d/messages" */

/** @type {{postMessage(message: FromPage): void}} */
const extension = /** @type {any} */ (window).acquireVsCodeApi();

const title = element("b", "");
const headline = element("span", "view-quiet");
const modelChooser = element("select", "");
const root = element("main", "view", element("header", "", title, headline, modelChooser));
document.body.append(root);

/** @type {Scene | undefined} */
let scene;
/** @type {number[]} For each model of the scene, its position among the document's. */
let shown = [];

const viewer = new Viewer(root, ({ model, id }, colouring) => {
  extension.postMessage({ kind: "picked", entity: { model: shown[model], id }, colouring });
});

/** @param {ToPage} message */
async function receive(message) {
  switch (message.kind) {
    case "message":
      title.textContent = headline.textContent = "";
      modelChooser.hidden = true;
      viewer.clear(message.text);
      break;
    case "content": {
      const colourings = await Promise.all(message.colourings.map(unpackColouring));
      if (message.scene !== null) scene = await unpackScene(message.scene);
      if (!scene) return;
      shown = message.shown;
      title.textContent = message.isOneSpecification ? colourings[0].title : "All specifications";
      headline.textContent = message.isOneSpecification
        ? colourings[0].headline
        : "Put the cursor in one to see it alone.";
      modelChooser.replaceChildren(...message.choices.map((name) => new Option(name)));
      modelChooser.selectedIndex = shown[0];
      modelChooser.hidden = message.choices.length === 0;
      viewer.show(scene, colourings);
      break;
    }
    case "reveal":
      viewer.reveal({ model: shown.indexOf(message.entity.model), id: message.entity.id });
      break;
  }
}

// Unpacking takes a moment, and the messages must keep their order.
let received = Promise.resolve();
window.addEventListener("message", (event) => {
  received = received.then(() => receive(event.data)).catch((error) => viewer.clear(String(error)));
});
modelChooser.ariaLabel = "Model";
modelChooser.hidden = true;
modelChooser.addEventListener("change", () => {
  extension.postMessage({ kind: "chooseModel", model: modelChooser.selectedIndex });
});
// The editor sets its theme's colours on the root element.
new MutationObserver(() => viewer.redraw()).observe(document.documentElement, { attributes: true });
extension.postMessage({ kind: "ready" });
