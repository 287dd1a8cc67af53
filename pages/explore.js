// The explorer: its heading, and its views in their places.

/** @param {Sweep} sweep */
function whatIsLeftOut({ data, count }) {
  const lines = [];
  if (count < data.total) {
    lines.push(
      `This page holds ${counted(count)} of the ${counted(data.total)} cases: the extreme ones, some that are not ok, and an even spread. For all: snapsweep export ${data.file}`,
    );
  }
  const [paths, shapes] = [data.paths, data.shapes].map((held) => Object.keys(held).length);
  const finished = Math.min(count, data.total - data.statuses.pending.count);
  if (data.stores_paths && paths < finished) {
    lines.push(
      `It holds the paths of ${counted(paths)} cases, the extreme ones first. For all: snapsweep export ${data.file} --table paths`,
    );
  }
  if (data.stores_shapes && shapes < finished) {
    lines.push(
      `It holds the shapes of ${counted(shapes)} cases. For any other: snapsweep report ${data.file} --case N`,
    );
  }
  return lines;
}

/** @param {Sweep} sweep */
function saveSelection(sweep) {
  const address = URL.createObjectURL(new Blob([sweep.csv()], { type: "text/csv" }));
  html("a", { href: address, download: "selection.csv" }).click();
  URL.revokeObjectURL(address);
}

/** @param {Sweep} sweep */
function explorerHeading(sweep) {
  const { data } = sweep;
  const count = html("output", { id: "count" });
  const showCount = () => (count.textContent = `${counted(sweep.selected.length)} of ${counted(sweep.count)} selected`);
  sweep.on(["selection"], showCount);
  showCount();
  const statuses = Object.entries(data.statuses).filter(([, status]) => status.count > 0);
  const chips = statuses.map(([word, status]) =>
    html(
      "span",
      { class: word === "ok" ? "chip" : "chip bad", title: status.meaning },
      `${counted(status.count)} ${word}`,
    ),
  );
  const title = html(
    "div",
    {},
    html("h1", {}, data.file),
    html("p", {}, `${counted(data.total)} ${data.model} ${data.total === 1 ? "case" : "cases"} `, ...chips),
  );
  const maySave = sweep.inputs.some((column) => column.stored.may_be_given);
  const tools = [
    button("Clear", () => sweep.brush(null, null)),
    maySave ? button("Save selection", () => saveSelection(sweep)) : null,
  ];
  return html("header", {}, title, sweep.count > 1 ? html("div", { class: "tools" }, count, ...tools) : null);
}

function showExplorer() {
  const sweep = new Sweep(pageData());
  const { data } = sweep;
  const isSweep = sweep.count > 1;
  document.title = `${data.file} · snapsweep`;
  const main = html(
    "main",
    {},
    data.checks.table.length ? card("Checks, where each is worst", [], checksTable(data.checks)) : null,
    isSweep ? new Parallel(sweep).element : null,
    html("div", { class: "pair" }, isSweep ? new Scatter(sweep).element : null, new CasePanel(sweep).element),
    ...data.estimates.map(estimateCard),
    isSweep ? new CaseList(sweep).element : null,
    data.warnings.length ? card("Warnings", [], bullets(data.warnings)) : null,
  );
  const footer = html(
    "footer",
    {},
    bullets(whatIsLeftOut(sweep), "left-out"),
    `snapsweep ${data.version}, from a file of ${data.program_version}`,
  );
  document.body.append(explorerHeading(sweep), main, footer);
}

showExplorer();
