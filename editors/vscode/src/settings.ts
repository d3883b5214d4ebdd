import * as vscode from "vscode";
import { Choices, type Choice } from "./choices";

const settingsFile = "ids-lsp.toml";

/** What the server is told: the user's settings, followed by the models chosen for single documents. */
export class Settings implements vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changed.event;
  private readonly choices: Choices;
  private readonly subscriptions = [
    this.changed,
    vscode.workspace.onDidChangeConfiguration((event) => {
      if (event.affectsConfiguration("ids")) this.changed.fire();
    }),
    vscode.workspace.onDidRenameFiles((event) => this.followRenames(event)),
    vscode.workspace.onDidSaveTextDocument((document) => this.followSaveAs(document)),
  ];

  constructor(storage: vscode.Memento) {
    this.choices = new Choices(storage);
  }

  forServer(): object {
    const configuration = vscode.workspace.getConfiguration("ids");
    // A check box has no third state for "not set", so its default must not be sent.
    const federated = configuration.inspect("federated");
    return {
      models: configuration.get("models"),
      federated: federated?.workspaceValue ?? federated?.globalValue ?? null,
      containment: configuration.get("containment"),
      rules: configuration.get("rules"),
      overrides: [configuration.get("overrides") ?? [], this.choices.overrides()].flat(),
    };
  }

  choice(document: vscode.Uri): Choice | undefined {
    return this.choices.of(document.toString());
  }

  /** With no choice, the settings apply again. */
  async choose(document: vscode.Uri, choice: Choice | undefined): Promise<void> {
    await this.choices.set(document.toString(), choice);
    this.changed.fire();
  }

  /** Names the settings whose models give way to the user's choice for this document, if there are any. */
  async overriddenByChoice(document: vscode.Uri): Promise<string | undefined> {
    if (!this.choice(document)) return undefined;
    if (/^[^#\n]*\bmodels["']?\s*=/m.test(await nearestSettings(document))) return settingsFile;
    return vscode.workspace.getConfiguration("ids").get<string[] | null>("models")?.length ? "ids.models" : undefined;
  }

  private async followRenames({ files }: vscode.FileRenameEvent): Promise<void> {
    for (const { oldUri, newUri } of files) await this.choices.move(oldUri.toString(), newUri.toString());
    this.changed.fire();
  }

  /** Save As has no event. It shows as the saving of another file with the active editor's text, before that has a tab. */
  private async followSaveAs(saved: vscode.TextDocument): Promise<void> {
    const source = vscode.window.activeTextEditor?.document;
    const choice = source && this.choice(source.uri);
    if (!choice || source === saved || hasTab(saved.uri)) return;
    // Saving may format the text.
    const content = (document: vscode.TextDocument) => document.getText().replace(/\s/g, "");
    if (content(source) === content(saved)) await this.choose(saved.uri, choice);
  }

  dispose(): void {
    vscode.Disposable.from(...this.subscriptions).dispose();
  }
}

function hasTab(file: vscode.Uri): boolean {
  const tabs = vscode.window.tabGroups.all.flatMap((group) => group.tabs);
  return tabs.some(({ input }) => input instanceof vscode.TabInputText && input.uri.toString() === file.toString());
}

/** The text of the settings file that holds for a document, or an empty one. */
async function nearestSettings(document: vscode.Uri): Promise<string> {
  let folder = vscode.Uri.joinPath(document, "..");
  for (;;) {
    const bytes = await vscode.workspace.fs
      .readFile(vscode.Uri.joinPath(folder, settingsFile))
      .then(undefined, () => null);
    // Without its zeros, a key in UTF-16 reads as it does in UTF-8.
    if (bytes) return new TextDecoder().decode(bytes.filter((byte) => byte !== 0));
    const parent = vscode.Uri.joinPath(folder, "..");
    if (parent.path === folder.path) return "";
    folder = parent;
  }
}
