// The calculation report of one case.

/**
 * @typedef {object} OwnOfReport
 * @property {number} number of the case
 * @property {boolean} is_governing
 * @property {string} name
 * @property {string} processors
 * @property {string[][]} inputs each a key, its value, its meaning and its source
 * @property {string[]} notes
 * @property {string[]} findings
 * @property {string[]} differences between the file and the second analysis
 * @property {StoredPath} path
 * @property {StoredArrays[]} states
 * @property {string[][]} texts each a name and a text
 */
/** @typedef {About & OwnOfReport} ReportData */

const ERROR_ESTIMATES = ["discretisation_error", "path_error", "trusted_deflection"];
const PRINTED_WIDTH = 680;

/**
 * @param {string} title
 * @param {Child[]} children
 */
function chapter(title, ...children) {
  return children.some((child) => child !== null) ? html("section", {}, html("h2", {}, title), ...children) : null;
}

/** @param {string} text */
function paragraph(text) {
  return html("p", {}, text);
}

/**
 * @param {Column[]} results
 * @param {string} label
 */
function resultsTable(results, label) {
  const rows = results
    .filter((column) => !Number.isNaN(column.values[0]))
    .map((column) => [breakable(column.name), column.text(0), column.stored.meaning]);
  return rows.length ? table(["Result", "Value", "Meaning"], rows, label) : null;
}

/**
 * @param {ReportData} data
 * @param {Column[]} results
 */
function summaryChapter(data, results) {
  const status = results[0].text(0);
  const chief = [
    ...new Set(
      [data.ranked_by.replace("-", ""), ...data.headline.split(" ")].flatMap(
        (name) => columnNamed(results, name) || [],
      ),
    ),
  ];
  return chapter(
    "Summary",
    html(
      "p",
      { class: status === "ok" ? "" : "warning" },
      "The case's status is ",
      html("b", {}, status),
      `: ${data.statuses[status].meaning}.`,
    ),
    data.differences.length
      ? html(
          "div",
          { class: "warning", id: "differences" },
          "The case was solved again for this report, and gave another answer. The numbers here are the file's, and the pictures are new.",
          bullets(data.differences),
        )
      : paragraph("The case was solved again for this report, and gave the same answer as the file holds."),
    resultsTable(chief, "Chief results"),
  );
}

/** @param {ReportData} data */
function inputsChapter({ inputs, findings }) {
  const given = inputs.filter(([, , , source]) => source !== "default");
  const rows = given.map(([key, value, meaning, source]) => [
    breakable(key),
    value,
    source ? `${meaning} (${source})` : meaning,
  ]);
  const defaults = inputs.filter((row) => !given.includes(row)).map(([key, value]) => `${key}\u00a0=\u00a0${value}`);
  return chapter(
    "Inputs",
    table(["Key", "Value", "Meaning"], rows, "Inputs"),
    html("p", { class: "small" }, `Defaults: ${defaults.join(", ")}.`),
    bullets(findings),
  );
}

/** @param {State} state */
function reactionsTable({ supports, loads }) {
  const mostListed = 40;
  const axes = supports.length ? supports[0].force.length : 0;
  const sumOf = (/** @type {Vector[]} */ forces) =>
    forces.reduce(
      (sum, force) => shifted(sum, force, 1),
      upTo(axes).map(() => 0),
    );
  const [held, applied] = [supports, loads].map((each) => sumOf(each.map(({ force }) => force)));
  const size = extent([...supports, ...loads].map(({ force }) => Math.hypot(...force)))[1];
  const shown = (/** @type {Vector} */ parts) => parts.map((part) => brief(Math.abs(part) < 1e-6 * size ? 0 : part));
  const moments = supports.some(({ isFixed }) => isFixed)
    ? supports[0].moment.map((_, axis, all) => (all.length > 1 ? `Moment ${"xyz"[axis]}` : "Moment"))
    : [];
  const padding = moments.map(() => "");
  const rows = [
    ...supports
      .slice(0, mostListed)
      .map(({ name, force, moment }) => [name, ...shown(force), ...shown(moment).slice(0, moments.length)]),
    [
      html("b", {}, supports.length > mostListed ? `All ${supports.length} supports` : "All supports"),
      ...shown(held),
      ...padding,
    ],
    [html("b", {}, "All loads"), ...shown(applied), ...padding],
    [html("b", {}, "Out of balance"), ...shown(shifted(held, applied, 1)), ...padding],
  ];
  return axes
    ? table(["Support", ...upTo(axes).map((axis) => `Force ${"xyz"[axis]}`), ...moments], rows, "Reactions")
    : null;
}

/**
 * @param {State} state
 * @param {ReportData} data
 * @param {number} width
 */
function stateChapter(state, data, width) {
  const bends = state.members.some((member) => member.bends && member.forces.moment);
  const names = data.model === "column" ? [] : bends ? ["moment", "force", "shear"] : ["force"];
  const has = (/** @type {string} */ key) => data.inputs.some(([name]) => name === key);
  const ground =
    has("ground.stiffness") ||
    data.inputs.some(([key, value]) => data.model === "arch" && key.endsWith(".kind") && value === "pressure");
  const isUltimate =
    Math.abs(
      state.load /
        resultsAt(
          data.results.map((stored) => new Column(stored)),
          0,
        )("ultimate_load") -
        1,
    ) < 2e-3;
  return chapter(
    `${data.model === "column" ? state.label : isUltimate ? "The ultimate state" : "The state"}, at a load of ${brief(state.load, 4)}`,
    shapePicture(state, [state], width),
    ...names.map((name) => diagramPicture(state, name, width)),
    reactionsTable(state),
    ground
      ? html(
          "p",
          { class: "small" },
          "The loads are summed on the unloaded arch. What is out of balance is the force of the ground, and the change of a pressure that follows the arch.",
        )
      : null,
  );
}

/**
 * Of a study with many grid points, the rows that have this case's parameters.
 * @param {About["estimates"][number]} estimate
 * @param {string[][]} inputs
 */
function estimateChapter({ name, columns: stored }, inputs) {
  const columns = stored.map((each) => new Column(each));
  const first = columns.findIndex((column) => column.name === "status" || column.name === "response");
  const values = new Map(inputs.map(([key, value]) => [key, value]));
  const agrees = (/** @type {Column} */ column, /** @type {number} */ row) => {
    const value = String(values.get(column.name));
    return (
      column.name.startsWith("reliability.") ||
      value === column.text(row) ||
      Math.abs(Number(value) - column.values[row]) <= 1e-6 * Math.abs(column.values[row])
    );
  };
  const rows = upTo(columns[0].values.length).filter((row) =>
    columns.slice(0, first).every((column) => agrees(column, row)),
  );
  const title = String(ESTIMATE_TITLES.get(name));
  return chapter(title, rows.length ? estimateTable(columns, rows.slice(0, 60), title) : null);
}

function signatures() {
  const rows = ["Prepared by", "Checked by"].map((role) => [role, "", "", ""]);
  return html("div", { class: "signatures" }, table(["", "Name", "Date", "Signature"], rows, "Signatures"));
}

function showReport() {
  /** @type {ReportData} */
  const data = pageData();
  const results = data.results.map((stored) => new Column(stored));
  const states = data.states.flatMap((stored) => statesOf(stored, data)).slice(0, 6);
  const path = pathOf(data.path);
  const width = Math.min(PRINTED_WIDTH, document.documentElement.clientWidth - 32);
  const which = `Case ${data.number}${data.total > 1 ? `${data.is_governing ? ", which governs among" : " of"} ${counted(data.total)}` : ""}`;
  const axes = states.length ? states[0].members[0].rest[0].length : 0;
  const errors = results.filter((column) => ERROR_ESTIMATES.includes(column.name));
  const warnings = [
    ...data.notes,
    ...data.warnings
      .filter(
        (line) =>
          !data.notes.some(
            (note) => note.startsWith("This case: ") && line.includes(note.slice("This case: ".length, -1)),
          ),
      )
      .map((line) => (data.total > 1 ? `In the whole study: ${line.trim()}` : line)),
  ];
  const sketch = states.length && states[0].loads.length ? loadsPicture(states[0], width) : null;
  document.title = `Calculation report · ${data.file} · case ${data.number}`;
  const main = html(
    "main",
    {},
    html("h1", {}, "Calculation report"),
    html(
      "p",
      { class: "subject" },
      `${data.file} · ${data.model} · ${which}`,
      data.name ? html("b", {}, ` · ${data.name}`) : null,
    ),
    summaryChapter(data, results),
    chapter("Checks", data.checks.table.length ? checksTable(data.checks) : null),
    chapter("Warnings", bullets(warnings) || paragraph("There are none.")),
    chapter(
      "Structure and loads",
      sketch &&
        html(
          "figure",
          {},
          sketch,
          html(
            "figcaption",
            {},
            `The supports, and the loads at a load of ${brief(states[0].load, 4)}, gathered at nodes`,
          ),
        ),
    ),
    inputsChapter(data),
    chapter(
      "Assumptions and limits",
      bullets(assumptionsOf([["model", data.model], ["axes", String(axes)], ...data.inputs])),
    ),
    chapter("Path", path.length ? pathChart(path, resultsAt(results, 0), measuredLoads(data), width).element : null),
    ...states.map((state) => stateChapter(state, data, width)),
    chapter("States", states.length ? null : paragraph("The case did not come to a state that could be drawn.")),
    ...data.estimates.map((estimate) => estimateChapter(estimate, data.inputs)),
    chapter(
      "Error estimates",
      resultsTable(errors, "Error estimates") || paragraph("This analysis makes no estimate of its own error."),
    ),
    chapter(
      "All results",
      resultsTable(
        results.filter((column) => !errors.includes(column)),
        "All results",
      ),
    ),
    chapter("The study", ...data.texts.flatMap(([name, text]) => [html("h3", {}, name), html("pre", {}, text)])),
    chapter(
      "Program and signatures",
      paragraph(
        `The results are from snapsweep ${data.program_version} on ${data.processors}. This report is from snapsweep ${data.version}.`,
      ),
      signatures(),
    ),
  );
  document.body.append(main);
}

showReport();
