// Generated from src/lsp/protocol. To update it: UPDATE_DOCS=1 cargo test generated
import type { Location, Range, TextDocumentIdentifier } from "vscode-languageclient";

export const showResultsCommand = "ids-lsp.showResults";
export const reloadModelCommand = "ids-lsp.reloadModel";
export const exportReportCommand = "ids-lsp.exportReport";

export type EntitiesParams = { textDocument: TextDocumentIdentifier, model: number, specification: number, status: EntityStatus, offset: number, limit?: number, };

export type Entity = { id: number, globalId: string | null, class: string, name: string | null,
/**
 * The entity's line in its model. A zipped model has no lines to show.
 */
location: Location | null, reasons: Array<Reason>,
/**
 * What the entity is part of, nearest whole first.
 */
chain: Array<string>, };

/**
 * The answer to `ids/entities`.
 */
export type EntityPage = { version: number, total: number, entities: Array<Entity>, };

export type EntityStatus = "failed" | "passed";

export type Model = { name: string, uri: string | null, state: ModelState,
/**
 * The file has changed and is not read yet, so the verdicts are those of the model before.
 */
stale: boolean, schema: string | null,
/**
 * Why the model cannot be read.
 */
message: string | null,
/**
 * How many specifications pass.
 */
passed: number, failed: number, skipped: number,
/**
 * Only in the answer to `ids/results`, and only for a model that is ready.
 */
specifications?: Array<Specification>, };

export type ModelState = "loading" | "ready" | "error";

export type Reason = { text: string,
/**
 * The facet in the document.
 */
range: Range, };

export type ResultsParams = { textDocument: TextDocumentIdentifier, };

export type Specification = { index: number, name: string, sentence: string, status: SpecificationStatus,
/**
 * How many entities the specification selects.
 */
applicable: number, passed: number, failed: number,
/**
 * Why the specification is skipped, or fails by its own cardinality.
 */
message: string | null, range: Range, };

export type SpecificationStatus = "pass" | "fail" | "skipped";

/**
 * A document's models with their tallies: the notification `ids/status`, and the answer to `ids/results`.
 */
export type Status = { uri: string, version: number, models: Array<Model>, };

/**
 * The answer to a command that writes a file.
 */
export type WrittenFile = { uri: string, };
