// Which shape is at a place in the picture.

import { MAX_RINGED, RING_PIXELS } from "./renderer.js";
import { vectorAt } from "./scene.js";
import { centreOf, cross, diagonalOf, distanceOf, dot, minus, plus } from "./vectors.js";
/** @import { Camera } from "./camera.js" */
/** @import { Layers } from "./renderer.js" */
/** @import { Bounds, Shape, Vector } from "./scene.js" */

/**
 * What shows through the rest is picked through it too: failing shapes first, and the ghost last.
 * @param {Float32Array} vertices
 * @param {Layers} layers
 * @param {Camera} camera
 * @param {number} x
 * @param {number} y
 */
export function pick(vertices, layers, camera, x, y) {
  const [eye, ray] = [camera.eye, camera.ray(x, y)];
  /** @param {Shape[]} shapes */
  const nearestOf = (shapes) => {
    let [nearest, found] = [Infinity, /** @type {Shape | undefined} */ (undefined)];
    for (const shape of shapes) {
      if (!meetsBounds(eye, ray, shape.bounds)) continue;
      for (let at = 0; at < shape.triangles.length; at += 3) {
        const [a, b, c] = [0, 1, 2].map((corner) => vectorAt(vertices, shape.triangles[at + corner]));
        const distance = distanceToTriangle(eye, ray, a, b, c);
        if (distance < nearest) [nearest, found] = [distance, shape];
      }
    }
    return found;
  };
  const { ahead } = camera.axes;
  /** @param {Shape} shape */
  const isInRing = ({ bounds }) => {
    const depth = dot(minus(centreOf(bounds), eye), ahead);
    const ring = (RING_PIXELS * depth) / camera.scale;
    return diagonalOf(bounds) < ring && distanceOf(plus(eye, ray, depth), centreOf(bounds)) < ring / 2;
  };
  return (
    nearestOf(layers.failing) ??
    (layers.failing.length <= MAX_RINGED ? layers.failing.find(isInRing) : undefined) ??
    nearestOf([...layers.passing, ...layers.uncertain]) ??
    nearestOf(layers.ghost)
  );
}

/**
 * @param {Vector} eye
 * @param {Vector} ray
 * @param {Bounds} bounds
 */
function meetsBounds(eye, ray, { min, max }) {
  let [enters, leaves] = [0, Infinity];
  for (let axis = 0; axis < 3; axis++) {
    const [a, b] = [(min[axis] - eye[axis]) / ray[axis], (max[axis] - eye[axis]) / ray[axis]];
    enters = Math.max(enters, Math.min(a, b));
    leaves = Math.min(leaves, Math.max(a, b));
  }
  return enters <= leaves;
}

/**
 * Infinite where the ray misses.
 * @param {Vector} eye
 * @param {Vector} ray
 * @param {Vector} a
 * @param {Vector} b
 * @param {Vector} c
 */
function distanceToTriangle(eye, ray, a, b, c) {
  const normal = cross(minus(b, a), minus(c, a));
  const distance = dot(minus(a, eye), normal) / dot(ray, normal);
  const point = plus(eye, ray, distance);
  /** @type {(from: Vector, to: Vector) => boolean} */
  const isInside = (from, to) => dot(cross(minus(to, from), minus(point, from)), normal) >= 0;
  return distance > 0 && isInside(a, b) && isInside(b, c) && isInside(c, a) ? distance : Infinity;
}
