// Tables that both pages have.

/**
 * One that is too wide scrolls by itself, also from the keyboard.
 * @param {Child[]} header
 * @param {Child[][]} rows
 * @param {string} label
 */
function table(header, rows, label) {
  const head = html("thead", {}, html("tr", {}, ...header.map((cell) => html("th", { scope: "col" }, cell))));
  const body = html("tbody", {}, ...rows.map((row) => html("tr", {}, ...row.map((cell) => html("td", {}, cell)))));
  return html(
    "div",
    { class: "scroller", tabindex: 0, role: "region", "aria-label": label },
    html("table", {}, head, body),
  );
}

/** @param {Checks} checks */
function checksTable({ table: [header, ...rows], conclusion }) {
  const cells = rows.map((row) =>
    row.map((cell, column) => (column === 2 ? html("b", { class: cell === "passes" ? "good" : "bad" }, cell) : cell)),
  );
  return html(
    "div",
    { id: "checks" },
    table(header.map(breakable), cells, "Checks"),
    html("p", { class: "conclusion" }, conclusion),
  );
}

const ESTIMATE_TITLES = new Map([
  ["target", "Target"],
  ["optimum", "Optimum"],
  ["fit", "Fit"],
  ["reliability", "Reliability"],
  ["sensitivity", "Sobol indices"],
]);

/**
 * A single row stands upright, with the meaning of each column.
 * @param {Column[]} all
 * @param {number[]} rows
 * @param {string} label
 */
function estimateTable(all, rows, label) {
  const columns = all.filter((column) => rows.some((row) => !Number.isNaN(column.values[row])));
  if (rows.length === 1) {
    return table(
      ["Name", "Value", "Meaning"],
      columns.map((column) => [breakable(column.name), column.text(rows[0]), column.stored.meaning]),
      label,
    );
  }
  const shown = columns.filter((column) => !/^(design_point|importance|correlation)\./.test(column.name));
  return table(
    shown.map((column) => breakable(column.name)),
    rows.map((row) => shown.map((column) => column.text(row))),
    label,
  );
}
