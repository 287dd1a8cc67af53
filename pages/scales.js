// Numbers as text, as places and as colours.

/** Okabe and Ito's, which readers with any kind of colour vision tell apart. */
const INK = { blue: "#0072b2", orange: "#e69f00", green: "#009e73", red: "#d55e00", pink: "#cc79a7", sky: "#56b4e9" };
const GREY = "#8b939c";
const BLACK = "#1d2630";

/** Stops along viridis, without its palest end, and from brown through white to blue. */
const RISING = [
  [68, 1, 84],
  [65, 68, 135],
  [42, 120, 142],
  [34, 168, 132],
  [122, 209, 81],
  [223, 227, 24],
];
const SIGNED = [
  [166, 64, 0],
  [240, 160, 90],
  [232, 232, 232],
  [110, 175, 215],
  [0, 84, 150],
];

/**
 * @param {number} value
 * @param {number} digits
 */
function brief(value, digits = 5) {
  if (!Number.isFinite(value)) {
    return Number.isNaN(value) ? "–" : `${value < 0 ? "−" : ""}∞`;
  }
  const size = Math.abs(value);
  const isPlain = size === 0 || (size >= 1e-3 && size < 1e7);
  const rounded = Number.isInteger(value) && isPlain ? value : Number(value.toPrecision(digits));
  return (isPlain ? String(rounded) : rounded.toExponential().replace("e+", "e")).replace(/-/g, "−");
}

/** @param {number} count */
function counted(count) {
  return count.toLocaleString("en");
}

/**
 * Of the values that are finite.
 * @param {Iterable<number>} values
 * @returns {[number, number]}
 */
function extent(values) {
  let [least, most] = [Infinity, -Infinity];
  for (const value of values) {
    if (Number.isFinite(value)) {
      [least, most] = [Math.min(least, value), Math.max(most, value)];
    }
  }
  return [least, most];
}

/** From values to shares of an axis. It is logarithmic where they span decades. */
class Scale {
  /**
   * @param {number} least
   * @param {number} most
   * @param {{ words?: string[], padding?: number, mayBeLog?: boolean }} options
   */
  constructor(least, most, { words = [], padding = 0, mayBeLog = false } = {}) {
    const room = least < most ? 0 : Math.abs(least) / 10 || 1;
    [least, most] = least <= most ? [least - (words.length ? 0.5 : room), most + (words.length ? 0.5 : room)] : [0, 1];
    this.words = words;
    this.isLog = mayBeLog && !words.length && least > 0 && most >= 15 * least;
    const [from, to] = this.isLog ? [Math.log(least), Math.log(most)] : [least, most];
    this.from = from - padding * (to - from);
    this.to = to + padding * (to - from);
  }

  /** @param {number} value */
  share(value) {
    return Math.max(0, Math.min(1, ((this.isLog ? Math.log(value) : value) - this.from) / (this.to - this.from)));
  }

  /** @param {number} share */
  value(share) {
    const along = this.from + share * (this.to - this.from);
    return this.isLog ? Math.exp(along) : along;
  }

  /**
   * At most that many round values, each with its label.
   * @param {number} most
   * @returns {[number, string][]}
   */
  ticks(most) {
    const [low, high] = [this.value(-1e-9), this.value(1 + 1e-9)];
    const lowest = Math.floor(Math.log10(this.isLog ? low : (high - low) / most));
    /** @param {number[]} values */
    const inside = (values) => values.filter((value) => value >= low && value <= high);
    /** @param {number} step */
    const even = (step) =>
      inside(Array.from({ length: 12 * most }, (_, index) => (Math.ceil(low / step) + index) * step));
    /** @param {number[]} leads */
    const decades = (leads, stride = 1) =>
      inside(
        Array.from({ length: 60 }, (_, index) => leads.map((lead) => lead * 10 ** (lowest + stride * index))).flat(),
      );
    let choices = [1, 2, 5, 10, 20].map((lead) => even(lead * 10 ** lowest));
    if (this.words.length) {
      choices = [1, 2, 3, 5, 10, 20, 50, 100].map(even);
    } else if (this.isLog) {
      choices = [decades([1, 2, 5]), decades([1, 3]), ...[1, 2, 5, 20, 100].map((stride) => decades([1], stride))];
    }
    const digits = Math.min(12, 3 + Math.max(0, Math.ceil(Math.log10(Math.abs(high) / (high - low)))) || 3);
    return (choices.find((values) => values.length <= most) || []).map((value) => [
      value,
      this.words[value] || brief(value, digits),
    ]);
  }
}

/**
 * @param {Column} column
 * @param {number} padding
 */
function scaleOf(column, padding = 0) {
  return new Scale(column.least, column.most, { words: column.words, padding, mayBeLog: true });
}

/**
 * @param {number[][]} stops
 * @param {number} share
 */
function shade(stops, share) {
  const along = share * (stops.length - 1);
  const stop = Math.min(Math.floor(along), stops.length - 2);
  const parts = stops[stop].map((part, index) => Math.round(part + (along - stop) * (stops[stop + 1][index] - part)));
  return `rgb(${parts.join(",")})`;
}

/** The colours of a column. One that changes its sign is white at zero. */
class Colouring {
  /** @param {Column} column */
  constructor(column) {
    const isSigned = column.least < 0 && column.most > 0;
    const largest = Math.max(-column.least, column.most);
    this.column = column;
    this.scale = isSigned ? new Scale(-largest, largest) : scaleOf(column);
    this.shades = Array.from({ length: 32 }, (_, index) => shade(isSigned ? SIGNED : RISING, (index + 0.5) / 32));
  }

  /** @param {number} value */
  of(value) {
    return Number.isNaN(value) ? GREY : this.shades[Math.min(31, Math.floor(32 * this.scale.share(value)))];
  }

  legend() {
    const bar = html("div", { class: "ramp" });
    bar.style.background = `linear-gradient(to right, ${this.shades.join(",")})`;
    const labels = this.scale
      .ticks(4)
      .map(([value, label]) => html("span", { style: `left:${100 * this.scale.share(value)}%` }, label));
    return html("div", { class: "colours" }, bar, html("div", { class: "ramp-labels" }, ...labels));
  }
}
