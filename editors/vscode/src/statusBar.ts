import * as vscode from "vscode";
import type { CurrentDocument } from "./current";
import { modelSummary, statusText } from "./wording";

/** Shows the current document's model and tally. A click picks a model. */
export function createStatusBar(current: CurrentDocument): vscode.Disposable {
  const item = vscode.window.createStatusBarItem("ids.model", vscode.StatusBarAlignment.Left);
  item.name = "IDS Model";
  render(item, current);
  return vscode.Disposable.from(
    item,
    current.onDidChange(() => render(item, current)),
  );
}

function render(item: vscode.StatusBarItem, { state, models }: CurrentDocument): void {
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
      item.backgroundColor = new vscode.ThemeColor("statusBarItem.warningBackground");
      break;
    case "noModel":
      item.text = "$(folder-opened) Select IFC model";
      item.tooltip = "Choose a model to see which of its entities pass and fail.";
      break;
    case "hasModel": {
      const lines = models.map((m) => `${m.name}${m.schema ? ` (${m.schema})` : ""}: ${modelSummary(m)}`);
      item.text = statusText(models);
      item.tooltip = ["IDS specifications", ...lines, "Click to choose another model."].join("\n");
      if (models.some((model) => model.state === "error")) {
        item.backgroundColor = new vscode.ThemeColor("statusBarItem.warningBackground");
      }
    }
  }
  item.show();
}
