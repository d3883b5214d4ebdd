import { posix } from "node:path";
import * as vscode from "vscode";
import { reportUri } from "./paths";
import { exportReportCommand } from "./protocol";
import type { Server } from "./server";

const formats = [
  { format: "html", extension: "html", label: "Web page", detail: "One file to read in a browser, print or send on" },
  { format: "bcf", extension: "bcf", label: "BCF", detail: "Topics that select the failing entities in a BIM viewer" },
  { format: "text", extension: "txt", label: "Text", detail: "Each problem with its lines of the IDS file" },
  { format: "json", extension: "json", label: "JSON", detail: "Every entity and reason, for scripts" },
  { format: "sarif", extension: "sarif", label: "SARIF", detail: "Annotations for code hosts" },
];

/** Asks for a format and a file, and has the server write the report there. */
export async function exportReport(server: Server, document: vscode.TextDocument): Promise<void> {
  const choice = await vscode.window.showQuickPick(formats, { title: "Export report", placeHolder: "Select a format" });
  if (!choice) return;
  const source = document.uri.toString();
  const target = await vscode.window.showSaveDialog({
    title: "Export report",
    defaultUri: document.isUntitled ? undefined : vscode.Uri.parse(reportUri(source, choice.extension)),
    filters: { [choice.label]: [choice.extension] },
  });
  if (!target) return;
  const name = posix.basename(target.path);
  await vscode.window.withProgress({ location: vscode.ProgressLocation.Notification, title: `Writing ${name}` }, () =>
    server.execute(exportReportCommand, source, choice.format, target.toString()),
  );
  void offerToShow(target, name);
}

async function offerToShow(report: vscode.Uri, name: string): Promise<void> {
  // A remote machine has no file manager to open.
  const buttons = vscode.env.remoteName ? [] : ["Show in Folder"];
  if (await vscode.window.showInformationMessage(`The report is saved as ${name}.`, ...buttons)) {
    await vscode.commands.executeCommand("revealFileInOS", report);
  }
}
