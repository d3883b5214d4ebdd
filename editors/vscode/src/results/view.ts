import { posix } from "node:path";
import * as vscode from "vscode";
import type { Location } from "vscode-languageclient";
import type { CurrentDocument } from "../current";
import { uriKey } from "../paths";
import type { Server } from "../server";
import { LayoutControls } from "./layout";
import { topRows } from "./models";
import type { Row, Subject } from "./row";
import type { View3d } from "../view3d/view";

const { Collapsed, Expanded } = vscode.TreeItemCollapsibleState;

const openRowCommand = "ids.openResult";
const introducedKey = "resultsIntroduced";
/** Milliseconds for which changes are gathered, so that fast typing does not redraw at every key. */
const refreshDelay = 150;

/** The Results view: the current document's specifications and their entities. */
export class ResultsView implements vscode.TreeDataProvider<Row>, vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<undefined>();
  readonly onDidChangeTreeData = this.changed.event;
  private readonly view: vscode.TreeView<Row>;
  private readonly controls: LayoutControls;
  private readonly subscriptions: vscode.Disposable[];
  /** The editor forgets how a row was folded when the row is absent for a moment, as while a model is read again. */
  private readonly folding = new Map<string, vscode.TreeItemCollapsibleState>();
  /** The specification to unfold once the editor has its row. Revealing it earlier makes the editor fetch rows twice. */
  private wanted?: number;
  private pendingRefresh?: NodeJS.Timeout;

  constructor(
    private readonly server: Server,
    private readonly current: CurrentDocument,
    private readonly storage: vscode.Memento,
    private readonly view3d: View3d,
  ) {
    this.view = vscode.window.createTreeView("ids.results", { treeDataProvider: this, showCollapseAll: true });
    this.controls = new LayoutControls(storage, () => this.refresh());
    this.subscriptions = [
      this.controls,
      this.changed,
      this.view,
      this.view.onDidExpandElement(({ element }) => this.folding.set(element.id, Expanded)),
      this.view.onDidCollapseElement(({ element }) => this.folding.set(element.id, Collapsed)),
      current.onDidChange(() => (this.pendingRefresh ??= setTimeout(() => this.refresh(), refreshDelay))),
      vscode.commands.registerCommand(openRowCommand, () => this.open(this.view.selection[0])),
      view3d.onDidPick((subject) => void this.select(subject)),
      vscode.commands.registerCommand("ids.showLine", (row?: Row) => this.goTo((row ?? this.view.selection[0])?.line)),
      vscode.commands.registerCommand("ids.copyGlobalId", (row?: Row) => copyGlobalId(row ?? this.view.selection[0])),
    ];
  }

  /** Brings the view up, for the given document and with the given specification unfolded. */
  async show(uri?: string, specification?: number): Promise<void> {
    if (uri && uriKey(uri) !== this.current.document?.uri.toString()) {
      await vscode.window.showTextDocument(vscode.Uri.parse(uri));
    }
    await vscode.commands.executeCommand("ids.results.focus", { preserveFocus: true });
    if (specification === undefined) return;
    if (this.controls.layout.failuresOnly && !(await this.fails(specification))) {
      await this.controls.change({ failuresOnly: false });
    }
    this.wanted = specification;
    this.changed.fire(undefined);
  }

  async getChildren(parent?: Row): Promise<Row[]> {
    if (parent) {
      // The editor sends no event for a row that is unfolded during a refresh, but it does ask for its children.
      this.folding.set(parent.id, Expanded);
      return ((await parent.children?.()) ?? []).map((row) => ({ ...row, parent }));
    }
    const { document, state } = this.current;
    if (!document || state !== "hasModel") return [];
    return topRows(this.server, document.uri.toString(), this.controls.layout);
  }

  getParent(row: Row): Row | undefined {
    return row.parent;
  }

  getTreeItem(row: Row): vscode.TreeItem {
    if (this.wanted !== undefined && (row.specification === this.wanted || row.holds?.includes(this.wanted))) {
      if (row.specification === this.wanted) this.wanted = undefined;
      setTimeout(() => void this.unfold(row));
    }
    return {
      ...row,
      collapsibleState: row.collapsibleState && (this.folding.get(row.id) ?? row.collapsibleState),
      // With the row as an argument, a click during a refresh would show the error "Actual command not found".
      command: (row.target ?? row.subject) ? { command: openRowCommand, title: "Go To" } : row.command,
    };
  }

  private async fails(index: number): Promise<boolean> {
    const results = await this.server.request("ids/results", {
      textDocument: { uri: String(this.current.document?.uri) },
    });
    return results?.models.some((model) => model.specifications?.[index]?.state === "fail") ?? false;
  }

  private refresh(): void {
    this.pendingRefresh = undefined;
    const { document, models, status } = this.current;
    const summary = status?.summary;
    this.view.badge = summary?.failed ? { value: summary.failed, tooltip: summary.text } : undefined;
    this.view.description = document && posix.basename(document.uri.path);
    this.changed.fire(undefined);
    // A newcomer would not know that the view exists, so it opens by itself, once.
    if (models.some((model) => model.state === "ready") && !this.storage.get(introducedKey)) {
      void this.storage.update(introducedKey, true);
      void this.show();
    }
  }

  private async open(row?: Row): Promise<void> {
    if (row?.subject) this.view3d.show(row.subject.specification, row.subject.entity);
    await Promise.all([this.goTo(row?.target), row?.children && this.unfold(row)]);
  }

  /** Selects the row of an entity that was clicked in the 3D view. A closed panel stays closed. */
  private async select(subject: Subject): Promise<void> {
    const row = this.view.visible ? await this.find(subject, await this.getChildren()) : undefined;
    if (row) await this.view.reveal(row, { select: true }).then(undefined, () => undefined);
  }

  private async find(subject: Subject, rows: Row[]): Promise<Row | undefined> {
    for (const parent of rows) {
      const { model, id } = parent.subject?.entity ?? {};
      if (model === subject.entity.model && id === subject.entity.id) return parent;
      if (!(await parent.leadsTo?.(subject))) continue;
      const children = ((await parent.children?.()) ?? []).map((row) => ({ ...row, parent }));
      const found = await this.find(subject, children);
      if (found) return found;
    }
    return undefined;
  }

  private async goTo(target?: Location): Promise<void> {
    if (!target) return;
    const uri = vscode.Uri.parse(target.uri);
    const { start, end } = target.range;
    const selection = new vscode.Range(start.line, start.character, end.line, end.character);
    // Unlike showTextDocument, this command also opens models of more than 50 MB.
    await vscode.commands.executeCommand("vscode.open", uri, {
      selection,
      preserveFocus: true,
      viewColumn: this.columnFor(uri),
    });
  }

  /** A model opens beside the IDS file, never over it. */
  private columnFor(uri: vscode.Uri): vscode.ViewColumn | undefined {
    const holds = (file?: vscode.Uri) =>
      vscode.window.tabGroups.all.find(({ tabs }) =>
        tabs.some(({ input }) => input instanceof vscode.TabInputText && input.uri.toString() === file?.toString()),
      )?.viewColumn;
    const documentColumn = holds(this.current.document?.uri);
    if (uri.toString() === this.current.document?.uri.toString()) return documentColumn;
    return documentColumn === vscode.ViewColumn.One ? vscode.ViewColumn.Two : vscode.ViewColumn.One;
  }

  private async unfold(row: Row): Promise<void> {
    // The row may be gone by now, after an edit, and then there is nothing to unfold.
    await this.view.reveal(row, { expand: true }).then(undefined, () => undefined);
  }

  dispose(): void {
    clearTimeout(this.pendingRefresh);
    vscode.Disposable.from(...this.subscriptions).dispose();
  }
}

async function copyGlobalId(row?: Row): Promise<void> {
  if (!row?.globalId) return;
  await vscode.env.clipboard.writeText(row.globalId);
  vscode.window.setStatusBarMessage(`Copied ${row.globalId}`, 4000);
}
