// The rows of the entities that pass or fail one specification.
import * as vscode from "vscode";
import type { EntitiesParams, Entity, EntityGroup, GroupBy } from "../protocol";
import type { Server } from "../server";
import { entityName, number, type Sign } from "../wording";
import { paginate, type Span } from "./pages";
import { icon, joined, note, type Row, type Subject } from "./row";

const { None, Collapsed, Expanded } = vscode.TreeItemCollapsibleState;

const groupIcons = { storey: "layers", cause: "info" };

export interface EntityList {
  server: Server;
  id: string;
  query: Omit<EntitiesParams, "offset" | "limit">;
  /** The names of the document's models, for a list that has entities of several. */
  modelNames?: string[];
}

/** A row for each storey or cause, with its entities inside. */
export async function groupRows(list: EntityList, groupBy: GroupBy): Promise<Row[]> {
  const answer = await list.server.request("ids/entities", { ...list.query, groupBy, offset: 0, limit: 0 });
  const groups = answer?.groups ?? [];
  const row = ({ heading, count }: EntityGroup): Row => {
    const id = `${list.id} ${groupBy} ${JSON.stringify(heading)}`;
    const query = { ...list.query, groupBy, group: heading };
    return {
      ...note(id, heading, groupIcons[groupBy]),
      description: count === 1 ? "1 entity" : `${number(count)} entities`,
      collapsibleState: groups.length === 1 ? Expanded : Collapsed,
      children: () => entityRows({ ...list, id, query }, { offset: 0, count }),
      leadsTo: async ({ entity }) => {
        const own = await list.server.request("ids/entities", { ...list.query, groupBy, offset: 0, only: entity });
        return own?.groups?.some((group) => group.heading === heading) ?? false;
      },
    };
  };
  // Where each entity has a wrong value of its own, there are as many causes as entities.
  const rowsIn = (span: Span): Row[] => {
    const { page, rest } = paginate(span);
    const shown = groups.slice(page.offset, page.offset + page.count).map(row);
    return [
      ...shown,
      ...rest.map((run) =>
        runRow(
          `${list.id} ${groupBy}`,
          run,
          () => rowsIn(run),
          () => true,
        ),
      ),
    ];
  };
  return rowsIn({ offset: 0, count: groups.length });
}

export async function entityRows(list: EntityList, span: Span): Promise<Row[]> {
  const { page, rest } = paginate(span);
  const answer = await list.server.request("ids/entities", { ...list.query, offset: page.offset, limit: page.count });
  const entities = (answer?.entities ?? []).map((entity) => entityRow(list, entity));
  return [...entities, ...rest.map((run) => runRow(list.id, run, () => entityRows(list, run), isIn(list, run)))];
}

/** Tells whether a subject is in a span of the list. */
export function isIn({ server, query }: EntityList, { offset, count }: Span): (subject: Subject) => Promise<boolean> {
  return async ({ entity }) => {
    const position = (await server.request("ids/entities", { ...query, offset: 0, limit: 0, only: entity }))?.position;
    return position !== undefined && position >= offset && position < offset + count;
  };
}

function runRow(listId: string, run: Span, children: Row["children"], leadsTo: Row["leadsTo"]): Row {
  const label = `${number(run.offset + 1)} to ${number(run.offset + run.count)}`;
  return { ...note(`${listId} from ${run.offset}`, label, "ellipsis"), collapsibleState: Collapsed, children, leadsTo };
}

function entityRow({ id: listId, query, modelNames }: EntityList, entity: Entity): Row {
  const { reasons, chain, place } = entity;
  const id = `${listId} ${entity.model} #${entity.id}`;
  const globalId = entity.globalId ?? undefined;
  const contextValue = globalId && "globalId";
  const { uri } = query.textDocument;
  const children = [
    ...reasons.map(({ text, range }, n) => note(`${id} reason ${n}`, text, "info", { uri, range })),
    ...chain.map((link, n) => note(`${id} chain ${n}`, link, "type-hierarchy-super")),
  ];
  if (globalId) children.push({ ...note(`${id} globalId`, `GlobalId ${globalId}`, "key"), globalId, contextValue });

  const name = entityName(entity);
  const reference = `#${entity.id} ${entity.class}`;
  const model = modelNames?.[entity.model];
  // Under the heading of a cause, the entity need not repeat it.
  const reason = query.groupBy !== "cause" && reasons[0]?.text;
  const heading = joined(" ", reference, entity.name && `"${entity.name}"`, entity.longName && `(${entity.longName})`);
  const sign: Sign = query.status === "failed" ? "fail" : "pass";
  return {
    id,
    label: name || reference,
    description: joined(" · ", name && reference, model, place, reason),
    tooltip: joined("\n", heading, joined(" · ", model, place), ...reasons.map(({ text }) => text)),
    iconPath: icon(sign, sign === "fail" ? "close" : "check"),
    collapsibleState: children.length > 0 ? Collapsed : None,
    children: () => children,
    subject: { specification: query.specification, entity: { model: entity.model, id: entity.id } },
    line: entity.location ?? undefined,
    globalId,
    contextValue: joined(" ", contextValue, entity.location && "line"),
  };
}
