// The top rows of the Results view: the models, their tallies, and how much of them is checked.
import * as vscode from "vscode";
import type { Coverage, Model, Status, Summary } from "../protocol";
import type { Server } from "../server";
import { modelsName, modelSummary, number, summarySign, tally } from "../wording";
import type { Layout } from "./layout";
import { icon, joined, note, type Row, type Subject } from "./row";
import { specificationRows, type Scope } from "./specifications";

const { None, Collapsed, Expanded } = vscode.TreeItemCollapsibleState;

/** A project of more models starts with them folded, so that its specifications are in sight. */
const maxModelsUnfolded = 3;

export async function topRows(server: Server, uri: string, layout: Layout): Promise<Row[]> {
  const results = await server.request("ids/results", { textDocument: { uri } });
  if (!results) return [];
  const { models, federation } = results;
  if (federation && models.length > 1) {
    const scope = { server, layout, uri, id: `${uri} project`, model: 0, project: models.map(({ name }) => name) };
    return [projectRow(scope, results), ...specificationRows(scope, federation.specifications ?? [])];
  }
  return models.flatMap((model, index) => {
    const scope = { server, layout, uri, id: `${uri} ${index}`, model: index };
    if (model.state !== "ready") return [unreadRow(scope.id, model)];
    const heading = headingRow(scope, model.name, modelSummary(model), model.summary, model.stale);
    const rows = specificationRows(scope, model.specifications ?? []);
    if (model.coverage?.elements) rows.unshift(coverageRow(scope.id, model.coverage));
    if (models.length === 1) return [heading, ...rows];
    const holds = model.specifications?.map((specification) => specification.index);
    const leadsTo = ({ entity }: Subject) => entity.model === index;
    return [
      { ...heading, id: `${scope.id} among others`, collapsibleState: Expanded, children: () => rows, holds, leadsTo },
    ];
  });
}

function headingRow(scope: Scope, label: string, words: string, summary: Summary, isStale: boolean): Row {
  return {
    id: scope.id,
    label,
    description: joined(" · ", words, scope.layout.failuresOnly && "showing failures only"),
    tooltip: `${label}: ${words}`,
    iconPath: isStale ? icon("doubt", "history") : icon(summarySign(summary), "home"),
  };
}

function projectRow(scope: Scope, results: Status): Row {
  const { models, summary } = results;
  const children = models.map((model, index) => {
    const id = `${scope.id} model ${index}`;
    if (!model.coverage) return unreadRow(id, model);
    return { ...coverageRow(id, model.coverage), label: model.name, description: model.coverage.text };
  });
  const isStale = models.some((model) => model.stale);
  const isUnfolded = models.length <= maxModelsUnfolded || models.some((model) => model.state === "error");
  return {
    ...headingRow(scope, modelsName(results), tally(summary), summary, isStale),
    collapsibleState: isUnfolded ? Expanded : Collapsed,
    children: () => children,
  };
}

function unreadRow(id: string, model: Model): Row {
  const words = modelSummary(model);
  const row = { id: `${id} ${model.state}`, label: model.name, description: words, tooltip: words };
  if (model.state === "loading") return { ...row, iconPath: new vscode.ThemeIcon("loading~spin") };
  return { ...row, iconPath: icon("doubt"), command: { command: "ids.selectModel", title: "Select Model" } };
}

function coverageRow(modelId: string, { text, unselected }: Coverage): Row {
  const id = `${modelId} coverage`;
  const classes = unselected.map((record) => ({
    id: `${id} ${record.class}`,
    label: record.class,
    description: `${number(record.count)} not selected`,
    iconPath: icon("unchecked"),
  }));
  return {
    ...note(id, text, "pie-chart"),
    collapsibleState: classes.length > 0 ? Collapsed : None,
    children: () => classes,
  };
}
