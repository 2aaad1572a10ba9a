// A series' list under the buttons that decide several of its rows at once.
// They take the ticked rows, or else those on screen, so no word is decided unseen unless it was ticked.

/** `title` gives the heading's first line. `tools` are further controls, and `asTiles` is for the queue. */
function seriesPanel(series, occurrences, { title, tools = null, asTiles = false, keepsOrder = asTiles }) {
  const ticked = new Set();
  const [titleLine, buttonLine, toolLine] = ["", "buttons", "list-tools"].map((name) => h("div", { class: name }));
  const heading = h("div", { class: "series-heading" }, titleLine, buttonLine, toolLine);
  const element = h("section");
  const spellings = series.kind === "error" ? spellingsOf(series, occurrences) : [];
  let list;

  const targets = () => (ticked.size ? [...ticked].sort((a, b) => a.start - b.start) : list.onScreen());
  const leastConfidence = () => (ticked.size ? 0 : LIKELY);

  const onTargets = (action) => () => {
    const [some, own] = [targets(), list];
    if (stillOpen(some).length) return action(some, () => own.moveOn(some));
    announce(`No open word was ${ticked.size ? "ticked" : "on screen"}.`);
    own.moveOn([]);
  };
  const actions = {
    acceptAll: onTargets((some, done) => (acceptAll(some, leastConfidence()), done())),
    rejectAll: onTargets((some, done) => (rejectAll(some), done())),
  };
  if (["error", "word", "proposal"].includes(series.kind)) {
    actions.retypeAll = onTargets((some, done) => editSeries(series, some, done));
  }
  if (spellings.length) actions.declareSpelling = () => declareSpelling(series, targets(), spellings);

  function showButtons() {
    const open = stillOpen(targets());
    const seen = new Set(list.onScreen());
    const facts = {
      open: open.length,
      proposed: acceptable(open, leastConfidence()).length,
      where: ticked.size ? "ticked" : "on screen",
      unseen: open.filter((occurrence) => !seen.has(occurrence)).length,
      isSpelling: spellings.every((pair) => decisions.spellings.has(seriesKey(...pair))),
    };
    // Scrolling must not replace a button under the pointer for nothing.
    if (buttonLine.dataset.facts !== JSON.stringify(facts)) fill(buttonLine, bulkButtons(actions, facts));
    buttonLine.dataset.facts = JSON.stringify(facts);
    // In a narrow window the buttons alone stay in view.
    element.style.setProperty("--covered", `${heading.offsetHeight || buttonLine.offsetHeight}px`);
  }

  function tickOnly(some) {
    ticked.clear();
    list.setTicks(some, true);
  }

  function tickButtons() {
    const choice = (name, pick) => button(name, () => tickOnly(pick()), { id: `tick-${name}` });
    return h(
      "span",
      { role: "group", "aria-label": "Tick" },
      "Tick:",
      choice("all", () => stillOpen(occurrences)),
      occurrences.some((occurrence) => confidenceOf(occurrence) < LIKELY) &&
        choice("likely", () => acceptable(occurrences, LIKELY)),
      choice("none", () => []),
    );
  }

  function arrange() {
    const { occurrences: ordered, groups } = keepsOrder ? { occurrences } : arranged(occurrences);
    const previous = list;
    list = occurrenceList(ordered, { series, groups, ticked, onChange: showButtons, asTiles });
    fill(toolLine, tickButtons(), !keepsOrder && arrangementButtons(rearrange), tools);
    if (previous) previous.element.replaceWith(list.element);
    else fill(element, heading, list.element);
  }

  function rearrange() {
    inspector.show(null);
    keepingFocus(arrange);
    element.scrollTop = 0;
    showButtons();
  }

  arrange();
  fill(titleLine, title());
  showButtons();
  return {
    element,
    ...actions,
    refresh() {
      fill(titleLine, title());
      list.refresh();
      showButtons();
    },
    moved: showButtons,
    showFirstOpen: () => list.moveOn([]),
    step: (distance) => list.step(distance),
    returnTo: (token, size) => list.returnTo(token, size),
    tick: () => list.tickChosen(),
    tickOn: (direction) => list.tickOn(direction),
    tickAll: () => tickOnly(ticked.size ? [] : stillOpen(occurrences)),
  };
}

function bulkButtons(actions, { open, proposed, where, unseen, isSpelling }) {
  const accept = { id: "accept-all", key: "⇧A", class: "primary", disabled: !proposed };
  const reject = { id: "reject-all", key: "⇧R", disabled: !open, title: "They are right as read" };
  const spelling = { id: "spelling", key: "⇧S", disabled: isSpelling };
  return [
    button(`Accept ${number(proposed)} ${where}`, actions.acceptAll, accept),
    button(`Reject ${number(open)}`, actions.rejectAll, reject),
    actions.retypeAll &&
      button(`Retype ${number(open)}`, actions.retypeAll, { id: "retype-all", key: "⇧E", disabled: !open }),
    actions.declareSpelling &&
      button(isSpelling ? "Marked as a spelling" : "Really a spelling", actions.declareSpelling, spelling),
    unseen > 0 && h("span", { class: "unseen" }, `${number(unseen)} not on screen`),
  ];
}
