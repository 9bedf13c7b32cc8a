// Chooses the view from the address: #/, #/paper/ID/EXERCISE or #/write.

import { attempt, clone, complain, count, element, json, storage } from "./common.js";
import { editor } from "./editor.js";
import { paper, paperLink } from "./paper.js";

const main = document.getElementById("main");

function home({ papers, generators }) {
  const view = clone("home");
  const card = ({ id, title }, remark) => element("li", {},
    element("a", { href: paperLink(id) }, element("strong", {}, title), element("span", {}, remark)));
  const list = view.querySelector(".papers");
  list.append(...papers.map((p) => card(p, `${count(p.questions, "question")} · ${p.origin}`)));
  const form = view.querySelector("form");
  form.hidden = generators.length === 0;
  if (!form.hidden) list.append(...JSON.parse(storage.get("generated") || "[]").map((p) => card(p, "generated · opened before")));
  form.kind.append(...generators.map(({ name, summary }) => element("option", { value: name }, summary)));
  form.onsubmit = (event) => {
    event.preventDefault();
    location.hash = paperLink(`${form.kind.value}:${BigInt(form.seed.value || 1 + Math.floor(Math.random() * 99_999))}`);
  };
  return { view, title: "Practise" };
}

let shelf, shown, loading;

async function route() {
  loading?.abort();
  const { signal } = (loading = new AbortController());
  const [, page = "", id = "", exercise] = location.hash.split("/").map(decodeURIComponent);
  shelf ??= await json(["papers"], null, signal);
  const writing = page === "write" && shelf.solutions;
  const [toPapers, toEditor] = ["to-papers", "to-editor"].map((link) => document.getElementById(link));
  toEditor.hidden = !shelf.solutions;
  [toPapers.ariaCurrent, toEditor.ariaCurrent] = writing ? [null, "page"] : ["page", null];

  const key = `${page}/${id}`;
  if (shown?.key !== key) {
    const first = !shown;
    shown = {};
    main.replaceChildren(element("p", { className: "waiting" }, "Loading…"));
    let next;
    try {
      next = page === "paper" ? await paper(id, shelf, signal) : writing ? await editor(shelf) : home(shelf);
    } catch (error) {
      complain(error);
      next = home(shelf);
    }
    if (signal.aborted) return;
    shown = { key, ...next };
    document.title = `${next.title} · flc`;
    main.replaceChildren(next.view);
    if (!first) main.focus();
    scrollTo(0, 0);
  }
  shown.open?.(exercise);
}

addEventListener("hashchange", attempt(route));
attempt(route)();
