// The server's extensions to LSP, as docs/protocol.md describes them.
import type { Diagnostic } from "vscode";
import type { EntitiesParams, EntityPage, ResultsParams, Status, ViewContent, ViewParams } from "./protocol.generated";

export * from "./protocol.generated";

export const settingsErrorCode = "settings-error";

export interface Requests {
  "ids/results": [ResultsParams, Status | null];
  "ids/entities": [EntitiesParams, EntityPage | null];
  "ids/view": [ViewParams, ViewContent | null];
}

/** The editor wraps a code that links to the text of its rule. */
export function hasCode({ code }: Diagnostic, wanted: string): boolean {
  return (typeof code === "object" ? code.value : code) === wanted;
}
