// Arithmetic in three dimensions.

/** @import { Bounds, Vector } from "./scene.js" */

/** @type {(a: Vector, b: Vector, factor?: number) => Vector} The first plus a multiple of the second. */
export const plus = (a, b, factor = 1) => [a[0] + b[0] * factor, a[1] + b[1] * factor, a[2] + b[2] * factor];
/** @type {(a: Vector, b: Vector) => Vector} */
export const minus = (a, b) => plus(a, b, -1);
/** @type {(a: Vector, b: Vector) => number} */
export const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
/** @type {(a: Vector, b: Vector) => Vector} */
export const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
/** @type {(a: Vector, b: Vector) => number} */
export const distanceOf = (a, b) => Math.hypot(...minus(a, b));
/** @type {(bounds: Bounds) => Vector} */
export const centreOf = ({ min, max }) => plus(min, minus(max, min), 0.5);
/** @type {(bounds: Bounds) => number} */
export const diagonalOf = ({ min, max }) => distanceOf(min, max);

/**
 * @param {Bounds} bounds
 * @returns {Vector[]}
 */
export function cornersOf({ min, max }) {
  return [0, 1, 2, 3, 4, 5, 6, 7].map((bits) => [
    (bits & 1 ? max : min)[0],
    (bits & 2 ? max : min)[1],
    (bits & 4 ? max : min)[2],
  ]);
}

/**
 * @param {Bounds[]} all
 * @returns {Bounds}
 */
export function unionOf(all) {
  /** @type {Bounds} */
  const union = { min: [Infinity, Infinity, Infinity], max: [-Infinity, -Infinity, -Infinity] };
  for (const { min, max } of all) {
    for (let axis = 0; axis < 3; axis++) {
      union.min[axis] = Math.min(union.min[axis], min[axis]);
      union.max[axis] = Math.max(union.max[axis], max[axis]);
    }
  }
  return union;
}
