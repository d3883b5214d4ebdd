import * as vscode from "vscode";
import { siblingUri } from "./paths";
import { exportReportCommand } from "./protocol";
import { fileName, offerToShow, whileWriting } from "./saving";
import type { Server } from "./server";

const formats = [
  { format: "html", extension: "html", label: "Web page", detail: "One file to read in a browser, print or send on" },
  { format: "xlsx", extension: "xlsx", label: "Excel workbook", detail: "A row for each failure, ready to filter" },
  { format: "bcf", extension: "bcf", label: "BCF", detail: "Topics that select the failing entities in a BIM viewer" },
  { format: "text", extension: "txt", label: "Text", detail: "Each problem with its lines of the IDS file" },
  { format: "json", extension: "json", label: "JSON", detail: "Every entity and reason, for scripts" },
  { format: "sarif", extension: "sarif", label: "SARIF", detail: "Annotations for code hosts" },
];

/** Asks for a file, and for a format unless one is given, and has the server write the report there. */
export async function exportReport(server: Server, document: vscode.TextDocument, format?: string): Promise<void> {
  const choice =
    formats.find((it) => it.format === format) ??
    (await vscode.window.showQuickPick(formats, { title: "Export report", placeHolder: "Select a format" }));
  if (!choice) return;
  const source = document.uri.toString();
  const target = await vscode.window.showSaveDialog({
    title: "Export report",
    defaultUri: document.isUntitled ? undefined : vscode.Uri.parse(siblingUri(source, `-report.${choice.extension}`)),
    filters: { [choice.label]: [choice.extension] },
  });
  if (!target) return;
  await whileWriting(target, () => server.execute(exportReportCommand, source, choice.format, target.toString()));
  void offerToShow(target, `The report is saved as ${fileName(target)}.`);
}
