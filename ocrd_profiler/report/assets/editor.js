// The dialog for typing a word, a line or several occurrences.

const MOST_TYPED = 2000;
/** A longer text gets a field that wraps. */
const LONGEST_UNWRAPPED = 24;

/** Say why a run would refuse this text. */
function faultIn(text, before) {
  const { longestWord } = data.export;
  if (text.length > before.length + MOST_TYPED) return `This adds more than ${number(MOST_TYPED)} characters.`;
  const isTooLong = (word) => [...word].length > longestWord && !before.includes(word);
  return text.split(" ").some(isTooLong) ? `A word can have ${longestWord} characters at most.` : "";
}

/** `removes` names what an empty field removes as noise. `extra` makes more buttons, which can read the field. */
function openEditor({ title, hint, value, picture, extra, commit, removes, isLine = false }) {
  const dialog = byId("editor");
  const wraps = isLine || value.length > LONGEST_UNWRAPPED;
  dialog.classList.toggle("wide", wraps);
  const input = h(wraps ? "textarea" : "input", {
    class: "book",
    "aria-label": "The right text",
    rows: wraps && 1,
    autocomplete: "off",
    autocapitalize: "off",
    spellcheck: "false",
    oninput: edited,
    onkeydown(event) {
      if (event.key !== "Enter" || event.isComposing) return;
      event.preventDefault();
      form.requestSubmit();
    },
  });
  input.value = value;
  const warning = h("p", { id: "editor-warning", class: "notice", role: "alert", hidden: true });
  const apply = h("button", { class: "primary" }, "Apply");
  const warn = (text) => (fill(warning, text).hidden = !text);
  function edited() {
    warn("");
    fill(apply, "Apply");
    if (!wraps) return;
    input.style.height = "0";
    input.style.height = `${input.scrollHeight + 2}px`;
  }
  const insert = (letter) => {
    input.setRangeText(letter, input.selectionStart, input.selectionEnd, "end");
    input.focus();
    edited();
  };
  const onsubmit = (event) => {
    event.preventDefault();
    const text = tidied(input.value);
    if (faultIn(text, value)) return warn(faultIn(text, value));
    if (removes && !text.trim() && warning.hidden) {
      fill(apply, "Remove as noise");
      return warn(`The field is empty. Press Enter again to remove ${removes} as noise.`);
    }
    dialog.close();
    commit(text);
  };
  const form = h(
    "form",
    { onsubmit },
    h("h2", { id: "editor-title" }, title),
    picture,
    input,
    warning,
    h(
      "div",
      { class: "buttons letters" },
      bookLetters().map((letter) => button(letter, () => insert(letter))),
    ),
    h("p", { class: "quiet" }, hint),
    h(
      "div",
      { class: "buttons" },
      apply,
      button("Cancel", () => dialog.close()),
      extra?.(() => tidied(input.value).trim()),
    ),
  );
  fill(dialog, form);
  if (!dialog.open) dialog.showModal();
  input.focus();
  edited();
  if (isLine) input.setSelectionRange(0, 0);
  else input.select();
}

/** Retype one occurrence, then call `done` with the span that was decided. */
function editOccurrence(occurrence, done) {
  const span = decisions.touches(occurrence) ? occurrenceShownAt(occurrence.start) : occurrence;
  editSpan(span, decisions.isOpen(span) && span.candidate ? span.candidate.text : finishedText(span), done);
}

function editSpan({ start, pieces }, value, done) {
  const span = { start, pieces };
  const end = start + pieces;
  function join(typed) {
    // The next word comes whole and as it stands on screen, also if it was joined or corrected before.
    const next = changeAt(end) ?? { start: end, pieces: 1 };
    const added = next.start === end ? finishedText(next) : ocrText({ start: end, pieces: 1 });
    editSpan({ start, pieces: pieces + (next.start === end ? next.pieces : 1) }, typed + added, done);
  }
  const alone = (token) => () => editSpan({ start: token, pieces: 1 }, tokenText(token), done);
  openEditor({
    title: ["What is printed ", ocrText(span) ? ["for ", h("q", { class: "book" }, ocrText(span))] : "here", "?"],
    hint: "Include the punctuation, and the spaces that the text is to have. Leave it empty if nothing is printed.",
    value,
    picture: value.length > LONGEST_UNWRAPPED || !ocrText(span) ? wholeLinePicture(span) : linePicture(span),
    isLine: !ocrText(span),
    removes: ocrText(span),
    extra: (typed) => [
      end < tokenCount && !startsLine[end] && button("Join the next word", () => join(typed())),
      pieces > 1 && tokensOf(span).map((token) => button(`Only “${tokenText(token)}”`, alone(token))),
    ],
    commit(text) {
      decide(span, text.trim());
      done(span);
    },
  });
}

function editLine(line, done) {
  openEditor({
    title: "What is printed in this line?",
    hint: "Each word of the line is then decided: corrected, removed, or right as read.",
    value: finishedText(line),
    picture: wholeLinePicture(line),
    isLine: true,
    removes: ocrText(line) && "the whole line",
    commit(text) {
      retypeLine(line, text);
      done();
    },
  });
}

/** Retype several occurrences of a word, of a word with one proposal, or of an error. Then call `done`. */
function editSeries(series, occurrences, done) {
  const open = count(stillOpen(occurrences).length, "open word");
  if (series.kind !== "error") {
    const spans = series.kind === "word" ? occurrences.flatMap(piecesReading(series.left)) : occurrences;
    openEditor({
      title: ["What is printed for ", h("q", { class: "book" }, series.left), "?"],
      hint: `This changes ${open}. The punctuation around each stays.`,
      value: series.left,
      removes: open,
      commit: (text) => (retypeWord(spans, text.trim()), done()),
    });
  } else {
    openEditor({
      title: ["Which letters are printed where the OCR has ", h("q", { class: "book" }, letters(series.right)), "?"],
      hint: `This accepts the proposals for ${open}, with your letters in place of ${letters(series.left)}.`,
      value: series.left,
      commit: (text) => (retypeError(series, occurrences, text), done()),
    });
  }
}

/** A proposal may join the word to its neighbour, which retyping the word must leave alone. */
const piecesReading = (word) => (span) =>
  tokensOf(span)
    .filter((token) => bareWord(tokenText(token)).normalize() === word)
    .map((token) => ({ start: token, pieces: 1 }));
