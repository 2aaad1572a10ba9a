// The book at a glance: its quality, its pages, and its commonest errors and spellings.

const QUALITY_STEPS = [0.02, 0.05, 0.1, 0.2, 0.35];
const NUMBERED_PAGES = 30;
const CHART_BARS = 12;
const PROBLEMS_SHOWN = 5;

const qualityClass = (rate) => (rate === null ? "q-none" : `q${QUALITY_STEPS.filter((step) => rate >= step).length}`);

function overviewView() {
  const element = h("div", { class: "overview" });
  const refresh = () => fill(element, overviewParts());
  refresh();
  return { element, refresh };
}

function overviewParts() {
  return [
    caveat(),
    problemList(),
    scanNotice(),
    coverageNotice(),
    missedTextNotice(),
    profile.words > 0 && [
      firstSteps(),
      keyFigures(),
      pageStrip(),
      h(
        "div",
        { class: "charts" },
        chart("error", "OCR errors", "Printed → read, and the words that most likely have it.", likelyErrors()),
        chart("pattern", "Old spellings", "Modern → printed. These are right, and are left alone.", patternIndex()),
      ),
    ],
  ];
}

/** Where to begin, for someone who has decided nothing so far. */
function firstSteps() {
  if (!decisions.isEmpty()) return null;
  const link = (name, ...to) => h("a", { href: address(...to) }, name);
  const key = (name) => h("kbd", {}, name);
  const check = [link("Check a sample of the automatic changes", "changes", "sample"), ", and then go through the "];
  const steps = [
    [automaticOf.size ? check : "Open the ", link("Queue", "queue"), ". It begins with the proposals that mend most words."],
    ["Choose a word, and press ", key("a"), " to accept its proposal, ", key("r"), " to reject it, or ", key("e")].concat(
      [" to retype the word. ", key("u"), " undoes, and ", key("?"), " lists all keys."],
    ),
    ["When you stop, press Export. ", link("Decisions", "decisions"), " has the command that puts your work into the book."],
  ];
  return h(
    "section",
    { id: "start", class: "start" },
    h("h2", {}, "Start here"),
    h("ol", {}, ...steps.map((step) => h("li", {}, step))),
  );
}

function caveat() {
  const notice = (lead, text) => h("p", { class: "notice" }, h("strong", {}, lead), " ", text);
  if (!profile.words) return notice("This book has no words.", "Its pages hold no text, so there is nothing to judge.");
  const scripts =
    profile.unjudgedScripts.length > 0 &&
    notice(`Words in ${profile.unjudgedScripts.join(", ")} script are not judged.`, "They are left as they are.");
  if (profile.wordsWithoutPack) {
    const part = profile.languageFits ? count(profile.wordsWithoutPack, "word") : "this book";
    return [notice(`No language pack was used for ${part}.`, "The scans and the book's own words stand in for one."), scripts];
  }
  if (profile.languageFits) return scripts;
  const unjudged = notice(
    "No language pack fits this book.",
    "It is in another language, or its OCR is unreadable, and it has no scans that could be read. " +
      "There is no estimate of its quality, and the marks and candidates are not to be trusted.",
  );
  return [unjudged, scripts];
}

function scanNotice() {
  const [[page, cause] = []] = noScan;
  const lead = h("strong", {}, `The scans of ${count(noScan.size, "page")} can't be shown.`);
  return noScan.size > 0 && h("p", { class: "notice" }, lead, ` ${placeName(page)}: ${cause}.`);
}

function coverageNotice() {
  const lead = h("strong", {}, "The scans were of little use.");
  const share = percent(profile.scanCoverage ?? 0, 0);
  const rest = ` They could be read for ${share} of the words. The others are judged by their text alone.`;
  return profile.scansOfLittleUse && h("p", { id: "scan-coverage", class: "notice" }, lead, rest);
}

function missedTextNotice() {
  const worst = pages.filter((page) => page.missed >= profile.muchMissed).sort((a, b) => b.missed - a.missed);
  const link = (page) => h("a", { href: address("page", page.number) }, `page ${page.inBook} (${percent(page.missed, 0)})`);
  const links = worst.slice(0, PROBLEMS_SHOWN).map((page, i) => [i > 0 && ", ", link(page)]);
  const lead = h("strong", {}, `The OCR missed much of the print on ${count(worst.length, "page")}.`);
  return worst.length > 0 && h("p", { id: "missed-text", class: "notice" }, lead, " Most on ", links, ".");
}

const missedText = (page) => page.missed >= 0.005 && `about ${percent(page.missed, 0)} of the print is in no line`;

function problemList() {
  const { problems } = profile;
  if (!problems.length) return null;
  const list = (some) =>
    some.reduce((ul, [where, cause]) => {
      ul.append(h("li", {}, h("strong", { title: where }, placeName(where)), `: ${cause}`));
      return ul;
    }, h("ul"));
  const rest = problems.slice(PROBLEMS_SHOWN);
  return h(
    "section",
    { class: "notice problems" },
    h("h2", {}, "Some input was left out or not judged"),
    list(problems.slice(0, PROBLEMS_SHOWN)),
    rest.length > 0 && h("details", {}, h("summary", {}, `${number(rest.length)} more`), list(rest)),
  );
}

const figure = (value, ...caption) =>
  h("div", {}, h("p", { class: "figure" }, value), h("p", { class: "quiet" }, caption));

function keyFigures() {
  const link = (series) => h("a", { href: seriesAddress(series) }, number(series.tokens.length));
  const [input, output] = profile.qualities;
  const unjudged = collections.unjudged();
  return h(
    "section",
    { class: "figures", "aria-label": "Key figures" },
    input ? qualityFigure(input, "Input", "as the OCR read them") : figure("Unknown", "share of words that are wrong"),
    output && qualityFigure(output, "Output", "after this run"),
    changedFigure(),
    profile.missedText !== null && figure(percent(profile.missedText), "of the print is in no line, by estimate"),
    figure(link(collect("open")), "suspects to look at"),
    figure(
      number(profile.words),
      `words on ${count(pages.length, "page")}`,
      (profile.languageFits || profile.wordsWithoutPack > 0) && unjudged.tokens.length > 0 && [", ", link(unjudged), " of them not judged"],
    ),
    profile.languageFits && languageFigure(),
  );
}

function changedFigure() {
  const { changedWords } = profile;
  const link = h("a", { href: address("changes") }, count(automaticChanges().length, "automatic change"));
  if (changedWords === null || (!changedWords && !automaticOf.size)) return null;
  return figure(number(changedWords), "words changed by this run", automaticOf.size > 0 && [". See its ", link]);
}

/** A short text's rate comes with an interval, which then is the headline. */
function qualityFigure({ rate, interval }, label, state) {
  const caption = [h("strong", {}, label), `: words that are wrong ${state}, by estimate`];
  if (!interval) return figure(percent(rate), caption);
  const [least, most] = [Math.floor(100 * interval[0]), Math.ceil(100 * interval[1])];
  return figure(`${least}–${most}%`, caption, `. About ${percent(rate, 0)}, but the text is very short.`);
}

/** The profile has a share for each language and period, as in "de 1600s" or "la 1500-1800", largest first. */
function languageFigure() {
  const languages = new Map();
  for (const [name, share] of profile.languages) {
    const [, code = name, period] = /^(.+) (\d\S*)$/.exec(name) ?? [];
    if (!languages.has(code)) languages.set(code, { name: languageName(code), period, share: 0 });
    languages.get(code).share += share;
  }
  const [main, ...others] = [...languages.values()].sort((a, b) => b.share - a.share);
  if (!main) return null;
  const period = profile.period?.join(" to ") ?? main.period?.replace(/^\d+s$/, "the $&");
  const mixed = others
    .filter(({ share }) => share >= 0.02)
    .map(({ name, share }) => `with ${percent(share, 0)} ${name}`);
  return figure(
    main.name,
    [
      period ? `most like print of ${period}` : "is the main language",
      ...mixed,
    ].join(", "),
  );
}

function languageName(code) {
  return /^[a-z]{2,3}$/.test(code) ? new Intl.DisplayNames("en", { type: "language" }).of(code) : code;
}

function pageSummary(page) {
  const suspects = count(collect("open", page).tokens.length, "open suspect");
  const unjudged = page.percents.filter((value) => value === NOT_JUDGED).length;
  const parts = [
    page.rate !== null && `about ${percent(page.rate, 0)} of words wrong`,
    suspects,
    unjudged && `${count(unjudged, "word")} not judged`,
    missedText(page),
  ];
  return parts.filter(Boolean).join(", ");
}

function pageStrip() {
  const cells = pages.map((page) => {
    const isDone = decisions.donePages.has(page.number);
    const title = `Page ${page.inBook}: ${isDone ? "done" : pageSummary(page)}`;
    const shade = isDone ? "q-done" : qualityClass(page.rate);
    // One tab stop for the strip: the page view has keys for the rest.
    const attributes = { class: shade, title, "aria-label": title, tabindex: page.number ? -1 : 0 };
    return h(
      "a",
      { href: address("page", page.number), ...attributes },
      pages.length <= NUMBERED_PAGES && `${page.inBook}${isDone ? " ✓" : ""}`,
    );
  });
  const density = pages.length <= NUMBERED_PAGES ? "numbered" : pages.length > 250 ? "dense" : "";
  const bounds = QUALITY_STEPS.map((step) => 100 * step);
  const labels = [
    `under ${bounds[0]}%`,
    ...bounds.map((low, i) => (bounds[i + 1] ? `${low}–${bounds[i + 1]}%` : `over ${low}%`)),
  ];
  const entry = (name, label) => h("span", {}, h("i", { class: name }), label);
  return h(
    "section",
    {},
    h("h2", {}, "Pages"),
    h("div", { class: `strip ${density}` }, cells),
    h(
      "p",
      { class: "legend quiet" },
      "Words wrong in the input, by estimate:",
      labels.map((label, step) => entry(`q${step}`, label)),
      pages.some((page) => page.rate === null) && entry("q-none", "no estimate"),
      decisions.donePages.size > 0 && entry("q-done", "done"),
    ),
  );
}

/** A bar is as long as the list that it opens. */
function chart(kind, title, caption, index) {
  const shown = [...index.values()]
    .filter(({ tokens }) => tokens.length)
    .sort(bySize)
    .slice(0, CHART_BARS);
  const longest = shown[0]?.tokens.length;
  const bars = shown.map((series) =>
    h(
      "a",
      { href: seriesAddress(series) },
      h("span", { class: "book" }, seriesName(series)),
      h("span", { class: "bar" }, h("i", { style: `width: ${percent(series.tokens.length / longest)}` })),
      h("span", { class: "quiet" }, number(series.tokens.length)),
    ),
  );
  const all = h("a", { href: address("series", kind) }, "See them all");
  return h(
    "section",
    { class: `chart ${kind}` },
    h("h2", {}, title),
    h("p", { class: "quiet" }, caption),
    shown.length ? [bars, h("p", { class: "more" }, all)] : h("p", {}, "None was found."),
  );
}
