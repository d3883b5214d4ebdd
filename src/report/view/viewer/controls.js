// Mouse, touch and keys on the picture.

/** @import { Camera } from "./camera.js" */

/** A pointer that moves fewer pixels than this has clicked. */
const CLICK_PIXELS = 4;
/** @type {Record<string, [number, number] | undefined>} */
const ARROWS = { ArrowLeft: [-20, 0], ArrowRight: [20, 0], ArrowUp: [0, 20], ArrowDown: [0, -20] };

/**
 * @typedef {object} Actions
 * @property {() => void} moved
 * @property {(x: number, y: number) => void} click
 * @property {() => void} fit
 * @property {() => void} clear
 */

/**
 * @param {HTMLCanvasElement} canvas
 * @param {Camera} camera
 * @param {Actions} actions
 */
export function control(canvas, camera, actions) {
  /** @type {Map<number, {x: number, y: number}>} */
  const pointers = new Map();
  let travelled = 0;
  /** @param {MouseEvent} event */
  const placeOf = (event) => ({ x: event.offsetX - camera.width / 2, y: camera.height / 2 - event.offsetY });

  canvas.addEventListener("pointerdown", (event) => {
    canvas.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, placeOf(event));
    if (pointers.size === 1) travelled = 0;
  });
  canvas.addEventListener("pointermove", (event) => {
    const [from, to] = [pointers.get(event.pointerId), placeOf(event)];
    if (!from) return;
    pointers.set(event.pointerId, to);
    const [x, y] = [to.x - from.x, to.y - from.y];
    travelled += Math.hypot(x, y);
    if (travelled < CLICK_PIXELS) return;
    const other = [...pointers.values()].find((place) => place !== to);
    if (other) {
      const [before, after] = [from, to].map((place) => Math.max(1, Math.hypot(place.x - other.x, place.y - other.y)));
      camera.zoom(before / after);
      camera.pan(x / 2, y / 2);
    } else if (event.shiftKey || event.buttons !== 1) {
      camera.pan(x, y);
    } else {
      camera.orbit(x, y);
    }
    actions.moved();
  });
  canvas.addEventListener("pointerup", (event) => {
    const { x, y } = placeOf(event);
    if (pointers.delete(event.pointerId) && travelled < CLICK_PIXELS && event.button === 0) actions.click(x, y);
  });
  canvas.addEventListener("pointercancel", (event) => pointers.delete(event.pointerId));
  canvas.addEventListener("dblclick", actions.fit);
  canvas.addEventListener("contextmenu", (event) => {
    event.preventDefault();
    event.stopPropagation();
  });
  canvas.addEventListener("wheel", (event) => {
    event.preventDefault();
    const { x, y } = placeOf(event);
    const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? event.deltaY : event.deltaY * 30;
    camera.zoom(Math.exp(pixels / 600), x, y);
    actions.moved();
  });
  canvas.addEventListener("keydown", (event) => {
    const arrow = ARROWS[event.key];
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (arrow && event.shiftKey) camera.pan(...arrow);
    else if (arrow) camera.orbit(...arrow);
    else if (event.key === "+" || event.key === "=") camera.zoom(0.8);
    else if (event.key === "-") camera.zoom(1.25);
    else if (event.key === "f") actions.fit();
    else if (event.key === "Escape") actions.clear();
    else return;
    event.preventDefault();
    actions.moved();
  });
}
