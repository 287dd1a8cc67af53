// What the explorer's views share: the cases, which of them are selected, and the one that is chosen.

/**
 * @typedef {object} OwnOfExplorer
 * @property {StoredColumn} numbers of the cases that the page holds
 * @property {string[]} names of those, or none
 * @property {StoredColumn[]} inputs
 * @property {Record<string, StoredPath>} paths by row, like the next
 * @property {Record<string, StoredArrays>} shapes
 * @property {StoredArrays} constants
 * @property {boolean} stores_paths in the file
 * @property {boolean} stores_shapes
 */
/** @typedef {About & OwnOfExplorer} ExplorerData */
/** @typedef {"selection" | "choice" | "colour"} Change */

class Sweep {
  /** @param {ExplorerData} data */
  constructor(data) {
    this.data = data;
    this.numbers = new Column(data.numbers);
    this.inputs = data.inputs.map((stored) => new Column(stored));
    this.results = data.results.map((stored) => new Column(stored));
    this.status = this.results[0];
    this.count = this.numbers.values.length;
    /** -1 if a high value of the chief result is the weak one. */
    this.sense = data.ranked_by.startsWith("-") ? -1 : 1;
    const headline = [data.ranked_by.replace("-", ""), ...data.headline.split(" ")].flatMap(
      (name) => columnNamed(this.results, name) || [],
    );
    this.headline = [...new Set(headline)].filter((column, index) => index === 0 || column.least <= column.most);
    this.chief = this.headline[0] || this.status;
    this.varying = this.inputs.filter((column) => column.varies && !column.stored.is_implied);
    this.colouring = new Colouring(this.chief);
    /** @type {Map<Column, [number, number]>} */
    this.brushes = new Map();
    this.selected = upTo(this.count);
    this.chosen = this.firstChoice();
    /** @type {[Change, () => void][]} */
    this.listeners = [];
  }

  /** The weakest that has a path or a shape to show, if any has. */
  firstChoice() {
    const shown = Object.keys(this.data.stores_paths ? this.data.paths : this.data.shapes).map(Number);
    const merit = (/** @type {number} */ row) => this.sense * this.chief.values[row];
    return (shown.length ? shown : this.selected).reduce((best, row) =>
      merit(row) < merit(best) || Number.isNaN(merit(best)) ? row : best,
    );
  }

  /** @param {number} row */
  isOk(row) {
    return this.status.values[row] === 0;
  }

  /**
   * @param {Change[]} changes
   * @param {() => void} listener
   */
  on(changes, listener) {
    changes.forEach((change) => this.listeners.push([change, listener]));
  }

  /** @param {Change} change */
  tell(change) {
    this.listeners.forEach(([wanted, listener]) => wanted === change && listener());
  }

  /**
   * A value that only rounding puts outside the range is inside it.
   * @param {Column | null} column or else all of them
   * @param {[number, number] | null} range
   */
  brush(column, range) {
    if (column && range) {
      this.brushes.set(column, range);
    } else if (column) {
      this.brushes.delete(column);
    } else {
      this.brushes.clear();
    }
    this.selected = upTo(this.count);
    for (const [{ values }, [least, most]] of this.brushes) {
      const [low, high] = [least - 1e-12 * Math.abs(least), most + 1e-12 * Math.abs(most)];
      this.selected = this.selected.filter((row) => values[row] >= low && values[row] <= high);
    }
    this.tell("selection");
  }

  /** @param {number} row */
  choose(row) {
    this.chosen = row;
    this.tell("choice");
  }

  /** @param {Column} column */
  colourBy(column) {
    this.colouring = new Colouring(column);
    this.tell("colour");
  }

  /** The selection as a table that `--cases` takes. */
  csv() {
    const keys = this.inputs.filter((column) => column.stored.may_be_given);
    const quoted = (/** @type {string} */ text) => (/[",]/.test(text) ? `"${text.replace(/"/g, '""')}"` : text);
    const lines = new Set(this.selected.map((row) => keys.map((column) => quoted(column.exactText(row))).join(",")));
    return `${[keys.map((column) => column.name).join(","), ...lines].join("\n")}\n`;
  }
}

/**
 * @param {string} label
 * @param {Column[]} columns
 * @param {Column} first
 * @param {(column: Column) => void} action
 */
function columnPicker(label, columns, first, action) {
  const picker = html("select", {}, ...columns.map((column) => html("option", {}, column.name)));
  picker.selectedIndex = columns.indexOf(first);
  picker.addEventListener("change", () => action(columns[picker.selectedIndex]));
  return html("label", { class: "picker" }, label, picker);
}

/**
 * @param {string} title
 * @param {Child[]} tools
 * @param {Child[]} children
 */
function card(title, tools, ...children) {
  return html(
    "section",
    { class: "card" },
    html("div", { class: "card-head" }, html("h2", {}, title), ...tools),
    ...children,
  );
}
