// The dialog for typing a word or a whole series.

const OLD_LETTERS = ["ſ", "ß", "ä", "ö", "ü", "aͤ", "oͤ", "uͤ", "æ", "ẽ", "ñ", "⸗"];

function openEditor({ title, hint, value, picture, extra, commit }) {
  const dialog = byId("editor");
  const input = h("input", {
    class: "book",
    "aria-label": "The right text",
    value,
    maxlength: 200,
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
  input.select();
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

function editSeries(series, occurrences) {
  const open = count(stillOpen(occurrences).length, "open word");
  if (series.kind === "word") {
    openEditor({
      title: ["What is printed for every ", h("q", { class: "book" }, series.left), "?"],
      hint: `This changes ${open}. The punctuation around each stays.`,
      value: series.left,
      commit: (text) => retypeWord(occurrences.flatMap(piecesReading(series.left)), text.trim()),
    });
  } else if (series.kind === "error") {
    openEditor({
      title: ["Which letters are printed where the OCR has ", h("q", { class: "book" }, letters(series.right)), "?"],
      hint: `This accepts the proposals for ${open}, with your letters in place of ${letters(series.left)}.`,
      value: series.left,
      commit: (text) => retypeError(series, occurrences, text),
    });
  }
}

/** A proposal may join the word to its neighbour, which retyping the word must leave alone. */
const piecesReading =
  (word) =>
  ({ start, pieces }) =>
    range(start, start + pieces)
      .filter((token) => bareWord(tokenText(token)).normalize() === word)
      .map((token) => ({ start: token, pieces: 1 }));
