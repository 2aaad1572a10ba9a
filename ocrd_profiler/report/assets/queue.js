// The queue: the likely proposals, bundled so that one key decides many, with the most rewarding bundle first.
// A step is { series, name, occurrences }.

/** A word with this many equal proposals is a step of its own. Rarer ones are bundled by their OCR error. */
const RECURRING = 4;
/** So many different words fit on a laptop's screen. */
const BUNDLE_SIZE = 16;
const STEPS_LISTED = 40;

const queueSteps = once(() => {
  // What the run has changed needs no mending. It has a view of its own.
  const flagged = range(0, tokenCount).filter((token) => isFlagged[token] && !automaticOf.has(token));
  const likely = rowsOf(flagged, occurrenceAt).filter((occurrence) => confidenceOf(occurrence) >= LIKELY);
  const [steps, rare] = [[], []];
  for (const [name, occurrences] of groupBy(likely, proposalName)) {
    const [first] = occurrences;
    const series = changesOnlyMarks(first) ? { kind: "punctuation" } : { kind: "proposal", left: wordOf(first) };
    if (occurrences.length >= RECURRING || series.kind === "punctuation") steps.push({ series, name, occurrences });
    else rare.push(...occurrences);
  }
  return [...steps, ...bundlesByError(rare.sort(SORTS.surest))];
});

/** Each word goes with the commonest of its errors. Those whose errors are all rare go together. */
function bundlesByError(occurrences) {
  const commonest = ({ candidate }) =>
    candidate.errors
      .map((edit) => likelyErrors().get(seriesKey(...edit)))
      .filter((series) => series?.tokens.length >= RECURRING)
      .sort(bySize)[0];
  return [...groupBy(occurrences, commonest)].flatMap(([series, members]) =>
    range(0, Math.ceil(members.length / BUNDLE_SIZE)).map((n) => ({
      series: series ?? { kind: "mixed" },
      name: series ? `Error ${seriesName(series)}` : "Various errors",
      occurrences: members.slice(n * BUNDLE_SIZE, (n + 1) * BUNDLE_SIZE),
    })),
  );
}

/** How many words accepting the step is expected to mend. */
const gainOf = ({ occurrences }) => stillOpen(occurrences).reduce((sum, open) => sum + confidenceOf(open), 0);
const hasOpenWords = ({ occurrences }) => occurrences.some((occurrence) => decisions.isOpen(occurrence));

function queueView() {
  // The order holds while the view is open, so that undoing a decision brings its step back.
  const gains = new Map(queueSteps().map((step) => [step, gainOf(step)]));
  const steps = [...gains.keys()].sort((a, b) => gains.get(b) - gains.get(a));
  const side = h("nav", { class: "chooser", "aria-label": "The queue" });
  const element = h("div", { class: "concordance queue" }, side, h("section"));
  const view = { element, refresh, returnTo, turn, opened: () => panel.showFirstOpen?.() };
  let [skipped, current, panel] = [0, undefined, {}];

  function goTo(step) {
    skipped = steps.indexOf(step);
    keepingFocus(refresh);
  }

  function returnTo(token, size) {
    const covers = ({ start, pieces }) => token >= start && token < start + pieces;
    const step = steps.find(({ occurrences }) => occurrences.some(covers));
    if (step && step !== current && hasOpenWords(step)) goTo(step);
    return panel.returnTo?.(token, size);
  }

  function turn(direction) {
    const open = steps.filter(hasOpenWords);
    const next = open[open.indexOf(current) + direction];
    if (next) goTo(next);
  }

  function refresh() {
    const open = steps.filter(hasOpenWords);
    const next = steps.slice(skipped).find(hasOpenWords) ?? open[0] ?? null;
    fill(side, queueList(open, next, goTo));
    if (next === current) return panel.refresh?.();
    current = next;
    inspector.show(null);
    for (const name of Object.keys(panel)) delete view[name];
    panel = current ? stepPanel(current, () => turn(1)) : { element: emptyQueue() };
    Object.assign(view, panel, { element, refresh, returnTo });
    element.lastChild.replaceWith(panel.element);
    panel.showFirstOpen?.();
  }

  refresh();
  return view;
}

function stepPanel(step, skip) {
  const title = () => [
    h("h2", { class: "book" }, step.name),
    h("p", { class: "quiet" }, seriesMeaning(step.series), tally(step.occurrences)),
  ];
  const tools = button("Skip this step", skip, { id: "skip", key: "n" });
  return seriesPanel(step.series, step.occurrences, { title, tools, asTiles: true });
}

function queueList(open, current, goTo) {
  const start = Math.max(open.indexOf(current) - 2, 0);
  const words = open.reduce((sum, step) => sum + stillOpen(step.occurrences).length, 0);
  const entry = (step) =>
    h(
      "a",
      { href: address("queue"), onclick: () => goTo(step), "aria-current": step === current && "true", tabindex: -1 },
      h("span", { class: "book" }, step.name),
      h("span", { class: "quiet" }, number(stillOpen(step.occurrences).length)),
    );
  return [
    h("p", { class: "quiet" }, `${count(words, "word")} in ${count(open.length, "step")}, the most rewarding first`),
    h("div", { class: "choices" }, open.slice(start, start + STEPS_LISTED).map(entry)),
  ];
}

function emptyQueue() {
  const suspects = h("a", { href: address("series", "suspects") }, "all suspects");
  return h("p", {}, "No likely proposal is open. Any others are among ", suspects, ".");
}
