// The charts of a study's estimates, targets and optima.

/**
 * A line for each setting of the other parameters, if there are few.
 * @param {Column} across
 * @param {Column} up
 * @param {Column[]} others
 * @param {Column | undefined} status
 * @param {number} width
 */
function linesChart(across, up, others, status, width) {
  const rows = upTo(up.values.length);
  const scale = new Scale(...extent(up.values.filter((value) => up.name !== "failure_probability" || value > 0)), {
    padding: 0.06,
    mayBeLog: up.name === "failure_probability",
  });
  const chart = new Chart(width, 300, { scale: scaleOf(across, 0.04), label: across.name }, { scale, label: up.name });
  const nameOf = (/** @type {number} */ row) =>
    others.map((column) => `${column.name} = ${column.text(row)}`).join(", ");
  const names = [...new Set(rows.map(nameOf))];
  /** @type {[string, keyof MARKS, Attributes][]} */
  const entries = [];
  const isOk = (/** @type {number} */ row) => !status || status.values[row] === 0;
  names.forEach((name, index) => {
    const colour = names.length > 1 ? shade(RISING, (0.85 * index) / (names.length - 1)) : INK.blue;
    const own = rows.filter(
      (row) => nameOf(row) === name && isOk(row) && !Number.isNaN(across.values[row] + up.values[row]),
    );
    /** @type {Point[]} */
    const points = own.map((row) => [chart.x(across.values[row]), chart.y(up.values[row])]);
    chart.line(
      points.sort((one, other) => one[0] - other[0]),
      { stroke: colour, "stroke-width": 1.8 },
    );
    points.forEach((point) => chart.element.append(mark("circle", point, { fill: colour, stroke: "none" })));
    if (name && (names.length <= 8 || index % (names.length - 1) === 0)) {
      entries.push([name, "line", { stroke: colour, "stroke-width": 3 }]);
    }
  });
  const failed = rows.filter((row) => !isOk(row) && !Number.isNaN(across.values[row]));
  failed.forEach((row) =>
    chart.element.append(
      mark("cross", [chart.x(across.values[row]), chart.y(up.values[row] || scale.value(0))], { stroke: INK.red }),
    ),
  );
  return html(
    "figure",
    {},
    chart.element,
    legend(failed.length ? [...entries, ["Not ok", "cross", { stroke: INK.red }]] : entries),
  );
}

/** @param {[string, number][]} shares each from 0 to 1 */
function bars(shares) {
  const rows = shares.flatMap(([name, share]) => [
    breakable(name),
    html("div", { class: "bar" }, html("div", { style: `width:${Math.max(0, Math.min(100, 100 * share))}%` })),
    html("span", {}, Number.isNaN(share) ? "–" : share.toFixed(3)),
  ]);
  return html("div", { class: "bars" }, ...rows);
}

/**
 * @param {string} name
 * @param {Column[]} columns
 * @param {number} width
 */
function estimateChart(name, columns, width) {
  const named = (/** @type {string} */ wanted) => columnNamed(columns, wanted);
  const first = columns.findIndex((column) => column.name === "status" || column.name === "response");
  // Once some of them tell all rows apart, the rest follow from those, as the values that a search found do.
  const parameters = columns
    .slice(0, first)
    .filter((column) => column.varies)
    .filter((column, index, all) => {
      const settings = upTo(column.values.length).map((row) => all.slice(0, index).map((each) => each.values[row]));
      return new Set(settings.map(String)).size < settings.length;
    });
  const [response, parameter, total, second] = ["response", "parameter", "total", "objective_2"].map(named);
  if (response && parameter && total) {
    const rows = upTo(total.values.length).filter((row) =>
      parameters.every((column) => column.values[row] === column.values[0]),
    );
    const caption = html("figcaption", {}, `Total indices${parameters.length ? ", at the first grid point" : ""}`);
    return html(
      "figure",
      {},
      bars(rows.map((row) => [`${response.text(row)} by ${parameter.text(row)}`, total.values[row]])),
      caption,
    );
  }
  const up = named(
    { reliability: "failure_probability", target: "value", optimum: "objective", fit: "misfit" }[name] || "",
  );
  if (up && second) {
    const [across, better] = [up, second].map(
      (column) => new Column({ ...column.stored, name: column.stored.meaning }),
    );
    return linesChart(
      across,
      better,
      parameters.filter((column) => column.name !== "optimise.point"),
      named("status"),
      width,
    );
  }
  if (up && parameters.length) {
    const [across, ...others] = parameters.sort(
      (one, other) => (other.levels.length || 999) - (one.levels.length || 999),
    );
    return linesChart(across, up, others, named("status"), width);
  }
  const factors = columns.filter((column) => column.name.startsWith("importance."));
  const caption = html("figcaption", {}, "Importance factors");
  return factors.length > 1
    ? html("figure", {}, bars(factors.map((column) => [column.name.slice(11), column.values[0]])), caption)
    : null;
}

/** @param {About["estimates"][number]} estimate */
function estimateCard({ name, rows, columns: stored }) {
  const mostRows = 100;
  const columns = stored.map((each) => new Column(each));
  const title = String(ESTIMATE_TITLES.get(name));
  const box = html("div");
  onWidth(box, () => box.replaceChildren(estimateChart(name, columns, Math.min(box.clientWidth, 760)) || ""));
  const more =
    rows > mostRows
      ? `The table has the first ${mostRows} of ${counted(rows)} rows. For all: snapsweep export --table ${name}`
      : "";
  const made = card(
    title,
    [],
    box,
    estimateTable(columns, upTo(Math.min(rows, mostRows)), title),
    html("p", { class: "hint" }, more),
  );
  return filled(made, { class: "card estimate" }, []);
}
