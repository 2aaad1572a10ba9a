// Write the decisions as a corrections file. Cells are protected as in align/spreadsheet.py.

const NOT_TEXT = new RegExp(`^${data.export.notText}`, "i");
const fileName = (what, suffix) =>
  `${what}-${data.title.replace(/[^\p{L}\p{N}]+/gu, "-").slice(0, 80)}.${suffix}`.replace("-.", ".");
const EXPORT_NAME = data.rerun.corrections_file.split("/").at(-1);

function tsvCell(value) {
  const text = NOT_TEXT.test(value) ? `'${value}` : value;
  return /[",;]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function noteOn(decision) {
  if (!changesText(decision) && automaticOf.has(decision.start)) return "vetoed";
  if (!changesText(decision)) return decisions.isDone(decision.start) ? "page done" : "right as read";
  const accepted = candidatesOf(decision.start).find((candidate) => candidate.text === decision.text);
  // The count tells a typed question mark from a letter that a spreadsheet has lost.
  const verbatim = isDamaged("", decision.text) && `verbatim:${doubtfulSigns(decision.text)}`;
  if (verbatim) return `${accepted ? "accepted" : "typed"} ${verbatim}`;
  if (!accepted) return "typed";
  return ["accepted", ...accepted.errors.map(([left, right]) => `(${rule(left, right)})`)].join(" ");
}

function decisionRow(decision) {
  const page = pageOf(decision.start);
  const word = page.names[decision.start - page.start];
  return [ocrText(decision), decision.text, page.id, word, decision.text ? "word" : "noise", noteOn(decision), ""];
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
  const spellings = [...decisions.spellings.values()].map(([modern, historical]) => {
    return [historical, modern, "", "", "spelling", "an old spelling and no error", ""];
  });
  const rows = [data.export.header, ...spellings, ...allReadings().map(decisionRow)];
  // The byte-order mark tells Excel that this is UTF-8.
  return "\ufeff" + rows.map((row) => row.map(tsvCell).join("\t") + "\n").join("");
}

function exportDecisions() {
  if (!decisions.canExport()) return announce("There is no decision to export yet.");
  download(EXPORT_NAME, correctionsFile(), "text/tab-separated-values");
  decisions.markExported(`Exported as ${EXPORT_NAME}`);
}
