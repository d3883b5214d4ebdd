import * as vscode from "vscode";
import type { GroupBy } from "../protocol";

const storageKey = "resultsLayout";

export interface Layout {
  failuresOnly?: boolean;
  groupBy?: GroupBy;
}

/** The commands that arrange the Results view. What they set is remembered. */
export class LayoutControls implements vscode.Disposable {
  private readonly commands = vscode.Disposable.from(
    vscode.commands.registerCommand("ids.showFailuresOnly", () => this.change({ failuresOnly: true })),
    vscode.commands.registerCommand("ids.showAllResults", () => this.change({ failuresOnly: false })),
    vscode.commands.registerCommand("ids.groupFailures", () => this.askForGrouping()),
  );

  /** Another window may store its own layout, so the storage is read only at the start. */
  layout: Layout;

  constructor(
    private readonly storage: vscode.Memento,
    private readonly onChange: () => void,
  ) {
    this.layout = storage.get(storageKey, {});
    this.setContext();
  }

  async change(change: Layout): Promise<void> {
    this.layout = { ...this.layout, ...change };
    this.setContext();
    this.onChange();
    await this.storage.update(storageKey, this.layout);
  }

  private async askForGrouping(): Promise<void> {
    const groupings: { label: string; groupBy?: GroupBy }[] = [
      { label: "By storey", groupBy: "storey" },
      { label: "By cause", groupBy: "cause" },
      { label: "In one list" },
    ];
    const items = groupings.map((it) => ({ ...it, description: it.groupBy === this.layout.groupBy ? "current" : "" }));
    const item = await vscode.window.showQuickPick(items, { title: "Show the entities that fail" });
    if (item) await this.change({ groupBy: item.groupBy });
  }

  private setContext(): void {
    void vscode.commands.executeCommand("setContext", "ids.failuresOnly", this.layout.failuresOnly);
  }

  dispose(): void {
    this.commands.dispose();
  }
}
