// A list of occurrences in their context. It holds one batch of rows at a time, however long it is.

const BATCH_SIZE = 50;
const CONTEXT_TOKENS = 6;

function occurrenceList(occurrences, series) {
  const body = h("div", { class: `rows ${hasScans ? "with-pictures" : ""}`, role: "list" });
  const pager = h("div", { class: "buttons pager" });
  let first = -1;
  let chosen = -1;

  function showBatch(start) {
    first = start;
    fill(
      body,
      occurrences.slice(first, first + BATCH_SIZE).map((occurrence, i) => row(occurrence, () => choose(first + i))),
    );
    const end = first + body.children.length;
    fill(
      pager,
      occurrences.length > BATCH_SIZE && [
        button("Previous", () => choose(first - BATCH_SIZE), { disabled: !first }),
        h("span", { class: "quiet" }, `${number(first + 1)}–${number(end)} of ${number(occurrences.length)}`),
        button("Next", () => choose(end), { disabled: end === occurrences.length }),
      ],
    );
    refresh();
  }

  function refresh() {
    [...body.children].forEach((element, i) =>
      updateRow(element, occurrences[first + i], series, first + i === chosen),
    );
  }

  function choose(position) {
    if (!occurrences.length) return;
    body.children[chosen - first]?.classList.remove("chosen");
    chosen = clamp(position, 0, occurrences.length - 1);
    if (chosen - (chosen % BATCH_SIZE) !== first) showBatch(chosen - (chosen % BATCH_SIZE));
    inspector.show(occurrences[chosen], () => choose(chosen + 1));
    body.children[chosen - first].classList.add("chosen");
    reveal(body.children[chosen - first]);
  }

  showBatch(0);
  return { element: h("div", { class: "list" }, body, pager), refresh, step: (distance) => choose(chosen + distance) };
}

function row(occurrence, onclick) {
  const page = pageOf(occurrence.start);
  const link = {
    class: "place quiet",
    href: tokenAddress(occurrence.start),
    title: `Show it on ${page.id}`,
    tabindex: -1,
  };
  return h(
    "div",
    { role: "listitem", tabindex: -1, onclick: ({ target }) => target.closest("a") || onclick() },
    h("a", link, `p. ${page.number + 1}`),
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
  const decision = range(start, start + pieces)
    .map((token) => decisions.at(token))
    .find(Boolean);
  const state = decision ? stateOf(decision.start) : "open";
  const ocr = ocrText(occurrence);
  const text = (decision ?? occurrence.candidate)?.text;
  const context = (from, to) => range(Math.max(from, page.start), Math.min(to, page.end)).map(currentText).join(" ");
  const part = (name, ...children) => fill(element.querySelector(name), children);
  element.className = `row is-${state}${chosen ? " chosen" : ""}`;
  element.classList.toggle("unlikely", !decision && occurrence.candidate?.confidence < LIKELY);
  part(".before", h("span", {}, context(start - CONTEXT_TOKENS, start)));
  part(".token", text && state !== "kept" ? differences(ocr, text) : withSpellingMarked(occurrence, series));
  part(".after", context(start + pieces, start + pieces + CONTEXT_TOKENS));
  part(".outcome", outcome(state, text, ocr, occurrence.candidate));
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

function outcome(state, text, ocr, candidate) {
  if (state === "kept" || state === "removed") return h("span", { class: "quiet" }, DECISION_NAMES[state]);
  if (text === undefined) return null;
  const remark =
    state === "corrected" ? h("span", { class: "tick", title: "Corrected" }, "✓") : chance(candidate.confidence);
  return [h("span", { class: "book" }, differences(text, ocr)), h("span", { class: "quiet" }, remark)];
}
