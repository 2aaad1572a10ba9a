// Series of occurrences: by OCR error, by spelling pattern and by word. Each index is built when first needed.
// A series is { kind, left, right, tokens, unsure }, where `unsure` are tokens that only might belong to it.

function once(build) {
  let value;
  return () => (value ??= build());
}

const seriesKey = (left, right) => `${left}\t${right}`;
const distinct = (edits) => [...new Map(edits.map((edit) => [seriesKey(...edit), edit])).values()];
const emptySeries = (kind, left, right = "") => ({ kind, left, right, tokens: [], unsure: [], suspects: 0 });

function addTo(index, kind, [left, right = ""], token, list = "tokens") {
  const key = seriesKey(left, right);
  if (!index.has(key)) index.set(key, emptySeries(kind, left, right));
  const series = index.get(key);
  if (series.tokens.at(-1) !== token && series.unsure.at(-1) !== token) series[list].push(token);
  return series;
}

const errorIndex = once(() => {
  const index = new Map();
  for (const [token, offers] of offersOf) {
    for (let i = 1; i < offers.length; i += 2) {
      const { text, errors } = reading(offers[i]);
      // The sound half of a hyphenated word shares the other half's trace.
      if (text === tokenText(token)) continue;
      const likely = i === 1 && isSuspect[token] && offers[i + 1] >= 100 * LIKELY;
      for (const edit of errors) addTo(index, "error", edit, token, likely ? "tokens" : "unsure");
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
    for (const edit of best?.spelling ?? []) addTo(index, "pattern", edit, token);
  }
  return index;
});

const wordIndex = once(() => {
  const index = new Map();
  const words = forms.map((form) => [bareWord(form).normalize()]);
  for (let token = 0; token < tokenCount; token++) {
    addTo(index, "word", words[formOf[token]], token).suspects += isSuspect[token];
  }
  return index;
});

const allSuspects = once(() => ({
  ...emptySeries("suspects", ""),
  tokens: pages.flatMap((page) => page.suspects.map((index) => page.start + index)),
}));

const INDEXES = { error: errorIndex, pattern: patternIndex, word: wordIndex };

function bySize(a, b) {
  return b.suspects - a.suspects || b.tokens.length - a.tokens.length || b.unsure.length - a.unsure.length;
}

const rankings = Object.fromEntries(
  Object.entries(INDEXES).map(([kind, index]) => [kind, once(() => [...index().values()].sort(bySize))]),
);

function findSeries(kind, left = "", right = "") {
  if (kind === "suspects") return allSuspects();
  return INDEXES[kind]().get(seriesKey(left, right)) ?? emptySeries(kind, left, right);
}

const seriesAddress = ({ kind, left, right = "" }) => address("series", kind, left, right);

function seriesName({ kind, left, right }) {
  if (kind === "suspects") return "All suspects";
  if (kind === "word") return left;
  const spelt = (text) => (text === " " ? "space" : letters(text));
  if (kind === "error" && !(left && right)) return left ? `lost ${spelt(left)}` : `extra ${spelt(right)}`;
  return `${spelt(left)} → ${spelt(right)}`;
}

const editIn = (trace, series) => trace.find(([left, right]) => left === series.left && right === series.right);

/** In reading order, with one occurrence for all pieces of a split word. */
function occurrencesOf(series, withUnsure) {
  const tokens = withUnsure ? [...series.tokens, ...series.unsure].sort((a, b) => a - b) : series.tokens;
  const occurrences = [];
  let end = 0;
  for (const token of tokens) {
    const occurrence = series.kind === "error" ? withError(token, series) : occurrenceAt(token);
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
