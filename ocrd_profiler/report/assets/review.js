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
  return { element, refresh, step: (distance) => list.step(distance) };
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
      "Export them, and run the profiler again with the file. It applies them to the text and learns from them.",
    ),
    h(
      "p",
      { id: "export-place" },
      ["Save the export in ", h("strong", {}, data.rerun.folder), " as ", h("strong", {}, data.rerun.corrections_file)],
      ". It holds all decisions so far, so it replaces an earlier one, even if the browser numbers it. Then run there:",
    ),
    h("pre", { id: "rerun-command" }, data.rerun.with_corrections),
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
  const link = (page) => h("a", { class: "chip done", href: address("page", page.number) }, page.number + 1);
  return [
    h("h2", { class: "later" }, `${number(done.length)} of ${count(pages.length, "page")} done`),
    h("div", { class: "buttons" }, done.map(link)),
    h("p", {}, `To use them as ground truth, export them, unpack the archive in ${data.rerun.folder}, and run there:`),
    h("pre", { id: "truth-commands" }, data.rerun.with_truth),
    h(
      "div",
      { class: "buttons" },
      button("Export ground truth", () => exportTruthArchive(done), { id: "export-truth" }),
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
