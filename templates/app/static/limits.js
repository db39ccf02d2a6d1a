// The Limits screen.

import {readBlock, writeBlock} from "./clipboard.js";
import {GridView} from "./grid-view.js";
import {ReviewDialog} from "./limits-review.js";
import {LimitsRows, NAMES, cellsOf, isChanged, namesOf, newRow} from "./limits-rows.js";

const byId = (id) => document.getElementById(id);
const counted = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
const addresses = byId("limits").dataset;
const asked = new URLSearchParams(location.search);
const DRAFT = `unsaved ${addresses.lab}`;  // in the tab's storage, so that a reload loses nothing. Another lab may get the same port.
const rows = new LimitsRows();
let columns = [];
let problems = [];
let busy = false;
let leaving = false;
let pasting;  // a save waits for it

const text = (row, column) => cellsOf(row)[column.key] ?? "";
const offer = (row, column) => (text(row, column) ? "" : row.exported[column.key] ?? "");
const faulty = (row) => Object.keys(row.faults).length;

const view = new GridView(byId("grid"), {
  text,
  drawRow(tr, row, place) {
    tr.className = !row.now ? "removed" : row.earlier ? "earlier" : "";
    tr.cells[0].textContent = tr.className || (isChanged(row) ? (row.was ? "changed" : "new") : row.offered ? "no limits" : place + 1);
  },
  drawCell(td, row, column) {
    td.textContent = text(row, column) || offer(row, column);
    td.title = row.faults[column.key] ?? (td.textContent.length > 12 ? td.textContent : "");
    td.classList.toggle("exported", Boolean(offer(row, column)));
    td.classList.toggle("changed", isChanged(row) && text(row, column) !== (row.was?.[column.key] ?? ""));
    if (row.faults[column.key]) td.ariaInvalid = "true";
  },
  typed: (row, column, typed) => change(() => rows.set(row, column.key, typed)),
  moved() {
    const [row, column] = [view.rows[view.at.row], view.columns[view.at.column]];
    const fault = row?.faults[column.key];
    const nothing = rows.all.length ? "No study has that name." : "There are no studies yet. Add your exports under Files, or paste or import a table here.";
    byId("cell-note").textContent = fault ?? (row ? `${column.label}: ${column.hint}` : nothing);
    byId("cell-note").className = fault ? "error" : "";
  },
});

// A lab that needs only MDLs never meets the rest. A cell that is changed or faulty is in sight whatever is chosen.
function columnsToShow() {
  const chosen = byId("columns").value;
  const used = new Set(rows.all.flatMap((row) => [row.now ?? {}, row.exported].flatMap(Object.keys)));
  const changed = (row) => Object.keys({...row.was, ...row.now}).filter((key) => row.was?.[key] !== row.now[key]);
  const needed = new Set(rows.all.flatMap((row) => [...Object.keys(row.faults), ...(row.was && row.now && isChanged(row) ? changed(row) : [])]));
  const wanted = ({key, group}) => {
    if (chosen === "qc") return group === "qc" || ["analyte", "method", "effective_from"].includes(key) || (NAMES.includes(key) && used.has(key));
    return group === "usual" || (group === "more" && used.has(key)) || key === asked.get("field");
  };
  return new Set(columns.filter((column) => chosen === "all" || needed.has(column.key) || wanted(column)));
}

// Typing must not move rows or columns from under the user, so those that are shown stay until `anew`.
function show(anew = false) {
  const words = byId("find").value.toLowerCase().split(/\s+/);
  const [keptRows, keptColumns] = [view.rows, view.columns].map((shown) => new Set(anew ? [] : shown));
  const found = (row) => words.every((word) => namesOf(row).toLowerCase().includes(word));
  const wanted = (row) => (found(row) && (!row.earlier || byId("earlier").checked || isChanged(row))) || faulty(row) || !namesOf(row).trim();
  const shownColumns = columnsToShow();
  view.show(
    rows.all.filter((row) => keptRows.has(row) || wanted(row)),
    columns.filter((column) => keptColumns.has(column) || shownColumns.has(column)),
  );
  const [edits, earlier] = [rows.edits, rows.all.filter((row) => row.earlier).length];
  const counts = [counted(rows.all.length - earlier, "row"), earlier && `${earlier} earlier`, edits.length && `${edits.length} not saved`];
  byId("tally").textContent = counts.filter(Boolean).join(" · ");
  byId("undo").disabled = !rows.earlier.length;
  byId("discard").disabled = !edits.length;
  byId("exported").hidden = !rows.all.some((row) => row.offered && Object.keys(row.exported).length);
  showProblems();
  try {
    sessionStorage.setItem(DRAFT, JSON.stringify(edits));
  } catch {
    sessionStorage.removeItem(DRAFT);  // too large to keep; leaving the page still asks first
  }
}

function fillList(list, items) {
  list.replaceChildren(...items.map((item) => Object.assign(document.createElement("li"), {textContent: item})));
}

function showProblems() {
  const faults = rows.all.reduce((sum, row) => sum + faulty(row), 0);
  const heading = faults ? `${counted(faults, "cell")} must be corrected before the table can be saved.` : "That could not be done. What you typed is still here.";
  if (byId("problems").firstChild.textContent !== heading) byId("problems").firstChild.textContent = heading;
  byId("problems").hidden = !faults && !problems.length;
  byId("next-fault").hidden = !faults;
  fillList(byId("problems").lastChild, problems);
}

function ask(question, meanwhile, answered) {
  const banner = Object.assign(document.createElement("p"), {className: "banner warning"});
  banner.append(`${question.text} ${meanwhile}`);
  for (const {label} of question.options) {
    const button = Object.assign(document.createElement("button"), {textContent: label});
    button.addEventListener("click", () => answered(label).then(() => view.table.focus()));
    banner.append(" ", button);
  }
  return banner;
}

function askAboutTable(question) {
  const stops = question.doubt === "stops" || question.topic === "date_order";
  const meanwhile = stops ? "Say which before you save." : question.meanwhile;
  return ask(question, meanwhile, (option) => send(addresses.answer, {question: question.id, option}));
}

function say(done) {
  Object.assign(byId("done"), {hidden: !done, textContent: done}).classList.remove("outdated");
}

function change(work) {
  byId("done").classList.add("outdated");
  rows.remember();
  work();
  show();
}

function request(address, more = {}, edits = null) {
  const form = new FormData();
  for (const [name, value] of Object.entries({edits: edits ?? JSON.stringify(rows.edits), ...more})) form.append(name, value);
  const silent = {problems: ["lab-compliance is not answering. If it was closed, copy your changes (Ctrl+A, Ctrl+C), start it again, and paste them."]};
  return post(address, form).then((response) => response.json()).catch(() => silent);
}

async function send(address, more = {}, edits = null) {
  if (busy) return null;
  view.commit();
  const focused = document.activeElement;
  busy = byId("limits").inert = true;  // the answer replaces the rows, so nothing may be typed meanwhile
  const reply = await request(address, more, edits);
  busy = byId("limits").inert = false;
  focused.focus({preventScroll: true});
  if (reply.problems && !reply.review) take(reply, !reply.saved && !edits);
  return reply;
}

function take(grid, undoable) {
  problems = grid.problems;
  say(grid.done);
  if (!grid.rows && !columns.length) byId("cell-note").textContent = "";
  if (!grid.rows) return showProblems();
  columns = grid.columns;
  rows.load(grid.rows, undoable);
  fillList(byId("notices"), grid.notices);
  byId("damage").hidden = !grid.damage.length;
  if (grid.damage.length || grid.saved) document.querySelector("[data-lost='limits.csv']")?.remove();  // said here, or mended
  fillList(byId("damage").lastChild, grid.damage);
  byId("questions").replaceChildren(...grid.questions.map(askAboutTable));
  show(true);
  if (rows.all.some(faulty)) goTo((row, column) => row.faults[column.key]);
}

// A table from a file or the clipboard. If it reads in two ways, it is sent again with the answers so far.
async function bringIn(address, more, answers = []) {
  const reply = await send(address, {...more, about_import: JSON.stringify(answers)});
  for (const question of reply?.about_import ?? []) {
    say("");
    const banner = ask(question, "Nothing is taken from it until you say.", (label) => bringIn(address, more, [...answers, [question.id, label]]));
    byId("questions").replaceChildren(banner);
    banner.querySelector("button").focus();
  }
  return reply;
}

// To the first such cell after `from`, going round to the top.
function goTo(isWanted, from = {row: 0, column: -1}) {
  const width = view.columns.length;
  for (let turn = 1; turn <= view.rows.length * width; turn++) {
    const place = (from.row * width + from.column + turn) % (view.rows.length * width);
    const at = {row: Math.floor(place / width), column: place % width};
    if (isWanted(view.rows[at.row], view.columns[at.column])) {
      view.table.focus({preventScroll: true});
      view.select(at);
      return true;
    }
  }
  return false;
}

// A link from the report names a study, a column or both.
function goToAsked() {
  const field = asked.get("field") ?? (byId("columns").value === "qc" ? "lcs_limits" : "mdl");
  const fits = (key, row) => [undefined, asked.get(key).toLowerCase()].includes(cellsOf(row)[key]?.toLowerCase());
  const named = (row) => NAMES.every((key) => !asked.get(key) || fits(key, row));
  const tries = [(row, column) => named(row) && !text(row, column), named, () => true];
  tries.some((test) => goTo((row, column) => column.key === field && test(row, column)));
}

const review = new ReviewDialog((answers, seen) => request(addresses.save, {answers: JSON.stringify(answers), seen}));

async function save() {
  await pasting;
  if (byId("review").open) return false;
  const reply = await send(addresses.save, {seen: ""});
  if (!reply?.review) return reply?.saved;
  const grid = await review.open(reply.review);
  if (grid) take(grid, !grid.saved);
  return grid?.saved;
}

// The changes can be had back with Undo.
async function discard() {
  const before = rows.all.map((row) => ({...row}));
  if (!(await send(addresses.rows, {}, "[]"))?.rows) return;
  rows.earlier.push(before);
  show();
  say("Your changes were discarded. Undo brings them back.");
  view.table.focus({preventScroll: true});
}

function fillDown() {
  const {rows: [source, ...below], columns: chosen, top} = view.selection;
  change(() => {
    for (const row of below.length ? below : view.rows.slice(top + 1)) {
      for (const column of chosen) if (row.now && (below.length || !text(row, column))) rows.set(row, column.key, text(source, column));
    }
  });
}

// Cells with words in them may be a table, whose rows find their own analytes. The server's reader says whether they are.
async function paste(copied) {
  const block = readBlock(copied);
  if (block.flat().length > 1 && (/\p{L}/u.test(copied) || view.selection.left === 0)) {
    const keys = view.columns.slice(view.selection.left).map((column) => column.key);
    if (!(await bringIn(addresses.paste, {copied, columns: JSON.stringify(keys)}))?.by_place) return;
  }
  const {top, left, rows: chosenRows, columns: chosenColumns} = view.selection;
  const width = block.reduce((most, line) => Math.max(most, line.length), 0);
  const tooWide = `The copied cells are ${width} columns wide, and only ${view.columns.length - left} lie from here to the right. Start further left, or copy the headers too.`;
  problems = left + width > view.columns.length ? [tooWide] : [];
  if (problems.length) return showProblems();
  // As in Excel, one copied row or cell is repeated over the selection.
  const height = block.length === 1 ? Math.max(chosenRows.length, 1) : block.length;
  const across = width === 1 && block.length === 1 ? chosenColumns.length : width;
  change(() => {
    for (let down = 0; down < height; down++) {
      if (!view.rows[top + down]) rows.all.push((view.rows[top + down] = newRow()));
      for (let over = 0; over < across; over++) rows.set(view.rows[top + down], view.columns[left + over].key, block[down % block.length][over % width] ?? "");
    }
  });
  view.select({row: top, column: left}, {row: top + height - 1, column: left + across - 1}, false);
}

function addRows(make, field) {
  let added;
  change(() => (added = make()));
  goTo((row, column) => row === added[0] && column.key === field);
}

function undo() {
  rows.undo();
  show(true);
}

const today = () => new Date(Date.now() - new Date().getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
const edits = {
  fill: fillDown,
  renew: () => addRows(() => rows.renew(view.selection.rows, today()), "effective_from"),
  add: () => addRows(() => rows.all.slice(rows.all.push(newRow()) - 1), "analyte"),
  remove: () => change(() => rows.remove(view.selection.rows)),
  undo,
  "next-fault": () => goTo((row, column) => row.faults[column.key], view.at),
};
for (const [id, edit] of Object.entries(edits)) {
  byId(id).addEventListener("click", () => {
    edit();
    view.table.focus({preventScroll: true});
  });
}
byId("save").addEventListener("click", save);
byId("check").addEventListener("click", async () => (leaving = await save()) && byId("run").submit());
byId("discard").addEventListener("click", discard);
byId("import").addEventListener("click", () => byId("table").click());
byId("table").addEventListener("change", async ({target}) => {
  problems = target.validationMessage ? [target.validationMessage] : [];
  if (target.files.length && !problems.length) await bringIn(addresses.import, {table: target.files[0]});
  showProblems();
  target.value = "";
});
byId("exported").lastChild.addEventListener("click", () => change(() => {
  for (const row of rows.all) for (const column of columns) if (offer(row, column)) rows.set(row, column.key, offer(row, column));
}));
for (const id of ["find", "earlier", "columns"]) byId(id).addEventListener("input", () => show(true));

const inGrid = () => document.activeElement === view.table;
document.addEventListener("paste", (event) => {
  const copied = event.clipboardData.getData("text/plain");
  if (view.editor && /[\t\n]/.test(copied.trim())) view.commit(false);
  if (!inGrid() || !copied) return;
  event.preventDefault();
  pasting = paste(copied);
});
document.addEventListener("copy", (event) => {
  if (!inGrid()) return;
  event.preventDefault();
  event.clipboardData.setData("text/plain", writeBlock(view.selection.rows.map((row) => view.selection.columns.map((column) => text(row, column)))));
});
document.addEventListener("keydown", (event) => {
  const clear = () => change(() => view.selection.rows.forEach((row) => view.selection.columns.forEach((column) => rows.set(row, column.key, ""))));
  const control = (event.ctrlKey && !event.altKey) || event.metaKey;
  const key = control ? event.key.toLowerCase() : event.key;  // Caps Lock sends S for s
  if (control && key === "d") view.commit();
  const keys = control ? {s: save, ...(inGrid() && {d: fillDown, z: undo})} : inGrid() ? {Delete: clear, Backspace: clear} : {};
  if (!keys[key]) return;
  event.preventDefault();
  keys[key]();
});
addEventListener("beforeunload", (event) => {
  view.commit();
  if (rows.edits.length && !leaving) event.preventDefault();
});

if (["qc", "all"].includes(asked.get("columns"))) byId("columns").value = asked.get("columns");
if ((await send(addresses.rows, {}, sessionStorage.getItem(DRAFT) ?? "[]")).rows) {
  if (columns.some(({key, group}) => key === asked.get("field") && group === "qc")) {
    byId("columns").value = "qc";
    show(true);
  }
  if (rows.edits.length) say("Your unsaved changes are back.");
  if (asked.size) goToAsked();
}
