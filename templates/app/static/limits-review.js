// Before a save: what it will do, in words, and the questions that it must have answered. See Review in folder/limits/grid.py.

const LINES_SHOWN = 5;  // of the rows that raise a question; the words below list them all
const dialog = document.getElementById("review");
const agree = document.getElementById("agree");

function make(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

const list = (lines) => make("ul", {}, ...lines.map((line) => make("li", {}, line)));

function drawDoubt({topic, text, choices, answer, lines}) {
  const shown = lines.length > LINES_SHOWN + 1 ? [...lines.slice(0, LINES_SHOWN), `and ${lines.length - LINES_SHOWN} more`] : lines;
  const options = choices.map(({key, label, needs}) => {
    const radio = make("input", {type: "radio", name: topic, value: key, checked: key === answer.choice});
    const line = make("div", {}, make("label", {className: "choice"}, radio, label));
    if (!needs) return line;
    const given = make("input", {type: needs, name: `${topic} given`, value: answer.given, ariaLabel: needs === "date" ? "The day" : "Their units", size: 8});
    given.addEventListener("input", () => (radio.checked = true));
    line.append(" ", given);
    return line;
  });
  return make("fieldset", {name: `${topic} doubt`}, make("legend", {}, text), list(shown), ...options, make("p", {className: "error", role: "alert"}));
}

export class ReviewDialog {
  // `send(answers, seen)` asks the server, which saves only if `seen` is the stamp of what it would do now.
  constructor(send) {
    this.send = send;
    this.turn = 0;
    dialog.addEventListener("input", () => this.#answered());
    agree.addEventListener("click", (event) => {
      event.preventDefault();
      this.#save();
    });
    dialog.addEventListener("close", () => {
      this.turn++;
      this.finish(this.outcome);
    });
  }

  // Ends with the server's last grid, or with null if the user went back.
  open(review) {
    Object.assign(this, {outcome: null, topics: null});
    this.#draw(review);
    dialog.showModal();
    const open = review.doubts.find((doubt) => !doubt.answer.choice);
    (open ? dialog.querySelector(`input[name=${open.topic}]`) : agree).focus({preventScroll: true});
    return new Promise((resolve) => (this.finish = resolve));
  }

  #draw({doubts, said, problems, stamp}) {
    Object.assign(this, {doubts, stamp});
    // The questions are drawn again only if they differ, so that a date can be typed without a break.
    const topics = JSON.stringify(doubts.map(({topic, lines, choices}) => [topic, lines, choices]));
    if (topics !== this.topics) document.getElementById("doubts").replaceChildren(...doubts.map(drawDoubt));
    this.topics = topics;
    for (const {topic, fault} of doubts) dialog.querySelector(`[name="${topic} doubt"] .error`).textContent = fault;
    const words = said.flatMap(({heading, lines}) => [make("h3", {}, heading), list(lines)]);
    if (problems.length) words.unshift(make("div", {className: "banner problem"}, make("b", {}, "That cannot be saved"), list(problems)));
    if (!words.length) words.push(make("p", {className: "quiet"}, "Answer the above, and this will say what is to be saved."));
    document.getElementById("said").replaceChildren(...words);
    agree.disabled = !stamp;
  }

  get #answers() {
    const form = new FormData(dialog.querySelector("form"));
    return Object.fromEntries(this.doubts.map(({topic}) => [topic, {choice: form.get(topic) ?? "", given: form.get(`${topic} given`) ?? ""}]));
  }

  async #ask(seen) {
    const turn = ++this.turn;
    agree.disabled = true;
    const grid = await this.send(this.#answers, seen);
    if (turn !== this.turn) return;
    if (grid.review) return this.#draw(grid.review);
    this.outcome = grid;
    dialog.close();
  }

  #answered() {
    agree.disabled = true;
    this.turn++;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => dialog.open && this.#ask(""), 150);
  }

  async #save() {
    // Nothing may be answered, and the dialog may not be closed, while the save is on its way.
    const stay = (event) => event.preventDefault();
    dialog.addEventListener("cancel", stay);
    dialog.querySelector("form").inert = true;
    await this.#ask(this.stamp);
    dialog.querySelector("form").inert = false;
    dialog.removeEventListener("cancel", stay);
  }
}
