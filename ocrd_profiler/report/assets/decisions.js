// The corrector's decisions. They are a journal of steps, replayed over what the run already applied,
// so undo is dropping a step, and the browser's storage holds steps and nothing else. shared.ts describes a step.

const STORAGE_KEY = `ocrd-profiler/1/${data.key}`;
const UNDONE_KEY = `${STORAGE_KEY}/undone`;

/** A corrections file has a line for every word of a done page. So a page that `words` cover is done again. */
function withDonePages(words, vetoes) {
  const vetoed = new Set(vetoes); // a veto doesn't say that the word is right
  const settled = words.filter(([start, , text]) => text !== null && !vetoed.has(start));
  const covered = new Set(settled.flatMap(([start, pieces]) => tokensOf({ start, pieces })));
  const isSettled = (token) => covered.has(token) || (!tokenText(token) && !automaticOf.has(token));
  const touched = new Set(settled.map(([start]) => pageNumberOf[start]));
  const done = new Set([...touched].filter((page) => range(pages[page].start, pages[page].end).every(isSettled)));
  const isImplied = ([start, pieces, text]) =>
    done.has(pageNumberOf[start]) && !automaticOf.has(start) && !changesText({ start, pieces, text });
  return {
    words: words.map((word) => (isImplied(word) ? [word[0], word[1], null] : word)),
    done: [...done].map((page) => [page, true]),
  };
}

const appliedVetoes = pages.flatMap((page) => page.vetoes.map((index) => page.start + index));
const appliedStep = { ...withDonePages(appliedDecisions, appliedVetoes), spellings: data.confirmedSpellings };

const decisions = {
  journal: [],
  undone: [],
  /** Steps that an export had, and that can no longer be redone. A run may still come back with them. */
  dropped: [],
  byToken: new Map(),
  spellings: new Map(),
  /** The pages' numbers. On a done page, every word without a decision is right as read. */
  donePages: new Set(),
  saved: true,
  onChange() {},
  /** Called with the first word of a step that was undone or redone, and the number of its words. */
  onReturn() {},

  /** The decision { start, pieces, text } that covers a token. */
  at(token) {
    return this.byToken.get(token);
  },

  touches({ start, pieces }) {
    for (let token = start; token < start + pieces; token++) if (this.byToken.has(token)) return true;
    return false;
  },

  isDone(token) {
    return this.donePages.has(pageNumberOf[token]);
  },

  isOpen(span) {
    return !this.touches(span) && !this.isDone(span.start);
  },

  isEmpty() {
    return !this.byToken.size && !this.spellings.size && !this.donePages.size;
  },

  /** Even no decision at all is worth an export, if it is to replace a file that has some. */
  canExport() {
    const steps = [...this.journal, ...this.undone, ...this.dropped];
    return !this.isEmpty() || appliedDecisions.length > 0 || steps.some((step) => step.exported || step.wasExported);
  },

  /** Whether no exported file has the decisions as they now are. */
  isUnexported() {
    if (!this.canExport()) return false;
    return this.journal.some((step) => !step.exported) || this.undone.some((step) => step.exported);
  },

  all() {
    return [...new Set(this.byToken.values())].sort((a, b) => a.start - b.start);
  },

  make(label, { words = [], spellings = [], ...rest }) {
    const stored = words.map(([start, pieces, text]) => [storedPlace(start), pieces, text]);
    const replaced = replacedKeys(words);
    const step = { label, words: stored, spellings, ...rest, run: data.run, exact: true, time: new Date().toISOString() };
    this.journal.push(replaced.length ? { ...step, replaced } : step);
    this.dropped.push(...this.undone.splice(0).filter((undone) => undone.exported || undone.wasExported));
    this.applyStep(step);
    this.save(label);
  },

  undo() {
    if (!this.journal.length) return announce("There is nothing to undo in this browser. A word can be reopened.");
    this.undone.push(this.journal.pop());
    this.replay();
    this.returnTo(this.undone.at(-1), `Undone: ${this.undone.at(-1).label}`);
  },

  /** The cursor goes to the step's word, or the next key would decide another one. */
  returnTo(step, message) {
    step.time = new Date().toISOString();
    delete step.times;
    this.save(message);
    const words = step.done?.length ? [] : wordsOfStep(step);
    if (words.length) this.onReturn(words[0][0], words.length);
  },

  redo() {
    if (!this.undone.length) return;
    this.journal.push(this.undone.pop());
    this.applyStep(this.journal.at(-1));
    this.returnTo(this.journal.at(-1), this.journal.at(-1).label);
  },

  applyStep(step) {
    this.apply({ ...step, words: wordsOfStep(step) });
  },

  apply({ words, spellings, done = [] }) {
    for (const [page, wanted] of done) this.donePages[wanted ? "add" : "delete"](page);
    for (const [start, pieces, text] of words) {
      const tokens = tokensOf({ start, pieces });
      for (const token of tokens) this.forget(this.at(token));
      const decision = { start, pieces, text };
      if (text !== null) for (const token of tokens) this.byToken.set(token, decision);
    }
    for (const [modern, historical, wanted = true] of spellings) {
      if (wanted) this.spellings.set(seriesKey(modern, historical), [modern, historical]);
      else this.spellings.delete(seriesKey(modern, historical));
    }
  },

  forget(decision) {
    if (decision) for (const token of tokensOf(decision)) this.byToken.delete(token);
  },

  replay() {
    this.byToken.clear();
    this.spellings.clear();
    this.donePages.clear();
    this.apply(baseline());
    for (const step of this.journal) this.applyStep(step);
  },

  markExported(message) {
    for (const step of this.journal) step.exported = true;
    for (const step of this.undone) {
      step.wasExported ||= step.exported;
      step.exported = false;
    }
    this.save(message);
  },

  load() {
    try {
      this.journal = JSON.parse(localStorage.getItem(STORAGE_KEY)) ?? [];
      [this.undone, this.dropped] = JSON.parse(localStorage.getItem(UNDONE_KEY)) ?? [[], []];
      this.replay();
    } catch {
      [this.journal, this.undone, this.dropped] = [[], [], []];
      this.replay();
    }
  },

  save(message) {
    try {
      localStorage.setItem(STORAGE_KEY, JSON.stringify(this.journal));
      localStorage.setItem(UNDONE_KEY, JSON.stringify([this.undone, this.dropped]));
      this.saved = true;
    } catch {
      this.saved = false;
    }
    announce(message);
    this.onChange();
  },
};

// The same book may be open in another tab.
addEventListener("storage", ({ key }) => {
  if (key !== STORAGE_KEY && key !== UNDONE_KEY) return;
  decisions.load();
  decisions.onChange();
});

addEventListener("beforeunload", (event) => decisions.isUnexported() && event.preventDefault());
