// What the extension and the page of the 3D view say to each other. A `model` is a position among the document's models.
import type { EntityReference } from "../protocol";

export type ToPage =
  | { kind: "message"; text: string }
  | {
      kind: "content";
      /** Packed, and sent only when it is another one. */
      scene: string | null;
      colourings: string[];
      isOneSpecification: boolean;
      /** The models of the scene. */
      shown: number[];
      /** The names of all the models, where there is a choice. */
      choices: string[];
    }
  | { kind: "reveal"; entity: EntityReference };

export type FromPage =
  | { kind: "ready" }
  | { kind: "chooseModel"; model: number }
  /** The colouring is the one, among those sent, that gives the entity its verdict. */
  | { kind: "picked"; entity: EntityReference; colouring: number };
