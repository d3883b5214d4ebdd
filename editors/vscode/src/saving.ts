// What the user sees while the server writes a file, and after.
import { posix } from "node:path";
import * as vscode from "vscode";

export function fileName(file: vscode.Uri): string {
  return posix.basename(file.path);
}

export function whileWriting<T>(file: vscode.Uri, write: () => Promise<T>): Thenable<T> {
  const title = `Writing ${fileName(file)}`;
  return vscode.window.withProgress({ location: vscode.ProgressLocation.Notification, title }, write);
}

export async function offerToShow(file: vscode.Uri, message: string): Promise<void> {
  // A remote machine has no file manager to open.
  const buttons = vscode.env.remoteName ? [] : ["Show in Folder"];
  if (await vscode.window.showInformationMessage(message, ...buttons)) {
    await vscode.commands.executeCommand("revealFileInOS", file);
  }
}
