import { randomUUID } from "node:crypto";
import { posix } from "node:path";
import * as vscode from "vscode";
import type { CurrentDocument } from "../current";
import type { EntityReference, ViewContent } from "../protocol";
import type { Subject } from "../results/row";
import type { Server } from "../server";
import type { FromPage, ToPage } from "./messages";

/** One open 3D view. It follows the current document, its cursor and its edits. */
export class Panel implements vscode.Disposable {
  private readonly subscriptions: vscode.Disposable[];
  private document?: vscode.TextDocument;
  private position?: vscode.Position;
  /** Chosen in a list, which counts until the cursor moves. */
  private specification?: number;
  private model?: number;
  private toReveal?: EntityReference;
  /** What the page has. */
  private content?: ViewContent;
  private isPageReady = false;
  /** There is one request at a time, and another after it if anything has changed meanwhile. */
  private request?: vscode.CancellationTokenSource;
  private isOutdated = false;

  constructor(
    readonly webviewPanel: vscode.WebviewPanel,
    folder: vscode.Uri,
    private readonly server: Server,
    private readonly current: CurrentDocument,
    private readonly picked: (subject: Subject) => void,
  ) {
    const { webview } = webviewPanel;
    webview.html = page(webview, folder);
    this.subscriptions = [
      webview.onDidReceiveMessage((message: FromPage) => this.receive(message)),
      current.onDidChange(() => this.refresh()),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => this.followCursor(textEditor)),
      webviewPanel.onDidChangeViewState(() => this.refresh()),
    ];
    this.followDocument();
  }

  /** Shows a specification other than the cursor's, and goes to one of its entities. */
  choose(specification?: number, entity?: EntityReference): void {
    this.followDocument();
    this.specification = specification;
    this.model = entity?.model ?? this.model;
    this.toReveal = entity;
    this.refresh();
  }

  private receive(message: FromPage): void {
    switch (message.kind) {
      case "ready":
        // The page starts afresh when it is moved to another window.
        this.isPageReady = true;
        this.content = undefined;
        this.refresh();
        break;
      case "chooseModel":
        this.model = message.model;
        this.refresh();
        break;
      case "picked":
        this.picked({ entity: message.entity, specification: this.content?.specification ?? message.colouring });
    }
  }

  private followDocument(): void {
    const { document } = this.current;
    if (document === this.document) return;
    this.document = document;
    this.position = vscode.window.visibleTextEditors.find((editor) => editor.document === document)?.selection.active;
    this.specification = this.model = this.toReveal = undefined;
    this.request?.cancel();
    if (document) this.webviewPanel.title = `3D: ${posix.basename(document.uri.path)}`;
  }

  private followCursor({ document, selection }: vscode.TextEditor): void {
    if (document !== this.document) return;
    this.position = selection.active;
    this.specification = undefined;
    const { range, version } = this.content ?? {};
    const { line } = selection.active;
    const isWithin = range && version === document.version && range.start.line < line && line < range.end.line;
    if (!isWithin || this.request) this.refresh();
  }

  private refresh(): void {
    this.followDocument();
    this.isOutdated = true;
    if (!this.request) void this.catchUp();
  }

  private async catchUp(): Promise<void> {
    while (this.isOutdated && this.isPageReady && this.webviewPanel.visible) {
      this.isOutdated = false;
      const request = (this.request = new vscode.CancellationTokenSource());
      try {
        await this.update(request.token);
      } catch (error) {
        if (!request.token.isCancellationRequested) this.say(error instanceof Error ? error.message : String(error));
      }
      request.dispose();
      this.request = undefined;
    }
  }

  private async update(token: vscode.CancellationToken): Promise<void> {
    const { document, position, specification, model, toReveal } = this;
    const { models } = this.current;
    if (!document || !models.some(({ state }) => state === "ready")) {
      this.say(whyNoPicture(this.current));
      return;
    }
    if (!this.content) this.say("Making the shapes of the model… Close this view to cancel.");
    const content = await this.server.request(
      "ids/view",
      {
        textDocument: { uri: document.uri.toString() },
        position: position && { line: position.line, character: position.character },
        specification,
        model,
        sceneKey: this.content?.sceneKey,
      },
      token,
    );
    if (!content || token.isCancellationRequested) return;
    this.content = { ...content, scene: null, colourings: [] };
    this.post({
      kind: "content",
      scene: content.scene,
      colourings: content.colourings,
      isOneSpecification: content.specification !== null,
      shown: content.models,
      choices: content.models.length === 1 && models.length > 1 ? models.map(({ name }) => name) : [],
    });
    if (toReveal && toReveal === this.toReveal) {
      this.toReveal = undefined;
      this.post({ kind: "reveal", entity: toReveal });
    }
  }

  private say(text: string): void {
    this.content = undefined;
    this.post({ kind: "message", text });
  }

  private post(message: ToPage): void {
    if (this.isPageReady) void this.webviewPanel.webview.postMessage(message);
  }

  dispose(): void {
    this.isPageReady = false;
    this.request?.cancel();
    vscode.Disposable.from(...this.subscriptions).dispose();
  }
}

function whyNoPicture({ state, models }: CurrentDocument): string {
  switch (state) {
    case "noDocument":
      return "Open an IDS file to see its model.";
    case "stopped":
      return 'The IDS server is not running. Run "IDS: Restart Server".';
    case "starting":
      return "The IDS server is starting…";
    case "settingsError":
      return "The settings cannot be read. The Problems view says why.";
    case "noModel":
      return 'This file has no model. Run "IDS: Select Model".';
    case "hasModel":
      if (models.some((model) => model.state === "loading")) return "Reading the model…";
      return models.map(({ message }) => message).join(" ");
  }
}

/** The page may run one script and use one style sheet, both from the extension, and can connect to nothing. */
function page(webview: vscode.Webview, folder: vscode.Uri): string {
  const nonce = randomUUID();
  const address = (file: string) => webview.asWebviewUri(vscode.Uri.joinPath(folder, file)).toString();
  const policy = `default-src 'none'; script-src 'nonce-${nonce}'; style-src 'nonce-${nonce}'; base-uri 'none'; form-action 'none'`;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<link rel="stylesheet" nonce="${nonce}" href="${address("page.css")}">
</head>
<body><script nonce="${nonce}" src="${address("page.js")}"></script></body>
</html>`;
}
