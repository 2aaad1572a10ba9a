// The dialog for typing a word, a line or several occurrences.

const OLD_LETTERS = ["ſ", "ß", "ä", "ö", "ü", "aͤ", "oͤ", "uͤ", "æ", "ẽ", "ñ", "⸗"];
const MOST_TYPED = 200;

function openEditor({ title, hint, value, picture, extra, commit, isLine = false }) {
  const dialog = byId("editor");
  dialog.classList.toggle("wide", isLine);
  const input = h("input", {
    class: "book",
    "aria-label": "The right text",
    value,
    maxlength: value.length + MOST_TYPED,
    autocomplete: "off",
    autocapitalize: "off",
    spellcheck: "false",
  });
  const insert = (letter) => {
    input.setRangeText(letter, input.selectionStart, input.selectionEnd, "end");
    input.focus();
  };
  const onsubmit = (event) => {
    event.preventDefault();
    dialog.close();
    commit(input.value.replace(/[\s\p{Cc}]+/gu, " "));
  };
  const form = h(
    "form",
    { onsubmit },
    h("h2", { id: "editor-title" }, title),
    picture,
    input,
    h(
      "div",
      { class: "buttons letters" },
      OLD_LETTERS.map((letter) => button(letter, () => insert(letter))),
    ),
    h("p", { class: "quiet" }, hint),
    h(
      "div",
      { class: "buttons" },
      h("button", { class: "primary" }, "Apply"),
      button("Cancel", () => dialog.close()),
      extra,
    ),
  );
  fill(dialog, form);
  if (!dialog.open) dialog.showModal();
  input.focus();
  if (isLine) input.setSelectionRange(0, 0);
  else input.select();
}

/** Retype one occurrence, then call `done`. */
function editOccurrence(occurrence, done) {
  const span = decisions.at(occurrence.start) ?? occurrence;
  editSpan(span, span.text ?? span.candidate?.text ?? ocrText(span), done);
}

function editSpan({ start, pieces }, value, done) {
  const span = { start, pieces };
  const longer = { start, pieces: pieces + 1 };
  const lineGoesOn = start + pieces < tokenCount && !startsLine[start + pieces];
  const join = () => editSpan(longer, ocrText(longer).replaceAll(" ", ""), done);
  openEditor({
    title: ["What is printed for ", h("q", { class: "book" }, ocrText(span)), "?"],
    hint: "Include the punctuation. A space parts two words. Leave it empty if nothing is printed there.",
    value,
    picture: linePicture(span),
    extra: [
      lineGoesOn && button("Join the next word", join),
      pieces > 1 && button("Only the first word", () => editSpan({ start, pieces: 1 }, tokenText(start), done)),
    ],
    commit(text) {
      decide(span, text.trim());
      done();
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
