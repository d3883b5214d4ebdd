// The server's extensions to LSP, as docs/protocol.md describes them.
import type { Location, Range, TextDocumentIdentifier } from "vscode-languageclient";

export const showResultsCommand = "ids-lsp.showResults";
export const reloadModelCommand = "ids-lsp.reloadModel";
export const exportReportCommand = "ids-lsp.exportReport";
export const settingsErrorCode = "settings-error";

export interface Requests {
  "ids/results": [{ textDocument: TextDocumentIdentifier }, Status | null];
  "ids/entities": [EntitiesParams, { version: number; total: number; entities: Entity[] } | null];
}

export interface Status {
  uri: string;
  version: number;
  models: Model[];
}

export interface Model {
  name: string;
  uri: string | null;
  state: "loading" | "ready" | "error";
  schema: string | null;
  message: string | null;
  passed: number;
  failed: number;
  skipped: number;
  specifications?: Specification[];
}

export interface Specification {
  index: number;
  name: string | null;
  sentence: string | null;
  status: "pass" | "fail" | "skipped";
  applicable: number;
  passed: number;
  failed: number;
  message: string | null;
  range: Range;
}

export interface EntitiesParams {
  textDocument: TextDocumentIdentifier;
  model: number;
  specification: number;
  status: "failed" | "passed";
  offset: number;
  limit: number;
}

export interface Entity {
  id: number;
  globalId: string | null;
  class: string;
  name: string | null;
  location: Location | null;
  reasons?: { text: string; range: Range }[];
  chain: string[];
}
