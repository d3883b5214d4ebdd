// The text of a new file. The server's completion writes its specifications.

/** The line inside `<specifications>`, counted from 0. */
export const blankLine = 6;

export function blankDocument(title: string): string {
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<ids xmlns="http://standards.buildingsmart.org/IDS" xmlns:xs="http://www.w3.org/2001/XMLSchema">',
    "  <info>",
    `    <title>${title.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;")}</title>`,
    "  </info>",
    "  <specifications>",
    "    ",
    "  </specifications>",
    "</ids>",
    "",
  ].join("\n");
}

/** Whether a text is still that of a new file, apart from its title and a word that is being typed on the blank line. */
export function isBlank(text: string): boolean {
  const lines = text.split(/\r?\n/);
  const title = /<title>.*<\/title>/;
  return blankDocument("")
    .split("\n")
    .every((expected, index) => {
      const line = lines[index] ?? "";
      return index === blankLine ? !line.includes("<") : line.replace(title, "<title></title>") === expected;
    });
}
