// The server's extensions to LSP, as docs/protocol.md describes them.
import type { EntitiesParams, EntityPage, ResultsParams, Status } from "./protocol.generated";

export * from "./protocol.generated";

export const settingsErrorCode = "settings-error";

export interface Requests {
  "ids/results": [ResultsParams, Status | null];
  "ids/entities": [EntitiesParams, EntityPage | null];
}
