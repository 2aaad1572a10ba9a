// Take up an export again, as it was written or as a spreadsheet saved it.
// A line that names no single word is left to a run, which reads the whole format of docs/report.md.

const MOST_IMPORTED_BYTES = 100e6;
const UNUSED_LINES_SHOWN = 8;

async function importDecisions(file) {
  if (!file) return;
  try {
    if (file.size > MOST_IMPORTED_BYTES) throw new Error(`It has more than ${MOST_IMPORTED_BYTES / 1e6} MB.`);
    const { words, spellings, vetoes, times, unused } = readExport(decodedText(await file.arrayBuffer()));
    const taken = words.length + spellings.length;
    const label = `Imported ${count(taken, "line")} of ${file.name}`;
    const changes = { ...withDonePages(words, vetoes), spellings, times, vetoes: vetoes.map(storedPlace) };
    if (taken) decisions.make(label, changes);
    if (unused.length) showMessage(taken ? label : `Nothing in ${file.name} fits this book`, unusedLines(unused));
    else if (!taken) throw new Error("It holds no decisions.");
  } catch (error) {
    showMessage(`${file.name} was not imported`, h("p", {}, error.message));
  }
}

function unusedLines(unused) {
  const items = unused.slice(0, UNUSED_LINES_SHOWN).map((cause) => h("li", {}, cause));
  const lead = `Left out: ${count(unused.length, "line")}, which the next export will lack. Keep the file.`;
  return [h("p", {}, lead), h("ul", {}, items)];
}

function decodedText(buffer) {
  const encoding = { "255,254": "utf-16le", "254,255": "utf-16be" }[new Uint8Array(buffer).slice(0, 2)] ?? "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(buffer);
  } catch {
    throw new Error("It is not text in UTF-8. Save it as tab-separated text in UTF-8.");
  }
}

function plainCell(cell) {
  const text = cell.normalize().replace(/\s+/g, " ").trim();
  return text.startsWith("'") && NOT_TEXT.test(text) ? text.slice(1) : text;
}

function cellsOf(line, separator) {
  const cell = new RegExp(`(?:^|${separator})(?:"((?:[^"]|"")*)"(?=${separator}|$)|([^${separator}]*))`, "g");
  // The blank keeps an empty first cell from being an empty match, after which the search would skip the separator.
  const cells = [...(line.startsWith(separator) ? ` ${line}` : line).matchAll(cell)];
  return cells.map(([, quoted, bare]) => plainCell(quoted?.replaceAll('""', '"') ?? bare));
}

/** A line's separator and columns if it is a header. Files that are joined end to end have several. */
function headerIn(line) {
  if (!/ocr|veto/i.test(line)) return null;
  for (const separator of ["\t", ";", ","]) {
    const columns = cellsOf(line, separator).map((cell) => cell.toLowerCase());
    if (["before", "after", "veto"].every((name) => columns.includes(name))) return { separator, columns };
    if (!columns.includes("ocr") || !columns.includes("correct")) continue;
    const [version, known] = [columns.find((name) => /^format \d+$/.test(name)), data.export.header.at(-1)];
    if (version && version !== known) throw new Error(`It is written in ${version}, but this report reads ${known}.`);
    return { separator, columns };
  }
  return null;
}

function readExport(text) {
  const found = { words: [], spellings: [], vetoes: [], times: {}, unused: [] };
  let header = null;
  text.split(/\r\n?|\n/).forEach((line, index) => {
    const newHeader = headerIn(line);
    header = newHeader ?? header;
    if (newHeader || !header || line.startsWith("# ")) return;
    const cells = cellsOf(line, header.separator);
    const record = Object.fromEntries(header.columns.map((name, i) => [name, cells[i] ?? ""]));
    let isUndecided = "suggestion" in record && !record.correct && !record.kind; // in the table of suspects
    if ("before" in record && "veto" in record) {
      isUndecided = !record.veto || data.export.noVeto.includes(record.veto.toLowerCase());
      Object.assign(record, { ocr: record.before, kind: "veto" });
    }
    const cause = cells.some(Boolean) && !isUndecided && takeRecord(record, found);
    if (cause) found.unused.push(`Line ${index + 1}: ${cause}.`);
  });
  if (!header) throw new Error("It is no export: no line names the columns ocr and correct.");
  return found;
}

const ERROR_VALUE = new RegExp(`^(?:${data.export.errorValue})$`);
const lostLetters = (text) => text.replace(/(?<=\p{Ll})\?(?=\p{Lu})/gu, "").split(/\?\p{L}|\ufffd/u).length - 1;
const doubtfulSigns = (text) => text.split(/[?\ufffd]/).length - 1;
const isDamaged = (ocr, correct) =>
  correct !== ocr && (ERROR_VALUE.test(correct) || lostLetters(correct) > lostLetters(ocr));

/** Add a line's decision to `found`, or say why it can't be used. */
function takeRecord({ ocr, correct, page: pageId, word, kind = "", note = "", time = "" }, found) {
  // An old export must not become newer than what others have decided since.
  const keepTime = (key) => (time === EARLIER || /^\d{4}-.*Z$/.test(time)) && (found.times[key] = time);
  kind = kind.toLowerCase();
  if (kind === "spelling" || kind === "no-spelling") {
    if (!SPELLING.test(ocr) || !SPELLING.test(correct)) return "a spelling has 1 to 8 letters on each side";
    keepTime(spellingKey([correct.toLowerCase(), ocr.toLowerCase()]));
    return void found.spellings.push([correct.toLowerCase(), ocr.toLowerCase(), kind === "spelling"]);
  }
  if (!pageId || !word) return `${ocr} has no page and word, so only a run can apply it`;
  if (kind === "veto" || kind === "open") correct = ocr;
  else if (!correct !== (kind === "noise")) return `${ocr} needs either a correction or the kind noise`;
  const isVerbatim = note.match(/verbatim:(\d+)/)?.[1] === String(doubtfulSigns(correct));
  if (!isVerbatim && isDamaged(ocr, correct)) return `a spreadsheet seems to have damaged ${correct}`;
  const page = pagesById.get(pageId);
  if (!page) return `this report has no page ${pageId}`;
  const index = page.names.indexOf(word);
  // A word that already reads right is confirmed, so an export fits the report on its own result.
  for (const text of index < 0 ? [] : [ocr, correct]) {
    const start = page.start + index;
    const line = lineAt(start);
    for (let pieces = 1; pieces <= Math.min(text.split(" ").length, line.start + line.pieces - start); pieces++) {
      const span = { start, pieces };
      const isExact = tidied(ocrText(span)) === text;
      // An older export lacks the spaces beside punctuation.
      if (!isExact && tidied(tokensOf(span).map(tokenText).map(unspaced).join(" ")) !== text) continue;
      const typed = isExact ? correct : respaced(span, correct);
      keepTime(storedPlace(start));
      if (kind === "open") return void found.words.push(change(span, null));
      if (kind === "veto") found.vetoes.push(start);
      return void found.words.push(change(span, text === correct ? ocrText(span) : typed));
    }
  }
  return `${ocr} is not at ${word} on page ${pageId}`;
}
