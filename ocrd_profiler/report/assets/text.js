// One page's text with its suspects marked, beside its scan.

const SURE_PERCENT = 80;

let lastPageNumber = Math.max(
  pages.findIndex((page) => page.suspects.length),
  0,
);

function textView(pageNumber = lastPageNumber, index) {
  const page = pages[pageNumber] ?? pages[0];
  if (!page) return { element: h("p", { class: "notice" }, "This book has no pages.") };
  lastPageNumber = page.number;
  const words = range(page.start, page.end).map((token) => h("span", { tabindex: -1, onclick: () => choose(token) }));
  const viewer = scanViewer(page, choose);
  const heading = h("div", { class: "page-heading" });
  let chosen = null;

  function markWords() {
    const { start = -1, pieces = 0 } = inspector.occurrence ?? {};
    words.forEach((word, i) => {
      const token = page.start + i;
      word.className = stateOf(token);
      word.classList.toggle("doubtful", stateOf(token) === "suspect" && errorPercent(token) < SURE_PERCENT);
      word.classList.toggle("removed", isRemoved(token) && tokenText(token) !== "");
      word.classList.toggle("lost", !tokenText(token) && !currentText(token));
      word.classList.toggle("chosen", token >= start && token < start + pieces);
      word.classList.toggle("breakable", currentText(token).length > LONG_TEXT);
      fill(word, currentText(token));
    });
  }

  function refresh() {
    if (chosen !== null && inspector.occurrence) inspector.occurrence = occurrenceShownAt(chosen);
    fill(heading, pageHeading(page, turn, viewer));
    markWords();
  }

  function choose(token) {
    if (token === undefined || token < 0 || token >= tokenCount) return;
    if (pageOf(token) !== page) return void (location.hash = tokenAddress(token));
    chosen = token = visibleToken(token);
    inspector.show(occurrenceShownAt(token), advance);
    history.replaceState(null, "", tokenAddress(token));
    viewer?.follow(inspector.occurrence);
    markWords();
    reveal(words[token - page.start]);
  }

  function sidestep(direction) {
    if (chosen === null) return choose(page.start);
    let token = chosen + direction;
    while (direction > 0 && token < page.end && visibleToken(token) !== token) token++;
    choose(token);
  }

  /** A decision never turns the page, which may now be marked as done. On a word that was no suspect, it stays. */
  function advance(decided) {
    const wasSuspect = tokensOf(decided).some((token) => isFlagged[token]);
    const next = wasSuspect ? nextOpenToken(decided.start + decided.pieces, page.end) : undefined;
    choose(next ?? decided.start);
    inspector.isAtEnd = wasSuspect && next === undefined;
  }

  /** To the next or previous suspect, on whichever page it is. */
  function step(direction, { onThisPage = false } = {}) {
    const { start, pieces } = chosen === null ? { start: page.start, pieces: 0 } : occurrenceShownAt(chosen);
    const end = onThisPage ? page.end : tokenCount;
    const token = direction > 0 ? nextOpenToken(start + pieces, end) : previousRevisableToken(start);
    if (token === undefined) announce(`There is no further suspect${onThisPage ? " on this page" : ""}.`);
    choose(token);
  }

  const turn = (direction) =>
    pages[page.number + direction] && (location.hash = address("page", page.number + direction));
  refresh();
  return {
    element: h(
      "div",
      { class: "text-view" },
      heading,
      noScan.has(page.id) && h("p", { class: "quiet no-scan" }, `No scan: ${noScan.get(page.id)}.`),
      h("div", { class: "spread" }, h("div", { class: "sheet book" }, lines(page, words)), viewer?.element),
      markLegend(page),
    ),
    opened: () => words[index] && choose(page.start + Number(index)),
    sidestep,
    returnTo: (token) => (choose(token), true),
    lineDone: ({ start, pieces }) => choose(Math.min(start + pieces, page.end - 1)),
    toggleDone: () => toggleDone(page),
    zoom: viewer?.zoom,
    refresh,
    step,
    turn,
  };
}

/** The later pieces of a joined word have no text on screen. */
const visibleToken = (token) => (currentText(token) ? token : (changeAt(token)?.start ?? token));

const tokenAddress = (token) => address("page", pageNumberOf[token], token - pageOf(token).start);

function reveal(element) {
  element.focus({ preventScroll: true });
  element.scrollIntoView({ block: "nearest" });
}

function lines(page, words) {
  if (!words.length) return h("p", { class: "quiet" }, "This page has no text.");
  return page.lineStarts.map((start, i) =>
    h(
      "p",
      {},
      words.slice(start, page.lineStarts[i + 1]).map((word) => [word, " "]),
    ),
  );
}

function pageHeading(page, turn, viewer) {
  const onchange = ({ target }) => {
    byId("view").focus(); // or the keys would go on choosing pages
    location.hash = address("page", target.value);
  };
  const doneMark = (n) => (decisions.donePages.has(n) ? " ✓" : "");
  const options = pages.map(({ number: n, inBook }) =>
    h("option", { value: n, selected: n === page.number }, `Page ${inBook}${doneMark(n)}`),
  );
  const isDone = decisions.donePages.has(page.number);
  const buttons = (...children) => h("div", { class: "buttons" }, children);
  return [
    buttons(
      button("‹", () => turn(-1), { id: "previous-page", "aria-label": "Previous page", disabled: !page.number }),
      h("select", { id: "page-list", "aria-label": "Page", title: `Its ID is ${page.id}`, onchange }, options),
      button("›", () => turn(1), { id: "next-page", "aria-label": "Next page", disabled: page === pages.at(-1) }),
    ),
    buttons(
      button(isDone ? "✓ Done" : "Mark as done", () => toggleDone(page), {
        id: "done",
        key: "d",
        "aria-pressed": String(isDone),
      }),
      isDone && button("Save as PAGE", () => exportTruthOf(page), { id: "export-page", title: FOR_OTHER_TOOLS }),
    ),
    h("p", { class: "quiet" }, isDone ? missedText(page) : pageSummary(page)),
    viewer && buttons(zoomButtons(viewer)),
  ];
}

function markLegend(page) {
  const sample = (state, label) => h("span", { class: state }, label);
  return h(
    "p",
    { class: "marks", "aria-label": "The marks" },
    sample("suspect", "suspect"),
    sample("suspect doubtful", "less sure"),
    sample("corrected", "corrected"),
    automaticOf.size > 0 && sample("automatic", "changed automatically"),
    sample("kept", "kept"),
    page.percents.includes(NOT_JUDGED) && sample("unjudged", "not judged"),
  );
}
