// The corrector's decisions. They are a journal of steps, replayed over what the run already applied,
// so undo is dropping a step, and the browser's storage holds the journal and nothing else.
// A step is { label, words: [[start, pieces, text or null]], spellings: [[modern, historical, wanted]], run, exported }.

const STORAGE_KEY = `ocrd-profiler/1/${data.key}`;

const decisions = {
  journal: [],
  undone: [],
  byToken: new Map(),
  spellings: new Map(),
  saved: true,
  onChange() {},

  /** The decision { start, pieces, text } that covers a token. */
  at(token) {
    return this.byToken.get(token);
  },

  isOpen({ start, pieces }) {
    for (let token = start; token < start + pieces; token++) if (this.byToken.has(token)) return false;
    return true;
  },

  all() {
    return [...new Set(this.byToken.values())].sort((a, b) => a.start - b.start);
  },

  make(label, words, spellings = []) {
    this.journal.push({ label, words, spellings, run: data.run });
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

  apply({ words, spellings }) {
    for (const [start, pieces, text] of words) {
      const tokens = range(start, start + pieces);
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
    if (decision)
      for (const token of range(decision.start, decision.start + decision.pieces)) this.byToken.delete(token);
  },

  replay() {
    this.byToken.clear();
    this.spellings.clear();
    // The run's file may be an earlier report's export, edited since. So it overrules what was exported there.
    const newer = 1 + this.journal.findLastIndex((step) => step.exported && step.run !== data.run);
    const applied = { words: appliedDecisions, spellings: data.confirmedSpellings };
    for (const step of [...this.journal.slice(0, newer), applied, ...this.journal.slice(newer)]) this.apply(step);
  },

  markExported(message) {
    for (const step of this.journal) step.exported = true;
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

addEventListener("beforeunload", (event) => decisions.saved || event.preventDefault());
