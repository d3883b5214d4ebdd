import * as vscode from "vscode";
import type { CurrentDocument } from "../current";
import type { EntityReference } from "../protocol";
import type { Subject } from "../results/row";
import type { Server } from "../server";
import { Panel } from "./panel";

/** The 3D view beside the text, of which there is at most one. */
export class View3d implements vscode.Disposable {
  private readonly picked = new vscode.EventEmitter<Subject>();
  readonly onDidPick = this.picked.event;
  private panel?: Panel;

  constructor(
    private readonly extensionUri: vscode.Uri,
    private readonly server: Server,
    private readonly current: CurrentDocument,
  ) {}

  /** Opens the view or brings it up. Without a specification it shows the cursor's. */
  show(specification?: number, entity?: EntityReference): void {
    this.panel?.webviewPanel.reveal(undefined, true);
    this.panel ??= this.open();
    this.panel.choose(specification, entity);
  }

  private open(): Panel {
    const folder = vscode.Uri.joinPath(this.extensionUri, "webview");
    const webviewPanel = vscode.window.createWebviewPanel(
      "ids.view3d",
      "3D",
      { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true },
      // Hidden, it keeps its shapes and its camera.
      { enableScripts: true, enableForms: false, localResourceRoots: [folder], retainContextWhenHidden: true },
    );
    webviewPanel.onDidDispose(() => {
      this.panel?.dispose();
      this.panel = undefined;
    });
    return new Panel(webviewPanel, folder, this.server, this.current, (subject) => this.picked.fire(subject));
  }

  dispose(): void {
    this.panel?.webviewPanel.dispose();
    this.picked.dispose();
  }
}
