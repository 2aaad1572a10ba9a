// The book at a glance: its quality, its pages, and its commonest errors and spellings.

const QUALITY_STEPS = [0.02, 0.05, 0.1, 0.2, 0.35];
const NUMBERED_PAGES = 30;
const CHART_BARS = 12;
const PROBLEMS_SHOWN = 5;

const qualityClass = (rate) => (rate === null ? "q-none" : `q${QUALITY_STEPS.filter((step) => rate >= step).length}`);

function overviewView() {
  const element = h(
    "div",
    { class: "overview" },
    caveat(),
    problemList(),
    profile.words > 0 && [
      keyFigures(),
      pageStrip(),
      h(
        "div",
        { class: "charts" },
        chart("error", "OCR errors", "Printed → read, and how often the book is expected to have it.", profile.errors),
        chart("pattern", "Old spellings", "Modern → printed. These are right, and are left alone.", profile.patterns),
      ),
    ],
  );
  return { element };
}

function caveat() {
  const notice = (lead, text) => h("p", { class: "notice" }, h("strong", {}, lead), " ", text);
  if (!profile.words) return notice("This book has no words.", "Its pages hold no text, so there is nothing to judge.");
  if (profile.languageFits) return null;
  return notice(
    "No language pack fits this book.",
    "It is in another language, or its OCR is unreadable. There is no estimate of its quality, " +
      "and the marks and candidates are not to be trusted.",
  );
}

function problemList() {
  const { problems } = profile;
  if (!problems.length) return null;
  const list = (some) =>
    some.reduce((ul, [where, cause]) => {
      ul.append(h("li", {}, h("strong", {}, where), `: ${cause}`));
      return ul;
    }, h("ul"));
  const rest = problems.slice(PROBLEMS_SHOWN);
  return h(
    "section",
    { class: "notice problems" },
    h("h2", {}, "Some input was left out"),
    list(problems.slice(0, PROBLEMS_SHOWN)),
    rest.length > 0 && h("details", {}, h("summary", {}, `${number(rest.length)} more`), list(rest)),
  );
}

function keyFigures() {
  const figure = (value, ...caption) =>
    h("div", {}, h("p", { class: "figure" }, value), h("p", { class: "quiet" }, caption));
  const suspects = allSuspects();
  const { rate, words } = profile;
  return h(
    "section",
    { class: "figures", "aria-label": "Key figures" },
    rate === null
      ? figure("Unknown", "share of words that are right")
      : figure(percent(1 - rate), "of words are right, by estimate"),
    figure(h("a", { href: seriesAddress(suspects) }, number(suspects.tokens.length)), "suspects to look at"),
    figure(number(words), `words on ${count(pages.length, "page")}`),
    profile.languageFits && languageFigure(figure),
  );
}

/** The profile has a share for each language and period, as in "de 1600s" or "la 1500-1800", largest first. */
function languageFigure(figure) {
  const languages = new Map();
  for (const [name, share] of profile.languages) {
    const [, code = name, period] = /^(.+) (\d\S*)$/.exec(name) ?? [];
    if (!languages.has(code)) languages.set(code, { name: languageName(code), period, share: 0 });
    languages.get(code).share += share;
  }
  const [main, ...others] = [...languages.values()].sort((a, b) => b.share - a.share);
  if (!main) return null;
  const mixed = others
    .filter(({ share }) => share >= 0.02)
    .map(({ name, share }) => `with ${percent(share, 0)} ${name}`);
  return figure(
    main.name,
    [
      main.period ? `most like print of ${main.period.replace(/^\d+s$/, "the $&")}` : "is the main language",
      ...mixed,
    ].join(", "),
  );
}

function languageName(code) {
  return /^[a-z]{2,3}$/.test(code) ? new Intl.DisplayNames("en", { type: "language" }).of(code) : code;
}

function pageSummary(page) {
  const suspects = count(page.suspects.length, "suspect");
  return page.rate === null ? suspects : `about ${percent(page.rate, 0)} of words wrong, ${suspects}`;
}

function pageStrip() {
  const cells = pages.map((page) => {
    const title = `${page.id}: ${pageSummary(page)}`;
    // One tab stop for the strip: the page view has keys for the rest.
    const attributes = { class: qualityClass(page.rate), title, "aria-label": title, tabindex: page.number ? -1 : 0 };
    return h(
      "a",
      { href: address("page", page.number), ...attributes },
      pages.length <= NUMBERED_PAGES && page.number + 1,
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
      "Words wrong, by estimate:",
      labels.map((label, step) => entry(`q${step}`, label)),
      pages.some((page) => page.rate === null) && entry("q-none", "no estimate"),
    ),
  );
}

function chart(kind, title, caption, entries) {
  const shown = entries.filter(([, , expected]) => expected >= 0.5).slice(0, CHART_BARS);
  const longest = Math.max(...shown.map(([, , expected]) => expected));
  const bars = shown.map(([left, right, expected]) =>
    h(
      "a",
      { href: seriesAddress({ kind, left, right }) },
      h("span", { class: "book" }, seriesName({ kind, left, right })),
      h("span", { class: "bar" }, h("i", { style: `width: ${percent(expected / longest)}` })),
      h("span", { class: "quiet" }, number(expected)),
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
