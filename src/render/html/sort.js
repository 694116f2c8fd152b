// A click on a heading sorts the overview by that column. Figures start with the largest.
for (const heading of document.querySelectorAll("#overview th")) {
  heading.querySelector("button")?.addEventListener("click", () => sortBy(/** @type {HTMLTableCellElement} */ (heading)));
}

/** @param {HTMLTableCellElement} heading */
function sortBy(heading) {
  const table = heading.closest("table");
  if (!table) return;
  const isNumeric = heading.querySelector("[data-numeric]") !== null;
  const isDescending = heading.ariaSort ? heading.ariaSort === "ascending" : isNumeric;
  /** @type {(a: HTMLElement, b: HTMLElement) => number} */
  const compare = isNumeric
    ? (a, b) => Number(a.dataset.value) - Number(b.dataset.value)
    : (a, b) => (a.textContent ?? "").localeCompare(b.textContent ?? "");
  const column = heading.cellIndex;
  const rows = [...table.tBodies[0].rows];
  rows.sort((a, b) => (isDescending ? -1 : 1) * compare(a.cells[column], b.cells[column]));
  for (const row of rows) table.tBodies[0].append(row);
  for (const other of table.querySelectorAll("th")) other.ariaSort = null;
  heading.ariaSort = isDescending ? "descending" : "ascending";
}
