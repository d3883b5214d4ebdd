import * as vscode from "vscode";
import { modelOverrides } from "./paths";

const choicesKey = "chosenModels";

/** What the server is told: the user's settings, followed by the models chosen for single documents. */
export class Settings implements vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changed.event;
  private readonly subscription = vscode.workspace.onDidChangeConfiguration((event) => {
    if (event.affectsConfiguration("ids")) this.changed.fire();
  });

  // Choices live in the editor's storage, which needs no open folder and writes nothing into the project.
  constructor(private readonly storage: vscode.Memento) {}

  forServer(): object {
    const configuration = vscode.workspace.getConfiguration("ids");
    const overrides = configuration.get("overrides");
    return {
      models: configuration.get("models"),
      containment: configuration.get("containment"),
      rules: configuration.get("rules"),
      overrides: [overrides ?? [], modelOverrides(this.choices())].flat(),
    };
  }

  chosenModels(document: vscode.Uri): string[] {
    return this.choices()[document.toString()] ?? [];
  }

  /** An empty list withdraws the choice. */
  async chooseModels(document: vscode.Uri, models: vscode.Uri[]): Promise<void> {
    const choices = Object.entries({ ...this.choices(), [document.toString()]: models.map(String) });
    await this.storage.update(choicesKey, Object.fromEntries(choices.filter(([, chosen]) => chosen.length > 0)));
    this.changed.fire();
  }

  private choices(): Record<string, string[]> {
    return this.storage.get(choicesKey, {});
  }

  dispose(): void {
    this.subscription.dispose();
    this.changed.dispose();
  }
}
