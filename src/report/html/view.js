// The report's 3D view. It and the lists of `report.js` speak through the events "locate" and "picked" on a card.

import { button } from "../view/viewer/overlay.js";
import { unpackColouring, unpackScene } from "../view/viewer/scene.js";
import { NO_WEBGL, Viewer } from "../view/viewer/viewer.js";
/** @import { Scene } from "../view/viewer/scene.js" */

const pane = /** @type {HTMLElement} */ (document.getElementById("view"));
const chooser = /** @type {HTMLSelectElement} */ (pane.querySelector("select"));
const viewer = new Viewer(pane, ({ model, id }, colouring) => {
  const detail = { model: shown?.scene.models[model], id, mayScroll: getComputedStyle(pane).position === "fixed" };
  shown?.cards[colouring].dispatchEvent(new CustomEvent("picked", { detail }));
});

/** @type {Map<Element, Promise<Scene>>} */
const scenes = new Map();
/** @type {{scene: Scene, cards: HTMLElement[]} | undefined} */
let shown;

/** Shows what is chosen: one specification, or all those of its group. */
async function showChosen() {
  const chosen = chooser.selectedOptions[0];
  const group = /** @type {HTMLElement} */ (chosen.parentElement);
  const options = chosen.value ? [chosen] : [...group.querySelectorAll("option")].slice(1);
  const packed = pane.querySelectorAll(".scene")[Number(group.dataset.scene)];
  const unpacking = scenes.get(packed) ?? unpackScene(packed.textContent);
  scenes.set(packed, unpacking);
  const colourings = await Promise.all(options.map((option) => unpackColouring(option.dataset.colouring ?? "")));
  const scene = await unpacking;
  if (chosen !== chooser.selectedOptions[0]) return;
  shown = { scene, cards: options.flatMap((option) => document.getElementById(option.value) ?? []) };
  viewer.show(scene, colourings);
  for (const card of document.querySelectorAll("article")) card.classList.toggle("in-view", card.id === chosen.value);
  pane.ariaBusy = "false";
}

/**
 * @param {HTMLElement} card
 * @param {{model: string, id: number} | undefined} entity Its model has a name only in a project.
 */
async function locate(card, entity) {
  chooser.value = card.id;
  await showChosen();
  if (entity) viewer.reveal({ model: Math.max(0, shown?.scene.models.indexOf(entity.model) ?? 0), id: entity.id });
  pane.scrollIntoView({ block: "nearest" });
}

if (viewer.canDraw) {
  for (const { value } of chooser.options) {
    const card = document.getElementById(value);
    if (!card) continue;
    const show = button("Show in 3D", () => locate(card, undefined));
    show.className = "locate";
    card.querySelector(".heading")?.append(show);
    card.dataset.hasView = "";
    card.addEventListener("locate", (event) => locate(card, /** @type {CustomEvent} */ (event).detail));
  }
  const firstFailing = document.querySelector('article[data-has-view][data-status="fail"]');
  if (firstFailing && !chooser.querySelector("[selected]")) chooser.value = firstFailing.id;
  chooser.addEventListener("change", showChosen);
  window.addEventListener("hashchange", () => {
    if (![...chooser.options].some(({ value }) => value && `#${value}` === location.hash)) return;
    chooser.value = location.hash.slice(1);
    showChosen();
  });
  window.addEventListener("beforeprint", () => viewer.draw());
  window.addEventListener("afterprint", () => viewer.redraw());
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => viewer.redraw());
  matchMedia("print").addEventListener("change", () => viewer.draw());
  document.body.classList.add("has-view");
  pane.hidden = false;
  pane.ariaBusy = "true";
  showChosen();
} else {
  pane.replaceWith(Object.assign(document.createElement("p"), { className: "quiet", textContent: NO_WEBGL }));
}
