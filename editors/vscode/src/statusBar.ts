import * as vscode from "vscode";
import type { CurrentDocument } from "./current";
import type { Status } from "./protocol";
import type { Settings } from "./settings";
import { modelSummary, statusText, tally } from "./wording";

const warningBackground = new vscode.ThemeColor("statusBarItem.warningBackground");

/** Shows the current document's models and tally. A click picks models. */
export class StatusBar implements vscode.Disposable {
  private readonly item = vscode.window.createStatusBarItem("ids.model", vscode.StatusBarAlignment.Left, -1);
  /** An item of its own, since the editor cuts off a long one. */
  private readonly choiceItem = vscode.window.createStatusBarItem("ids.choice", vscode.StatusBarAlignment.Left, -2);
  /** The settings that a choice overrides. Finding them reads the disk, so it is not done at every key. */
  private overridden: { document?: vscode.TextDocument; settings?: string } = {};
  private readonly subscriptions: vscode.Disposable[];

  constructor(
    private readonly current: CurrentDocument,
    private readonly settings: Settings,
  ) {
    this.item.name = "IDS Model";
    this.choiceItem.name = "IDS Model Choice";
    this.choiceItem.command = "ids.selectModel";
    this.subscriptions = [
      this.item,
      this.choiceItem,
      current.onDidChange(() => (current.document === this.overridden.document ? this.render() : this.refresh())),
      settings.onDidChange(() => this.refresh()),
      // At these moments ids-lsp.toml may have changed.
      vscode.workspace.onDidSaveTextDocument(() => this.refresh()),
      vscode.window.onDidChangeWindowState(() => this.refresh()),
    ];
    void this.refresh();
  }

  private async refresh(): Promise<void> {
    const { document } = this.current;
    const overridden = document === this.overridden.document ? { ...this.overridden } : { document };
    this.overridden = overridden;
    this.render();
    overridden.settings = document && (await this.settings.overriddenByChoice(document.uri));
    this.render();
  }

  private render(): void {
    this.renderChoice();
    const { item } = this;
    const { state, status } = this.current;
    item.command = "ids.selectModel";
    item.backgroundColor = undefined;
    switch (state) {
      case "noDocument":
        item.hide();
        return;
      case "stopped":
        item.text = "$(error) IDS server stopped";
        item.tooltip = "Nothing is being checked. Click to start the server again.";
        item.command = "ids.restartServer";
        item.backgroundColor = new vscode.ThemeColor("statusBarItem.errorBackground");
        break;
      case "starting":
        item.text = "$(loading~spin) IDS";
        item.tooltip = "Reading the IDS file";
        break;
      case "settingsError":
        item.text = "$(warning) Error in IDS settings";
        item.tooltip = "No model is checked until the settings are mended. Click to see the error.";
        item.command = "workbench.action.problems.focus";
        item.backgroundColor = warningBackground;
        break;
      case "noModel":
        item.text = "$(folder-opened) Select IFC model";
        item.tooltip = "Choose a model to see which of its entities pass and fail.";
        break;
      case "hasModel":
        if (status) this.renderModels(status);
    }
    item.show();
  }

  private renderChoice(): void {
    const { settings } = this.overridden;
    if (!settings) {
      this.choiceItem.hide();
      return;
    }
    this.choiceItem.text = `$(pinned) Your choice overrides ${settings}`;
    this.choiceItem.tooltip = `To use the models of ${settings} again, click here and choose "Forget my choice".`;
    this.choiceItem.show();
  }

  private renderModels(status: Status): void {
    const { item } = this;
    const lines = status.models.map((model) => {
      const name = model.schema ? `${model.name} (${model.schema})` : model.name;
      // In a project, the verdicts are on all the models together.
      return status.federation && model.state === "ready" ? name : `${name}: ${modelSummary(model)}`;
    });
    item.text = statusText(status);
    if (status.federation) lines.push(`As one project: ${tally(status.summary)}`);
    item.tooltip = [...lines, "Click to choose other models."].join("\n");
    if (status.models.some((model) => model.state === "error")) item.backgroundColor = warningBackground;
  }

  dispose(): void {
    vscode.Disposable.from(...this.subscriptions).dispose();
  }
}
