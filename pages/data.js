// The data that the program wrote into the page. Numbers come as the bytes of typed arrays, in base64.

/**
 * @typedef {object} StoredColumn
 * @property {string} name
 * @property {string} meaning
 * @property {string[]} words that its values stand for, or none
 * @property {string} values doubles: one for each row, or for each code
 * @property {string} [codes] a byte for each row
 * @property {boolean} [may_be_given] in a table of cases
 * @property {boolean} [is_implied] by a section's name or a combination
 */
/** @typedef {{ ends?: number[], points?: string }} StoredPath */
/** @typedef {Record<string, string>} StoredArrays */
/** @typedef {{ table: string[][], conclusion: string }} Checks */
/**
 * @typedef {object} About
 * @property {string} file
 * @property {string} model
 * @property {string} version of the program that wrote the page
 * @property {string} program_version of the one that wrote the file
 * @property {string} ranked_by the chief result, after a minus if a high value is the weak one
 * @property {string} headline
 * @property {string} sought
 * @property {number} total cases in the file
 * @property {string[]} warnings
 * @property {Record<string, { count: number, meaning: string }>} statuses
 * @property {{ name: string, rows: number, columns: StoredColumn[] }[]} estimates
 * @property {StoredColumn[]} results
 * @property {Checks} checks
 * @property {string} [measured] the loads of a curve that was fitted
 * @property {StoredColumn} [node_ids]
 */
/** @typedef {{ deflection: number, load: number, isStable: boolean }} PathPoint */

function pageData() {
  return JSON.parse(String(/** @type {HTMLElement} */ (document.getElementById("data")).textContent));
}

/** @param {string} base64 */
function bytesOf(base64) {
  const letters = atob(base64);
  const bytes = new Uint8Array(letters.length);
  for (let index = 0; index < letters.length; index++) {
    bytes[index] = letters.charCodeAt(index);
  }
  return bytes;
}

class Column {
  /** @param {StoredColumn} stored */
  constructor(stored) {
    const levels = new Float64Array(bytesOf(stored.values).buffer);
    this.stored = stored;
    this.name = stored.name;
    this.words = stored.words;
    this.values =
      stored.codes === undefined ? levels : Float64Array.from(bytesOf(stored.codes), (code) => levels[code]);
    /** The different values in order, if they are few. */
    this.levels = stored.codes === undefined ? [] : Array.from(levels.filter(Number.isFinite).sort());
    this.least = extent(levels)[0];
    this.most = extent(levels)[1];
    this.varies = this.least < this.most;
    this.hasGaps = levels.some(Number.isNaN);
  }

  /** @param {number} row */
  text(row) {
    return this.words[this.values[row]] || brief(this.values[row]);
  }

  /**
   * With every digit, as an export has it.
   * @param {number} row
   */
  exactText(row) {
    const value = this.values[row];
    return this.words[value] || (Number.isNaN(value) ? "" : String(value).replace("Infinity", "inf"));
  }
}

/**
 * @param {Column[]} columns
 * @param {string} name
 */
function columnNamed(columns, name) {
  return columns.find((column) => column.name.toLowerCase() === name.toLowerCase());
}

/**
 * Gives a case's results by name, and NaN for one that it lacks.
 * @param {Column[]} results
 * @param {number} row
 * @returns {(name: string) => number}
 */
function resultsAt(results, row) {
  return (name) => (columnNamed(results, name) || { values: [] }).values[row] + 0;
}

/**
 * Each point has two codes of 15 bits between the ends, and its stability in the lowest bit.
 * @param {StoredPath | undefined} stored
 * @returns {PathPoint[]}
 */
function pathOf(stored) {
  if (!stored || !stored.ends || !stored.points) {
    return [];
  }
  const [first, last, lowest, highest] = stored.ends;
  const codes = new Uint16Array(bytesOf(stored.points).buffer);
  return Array.from({ length: codes.length / 2 }, (_, point) => ({
    deflection: first + ((last - first) * (codes[2 * point] >> 1)) / 32767,
    load: lowest + ((highest - lowest) * (codes[2 * point + 1] >> 1)) / 32767,
    isStable: codes[2 * point] % 2 === 1,
  }));
}

/** @param {About} about */
function measuredLoads(about) {
  return Array.from(new Float64Array(bytesOf(about.measured || "").buffer));
}
