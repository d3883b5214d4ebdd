// The rows of the Results view. Each fetches its children only when it is unfolded.
import * as vscode from "vscode";
import type { Location } from "vscode-languageclient";
import type { EntitiesParams, Entity, Model, Specification } from "../protocol";
import type { Server } from "../server";
import { modelSummary, number, verdict } from "../wording";
import { paginate, type Span } from "./pages";

const { None, Collapsed, Expanded } = vscode.TreeItemCollapsibleState;

export interface Row extends vscode.TreeItem {
  /** Stays the same across edits, so that the row stays unfolded. */
  id: string;
  parent?: Row;
  children?: () => Row[] | Promise<Row[]>;
  /** Where a click leads. */
  target?: Location;
  globalId?: string;
  specification?: number;
}

type Query = Omit<EntitiesParams, "offset" | "limit">;

const icons = {
  pass: new vscode.ThemeIcon("pass", new vscode.ThemeColor("testing.iconPassed")),
  fail: new vscode.ThemeIcon("error", new vscode.ThemeColor("testing.iconFailed")),
  skipped: new vscode.ThemeIcon("circle-slash", new vscode.ThemeColor("testing.iconSkipped")),
  passed: new vscode.ThemeIcon("check", new vscode.ThemeColor("testing.iconPassed")),
  failed: new vscode.ThemeIcon("close", new vscode.ThemeColor("testing.iconFailed")),
  warning: new vscode.ThemeIcon("warning", new vscode.ThemeColor("problemsWarningIcon.foreground")),
};

export async function topRows(server: Server, uri: string): Promise<Row[]> {
  const models = (await server.request("ids/results", { textDocument: { uri } }))?.models ?? [];
  const rows = models.map((model, index) => modelRow(server, uri, model, index));
  const [only] = rows;
  return rows.length === 1 && only?.children ? only.children() : rows;
}

function modelRow(server: Server, uri: string, model: Model, index: number): Row {
  const id = `${uri} ${index}`;
  const row = { id, label: model.name, description: modelSummary(model), tooltip: modelSummary(model) };
  if (model.state === "loading") return { ...row, id: `${id} loading`, iconPath: new vscode.ThemeIcon("loading~spin") };
  if (model.state === "error") {
    const command = { command: "ids.selectModel", title: "Select Model" };
    return { ...row, id: `${id} error`, iconPath: icons.warning, command };
  }
  const specifications = model.specifications ?? [];
  const iconPath = new vscode.ThemeIcon("home");
  if (specifications.length === 0) return { ...row, id: `${id} empty`, iconPath };
  const query = { textDocument: { uri }, model: index };
  const children = () => specifications.map((specification) => specificationRow(server, id, query, specification));
  return { ...row, iconPath, collapsibleState: Expanded, children };
}

function specificationRow(
  server: Server,
  modelId: string,
  modelQuery: Pick<Query, "textDocument" | "model">,
  specification: Specification,
): Row {
  const { index, message, sentence, range } = specification;
  const id = `${modelId} ${index}`;
  const target = { uri: modelQuery.textDocument.uri, range };
  const children: Row[] = message ? [note(`${id} message`, message, "info", target)] : [];
  for (const status of ["failed", "passed"] as const) {
    const count = specification[status];
    if (count === 0) continue;
    const query = { ...modelQuery, specification: index, status };
    children.push({
      id: `${id} ${status}`,
      label: status === "failed" ? "Failing" : "Passing",
      description: number(count),
      iconPath: new vscode.ThemeIcon("list-unordered", icons[status].color),
      collapsibleState: status === "failed" || specification.failed === 0 ? Expanded : Collapsed,
      children: () => entityRows(server, `${id} ${status}`, query, { offset: 0, count }),
    });
  }
  const label = specification.name.trim() || `Specification ${index + 1}`;
  return {
    id,
    label,
    description: [verdict(specification), message ?? sentence].filter(Boolean).join(" · "),
    tooltip: [`${label}: ${verdict(specification)}`, sentence, message].filter(Boolean).join("\n"),
    iconPath: icons[specification.status],
    collapsibleState: children.length > 0 ? Collapsed : None,
    children: () => children,
    target,
    specification: index,
  };
}

async function entityRows(server: Server, groupId: string, query: Query, span: Span): Promise<Row[]> {
  const { page, rest } = paginate(span);
  const answer = await server.request("ids/entities", { ...query, offset: page.offset, limit: page.count });
  const entities = (answer?.entities ?? []).map((entity) => entityRow(`${groupId} #${entity.id}`, query, entity));
  const folded = rest.map((run): Row => {
    const label = `${number(run.offset + 1)} to ${number(run.offset + run.count)}`;
    return {
      id: `${groupId} from ${run.offset}`,
      label,
      iconPath: new vscode.ThemeIcon("ellipsis"),
      collapsibleState: Collapsed,
      children: () => entityRows(server, groupId, query, run),
    };
  });
  return [...entities, ...folded];
}

function entityRow(id: string, { textDocument, status }: Query, entity: Entity): Row {
  const { reasons, chain } = entity;
  const globalId = entity.globalId ?? undefined;
  const target = entity.location ?? undefined;
  const contextValue = globalId && "globalId";
  const children = [
    ...reasons.map(({ text, range }, n) => note(`${id} reason ${n}`, text, "info", { uri: textDocument.uri, range })),
    ...chain.map((link, n) => note(`${id} chain ${n}`, link, "type-hierarchy-super")),
  ];
  if (globalId) children.push({ ...note(`${id} globalId`, `GlobalId ${globalId}`, "key"), globalId, contextValue });
  const reference = `#${entity.id} ${entity.class}`;
  const heading = entity.name ? `${reference} "${entity.name}"` : reference;
  return {
    id,
    label: entity.name || reference,
    description: [entity.name && reference, reasons[0]?.text ?? chain[0]].filter(Boolean).join(" · "),
    tooltip: [heading, ...reasons.map((reason) => reason.text), chain.join(", ")].filter(Boolean).join("\n"),
    iconPath: icons[status],
    collapsibleState: children.length > 0 ? Collapsed : None,
    children: () => children,
    target,
    globalId,
    contextValue,
  };
}

function note(id: string, label: string, icon: string, target?: Location): Row {
  return { id, label, tooltip: label, iconPath: new vscode.ThemeIcon(icon), target };
}
