import * as vscode from "vscode";
import type { Location } from "vscode-languageclient";
import type { EntityReference } from "../protocol";
import { signIcons, type Sign } from "../wording";

/** An entity under one specification. */
export interface Subject {
  specification: number;
  entity: EntityReference;
}

/** A row of the Results view. It fetches its children only when it is unfolded. */
export interface Row extends vscode.TreeItem {
  /** Stays the same across edits, so that the row stays unfolded. */
  id: string;
  parent?: Row;
  children?: () => Row[] | Promise<Row[]>;
  /** Where a click leads. */
  target?: Location;
  /** The entity that a click shows in 3D. */
  subject?: Subject;
  /** That entity's line in its model. */
  line?: Location;
  /** Whether a subject's row is to be looked for among the children. */
  leadsTo?: (subject: Subject) => boolean | Promise<boolean>;
  globalId?: string;
  specification?: number;
  /** The specifications whose rows are folded into this one. */
  holds?: number[];
}

const colors = {
  pass: "testing.iconPassed",
  fail: "testing.iconFailed",
  doubt: "problemsWarningIcon.foreground",
  unchecked: "testing.iconSkipped",
};

/** The icon of a sign, or another icon in the sign's colour. */
export function icon(sign: Sign, name: string = signIcons[sign]): vscode.ThemeIcon {
  return new vscode.ThemeIcon(name, new vscode.ThemeColor(colors[sign]));
}

export function note(id: string, label: string, iconName: string, target?: Location): Row {
  return { id, label, tooltip: label, iconPath: new vscode.ThemeIcon(iconName), target };
}

/** Joins those parts of a description or a tooltip that are there. */
export function joined(separator: string, ...parts: (string | false | null | undefined)[]): string {
  return parts.filter(Boolean).join(separator);
}
