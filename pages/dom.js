// Elements are built from nodes and texts alone, so no text of a user's is ever read as markup.

/** @typedef {Node | string | null} Child */
/** @typedef {Record<string, string | number>} Attributes */

/**
 * @template {Element} Made
 * @param {Made} made
 * @param {Attributes} attributes
 * @param {Child[]} children
 */
function filled(made, attributes, children) {
  Object.entries(attributes).forEach(([name, value]) => made.setAttribute(name, String(value)));
  children.forEach((child) => child !== null && made.append(child));
  return made;
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} attributes
 * @param {Child[]} children
 */
function html(tag, attributes = {}, ...children) {
  return filled(document.createElement(tag), attributes, children);
}

/**
 * @template {keyof SVGElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} attributes
 * @param {Child[]} children
 */
function svg(tag, attributes = {}, ...children) {
  return filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/**
 * A dotted key, which may break after its dots and underscores.
 * @param {string} key
 */
function breakable(key) {
  const parts = key.match(/[^._]*[._]?/g) || [];
  return html("span", {}, ...parts.flatMap((part) => [part, html("wbr")]));
}

/**
 * @param {string} label
 * @param {() => void} action
 */
function button(label, action) {
  const made = html("button", { type: "button" }, label);
  made.addEventListener("click", action);
  return made;
}

/**
 * @param {string[]} lines
 * @param {string} kind
 */
function bullets(lines, kind = "") {
  return lines.length ? html("ul", { class: kind }, ...lines.map((line) => html("li", {}, line.trim()))) : null;
}

/**
 * Draws into `box` now and whenever its width changes.
 * @param {HTMLElement} box
 * @param {() => void} draw
 */
function onWidth(box, draw) {
  let width = 0;
  new ResizeObserver(() => {
    if (box.clientWidth !== width) {
      width = box.clientWidth;
      requestAnimationFrame(draw);
    }
  }).observe(box);
}

/**
 * A canvas of that size in CSS pixels, as sharp as the screen is.
 * @param {HTMLCanvasElement} canvas
 * @param {number} width
 * @param {number} height
 */
function clearedCanvas(canvas, width, height) {
  const density = Math.min(window.devicePixelRatio, 2);
  canvas.width = density * width;
  canvas.height = density * height;
  canvas.style.width = `${width}px`;
  canvas.style.height = `${height}px`;
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  pen.scale(density, density);
  return pen;
}
