// The student's view: one exercise at a time, beside what it gives.

import { attempt, clone, complain, count, download, element, json, request, storage } from "./common.js";
import { Question } from "./question.js";

export const paperLink = (...parts) => `#/paper/${parts.map((p) => encodeURIComponent(p).replace("%3A", ":")).join("/")}`;

const sum = (numbers) => Math.round(100 * numbers.reduce((a, b) => a + b, 0)) / 100;

/** Keeps the way back to a generated paper, whose seed may have been drawn at random. */
function remember({ id, title }) {
  const others = JSON.parse(storage.get("generated") || "[]").filter((p) => p.id !== id);
  storage.set(JSON.stringify([{ id, title }, ...others].slice(0, 6)), "generated");
}

function exerciseView(x, questions) {
  const section = clone("exercise");
  section.querySelector("h2").append(element("span", { className: "id" }, x.id), ` ${x.title}`);
  section.querySelector(".statement").ariaLabel = `What exercise ${x.id} gives`;
  section.querySelector(".given").innerHTML = x.html;
  section.querySelector(".questions").append(...questions.map((q) => q.view));
  return section;
}

export async function paper(id, shelf, signal) {
  const data = await json(["papers", id], null, signal);
  if (!shelf.papers.some((p) => p.id === id)) remember(data);
  const view = clone("paper");
  const find = (selector) => view.querySelector(selector);
  find("h1").textContent = data.title;
  find(".preamble").innerHTML = data.html;

  const all = [];
  const context = {
    id,
    // The title tells apart two files of one name, served on different days.
    key: [id, data.title],
    solutions: shelf.solutions,
    answers: () => Object.fromEntries(all.map((q) => [q.id, q.text])),
    marked() {
      const [score, most] = [sum(all.map((q) => q.mark?.score ?? 0)), sum(all.map((q) => q.points))];
      find(".score").textContent = `${score} of ${count(most, "point")}`;
    },
  };
  const exercises = data.exercises.map((x) => {
    const questions = [];
    for (const q of x.questions) questions.push(new Question(q, x.html, questions, context));
    all.push(...questions);
    const tab = element("a", { href: paperLink(id, x.id), title: x.title, ariaLabel: `Exercise ${x.id}` },
      element("span", {}, element("span", { className: "word" }, "Exercise "), x.id),
      element("span", { className: "dots", ariaHidden: "true" }, ...questions.map((q) => q.dot)));
    return { ...x, questions, tab, section: exerciseView(x, questions) };
  });
  find(".tabs").append(...exercises.map((x) => x.tab));
  find(".exercises").append(...exercises.map((x) => x.section));
  context.marked();

  const checkEach = async (wanted) => {
    for (const q of all) if (wanted(q)) await q.check();
  };
  checkEach((q) => q.wasChecked).catch(complain);
  find(".check-all").onclick = attempt(() => checkEach((q) => q.text.trim()));
  const form = find(".hand-in");
  form.student.value = storage.get("student");
  form.student.oninput = () => storage.set(form.student.value, "student");
  form.onsubmit = attempt(async (event) => {
    event.preventDefault();
    const response = await request(["papers", id, "answers"], { student: form.student.value, answers: context.answers() });
    download(`${id}-answers.yaml`, await response.blob());
  });

  let current;
  function open(exercise) {
    const at = Math.max(exercises.findIndex((x) => x.id === exercise), 0);
    const [chosen, next] = exercises.slice(at);
    for (const x of exercises) {
      x.section.hidden = x !== chosen;
      x.tab.ariaCurrent = x === chosen ? "step" : null;
    }
    Object.assign(find(".next"), { hidden: !next, href: next?.tab.href ?? "", textContent: `On to exercise ${next?.id} →` });
    for (const q of chosen.questions) q.shown();
    if (current && current !== chosen) {
      chosen.section.querySelector(".statement").focus({ preventScroll: true });
      scrollTo(0, 0);
    }
    chosen.tab.scrollIntoView({ block: "nearest", inline: "nearest" });
    current = chosen;
  }
  return { view, title: data.title, open };
}
