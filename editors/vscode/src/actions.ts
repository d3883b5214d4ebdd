// Commands that change a document. The text always comes from the server.
import * as vscode from "vscode";
import { CodeActionRequest } from "vscode-languageclient/node";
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
  const client = await server.connection();
  const version = document.version;
  // The editor's own way to ask turns a failed or cancelled request into "no actions", which would be a false answer.
  const actions = await client.sendRequest(CodeActionRequest.type, {
    textDocument: { uri: document.uri.toString() },
    range: { start: { line: 0, character: 0 }, end: { line: 0, character: 0 } },
    context: { diagnostics: [], only: [kind] },
  });
  const action = actions?.[0];
  if (!action || !("edit" in action) || !action.edit) {
    void vscode.window.showInformationMessage(nothingToDo[kind]);
    return;
  }
  const edit = await client.protocol2CodeConverter.asWorkspaceEdit(action.edit);
  if (document.version !== version) throw new Error("The file changed in the meantime. Run the command again.");
  if (!(await vscode.workspace.applyEdit(edit))) throw new Error("The file could not be changed. Is it read-only?");
}
