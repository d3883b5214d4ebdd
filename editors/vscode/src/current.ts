import * as vscode from "vscode";
import { uriKey } from "./paths";
import { hasCode, settingsErrorCode, type Model, type Status } from "./protocol";
import { idsDocuments, type Server } from "./server";

export type State = "noDocument" | "stopped" | "starting" | "settingsError" | "noModel" | "hasModel";

/** The IDS document that was active last, and its models. It stays current while the user looks at the model. */
export class CurrentDocument implements vscode.Disposable {
  document?: vscode.TextDocument;
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changed.event;
  private readonly statusByDocument = new Map<string, Status>();
  private readonly subscriptions: vscode.Disposable[];

  constructor(private readonly server: Server) {
    this.subscriptions = [
      this.changed,
      vscode.window.onDidChangeActiveTextEditor(() => this.update()),
      vscode.window.onDidChangeVisibleTextEditors(() => this.update()),
      vscode.workspace.onDidOpenTextDocument(() => this.update()),
      vscode.workspace.onDidCloseTextDocument((document) => {
        this.statusByDocument.delete(document.uri.toString());
        this.update();
      }),
      server.onStatus((status) => {
        this.statusByDocument.set(uriKey(status.uri), status);
        if (uriKey(status.uri) === this.document?.uri.toString()) this.announce();
      }),
      // A settings error comes as a diagnostic, which the editor may get after the status.
      vscode.languages.onDidChangeDiagnostics(({ uris }) => {
        if (this.models.length === 0 && uris.map(String).includes(String(this.document?.uri))) this.announce();
      }),
      server.onDidChangeState(() => {
        this.statusByDocument.clear();
        this.announce();
      }),
    ];
    this.update();
  }

  get status(): Status | undefined {
    return this.statusByDocument.get(this.document?.uri.toString() ?? "");
  }

  get models(): Model[] {
    return this.status?.models ?? [];
  }

  get state(): State {
    if (!this.document) return "noDocument";
    if (this.server.stopped) return "stopped";
    if (!this.status) return "starting";
    if (this.models.length > 0) return "hasModel";
    const diagnostics = vscode.languages.getDiagnostics(this.document.uri);
    return diagnostics.some((diagnostic) => hasCode(diagnostic, settingsErrorCode)) ? "settingsError" : "noModel";
  }

  private update(): void {
    const { activeTextEditor, visibleTextEditors } = vscode.window;
    const candidates = [activeTextEditor?.document, this.document, ...visibleTextEditors.map((e) => e.document)];
    const document = candidates.find((d) => d && !d.isClosed && vscode.languages.match(idsDocuments, d) > 0);
    if (document === this.document) return;
    this.document = document;
    if (document) void this.server.started();
    this.announce();
  }

  private announce(): void {
    void vscode.commands.executeCommand("setContext", "ids.hasDocument", this.document !== undefined);
    void vscode.commands.executeCommand("setContext", "ids.state", this.state);
    this.changed.fire();
  }

  dispose(): void {
    vscode.Disposable.from(...this.subscriptions).dispose();
  }
}
