// A pair of axes to draw on.

/** @typedef {[number, number]} Point */
/** @typedef {{ scale: Scale, label: string }} Axis */

const LETTER_WIDTH = 6.8;

/**
 * Points in pixels, as a line's `d`.
 * @param {Point[]} points
 */
function trace(points) {
  return points.map(([x, y], index) => `${index ? "L" : "M"}${x.toFixed(1)} ${y.toFixed(1)}`).join("");
}

/**
 * @param {number} width
 * @param {number} height
 * @param {string} title for those who cannot see it
 */
function picture(width, height, title) {
  return svg("svg", { viewBox: `0 0 ${width} ${height}`, class: "picture", role: "img", "aria-label": title });
}

/**
 * @param {string} text
 * @param {number} pixels
 */
function shortened(text, pixels) {
  const letters = Math.floor(pixels / LETTER_WIDTH);
  return text.length > letters ? `${text.slice(0, letters - 1)}…` : text;
}

class Chart {
  /**
   * @param {number} width
   * @param {number} height
   * @param {Axis} across
   * @param {Axis} up
   */
  constructor(width, height, across, up) {
    const upTicks = up.scale.ticks(Math.floor(height / (up.scale.words.length ? 24 : 48)));
    const widest = (/** @type {[number, string][]} */ ticks) =>
      LETTER_WIDTH * Math.max(1, ...ticks.map(([, label]) => label.length));
    this.across = across.scale;
    this.up = up.scale;
    this.left = 28 + Math.min(widest(upTicks), width / 3);
    this.right = width - 24;
    this.top = 10;
    this.bottom = height - 42;
    this.element = picture(width, height, `${up.label} against ${across.label}`);
    const room = Math.max(2, Math.floor((this.right - this.left) / (30 + widest(across.scale.ticks(8)))));
    for (const [value, label] of across.scale.ticks(Math.min(room, 10))) {
      this.line(
        [
          [this.x(value), this.top],
          [this.x(value), this.bottom],
        ],
        { class: value === 0 ? "zero" : "grid" },
      );
      this.label(this.x(value), this.bottom + 16, label, "middle");
    }
    for (const [value, label] of upTicks) {
      this.line(
        [
          [this.left, this.y(value)],
          [this.right, this.y(value)],
        ],
        { class: value === 0 ? "zero" : "grid" },
      );
      this.label(this.left - 6, this.y(value) + 4, shortened(label, this.left - 27), "end");
    }
    this.label(
      (this.left + this.right) / 2,
      height - 6,
      shortened(across.label, this.right - this.left),
      "middle",
    ).classList.add("title");
    const turned = this.label(-(this.top + this.bottom) / 2, 13, shortened(up.label, this.bottom), "middle");
    filled(turned, { class: "title", transform: "rotate(-90)" }, []);
  }

  /** @param {number} value */
  x(value) {
    return this.left + (this.right - this.left) * this.across.share(value);
  }

  /** @param {number} value */
  y(value) {
    return this.bottom - (this.bottom - this.top) * this.up.share(value);
  }

  /**
   * @param {Point[]} pixels
   * @param {Attributes} style
   */
  line(pixels, style) {
    return this.element.appendChild(svg("path", { d: trace(pixels), fill: "none", ...style }));
  }

  /**
   * @param {number} x
   * @param {number} y
   * @param {string} text
   * @param {string} anchor
   */
  label(x, y, text, anchor) {
    return this.element.appendChild(svg("text", { x, y, "text-anchor": anchor }, text));
  }
}

const MARKS = {
  square: "M-6 -6H6V6H-6Z",
  circle: "M-3.5 0a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0 -7 0",
  triangle: "M0 -5.5L5 4H-5Z",
  cross: "M-4 -4L4 4M-4 4L4 -4",
  line: "M-11 0H11",
};

/**
 * @param {keyof MARKS} shape
 * @param {Point} place
 * @param {Attributes} style
 */
function mark(shape, [x, y], style = {}) {
  return svg("path", {
    d: MARKS[shape],
    transform: `translate(${x} ${y})`,
    fill: "white",
    stroke: BLACK,
    "stroke-width": 1.4,
    ...style,
  });
}

/** @param {[string, keyof MARKS, Attributes][]} entries */
function legend(entries) {
  const items = entries.map(([label, shape, style]) =>
    html("span", {}, svg("svg", { viewBox: "0 0 24 16", "aria-hidden": "true" }, mark(shape, [12, 8], style)), label),
  );
  return html("div", { class: "legend" }, ...items);
}
