// When each word, page and spelling was last decided. `profile-ocr apply` lets the newer of two decisions win.

/** This stands in place of the time for a decision that the report took over from its run. */
const EARLIER = "earlier";

/** @type {(one: string, other: string) => string} */
const newer = (one, other) => (one === EARLIER || (other !== EARLIER && other > one) ? other : one);

/**
 * Go through the steps that an export may have had, or will have.
 * `known` has what the run or an earlier export has decided, since only that needs a line if it is now open.
 */
function decisionAges() {
  /** @type {Map<number | string, string>} By a token, or by the key of a page or a spelling. */
  const times = new Map();
  /** @type {(key: number | string, time: string) => void} */
  const note = (key, time) => void times.set(key, newer(times.get(key) ?? EARLIER, time));
  const known = { tokens: new Set(appliedByToken().keys()), spellings: [...appliedStep.spellings] };
  for (const step of knownSteps()) {
    const [time, isKnown] = [step.time ?? "", step.exported || step.wasExported];
    for (const [start, pieces, text] of wordsOfStep(step)) {
      for (const token of tokensOf({ start, pieces })) {
        note(token, step.times?.[storedPlace(start)] ?? time);
        if (isKnown && text !== null) known.tokens.add(token);
      }
    }
    for (const [page, wanted] of step.done ?? []) {
      if (!step.times) note(doneKey(page), time);
      if (isKnown && wanted) for (const token of range(pages[page].start, pages[page].end)) known.tokens.add(token);
    }
    for (const spelling of step.spellings) note(spellingKey(spelling), step.times?.[spellingKey(spelling)] ?? time);
    if (isKnown) known.spellings.push(...step.spellings);
  }
  return {
    known,
    /** @param {Spelling} spelling */
    ofSpelling: (spelling) => times.get(spellingKey(spelling)) ?? EARLIER,
    /**
     * @param {number} token
     * @param {boolean} goesWithPage Whether marking the page as done, or opening it again, has decided the word.
     */
    ofToken: (token, goesWithPage) =>
      newer(times.get(token) ?? EARLIER, (goesWithPage && times.get(doneKey(pageOf(token).number))) || EARLIER),
  };
}

/** The tokens whose decision came into this report as a veto: from the run, or from an imported file. */
function knownVetoes() {
  const vetoed = new Set(appliedVetoes);
  for (const step of decisions.journal) {
    const places = new Set(step.vetoes);
    for (const [start] of wordsOfStep(step)) if (places.has(storedPlace(start))) vetoed.add(start);
  }
  return vetoed;
}
