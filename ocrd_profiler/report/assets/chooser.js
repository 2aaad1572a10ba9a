// The list from which a series is chosen: OCR errors, spellings or words, with a search field.

const KIND_NAMES = { error: "Errors", pattern: "Spellings", word: "Words" };
const CHOICES_SHOWN = 150;
const filters = { error: "", pattern: "", word: "" };

const searchable = (text) =>
  text
    .normalize("NFKD")
    .replace(/[\p{M}\s]/gu, "")
    .toLowerCase();

function choicesOf(kind) {
  const wanted = searchable(filters[kind].replace(/->|:/, "→"));
  const ranked = rankings[kind]();
  const isOffered = (series) => series.kind === "suspects" || series.tokens.length;
  const collected = kind === "word" ? Object.values(collections).map((series) => series()) : [];
  if (!wanted) return [...collected.filter(isOffered), ...ranked];
  const found = ranked.filter((series) => (series.searchable ??= searchable(seriesName(series))).includes(wanted));
  return found.sort((a, b) => (b.searchable === wanted) - (a.searchable === wanted));
}

function chooser(kind, current) {
  const list = h("div", { class: "choices" });
  const show = () => {
    const choices = choicesOf(kind);
    const more = choices.length - CHOICES_SHOWN;
    fill(
      list,
      choices.slice(0, CHOICES_SHOWN).map((series) => choice(series, series === current)),
      more > 0 && h("p", { class: "quiet" }, `Search to find ${number(more)} more.`),
      !choices.length && h("p", { class: "quiet" }, "None found."),
    );
  };
  const search = h("input", {
    id: "search",
    type: "search",
    placeholder: "Search",
    "aria-label": `Search ${KIND_NAMES[kind]}`,
    value: filters[kind],
    autocomplete: "off",
    autocapitalize: "off",
    spellcheck: "false",
    oninput() {
      filters[kind] = search.value;
      show();
    },
    onkeydown({ key }) {
      if (key !== "Enter") return;
      byId("view").focus();
      list.querySelector("a")?.click();
    },
  });
  const tabs = Object.entries(KIND_NAMES).map(([name, label]) =>
    h("a", { href: address("series", name), "aria-current": name === kind && "true" }, label),
  );
  show();
  return h("nav", { class: "chooser", "aria-label": "Series" }, h("div", { class: "tabs" }, tabs), search, list);
}

function choice(series, isCurrent) {
  return h(
    "a",
    // One tab stop for the list: n and p move through it.
    { href: seriesAddress(series), "aria-current": isCurrent && "true", tabindex: isCurrent ? 0 : -1 },
    h("span", { class: !isCollection(series.kind) && "book" }, seriesName(series)),
    h("span", { class: "quiet" }, number(series.tokens.length)),
  );
}
