// The grid's rows, and the changes to them that are not saved yet. A row is a GridRow of folder/limits/grid.py.

export const NAMES = ["analyte", "method", "matrix", "prep_method", "instrument"];
const DATES = ["effective_from", "last_verified", "verified_on", "calculated_on"];
const UNDO_STEPS = 50;

const same = (a, b) => a === b || (a && b && Object.keys({...a, ...b}).every((key) => a[key] === b[key]));
export const cellsOf = (row) => row.now ?? row.was ?? {};
export const isChanged = (row) => !row.offered && !same(row.was, row.now) && Boolean(row.was || Object.keys(row.now).length);
export const namesOf = (row) => NAMES.map((key) => cellsOf(row)[key] ?? "").join(" ");
export const newRow = (now = {}) => ({was: null, now, faults: {}, earlier: false, offered: false, exported: {}});

export class LimitsRows {
  all = [];
  earlier = [];  // states to undo to

  load(rows, undoable) {
    if (undoable) this.remember();
    else this.earlier = [];
    this.all = rows;
  }

  get edits() {
    return this.all.filter(isChanged).map(({was, now}) => ({was, now}));
  }

  // A row's cells and faults are replaced, never changed, so a shallow copy is enough.
  remember() {
    this.earlier = [...this.earlier.slice(-UNDO_STEPS), this.all.map((row) => ({...row}))];
  }

  undo() {
    this.all = this.earlier.pop() ?? this.all;
  }

  set(row, key, text) {
    const {[key]: old = "", ...others} = cellsOf(row);
    if (old === text.trim()) return;
    const {[key]: _mended, ...faults} = row.faults;
    Object.assign(row, {now: text.trim() ? {...others, [key]: text.trim()} : others, faults, offered: false});
  }

  // A saved row stays in sight, struck out, until the table is saved.
  remove(rows) {
    for (const row of rows) Object.assign(row, {now: null, faults: {}});
    this.all = this.all.filter((row) => row.was || row.now);
  }

  // A copy under each row, to take the limits that follow it.
  renew(rows, day) {
    const chosen = new Set(rows.filter((row) => row.now));
    const undated = (row) => Object.fromEntries(Object.entries(row.now).filter(([key]) => !DATES.includes(key)));
    const copies = new Map([...chosen].map((row) => [row, newRow({...undated(row), effective_from: day})]));
    this.all = this.all.flatMap((row) => (copies.has(row) ? [row, copies.get(row)] : [row]));
    return [...copies.values()];
  }
}
