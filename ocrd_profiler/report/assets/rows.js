// One occurrence in its context, as a row of a list.

const CONTEXT_TOKENS = 6;
/** A longer text has its picture in a line of its own. */
const LONG_TEXT = 24;

function row(occurrence, onclick, tickBox) {
  const page = pageOf(occurrence.start);
  const link = {
    class: "place quiet",
    href: tokenAddress(occurrence.start),
    title: "Show it on its page",
    tabindex: -1,
  };
  return h(
    "div",
    { role: "listitem", tabindex: -1, onclick: ({ target }) => target.closest("a, label") || onclick() },
    h("span", { class: "lead" }, tickBox && h("label", {}, tickBox), h("a", link, `page ${page.inBook}`)),
    hasScans && h("span", { class: "cutting" }, wordPicture(occurrence)),
    h("span", { class: "before book" }),
    h("span", { class: "token book" }),
    h("span", { class: "after book" }),
    h("span", { class: "outcome" }),
  );
}

function updateRow(element, occurrence, series, chosen) {
  const { start, pieces } = occurrence;
  const page = pageOf(start);
  const decision = tokensOf(occurrence)
    .map((token) => decisions.at(token))
    .find(Boolean);
  const state = decision ? stateOf(decision.start) : decisions.isDone(start) ? "kept" : "open";
  const ocr = ocrText(occurrence);
  const text = (decision ?? occurrence.candidate)?.text;
  const context = (from, to) => range(Math.max(from, page.start), Math.min(to, page.end)).map(currentText).join(" ");
  const part = (name, ...children) => fill(element.querySelector(name), children);
  element.className = `row is-${state}${chosen ? " chosen" : ""}`;
  element.classList.toggle("long", Math.max(ocr.length, occurrence.candidate?.text.length ?? 0) > LONG_TEXT);
  element.classList.toggle("breakable", isTooLong(ocr) || isTooLong(text ?? ""));
  element.classList.toggle("unlikely", state === "open" && occurrence.candidate?.confidence < LIKELY);
  part(".before", h("span", {}, context(start - CONTEXT_TOKENS, start)));
  part(".token", text && state !== "kept" ? differences(ocr, text) : withSpellingMarked(occurrence, series));
  part(".after", context(start + pieces, start + pieces + CONTEXT_TOKENS));
  part(".outcome", outcome(state, text, ocr, occurrence));
}

/** The word, with the letters of a spelling's series marked where the trace puts them. */
function withSpellingMarked(occurrence, series) {
  const text = ocrText(occurrence);
  const old = series?.kind === "pattern" && oldSpellingOf.get(formOf[occurrence.start]);
  let shift = splitPunctuation(text)[0].length;
  for (const edit of old ? old.spelling : []) {
    const [left, right, position] = edit;
    const [start, end] = [position + shift, position + shift + right.length];
    if (editIn([edit], series) && text.slice(start, end).toLowerCase() === right) {
      return [text.slice(0, start), h("mark", { class: "spelling" }, text.slice(start, end)), text.slice(end)];
    }
    shift += right.length - left.length;
  }
  return text;
}

function outcome(state, text, ocr, occurrence) {
  const { candidate } = occurrence;
  if (state === "kept" || state === "removed") return h("span", { class: "quiet" }, DECISION_NAMES[state]);
  if (text === undefined) return isUnjudged(occurrence.start) && h("span", { class: "quiet" }, "Not judged");
  const remark =
    state === "corrected" ? h("span", { class: "tick", title: "Corrected" }, "✓") : `${chance(candidate.confidence)} sure`;
  const isApplied = state === "open" && automaticAt(occurrence.start)?.text === text;
  return [
    h("span", { class: "book" }, text ? differences(text, ocr) : h("i", {}, "nothing")),
    state === "open" && witnessNames(candidate.witnesses, "seen in "),
    h("span", { class: "quiet", title: isApplied && "The run made this change" }, isApplied && "changed, ", remark),
  ];
}
