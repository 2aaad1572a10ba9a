// The chosen occurrence: its picture, its candidates with their reasons, and the buttons that decide it.

const inspector = {
  occurrence: null,
  /** Called with the span that was decided, to go on to the next word. */
  advance() {},
  /** Whether the cursor stayed on a word that was just decided, for lack of a next one. */
  isAtEnd: false,

  show(occurrence, advance = this.advance) {
    Object.assign(this, { occurrence, advance, isAtEnd: false });
    byId("inspector").hidden = !occurrence;
    if (!occurrence) return;
    const close = button("×", () => this.show(null), { class: "close", "aria-label": "Close" });
    fill(byId("inspector"), wordSummary(occurrence), candidateList(occurrence), close);
  },

  candidates() {
    const { start, pieces, candidate } = this.occurrence;
    const offered = range(start, start + pieces).map(candidatesOf);
    return offered.find((list) => list.some(({ text }) => text === candidate?.text)) ?? offered[0];
  },

  accept(candidate = this.occurrence.candidate) {
    if (!candidate) return announce("Nothing is proposed for this word.");
    this.settle(candidate, candidate.text);
  },

  reject() {
    this.settle(this.occurrence, ocrText(this.occurrence));
  },

  settle(span, text) {
    // A key that was meant for a next word must not overturn the last one.
    const objection = this.isAtEnd ? "That was the last open word here." : objectionTo(span, this.occurrence);
    if (objection) return announce(objection);
    decide(span, text);
    this.advance(span);
  },

  retype() {
    editOccurrence(this.occurrence, (span) => this.advance(span));
  },

  retypeLine() {
    const line = lineAt(this.occurrence.start);
    editLine(line, () => currentView.lineDone?.(line));
  },
};

function wordSummary(occurrence) {
  const word = bareWord(tokenText(occurrence.start)).normalize();
  return h(
    "div",
    { class: "summary" },
    linePicture(occurrence),
    h(
      "p",
      {},
      h(
        "a",
        { class: "book word", href: seriesAddress({ kind: "word", left: word }), title: "Every occurrence" },
        ocrText(occurrence) || "A line without text",
      ),
      h("span", { class: "quiet" }, standing(occurrence.start)),
    ),
    h(
      "div",
      { class: "buttons" },
      button("Accept", () => inspector.accept(), { key: "a", class: "primary", disabled: !occurrence.candidate }),
      button("Reject", () => inspector.reject(), { key: "r", title: "The word is right as the OCR read it" }),
      button("Retype", () => inspector.retype(), { key: "e" }),
      button("Line", () => inspector.retypeLine(), { key: "l", title: "Retype the whole line" }),
      decisions.touches(occurrence) && button("Reopen", () => reopen(occurrence), { key: "o" }),
    ),
  );
}

function standing(token) {
  const state = stateOf(token);
  if (state === "corrected") return `Corrected to ${decisions.at(token).text}`;
  if (decisions.at(token)) return DECISION_NAMES[state];
  if (decisions.isDone(token)) return "Right as read: the page is done";
  if (state === "automatic" && automaticAt(token).source === "profile") {
    const { text } = automaticAt(token);
    return text ? `Corrected automatically to ${text}` : "Removed automatically as noise";
  }
  if (appliedByToken().has(token)) return "Reopened: the next run judges it anew";
  if (groundTruthOf.has(token)) return `The ground truth has ${groundTruthOf.get(token) || "nothing here"}`;
  if (!tokenText(token)) return "The OCR has its outline alone";
  if (isUnjudged(token)) return "Not judged: no language pack can read it";
  if (isFlagged[token] && changesOnlyMarks(occurrenceAt(token))) return "Its punctuation may be wrong";
  const percents = errorPercent(token);
  return percents < 0 ? "This number or mark is not judged" : `${chance(percents / 100)} likely to be wrong`;
}

function candidateList(occurrence) {
  const candidates = inspector.candidates();
  const old = !isSuspect[occurrence.start] && oldSpellingOf.get(formOf[occurrence.start]);
  return h(
    "div",
    { class: "candidates" },
    old && h("p", {}, "An old spelling: ", explanation(old)),
    candidates.length > 0 &&
      h("p", { class: "quiet heading" }, "Candidates, each with its reason: modern word → print → OCR"),
    h(
      "ol",
      {},
      candidates.map((candidate, rank) => candidateItem(candidate, rank, occurrence)),
    ),
    !old && !candidates.length && h("p", { class: "quiet" }, "No candidate. Retype the word if it is wrong."),
  );
}

function candidateItem(candidate, rank, occurrence) {
  const { text, source } = candidate;
  const shown = h("span", { class: "book" }, text ? differences(text, ocrText(candidate)) : h("i", {}, "nothing"));
  return h(
    "li",
    { class: text === occurrence.candidate?.text && "proposed" },
    button([rank < 9 && h("kbd", {}, rank + 1), shown], () => inspector.accept(candidate), { title: "Take this one" }),
    h("span", { class: "quiet confidence" }, source === "profile" ? chance(candidate.confidence) : source),
    explanation(candidate, misread(candidate)),
  );
}
