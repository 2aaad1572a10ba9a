// The decisions so far, and how to put them to use.

function reviewView() {
  const element = h("div", { class: "review" });
  let list;
  let shown = new Set();

  function refresh() {
    const all = decisions.all();
    // A reopened word keeps its row, so that the list holds still under the cursor.
    if (list && all.every(({ start }) => shown.has(start))) list.refresh();
    else list = occurrenceList(all.map(occurrenceOfDecision));
    shown = new Set([...shown, ...all.map(({ start }) => start)]);
    fill(summary, reviewSummary(all), spellingList(), donePageList());
    if (element.lastChild !== list.element) fill(element, summary, list.element);
  }

  const summary = h("section");
  refresh();
  return { element, refresh, step: (distance) => list.step(distance), returnTo: (...to) => list.returnTo(...to) };
}

function occurrenceOfDecision({ start, pieces }) {
  const usual = occurrenceAt(start);
  return usual.start === start && usual.pieces === pieces ? usual : { start, pieces, candidate: null };
}

function reviewSummary(all) {
  if (!decisions.canExport()) {
    const start = h("a", { href: address("queue") }, "queue");
    return [
      h("h2", {}, "No decisions yet"),
      h("p", {}, "Begin in the ", start, ", which has the most rewarding ones first, or import an earlier export."),
    ];
  }
  const corrected = all.filter(changesText).length;
  const clear = () => {
    const spellings = [...decisions.spellings.values()].map((pair) => [...pair, false]);
    const done = [...decisions.donePages].map((page) => [page, false]);
    decisions.make("Reopened everything", { words: all.map((decision) => change(decision, null)), spellings, done });
  };
  return [
    h("h2", {}, `${count(corrected, "word")} corrected, ${number(all.length - corrected)} right as read`),
    h(
      "p",
      {},
      decisions.isUnexported() && h("strong", { id: "unexported" }, "Some decisions are in this browser only. "),
      "Export them. The one file has all your decisions and done pages. Then run this on the computer that has the book,",
      " or send the file to whoever does that:",
    ),
    h("pre", { id: "rerun-command" }, `profile-ocr apply ${EXPORT_NAME}${data.rerun.folder ? "" : " -o OUTPUT_FOLDER"}`),
    h(
      "p",
      { id: "export-place", class: "quiet" },
      "Give the file's path as the browser saved it. The command adds your decisions to all earlier ones, and makes ",
      data.rerun.folder ? h("strong", {}, data.rerun.folder) : "the output",
      " anew with them.",
    ),
    h(
      "div",
      { class: "buttons" },
      button("Export", exportDecisions, { class: "primary" }),
      button("Reopen everything", clear),
    ),
  ];
}

function donePageList() {
  const done = pages.filter((page) => decisions.donePages.has(page.number));
  if (!done.length) return null;
  const link = (page) => h("a", { class: "chip done", href: address("page", page.number) }, `Page ${page.inBook}`);
  return [
    h("h2", { class: "later" }, `${number(done.length)} of ${count(pages.length, "page")} done`),
    h("div", { class: "buttons" }, done.map(link)),
    h(
      "div",
      { class: "buttons" },
      button("Save them as PAGE files", () => exportTruthArchive(done), { id: "export-truth" }),
      h("span", { class: "quiet" }, FOR_OTHER_TOOLS),
    ),
  ];
}

function spellingList() {
  const chips = [...decisions.spellings.values()].map((pair) => {
    const withdraw = () => decisions.make(`${rule(...pair)} is no spelling`, { spellings: [[...pair, false]] });
    return button(`${rule(...pair)} ×`, withdraw, { class: "chip pattern", title: "Withdraw this spelling" });
  });
  return chips.length > 0 && h("div", { class: "buttons" }, "Confirmed spellings:", chips);
}
