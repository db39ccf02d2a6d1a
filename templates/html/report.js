"use strict";
// Text from the data reaches the page only as text nodes, or as markup that a template has escaped.

const PAGE_SIZE = 100;
const ROWS_AT_ONCE = 500;
const MDLS_AT_FIRST = 30;
const OPEN = ["fail", "undecided", "due", "advice"];
const NAMES = ["method", "analyte", "instrument"];

const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("findings-data").textContent);
const everyFinding = Array.from(data.rule.keys());
let behind; // the rows and figures, parsed when first needed
let matches = [];
let page = 0;
let problem = null; // the number of the one whose findings are shown

const value = (source, name, place) => source.columns[name].labels[source.columns[name].codes[place]];
const number = (count) => count.toLocaleString("en-US");
const counted = (count, noun) => `${number(count)} ${noun}${count === 1 ? "" : "s"}`;
const joined = (parts, between = " · ") => parts.filter(Boolean).join(between);

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children.filter(Boolean));
  return made;
}
const line = (text, className = "") => text && element("p", { className }, text);

// Filters

function offer(name, choices) {
  const select = byId(name);
  const chosen = select.value;
  select.length = 1;
  for (const [code, label] of choices) select.add(new Option(label, code));
  select.value = choices.some(([code]) => String(code) === chosen) ? chosen : "";
}

// Analytes and instruments are offered only if the chosen method has them.
function offerNames(name) {
  const { labels, codes } = data.columns[name];
  const method = name === "method" ? "" : byId("method").value;
  const present = new Set(codes.filter((_, place) => !method || data.columns.method.codes[place] === +method));
  const order = new Intl.Collator("en", { numeric: true }).compare;
  const choices = [...present].filter((code) => labels[code] || name === "method");
  offer(name, choices.map((code) => [code, labels[code] || "Not named"]).sort((a, b) => order(a[1], b[1])));
}

function wordTest(word) {
  const has = (text) => text.toLowerCase().includes(word);
  const inRule = data.rules.map((rule) => has(`${rule.title} ${rule.citation} ${rule.level}`));
  const columns = Object.values(data.columns).map(({ labels, codes }) => [labels.map(has), codes]);
  return (place) => inRule[data.rule[place]] || columns.some(([found, codes]) => found[codes[place]]);
}

function filter() {
  const tests = byId("search").value.toLowerCase().split(/\s+/).filter(Boolean).map(wordTest);
  const status = byId("status").value;
  const standard = byId("standard").value;
  const statuses = status === "open" ? OPEN : [status];
  if (status) tests.unshift((place) => statuses.includes(value(data, "status", place)));
  if (standard) tests.unshift((place) => data.rules[data.rule[place]].standard === standard);
  if (problem) tests.unshift((place) => data.problems[place] === problem);
  for (const name of NAMES) {
    const code = byId(name).value;
    if (code) tests.unshift((place) => data.columns[name].codes[place] === +code);
  }
  matches = everyFinding.filter((place) => tests.every((test) => test(place)));
  showPage(0);
}

function clearFilters(onlyProblem = null) {
  byId("filters").reset();
  NAMES.forEach(offerNames);
  problem = onlyProblem;
  filter();
}

// The list

function showPage(wanted) {
  page = wanted;
  const pages = Math.ceil(matches.length / PAGE_SIZE);
  byId("list").tBodies[0].replaceChildren(...matches.slice(page * PAGE_SIZE, (page + 1) * PAGE_SIZE).map(findingRow));
  const behindProblem = problem ? `, behind problem ${problem}` : "";
  byId("tally").textContent = matches.length
    ? `${number(matches.length)} of ${counted(everyFinding.length, "finding")}${behindProblem}`
    : `No finding matches these filters${behindProblem}`;
  byId("list").hidden = !matches.length;
  byId("pages").hidden = pages < 2;
  byId("page").textContent = `Page ${number(page + 1)} of ${number(pages)}`;
  byId("previous").disabled = page === 0;
  byId("next").disabled = page >= pages - 1;
}

function findingRow(place) {
  const of = (name) => value(data, name, place);
  const rule = data.rules[data.rule[place]];
  const button = element("button", { type: "button", ariaExpanded: "false" }, "Rows");
  button.ariaLabel = joined(["Rows", of("analyte"), rule.title], ", ");
  const row = element("tr", {},
    element("td", {},
      line(data.statusWords[of("status")], `status ${of("status")}`),
      line(data.problems[place] && `Problem ${data.problems[place]}`, "quiet"),
      line(of("due") && `Deadline ${of("due")}`, "quiet"),
      line(data.count[place] > 1 ? counted(data.count[place], "check") : "", "quiet")),
    element("td", {},
      line(of("analyte") || "Limits table"),
      line(joined([of("method"), of("matrix"), of("prep_method")]), "quiet"),
      line(joined([of("instrument"), of("quarter"), of("batch"), of("date"), of("year")]), "quiet")),
    element("td", {}, line(rule.title), line(rule.citation, "quiet")),
    element("td", {},
      line(of("message")),
      line(of("record"), "remedy"),
      of("remedy") && element("p", { className: "remedy" }, element("b", {}, "To do: "), of("remedy"))),
    element("td", {}, (data.study[place] !== null || OPEN.includes(of("status"))) && button));
  opensDetail(button, row, () => findingDetail(place));
  return row;
}

// The limits

const mdlRows = [...byId("mdls").querySelectorAll("tbody > tr")];

function showMdls(most) {
  const words = byId("mdl-name").value.toLowerCase().split(/\s+/);
  for (const open of byId("mdls").querySelectorAll("[aria-expanded=true]")) open.click();
  let heading;
  let found = 0;
  for (const row of mdlRows) {
    if (row.classList.contains("group")) {
      heading = row;
      row.hidden = true;
      continue;
    }
    const names = `${row.cells[0].textContent} ${heading.textContent}`.toLowerCase();
    row.hidden = !words.every((word) => names.includes(word)) || ++found > most;
    heading.hidden &&= row.hidden;
  }
  byId("more-mdls").textContent = `Show all ${number(found)}`;
  byId("more-mdls").hidden = found <= most;
}

// Drill-down

function opensDetail(button, row, contents) {
  button.addEventListener("click", () => {
    const opening = button.ariaExpanded !== "true";
    button.ariaExpanded = String(opening);
    if (!opening) return row.nextSibling.remove();
    behind ??= JSON.parse(byId("rows-data").textContent);
    const cell = element("td", { colSpan: row.cells.length }, ...contents());
    cell.addEventListener("keydown", (event) => {
      if (event.key !== "Escape") return;
      button.focus();
      button.click();
    });
    row.after(element("tr", { className: "detail" }, cell));
  });
}

function findingDetail(place) {
  const cited = behind.cited[place];
  const own = cited && (cited.qc.length || cited.samples || cited.limits) && element("div", {},
    element("h3", {}, "Rows behind this finding"),
    cited.qc.length && rowsTable(cited.qc),
    line(cited.samples && `Client samples: ${cited.samples}`),
    line(cited.limits && `Limits: ${cited.limits}`));
  return [own, ...(data.study[place] === null ? [] : studyDetail(data.study[place], !cited?.qc.length))];
}

function studyDetail(study, open) {
  const [first, end] = behind.bounds.slice(study, study + 2);
  const rows = end > first
    ? element("details", { open },
      element("summary", {}, `All of the analyte's spikes and blanks (${counted(end - first, "row")})`),
      rowsTable(Array.from({ length: end - first }, (_, n) => first + n)))
    : line("The analyte has no spikes or blanks.");
  return [unpacked(behind.studies[study]), rows];
}

// The page's own macros wrote this markup, and escaped the lab's text in it.
function unpacked(packed) {
  const box = element("div");
  const bytes = Uint8Array.from(atob(packed), (letter) => letter.charCodeAt(0));
  new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"))).text().then((html) => {
    box.append(...new DOMParser().parseFromString(html, "text/html").body.children);
  });
  return box;
}

const headingRow = (names) => element("tr", {}, ...names.map((name) => element("th", { scope: "col" }, name)));

function rowCells(place) {
  const of = (name) => value(behind, name, place);
  return {
    "Type": of("type"),
    "Sample ID": of("id"),
    "Prepared": of("prepared"),
    "Analysed": of("analysed"),
    "Instrument": of("instrument"),
    "Batch": of("batch"),
    "Level": of("level"),
    "Result": joined([of("result"), of("remark"), of("below")], ", "),
    "Units": of("units"),
    "Recovery": of("recovery") && `${of("recovery")}%`,
    "Use": joined([of("use"), of("reason")], ": "),
    "Source": `${of("file")}, row ${behind.row[place]}`,
  };
}

function rowsTable(places) {
  const body = element("tbody");
  const table = element("table", {}, element("thead", {}, headingRow(Object.keys(rowCells(places[0])))), body);
  const box = element("div", { className: "rows", tabIndex: 0, role: "region", ariaLabel: "Spikes and blanks" }, table);
  const more = element("button", { type: "button" });
  const extend = () => {
    for (const place of places.slice(body.rows.length, body.rows.length + ROWS_AT_ONCE)) {
      body.append(element("tr", {}, ...Object.values(rowCells(place)).map((text) => element("td", {}, text))));
    }
    more.textContent = `Show more (${counted(places.length - body.rows.length, "row")} left)`;
    more.hidden = body.rows.length === places.length;
  };
  more.addEventListener("click", () => {
    extend();
    if (more.hidden) box.focus();
  });
  extend();
  return element("div", {}, box, more);
}

// Start

function goToFindings() {
  byId("findings").focus();
  byId("findings").scrollIntoView();
}

const statuses = data.columns.status.labels;
for (const [status, words] of Object.entries(data.statusWords)) {
  if (statuses.includes(status)) byId("status").add(new Option(words, status));
}
offer("standard", [...new Set(data.rules.map((rule) => rule.standard))].map((title) => [title, title]));
NAMES.forEach(offerNames);
byId("status").value = OPEN.some((status) => statuses.includes(status)) ? "open" : "";

const studyButtons = byId("mdls").querySelectorAll("[data-study]");
for (const button of studyButtons) opensDetail(button, button.closest("tr"), () => studyDetail(+button.dataset.study, false));
byId("mdl-name").addEventListener("input", () => showMdls(MDLS_AT_FIRST));
byId("more-mdls").addEventListener("click", () => {
  showMdls(Infinity);
  studyButtons[MDLS_AT_FIRST].focus();
});
showMdls(MDLS_AT_FIRST);

for (const form of document.forms) form.addEventListener("submit", (event) => event.preventDefault());
byId("filters").addEventListener("input", (event) => {
  if (event.target.id === "method") ["analyte", "instrument"].forEach(offerNames);
  filter();
});
byId("clear").addEventListener("click", () => clearFilters());
for (const [id, move] of [["previous", -1], ["next", 1]]) {
  byId(id).addEventListener("click", () => {
    showPage(page + move);
    goToFindings();
  });
}
for (const button of document.querySelectorAll("[data-problem]")) {
  button.addEventListener("click", () => {
    clearFilters(+button.dataset.problem);
    goToFindings();
  });
}
filter();
