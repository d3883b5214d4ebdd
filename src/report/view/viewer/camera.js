// A camera that circles a target. Places in the picture are in CSS pixels from its middle, with y up.

import { centreOf, cornersOf, cross, dot, minus, plus, unionOf } from "./vectors.js";
/** @import { Bounds, Vector } from "./scene.js" */

/** The tangent of half the field of view, across the shorter side of the picture. */
const SLOPE = 0.3;
/** The share of the picture that is filled after fitting. */
const FILL = 0.84;
/** Fitting shows at least this many metres around a small entity. */
const MIN_RADIUS = 2.5;

export class Camera {
  /** @type {Vector} */
  target = [0, 0, 0];
  distance = 50;
  /** From north, clockwise, in radians. */
  heading = -0.6;
  pitch = -0.5;
  width = 1;
  height = 1;

  /** Pixels to the metre, one metre ahead. */
  get scale() {
    return Math.min(this.width, this.height) / 2 / SLOPE;
  }

  get axes() {
    const [east, north, level] = [Math.sin(this.heading), Math.cos(this.heading), Math.cos(this.pitch)];
    /** @type {Vector} */
    const ahead = [east * level, north * level, Math.sin(this.pitch)];
    /** @type {Vector} */
    const right = [north, -east, 0];
    return { right, up: cross(right, ahead), ahead };
  }

  get eye() {
    return plus(this.target, this.axes.ahead, -this.distance);
  }

  /**
   * The direction through a place in the picture, of such a length that it goes one metre ahead.
   * @param {number} x
   * @param {number} y
   */
  ray(x, y) {
    const { right, up, ahead } = this.axes;
    return plus(plus(ahead, right, x / this.scale), up, y / this.scale);
  }

  /**
   * @param {number} x
   * @param {number} y
   */
  orbit(x, y) {
    this.heading += x / 150;
    this.pitch = Math.max(-Math.PI / 2, Math.min(Math.PI / 2, this.pitch + y / 150));
  }

  /**
   * @param {number} x
   * @param {number} y
   */
  pan(x, y) {
    const { right, up } = this.axes;
    const metres = this.distance / this.scale;
    this.target = plus(plus(this.target, right, -x * metres), up, -y * metres);
  }

  /**
   * What is at the place stays there.
   * @param {number} factor By which the distance grows.
   */
  zoom(factor, x = 0, y = 0) {
    const distance = Math.max(0.2, Math.min(1e7, this.distance * factor));
    const kept = 1 - distance / this.distance;
    this.pan(-x * kept, -y * kept);
    this.distance = distance;
  }

  /** @param {Bounds[]} boxes */
  fit(boxes) {
    if (boxes.length === 0) return;
    const union = unionOf(boxes);
    const corners = (boxes.length > 5000 ? [union] : boxes).flatMap(cornersOf);
    const { right, up, ahead } = this.axes;
    const [across, down] = [this.width, this.height].map((pixels) => (pixels * FILL) / 2 / this.scale);
    this.target = centreOf(union);
    this.distance = MIN_RADIUS / SLOPE;
    for (const corner of corners) {
      const offset = minus(corner, this.target);
      const needed = Math.max(Math.abs(dot(offset, right)) / across, Math.abs(dot(offset, up)) / down);
      this.distance = Math.max(this.distance, needed - dot(offset, ahead));
    }
  }
}
