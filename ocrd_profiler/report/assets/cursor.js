// What stands on screen in a token's place, and which of that a single key may overwrite.

/**
 * Give the run's automatic change of a token, unless the corrector has had a say there.
 * @param {number} token
 */
function automaticAt(token) {
  const holder = automaticOf.get(token);
  const change = holder === undefined ? undefined : candidateAt(holder, 0);
  return change && decisions.isOpen(change) ? change : undefined;
}

/**
 * @param {number} token
 * @returns {Change | undefined}
 */
const changeAt = (token) => decisions.at(token) ?? automaticAt(token);

/**
 * Give what the cursor covers at a token: a whole decision, or a proposal that runs into no decision.
 * @param {number} token
 * @returns {Occurrence}
 */
function occurrenceShownAt(token) {
  const decision = decisions.at(token);
  if (decision) return occurrenceOfDecision(decision);
  const usual = occurrenceAt(token);
  return decisions.touches(usual) ? { start: token, pieces: 1, candidate: null } : usual;
}

/** @param {Change} decision */
const wasProposed = (decision) =>
  tokensOf(decision)
    .flatMap(candidatesOf)
    .some(({ start, pieces, text }) => start === decision.start && pieces === decision.pieces && text === decision.text);

/**
 * Say why accepting or rejecting must leave a span alone, or give "" if it may go ahead.
 * @param {Span} span
 * @param {Span} shown What the cursor covers. An accepted proposal within it can be revised.
 */
function objectionTo(span, shown = span) {
  if (decisions.isDone(span.start)) return "This page is done. Retype the word, or open the page again.";
  for (const token of tokensOf(span)) {
    const decision = decisions.at(token);
    if (!decision || !changesText(decision)) continue;
    const isShown = decision.start >= shown.start && decision.start + decision.pieces <= shown.start + shown.pieces;
    if (isShown && wasProposed(decision)) continue;
    const made = decision.text ? `corrected to ${decision.text}` : "removed";
    return `${ocrText(decision) || "This line"} is already ${made}. Retype or reopen it.`;
  }
  return "";
}

/**
 * Find the first flagged token that is still open, from `start` up to `end`.
 * @param {number} start
 * @param {number} end
 */
function nextOpenToken(start, end) {
  for (let token = start; token < end; token++) {
    if (isFlagged[token] && decisions.isOpen({ start: token, pieces: 1 })) return token;
  }
  return undefined;
}

/**
 * Find the last flagged token before `end` that a key may decide, so that one can go back and revise it.
 * @param {number} end
 */
function previousRevisableToken(end) {
  for (let token = end - 1; token >= 0; token--) {
    if (isFlagged[token] && !objectionTo(occurrenceShownAt(token))) return token;
  }
  return undefined;
}
