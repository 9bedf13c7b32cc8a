// One question: its box, the drawing of what is in it, the mark and the solution.

import { attempt, clone, count, element, equip, json, latest, listProblems, storage } from "./common.js";

const statusNames = {
  correct: "✓ Correct", partial: "Partly right", wrong: "✗ Not right", unreadable: "Not understood",
  blank: "No answer", manual: "For the teacher", undecided: "Undecided",
};

/** How long typing must pause, in milliseconds, before a drawing and before a complaint. */
const drawPause = 150, complainPause = 900;

const withCode = (text) => text.split("`").map((part, i) => (i % 2 ? element("code", {}, part) : part));

/** Sets a line of a hint: a key with what it takes, or else a sample. */
function hintLine(line, keyed) {
  const [, key, help] = (keyed && line.match(/^(\S+:)(.*)/)) || [];
  return key ? element("p", {}, element("b", {}, key), ...withCode(help)) : element("pre", {}, line.replaceAll("`", ""));
}

export class Question {
  mark = null;
  dot = element("i", {});
  view = clone("question");
  #checking;

  /** siblings are the questions of its exercise, and paper is what all questions share. */
  constructor(data, given, siblings, paper) {
    Object.assign(this, { id: data.id, points: data.points, siblings, paper, box: this.#find("textarea") });
    this.view.dataset.id = this.id;
    this.#find(".id").textContent = this.id;
    this.#find(".points").textContent = (data.optional ? "optional, " : "") + count(data.points, "point");
    this.#find(".wording").innerHTML = data.html;
    this.#setUpHint(data.notation);
    this.#setUpBox();
    this.#unfolds(".reminder", given !== "", async () => given);
    this.#unfolds(".solution", paper.solutions, async () => (await this.#ask("solution")).html);
  }

  get text() { return this.box.value; }

  get wasChecked() { return storage.get(...this.paper.key, this.id, "checked") !== ""; }

  #find(selector) { return this.view.querySelector(selector); }

  #ask(route, answers, signal) { return json(["papers", this.paper.id, route, this.id], answers && { answers }, signal); }

  #setUpHint(notation) {
    const [first, ...sample] = notation.split("\n");
    const hint = this.#find(".hint");
    if (sample.length === 0) {
      hint.replaceWith(element("p", { className: "hint", hidden: !first }, ...withCode(`Write ${first}`)));
      return;
    }
    hint.firstElementChild.append(...withCode(`Write ${first}`));
    hint.lastElementChild.append(...sample.map((line) => hintLine(line, first.startsWith("these keys"))));
    hint.open = true;
    this.box.rows = 3;
  }

  #setUpBox() {
    const { box } = this;
    box.ariaLabel = `Answer to ${this.id}`;
    box.value = storage.get(...this.paper.key, this.id);
    this.redraw = latest((signal) => this.#draw(signal));
    equip(box, this.#find(".symbols"));
    box.oninput = () => {
      storage.set(box.value, ...this.paper.key, this.id);
      this.#unmark();
      // A later mark may have rested on this answer.
      for (const q of this.siblings.slice(this.siblings.indexOf(this) + 1)) if (q.mark?.["follow-through"]) q.#unmark();
      this.#fit();
      this.redraw(drawPause);
    };
    const check = (this.#find(".check").onclick = attempt(() => this.check()));
    box.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
      event.preventDefault();
      check();
    });
  }

  /** Fills a fold when it is first opened. */
  #unfolds(selector, offered, content) {
    const fold = this.#find(selector), body = fold.lastElementChild;
    if (!offered) fold.remove();
    fold.ontoggle = attempt(async () => {
      if (fold.open && !body.firstChild) body.innerHTML = await content();
    });
  }

  /** Is called once the question can be seen, and so measured. */
  shown() {
    this.#fit();
    if (this.text && !this.#find(".preview").firstChild) this.redraw(0);
  }

  #fit() {
    const { scrollY } = window;
    this.box.style.height = "auto";
    this.box.style.height = `${this.box.scrollHeight + 2}px`;
    scrollTo(0, scrollY);
  }

  /** A half-typed line keeps the last drawing, faded, and is complained of only if it stays. */
  async #draw(signal) {
    const drawing = await this.#ask("preview", { [this.id]: this.text }, signal);
    const preview = this.#find(".preview");
    const unread = Boolean(drawing.problems || drawing.notes);
    preview.classList.toggle("stale", unread);
    if (unread) await new Promise((resume) => setTimeout(resume, complainPause));
    else preview.innerHTML = drawing.html;
    if (!signal.aborted) listProblems(this.#find(".problems"), this.box, drawing);
  }

  async check() {
    this.#checking?.abort();
    const { signal } = (this.#checking = new AbortController());
    this.view.ariaBusy = "true";
    try {
      this.#show(await this.#ask("check", Object.fromEntries(this.siblings.map((q) => [q.id, q.text])), signal));
    } catch (error) {
      if (!signal.aborted) throw error;
    } finally {
      if (signal === this.#checking.signal) this.view.ariaBusy = null;
    }
  }

  /** The feedback stays, faded, to be read while the answer is mended. */
  #unmark() {
    this.#checking?.abort();
    this.#setMark(null);
  }

  #show(mark) {
    const name = statusNames[mark.status] + (mark["follow-through"] ? ", by follow-through" : "");
    const pending = mark.status === "manual" || mark.status === "undecided";
    const feedback = this.#find(".feedback");
    feedback.dataset.status = mark.status;
    feedback.replaceChildren(
      element("p", { className: "verdict" }, element("strong", {}, name), element("span", {}, pending ? "" : `${mark.score} / ${mark.max}`)),
      element("div", { innerHTML: mark.feedback === "Correct." ? "" : mark.html }));
    this.#setMark(mark);
  }

  #setMark(mark) {
    this.mark = mark;
    this.dot.dataset.status = mark?.status ?? "";
    this.#find(".feedback").classList.toggle("stale", !mark);
    storage.set(mark && mark.status !== "blank" ? "yes" : "", ...this.paper.key, this.id, "checked");
    this.paper.marked();
  }
}
