// What every view needs: the server, the browser's storage, and text boxes.

export const clone = (id) => document.getElementById(id).content.firstElementChild.cloneNode(true);

export function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export const count = (n, noun) => `${n} ${noun}${n === 1 ? "" : "s"}`;

/** Shows why something failed, or with no error clears the message. */
export function complain(error) {
  if (error?.name !== "AbortError") document.getElementById("trouble").textContent = error?.message ?? "";
}

/** Wraps an event handler so that its failure is shown. */
export const attempt = (work) => async (event) => {
  complain();
  try {
    await work(event);
  } catch (error) {
    complain(error);
  }
};

/** Gets a route, or posts a body to it. */
export async function request(path, body, signal) {
  const post = body && { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) };
  const response = await fetch(`/api/${path.map(encodeURIComponent).join("/")}`, { ...post, signal }).catch((error) => {
    throw error.name === "AbortError" ? error : new Error("The server does not answer. Is flc serve still running?");
  });
  if (response.ok) return response;
  const { error = response.statusText } = await response.json().catch(() => ({}));
  throw new Error(error);
}

export const json = async (...args) => (await request(...args)).json();

/** Returns a function that runs work after a pause, and drops the run before it. */
export function latest(work) {
  let timer, running;
  return (pause) => {
    clearTimeout(timer);
    running?.abort();
    const { signal } = (running = new AbortController());
    timer = setTimeout(() => work(signal).catch(complain), pause);
  };
}

export function download(name, blob) {
  const href = URL.createObjectURL(blob);
  element("a", { href, download: name.replace(/[^\p{L}\p{N}.]+/gu, "-") }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

// Each draft has a key of its own, so that two tabs do not overwrite each other's work.
export const storage = {
  get(...key) {
    try {
      return localStorage.getItem(JSON.stringify(["flc", ...key])) ?? "";
    } catch {
      return "";
    }
  },
  set(value, ...key) {
    try {
      const name = JSON.stringify(["flc", ...key]);
      if (value) localStorage.setItem(name, value);
      else localStorage.removeItem(name);
    } catch {
      complain(new Error("This browser does not keep drafts. Download your work before you leave."));
    }
  },
};

function insert(box, text) {
  box.focus();
  // Only execCommand keeps the undo history.
  if (document.execCommand("insertText", false, text)) return;
  box.setRangeText(text, box.selectionStart, box.selectionEnd, "end");
  box.dispatchEvent(new Event("input"));
}

const symbols = [["ε", "the empty string", "eps"], ["⊣", "the end marker", "-|"], ["→", "an arrow", "->"]];

/** Gives a text box its symbol buttons, and keeps the indentation on a new line. Tab is left to move on. */
export function equip(box, buttons) {
  for (const [symbol, name, typed] of symbols) {
    buttons.append(element("button", {
      type: "button", title: `Insert ${name}, or type ${typed}`, ariaLabel: `Insert ${name}`,
      onmousedown: (event) => event.preventDefault(), // a phone's keyboard stays up
      onclick: () => insert(box, symbol),
    }, symbol));
  }
  box.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || event.ctrlKey || event.metaKey || event.shiftKey || event.isComposing) return;
    const [indent] = box.value.slice(0, box.selectionStart).split("\n").at(-1).match(/^ */);
    if (!indent) return;
    event.preventDefault();
    insert(box, `\n${indent}`);
  });
}

function goTo(box, line, column) {
  const lines = box.value.split("\n");
  const before = [...lines.slice(0, line - 1), [...(lines[line - 1] ?? "")].slice(0, column - 1).join("")].join("\n");
  box.focus();
  box.setSelectionRange(before.length, before.length + 1);
  box.scrollTop = (line - 3) * parseFloat(getComputedStyle(box).lineHeight);
}

/** Lists what the server found wrong with the text of a box. Each place is a button that goes there. */
export function listProblems(list, box, { problems = [], warnings = [], notes = [] }) {
  const located = (className) => ({ line, column, message, hint }) => element("li", { className },
    element("button", { type: "button", onclick: () => goTo(box, line, column) }, `Line ${line}:${column}`),
    ` ${message}`, element("span", { className: "mend" }, hint));
  list.replaceChildren(...problems.map(located("error")), ...warnings.map(located("caution")),
    ...notes.map((note) => element("li", { className: "caution" }, note)));
  box.ariaInvalid = String(problems.length > 0);
}
