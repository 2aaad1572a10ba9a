// The book as data.py packed it. A token is its number in the whole book.
// An occurrence is { start, pieces, candidate }: consecutive tokens, and what is proposed for them.

const data = JSON.parse(byId("book").textContent);
const { profile, pages, forms } = data;

const tokenCount = pages.reduce((sum, page) => sum + page.forms.length, 0);
const formOf = new Int32Array(tokenCount);
const pageNumberOf = new Int32Array(tokenCount);
const startsLine = new Uint8Array(tokenCount);
const isSuspect = new Uint8Array(tokenCount);
const offersOf = new Map();
const groundTruthOf = new Map();
/** What the output has for the correction that is a token's first candidate. */
const correctedTo = new Map();
/** For each token that the run changed without a corrector, the token whose first candidate is that change. */
const automaticOf = new Map();
const appliedDecisions = [];
const oldSpellingOf = new Map(data.oldSpellings.map(([form, why]) => [form, interpretation(why.split("\n"))]));

pages.reduce((start, page, pageNumber) => {
  Object.assign(page, { number: pageNumber, start, end: start + page.forms.length });
  formOf.set(page.forms, start);
  pageNumberOf.fill(pageNumber, start, page.end);
  for (const index of page.lineStarts) startsLine[start + index] = 1;
  for (const index of page.suspects) isSuspect[start + index] = 1;
  for (const offers of page.offers) offersOf.set(start + offers[0], offers);
  for (const [index, text] of page.corrected) correctedTo.set(start + index, text);
  for (const [index, text, pieces, source] of page.truths) {
    if (source === "corrections") appliedDecisions.push([start + index, pieces, text]);
    else groundTruthOf.set(start + index, text);
  }
  return page.end;
}, 0);

const pagesById = new Map(pages.map((page) => [page.id, page]));
/** A message names a page by its ID, and people know it by its number. */
const placeName = (where) => (pagesById.has(where) ? `Page ${pagesById.get(where).inBook}` : where);

const pageOf = (token) => pages[pageNumberOf[token]];
const tokenText = (token) => forms[formOf[token]];
const ocrText = (span) => (span.pieces === 1 ? tokenText(span.start) : tokensOf(span).map(tokenText).join(" "));
const tokensOf = ({ start, pieces }) => range(start, start + pieces);

/** The line that a token stands in, as a span. */
function lineAt(token) {
  const [start, end] = [startsLine.lastIndexOf(1, token), startsLine.indexOf(1, token + 1)];
  return { start, pieces: (end < 0 ? tokenCount : end) - start };
}

/** The error probability in percent. It is negative for a number or a mark, and for a word that no pack can read. */
const errorPercent = (token) => pageOf(token).percents[token - pageOf(token).start];
const NOT_JUDGED = -2;
const isUnjudged = (token) => errorPercent(token) === NOT_JUDGED;

const WORD = /[\p{L}\p{N}\p{M}\p{Co}](?:.*[\p{L}\p{N}\p{M}\p{Co}])?/u;

/** The punctuation before a word, the word, and the punctuation after it. */
function splitPunctuation(text) {
  const found = WORD.exec(text);
  return found ? [text.slice(0, found.index), found[0], text.slice(found.index + found[0].length)] : ["", text, ""];
}

const bareWord = (text) => splitPunctuation(text)[1];

/** A trace is a list of edits [left, right, position]. */
function trace(packed) {
  const fields = packed.split("\t");
  const edits = [];
  for (let i = 2; i < fields.length; i += 3) edits.push([fields[i - 2], fields[i - 1], Number(fields[i])]);
  return edits;
}

function interpretation([modern, printed, spelling, errors]) {
  return { modern, printed, spelling: trace(spelling), errors: trace(errors) };
}

/** A reading is unpacked when it is first needed. */
function reading(index) {
  if (typeof data.readings[index] === "string") {
    const [text, ...fields] = data.readings[index].split("\n");
    const [piece = 0, pieces = 1, source = "profile", witnesses = "[]"] = fields.slice(4);
    data.readings[index] = {
      text,
      ...interpretation(fields),
      piece: Number(piece),
      pieces: Number(pieces),
      source,
      witnesses: JSON.parse(witnesses),
    };
  }
  return data.readings[index];
}

function candidateAt(token, rank) {
  const offers = offersOf.get(token);
  const found = reading(offers[1 + 2 * rank]);
  const candidate = { ...found, start: token - found.piece, confidence: offers[2 + 2 * rank] / 100 };
  candidate.text = (rank ? null : correctedTo.get(token)) ?? respaced(candidate, found.text);
  return candidate;
}

const candidatesOf = (token) => range(0, offersOf.get(token)?.length >> 1).map((rank) => candidateAt(token, rank));

/** Several words at once take only proposals that are more likely right than wrong, unless they are ticked. */
const LIKELY = 0.5;

const proposing = (candidate) => ({ start: candidate.start, pieces: candidate.pieces, candidate });
const changesText = (candidate) => candidate.text !== ocrText(candidate);

/** What a corrector should look at: the suspects, and sound words with a likely change, as of their punctuation. */
const isFlagged = isSuspect.slice();
for (const [token, offers] of offersOf) {
  if (isSuspect[token] || (offers[2] < 100 * LIKELY && !correctedTo.has(token))) continue;
  isFlagged[token] = changesText(candidateAt(token, 0));
}
for (const holder of correctedTo.keys()) {
  const change = candidateAt(holder, 0);
  for (const token of tokensOf(change)) {
    automaticOf.set(token, holder);
    isFlagged[token] = 1;
  }
}

/** A token with its best candidate if it is flagged, and otherwise with none. */
function occurrenceAt(token) {
  const holder = automaticOf.get(token) ?? token;
  const best = isFlagged[token] && offersOf.has(holder) && candidateAt(holder, 0);
  return best && changesText(best) ? proposing(best) : { start: token, pieces: 1, candidate: null };
}
