// The corrector's decisions. They are a journal of steps, replayed over what the run already applied,
// so undo is dropping a step, and the browser's storage holds the journal and nothing else.
// A step is { label, run, exported } with its changes:
// words: [[start, pieces, text or null]], spellings: [[modern, historical, wanted]], done: [[page's number, wanted]].

const STORAGE_KEY = `ocrd-profiler/1/${data.key}`;

/** A corrections file has a line for every word of a done page. So a page that `words` cover is done again. */
function withDonePages(words) {
  const covered = new Set(words.flatMap(([start, pieces]) => tokensOf({ start, pieces })));
  const counts = groupBy(covered, (token) => pageNumberOf[token]);
  const done = new Set([...counts.keys()].filter((page) => counts.get(page).length === pages[page].forms.length));
  const isImplied = ([start, pieces, text]) => done.has(pageNumberOf[start]) && !changesText({ start, pieces, text });
  return {
    words: words.map((word) => (isImplied(word) ? [word[0], word[1], null] : word)),
    done: [...done].map((page) => [page, true]),
  };
}

const appliedStep = { ...withDonePages(appliedDecisions), spellings: data.confirmedSpellings };

const decisions = {
  journal: [],
  undone: [],
  byToken: new Map(),
  spellings: new Map(),
  /** The pages' numbers. On a done page, every word without a decision is right as read. */
  donePages: new Set(),
  saved: true,
  onChange() {},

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

  /** Whether no exported file has the decisions as they now are. */
  isUnexported() {
    if (this.isEmpty()) return false;
    return this.journal.some((step) => !step.exported) || this.undone.some((step) => step.exported);
  },

  all() {
    return [...new Set(this.byToken.values())].sort((a, b) => a.start - b.start);
  },

  make(label, changes) {
    this.journal.push({ label, words: [], spellings: [], ...changes, run: data.run });
    this.undone = [];
    this.apply(this.journal.at(-1));
    this.save(label);
  },

  undo() {
    if (!this.journal.length) return;
    this.undone.push(this.journal.pop());
    this.replay();
    this.save(`Undone: ${this.undone.at(-1).label}`);
  },

  redo() {
    if (!this.undone.length) return;
    this.journal.push(this.undone.pop());
    this.apply(this.journal.at(-1));
    this.save(this.journal.at(-1).label);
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
    // The run's file may be an earlier report's export, edited since. So it overrules what was exported there.
    const newer = 1 + this.journal.findLastIndex((step) => step.exported && step.run !== data.run);
    for (const step of [...this.journal.slice(0, newer), appliedStep, ...this.journal.slice(newer)]) this.apply(step);
  },

  markExported(message) {
    for (const step of this.journal) step.exported = true;
    for (const step of this.undone) step.exported = false;
    this.save(message);
  },

  load() {
    try {
      this.journal = JSON.parse(localStorage.getItem(STORAGE_KEY)) ?? [];
      this.replay();
    } catch {
      this.journal = [];
      this.replay();
    }
    this.undone = [];
  },

  save(message) {
    try {
      localStorage.setItem(STORAGE_KEY, JSON.stringify(this.journal));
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
  if (key !== STORAGE_KEY) return;
  decisions.load();
  decisions.onChange();
});

addEventListener("beforeunload", (event) => decisions.isUnexported() && event.preventDefault());
