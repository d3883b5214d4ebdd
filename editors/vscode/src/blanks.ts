// Tab goes to the next blank of a completion, and opens the list of what can be written there.
import * as vscode from "vscode";

/** The manifest binds Tab to the editor's own jump, followed by this command. */
export function suggestAtBlanks(): vscode.Disposable {
  return vscode.commands.registerCommand("ids.suggestAtBlank", async () => {
    const editor = vscode.window.activeTextEditor;
    if (!editor?.selection.isEmpty) return;
    const { line, character } = editor.selection.active;
    const text = editor.document.lineAt(line).text;
    // With `auto`, a blank for free text shows no "No suggestions".
    if (isBlank(text, character)) await vscode.commands.executeCommand("editor.action.triggerSuggest", { auto: true });
  });
}

/** An empty line, value or attribute. The last stop, after a closing tag, is none: Enter must start a line there. */
function isBlank(line: string, column: number): boolean {
  return line.trim() === "" || /(simpleValue>|=")$/.test(line.slice(0, column).replace(/<\/[^>]*>$/, ""));
}
