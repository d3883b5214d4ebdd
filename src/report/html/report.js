// Lists and filters the entities of a report. Text from the files is only ever appended as text.

const FIRST_ROWS = 20;
const MORE_ROWS = 500;
/** A browser takes minutes to lay out much more than this for printing. */
const PRINTED_ROWS = 5000;

const form = document.getElementById("filter");
const notice = document.getElementById("filtered");

const number = (value) => value.toLocaleString("en");
const count = (value, one, many) => `${number(value)} ${value === 1 ? one : many}`;
const sum = (values) => values.reduce((a, b) => a + b, 0);

function element(tag, className, ...children) {
  const node = document.createElement(tag);
  if (className) node.className = className;
  node.append(...children);
  return node;
}

/** The failing or the passing entities of one specification. */
class EntityList {
  constructor(status, rows, texts) {
    Object.assign(this, { status, rows, texts, matching: rows, limit: FIRST_ROWS });
    this.word = status === "fail" ? "failing" : "passing";
    this.title = element("summary");
    this.content = element("div");
    this.node = element("details", `entities ${status}`, this.title, this.content);
    this.node.addEventListener("toggle", () => this.node.open && !this.content.hasChildNodes() && this.draw());
  }

  show(matching, isOpen) {
    Object.assign(this, { matching, limit: FIRST_ROWS });
    const all = count(this.rows.length, `${this.word} entity`, `${this.word} entities`);
    this.title.textContent = matching.length === this.rows.length ? all : `${number(matching.length)} of ${all}`;
    this.node.hidden = matching.length === 0;
    this.node.open = isOpen;
    this.draw();
  }

  draw(limit = this.limit) {
    if (!this.node.open) return this.content.replaceChildren();
    const headings = ["Entity", ...(this.status === "fail" ? ["Why it fails"] : []), "Part of"];
    const head = element("thead", "", element("tr", "", ...headings.map((text) => element("th", "", text))));
    const body = element("tbody");
    for (const row of this.matching.slice(0, limit)) body.append(this.row(row));
    this.content.replaceChildren(element("table", "", head, body));
    if (this.matching.length > limit) this.content.append(this.more(this.matching.length - limit));
  }

  row([id, globalId, name, entityClass, reasons, chain]) {
    const lines = reasons.map((position) => element("div", "", this.texts[position]));
    const identity = [element("b", "", name), element("div", "quiet", `${id} ${this.texts[entityClass]}`)];
    return element(
      "tr",
      "",
      element("td", "", ...identity, element("code", "", globalId)),
      ...(this.status === "fail" ? [element("td", "why", ...lines)] : []),
      element("td", "quiet", chain.map((position) => this.texts[position]).join(" › ")),
    );
  }

  more(rest) {
    const button = element("button", "", `Show ${number(Math.min(rest, MORE_ROWS))} more`);
    button.addEventListener("click", () => {
      this.limit += MORE_ROWS;
      this.draw();
      this.content.querySelector("button")?.focus({ preventScroll: true });
    });
    const left = count(rest, `more ${this.word} entity is`, `more ${this.word} entities are`);
    const where = element("span", "printed", " The report's HTML file has them all.");
    return element("p", "more", `${left} not shown.`, where, button);
  }
}

class Specification {
  constructor(node) {
    const { fail = [], pass = [], texts = [] } = JSON.parse(node.querySelector("script")?.textContent ?? "{}");
    const ownWords = [...node.querySelectorAll("h3, .sentence, .remark")].map((part) => part.textContent);
    Object.assign(this, { node, texts, status: node.dataset.status, words: ownWords.join("\n").toLowerCase() });
    this.failing = new EntityList("fail", fail, texts);
    this.passing = new EntityList("pass", pass, texts);
    this.rate = node.id && document.querySelector(`.rates a[href="#${node.id}"]`).closest("tr");
    node.append(this.failing.node, this.passing.node);
  }

  /** Entities that mention the text come first; without any, it may be the specification that is meant. */
  filter(text, status) {
    const lists = [this.failing, this.passing];
    let rows = lists.map((list) => (!status || status === list.status ? list.rows : []));
    const found = text ? rows.map(this.search(text)) : rows;
    const hasFound = found.some((list) => list.length > 0);
    const isMeant = this.words.includes(text);
    if (hasFound || !isMeant) rows = found;
    const isShown = rows.some((list) => list.length > 0) || (isMeant && (!status || status === this.status));
    this.failing.show(rows[0], true);
    this.passing.show(rows[1], status === "pass" || (text !== "" && hasFound && rows[1].length <= FIRST_ROWS));
    this.node.hidden = !isShown;
    if (this.rate) this.rate.hidden = !isShown;
  }

  search(text) {
    const has = (words) => words.toLowerCase().includes(text);
    const mentions = this.texts.map(has);
    const isMentioned = (position) => mentions[position];
    const matches = ([id, globalId, name, entityClass, reasons, chain]) =>
      mentions[entityClass] || reasons.some(isMentioned) || chain.some(isMentioned) || [id, globalId, name].some(has);
    return (rows) => rows.filter(matches);
  }
}

const specifications = [...document.querySelectorAll("article")].map((node) => new Specification(node));

function applyFilter() {
  const { text, status } = form.elements;
  const typed = text.value.trim();
  for (const specification of specifications) specification.filter(typed.toLowerCase(), status.value);
  const shown = specifications.filter(({ node }) => !node.hidden).length;
  const hidden = sum(specifications.map(({ failing }) => failing.rows.length - failing.matching.length));
  const criteria = [typed && `“${typed}”`, status.value && status.selectedOptions[0].text.toLowerCase()];
  notice.hidden = !typed && !status.value;
  notice.textContent =
    `Filtered by ${criteria.filter(Boolean).join(" and ")}: ` +
    `${number(shown)} of ${count(specifications.length, "specification", "specifications")} shown` +
    (hidden > 0 ? `, ${count(hidden, "failure", "failures")} hidden.` : ".");
}

/** Every failure goes on paper; of too many, each list gets an equal share and says what is left out. */
function preparePrinting() {
  const closed = [...document.querySelectorAll("details:is(.notice, .entities.fail):not([open])")];
  for (const details of closed) details.open = true;
  const lists = specifications.map(({ failing }) => failing).sort((a, b) => a.matching.length - b.matching.length);
  let rows = PRINTED_ROWS;
  lists.forEach((list, index) => {
    const share = Math.min(list.matching.length, Math.floor(rows / (lists.length - index)));
    rows -= share;
    list.draw(Math.max(share, list.limit));
  });
  const restore = () => {
    for (const details of closed) details.open = false;
    for (const list of lists) list.draw();
  };
  window.addEventListener("afterprint", restore, { once: true });
}

let typing;
form.addEventListener("input", () => {
  clearTimeout(typing);
  typing = setTimeout(applyFilter, 150);
});
form.addEventListener("submit", (event) => event.preventDefault());
window.addEventListener("beforeprint", preparePrinting);
document.body.classList.add("scripted");
form.hidden = specifications.length === 0;
applyFilter();
