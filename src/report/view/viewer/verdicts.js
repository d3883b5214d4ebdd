// The verdicts of one or more specifications, laid on a scene.

import { keyOf } from "./scene.js";
/** @import { Layers } from "./renderer.js" */
/** @import { Colouring, Entity, Scene, Shape } from "./scene.js" */

/**
 * @typedef {"failing" | "uncertain" | "passing"} Status
 *
 * @typedef {object} Verdict
 * @property {Entity | undefined} entity None for one that has no shape.
 * @property {Status} status
 * @property {number} colouring The position of the first that gives it this status.
 * @property {string[]} reasons
 * @property {Set<Entity>} wholes
 */

/** @type {Status[]} From the worst to the best. */
const STATUSES = ["failing", "uncertain", "passing"];

export class Verdicts {
  /** @type {Map<string, Verdict>} By `keyOf`. */
  #byEntity = new Map();
  /** @type {Map<Shape, Verdict>} The worst among the shape's own entity and the wholes that it shows. */
  #byShape = new Map();
  #scene;

  /**
   * @param {Scene} scene
   * @param {Colouring[]} colourings
   */
  constructor(scene, colourings) {
    this.#scene = scene;
    // The worst come first, so the first status that an entity gets is the one that counts.
    for (const status of STATUSES) {
      for (const [colouring, { title, isUncertain, failing, passing }] of colourings.entries()) {
        if (status !== "failing" && isUncertain !== (status === "uncertain")) continue;
        for (const { model, id, reasons = [], wholes = [] } of status === "failing" ? failing : passing) {
          const verdict = this.#entry(keyOf({ model, id }), status, colouring);
          verdict.reasons.push(...reasons.map((reason) => (colourings.length > 1 ? `${title}: ${reason}` : reason)));
          if (verdict.status !== status) continue;
          for (const whole of wholes.flatMap((id) => scene.entities.get(keyOf({ model, id })) ?? [])) {
            verdict.wholes.add(whole);
          }
        }
      }
    }
    // Nearly everything passes some specification, so of several only the failures are coloured, if there are any.
    this.coloured = colourings.length > 1 && this.withStatus("failing").length > 0 ? STATUSES.slice(0, 1) : STATUSES;
    for (const verdict of this.coloured.flatMap((status) => this.withStatus(status))) {
      for (const shape of this.shapesOf(verdict.entity)) {
        const known = this.#byShape.get(shape);
        const isOwn = known?.status === verdict.status && shape.entity === verdict.entity;
        if (!known || isOwn) this.#byShape.set(shape, verdict);
      }
    }
  }

  /**
   * @param {string} key
   * @param {Status} status
   * @param {number} colouring
   */
  #entry(key, status, colouring) {
    let verdict = this.#byEntity.get(key);
    if (!verdict) {
      verdict = { entity: this.#scene.entities.get(key), status, colouring, reasons: [], wholes: new Set() };
      this.#byEntity.set(key, verdict);
    }
    return verdict;
  }

  /** @param {Entity} entity */
  on(entity) {
    return this.#byEntity.get(keyOf(entity));
  }

  /** @param {Status} status */
  withStatus(status) {
    return [...this.#byEntity.values()].filter((verdict) => verdict.status === status);
  }

  /**
   * The entity that gives a shape its colour, such as the stair of a flight.
   * @param {Shape} shape
   */
  entityOf(shape) {
    return this.#byShape.get(shape)?.entity ?? shape.entity;
  }

  /** @param {Entity | undefined} entity */
  shapesOf(entity) {
    return entity?.shapes.map((position) => this.#scene.shapes[position]) ?? [];
  }

  /**
   * @param {number | undefined} storey The only one to show.
   * @param {Entity | undefined} picked
   * @returns {Layers}
   */
  layers(storey, picked) {
    /** @param {Shape} shape */
    const isShown = (shape) => storey === undefined || shape.entity.storey === storey;
    const wholes = [...((picked && this.on(picked)?.wholes) ?? [])];
    /** @type {Layers} */
    const layers = {
      failing: [],
      uncertain: [],
      passing: [],
      ghost: [],
      whole: wholes.flatMap((whole) => this.shapesOf(whole)).filter(isShown),
      picked: this.shapesOf(picked).filter(isShown),
    };
    for (const shape of this.#scene.shapes.filter(isShown)) {
      const status = this.#byShape.get(shape)?.status;
      if (status || !shape.entity.isVoid) layers[status ?? "ghost"].push(shape);
    }
    return layers;
  }
}
