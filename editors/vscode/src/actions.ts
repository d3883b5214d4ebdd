// Commands that change a document. The text always comes from the server.
import * as vscode from "vscode";
import { CompletionRequest } from "vscode-languageclient/node";
import type { Server } from "./server";

const nothingToDo = {
  "source.fixAll": "Nothing can be fixed without a decision. Click an underlined problem, then its light bulb.",
  "source.upgrade":
    'This file needs no upgrade. If single older spellings are underlined, run "IDS: Fix All Safe Problems".',
};

export async function applySourceAction(
  server: Server,
  document: vscode.TextDocument,
  kind: keyof typeof nothingToDo,
): Promise<void> {
  await server.connection();
  const everything = new vscode.Range(0, 0, document.lineCount, 0);
  const [action] = await vscode.commands.executeCommand<vscode.CodeAction[]>(
    "vscode.executeCodeActionProvider",
    document.uri,
    document.validateRange(everything),
    kind,
    1,
  );
  if (!action?.edit) {
    void vscode.window.showInformationMessage(nothingToDo[kind]);
  } else if (!(await vscode.workspace.applyEdit(action.edit))) {
    void vscode.window.showWarningMessage("The file could not be changed. Check that it is not read-only.");
  }
}

/** Opens an unsaved document and fills it with the snippet that the server offers for an empty one. */
export async function newFile(server: Server): Promise<void> {
  const client = await server.connection();
  const document = await vscode.workspace.openTextDocument({ language: "ids" });
  const editor = await vscode.window.showTextDocument(document);
  const params = client.code2ProtocolConverter.asTextDocumentPositionParams(document, new vscode.Position(0, 0));
  const answer = await client.sendRequest(CompletionRequest.type, params);
  const item = (Array.isArray(answer) ? answer : answer?.items)?.[0];
  const snippet = item?.textEdit?.newText ?? item?.insertText;
  if (snippet) await editor.insertSnippet(new vscode.SnippetString(snippet));
}
