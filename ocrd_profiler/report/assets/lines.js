// Turn a retyped line into a decision for each of its words, so that the next run can learn from them one by one.

/** How many tokens and typed words one step of an alignment takes: a word, noise, a lost word, splits and merges. */
const PAIRINGS = [[1, 1], [1, 0], [0, 1], ...[2, 3, 4].flatMap((n) => [[n, 1], [1, n]])]; // prettier-ignore

/** A word in spaced type may have fallen into as many pieces as it has letters. */
function pairingsEndingAt(read, end, word = "") {
  const pairings = [...PAIRINGS];
  for (let pieces = 1, length = 0; pieces <= end; pieces++) {
    length += unspaced(read[end - pieces]).length;
    if (length > 1.5 * word.length) break;
    if (pieces > 4) pairings.push([pieces, 1]);
  }
  return pairings;
}

/** Less than one edit. It makes noise beside a word no piece of that word. */
const REGROUPING_COST = 0.5;
/** An alignment strays no further from the diagonal, which keeps a page without line breaks quick. */
const ALIGNMENT_BAND = 12;

function editDistance(a, b) {
  const costs = range(0, b.length + 1);
  for (let i = 0; i < a.length; i++) {
    let diagonal = costs[0]++;
    for (let j = 1; j <= b.length; j++) {
      const cost = Math.min(diagonal + (a[i] !== b[j - 1]), costs[j] + 1, costs[j - 1] + 1);
      diagonal = costs[j];
      costs[j] = cost;
    }
  }
  return costs[b.length];
}

/** The cheapest way to pair `read` with `typed`, as steps { pieces, words }. */
function alignWords(read, typed) {
  const spaced = (words) => words.map((word) => `${word} `).join("");
  const surplus = typed.length - read.length;
  const best = range(0, read.length + 1).map(() => []);
  best[0][0] = { cost: 0 };
  for (let i = 0; i <= read.length; i++) {
    const last = Math.min(i + Math.max(surplus, 0) + ALIGNMENT_BAND, typed.length);
    for (let j = Math.max(i + Math.min(surplus, 0) - ALIGNMENT_BAND, 0); j <= last; j++) {
      for (const [pieces, taken] of pairingsEndingAt(read, i, typed[j - 1])) {
        const before = best[i - pieces]?.[j - taken];
        if (!before) continue;
        const words = typed.slice(j - taken, j);
        const edits = editDistance(spaced(read.slice(i - pieces, i)), spaced(words));
        const cost = before.cost + edits + (pieces + taken > 2 ? REGROUPING_COST : 0);
        if (!(best[i][j]?.cost <= cost)) best[i][j] = { cost, before, pieces, words };
      }
    }
  }
  const steps = [];
  for (let step = best[read.length][typed.length]; step.before; step = step.before) steps.unshift(step);
  return steps;
}

/** As [start, pieces, text]. A word that the OCR lost goes with the token before it, or with the line's first. */
function lineDecisions(line, text) {
  const spans = [];
  let [start, lost] = [line.start, []];
  for (const { pieces, words } of alignWords(tokensOf(line).map(tokenText), text.split(" ").filter(Boolean))) {
    if (pieces) spans.push({ start, pieces, words: [...lost.splice(0), ...words] });
    else (spans.at(-1)?.words ?? lost).push(...words);
    start += pieces;
  }
  return spans.map((span) => change(span, span.words.join(" ")));
}

function retypeLine(line, text) {
  const words = lineDecisions(line, text);
  const changed = words.filter(([start, pieces, text]) => changesText({ start, pieces, text })).length;
  const removed = words.filter(([start, , text]) => !text && tokenText(start)).length;
  const ofThem = removed ? `, ${number(removed)} of them removed` : "";
  decisions.make(`Retyped a line: ${count(changed, "word")} changed${ofThem}`, { words });
}
