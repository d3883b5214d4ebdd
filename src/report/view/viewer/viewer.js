// The 3D view of the HTML report and of the VS Code extension. It fetches nothing, and is styled by `viewer.css`.

import { Camera } from "./camera.js";
import { control } from "./controls.js";
import { button, description, element, legend } from "./overlay.js";
import { pick } from "./picking.js";
import { Renderer } from "./renderer.js";
import { keyOf } from "./scene.js";
import { centreOf, diagonalOf, minus, plus } from "./vectors.js";
import { Verdicts } from "./verdicts.js";
/** @import { Colouring, Entity, Reference, Scene, Shape } from "./scene.js" */

/** @type {Scene} */
const NO_SCENE = {
  building: "",
  origin: [0, 0, 0],
  models: [],
  storeys: [],
  notes: [],
  entities: new Map(),
  shapes: [],
  vertices: new Float32Array(),
};
export const NO_WEBGL = "The 3D view needs WebGL 2, which is missing or turned off here.";
/** If a new export moves the middle of a building by more metres than this, the camera finds it anew. */
const MAX_SHIFT = 20;
const HELP = "Drag to orbit, right-drag or Shift-drag to pan, scroll to zoom, click to pick, double-click to fit.";

export class Viewer {
  #scene = NO_SCENE;
  #verdicts = new Verdicts(NO_SCENE, []);
  #layers = this.#verdicts.layers(undefined, undefined);
  /** @type {Entity | undefined} */
  #picked;
  #camera = new Camera();
  /** Until the user moves the camera, it keeps the building in view when the picture changes its size. */
  #isFitted = true;
  /** What the camera was set up for. It outlasts a moment without shapes, as when a model is read again. */
  #framed = { building: NO_SCENE.building, origin: NO_SCENE.origin };
  #frame = 0;

  #canvas = element("canvas", "");
  #storeys = element("select", "");
  #fitFailing = button("Fit failing", () => this.#fit(this.#layers.failing));
  #tools = element(
    "div",
    "view-tools",
    this.#storeys,
    button("Fit all", () => this.#fitAll()),
    this.#fitFailing,
  );
  #message = element("p", "view-message");
  #card = element("div", "view-card");
  #legend = element("p", "view-legend");
  #notes = element("p", "view-quiet");
  #renderer = Renderer.on(this.#canvas);
  #onPick;

  /**
   * @param {HTMLElement} root
   * @param {(entity: Entity, colouring: number) => void} onPick Told of a click on an entity that has a verdict.
   */
  constructor(root, onPick) {
    this.#onPick = onPick;
    const stage = element("div", "view-stage", this.#canvas, this.#tools, this.#message, this.#card);
    root.append(stage, element("div", "view-footer", this.#legend, this.#notes));
    Object.assign(this.#canvas, { tabIndex: 0, role: "img", ariaLabel: `The model in 3D. ${HELP}` });
    this.#tools.title = HELP;
    this.#storeys.ariaLabel = "Storey";
    this.#message.role = this.#card.role = "status";
    this.#storeys.addEventListener("change", () => {
      this.#update();
      this.#fitAll();
    });
    control(this.#canvas, this.#camera, {
      moved: () => {
        this.#isFitted = false;
        this.redraw();
      },
      click: (x, y) => this.#click(x, y),
      fit: () => (this.#picked ? this.#fit(this.#layers.picked) : this.#fitAll()),
      clear: () => this.#pick(undefined),
    });
    // A browser takes the context away when the graphics card is reset, and gives it back if asked to.
    this.#canvas.addEventListener("webglcontextlost", (event) => event.preventDefault());
    this.#canvas.addEventListener("webglcontextrestored", () => {
      this.#renderer = Renderer.on(this.#canvas);
      this.#renderer?.setVertices(this.#scene.vertices);
      this.#update();
    });
    new ResizeObserver(() => {
      if (this.#isFitted) this.#fitAll();
      // Until the next frame, the old picture would show stretched.
      this.draw();
    }).observe(this.#canvas);
    this.clear("");
  }

  get canDraw() {
    return this.#renderer !== undefined;
  }

  /**
   * Takes the picture away, and says why.
   * @param {string} message
   */
  clear(message) {
    this.show({ ...NO_SCENE, notes: [message] }, []);
  }

  /**
   * The camera, the storey and the picked entity stay as long as the models do.
   * @param {Scene} scene
   * @param {Colouring[]} colourings
   */
  show(scene, colourings) {
    const old = this.#scene;
    const isEmpty = scene.shapes.length === 0;
    const shift = minus(this.#framed.origin, scene.origin);
    const isSameBuilding = this.#framed.building === scene.building && Math.hypot(...shift) < MAX_SHIFT;
    if (!isEmpty) {
      this.#camera.target = plus(this.#camera.target, shift);
      this.#framed = { building: scene.building, origin: scene.origin };
    }
    this.#scene = scene;
    this.#verdicts = new Verdicts(scene, colourings);
    if (scene !== old) {
      const storey = isSameBuilding ? scene.storeys.indexOf(old.storeys[this.#storey ?? -1]) : -1;
      this.#storeys.replaceChildren(...["All storeys", ...scene.storeys].map((name) => new Option(name)));
      this.#storeys.selectedIndex = storey + 1;
      const picked = this.#picked && scene.entities.get(keyOf(this.#picked));
      this.#picked = picked?.globalId === this.#picked?.globalId ? picked : undefined;
      this.#renderer?.setVertices(scene.vertices);
    }
    this.#tools.hidden = isEmpty || !this.canDraw;
    this.#storeys.hidden = scene.storeys.length < 2;
    this.#message.textContent = this.canDraw ? (isEmpty ? scene.notes.join(" ") : "") : NO_WEBGL;
    this.#notes.textContent = isEmpty ? "" : scene.notes.join(" ");
    this.#legend.replaceChildren(...legend(this.#verdicts));
    this.#update();
    if (!isEmpty && !isSameBuilding) this.#fitAll();
  }

  /**
   * Picks an entity for a list, and goes to it.
   * @param {Reference} reference
   */
  reveal(reference) {
    const entity = this.#scene.entities.get(keyOf(reference));
    if (entity && entity === this.#picked) return;
    const shapes = this.#verdicts.shapesOf(entity);
    if (entity && !shapes.some((shape) => shape.entity.storey === this.#storey)) this.#storeys.selectedIndex = 0;
    this.#pick(entity);
    if (entity) this.#fit(this.#layers.picked, 1.8);
    else this.#card.replaceChildren(element("p", "", `#${reference.id} has no shape, and neither have its parts.`));
  }

  /** For a change of theme. */
  redraw() {
    cancelAnimationFrame(this.#frame);
    this.#frame = requestAnimationFrame(() => this.draw());
  }

  draw() {
    if (!this.#measure()) return;
    const [width, height] = [this.#camera.width, this.#camera.height].map((it) => Math.round(it * devicePixelRatio));
    if (this.#canvas.width !== width || this.#canvas.height !== height) Object.assign(this.#canvas, { width, height });
    const [, green = 0] = getComputedStyle(this.#canvas).color.match(/\d+/g) ?? [];
    const hasLightText = Number(green) > 127;
    this.#renderer?.draw(this.#camera, hasLightText);
  }

  get #storey() {
    return this.#storeys.selectedIndex > 0 ? this.#storeys.selectedIndex - 1 : undefined;
  }

  /** @returns {boolean} Whether the picture has any room. */
  #measure() {
    const { clientWidth: width, clientHeight: height } = this.#canvas;
    if (width === 0 || height === 0) return false;
    Object.assign(this.#camera, { width, height });
    return true;
  }

  /**
   * @param {number} x
   * @param {number} y
   */
  #click(x, y) {
    const shape = pick(this.#scene.vertices, this.#layers, this.#camera, x, y);
    this.#pick(shape && this.#verdicts.entityOf(shape));
    const verdict = this.#picked && this.#verdicts.on(this.#picked);
    if (verdict?.entity) this.#onPick(verdict.entity, verdict.colouring);
  }

  /** @param {Entity | undefined} entity */
  #pick(entity) {
    this.#picked = entity;
    this.#update();
  }

  #update() {
    const picked = this.#picked;
    this.#layers = this.#verdicts.layers(this.#storey, picked);
    this.#renderer?.setLayers(this.#layers);
    this.#fitFailing.disabled = this.#layers.failing.length === 0;
    this.#card.replaceChildren(...(picked ? description(this.#scene, picked, this.#verdicts.on(picked)) : []));
    this.redraw();
  }

  #fitAll() {
    const { failing, uncertain, passing, ghost } = this.#layers;
    this.#fit(withoutStrays([...failing, ...uncertain, ...passing, ...ghost]));
    this.#isFitted = true;
  }

  /**
   * @param {Shape[]} shapes
   * @param {number} room By which the camera then steps back.
   */
  #fit(shapes, room = 1) {
    this.#measure();
    this.#camera.fit(shapes.map((shape) => shape.bounds));
    if (shapes.length > 0) this.#camera.zoom(room);
    this.#isFitted = false;
    this.redraw();
  }
}

/**
 * Leaves out what reaches much further from the middle than the building does, such as terrain or a marker of the origin.
 * @param {Shape[]} shapes
 */
function withoutStrays(shapes) {
  const reaches = shapes.map(({ bounds }) => Math.hypot(...centreOf(bounds)) + diagonalOf(bounds) / 2);
  const usual = Float64Array.from(reaches).sort()[Math.floor((reaches.length - 1) * 0.8)];
  return shapes.filter((_, position) => reaches[position] <= usual * 2.5);
}
