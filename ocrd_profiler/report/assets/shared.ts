// The types of the report, and what its type-checked scripts use of the others. The report does not include this file.

/** Consecutive tokens of one line. A token is its number in the whole book. */
type Span = { start: number; pieces: number };
/** A span with the text that takes its place. */
type Change = Span & { text: string };
type Candidate = Change & { confidence: number; source: string };
type Occurrence = Span & { candidate: Candidate | null };
type BookPage = { id: string; number: number; start: number; end: number; names: string[] };

/** The first token, the number of tokens, and their text. Null reopens them. */
type WordChange = [start: number, pieces: number, text: string | null];
type StoredChange = [start: number | string, pieces: number, text: string | null];
type Spelling = [modern: string, historical: string, wanted?: boolean];
type Changes = { words: WordChange[]; spellings: Spelling[]; done?: [page: number, wanted: boolean][] };
/** One action of the corrector, as the browser stores it. */
type Step = Omit<Changes, "words"> & {
  words: StoredChange[];
  run: string;
  /** Whether the texts have the very spaces that the file is to have. Older reports hid those beside punctuation. */
  exact?: boolean;
  /** Whether the latest export has the step. */
  exported?: boolean;
  wasExported?: boolean;
  /** The keys of the run's own corrections that the step overwrote. */
  replaced?: string[];
  /** When it was made, undone or redone, in UTC. Older reports did not note that. */
  time?: string;
  /** For an import, the times that its file gave, by stored place or by the key of a spelling. */
  times?: Record<string, string>;
  /** The stored places of the words that an imported file had vetoed, and not confirmed. */
  vetoes?: (number | string)[];
};

type View = { element: HTMLElement; refresh?: () => void; moved?: () => void; opened?: () => void };

declare const data: { key: string; run: string };
declare const pages: BookPage[];
declare const forms: string[];
declare const formOf: Int32Array;
declare const tokenCount: number;
declare const isFlagged: Uint8Array;
declare const offersOf: Map<number, number[]>;
declare const automaticOf: Map<number, number>;
declare const appliedDecisions: [start: number, pieces: number, text: string][];
declare const appliedVetoes: number[];
declare const appliedStep: Required<Changes>;
declare const decisions: {
  journal: Step[];
  undone: Step[];
  dropped: Step[];
  at(token: number): Change | undefined;
  touches(span: Span): boolean;
  isDone(token: number): boolean;
  isOpen(span: Span): boolean;
  make(label: string, changes: Partial<Changes> & { exported?: boolean }): void;
};
declare const inspector: {
  occurrence: Occurrence | null;
  advance: (decided: Span) => void;
  show(occurrence: Occurrence | null, advance?: (decided: Span) => void): void;
};

declare function pageOf(token: number): BookPage;
declare function tokenText(token: number): string;
declare function tokensOf(span: Span): number[];
declare function ocrText(span: Span): string;
declare function finishedText(span: Span): string;
declare function changesText(change: Change): boolean;
declare function splitPunctuation(text: string): [before: string, word: string, after: string];
declare function graphemes(text: string): string[];
declare function reading(index: number): { text: string };
declare function candidateAt(token: number, rank: number): Candidate;
declare function candidatesOf(token: number): Candidate[];
declare function proposing(candidate: Candidate): Occurrence;
declare function occurrenceAt(token: number): Occurrence;
declare function occurrenceOfDecision(decision: Span): Occurrence;
declare function confidenceOf(occurrence: Occurrence): number;
declare function tally(occurrences: Occurrence[]): HTMLElement;
declare function seriesPanel(
  series: { kind: string },
  occurrences: Occurrence[],
  options: { title: () => unknown; tools?: unknown; keepsOrder?: boolean },
): View;

declare function once<T>(build: () => T): () => T;
declare function legible(text: string): string;
declare function range(start: number, end: number): number[];
declare function byId(id: string): HTMLElement;
declare function h(tag: string, attributes?: object, ...children: unknown[]): HTMLElement;
declare function fill(element: HTMLElement, ...children: unknown[]): HTMLElement;
declare function button(label: string, onclick: () => void, attributes?: object): HTMLElement;
declare function address(...parts: (string | number)[]): string;
declare function count(value: number, noun: string): string;
declare function number(value: number): string;
declare function percent(share: number, digits?: number): string;
