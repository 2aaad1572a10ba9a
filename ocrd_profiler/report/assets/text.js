// One page's text with its suspects marked, beside its scan.

let lastPageNumber = Math.max(
  pages.findIndex((page) => page.suspects.length),
  0,
);

function textView(pageNumber = lastPageNumber, index) {
  const page = pages[pageNumber] ?? pages[0];
  if (!page) return { element: h("p", { class: "notice" }, "This book has no pages.") };
  lastPageNumber = page.number;
  const words = range(page.start, page.end).map((token) => h("span", { tabindex: -1, onclick: () => choose(token) }));
  const picture = pagePicture(page);
  let chosen = null;

  function refresh() {
    const { start = -1, pieces = 0 } = inspector.occurrence ?? {};
    words.forEach((word, i) => {
      const token = page.start + i;
      const doubtful = stateOf(token) === "suspect" && errorPercent(token) < 80;
      word.className = `${stateOf(token)}${doubtful ? " doubtful" : ""}${token >= start && token < start + pieces ? " chosen" : ""}`;
      fill(word, currentText(token));
    });
  }

  function choose(token) {
    if (token === undefined || token < 0 || token >= tokenCount) return;
    if (pageOf(token) !== page) return void (location.hash = tokenAddress(token));
    chosen = token;
    inspector.show(occurrenceAt(token), () => step(1));
    history.replaceState(null, "", tokenAddress(token));
    const box = boxOf(inspector.occurrence);
    if (picture) fill(picture.lastChild, box && frame(box));
    refresh();
    reveal(words[token - page.start]);
  }

  /** To the next or previous suspect, on whichever page it is. */
  function step(direction) {
    const { start, pieces } = inspector.occurrence ?? { start: page.start, pieces: 0 };
    const token = direction > 0 ? isSuspect.indexOf(1, start + pieces) : isSuspect.subarray(0, start).lastIndexOf(1);
    if (token < 0) announce("There is no further suspect.");
    choose(token);
  }

  const turn = (direction) =>
    pages[page.number + direction] && (location.hash = address("page", page.number + direction));
  refresh();
  return {
    element: h(
      "div",
      { class: "text-view" },
      pageHeading(page, turn),
      noScan.has(page.id) && h("p", { class: "quiet no-scan" }, `No scan: ${noScan.get(page.id)}.`),
      h("div", { class: "spread" }, h("div", { class: "sheet book" }, lines(page, words)), picture),
    ),
    opened: () => words[index] && choose(page.start + Number(index)),
    sidestep: (direction) => choose(chosen === null ? page.start : chosen + direction),
    refresh,
    step,
    turn,
  };
}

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

function pageHeading(page, turn) {
  const onchange = ({ target }) => (location.hash = address("page", target.value));
  const options = pages.map(({ number: n, id }) =>
    h("option", { value: n, selected: n === page.number }, `${n + 1} · ${id}`),
  );
  const sample = (state, label) => h("span", { class: state }, label);
  return h(
    "div",
    { class: "page-heading" },
    h(
      "div",
      { class: "buttons" },
      button("‹", () => turn(-1), { id: "previous-page", "aria-label": "Previous page", disabled: !page.number }),
      h("select", { id: "page-list", "aria-label": "Page", onchange }, options),
      button("›", () => turn(1), { id: "next-page", "aria-label": "Next page", disabled: page === pages.at(-1) }),
    ),
    h("p", { class: "quiet" }, pageSummary(page)),
    h(
      "p",
      { class: "marks", "aria-label": "The marks" },
      sample("suspect", "suspect"),
      sample("suspect doubtful", "less sure"),
      sample("corrected", "corrected"),
      sample("kept", "kept"),
    ),
  );
}
