// Sorts, filters and pages the list of runs. Only one page is ever in the document, which keeps
// 100,000 runs quick.

/** @typedef {string | number | null} Cell */
/** @typedef {Cell[]} Run In the order of the table's columns; see `run_list.rs`. */

const COLUMN = { set: 0, solver: 2, status: 4, check: 10 };
const MEASURED_COLUMNS = [5, 6, 7, 11];
const PAGE_SIZE = 25;
const naturalOrder = new Intl.Collator("en", { numeric: true });

/**
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} type
 */
function byId(id, type) {
  const element = document.getElementById(id);
  if (!(element instanceof type)) throw new Error(`the page lacks #${id}`);
  return element;
}

/** @type {Run[]} */
const runs = JSON.parse(byId("run-data", HTMLScriptElement).text);
const list = byId("run-list", HTMLDivElement);
const headings = [...list.querySelectorAll("th")];
const search = byId("search", HTMLInputElement);
const previous = byId("previous", HTMLButtonElement);
const next = byId("next", HTMLButtonElement);
const menus = [menu("set"), menu("solver"), menu("status"), menu("check")];
let matches = runs;
let page = 0;

/**
 * Fills a menu with its column's values, and returns the test that its choice sets.
 * @param {keyof typeof COLUMN} name
 * @returns {() => (run: Run) => boolean}
 */
function menu(name) {
  const select = byId(name, HTMLSelectElement);
  const values = [...new Set(runs.map((run) => run[COLUMN[name]]))].filter(Boolean);
  for (const value of values) select.add(new Option(String(value)));
  select.addEventListener("change", filter);
  return () => {
    const chosen = values[select.selectedIndex - 1];
    return (run) => chosen === undefined || run[COLUMN[name]] === chosen;
  };
}

function filter() {
  const words = search.value.toLowerCase().split(/\s+/);
  const tests = menus.map((currentTest) => currentTest());
  matches = runs.filter((run) => {
    const text = run
      .filter((cell) => typeof cell === "string")
      .join(" ")
      .toLowerCase();
    return tests.every((test) => test(run)) && words.every((word) => text.includes(word));
  });
  showPage(0);
}

/**
 * The sort is stable, so the earlier order breaks ties. Empty cells come last both ways.
 * @param {number} column
 */
function sortBy(column) {
  const sign = headings[column].ariaSort === "ascending" ? -1 : 1;
  for (const heading of headings) heading.ariaSort = null;
  headings[column].ariaSort = sign > 0 ? "ascending" : "descending";
  runs.sort((one, other) => {
    const [a, b] = [one[column], other[column]];
    if (a === b) return 0;
    if (a === null || b === null) return a === null ? 1 : -1;
    if (typeof a === "number" && typeof b === "number") return sign * (a - b);
    return sign * naturalOrder.compare(String(a), String(b));
  });
  filter();
}

/** @param {Run} run */
function toRow(run) {
  const row = document.createElement("tr");
  const hasFailed = ["wrong", "error"].includes(String(run[COLUMN.status]));
  if (hasFailed || run[COLUMN.check] === "disputed") row.className = "alarm";
  run.forEach((value, column) => {
    const cell = row.insertCell();
    cell.className = headings[column].className;
    const isMeasured = value !== null && MEASURED_COLUMNS.includes(column);
    cell.textContent = isMeasured ? rounded(Number(value)) : `${value ?? ""}`;
  });
  return row;
}

/**
 * As in the tables: three significant digits, or a whole number from 100 up.
 * @param {number} value
 */
function rounded(value) {
  return value === 0 || value >= 100 ? value.toFixed(0) : value.toPrecision(3);
}

/** @param {number} wanted Counts from 0. */
function showPage(wanted) {
  const lastPage = Math.ceil(matches.length / PAGE_SIZE) - 1;
  page = Math.max(0, Math.min(wanted, lastPage));
  const start = page * PAGE_SIZE;
  const shown = matches.slice(start, start + PAGE_SIZE);
  byId("run-rows", HTMLTableSectionElement).replaceChildren(...shown.map(toRow));
  const [first, last, count, all] = [
    start + 1,
    start + shown.length,
    matches.length,
    runs.length,
  ].map((number) => number.toLocaleString("en"));
  const total = count === all ? all : `${count} that match (${all} in all)`;
  byId("count", HTMLSpanElement).textContent =
    shown.length > 0 ? `Runs ${first} to ${last} of ${total}` : "No run matches.";
  // Unlike `disabled`, this leaves the keyboard's focus on the button.
  previous.ariaDisabled = String(page === 0);
  next.ariaDisabled = String(page >= lastPage);
}

headings.forEach((heading, column) => {
  heading.addEventListener("click", () => sortBy(column));
});
search.addEventListener("input", filter);
previous.addEventListener("click", () => showPage(page - 1));
next.addEventListener("click", () => showPage(page + 1));
showPage(0);
byId("needs-script", HTMLParagraphElement).hidden = true;
list.hidden = false;
