// The keyboard. One table binds the keys and fills the dialog that lists them.

const onWord = (action) => (view, key) => (inspector.occurrence ? action(key) : view.step?.(1, { onThisPage: true }));

const KEYS = [
  [["j", "ArrowDown"], "Next occurrence or suspect", (view) => view.step?.(1)],
  [["k", "ArrowUp"], "Previous occurrence or suspect", (view) => view.step?.(-1)],
  [
    ["ArrowLeft", "ArrowRight"],
    "Neighbouring word on a page",
    (view, key) => view.sidestep?.(key === "ArrowLeft" ? -1 : 1),
  ],
  [["n", "p"], "Next or previous page, series or step of the queue", (view, key) => view.turn?.(key === "n" ? 1 : -1)],
  [["a"], "Accept the proposal", onWord(() => inspector.accept())],
  [[..."123456789"], "Take that candidate", onWord((key) => inspector.accept(inspector.candidates()[key - 1] ?? null))],
  [["r"], "Reject: the word is right as read", onWord(() => inspector.reject())],
  [["e"], "Retype the word", onWord(() => inspector.retype())],
  [["o"], "Reopen the word", onWord(() => reopen(inspector.occurrence))],
  [["l"], "Retype the word's line", onWord(() => inspector.retypeLine())],
  [["d"], "Mark the page as done, or open it again", (view) => view.toggleDone?.()],
  [["+", "-"], "Zoom the scan in or out", (view, key) => view.zoom?.(key === "+" ? 1 : -1)],
  [["0"], "Fit the scan to its pane", (view) => view.zoom?.(0)],
  [[" "], "Tick the row", (view) => view.tick?.()],
  [["J", "K"], "Tick the row and the next or previous", (view, key) => view.tickOn?.(key === "J" ? 1 : -1)],
  [["t"], "Tick all rows, or none", (view) => view.tickAll?.()],
  [["A"], "Accept the ticked rows, or else those on screen", (view) => view.acceptAll?.()],
  [["R"], "Reject them", (view) => view.rejectAll?.()],
  [["E"], "Retype them", (view) => view.retypeAll?.()],
  [["S"], "This error is really a spelling", (view) => view.declareSpelling?.()],
  [["u"], "Undo (also Ctrl+Z)", () => decisions.undo()],
  [["U"], "Redo (also Ctrl+Shift+Z)", () => decisions.redo()],
  [["x"], "Export the decisions", exportDecisions],
  [["i"], "Import an earlier export", () => byId("import-file").click()],
  [["/"], "Search the series", () => byId("search")?.select()],
  [["?"], "This list", showKeys],
];

const ARROWS = { ArrowDown: "↓", ArrowUp: "↑", ArrowLeft: "←", ArrowRight: "→" };

function showKeys() {
  const name = (key) => (key === " " ? "Space" : ARROWS[key]) ?? (key === key.toLowerCase() ? key : `Shift+${key}`);
  const names = (keys) => (keys.length > 2 ? [`${keys[0]}–${keys.at(-1)}`] : keys.map(name));
  const rows = KEYS.map(([keys, meaning]) => [
    h(
      "dt",
      {},
      names(keys).map((key) => h("kbd", {}, key)),
    ),
    h("dd", {}, meaning),
  ]);
  const dialog = byId("keys");
  fill(
    dialog,
    h("h2", { id: "keys-title" }, "Keys"),
    h("dl", {}, rows),
    button("Close", () => dialog.close()),
  ).showModal();
}

function keyName({ key, shiftKey, ctrlKey, metaKey, altKey }) {
  if (ctrlKey || metaKey) return key.toLowerCase() === "z" ? (shiftKey ? "U" : "u") : null;
  if (altKey) return null;
  if (shiftKey && (key === "ArrowDown" || key === "ArrowUp")) return key === "ArrowDown" ? "J" : "K";
  if (key === "=") return "+"; // the same key without Shift
  // Caps Lock must not turn "accept one" into "accept all".
  return key.length > 1 ? key : shiftKey ? key.toUpperCase() : key.toLowerCase();
}

function handleKey(event, view) {
  // The page list keeps the keys that move in it, and leaves the letters to the report.
  if (event.target.closest("select") && !/^[a-z]$/i.test(event.key)) return;
  if (event.target.closest("dialog[open], input:not([type=checkbox])")) {
    if (event.key === "Escape" && event.target.id === "search") byId("view").focus();
    return;
  }
  const key = keyName(event);
  const binding = KEYS.find(([keys]) => keys.includes(key));
  if (!binding || (key in ARROWS && !view.step)) return;
  if (key === " " && (!view.tick || event.target.closest("button, input, summary"))) return;
  event.preventDefault();
  // A key that is held down would decide words faster than they can be seen.
  if (event.repeat && !(key in ARROWS) && !"jkJKnp+-".includes(key)) return;
  binding[2](view, key);
}
