// Parallel coordinates: a line for each case, across axes that can be brushed.

const PLOT = { height: 290, top: 12, bottom: 252, noValue: 278, leastSpacing: 118 };
/** The first frame draws so many lines, and later ones the rest. */
const LINES_AT_ONCE = 600;

class BrushedAxis {
  /**
   * @param {Sweep} sweep
   * @param {Column} column
   */
  constructor(sweep, column) {
    this.sweep = sweep;
    this.column = column;
    this.scale = scaleOf(column);
    this.heights = Float32Array.from(column.values, (value) => this.height(value));
    this.band = svg("rect", { x: -8, width: 16, rx: 3, class: "band" });
    this.fields = column.words.length ? [this.wordField()] : [this.numberField("from"), this.numberField("to")];
  }

  /** @param {number} value */
  height(value) {
    return Number.isNaN(value) ? PLOT.noValue : PLOT.bottom - (PLOT.bottom - PLOT.top) * this.scale.share(value);
  }

  wordField() {
    const options = this.column.levels.map((value) => html("option", { value }, this.column.words[value]));
    const field = html("select", { "aria-label": this.column.name }, html("option", { value: "" }, "all"), ...options);
    field.addEventListener("change", () =>
      this.sweep.brush(this.column, field.value ? [Number(field.value), Number(field.value)] : null),
    );
    return field;
  }

  /** @param {string} end */
  numberField(end) {
    const field = html("input", {
      type: "number",
      step: "any",
      placeholder: end,
      "aria-label": `${this.column.name} ${end}`,
    });
    field.addEventListener("change", () => {
      const [least, most] = this.fields.map((each) => each.value);
      this.sweep.brush(
        this.column,
        least || most ? [least ? Number(least) : -Infinity, most ? Number(most) : Infinity] : null,
      );
    });
    return field;
  }

  /** @param {number} x */
  drawn(x) {
    const { levels, words, hasGaps } = this.column;
    const isSparse =
      levels.length < 10 &&
      levels.every((value, index) => !index || this.height(levels[index - 1]) - this.height(value) > 14);
    /** @type {[number, string][]} */
    const ticks =
      levels.length && isSparse
        ? levels.map((value) => [value, words[value] || brief(value, 4)])
        : this.scale.ticks(words.length ? 14 : 7);
    const labels = [...ticks, ...(hasGaps ? [/** @type {[number, string]} */ ([NaN, "no value"])] : [])].flatMap(
      ([value, label]) => {
        const [text, y] = [shortened(label, 76), this.height(value)];
        const width = LETTER_WIDTH * text.length + 6;
        return [
          svg("rect", { x: -8 - width, y: y - 7, width, height: 14, rx: 3, class: "backing" }),
          svg("text", { x: -11, y: y + 4, "text-anchor": "end", class: "tick" }, text),
        ];
      },
    );
    const grip = svg("rect", {
      x: -16,
      width: 32,
      y: 0,
      height: PLOT.bottom + PLOT.top,
      class: "grip",
      "data-axis": this.column.name,
    });
    grip.addEventListener("pointerdown", (event) => this.drag(grip, event));
    const spine = svg("path", {
      d: `M0 ${PLOT.top}V${PLOT.bottom}${ticks.map(([value]) => `M-4 ${this.height(value)}h4`).join("")}`,
      stroke: BLACK,
    });
    return svg("g", { transform: `translate(${x} 0)` }, spine, ...labels, this.band, grip);
  }

  /**
   * A click without a drag takes the brush away.
   * @param {SVGRectElement} grip
   * @param {PointerEvent} start
   */
  drag(grip, start) {
    const top = grip.getBoundingClientRect().top;
    const valueAt = (/** @type {PointerEvent} */ event) =>
      this.scale.value((PLOT.bottom - (event.clientY - top)) / (PLOT.bottom - PLOT.top));
    const follow = (/** @type {PointerEvent} */ event) => {
      const range = extent([valueAt(start), valueAt(event)].map((value) => Number(value.toPrecision(6))));
      this.sweep.brush(this.column, Math.abs(event.clientY - start.clientY) > 2 ? range : null);
    };
    grip.setPointerCapture(start.pointerId);
    grip.onpointermove = follow;
    grip.onlostpointercapture = () => (grip.onpointermove = grip.onpointerup = null);
    grip.onpointerup = follow;
  }

  showBrush() {
    const range = this.sweep.brushes.get(this.column);
    const [low, high] = range
      ? range.map((value) => this.height(this.scale.isLog ? Math.max(value, 0) : value))
      : [0, 0];
    filled(this.band, { y: high - 3, height: range ? Math.max(low - high, 0) + 6 : 0 }, []);
    const inside = this.column.levels.filter((value) => range && value >= range[0] && value <= range[1]);
    this.fields.forEach((field, end) => {
      const number = range && Number.isFinite(range[end]) ? String(range[end]) : "";
      field.value = this.column.words.length ? String(inside.length === 1 ? inside[0] : "") : number;
    });
  }
}

class Parallel {
  /** @param {Sweep} sweep */
  constructor(sweep) {
    this.sweep = sweep;
    const hasOthers = sweep.status.varies || !sweep.isOk(0);
    const first = [
      ...sweep.varying.slice(0, 7),
      ...sweep.headline.filter((column) => column.varies).slice(0, 4),
      ...(hasOthers ? [sweep.status] : []),
    ];
    this.axes = (first.length ? first : [sweep.chief]).map((column) => new BrushedAxis(sweep, column));
    this.all = html("canvas");
    this.lines = html("canvas");
    this.chosen = svg("path", { fill: "none", stroke: BLACK, "stroke-width": 2 });
    this.box = html("div", { class: "parallel" });
    this.spacing = PLOT.leastSpacing;
    this.frames = [0, 0];
    const columns = [...sweep.inputs, ...sweep.results].filter((column) => column.least <= column.most);
    const boxes = columns.map((column) => this.checkbox(column));
    const menu = html("details", { class: "menu" }, html("summary", {}, "Axes"), html("div", {}, ...boxes));
    const hint = html("p", { class: "hint" }, "Drag along an axis, or type a range under it, to filter every view.");
    this.element = card("Inputs and results", [hint, menu], this.box);
    onWidth(this.box, () => this.layOut());
    sweep.on(["selection", "colour"], () => this.drawSelection());
    sweep.on(["choice"], () => this.drawChosen());
  }

  /** @param {Column} column */
  checkbox(column) {
    const box = html("input", { type: "checkbox" });
    box.checked = this.axes.some((axis) => axis.column === column);
    box.addEventListener("change", () => {
      this.axes = box.checked
        ? [...this.axes, new BrushedAxis(this.sweep, column)]
        : this.axes.filter((axis) => axis.column !== column);
      this.layOut();
      this.sweep.brush(column, null);
    });
    return html("label", { title: column.stored.meaning }, box, breakable(column.name));
  }

  /** @param {number} index */
  x(index) {
    return (index + 0.5) * this.spacing + 28;
  }

  get width() {
    return Math.floor(this.spacing * this.axes.length + 28);
  }

  layOut() {
    this.spacing = Math.max(PLOT.leastSpacing, (this.box.clientWidth - 28) / Math.max(this.axes.length, 1));
    const overlay = svg(
      "svg",
      { width: this.width, height: PLOT.height },
      this.chosen,
      ...this.axes.map((axis, index) => axis.drawn(this.x(index))),
    );
    const row = (/** @type {string} */ kind, /** @type {(axis: BrushedAxis) => HTMLElement} */ cell) =>
      html(
        "div",
        { class: kind, style: `grid-template-columns: repeat(${this.axes.length}, ${this.spacing}px)` },
        ...this.axes.map(cell),
      );
    const isInput = (/** @type {Column} */ column) => this.sweep.inputs.includes(column);
    this.box.replaceChildren(
      row("axis-names", ({ column }) =>
        html("div", { class: isInput(column) ? "" : "result", title: column.stored.meaning }, breakable(column.name)),
      ),
      html(
        "div",
        { class: "layers", style: `width:${this.width}px; height:${PLOT.height}px` },
        this.all,
        this.lines,
        overlay,
      ),
      row("axis-fields", (axis) => html("div", {}, ...axis.fields)),
    );
    this.draw(0, this.all, upTo(this.sweep.count), () => "#e3e6ea", 1);
    this.drawSelection();
    this.drawChosen();
  }

  /**
   * In a scattered order, so that the first lines stand for all and no colour lies on top.
   * @param {number} layer
   * @param {HTMLCanvasElement} canvas
   * @param {number[]} rows
   * @param {(row: number) => string} colourOf
   * @param {number} opacity
   */
  draw(layer, canvas, rows, colourOf, opacity) {
    const prime = 1000003;
    const pen = clearedCanvas(canvas, this.width, PLOT.height);
    const count = layer === 0 ? Math.min(rows.length, 3 * LINES_AT_ONCE) : rows.length;
    pen.globalAlpha = opacity;
    const drawFrom = (/** @type {number} */ first) => {
      for (let index = first; index < Math.min(first + LINES_AT_ONCE, count); index++) {
        const row = rows[(index * prime) % rows.length];
        pen.strokeStyle = colourOf(row);
        pen.beginPath();
        this.axes.forEach((axis, place) => pen.lineTo(this.x(place), axis.heights[row]));
        pen.stroke();
      }
      if (first + LINES_AT_ONCE < count) {
        this.frames[layer] = requestAnimationFrame(() => drawFrom(first + LINES_AT_ONCE));
      }
      canvas.dataset.drawn = String(first + LINES_AT_ONCE >= count);
    };
    cancelAnimationFrame(this.frames[layer]);
    drawFrom(0);
  }

  drawSelection() {
    const { sweep } = this;
    const colourOf = (/** @type {number} */ row) =>
      sweep.isOk(row) ? sweep.colouring.of(sweep.colouring.column.values[row]) : INK.red;
    this.draw(
      1,
      this.lines,
      sweep.selected,
      colourOf,
      Math.max(0.1, Math.min(0.9, 8 / Math.sqrt(sweep.selected.length))),
    );
    this.axes.forEach((axis) => axis.showBrush());
  }

  drawChosen() {
    this.chosen.setAttribute(
      "d",
      trace(this.axes.map((axis, index) => [this.x(index), axis.heights[this.sweep.chosen]])),
    );
  }
}
