const levels = ["error", "warn", "info", "debug", "trace"] as const;

/** A line of the server's log starts with its level. Anything else that the server prints is taken for an error. */
export function logEntry(line: string): { level: (typeof levels)[number]; text: string } {
  const text = line.trimStart();
  const level = levels.find((name) => text.startsWith(`${name.toUpperCase()} `));
  return level ? { level, text: text.slice(level.length + 1) } : { level: "error", text: line };
}
