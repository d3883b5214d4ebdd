// The parts of the IDS language that a manifest cannot declare.
import * as vscode from "vscode";
import { closingSnippet, hasIdsRoot } from "./tags";

/** The root element of an XML file is looked for in this many characters. */
const headLength = 16_384;

/** Drafts are often saved as `.xml`. Each is switched once, so that the user can switch it back. */
export function detectIdsInXml(): vscode.Disposable {
  const switched = new Set<string>();
  const detect = (document: vscode.TextDocument) => {
    if (document.languageId !== "xml" || switched.has(document.uri.toString())) return;
    const head = document.getText(new vscode.Range(document.positionAt(0), document.positionAt(headLength)));
    if (!hasIdsRoot(head)) return;
    switched.add(document.uri.toString());
    void vscode.languages.setTextDocumentLanguage(document, "ids");
  };
  vscode.workspace.textDocuments.forEach(detect);
  return vscode.Disposable.from(
    vscode.workspace.onDidOpenTextDocument(detect),
    // A change of language also counts as closing, but then the document lives on.
    vscode.workspace.onDidCloseTextDocument(
      (document) => document.isClosed && switched.delete(document.uri.toString()),
    ),
  );
}

export function closeTagsWhileTyping(): vscode.Disposable {
  let timer: NodeJS.Timeout | undefined;
  return vscode.workspace.onDidChangeTextDocument(({ document, contentChanges, reason }) => {
    const [change, ...others] = contentChanges;
    if (!change || document.languageId !== "ids") return;
    clearTimeout(timer);
    if (reason !== undefined || others.length > 0 || (change.text !== ">" && change.text !== "/")) return;
    if (!vscode.workspace.getConfiguration("ids").get("autoClosingTags")) return;
    // The cursor moves after this event, and someone who types straight on does not want the text to shift.
    timer = setTimeout(() => closeTag(document, change.rangeOffset + 1), 50);
  });
}

function closeTag(document: vscode.TextDocument, offset: number): void {
  const editor = vscode.window.activeTextEditor;
  if (editor?.document !== document) return;
  const snippet = closingSnippet(document.getText(), offset);
  if (snippet) void editor.insertSnippet(new vscode.SnippetString(snippet), document.positionAt(offset));
}
