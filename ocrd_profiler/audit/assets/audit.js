// The audit of a collection. The answers stay in the browser's storage until `profile-ocr apply` takes their export.

/**
 * @typedef {{ verdict: "right" | "wrong", time: string }} Answer
 * @typedef {object} AuditRow A change, as audit/page.py describes it.
 * @property {string} lot
 * @property {string} book
 * @property {string} page
 * @property {number} page_number
 * @property {string} word
 * @property {string} before
 * @property {string} after
 * @property {string} category
 * @property {string} left
 * @property {string} right
 * @property {string} picture
 * @property {number[]} frame
 * @property {string} link
 * @property {boolean} isGone
 * @property {Answer | null} judged
 */

// One function holds all names, since the type checker sees this script together with those of the report.
function startAudit() {
  const part = (/** @type {string} */ id) => /** @type {HTMLElement} */ (document.getElementById(id));
  /** @type {{ rows: AuditRow[], changes: number, columns: string[], origin: string, exportName: string, notText: string }} */
  const audit = JSON.parse(part("audit").textContent ?? "");
  const storageKey = `ocrd-profiler/audit/1/${audit.origin}`;
  /** @type {Record<string, Answer>} */
  let answers = {};
  /** @type {[place: number, earlier: Answer | undefined][]} */
  const steps = [];
  let [chosen, exportTime, isAtEnd] = [0, "", false];

  const keyOf = (/** @type {AuditRow} */ row) => `${row.lot}\t${row.before}\t${row.after}`;

  /** The newer of this browser's answer and the one that the collection has stored. @param {AuditRow} row */
  function answerTo(row) {
    const own = answers[keyOf(row)];
    return own && own.time > (row.judged?.time ?? "") ? own : row.judged;
  }

  const isUnexported = () =>
    audit.rows.some((row) => answerTo(row) !== row.judged && (answerTo(row)?.time ?? "") > exportTime);

  /** @type {(tag: string, className: string, ...children: (Node | string)[]) => HTMLElement} */
  function element(tag, className, ...children) {
    const made = Object.assign(document.createElement(tag), { className });
    made.append(...children.map((child) => (typeof child === "string" ? legible(child) : child)));
    return made;
  }

  /** The text, with a mark on what lies between the beginning and the end that it shares with `other`. */
  function marked(/** @type {string} */ text, /** @type {string} */ other) {
    if (!text) return [element("i", "", "nothing")];
    const [own, others] = [text, other].map((some) => some.match(/\P{M}\p{M}*/gu) ?? []);
    let [start, end] = [0, 0];
    const shorter = Math.min(own.length, others.length);
    while (start < shorter && own[start] === others[start]) start++;
    while (start + end < shorter && own.at(-1 - end) === others.at(-1 - end)) end++;
    const slice = (/** @type {number} */ from, /** @type {number} */ to) => own.slice(from, to).join("");
    return [slice(0, start), element("mark", "", slice(start, own.length - end)), slice(own.length - end, own.length)];
  }

  /** @param {AuditRow} row */
  function pictureOf(row) {
    if (!row.picture) return element("div", "picture quiet", "No picture");
    const frame = element("i", "");
    Object.assign(frame.style, { left: `${100 * row.frame[0]}%`, right: `${100 - 100 * row.frame[1]}%` });
    return element("div", "picture", Object.assign(new Image(), { src: row.picture, alt: "The print" }), frame);
  }

  /** @type {(row: AuditRow, place: number) => HTMLElement} */
  function rowElement(row, place) {
    const page = element("a", "", row.page_number ? `page ${row.page_number}` : row.page);
    if (row.link) Object.assign(page, { href: row.link, target: "_blank", title: "Open it in the book's report" });
    const answerButton = (/** @type {Answer["verdict"]} */ verdict, /** @type {string} */ label) =>
      Object.assign(element("button", verdict, label), { type: "button", onclick: () => answer(place, verdict) });
    const [before, after] = [marked(row.before, row.after), marked(row.after, row.before)];
    const made = element(
      "li",
      "row",
      element("div", "place", element("span", "", `${place + 1}. ${row.book}`), page),
      pictureOf(row),
      element(
        "div",
        "",
        element("p", "change", element("span", "before", ...before), " → ", element("span", "after", ...after)),
        element("p", "quiet", `${row.left} [${row.before}] ${row.right}`),
        element("p", "quiet", row.isGone ? "The book no longer has this change." : ""),
      ),
      element("div", "answers", answerButton("right", "Right"), answerButton("wrong", "Wrong")),
    );
    made.tabIndex = -1;
    made.onclick = ({ target }) => /** @type {Element} */ (target).closest("a, button") ?? choose(place);
    return made;
  }

  /** The sample ends at the first open row. The auditor has picked the later ones, and not chance. */
  function resultText() {
    const verdicts = audit.rows.map((row) => answerTo(row)?.verdict);
    const size = verdicts.includes(undefined) ? verdicts.indexOf(undefined) : verdicts.length;
    const all = `${audit.changes.toLocaleString("en")} automatic changes`;
    const skipped = verdicts.slice(size).some(Boolean) ? ` Row ${size + 1} is open, so later rows don't count yet.` : "";
    if (!size) return `A random sample of ${audit.rows.length} from ${all}. Begin with the first row.${skipped}`;
    const right = verdicts.slice(0, size).filter((verdict) => verdict === "right").length;
    const share = right / size;
    const found = `${right} of ${size} are right (${Math.round(100 * share)}%).`;
    if (size >= audit.changes) return `${found} The sample holds every automatic change.`;
    // This is Wilson's interval, which keeps a width even if all of a small sample is right.
    const prior = 1.96 ** 2 / size;
    const centre = (share + prior / 2) / (1 + prior);
    const reach = Math.sqrt(prior * share * (1 - share) + prior ** 2 / 4) / (1 + prior);
    const [low, high] = [Math.floor(100 * (centre - reach)), Math.ceil(100 * (centre + reach))];
    const interval = `${Math.max(low, 0)} to ${Math.min(high, 100)}%`;
    return `${found} So ${interval} of all ${all} are right, with 95% confidence.${skipped}`;
  }

  const elements = audit.rows.map(rowElement);

  function refresh() {
    elements.forEach((row, place) => {
      row.classList.toggle("chosen", place === chosen);
      const verdict = answerTo(audit.rows[place])?.verdict;
      for (const button of row.querySelectorAll("button")) button.ariaPressed = String(button.className === verdict);
    });
    part("result").textContent = resultText();
    part("export").toggleAttribute("disabled", !audit.rows.some(answerTo));
    part("export").classList.toggle("primary", isUnexported());
  }

  /** @param {number} place */
  function choose(place) {
    [chosen, isAtEnd] = [Math.max(0, Math.min(place, elements.length - 1)), false];
    refresh();
    elements[chosen].focus({ preventScroll: true });
    elements[chosen].scrollIntoView({ block: "nearest" });
  }

  function load() {
    try {
      [answers, exportTime] = JSON.parse(localStorage.getItem(storageKey) ?? "null") ?? [{}, ""];
    } catch {
      part("unsaved").hidden = false;
    }
  }

  function save() {
    try {
      localStorage.setItem(storageKey, JSON.stringify([answers, exportTime]));
    } catch {
      part("unsaved").hidden = false;
    }
  }

  /** @type {(place: number, verdict: Answer["verdict"]) => void} */
  function answer(place, verdict) {
    const key = keyOf(audit.rows[place]);
    steps.push([place, answers[key]]);
    answers[key] = { verdict, time: new Date().toISOString() };
    save();
    const next = audit.rows.findIndex((row, other) => other > place && !answerTo(row));
    choose(next < 0 ? place : next);
    isAtEnd = next < 0; // a key that was meant for a next row must not overturn the last one
  }

  function undo() {
    const [place, earlier] = steps.pop() ?? [];
    if (place === undefined) return;
    const key = keyOf(audit.rows[place]);
    if (earlier) answers[key] = { ...earlier, time: new Date().toISOString() };
    else delete answers[key];
    save();
    choose(place);
  }

  /** Cells are protected from a spreadsheet as in align/spreadsheet.py. @param {string} value */
  function cell(value) {
    const text = new RegExp(`^${audit.notText}`, "i").test(value) ? `'${value}` : value;
    return /[",;]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  }

  function exportAnswers() {
    const lines = audit.rows.flatMap((row) => {
      const given = answerTo(row);
      return given ? [[row.book, row.page, row.word, row.before, row.after, given.verdict, given.time, "", ""]] : [];
    });
    if (!lines.length) return;
    const here = location.protocol === "file:" ? new URL(".", location.href).pathname : "";
    const header = [...audit.columns, `${audit.origin}&report=${here.replace(/[^\w/%.-]/g, encodeURIComponent)}`];
    const table = [header, ...lines].map((line) => line.map(cell).join("\t") + "\n").join("");
    // The byte-order mark tells Excel that this is UTF-8.
    const href = URL.createObjectURL(new Blob(["\ufeff", table], { type: "text/tab-separated-values" }));
    Object.assign(element("a", ""), { href, download: audit.exportName }).click();
    exportTime = new Date().toISOString();
    save();
    refresh();
  }

  /** @type {Record<string, () => unknown>} */
  const keys = {
    a: () => isAtEnd || answer(chosen, "right"),
    r: () => isAtEnd || answer(chosen, "wrong"),
    j: () => choose(chosen + 1),
    k: () => choose(chosen - 1),
    u: undo,
    x: exportAnswers,
  };

  addEventListener("keydown", (event) => {
    const key = event.key.toLowerCase();
    if (!Object.hasOwn(keys, key) || event.ctrlKey || event.metaKey || event.altKey) return;
    // A key that is held down would decide rows faster than they can be seen.
    if (event.repeat && !"jk".includes(key)) return;
    const { top, bottom } = elements[chosen].getBoundingClientRect();
    const isSeen = top >= part("result").getBoundingClientRect().bottom && bottom <= innerHeight + 1;
    if (isSeen || !"ar".includes(key)) keys[key]();
    else choose(chosen);
  });
  addEventListener("storage", () => (load(), refresh()));
  addEventListener("beforeunload", (event) => isUnexported() && event.preventDefault());
  part("export").onclick = exportAnswers;
  part("command").textContent = `profile-ocr apply ${audit.exportName}`;
  part("rows").append(...elements);
  load();
  chosen = Math.max(audit.rows.findIndex((row) => !answerTo(row)), 0);
  isAtEnd = audit.rows.every(answerTo);
  refresh();
}

startAudit();
