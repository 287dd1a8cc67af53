// The selected cases as a table, which can be sorted.

const ROWS_ON_A_PAGE = 10;

class CaseList {
  /** @param {Sweep} sweep */
  constructor(sweep) {
    this.sweep = sweep;
    this.columns = [sweep.numbers, sweep.status, ...sweep.varying, ...sweep.headline];
    this.sortedBy = sweep.chief;
    this.sense = sweep.sense;
    this.order = this.sorted();
    this.page = 0;
    this.box = html("div", { id: "cases" });
    this.place = html("span", { class: "hint" });
    this.turners = [button("Previous", () => this.draw(this.page - 1)), button("Next", () => this.draw(this.page + 1))];
    this.element = card("Cases", [this.place, ...this.turners], this.box);
    sweep.on(["selection"], () => this.draw(0));
    sweep.on(["choice"], () => this.showChosen());
    this.draw(0);
  }

  /** Those without a value come first, since they may be the worst. */
  sorted() {
    const key = Float64Array.from(this.sortedBy.values, (value) =>
      Number.isNaN(value) ? -Infinity : this.sense * value,
    );
    return upTo(this.sweep.count).sort((one, other) => key[one] - key[other] || one - other);
  }

  /** @param {Column} column */
  heading(column) {
    const made = button("", () => {
      this.sense = column === this.sortedBy ? -this.sense : 1;
      this.sortedBy = column;
      this.order = this.sorted();
      this.draw(0);
      this.box
        .querySelectorAll("th button")
        .forEach((each, index) => this.columns[index] === column && /** @type {HTMLElement} */ (each).focus());
    });
    return filled(made, { title: column.stored.meaning }, [
      breakable(column.name),
      column === this.sortedBy ? (this.sense > 0 ? "\u00a0▴" : "\u00a0▾") : "",
    ]);
  }

  /** @param {number} page */
  draw(page) {
    const { sweep } = this;
    const isSelected = new Uint8Array(sweep.count);
    sweep.selected.forEach((row) => (isSelected[row] = 1));
    const rows = this.order.filter((row) => isSelected[row]);
    const pages = Math.max(1, Math.ceil(rows.length / ROWS_ON_A_PAGE));
    this.page = Math.max(0, Math.min(page, pages - 1));
    const shown = rows.slice(this.page * ROWS_ON_A_PAGE, (this.page + 1) * ROWS_ON_A_PAGE);
    const names = sweep.data.names;
    const cells = shown.map((row) => [
      filled(
        button(sweep.numbers.exactText(row), () => sweep.choose(row)),
        { "data-row": row, "aria-label": `Choose case ${sweep.numbers.exactText(row)}` },
        [],
      ),
      html("span", { class: sweep.isOk(row) ? "" : "bad" }, sweep.status.text(row)),
      ...this.columns.slice(2).map((column) => column.text(row)),
      ...names.slice(row, row + 1),
    ]);
    this.box.replaceChildren(
      table([...this.columns.map((column) => this.heading(column)), ...(names.length ? ["name"] : [])], cells, "Cases"),
    );
    this.box
      .querySelectorAll("tbody tr")
      .forEach((line, index) => line.addEventListener("click", () => sweep.choose(shown[index])));
    this.place.textContent = `Page ${counted(this.page + 1)} of ${counted(pages)}`;
    this.showChosen();
  }

  showChosen() {
    for (const line of this.box.querySelectorAll("tbody tr")) {
      line.classList.toggle("chosen", line.querySelector(`[data-row="${this.sweep.chosen}"]`) !== null);
    }
  }
}
