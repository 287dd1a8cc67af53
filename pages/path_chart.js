// Load against deflection.

const TRUSTED_ERROR = 0.02;

/** @type {[string, string, keyof MARKS][]} The first two often coincide, so one mark fits inside the other. */
const EVENTS = [
  ["ultimate", "Ultimate load", "square"],
  ["critical", "Critical point", "circle"],
  ["first_yield", "First yield", "triangle"],
];

/**
 * Dashed where it is unstable, and grey where it is in doubt.
 * @param {PathPoint[]} path
 * @param {(name: string) => number} result
 * @param {number[]} measured the loads of a test at the same deflections, or none
 * @param {number} width
 */
function pathChart(path, result, measured, width) {
  const across = new Scale(...extent([0, ...path.map((point) => point.deflection)]), { padding: 0.02 });
  const up = new Scale(...extent([0, ...path.map((point) => point.load), ...measured]), { padding: 0.05 });
  const chart = new Chart(width, 280, { scale: across, label: "Deflection" }, { scale: up, label: "Load" });
  const isDoubted = (/** @type {PathPoint} */ point) => point.deflection >= (1 - 1e-4) * result("trusted_deflection");
  const doubt = result("path_error") > TRUSTED_ERROR ? path.findIndex(isDoubted) : -1;
  /** @type {Map<string, [string, keyof MARKS, Attributes]>} */
  const entries = new Map();
  const kindOf = (/** @type {number} */ index) =>
    `${doubt >= 0 && index > doubt ? "Doubtful tail" : ""}|${path[index].isStable}`;
  for (let first = 1, last = 1; first < path.length; first = ++last) {
    while (last + 1 < path.length && kindOf(last + 1) === kindOf(first)) {
      last++;
    }
    const isTail = kindOf(first).startsWith("Doubtful");
    const style = {
      stroke: isTail ? GREY : INK.blue,
      "stroke-width": 2,
      "stroke-dasharray": path[first].isStable ? "" : "5 4",
    };
    chart.line(
      path.slice(first - 1, last + 1).map((point) => [chart.x(point.deflection), chart.y(point.load)]),
      style,
    );
    const label = isTail ? "Doubtful tail" : path[first].isStable ? "Stable" : "Unstable";
    entries.set(label, [label, "line", style]);
  }
  measured.slice(0, path.length).forEach((load, index) => {
    const style = { fill: INK.orange, stroke: "none" };
    chart.element.append(mark("circle", [chart.x(path[index].deflection), chart.y(load)], style));
    entries.set("Measured", ["Measured", "circle", style]);
  });
  for (const [event, label, shape] of EVENTS) {
    const [deflection, load] = [result(`${event}_deflection`), result(`${event}_load`)];
    if (deflection <= across.value(1) && !Number.isNaN(load)) {
      chart.element.append(mark(shape, [chart.x(deflection), chart.y(load)]));
      entries.set(label, [`${label} ${brief(load, 4)}`, shape, {}]);
    }
  }
  return { chart, element: html("figure", {}, chart.element, legend([...entries.values()])) };
}
