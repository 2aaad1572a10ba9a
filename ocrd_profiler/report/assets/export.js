// Write the decisions as a corrections file. Cells are protected as in align/spreadsheet.py.

const NOT_TEXT = new RegExp(`^${data.export.notText}`, "i");
const fileName = (what, suffix) =>
  `${what}-${data.title.replace(/[^\p{L}\p{N}]+/gu, "-").slice(0, 80)}.${suffix}`.replace("-.", ".");
const EXPORT_NAME = data.rerun.exportName;

function tsvCell(value) {
  const text = NOT_TEXT.test(value) ? `'${value}` : value;
  return /[",;]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function noteOn(decision) {
  if (!changesText(decision)) return decisions.isDone(decision.start) ? "page done" : "right as read";
  const accepted = candidatesOf(decision.start).find((candidate) => candidate.text === decision.text);
  // The count tells a typed question mark from a letter that a spreadsheet has lost.
  const verbatim = isDamaged("", decision.text) && `verbatim:${doubtfulSigns(decision.text)}`;
  if (verbatim) return `${accepted ? "accepted" : "typed"} ${verbatim}`;
  if (!accepted) return "typed";
  return ["accepted", ...accepted.errors.map(([left, right]) => `(${rule(left, right)})`)].join(" ");
}

function wordRow(span, text, kind, note, time) {
  const page = pageOf(span.start);
  return [ocrText(span), text, page.id, page.names[span.start - page.start], kind, note, "", time, ""];
}

/** Rejecting an automatic change only undoes it. The word counts as right once its page is done. */
function decisionRows(ages) {
  const vetoed = knownVetoes();
  return allReadings().map((decision) => {
    const { start, text } = decision;
    const isRejected = !changesText(decision) && (automaticOf.has(start) || vetoed.has(start));
    const time = ages.ofToken(start, !decisions.at(start) || isRejected);
    if (isRejected && !decisions.isDone(start)) return wordRow(decision, text, "veto", "vetoed", time);
    return wordRow(decision, text, text ? "word" : "noise", noteOn(decision), time);
  });
}

/** Without these lines, a decision that was withdrawn would stay among those that the run's output keeps. */
function withdrawnRows(ages) {
  const open = [...ages.known.tokens].map((start) => ({ start, pieces: 1 })).filter((span) => decisions.isOpen(span));
  open.sort((a, b) => a.start - b.start);
  return open.map((span) => wordRow(span, "", "open", "withdrawn", ages.ofToken(span.start, true)));
}

function spellingRows(ages) {
  return distinct([...decisions.spellings.values(), ...ages.known.spellings]).map(([modern, historical]) => {
    const isWanted = decisions.spellings.has(seriesKey(modern, historical));
    const [kind, note] = isWanted ? ["spelling", "an old spelling and no error"] : ["no-spelling", "withdrawn"];
    return [historical, modern, "", "", kind, note, "", ages.ofSpelling([modern, historical]), ""];
  });
}

/** The heading by which `profile-ocr apply` finds the run. review/origin.py reads it. */
function originHeading() {
  const here = location.protocol === "file:" ? new URL(".", location.href).pathname : "";
  return `${data.rerun.origin}&report=${here.replace(/[^\w/%.-]/g, encodeURIComponent)}`;
}

/** The decisions, and one for each other word of the done pages. */
function allReadings() {
  const implied = [...decisions.donePages]
    .flatMap((page) => range(pages[page].start, pages[page].end))
    .filter((token) => !decisions.at(token))
    .map((token) => ({ start: token, pieces: 1, text: tokenText(token) }));
  return [...decisions.all(), ...implied].sort((a, b) => a.start - b.start);
}

function correctionsFile() {
  const ages = decisionAges();
  const header = [...data.export.header, "time", originHeading()];
  const rows = [header, ...spellingRows(ages), ...decisionRows(ages), ...withdrawnRows(ages)];
  // The byte-order mark tells Excel that this is UTF-8.
  return "\ufeff" + rows.map((row) => row.map(tsvCell).join("\t") + "\n").join("");
}

function exportDecisions() {
  if (!decisions.canExport()) return announce("There is no decision to export yet.");
  download(EXPORT_NAME, correctionsFile(), "text/tab-separated-values");
  decisions.markExported(`Exported as ${EXPORT_NAME}. The view Decisions has the command that applies it.`);
}
