// A spreadsheet's selection, keys and cell editor. It draws only the rows in sight, so thousands cost nothing.

const SPARE_ROWS = 12;
const clamp = (value, count) => Math.max(0, Math.min(value, count - 1));

export class GridView {
  rows = [];
  columns = [];
  at = {row: 0, column: 0};  // the cell that takes typing
  to = this.at;  // the selection's other corner
  rowHeight = 30;  // until one is drawn: it grows with the size of text that the user has chosen

  // `sheet` has text(row, column), drawRow(tr, row), drawCell(td, row, column), moved(), and if cells
  // can be edited, typed(row, column, text). It may have drawHeader(th, column).
  constructor(table, sheet) {
    Object.assign(this, {table, sheet, scroller: table.parentElement});
    this.scroller.addEventListener("scroll", () => this.#draw());
    addEventListener("resize", () => this.#draw());
    table.addEventListener("keydown", (event) => this.#pressed(event));
    table.addEventListener("mousedown", (event) => this.#pointed(event, event.shiftKey));
    table.addEventListener("mousemove", (event) => event.buttons === 1 && this.dragging && this.#pointed(event, true));
    addEventListener("mouseup", () => (this.dragging = false));
    table.addEventListener("dblclick", (event) => event.target.closest("td") && !this.editor && this.#edit());
  }

  show(rows, columns) {
    Object.assign(this, {rows, columns, first: null});
    const header = document.createElement("tr");
    header.ariaRowIndex = 1;
    for (const [place, column] of [{label: "Row", kind: "", hint: ""}, ...columns].entries()) {
      const th = Object.assign(document.createElement("th"), {textContent: column.label, className: column.kind, title: column.hint});
      th.dataset.column = place - 1;
      if (place) this.sheet.drawHeader?.(th, column);
      header.append(th);
    }
    this.table.tHead.replaceChildren(header);
    this.table.ariaRowCount = rows.length + 1;
    [this.at, this.to] = [this.#inside(this.at), this.#inside(this.to)];
    this.#draw();
    this.first = null;
    this.#draw();  // the first may have changed the height of the window, or of a row
    this.sheet.moved();
  }

  #inside({row, column}) {
    return {row: clamp(row, this.rows.length), column: clamp(column, this.columns.length)};
  }

  get selection() {
    const [top, bottom] = [this.at.row, this.to.row].sort((a, b) => a - b);
    const [left, right] = [this.at.column, this.to.column].sort((a, b) => a - b);
    return {top, bottom, left, right, rows: this.rows.slice(top, bottom + 1), columns: this.columns.slice(left, right + 1)};
  }

  select(at, to = at, scrolling = true) {
    this.commit();
    [this.at, this.to] = [this.#inside(at), this.#inside(to)];
    if (scrolling) {
      const top = this.to.row * this.rowHeight;
      const room = this.scroller.clientHeight - this.table.tHead.offsetHeight - this.rowHeight;
      this.scroller.scrollTop = Math.max(top - room, Math.min(this.scroller.scrollTop, top));
      this.#draw();
      this.#cell(this.to)?.scrollIntoView({block: "nearest", inline: "nearest"});
    }
    this.#mark();
    this.sheet.moved();
  }

  #cell({row, column}) {
    return document.getElementById(`cell-${row}-${column}`);
  }

  #draw() {
    const first = clamp(Math.floor(this.scroller.scrollTop / this.rowHeight / 6) * 6 - SPARE_ROWS, this.rows.length);
    const end = Math.min(this.rows.length, first + Math.ceil(Math.max(innerHeight, 400) / this.rowHeight) + SPARE_ROWS);
    if (first === this.first && end === this.end) return;
    if (this.editor) return this.commit();  // which draws
    Object.assign(this, {first, end});
    const lines = this.rows.slice(first, end).map((row, turn) => this.#line(row, first + turn));
    this.table.tBodies[0].replaceChildren(...this.#gap(first), ...lines, ...this.#gap(this.rows.length - end));
    this.#fit(lines);
    this.#mark();
  }

  // A date or a number that is cut short reads as another, so its column grows to hold it.
  #fit(lines) {
    this.rowHeight = lines[0]?.getBoundingClientRect().height || this.rowHeight;
    const cut = lines.flatMap((tr) => [...tr.querySelectorAll("td.date, td.number")]).filter((td) => td.scrollWidth > td.clientWidth);
    const widths = cut.map((td) => [td.cellIndex, Math.min(td.scrollWidth + 12, innerWidth / 3)]).sort((a, b) => a[1] - b[1]);
    for (const [place, width] of widths) this.table.tHead.rows[0].cells[place].style.width = `${width}px`;
  }

  #gap(rows) {
    const tr = Object.assign(document.createElement("tr"), {className: "gap", ariaHidden: "true"});
    tr.insertCell().style.height = `${rows * this.rowHeight}px`;
    return rows ? [tr] : [];
  }

  #line(row, place) {
    const tr = document.createElement("tr");
    tr.ariaRowIndex = place + 2;
    tr.dataset.row = place;
    tr.append(Object.assign(document.createElement("th"), {scope: "row"}));
    this.sheet.drawRow(tr, row, place);
    for (const [turn, column] of this.columns.entries()) {
      const td = Object.assign(tr.insertCell(), {id: `cell-${place}-${turn}`, className: column.kind});
      td.dataset.column = turn;
      this.sheet.drawCell(td, row, column);
    }
    return tr;
  }

  #mark() {
    const {top, bottom, left, right} = this.selection;
    const active = this.#cell(this.at);
    for (const td of this.table.querySelectorAll("td[id]")) {
      const [row, column] = [+td.parentElement.dataset.row, +td.dataset.column];
      td.ariaSelected = row >= top && row <= bottom && column >= left && column <= right;
      td.classList.toggle("active", td === active);
    }
    if (active) this.table.setAttribute("aria-activedescendant", active.id);
    else this.table.removeAttribute("aria-activedescendant");
  }

  #pointed(event, extending) {
    const cell = event.target.closest("td[id], th");
    if (!cell || event.target === this.editor || event.button) return;
    event.preventDefault();
    const [row, column] = [+(cell.parentElement.dataset.row ?? -1), +(cell.dataset.column ?? -1)];
    this.table.focus({preventScroll: true});
    this.dragging = true;
    // A header stands for its whole column or row.
    const far = {row: row < 0 ? Infinity : row, column: column < 0 ? Infinity : column};
    this.select(extending ? this.at : {row, column}, far, cell.tagName === "TD");
  }

  #pressed(event) {
    const {key, shiftKey} = event;
    // AltGr, which types µ on many keyboards, is sent as Ctrl with Alt.
    const control = (event.ctrlKey && !event.altKey) || event.metaKey;
    if (event.isComposing || !this.rows.length) return;
    if (this.editor && key === "Escape") return this.commit(false);
    const moving = ["Enter", "Tab", "ArrowUp", "ArrowDown", ...(this.opened ? [] : ["ArrowLeft", "ArrowRight"])];
    if (this.editor && !moving.includes(key)) return;
    if (!this.editor && (key === "Enter" || key === "F2")) this.#edit();
    else if (control && key.toLowerCase() === "a") this.select({row: 0, column: 0}, {row: Infinity, column: Infinity}, false);
    else if (key === " " && control) this.select({row: 0, column: this.at.column}, {row: Infinity, column: this.to.column}, false);
    else if (key === " " && shiftKey) this.select({row: this.at.row, column: 0}, {row: this.to.row, column: Infinity}, false);
    else if (!control && ([...key].length === 1 || key === "Dead" || key === "Process")) return this.#edit("");
    else {
      const extending = shiftKey && key !== "Tab" && key !== "Enter";
      const next = this.#step(extending ? this.to : this.at, key, shiftKey, control);
      if (!next) return;
      if (key === "Tab" && !(this.sheet.typed && this.columns[next.column])) return this.commit();  // and the focus leaves the grid
      this.select(extending ? this.at : next, next);
    }
    event.preventDefault();
  }

  #step(from, key, back, far) {
    const [one, page, sign] = [far ? Infinity : 1, Math.floor(this.scroller.clientHeight / this.rowHeight) - 2, back ? -1 : 1];
    const steps = {
      ArrowUp: [-one, 0], ArrowDown: [one, 0], ArrowLeft: [0, -one], ArrowRight: [0, one],
      PageUp: [-page, 0], PageDown: [page, 0], Enter: [sign, 0], Tab: [0, sign],
      Home: [far ? -Infinity : 0, -Infinity], End: [far ? Infinity : 0, Infinity],
    };
    return steps[key] && {row: from.row + steps[key][0], column: from.column + steps[key][1]};
  }

  // With `text`, the cell is being typed over. Without, it is opened, and the arrow keys move within it.
  #edit(text) {
    if (!this.sheet.typed) return;
    this.select(this.at);
    const [row, column] = [this.rows[this.at.row], this.columns[this.at.column]];
    this.opened = text === undefined;
    this.editor = Object.assign(document.createElement("input"), {value: text ?? this.sheet.text(row, column), ariaLabel: column.label, autocomplete: "off"});
    this.editor.addEventListener("blur", () => document.hasFocus() && this.commit());
    this.#cell(this.at).replaceChildren(this.editor);
    this.editor.focus({preventScroll: true});
  }

  commit(keeping = true) {
    const editor = this.editor;
    if (!editor) return;
    this.editor = null;
    if (document.activeElement === editor) this.table.focus({preventScroll: true});
    if (keeping) this.sheet.typed(this.rows[this.at.row], this.columns[this.at.column], editor.value);
    else this.show(this.rows, this.columns);
  }
}
