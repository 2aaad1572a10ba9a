// Series of occurrences: by OCR error, by spelling pattern and by word. Each index is built when first needed.
// A series is { kind, left, right, tokens, unsure }. `tokens` has one token for each row of its list, so every count
// of it agrees with the list. `unsure` are tokens that only might belong to it.

function once(build) {
  let value;
  return () => (value ??= build());
}

const seriesKey = (left, right) => `${left}\t${right}`;
const distinct = (edits) => [...new Map(edits.map((edit) => [seriesKey(...edit), edit])).values()];
const emptySeries = (kind, left, right = "") => ({ kind, left, right, tokens: [], unsure: [], suspects: 0, end: 0 });

function seriesIn(index, kind, [left, right = ""]) {
  const key = seriesKey(left, right);
  if (!index.has(key)) index.set(key, emptySeries(kind, left, right));
  return index.get(key);
}

/** Tokens come in reading order. One that the last row covers, as a piece of a split word, gets no row. */
function addRow(series, token) {
  if (token < series.end) return series;
  const holder = automaticOf.get(token) ?? token;
  const best = isFlagged[token] && offersOf.has(holder) ? reading(offersOf.get(holder)[1]) : { piece: 0, pieces: 1 };
  const [piece, pieces] = [best.piece + token - holder, best.pieces];
  const isSplit = pieces > 1 && token - piece >= series.end && occurrenceAt(token).candidate;
  series.end = isSplit ? token - piece + pieces : token + 1;
  series.tokens.push(token);
  return series;
}

/** The sound half of a hyphenated word shares the other half's trace, but has no error. */
function errorsOffered(token, offer) {
  const { text, errors } = reading(offer);
  return text === unspaced(tokenText(token)) ? [] : errors;
}

const isLikely = (token, offers) => isFlagged[token] && offers[2] >= 100 * LIKELY;

/** The overview needs this at once, so it leaves the runners-up to `errorIndex`. */
const likelyErrors = once(() => {
  const index = new Map();
  for (const [token, offers] of offersOf) {
    if (!isLikely(token, offers)) continue;
    for (const edit of errorsOffered(token, offers[1])) addRow(seriesIn(index, "error", edit), token);
  }
  return index;
});

const errorIndex = once(() => {
  const index = likelyErrors();
  for (const [token, offers] of offersOf) {
    const likely = isLikely(token, offers) ? errorsOffered(token, offers[1]) : [];
    for (let i = 1; i < offers.length; i += 2) {
      for (const edit of errorsOffered(token, offers[i])) {
        const series = seriesIn(index, "error", edit);
        if (series.unsure.at(-1) !== token && !editIn(likely, series)) series.unsure.push(token);
      }
    }
  }
  return index;
});

const patternIndex = once(() => {
  const index = new Map();
  for (let token = 0; token < tokenCount; token++) {
    const best = isSuspect[token]
      ? offersOf.has(token) && reading(offersOf.get(token)[1])
      : oldSpellingOf.get(formOf[token]);
    for (const edit of best?.spelling ?? []) addRow(seriesIn(index, "pattern", edit), token);
  }
  return index;
});

const wordIndex = once(() => {
  const index = new Map();
  const words = forms.map((form) => [bareWord(form).normalize()]);
  for (let token = 0; token < tokenCount; token++) {
    if (!tokenText(token)) continue;
    addRow(seriesIn(index, "word", words[formOf[token]]), token).suspects += isSuspect[token];
  }
  return index;
});

const isOpenSuspect = (token) =>
  isSuspect[token] && decisions.isOpen({ start: token, pieces: 1 }) && !automaticAt(token);

const extended = once(() => new Set(pages.flatMap((page) => page.extents.map(([index]) => page.start + index))));
const restoresText = (token) => isFlagged[token] && extended().has(token);

/** The series that go by no letters. */
const COLLECTIONS = {
  suspects: { name: "All suspects", has: (token) => isSuspect[token] },
  open: { name: "Suspects to look at", has: isOpenSuspect },
  restored: { name: "Lost text", has: (token) => !tokenText(token) || restoresText(token) },
  punctuation: { name: "Punctuation", has: (token) => isFlagged[token] && changesOnlyMarks(occurrenceAt(token)) },
  unjudged: { name: "Not judged", has: isUnjudged },
};
const isCollection = (kind) => Object.hasOwn(COLLECTIONS, kind);

const withoutMarks = (text) => text.replace(/[^\p{L}\p{N}\p{M}\p{Co}\s]/gu, "").trim();
const changesOnlyMarks = ({ candidate }) =>
  candidate?.text && withoutMarks(candidate.text) === withoutMarks(ocrText(candidate));

function collect(kind, { start, end } = { start: 0, end: tokenCount }) {
  const series = emptySeries(kind, "");
  for (let token = start; token < end; token++) if (COLLECTIONS[kind].has(token)) addRow(series, token);
  return series;
}

// The open suspects change with every decision, so they are collected anew each time.
const lasting = Object.keys(COLLECTIONS).filter((kind) => kind !== "open");
const collections = Object.fromEntries(lasting.map((kind) => [kind, once(() => collect(kind))]));

const INDEXES = { error: errorIndex, pattern: patternIndex, word: wordIndex };

function bySize(a, b) {
  return b.suspects - a.suspects || b.tokens.length - a.tokens.length || b.unsure.length - a.unsure.length;
}

const rankings = Object.fromEntries(
  Object.entries(INDEXES).map(([kind, index]) => [kind, once(() => [...index().values()].sort(bySize))]),
);

function findSeries(kind, left = "", right = "") {
  if (isCollection(kind)) return collections[kind]?.() ?? collect(kind);
  return INDEXES[kind]().get(seriesKey(left, right)) ?? emptySeries(kind, left, right);
}

const seriesAddress = ({ kind, left, right = "" }) => address("series", kind, left, right);

function seriesName({ kind, left, right }) {
  if (isCollection(kind)) return COLLECTIONS[kind].name;
  if (kind === "word") return left;
  const spelt = (text) => (text === " " ? "space" : letters(text));
  if (kind === "error" && !(left && right)) return left ? `lost ${spelt(left)}` : `extra ${spelt(right)}`;
  return `${spelt(left)} → ${spelt(right)}`;
}

const editIn = (trace, series) => trace.find(([left, right]) => left === series.left && right === series.right);

/** In reading order, with one occurrence for all pieces of a split word. */
function occurrencesOf(series, withUnsure) {
  const tokens = withUnsure ? [...series.tokens, ...series.unsure].sort((a, b) => a - b) : series.tokens;
  const usual = series.kind === "open" ? occurrenceShownAt : occurrenceAt;
  return rowsOf(tokens, series.kind === "error" ? (token) => withError(token, series) : usual);
}

function rowsOf(tokens, occurrenceFor) {
  const occurrences = [];
  let end = 0;
  for (const token of tokens) {
    const occurrence = occurrenceFor(token);
    if (occurrence.start >= end) occurrences.push(occurrence);
    else if (token >= end) occurrences.push({ start: token, pieces: 1, candidate: null });
    end = occurrences.at(-1).start + occurrences.at(-1).pieces;
  }
  return occurrences;
}

function withError(token, series) {
  const fits = (candidate) => candidate.text !== tokenText(token) && editIn(candidate.errors, series);
  return proposing(candidatesOf(token).find(fits));
}
