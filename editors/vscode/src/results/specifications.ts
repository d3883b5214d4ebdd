// The rows of the specifications, on one model or on the whole project.
import * as vscode from "vscode";
import type { EntityStatus, Specification } from "../protocol";
import type { Server } from "../server";
import { number, specificationSign } from "../wording";
import { entityRows, groupRows, isIn } from "./entities";
import type { Layout } from "./layout";
import { icon, joined, note, type Row } from "./row";

const { None, Collapsed, Expanded } = vscode.TreeItemCollapsibleState;

/** When more specifications than this select nothing, they are folded into one row, so that they bury no failure. */
const maxEmptyListed = 3;

/** One model, or all the models as one project. */
export interface Scope {
  server: Server;
  layout: Layout;
  id: string;
  uri: string;
  model: number;
  /** The names of the project's models. Absent for one model. */
  project?: string[];
}

export function specificationRows(scope: Scope, specifications: Specification[]): Row[] {
  const rows = (listed: Specification[]) => listed.map((specification) => specificationRow(scope, specification));
  // An uncertain specification may hide a failure.
  if (scope.layout.failuresOnly)
    return rows(specifications.filter(({ state }) => state === "fail" || state === "uncertain"));

  const empty = specifications.filter(({ state }) => state === "empty");
  if (empty.length <= maxEmptyListed) return rows(specifications);
  const warned = empty.filter(({ warnings }) => warnings.length > 0);
  const folded: Row = {
    id: `${scope.id} empty`,
    label: `${number(empty.length)} select nothing`,
    description: warned.length > 0 && `${number(warned.length)} with a warning`,
    iconPath: icon("unchecked"),
    collapsibleState: Collapsed,
    children: () => rows([...warned, ...empty.filter(({ warnings }) => warnings.length === 0)]),
    holds: empty.map(({ index }) => index),
  };
  return [...rows(specifications.filter(({ state }) => state !== "empty")), folded];
}

function specificationRow(scope: Scope, specification: Specification): Row {
  const { index, headline, message, sentence, warnings } = specification;
  const id = `${scope.id} ${index}`;
  const target = { uri: scope.uri, range: specification.range };
  const children: Row[] = message ? [note(`${id} message`, message, "info", target)] : [];
  for (const [n, { text, range }] of warnings.entries()) {
    children.push({ id: `${id} warning ${n}`, label: text, iconPath: icon("doubt"), target: { ...target, range } });
  }
  if (specification.failed > 0) children.push(listRow(scope, specification, "failed"));
  if (specification.passed > 0 && !scope.layout.failuresOnly) children.push(listRow(scope, specification, "passed"));

  const warning = specification.state === "fail" ? undefined : warnings[0]?.text;
  const detail = warning ?? message ?? sentence;
  const label = specification.name.trim() || `Specification ${index + 1}`;
  return {
    id,
    label,
    description: detail.startsWith(headline) ? detail : joined(" · ", headline, detail),
    tooltip: joined("\n", `${label}: ${headline}`, sentence, message, ...warnings.map(({ text }) => text)),
    iconPath: icon(specificationSign(specification)),
    collapsibleState: children.length > 0 ? Collapsed : None,
    children: () => children,
    target,
    specification: index,
    leadsTo: (subject) => subject.specification === index,
  };
}

function listRow(scope: Scope, specification: Specification, status: EntityStatus): Row {
  const { server, uri, model, project } = scope;
  const id = `${scope.id} ${specification.index} ${status}`;
  const federation = project !== undefined;
  const query = { textDocument: { uri }, model, federation, specification: specification.index, status };
  const list = { server, id, query, modelNames: project };
  const count = specification[status];
  const isFailing = status === "failed";
  const groupBy = isFailing ? scope.layout.groupBy : undefined;
  return {
    id,
    label: isFailing ? "Failing" : "Passing",
    description: joined(" · ", number(count), groupBy && `by ${groupBy}`),
    iconPath: icon(isFailing ? "fail" : "pass", "list-unordered"),
    collapsibleState: isFailing || specification.failed === 0 ? Expanded : Collapsed,
    children: () => (groupBy ? groupRows(list, groupBy) : entityRows(list, { offset: 0, count })),
    leadsTo: isIn(list, { offset: 0, count }),
  };
}
