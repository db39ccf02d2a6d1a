// The Confirm screen. Each change is sent with the unsaved ones before it, and the server draws the form anew.

import {GridView} from "./grid-view.js";

const byId = (id) => document.getElementById(id);
const form = byId("reading");
let view = null;
let queue = Promise.resolve();
let unsaved = false;

function marked(element, text, words) {
  element.textContent = `${text} `;
  element.append(Object.assign(document.createElement("span"), {textContent: words}));
}

// Enough for the column's headers, its mark and most of its cells.
function lettersIn(column, rows) {
  const length = (row) => row.cells[column.place]?.length ?? 0;
  const usual = rows.map(length).sort((a, b) => a - b)[Math.floor(rows.length * 0.9)] ?? 0;
  const headers = rows.filter((row) => row.role === "header").map(length);
  return Math.max(8, usual, ...headers, ...column.words.split(" ").map((word) => word.length), column.words.length / 2 + 2);
}

function selectedCells() {
  const {rows, columns} = view.selection;
  const wholeColumns = rows.length === view.rows.length && columns.length < view.columns.length;
  const corner = (row, column) => column.letter + (wholeColumns ? "" : row.number);
  return [...new Set([corner(rows[0], columns[0]), corner(rows.at(-1), columns.at(-1))])].join(":");
}

function drawSheet() {
  const table = byId("grid");
  if (!table) return;
  const {rows, columns} = JSON.parse(table.dataset.sheet);
  let pointed = false;
  view = new GridView(table, {
    drawHeader(th, column) {
      marked(th, column.letter, column.words);
      th.className = column.role && column.role !== "ignored" ? `read ${column.role}` : "";
      th.title = column.words;
      th.style.width = `${Math.min(14, 1.2 + lettersIn(column, rows) * 0.48)}rem`;
    },
    drawRow(tr, row, place) {
      marked(tr.cells[0], row.number, row.words);
      tr.className = row.role;
      tr.classList.toggle("after-gap", row.number > (rows[place - 1]?.number ?? 0) + 1);
    },
    drawCell(td, row, column) {
      td.title = td.textContent = row.cells[column.place] ?? "";
      td.className = row.role && column.role && column.role !== "ignored" ? "read" : "unread";
      td.classList.toggle("title", !row.role && Boolean(td.textContent) && !row.cells.slice(column.place + 1).some(Boolean));
    },
    moved() {
      if (pointed) byId("cells").value = selectedCells();
    },
  });
  view.show(rows, columns.map((column, place) => ({...column, place})));
  pointed = rows.length > 0 && columns.length > 0;
}

// Past the end, it is the last row.
function goTo(number) {
  const place = view.rows.findIndex((row) => row.number >= number);
  view.select({row: Infinity, column: 0});
  if (place >= 0) view.select({row: place, column: 0});
}

const namesListed = () => [...form.querySelectorAll("#names select")].map(({id}) => id);

// The server lists the likeliest QC first, which would move each name as soon as it was answered.
function keepOrder(names) {
  const rows = names.map((id) => byId(id)?.closest("tr")).filter(Boolean);
  rows[0]?.parentElement.prepend(...rows);
}

// The same sheet keeps its place and selection, and a refused change keeps what was typed for it.
function redraw(content, {row, find, then}) {
  const [table, focused, before] = [form.elements.table.value, document.activeElement.id, view];
  const {scrollLeft, scrollTop} = byId("scroller") ?? {};
  const typed = [...form.querySelectorAll("input[type=text], select:not([data-topic], [data-tables])")].map(({id, value}) => [id, value]);
  const questionsTop = byId("questions").scrollTop;
  const [names, focusedTop] = [namesListed(), byId(focused)?.getBoundingClientRect().top];
  form.innerHTML = content;
  if (form.elements.table.value === table && find === undefined) keepOrder(names);
  byId("questions").scrollTop = questionsTop;
  // A question that comes or goes above the list must not move it under the pointer.
  if (names.includes(focused) && byId(focused)) byId("questions").scrollTop += byId(focused).getBoundingClientRect().top - focusedTop;
  drawSheet();
  if (byId("grid") && form.elements.table.value === table) {
    byId("scroller").scrollTo(scrollLeft, scrollTop);
    view.select(before.at, before.to, false);
    for (const [id, value] of typed) if (byId(id) && value) byId(id).value = value;
  }
  (byId(focused) ?? byId("grid"))?.focus({preventScroll: true});
  if (row) goTo(Number(row));
  if (then) form.querySelector(then)?.focus();
  byId("spoken").textContent = byId("counts").textContent;
}

// Changes go one at a time, since each builds on the answer to the last. `looking` marks one that changes no answer.
function send(change, looking = null) {
  form.ariaBusy = "true";
  const mine = (queue = queue.then(async () => {
    const sent = new FormData(form);
    for (const [name, value] of Object.entries(change)) sent.set(name, value);
    const silent = {problems: ["lab-compliance is not answering. Your last change was not made."]};
    const reply = await post(location.pathname + location.search, sent).then((response) => response.json()).catch(() => silent);
    Object.assign(byId("silent"), {hidden: !reply.problems, textContent: reply.problems?.join(" ")});
    unsaved = !reply.next && (unsaved || !looking);
    if (reply.next) return location.assign(reply.next);
    if (reply.content) redraw(reply.content, looking ?? {});
    if (queue === mine) form.ariaBusy = "false";
  }));
}

function changeFrom({dataset: {topic, topicFrom, subject = "", subjectFrom, valueFrom}, value}) {
  const given = (id, otherwise) => (id ? byId(id).value : otherwise);
  return {topic: given(topicFrom, topic), subject: given(subjectFrom, subject), value: given(valueFrom, value)};
}

const showTable = (table, then) => send({table, row: "", find: ""}, {then});

form.addEventListener("click", ({target}) => {
  const button = target.closest("button");
  if (button?.dataset.table) showTable(button.dataset.table, button.dataset.then);
  else if (button) send(changeFrom(button));
});
form.addEventListener("change", ({target}) => {
  if (target.type === "radio") send({[target.name]: target.value});
  else if (target.dataset.topic) send(changeFrom(target));
  else if ("tables" in target.dataset) showTable(target.value);
  else if ("redraws" in target.dataset) send({[target.name]: target.value}, {[target.name]: target.value});
});
form.addEventListener("keydown", ({key, target}) => {
  if (key === "Enter" && target.type === "text") form.querySelector(`button[data-value-from="${target.id}"]`)?.click();
});
form.addEventListener("submit", (event) => event.preventDefault());
addEventListener("beforeunload", (event) => unsaved && event.preventDefault());
drawSheet();
