// Sort and group a series' occurrences. The choice holds for every series.

const arrangement = { sort: "page", group: "none" };

const wordOf = (occurrence) => bareWord(ocrText(occurrence));
const confidenceOf = ({ candidate }) => candidate?.confidence ?? -1;
const alphabet = new Intl.Collator();

/** Sorting is stable, so ties stay in reading order. */
const SORTS = {
  page: () => 0,
  word: (a, b) => alphabet.compare(wordOf(a), wordOf(b)),
  surest: (a, b) => confidenceOf(b) - confidenceOf(a),
  "least sure": (a, b) => confidenceOf(a) - confidenceOf(b),
};

const CONFIDENCE_BANDS = [
  [0.95, "95% and more"],
  [0.8, "80 to 94%"],
  [LIKELY, "50 to 79%"],
  [0, "Under 50%"],
  [-1, "No proposal"],
];

/** "nnd → und". The punctuation is left off, unless it is all that changes. */
function proposalName(occurrence) {
  const { candidate } = occurrence;
  if (!candidate) return wordOf(occurrence);
  const [read, proposed] = [ocrText(occurrence), candidate.text].map(splitPunctuation);
  if (read[1] !== proposed[1]) return `${read[1]} → ${letters(proposed[1]).replaceAll("␣", " ")}`;
  return [read, proposed].map(([before, , after]) => `${before}word${after}`).join(" → ");
}

/** Each has the name of an occurrence's group, and the order of two groups. */
const GROUPINGS = {
  none: null,
  word: {
    nameOf: proposalName,
    compare: (a, b) => (arrangement.sort === "page" ? b.length - a.length : 0),
  },
  confidence: {
    nameOf: (occurrence) => CONFIDENCE_BANDS.find(([least]) => confidenceOf(occurrence) >= least)[1],
    compare: (a, b) => SORTS[arrangement.sort === "least sure" ? "least sure" : "surest"](a[0], b[0]),
  },
};

/** The occurrences in their new order, and for each its group { name, members } if they are grouped. */
function arranged(occurrences) {
  const sorted = [...occurrences].sort(SORTS[arrangement.sort]);
  const grouping = GROUPINGS[arrangement.group];
  if (!grouping) return { occurrences: sorted };
  const groups = [...groupBy(sorted, grouping.nameOf)].map(([name, members]) => ({ name, members }));
  groups.sort((a, b) => grouping.compare(a.members, b.members));
  return {
    occurrences: groups.flatMap(({ members }) => members),
    groups: groups.flatMap((group) => group.members.map(() => group)),
  };
}

function arrangementButtons(onChange) {
  const choice = (aspect) => (name) =>
    button(name, () => ((arrangement[aspect] = name), onChange()), {
      id: `${aspect}-${name.replace(" ", "-")}`,
      "aria-pressed": String(arrangement[aspect] === name),
    });
  return [
    h("span", { role: "group", "aria-label": "Sort" }, "Sort:", Object.keys(SORTS).map(choice("sort"))),
    h("span", { role: "group", "aria-label": "Group" }, "Group:", Object.keys(GROUPINGS).map(choice("group"))),
  ];
}
