// What a corrector can do to an occurrence, to several, or to a page. Each action is one step to undo.
// An action on several leaves alone what is already decided, so exceptions can be dealt with first.

const change = ({ start, pieces }, text) => [start, pieces, text];
const stillOpen = (occurrences) => occurrences.filter((occurrence) => decisions.isOpen(occurrence));
const acceptable = (occurrences, least = 0) =>
  stillOpen(occurrences).filter(({ candidate }) => candidate && candidate.confidence >= least);

function decide(span, text) {
  const ocr = ocrText(span);
  let label = text === ocr ? `Kept ${ocr}` : text ? `Corrected ${ocr} to ${text}` : `Removed ${ocr} as noise`;
  if (!ocr) label = text ? `Restored ${text}` : "Kept the line empty";
  decisions.make(label, { words: [change(span, text)] });
}

function reopen(occurrence) {
  // The OCR's reading would come back as confirmed.
  if (decisions.isDone(occurrence.start)) return announce(objectionTo(occurrence));
  if (!decisions.touches(occurrence)) return announce("This word has no decision of its own.");
  decisions.make(`Reopened ${ocrText(occurrence)}`, { words: [change(occurrence, null)] });
}

/** Say that a page's text is right as it now stands, or take that back. */
function toggleDone(page) {
  const wanted = !decisions.donePages.has(page.number);
  const label = `Page ${page.inBook} is ${wanted ? "done" : "open again"}`;
  if (!page.forms.length) return announce("This page has no text.");
  const tokens = range(page.start, page.end);
  // The automatic changes on screen become decisions, since another run might make other ones.
  const shown = tokens.filter((token) => automaticAt(token)?.start === token).map(automaticAt);
  const words = shown.map((automatic) => change(automatic, automatic.text));
  const mark = () => decisions.make(label, { words, done: [[page.number, wanted]] });
  const flagged = tokens.filter((token) => isFlagged[token] && !automaticAt(token));
  const open = stillOpen(rowsOf(flagged, occurrenceShownAt)).length;
  if (!open) return mark();
  const body = h("p", {}, "On a done page, every word that you have not corrected counts as right.");
  showMessage(`This page still has ${count(open, "open suspect")}`, body, ["They are right: done", mark]);
}

/** `newText` gives an occurrence's text, or null to leave it open. */
function decideAll(verb, occurrences, newText) {
  const open = stillOpen(occurrences);
  const words = open.map((occurrence) => change(occurrence, newText(occurrence))).filter((word) => word[2] !== null);
  const left = open.length > words.length ? `; ${number(open.length - words.length)} left open` : "";
  if (words.length) decisions.make(`${verb} ${count(words.length, "word")}${left}`, { words });
  else announce("No open word here can be decided that way.");
}

const acceptAll = (occurrences, least) =>
  decideAll("Accepted", acceptable(occurrences, least), ({ candidate }) => candidate.text);
const rejectAll = (occurrences) => decideAll("Kept", occurrences, ocrText);

/** Give every occurrence of a word another reading, and keep the punctuation around each. */
function retypeWord(occurrences, word) {
  decideAll("Retyped", occurrences, (occurrence) => {
    const [before, , after] = splitPunctuation(ocrText(occurrence));
    return word && (before + word + after).normalize();
  });
}

/** Say that the print has other letters where the series' error is. */
function retypeError(series, occurrences, typed) {
  decideAll("Retyped", occurrences, ({ candidate }) => {
    if (!candidate) return null;
    let text = candidate.text;
    for (const [left, right, position] of [...candidate.errors].reverse()) {
      if (left !== series.left || right !== series.right) continue;
      const at = positionInText(candidate, position, left);
      if (at === null) return null;
      text = text.slice(0, at) + typed + text.slice(at + left.length);
    }
    return text.trim().replace(/\s+/g, " ").normalize() || null;
  });
}

/** Traces count in the printed word. The text adds punctuation, or is one half of a hyphenated word. */
function positionInText({ text, printed }, position, expected) {
  const plain = (word) => word.toLowerCase().replaceAll("ſ", "s");
  const [before, word] = splitPunctuation(text);
  const offsets = [0, printed.length - word.length];
  const offset = offsets.find((start) => start >= 0 && plain(printed).startsWith(plain(word), start));
  const at = before.length + position - offset;
  return at >= 0 && plain(text).startsWith(plain(expected), at) ? at : null;
}

const SPELLING = /^[\p{L}\p{M}]{1,8}$/u;

/** The patterns that an error series amounts to. An added or dropped letter takes its neighbour along. */
function spellingsOf(series, occurrences) {
  const pairs =
    series.left && series.right
      ? [[series.left, series.right]]
      : occurrences.flatMap(({ candidate }) => {
          if (!candidate) return [];
          const [left, right, position] = editIn(candidate.errors, series);
          const before = candidate.printed[position - 1] ?? "";
          const after = before ? "" : (candidate.printed[position + left.length] ?? "");
          return [[before + left + after, before + right + after]];
        });
  const lower = pairs.map((pair) => pair.map((side) => side.toLowerCase()));
  const valid = lower.filter(([left, right]) => left !== right && SPELLING.test(left) && SPELLING.test(right));
  return distinct(valid);
}

/** "This error is really a spelling": it becomes a pattern, and words with no other error are kept. */
function declareSpelling(series, occurrences, spellings) {
  const sound = acceptable(occurrences).filter(({ candidate }) => candidate.errors.every((e) => editIn([e], series)));
  const words = sound.map((occurrence) => change(occurrence, ocrText(occurrence)));
  decisions.make(`${seriesName(series)} is a spelling; kept ${count(words.length, "word")}`, { words, spellings });
}
