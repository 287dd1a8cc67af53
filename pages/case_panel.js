// The chosen case: its path, its shape in each stored state, and all its numbers.

class CasePanel {
  /** @param {Sweep} sweep */
  constructor(sweep) {
    this.sweep = sweep;
    this.box = html("div", { id: "chosen" });
    this.number = html("input", { type: "number", min: 0, step: 1 });
    this.number.addEventListener("change", () => {
      const row = sweep.numbers.values.indexOf(Number(this.number.value));
      this.number.setCustomValidity(row < 0 ? "This page does not hold that case." : "");
      row < 0 ? this.number.reportValidity() : sweep.choose(row);
    });
    this.values = html("details", { id: "values" }, html("summary", {}, "All inputs and results"), html("div"));
    this.element = card(
      "Chosen case",
      [html("label", { class: "picker" }, "Number", this.number)],
      this.box,
      this.values,
    );
    onWidth(this.box, () => this.draw());
    sweep.on(["choice"], () => this.draw());
  }

  draw() {
    const { data, chosen, status, numbers, varying, results } = this.sweep;
    const word = status.text(chosen);
    const path = pathOf(data.paths[chosen]);
    const drawn = path.length
      ? pathChart(path, resultsAt(results, chosen), measuredLoads(data), this.box.clientWidth)
      : null;
    const states = chosen in data.shapes ? statesOf({ ...data.constants, ...data.shapes[chosen] }, data) : [];
    const facts = [...varying, ...this.sweep.headline.slice(0, 1)].map((column) =>
      html("span", {}, breakable(column.name), " ", html("b", {}, column.text(chosen))),
    );
    this.number.value = numbers.exactText(chosen);
    this.box.replaceChildren();
    filled(this.box, {}, [
      data.names.length ? html("h3", {}, data.names[chosen]) : null,
      html("div", { class: "facts" }, ...facts),
      this.sweep.isOk(chosen)
        ? null
        : html(
            "p",
            { class: "warning" },
            html("b", {}, word),
            `: ${(data.statuses[word] || { meaning: "" }).meaning}.`,
          ),
      drawn && drawn.element,
      states.length ? this.shapes(states, drawn && drawn.chart) : null,
      html("p", { class: "hint" }, this.whatIsMissing()),
    ]);
    const rows = [...this.sweep.inputs, ...results].map((column) => [
      breakable(column.name),
      html(
        "data",
        { value: column.exactText(chosen), title: column.exactText(chosen), "data-name": column.name },
        column.text(chosen),
      ),
      column.stored.meaning,
    ]);
    this.values.children[1].replaceChildren(table(["Name", "Value", "Meaning"], rows, "All inputs and results"));
  }

  whatIsMissing() {
    const { data, chosen, numbers } = this.sweep;
    const report = `snapsweep report ${data.file} --case ${numbers.exactText(chosen)}`;
    if ((data.stores_paths && !(chosen in data.paths)) || (data.stores_shapes && !(chosen in data.shapes))) {
      return `There was no room here for all of this case. To see it: ${report}`;
    }
    const key = { arch: "output.snapshots", column: "output.points" }[data.model] || "output.fields";
    return data.stores_shapes ? "" : `The study stores no shapes, which ${key} asks for. To see this one: ${report}`;
  }

  /**
   * The slider, or the pointer over the path, goes from one stored state to the next.
   * @param {State[]} states
   * @param {Chart | null} chart
   */
  shapes(states, chart) {
    states.sort((one, other) => one.deflection - other.deflection || 0);
    const [shape, caption] = [html("div", { id: "shape" }), html("output")];
    const slider = html("input", {
      type: "range",
      min: 0,
      max: states.length - 1,
      value: 0,
      "aria-label": "State along the path",
    });
    const cursor = svg("circle", { r: 9, fill: INK.red, "fill-opacity": 0.35, cx: -99 });
    const show = (/** @type {number} */ index) => {
      const state = states[index];
      slider.value = String(index);
      caption.textContent = Number.isNaN(state.load) ? state.label : `${state.label}: load ${brief(state.load, 4)}`;
      shape.replaceChildren(shapePicture(state, states, this.box.clientWidth));
      if (chart && !Number.isNaN(state.deflection)) {
        filled(cursor, { cx: chart.x(state.deflection), cy: chart.y(state.load) }, []);
      }
    };
    slider.addEventListener("input", () => show(Number(slider.value)));
    if (chart && states.length > 1) {
      chart.element.append(cursor);
      chart.element.addEventListener("pointermove", (event) => {
        const distances = states.map((state) => Math.abs(chart.x(state.deflection) - event.offsetX));
        show(distances.indexOf(Math.min(...distances)));
      });
    }
    show(0);
    return html("div", {}, html("div", { class: "stepper" }, states.length > 1 ? slider : null, caption), shape);
  }
}
