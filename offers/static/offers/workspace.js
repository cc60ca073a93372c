// The draft's page. Every edit goes to the server, which saves it and judges it; this file shows the answer.
const { cellsOf, destination, isCell, pasteBlock, rowOf, tools } = await import(
  document.querySelector("[data-cells-script]").dataset.cellsScript
);

const form = document.getElementById("workspace");
const sheets = document.getElementById("sheets");
const hint = document.getElementById("cell-hint");
const saveState = document.getElementById("save-state");
const undoButton = form.querySelector("[data-undo]");
const showOptional = document.getElementById("show-optional");
const shownPanels = new WeakMap();
const undoable = [];
let current = null;
let notice = "";
let typingIn = null;
let timer = null;
let queue = Promise.resolve();
let edits = 0;
let savedEdits = 0;

function state() {
  const rows = [...sheets.querySelectorAll("tr[data-line]")].map((row) => ({
    line: Number(row.dataset.line),
    name: row.querySelector("select")?.value ?? row.dataset.name,
    type: row.dataset.type,
    cells: [...cellsOf(row).map((cell) => cell.value), ...JSON.parse(row.dataset.extra ?? "[]")],
  }));
  return JSON.stringify({ rows, dated: sheets.firstElementChild.dataset.dated === "yes" });
}

function remember(snapshot = state()) {
  if (undoable.at(-1) !== snapshot) undoable.push(snapshot);
  undoButton.disabled = false;
}

function showSaveState(name) {
  saveState.dataset.state = name;
  saveState.textContent = saveState.dataset[name];
}

function paint(marks) {
  for (const row of sheets.querySelectorAll("tr[data-line]")) {
    const mark = marks[row.dataset.line] ?? { cells: {} };
    row.dataset.severity = mark.severity ?? "";
    cellsOf(row).forEach((cell, column) => {
      const { severity = "", message = "", passes = "", changed = false } = mark.cells[column + 1] ?? {};
      Object.assign(cell.parentElement.dataset, { severity, passes, changed });
      cell.title = message;
      cell.setAttribute("aria-invalid", severity === "error");
      if (mark.most) cell.dataset.most = mark.most[column];
    });
  }
  showHint();
}

function showHint() {
  const cell = current?.isConnected ? current : null;
  for (const button of form.querySelectorAll("[data-tool]")) button.disabled = !cell;
  const most = cell?.dataset.most ? ` · ${hint.dataset.most.replace("{mw}", cell.dataset.most)}` : "";
  const about = cell ? cell.title || `${cell.getAttribute("aria-label")}${most} — ${hint.dataset.idle}` : hint.dataset.idle;
  hint.textContent = notice || about;
  hint.dataset.severity = notice ? "error" : (cell?.parentElement.dataset.severity ?? "");
}

function redraw(html) {
  const place = current?.isConnected ? [rowOf(current).dataset.line, cellsOf(rowOf(current)).indexOf(current)] : null;
  const open = [...sheets.querySelectorAll("details[open]")].map((details) => details.id);
  sheets.innerHTML = html;
  for (const details of sheets.querySelectorAll("details")) details.open ||= open.includes(details.id);
  const row = place && sheets.querySelector(`tr[data-line="${place[0]}"]`);
  current = row ? cellsOf(row)[place[1]] : null;
}

// Requests go one at a time, so the last one saved is the last one made.
function send(action, snapshot) {
  clearTimeout(timer);
  showSaveState("busy");
  sheets.inert = Boolean(action) || sheets.inert;
  queue = queue.then(async () => {
    const sentEdits = edits;
    const body = new FormData(form);
    body.set("grid", snapshot ?? state());
    body.set("action", action ?? "");
    try {
      const response = await fetch(form.dataset.checkUrl, { method: "POST", body, redirect: "error" });
      const answer = await response.json();
      if (!response.ok) return showProblem(answer.detail);
      if (answer.sheets) redraw(answer.sheets);
      for (const [id, html] of Object.entries(answer.panels)) {
        const panel = document.getElementById(id);
        if (panel && shownPanels.get(panel) !== html) panel.innerHTML = html;
        if (panel) shownPanels.set(panel, html);
      }
      paint(answer.marks);
      savedEdits = sentEdits;
      if (savedEdits === edits) showSaveState("saved");
    } catch {
      showSaveState("failed");
    } finally {
      if (action) sheets.inert = false;
    }
  });
  return queue;
}

function showProblem(message) {
  showSaveState("failed");
  saveState.textContent = message;
}

function edited(delay) {
  edits += 1;
  showSaveState("busy");
  clearTimeout(timer);
  timer = setTimeout(send, delay);
}

function change(edit) {
  const before = state();
  edit();
  if (state() === before) return;
  remember(before);
  typingIn = null;
  edited(0);
}

async function act(action) {
  remember();
  typingIn = null;
  await send(action);
  (sheets.querySelector("[data-mend]") ?? form.querySelector("[data-submit]")).focus({ preventScroll: true });
}

async function undo() {
  if (!undoable.length) return;
  typingIn = null;
  const snapshot = undoable.pop();
  undoButton.disabled = !undoable.length;
  await send("redraw", snapshot);
  current?.focus();
}

async function useTool(name) {
  const cell = current;
  // The most that can be offered comes from the server, and may depend on what was just typed.
  if (name === "most" && savedEdits !== edits) await send();
  change(() => tools[name](cell));
  cell.focus();
  cell.select();
}

sheets.addEventListener("focusin", ({ target }) => {
  if (target.matches("select")) remember();
  if (!isCell(target)) return;
  current = target;
  notice = "";
  target.select();
  showHint();
});

sheets.addEventListener("beforeinput", ({ target }) => {
  if (typingIn !== target) remember();
  typingIn = target;
  notice = "";
});

sheets.addEventListener("input", ({ target }) => (isCell(target) ? edited(300) : send("redraw")));

sheets.addEventListener("paste", (event) => {
  const text = event.clipboardData.getData("text/plain");
  if (!isCell(event.target) || !/[\t\r\n]/.test(text)) return;
  event.preventDefault();
  change(() => {
    notice = pasteBlock(event.target, text) ? "" : hint.dataset.noFit;
    showHint();
  });
});

sheets.addEventListener("keydown", (event) => {
  const cell = event.target;
  if (!isCell(cell)) return;
  const command = event.ctrlKey || event.metaKey;
  const tool = command && { enter: "right", r: "right", d: "above" }[event.key.toLowerCase()];
  const passes = cell.parentElement.dataset.passes;
  if (tool) useTool(tool);
  else if (command && event.key.toLowerCase() === "z") undo();
  else if (event.altKey && event.key === "Enter") change(() => (cell.value = passes || cell.value));
  else if (event.key === "Escape") form.querySelector("[data-tool]").focus();
  else {
    const next = command || event.altKey ? null : destination(cell, event);
    if (!next) return;
    next.focus();
    next.select();
  }
  event.preventDefault();
});

form.addEventListener("click", ({ target }) => {
  const data = target.closest("button")?.dataset ?? {};
  if (data.mend) act(data.mend);
  else if (data.tool) useTool(data.tool);
  else if ("undo" in data) undo();
  else if (data.goLine) {
    const row = sheets.querySelector(`tr[data-line="${data.goLine}"]`);
    if (row?.matches(".is-optional")) showOptional.checked = true;
    if (row) cellsOf(row)[Number(data.goHour) - 1]?.focus();
  }
});

form.addEventListener("submit", () => {
  clearTimeout(timer);
  form.elements.grid.value = state();
  savedEdits = edits;
});

window.addEventListener("beforeunload", (event) => {
  if (savedEdits !== edits) event.preventDefault();
});

paint(JSON.parse(document.getElementById("marks").textContent));
form.dataset.ready = "yes";
