// Any two columns against each other, coloured by a third. Two axes of a grid make a map of cells.

const MOST_CELLS_ACROSS = 128;

class Scatter {
  /** @param {Sweep} sweep */
  constructor(sweep) {
    this.sweep = sweep;
    const columns = [...sweep.inputs, ...sweep.results, sweep.numbers].filter((column) => column.least <= column.most);
    const richest = sweep.varying
      .filter((column) => column.stored.may_be_given)
      .sort((one, other) => (other.levels.length || 999) - (one.levels.length || 999));
    this.across = richest[0] || sweep.numbers;
    this.up = richest[1] || sweep.chief;
    this.box = html("div");
    /** @type {[number, number, number][]} the pixel and the row of each thing that can be picked */
    this.spots = [];
    this.ring = svg("circle", { r: 7, fill: "none", stroke: BLACK, "stroke-width": 2 });
    /** @type {Chart | null} */
    this.chart = null;
    const pickers = [
      columnPicker("Across", columns, this.across, (column) => this.draw((this.across = column))),
      columnPicker("Up", columns, this.up, (column) => this.draw(this.across, (this.up = column))),
      columnPicker("Colour", columns, sweep.chief, (column) => sweep.colourBy(column)),
    ];
    this.element = card("Map", [], html("div", { class: "pickers" }, ...pickers), this.box);
    onWidth(this.box, () => this.draw());
    sweep.on(["selection", "colour"], () => this.draw());
    sweep.on(["choice"], () => this.showChosen());
  }

  /**
   * Values that a search found are inputs too, but there are too few cases to fill their cells.
   * @param {Column[]} pair
   */
  isGrid(...pair) {
    const isAxis = (/** @type {Column} */ column) =>
      this.sweep.inputs.includes(column) && column.levels.length > 1 && column.levels.length <= MOST_CELLS_ACROSS;
    return pair.every(isAxis) && pair[0].levels.length * pair[1].levels.length <= this.sweep.count;
  }

  draw(across = this.across, up = this.up) {
    const [width, height] = [this.box.clientWidth, 360];
    const isMap = across !== up && this.isGrid(across, up);
    const axisOf = (/** @type {Column} */ column) => {
      const padding = column.words.length ? 0 : isMap ? 0.5 / (column.levels.length - 1) : 0.04;
      return { scale: scaleOf(column, padding), label: column.name };
    };
    const chart = new Chart(width, height, axisOf(across), axisOf(up));
    const canvas = html("canvas");
    const pen = clearedCanvas(canvas, width, height);
    const rows = this.sweep.selected.filter((row) => !Number.isNaN(across.values[row] + up.values[row]));
    const shown = isMap ? this.drawCells(pen, chart, rows) : this.drawDots(pen, chart, rows);
    this.spots = shown.map((row) => [chart.x(across.values[row]), chart.y(up.values[row]), row]);
    const others = this.spots.filter(([, , row]) => !this.sweep.isOk(row));
    pen.strokeStyle = INK.red;
    pen.lineWidth = 1.6;
    others.forEach(([x, y]) => pen.stroke(new Path2D(`M${x - 3.5} ${y - 3.5}l7 7m-7 0l7 -7`)));
    const overlay = svg("svg", { width, height, class: "clickable" }, this.ring);
    overlay.addEventListener("click", (event) => this.pick(event.offsetX, event.offsetY));
    const remarks = [
      isMap && shown.length < rows.length
        ? `Each cell shows the case with the ${this.worst()} ${this.sweep.colouring.column.name}, or one that is not ok.`
        : "",
      rows.length < this.sweep.selected.length
        ? `${counted(this.sweep.selected.length - rows.length)} cases have no value on these axes.`
        : "",
    ];
    this.box.replaceChildren(
      html("div", { class: "layers", style: `height:${height}px` }, chart.element, canvas, overlay),
      this.sweep.colouring.legend(),
      legend(others.length ? [["Not ok", "cross", { stroke: INK.red }]] : []),
      html("p", { class: "hint" }, remarks.join(" ")),
    );
    this.chart = chart;
    this.showChosen();
  }

  /** A load is worst where it is least, and anything else where it is most. */
  worst() {
    const { column } = this.sweep.colouring;
    return (column === this.sweep.chief ? this.sweep.sense > 0 : /_load$|^capacity$/.test(column.name))
      ? "least"
      : "most";
  }

  /**
   * Both return the rows that they drew.
   * @param {CanvasRenderingContext2D} pen
   * @param {Chart} chart
   * @param {number[]} rows
   */
  drawCells(pen, chart, rows) {
    const { across, up, sweep } = this;
    const { values } = sweep.colouring.column;
    const sense = this.worst() === "least" ? 1 : -1;
    const merit = (/** @type {number} */ row) =>
      sweep.isOk(row) ? (Number.isNaN(values[row]) ? Infinity : sense * values[row]) : -Infinity;
    const [columnOf, rowOf] = [across, up].map(
      (column) => new Map(column.levels.map((value, place) => [value, place])),
    );
    /** @type {Map<number, number>} */
    const cells = new Map();
    for (const row of rows) {
      const cell = Number(columnOf.get(across.values[row])) * MOST_CELLS_ACROSS + Number(rowOf.get(up.values[row]));
      const holder = cells.get(cell);
      cells.set(cell, holder === undefined || merit(row) < merit(holder) ? row : holder);
    }
    const edges = (/** @type {number[]} */ centres, /** @type {number[]} */ [first, last]) =>
      [first, ...centres.slice(1).map((centre, index) => (centre + centres[index]) / 2), last].map(Math.round);
    const xs = edges(
      across.levels.map((value) => chart.x(value)),
      [chart.left, chart.right],
    );
    const ys = edges(
      up.levels.map((value) => chart.y(value)),
      [chart.bottom, chart.top],
    );
    for (const [cell, row] of cells) {
      const [column, line] = [Math.floor(cell / MOST_CELLS_ACROSS), cell % MOST_CELLS_ACROSS];
      pen.fillStyle = sweep.isOk(row) ? sweep.colouring.of(values[row]) : "#f6e3d6";
      pen.fillRect(xs[column], ys[line + 1], xs[column + 1] - xs[column], ys[line] - ys[line + 1]);
    }
    return [...cells.values()];
  }

  /**
   * Of the cases that fall on one pixel, the first stands for all.
   * @param {CanvasRenderingContext2D} pen
   * @param {Chart} chart
   * @param {number[]} rows
   */
  drawDots(pen, chart, rows) {
    const { colouring } = this.sweep;
    const radius = Math.max(1.2, Math.min(4.5, 70 / Math.sqrt(rows.length)));
    const taken = new Set();
    return rows.filter((row) => {
      const [x, y] = [chart.x(this.across.values[row]), chart.y(this.up.values[row])];
      const pixel = (Math.round(x) * 1000 + Math.round(y)) * (this.sweep.isOk(row) ? 1 : -1);
      if (taken.has(pixel)) {
        return false;
      }
      if (this.sweep.isOk(row)) {
        pen.fillStyle = colouring.of(colouring.column.values[row]);
        pen.beginPath();
        radius < 2 ? pen.rect(x - radius, y - radius, 2 * radius, 2 * radius) : pen.arc(x, y, radius, 0, 2 * Math.PI);
        pen.fill();
      }
      return taken.add(pixel);
    });
  }

  /**
   * @param {number} x
   * @param {number} y
   */
  pick(x, y) {
    const distance = (/** @type {number[]} */ spot) => Math.hypot(spot[0] - x, spot[1] - y);
    if (this.spots.length) {
      this.sweep.choose(this.spots.reduce((nearest, spot) => (distance(spot) < distance(nearest) ? spot : nearest))[2]);
    }
  }

  showChosen() {
    const [x, y] = [this.across, this.up].map((column) => column.values[this.sweep.chosen]);
    const place =
      this.chart && !Number.isNaN(x + y) ? { cx: this.chart.x(x), cy: this.chart.y(y) } : { cx: -99, cy: -99 };
    filled(this.ring, { ...place, class: "ring" }, []);
  }
}
