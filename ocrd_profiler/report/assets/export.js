// Write the decisions as a corrections file. Cells are protected as in feedback/spreadsheet.py.

const NOT_TEXT = new RegExp(`^${data.export.notText}`, "i");
const EXPORT_NAME = `corrections-${data.title.replace(/[^\p{L}\p{N}]+/gu, "-").slice(0, 80)}.tsv`.replace("-.", ".");

function tsvCell(value) {
  const text = NOT_TEXT.test(value) ? `'${value}` : value;
  return /[",;]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function noteOn(decision) {
  if (!changesText(decision)) return "right as read";
  const accepted = candidatesOf(decision.start).find((candidate) => candidate.text === decision.text);
  if (!accepted) return "typed";
  return ["accepted", ...accepted.errors.map(([left, right]) => `(${rule(left, right)})`)].join(" ");
}

function decisionRow(decision) {
  const page = pageOf(decision.start);
  const word = page.names[decision.start - page.start];
  return [ocrText(decision), decision.text, page.id, word, decision.text ? "word" : "noise", noteOn(decision), ""];
}

function correctionsFile() {
  const spellings = [...decisions.spellings.values()].map(([modern, historical]) => {
    return [historical, modern, "", "", "spelling", "an old spelling and no error", ""];
  });
  const rows = [data.export.header, ...spellings, ...decisions.all().map(decisionRow)];
  // The byte-order mark tells Excel that this is UTF-8.
  return "\ufeff" + rows.map((row) => row.map(tsvCell).join("\t") + "\n").join("");
}

function exportDecisions() {
  if (!decisions.byToken.size && !decisions.spellings.size) return announce("There is no decision to export yet.");
  const url = URL.createObjectURL(new Blob([correctionsFile()], { type: "text/tab-separated-values" }));
  h("a", { href: url, download: EXPORT_NAME }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
  decisions.markExported(`Exported as ${EXPORT_NAME}`);
}
