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

/** A row of `entities.rs`, with its texts looked up. */
function entityOf([id, globalId, name, [entityClass, model, storey, place], reasons, causes, wholes], texts) {
  const lookUp = (positions) => positions.map((position) => texts[position]);
  return {
    id,
    globalId,
    name,
    entityClass: texts[entityClass],
    model: texts[model],
    storey: texts[storey],
    place: texts[place],
    reasons: lookUp(reasons),
    causes: lookUp(causes),
    wholes: lookUp(wholes),
  };
}

/** The entities under each heading. Storeys are in the order of their names, and the most common cause comes first. */
function groupsOf(entities, groupBy) {
  const groups = new Map();
  for (const entity of entities) {
    for (const heading of groupBy === "storey" ? [entity.storey] : entity.causes) {
      if (!groups.has(heading)) groups.set(heading, []);
      groups.get(heading).push(entity);
    }
  }
  const byName = ([a], [b]) => a.localeCompare(b, "en", { numeric: true });
  return [...groups].sort(groupBy === "storey" ? byName : ([, a], [, b]) => b.length - a.length);
}

function markPicked(row) {
  document.querySelector("tr.picked")?.classList.remove("picked");
  row?.classList.add("picked");
}

/** The failing or the passing entities of one specification, or those under one heading. */
class EntityList {
  constructor(status, rows, heading = "") {
    Object.assign(this, { status, rows, heading, matching: rows, groups: [], limit: FIRST_ROWS });
    this.word = status === "fail" ? "failing" : "passing";
    this.title = element("summary");
    this.content = element("div");
    this.node = element("details", `entities ${status}`, this.title, this.content);
    this.node.addEventListener("toggle", () => this.node.open && !this.content.hasChildNodes() && this.draw());
  }

  show(matching, isOpen, groupBy = "") {
    Object.assign(this, { matching, limit: FIRST_ROWS });
    const all = count(this.rows.length, `${this.word} entity`, `${this.word} entities`);
    const shown = matching.length === this.rows.length ? all : `${number(matching.length)} of ${all}`;
    this.title.textContent = this.heading ? `${this.heading} · ${number(matching.length)}` : shown;
    const groups = groupBy ? groupsOf(matching, groupBy) : [];
    this.groups = groups.map(([heading, rows]) => new EntityList(this.status, rows, heading));
    for (const group of this.groups) group.show(group.rows, matching.length <= FIRST_ROWS);
    this.node.hidden = matching.length === 0;
    this.node.open = isOpen;
    this.draw();
  }

  /** The lists that hold the rows: its groups, or else itself. */
  get leaves() {
    return this.groups.length > 0 ? this.groups : [this];
  }

  draw(limit = this.limit) {
    if (!this.node.open) return this.content.replaceChildren();
    if (this.groups.length > 0) return this.content.replaceChildren(...this.groups.map((group) => group.node));
    const headings = ["Entity", ...(this.status === "fail" ? ["Why it fails"] : []), "Where"];
    const head = element("thead", "", element("tr", "", ...headings.map((text) => element("th", "", text))));
    const body = element("tbody");
    for (const entity of this.matching.slice(0, limit)) body.append(this.row(entity));
    this.content.replaceChildren(element("table", "", head, body));
    if (this.matching.length > limit) this.content.append(this.more(this.matching.length - limit));
  }

  /** Opens the list at an entity, if the filter lets it through. One that is far down is moved to the top. */
  reveal(isWanted) {
    const leaf = this.leaves.find((list) => list.matching.some(isWanted));
    if (!leaf) return undefined;
    const position = leaf.matching.findIndex(isWanted);
    const isListed = position < leaf.limit;
    if (!isListed) leaf.matching = [leaf.matching[position], ...leaf.matching.toSpliced(position, 1)];
    for (const list of new Set([this, leaf])) {
      list.node.open = true;
      list.draw();
    }
    return leaf.content.querySelector("tbody").rows[isListed ? position : 0];
  }

  row({ id, globalId, name, entityClass, model, place, reasons, wholes }) {
    const locate = element("button", "locate", "3D");
    locate.title = "Show in 3D";
    locate.addEventListener("click", () => {
      markPicked(locate.closest("tr"));
      locate.dispatchEvent(new CustomEvent("locate", { bubbles: true, detail: { model, id: Number(id.slice(1)) } }));
    });
    const source = element("div", "quiet", `${id} ${entityClass}${model && ` in ${model}`}`);
    const why = reasons.map((reason) => element("div", "", reason));
    const where = [element("div", "place", place), ...wholes.map((whole) => element("div", "quiet", whole))];
    return element(
      "tr",
      "",
      element("td", "", locate, element("b", "", name), source, element("code", "", globalId)),
      ...(this.status === "fail" ? [element("td", "why", ...why)] : []),
      element("td", "", ...where),
    );
  }

  more(rest) {
    const button = element("button", "", `Show ${number(Math.min(rest, MORE_ROWS))} more`);
    button.addEventListener("click", () => {
      this.limit += MORE_ROWS;
      this.draw();
      this.content.querySelector(".more button")?.focus({ preventScroll: true });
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
    Object.assign(this, { node, status: node.dataset.status, words: ownWords.join("\n").toLowerCase() });
    this.failing = new EntityList("fail", fail.map((row) => entityOf(row, texts)));
    this.passing = new EntityList("pass", pass.map((row) => entityOf(row, texts)));
    this.rate = node.id && document.querySelector(`.rates a[href="#${node.id}"]`).closest("tr");
    node.append(this.failing.node, this.passing.node);
    node.addEventListener("picked", ({ detail }) => this.reveal(detail));
  }

  /** Marks the row of an entity that was clicked in the 3D view. */
  reveal({ model, id, mayScroll }) {
    const isWanted = (entity) => entity.id === `#${id}` && [model, ""].includes(entity.model);
    const row = this.failing.reveal(isWanted) ?? this.passing.reveal(isWanted);
    markPicked(row);
    if (mayScroll) row?.scrollIntoView({ block: "center" });
  }

  /** Entities that mention the text come first; without any, it may be the specification that is meant. */
  filter(text, status, groupBy) {
    const lists = [this.failing, this.passing];
    let rows = lists.map((list) => (this.isListed(list, status) ? list.rows : []));
    const found = text ? rows.map((entities) => entities.filter((entity) => mentions(entity, text))) : rows;
    const hasFound = found.some((list) => list.length > 0);
    const isMeant = this.words.includes(text);
    if (hasFound || !isMeant) rows = found;
    const isShown = rows.some((list) => list.length > 0) || (isMeant && (!status || status === this.status));
    this.failing.show(rows[0], true, groupBy);
    this.passing.show(rows[1], status === "pass" || (text !== "" && hasFound && rows[1].length <= FIRST_ROWS));
    this.node.hidden = !isShown;
    if (this.rate) this.rate.hidden = !isShown;
  }

  /** What passes in an uncertain specification is listed under that status, and not as passing. */
  isListed(list, status) {
    return !status || status === (this.status === "uncertain" ? this.status : list.status);
  }
}

function mentions({ id, globalId, name, entityClass, model, place, reasons, wholes }, text) {
  const has = (words) => words.toLowerCase().includes(text);
  return [id, globalId, name, entityClass, model, place].some(has) || reasons.some(has) || wholes.some(has);
}

const specifications = [...document.querySelectorAll("article")].map((node) => new Specification(node));

function applyFilter() {
  const { text, status, group } = form.elements;
  const typed = text.value.trim();
  for (const specification of specifications) specification.filter(typed.toLowerCase(), status.value, group.value);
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
  const closed = [...document.querySelectorAll("details:is(.notice, .coverage, .entities.fail):not([open])")];
  for (const details of closed) details.open = true;
  for (const { failing } of specifications) failing.draw();
  const lists = specifications.flatMap(({ failing }) => failing.leaves);
  closed.push(...lists.map((list) => list.node).filter((node) => !node.open));
  for (const details of closed) details.open = true;
  lists.sort((a, b) => a.matching.length - b.matching.length);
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
