// Show words: as decided, with the letters that differ marked, and with the reason for a candidate.

const MAX_COMPARED_LENGTH = 120;
const graphemes = (text) => text.match(/\P{M}\p{M}*|\p{M}+/gu) ?? [];

/** `text` with a mark on the letters outside its longest common subsequence with `other`. */
function differences(text, other) {
  const [a, b] = [graphemes(text), graphemes(other)];
  if (Math.max(a.length, b.length) > MAX_COMPARED_LENGTH) return text;
  const common = range(0, a.length + 1).map(() => new Uint8Array(b.length + 1));
  for (let i = a.length - 1; i >= 0; i--) {
    for (let j = b.length - 1; j >= 0; j--) {
      common[i][j] = a[i] === b[j] ? common[i + 1][j + 1] + 1 : Math.max(common[i + 1][j], common[i][j + 1]);
    }
  }
  const parts = [];
  for (let i = 0, j = 0; i < a.length;) {
    if (a[i] === b[j]) (parts.push(a[i++]), j++);
    else if (j < b.length && common[i][j + 1] > common[i + 1][j]) j++;
    else parts.push(h("mark", {}, a[i++]));
  }
  return parts;
}

/** Only a word of more letters than any column holds may be broken across lines. */
const isTooLong = (text) => /\S{31}/u.test(text);

/** One of corrected, kept, removed, automatic, suspect, unjudged and sound. */
function stateOf(token) {
  const decision = decisions.at(token);
  if (decision) return !changesText(decision) ? "kept" : decision.text ? "corrected" : "removed";
  if (decisions.isDone(token)) return isFlagged[token] ? "kept" : "sound";
  if (automaticAt(token)) return "automatic";
  return isFlagged[token] ? "suspect" : isUnjudged(token) ? "unjudged" : "sound";
}

const isRemoved = (token) => changeAt(token)?.text === "";

/** The text after the decisions and the run's automatic changes. A joined word stands in its first piece. */
function currentText(token) {
  const decision = changeAt(token);
  if (!decision?.text || !changesText(decision)) return tokenText(token);
  return token === decision.start ? decision.text : "";
}

/** A span's text after the decisions. */
const finishedText = (span) =>
  tokensOf(span)
    .map((token) => (isRemoved(token) ? "" : currentText(token)))
    .filter(Boolean)
    .join(" ");

/** The OCR's word as a trace yields it, which for a hyphenated word is both halves. */
function misread(candidate) {
  if (!candidate.errors.length && !changesOnlyMarks({ candidate })) return bareWord(ocrText(candidate)) || "∅";
  let word = candidate.printed;
  for (const [left, right, position] of [...candidate.errors].reverse()) {
    if (!word.startsWith(left, position)) return ownPart(candidate);
    word = word.slice(0, position) + right + word.slice(position + left.length);
  }
  return word;
}

/** The token, with dots for the other half if it is hyphenated. */
function ownPart(candidate) {
  const [part, corrected] = [bareWord(ocrText(candidate)), bareWord(candidate.text)];
  if (candidate.printed.length <= corrected.length + 1) return part;
  return candidate.printed.startsWith(corrected) ? `${part}…` : `…${part}`;
}

/** Turm → Thurm → Tnurm, then links to the series of each pattern and error on the way. */
function explanation({ modern, printed, spelling, errors, witnesses }, ocr = null) {
  const step = (title, word) => h("span", { class: "book", title }, word);
  const chain = h(
    "span",
    { class: "chain" },
    modern ? step("The modern word", modern) : h("i", {}, "no modern word"),
    " → ",
    step("As printed", printed),
    ocr !== null && [" → ", step("As the OCR read it", ocr)],
  );
  const links = [
    ...distinct(spelling).map((edit) => editLink("pattern", edit)),
    ...distinct(errors).map((edit) => editLink("error", edit)),
  ];
  return h("span", { class: "why" }, chain, links, witnessNames(witnesses, "backed by "));
}

/** Who speaks for a candidate: another OCR, the scan, or the engine's own alternatives. */
function witnessNames(witnesses, lead = "") {
  const names = witnesses?.join(", ");
  return names ? h("span", { class: "quiet witnesses", title: `Backed by ${names}` }, lead + names) : null;
}

function editLink(kind, [left, right]) {
  const series = { kind, left, right };
  const label = `${kind === "error" ? "error" : "spelling"}: ${seriesName(series)}`;
  return h("a", { class: `chip ${kind}`, href: seriesAddress(series) }, label);
}

const DECISION_NAMES = { corrected: "Corrected", kept: "Right as read", removed: "Removed as noise" };
