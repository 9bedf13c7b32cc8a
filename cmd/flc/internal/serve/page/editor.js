// The teacher's view: an exercise file beside its sheet.

import { attempt, clone, download, element, equip, json, latest, listProblems, request, storage } from "./common.js";

const pause = 350;

/** Reads a file as people save it. */
function decode(buffer) {
  const [first, second] = new Uint8Array(buffer);
  if (first === 0xff || second === 0) return new TextDecoder("utf-16le").decode(buffer);
  if (first === 0xfe || first === 0) return new TextDecoder("utf-16be").decode(buffer);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(buffer);
  } catch {
    return new TextDecoder("windows-1252").decode(buffer);
  }
}

async function sourceOf(id) {
  const response = await (id ? request(["papers", id, "source"]) : fetch("/assets/example.yaml"));
  return decode(await response.arrayBuffer());
}

export async function editor({ papers }) {
  const view = clone("editor");
  const [box, gutter, sheet, start, version] = ["textarea", ".gutter", ".sheet", ".start", ".version"].map((s) => view.querySelector(s));
  const body = (format) => ({ source: box.value, questions: version.value === "questions", format });

  let faults = new Map();
  function number() {
    gutter.replaceChildren(...box.value.split("\n").map((_, i) => element("div", { className: faults.get(i + 1) ?? "" }, i + 1)));
    gutter.scrollTop = box.scrollTop;
  }
  const redraw = latest(async (signal) => {
    const drawing = await json(["sheet"], body("html"), signal);
    const { html, problems = [], warnings = [] } = drawing;
    // While the file cannot be read, the last sheet stays, faded.
    sheet.classList.toggle("stale", !html);
    if (html) sheet.innerHTML = html;
    listProblems(view.querySelector(".problems"), box, drawing);
    faults = new Map([...warnings.map((p) => [p.line, "caution"]), ...problems.map((p) => [p.line, "error"])]);
    number();
  });
  function show(text) {
    box.value = text;
    number();
    redraw(0);
  }

  equip(box, view.querySelector(".symbols"));
  box.onscroll = () => { gutter.scrollTop = box.scrollTop; };
  box.oninput = () => {
    storage.set(box.value, "editor");
    storage.set("yes", "editor", "changed");
    number();
    redraw(pause);
  };
  version.onchange = () => redraw(0);
  start.append(...papers.map(({ id, title }) => element("option", { value: id }, title)));
  view.querySelector(".open").onclick = attempt(async () => {
    if (storage.get("editor", "changed") && !confirm("Replace your draft? Its changes have not been downloaded.")) return;
    show(await sourceOf(start.value));
    storage.set(box.value, "editor");
    storage.set("", "editor", "changed");
  });
  view.querySelector(".save").onclick = () => {
    download("exam.yaml", new Blob([box.value], { type: "application/yaml" }));
    storage.set("", "editor", "changed");
  };
  view.querySelector(".pdf").onclick = attempt(async () => download(`${version.value}.pdf`, await (await request(["sheet"], body("pdf"))).blob()));

  const given = papers.find((p) => p.origin === "given")?.id ?? "";
  start.value = given;
  show(storage.get("editor") || await sourceOf(given));
  return { view, title: "Write an exam" };
}
