// Unpacks what `scene.rs` and `colouring.rs` have packed.

/**
 * @typedef {[number, number, number]} Vector
 * @typedef {{min: Vector, max: Vector}} Bounds
 * @typedef {{model: number, id: number}} Reference An entity, by its model's position and the 12 of `#12`.
 *
 * @typedef {object} EntityFacts
 * @property {string} title
 * @property {string} class
 * @property {string} globalId
 * @property {string} place
 * @property {number} storey A position in the scene's `storeys`.
 * @property {boolean} isVoid A space or an opening, which is drawn only when it is asked about.
 * @property {number[]} shapes Its own shape, or else those of its parts.
 * @typedef {Reference & EntityFacts} Entity
 *
 * @typedef {object} Shape
 * @property {Entity} entity
 * @property {Bounds} bounds
 * @property {Uint32Array} triangles Three positions in the scene's `vertices` for each.
 * @property {Uint32Array} edges Two for each.
 *
 * @typedef {object} Scene
 * @property {string} building The same for a later export of the same models.
 * @property {Vector} origin The middle of the building, in world coordinates.
 * @property {string[]} models
 * @property {string[]} storeys From the top down.
 * @property {string[]} notes
 * @property {Map<string, Entity>} entities By `keyOf`.
 * @property {Shape[]} shapes
 * @property {Float32Array} vertices In metres from the origin.
 *
 * @typedef {Reference & {reasons?: string[], wholes?: number[]}} Subject
 * @typedef {{title: string, headline: string, isUncertain: boolean, failing: Subject[], passing: Subject[]}} Colouring
 */

/** @param {Reference} reference */
export function keyOf({ model, id }) {
  return `${model}#${id}`;
}

/**
 * @param {string} packed
 * @returns {Promise<Scene>}
 */
export async function unpackScene(packed) {
  const buffer = await inflate(packed);
  let offset = 0;
  /** Each part of the buffer follows its length, and is padded to four bytes. */
  const nextPart = () => {
    const length = new DataView(buffer).getUint32(offset, true);
    const part = buffer.slice(offset + 4, offset + 4 + length);
    offset += 4 + Math.ceil(length / 4) * 4;
    return part;
  };
  /** @type {Omit<Scene, "entities" | "shapes" | "vertices"> & {entities: Entity[]}} */
  const header = JSON.parse(new TextDecoder().decode(nextPart()));
  const corners = new Float32Array(nextPart());
  const lengths = new Uint32Array(nextPart());
  const steps = new Uint16Array(nextPart());
  const indexes = new Uint32Array(nextPart());

  const vertices = new Float32Array(steps.length);
  const shapes = [];
  let [vertex, index] = [0, 0];
  // The entities that have a shape come first, in the order of the shapes.
  for (let shape = 0; shape < lengths.length / 3; shape++) {
    const [vertexCount, triangleCount, edgeCount] = lengths.subarray(shape * 3);
    const bounds = { min: vectorAt(corners, shape * 2), max: vectorAt(corners, shape * 2 + 1) };
    for (let at = vertex * 3; at < (vertex + vertexCount) * 3; at++) {
      const axis = at % 3;
      vertices[at] = bounds.min[axis] + ((bounds.max[axis] - bounds.min[axis]) * steps[at]) / 0xffff;
    }
    const own = indexes.subarray(index, index + triangleCount * 3 + edgeCount * 2);
    for (let at = 0; at < own.length; at++) own[at] += vertex;
    const [triangles, edges] = [own.subarray(0, triangleCount * 3), own.subarray(triangleCount * 3)];
    shapes.push({ entity: header.entities[shape], bounds, triangles, edges });
    vertex += vertexCount;
    index += own.length;
  }
  return { ...header, entities: new Map(header.entities.map((entity) => [keyOf(entity), entity])), shapes, vertices };
}

/**
 * @param {string} packed
 * @returns {Promise<Colouring>}
 */
export async function unpackColouring(packed) {
  return JSON.parse(new TextDecoder().decode(await inflate(packed)));
}

/**
 * @param {Float32Array} coordinates
 * @param {number} position
 * @returns {Vector}
 */
export function vectorAt(coordinates, position) {
  return [coordinates[position * 3], coordinates[position * 3 + 1], coordinates[position * 3 + 2]];
}

/** @param {string} base64 */
function inflate(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return new Response(new Response(bytes).body?.pipeThrough(new DecompressionStream("deflate"))).arrayBuffer();
}
