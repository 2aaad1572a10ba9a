// The changes that the run made by itself: least sure first, or in random order to measure how many are right.

const automaticChanges = once(() =>
  [...new Set(automaticOf.values())].map((token) => proposing(candidateAt(token, 0))),
);

/** The order depends on the book's text alone, so a sample goes on where it stopped. */
const changesInRandomOrder = once(() => {
  const lots = new Map(automaticChanges().map((change) => [change, lotOf(`${data.key} ${storedPlace(change.start)}`)]));
  return [...lots].sort((a, b) => a[1] - b[1]).map(([change]) => change);
});

/**
 * Hash a text to a number that looks random.
 * @param {string} text
 */
function lotOf(text) {
  let hash = 0;
  for (const sign of `${text}..`) {
    hash = Math.imul(hash ^ sign.charCodeAt(0), 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  return hash >>> 0;
}

/**
 * Give Wilson's 95% interval for a share, which keeps a width even if all of a small sample is right.
 * @param {number} share
 * @param {number} size
 */
function wilsonInterval(share, size) {
  const prior = 1.96 ** 2 / size;
  const centre = (share + prior / 2) / (1 + prior);
  const reach = Math.sqrt(prior * share * (1 - share) + prior ** 2 / 4) / (1 + prior);
  return [Math.max(centre - reach, 0), Math.min(centre + reach, 1)];
}

/** The sample ends at the first open row. Later rows were picked by the corrector, and would bias it. */
function sampleResult() {
  const changes = changesInRandomOrder();
  const firstOpen = changes.findIndex((change) => decisions.isOpen(change));
  const sample = firstOpen < 0 ? changes : changes.slice(0, firstOpen);
  if (!sample.length) return "Accept or reject the rows from the top, and skip none, to learn how many are right.";
  const right = sample.filter((change) => finishedText(change) === change.candidate?.text).length;
  const share = right / sample.length;
  const found = `${number(right)} of ${number(sample.length)} are right: ${percent(share, 0)}`;
  if (firstOpen < 0) return `${found} of all changes.`;
  const [low, high] = wilsonInterval(share, sample.length);
  return `${found}. Of all changes, ${Math.floor(100 * low)} to ${Math.ceil(100 * high)}% are (95% interval).`;
}

/** @returns {View} */
function changesView(order = "least-sure") {
  if (!automaticOf.size) return { element: h("p", { class: "notice" }, "This report has no automatic changes.") };
  const isSample = order === "sample";
  const occurrences = isSample
    ? changesInRandomOrder()
    : [...automaticChanges()].sort((a, b) => confidenceOf(a) - confidenceOf(b));
  /** @type {(name: string, label: string, isCurrent: boolean) => HTMLElement} */
  const tab = (name, label, isCurrent) =>
    h("a", { href: address("changes", name), "aria-current": isCurrent && "true" }, label);
  const title = () => [
    h("h2", {}, "Automatic changes"),
    h("span", { class: "tabs" }, tab("least-sure", "Least sure first", !isSample), tab("sample", "Sample", isSample)),
    h("p", { class: "quiet" }, "Rejecting one vetoes it in the next run. ", tally(occurrences)),
    isSample && h("p", { id: "sample-result", role: "status" }, sampleResult()),
  ];
  const panel = seriesPanel({ kind: "changes" }, occurrences, { title, keepsOrder: true });
  return { ...panel, element: h("div", { class: "concordance changes" }, panel.element), opened: panel.moved };
}
