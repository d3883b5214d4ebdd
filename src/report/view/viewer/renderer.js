// Draws shapes with WebGL 2: solid where they have a verdict, under a veil of the rest.

import { centreOf, diagonalOf } from "./vectors.js";
/** @import { Camera } from "./camera.js" */
/** @import { Shape } from "./scene.js" */

/**
 * @typedef {"failing" | "passing" | "uncertain" | "ghost" | "whole" | "picked"} LayerName
 * @typedef {Record<LayerName, Shape[]>} Layers
 * @typedef {{shapes: Shape[], indexes: WebGLBuffer, corners: number, ends: number}} Batch
 */

/** A failing shape that is smaller than this gets a ring of this size. */
export const RING_PIXELS = 13;
/** Among more failing shapes than this, rings would hide more than they show. */
export const MAX_RINGED = 300;

const RED = [1, 0.25, 0.26];
const GREEN = [0.33, 0.8, 0.54];
const AMBER = [0.95, 0.72, 0.2];
const BLUE = [0.15, 0.5, 1];
const ON_LIGHT = { ghost: [0.68, 0.73, 0.8], edge: [0.24, 0.29, 0.37], picked: [0, 0, 0] };
const ON_DARK = { ghost: [0.5, 0.56, 0.66], edge: [0.72, 0.78, 0.88], picked: [1, 1, 1] };
const STYLES = { flat: 0, lit: 1, striped: 2, ring: 3 };

const VERTEX_SHADER = `#version 300 es
layout(location = 0) in vec4 position; // For a ring, w is the size of its shape.
uniform vec3 eye;
uniform mat3 axes;
uniform vec2 stretch;
uniform float near, scale, ring;
out vec3 seen;
invariant gl_Position;
void main() {
  seen = (position.xyz - eye) * axes;
  gl_Position = vec4(seen.xy * stretch, seen.z - 2.0 * near, seen.z);
  gl_PointSize = position.w * scale / seen.z < ring ? ring : 1.0;
}`;

const FRAGMENT_SHADER = `#version 300 es
precision highp float;
uniform vec4 colour;
uniform int style;
uniform float ring;
in vec3 seen;
out vec4 result;
void main() {
  result = colour;
  if (style == ${STYLES.lit} || style == ${STYLES.striped}) {
    vec3 normal = normalize(cross(dFdy(seen), dFdx(seen)));
    result.rgb *= 0.78 + 0.24 * dot(faceforward(normal, seen, normal), vec3(-0.35, 0.8, -0.49));
  }
  if (style == ${STYLES.striped} && fract((gl_FragCoord.x - gl_FragCoord.y) / ring * 1.625) < 0.3) result.rgb *= 0.7;
  if (style == ${STYLES.ring}) result.a *= 1.0 - smoothstep(0.04, 0.1, abs(length(gl_PointCoord - 0.5) - 0.4));
  result.rgb *= result.a;
}`;

export class Renderer {
  /** @type {Map<LayerName, Batch>} */
  #batches = new Map();
  #gl;
  #program;
  #vertices;
  #rings;

  /** @param {WebGL2RenderingContext} gl */
  constructor(gl) {
    this.#gl = gl;
    this.#program = gl.createProgram();
    for (const [kind, source] of new Map([
      [gl.VERTEX_SHADER, VERTEX_SHADER],
      [gl.FRAGMENT_SHADER, FRAGMENT_SHADER],
    ])) {
      const shader = gl.createShader(kind);
      if (!shader) continue;
      gl.shaderSource(shader, source);
      gl.compileShader(shader);
      gl.attachShader(this.#program, shader);
    }
    gl.linkProgram(this.#program);
    gl.useProgram(this.#program);
    gl.enableVertexAttribArray(0);
    for (const feature of [gl.DEPTH_TEST, gl.STENCIL_TEST, gl.BLEND]) gl.enable(feature);
    gl.blendFunc(gl.ONE, gl.ONE_MINUS_SRC_ALPHA);
    gl.stencilOp(gl.KEEP, gl.KEEP, gl.REPLACE);
    this.#vertices = gl.createBuffer();
    this.#rings = gl.createBuffer();
  }

  /**
   * None where the browser has no WebGL 2.
   * @param {HTMLCanvasElement} canvas
   */
  static on(canvas) {
    // The picture is kept, so that it can be printed.
    const gl = canvas.getContext("webgl2", { stencil: true, preserveDrawingBuffer: true });
    return gl ? new Renderer(gl) : undefined;
  }

  /** @param {Float32Array} vertices */
  setVertices(vertices) {
    const gl = this.#gl;
    gl.bindBuffer(gl.ARRAY_BUFFER, this.#vertices);
    gl.bufferData(gl.ARRAY_BUFFER, vertices, gl.STATIC_DRAW);
  }

  /** @param {Layers} layers */
  setLayers(layers) {
    const gl = this.#gl;
    for (const [name, shapes] of /** @type {[LayerName, Shape[]][]} */ (Object.entries(layers))) {
      const old = this.#batches.get(name);
      if (old?.shapes.length === shapes.length && old.shapes.every((shape, at) => shape === shapes[at])) continue;
      const corners = shapes.reduce((sum, shape) => sum + shape.triangles.length, 0);
      const ends = shapes.reduce((sum, shape) => sum + shape.edges.length, 0);
      const all = new Uint32Array(corners + ends);
      let at = 0;
      for (const part of [...shapes.map((shape) => shape.triangles), ...shapes.map((shape) => shape.edges)]) {
        all.set(part, at);
        at += part.length;
      }
      const indexes = old?.indexes ?? gl.createBuffer();
      gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, indexes);
      gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, all, gl.STATIC_DRAW);
      this.#batches.set(name, { shapes, indexes, corners, ends });
    }
    const rings = layers.failing.flatMap(({ bounds }) => [...centreOf(bounds), diagonalOf(bounds)]);
    gl.bindBuffer(gl.ARRAY_BUFFER, this.#rings);
    gl.bufferData(gl.ARRAY_BUFFER, new Float32Array(rings), gl.STATIC_DRAW);
  }

  /**
   * @param {Camera} camera
   * @param {boolean} isDark
   */
  draw(camera, isDark) {
    const gl = this.#gl;
    const theme = isDark ? ON_DARK : ON_LIGHT;
    /** @param {number[]} colour */
    const darker = (colour) => colour.map((part) => part * 0.42);
    this.#look(camera);

    this.#pass(gl.LEQUAL, { hides: true });
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    gl.polygonOffset(1, 1);
    this.#faces("passing", GREEN, 1);
    this.#faces("uncertain", AMBER, 1);
    // A failure shows through whatever passes.
    this.#pass(gl.GREATER, { once: true });
    this.#faces("failing", RED, 0.88, STYLES.striped);
    this.#pass(gl.LEQUAL, { hides: true });
    this.#faces("failing", RED, 1, STYLES.striped);
    this.#edges("passing", darker(GREEN), 1);
    this.#edges("uncertain", darker(AMBER), 1);
    this.#edges("failing", darker(RED), 1);

    // Of the ghost, the nearest surface is a veil. The edges behind it hint at the inside.
    this.#pass(gl.LEQUAL, { once: true });
    this.#edges("ghost", theme.edge, 0.15);
    gl.polygonOffset(2, 4);
    this.#pass(gl.LEQUAL, { hides: true });
    this.#faces("ghost", theme.ghost, 0);
    this.#pass(gl.LEQUAL, { once: true });
    this.#faces("ghost", theme.ghost, 0.24);
    this.#pass(gl.LEQUAL, { once: true });
    this.#edges("ghost", theme.edge, 0.55);

    this.#pass(gl.ALWAYS, { once: true });
    this.#faces("whole", BLUE, 0.25, STYLES.flat);
    this.#pass(gl.ALWAYS, { once: true });
    this.#edges("whole", BLUE, 0.9);
    this.#pass(gl.ALWAYS, { once: true });
    this.#faces("picked", [1, 1, 1], 0.22, STYLES.flat);
    this.#pass(gl.ALWAYS, {});
    this.#edges("picked", theme.picked, 1);
    this.#paint(RED, 1, STYLES.ring);
    gl.bindBuffer(gl.ARRAY_BUFFER, this.#rings);
    gl.vertexAttribPointer(0, 4, gl.FLOAT, false, 0, 0);
    const failing = this.#batches.get("failing")?.shapes.length ?? 0;
    if (failing <= MAX_RINGED) gl.drawArrays(gl.POINTS, 0, failing);
  }

  /** @param {Camera} camera */
  #look(camera) {
    const gl = this.#gl;
    const { right, up, ahead } = camera.axes;
    const density = gl.drawingBufferWidth / camera.width;
    gl.viewport(0, 0, gl.drawingBufferWidth, gl.drawingBufferHeight);
    gl.uniform3fv(this.#uniform("eye"), camera.eye);
    gl.uniformMatrix3fv(this.#uniform("axes"), false, [...right, ...up, ...ahead]);
    gl.uniform2f(this.#uniform("stretch"), (2 * camera.scale) / camera.width, (2 * camera.scale) / camera.height);
    gl.uniform1f(this.#uniform("near"), camera.distance / 50);
    gl.uniform1f(this.#uniform("scale"), camera.scale * density);
    gl.uniform1f(this.#uniform("ring"), RING_PIXELS * density);
    gl.bindBuffer(gl.ARRAY_BUFFER, this.#vertices);
    gl.vertexAttribPointer(0, 3, gl.FLOAT, false, 0, 0);
  }

  /**
   * @param {number} depthTest
   * @param {{hides?: boolean, once?: boolean}} options Whether it hides what comes later and lies behind it, and
   *   whether a pixel is painted only once, so that layers do not add up.
   */
  #pass(depthTest, { hides = false, once = false }) {
    const gl = this.#gl;
    gl.depthFunc(depthTest);
    gl.depthMask(hides);
    gl.stencilFunc(once ? gl.NOTEQUAL : gl.ALWAYS, 1, 1);
    if (once) gl.clear(gl.STENCIL_BUFFER_BIT);
  }

  /**
   * @param {LayerName} name
   * @param {number[]} colour
   * @param {number} opacity
   */
  #faces(name, colour, opacity, style = STYLES.lit) {
    const [gl, batch] = [this.#gl, this.#batches.get(name)];
    if (!batch?.corners) return;
    this.#paint(colour, opacity, style);
    gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, batch.indexes);
    // The offset is meant for faces alone, but Chromium's software renderer would give edges one at random.
    gl.enable(gl.POLYGON_OFFSET_FILL);
    gl.drawElements(gl.TRIANGLES, batch.corners, gl.UNSIGNED_INT, 0);
    gl.disable(gl.POLYGON_OFFSET_FILL);
  }

  /**
   * @param {LayerName} name
   * @param {number[]} colour
   * @param {number} opacity
   */
  #edges(name, colour, opacity) {
    const [gl, batch] = [this.#gl, this.#batches.get(name)];
    if (!batch?.ends) return;
    this.#paint(colour, opacity, STYLES.flat);
    gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, batch.indexes);
    gl.drawElements(gl.LINES, batch.ends, gl.UNSIGNED_INT, batch.corners * Uint32Array.BYTES_PER_ELEMENT);
  }

  /**
   * @param {number[]} colour
   * @param {number} opacity
   * @param {number} style
   */
  #paint(colour, opacity, style) {
    this.#gl.uniform4fv(this.#uniform("colour"), [...colour, opacity]);
    this.#gl.uniform1i(this.#uniform("style"), style);
  }

  /** @param {string} name */
  #uniform(name) {
    return this.#gl.getUniformLocation(this.#program, name);
  }
}
