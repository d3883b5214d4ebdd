// Generated from src/lsp/protocol. To update it: UPDATE_DOCS=1 cargo test generated
import type { Location, Position, Range, TextDocumentIdentifier } from "vscode-languageclient";

export const showResultsCommand = "ids-lsp.showResults";
export const showIn3dCommand = "ids-lsp.showIn3d";
export const reloadModelCommand = "ids-lsp.reloadModel";
export const exportReportCommand = "ids-lsp.exportReport";
export const importSheetCommand = "ids-lsp.importSheet";
export const exportSheetCommand = "ids-lsp.exportSheet";

export type CauseKind = "missing" | "empty" | "wrong-value" | "wrong-data-type" | "wrong-class" | "wrong-predefined-type" | "unreadable" | "prohibited";

export type CauseRecord = {
/**
 * The position among the requirements; none where the specification prohibits the entity itself.
 */
requirement: number | null, facet: string | null, kind: CauseKind, expected: string, found: string | null, };

export type ClassRecord = { class: string, count: number, };

export type ContainerRecord = { id: number, class: string, name: string | null, longName: string | null, };

export type Coverage = {
/**
 * "1 of 218 elements is selected by a specification"
 */
text: string, elements: number, selected: number, unselected: Array<ClassRecord>, };

export type EntitiesParams = { textDocument: TextDocumentIdentifier, model: number,
/**
 * Lists the entities of all the models of a federation, in place of those of `model`.
 */
federation?: boolean, specification: number, status: EntityStatus, offset: number, limit?: number,
/**
 * Adds `groups` to the answer, or with `group` says what kind of heading that is.
 */
groupBy?: GroupBy,
/**
 * Lists only the entities under this heading.
 */
group?: string,
/**
 * Lists and groups only this entity, and adds its `position` to the answer.
 */
only?: EntityReference, };

export type Entity = {
/**
 * The position of its model among the document's.
 */
model: number,
/**
 * Its storey and container in words, such as "Level 1 › A101 (Foyer)". Empty where it has neither.
 */
place: string,
/**
 * The entity's line in its model. A zipped model has no lines to show.
 */
location: Location | null, reasons: Array<Reason>,
/**
 * One for each of the reasons.
 */
causes: Array<CauseRecord>,
/**
 * What the entity is part of, its own container first.
 */
chain: Array<string>, id: number, globalId: string | null, class: string, name: string | null,
/**
 * Only where the entity has one, as spaces do.
 */
longName?: string, container: ContainerRecord | null,
/**
 * The name of the nearest storey or facility part at or above the container.
 */
storey: string | null, };

export type EntityGroup = { heading: string, count: number, };

/**
 * The answer to `ids/entities`.
 */
export type EntityPage = { version: number, total: number, entities: Array<Entity>,
/**
 * Only with `groupBy` and without `group`.
 */
groups?: Array<EntityGroup>,
/**
 * Where the entity of `only` is in the whole list, if it is there.
 */
position?: number, };

export type EntityReference = {
/**
 * The position of its model among the document's.
 */
model: number, id: number, };

export type EntityStatus = "failed" | "passed";

export type Federation = {
/**
 * Only in the answer to `ids/results`.
 */
specifications?: Array<Specification>, };

export type GroupBy = "storey" | "cause";

/**
 * The answer to `ids-lsp.importSheet`.
 */
export type ImportedSheet = { written: string[],
/**
 * The files that it would replace without leave. Where there are any, nothing is written.
 */
existing: string[],
/**
 * A line for each finding, with its cell.
 */
notes: Array<string>, summary: string, };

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
 * How many specifications have each `status`. People are better served by `summary`.
 */
passed: number, failed: number, skipped: number, summary: Summary,
/**
 * Only in the answer to `ids/results`, and only for a model that is ready.
 */
coverage?: Coverage,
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

export type Specification = { index: number, name: string, sentence: string, status: SpecificationStatus, state: SpecificationState,
/**
 * The verdict in a few words: "1 fails, 2 pass".
 */
headline: string,
/**
 * The instances of subtypes of the applicable classes, which the specification passes over.
 */
unchecked: Array<ClassRecord>,
/**
 * The warnings `model-subtypes` on this specification.
 */
warnings: Array<Reason>,
/**
 * How many entities the specification selects.
 */
applicable: number, passed: number, failed: number,
/**
 * Why the specification is skipped or uncertain, selects nothing, or fails by its own cardinality.
 */
message: string | null, range: Range, };

export type SpecificationState = "pass" | "fail" | "empty" | "uncertain" | "skipped";

/**
 * The three words that the field `status` has in the JSON report and the protocol.
 */
export type SpecificationStatus = "pass" | "fail" | "skipped";

/**
 * A document's models with their tallies: the notification `ids/status`, and the answer to `ids/results`.
 */
export type Status = { uri: string, version: number, models: Array<Model>,
/**
 * The verdicts that people are given, summed up: those on the project, or else those on each model.
 */
summary: Summary,
/**
 * Only where several models are checked as one project, and one of them is ready.
 */
federation?: Federation, };

/**
 * How some specifications fare.
 */
export type Summary = {
/**
 * How many of them pass over subtypes, whatever their verdict.
 */
partial: number,
/**
 * "0 passed, 1 failed, 378 select nothing"
 */
text: string, passed: number, failed: number, empty: number, uncertain: number, skipped: number, };

/**
 * The answer to `ids/view`. The scene and the colourings are packed for the viewer in `src/report/view/viewer`.
 */
export type ViewContent = { version: number,
/**
 * The scene's models, as positions among the document's.
 */
models: Array<number>, specification: number | null,
/**
 * The whole of that specification in the document.
 */
range: Range | null, sceneKey: string,
/**
 * Null where the editor has it.
 */
scene: string | null,
/**
 * One for each specification that is shown.
 */
colourings: Array<string>, };

export type ViewParams = { textDocument: TextDocumentIdentifier,
/**
 * Without it, the one at `position` is shown, or else all of them.
 */
specification?: number, position?: Position,
/**
 * The one to show, where the models are not federated.
 */
model?: number,
/**
 * That of the scene which the editor has.
 */
sceneKey?: string, };

/**
 * The answer to a command that writes a file.
 */
export type WrittenFile = { uri: string, };
