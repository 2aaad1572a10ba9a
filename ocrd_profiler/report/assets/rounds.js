// Merge the corrections that the run applied with the decisions in the browser, so that the newest wins.
//
// A correction that this browser exported is left to the step that made it: that step may have been revised or undone
// since, and can still be undone. Any other correction lies under all steps. If it contradicts a step that was
// exported earlier, somebody has edited the file since. It then becomes a step of its own, and the corrector is told.

/** Lines without text get a token only in some runs. So the storage numbers the other tokens, and names these. */
const storedPlaces = once(() => {
  /** @type {(number | string)[]} */
  const places = [];
  for (let token = 0, words = 0; token < tokenCount; token++) {
    const page = pageOf(token);
    places.push(tokenText(token) ? words++ : `${page.id}\t${page.names[token - page.start]}`);
  }
  return { places, tokens: new Map(places.map((place, token) => [place, token])) };
});
const hasEmptyTokens = forms.includes("");

/** @param {number} token */
const storedPlace = (token) => (hasEmptyTokens ? storedPlaces().places[token] : token);

/**
 * Give a stored step's words as changes of this report's tokens.
 * @param {Step} step
 * @returns {WordChange[]}
 */
function wordsOfStep(step) {
  return step.words.flatMap(([place, pieces, text]) => {
    const start = hasEmptyTokens ? storedPlaces().tokens.get(place) : place;
    if (typeof start !== "number") return [];
    return [[start, pieces, step.exact || !text ? text : respaced({ start, pieces }, text)]];
  });
}

/** @param {WordChange} word */
const wordKey = ([start, pieces, text]) => `${storedPlace(start)}\t${pieces}\t${text}`;
/** @param {Spelling} spelling */
const spellingKey = ([modern, historical]) => `spelling\t${modern}\t${historical}`;
/** @param {number} page */
const doneKey = (page) => `done\t${page}`;

/**
 * A run takes a decision on several tokens apart if it has a word for each.
 * @param {WordChange} word
 */
function keysOfWord(word) {
  const [start, pieces, text] = word;
  if (text === null || pieces === 1) return [wordKey(word)];
  const tokens = tokensOf({ start, pieces });
  const parts = changesText({ start, pieces, text }) ? text.split(" ") : tokens.map(tokenText);
  const isParted = !text || parts.length === pieces;
  return isParted ? tokens.map((token, i) => wordKey([token, 1, parts[i] ?? ""])) : [wordKey(word)];
}

/** @param {Step[]} steps */
function keysOfSteps(steps) {
  return new Set(
    steps.flatMap((step) => [
      ...wordsOfStep(step).flatMap(keysOfWord),
      ...step.spellings.filter(([, , wanted = true]) => wanted).map(spellingKey),
      ...(step.done ?? []).filter(([, wanted]) => wanted).map(([page]) => doneKey(page)),
    ]),
  );
}

/** The steps that may have gone into a corrections file. */
function knownSteps() {
  const withdrawn = [...decisions.undone, ...decisions.dropped].filter((step) => step.exported || step.wasExported);
  return [...decisions.journal, ...withdrawn];
}

/**
 * Give the run's corrections without those that came from this browser's steps.
 * @returns {Changes}
 */
function baseline() {
  if (!appliedDecisions.length && !appliedStep.spellings.length) return appliedStep;
  const known = keysOfSteps(knownSteps().filter((step) => step.run !== data.run));
  return {
    words: appliedStep.words.filter((word) => !known.has(wordKey(word))),
    spellings: appliedStep.spellings.filter((spelling) => !known.has(spellingKey(spelling))),
    done: appliedStep.done.filter(([page]) => !known.has(doneKey(page))),
  };
}

const appliedByToken = once(
  () => new Map(appliedDecisions.flatMap((word) => range(word[0], word[0] + word[1]).map((token) => [token, word]))),
);

/**
 * Name the run's corrections that these changes overwrite. A later run that still has them is then known to be older.
 * @param {WordChange[]} words
 */
function replacedKeys(words) {
  const replaced = words.flatMap(([start, pieces]) => range(start, start + pieces).map((t) => appliedByToken().get(t)));
  return [...new Set(replaced)].flatMap((word) => (word ? [wordKey(word)] : []));
}

/** Find the run's corrections that contradict an exported step, and that this browser has never seen. */
function editsOfTheFile() {
  if (!appliedDecisions.length) return [];
  const steps = knownSteps();
  const known = new Set([...keysOfSteps(steps), ...steps.flatMap((step) => step.replaced ?? [])]);
  /** @type {Map<number, Step>} */
  const lastStep = new Map();
  for (const step of decisions.journal) {
    for (const [start, pieces] of wordsOfStep(step)) for (const t of tokensOf({ start, pieces })) lastStep.set(t, step);
  }
  return appliedDecisions.filter(([start, pieces, text]) => {
    const rivals = tokensOf({ start, pieces }).flatMap((token) => lastStep.get(token) ?? []);
    if (!rivals.length || !rivals.every((step) => step.exported && step.run !== data.run)) return false;
    // The export of a done page has a line for each word that is right as read.
    const isImplied = known.has(doneKey(pageOf(start).number)) && !changesText({ start, pieces, text });
    return !isImplied && !known.has(wordKey([start, pieces, text])) && finishedText({ start, pieces }) !== text;
  });
}

function takeEditsOfTheFile() {
  const EXAMPLES = 3;
  const words = editsOfTheFile();
  if (!words.length) return;
  const examples = words
    .slice(0, EXAMPLES)
    .map(([start, pieces, text]) => `“${text}” for your “${finishedText({ start, pieces })}”`);
  const size = count(words.length, "word");
  decisions.make(`Took ${size} from the run's corrections file`, { words, exported: true });
  const notice = byId("file-edited");
  fill(
    notice,
    `The run's corrections file differs from your export in ${size}, and wins: ${examples.join(", ")}`,
    `${words.length > EXAMPLES ? " and more" : ""}. Undo brings yours back. `,
    button("Close", () => (notice.hidden = true)),
  ).hidden = false;
}
