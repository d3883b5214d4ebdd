// The words and controls around the picture. Text from the files is only ever appended as text.

/** @import { Entity, Scene } from "./scene.js" */
/** @import { Verdict, Verdicts } from "./verdicts.js" */

const SIGNS = { failing: "✗", uncertain: "?", passing: "✓" };
const STATUS_WORDS = { failing: "Fails", uncertain: "Uncertain", passing: "Passes" };

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} className
 * @param {(Node | string)[]} children
 */
export function element(tag, className, ...children) {
  const node = document.createElement(tag);
  node.className = className;
  node.append(...children);
  return node;
}

/**
 * @param {string} text
 * @param {() => void} action
 */
export function button(text, action) {
  const node = element("button", "", text);
  node.addEventListener("click", action);
  return node;
}

/** @param {Verdicts} verdicts */
export function legend(verdicts) {
  const items = [];
  for (const status of verdicts.coloured) {
    const all = verdicts.withStatus(status);
    if (all.length === 0) continue;
    const shapeless = all.filter((verdict) => !verdict.entity).length;
    const note = shapeless > 0 ? ` (${shapeless.toLocaleString("en")} without a shape)` : "";
    const text = `${SIGNS[status]} ${all.length.toLocaleString("en")} ${status}${note}`;
    items.push(element("span", "", element("i", `view-swatch view-${status}`), text));
  }
  return items;
}

/**
 * @param {Scene} scene
 * @param {Entity} entity
 * @param {Verdict | undefined} verdict
 */
export function description(scene, entity, verdict) {
  const source = `#${entity.id} ${entity.class}${scene.models.length > 1 ? ` in ${scene.models[entity.model]}` : ""}`;
  const status = verdict ? `${SIGNS[verdict.status]} ${STATUS_WORDS[verdict.status]}` : "Not selected";
  const lines = [
    element(
      "p",
      "",
      element("b", "view-name", entity.title),
      element("b", `view-status view-${verdict?.status}`, status),
    ),
    element("p", "view-quiet", [source, entity.place].filter(Boolean).join(" · ")),
    ...(verdict?.reasons ?? []).map((reason) => element("p", "view-reason", reason)),
  ];
  for (const whole of verdict?.wholes ?? []) {
    lines.push(element("p", "", element("i", "view-swatch view-whole"), `Part of ${whole.title} (${whole.class})`));
  }
  return [...lines, element("code", "", entity.globalId)];
}
