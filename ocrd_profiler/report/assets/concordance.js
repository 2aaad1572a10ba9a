// Every occurrence of an OCR error, a spelling or a word.

let lastSeries = [];

function concordanceView(...asked) {
  const [kind = "error", left, right, extent] = (lastSeries = asked.length ? asked : lastSeries);
  const listed = Object.hasOwn(KIND_NAMES, kind) ? kind : "word";
  const series =
    isCollection(kind) || (left !== undefined && listed === kind)
      ? findSeries(kind, left, right)
      : choicesOf(listed)[0];
  const side = chooser(listed, series);
  if (!series)
    return {
      element: h("div", { class: "concordance" }, side, h("p", { class: "quiet" }, "There is nothing to show.")),
    };

  const withUnsure = extent === "all";
  const occurrences = occurrencesOf(series, withUnsure);
  const title = () => [
    h("h2", { class: "book" }, seriesName(series)),
    h("p", { class: "quiet" }, seriesMeaning(series), tally(occurrences)),
  ];
  const panel = seriesPanel(series, occurrences, { title, tools: unsureSwitch(series, withUnsure) });
  return {
    ...panel,
    element: h("div", { class: "concordance" }, side, panel.element),
    opened() {
      side.querySelector(".choices [aria-current]")?.scrollIntoView({ block: "nearest", inline: "nearest" });
      panel.moved();
    },
    turn(direction) {
      const choices = choicesOf(listed);
      const next = choices[choices.indexOf(series) + direction];
      if (next) location.hash = seriesAddress(next);
    },
  };
}

function tally(occurrences) {
  const decided = occurrences.length - stillOpen(occurrences).length;
  const text = count(occurrences.length, "occurrence") + (decided ? `, ${number(decided)} decided` : "");
  return h("span", { id: "tally" }, text);
}

function seriesMeaning({ kind, left, right }) {
  const quoted = (text) => (text === " " ? "a space" : h("q", { class: "book" }, text));
  if (kind === "pattern") return ["Modern ", quoted(left), " is printed as ", quoted(right), ". "];
  if (kind !== "error") return null;
  if (!left || !right) return [left ? "The OCR dropped " : "The OCR added ", quoted(left || right), ". "];
  return ["The OCR read ", quoted(left), " as ", quoted(right), ". "];
}

function unsureSwitch(series, withUnsure) {
  const added = series.unsure.length && occurrencesOf(series, true).length - series.tokens.length;
  if (added <= 0) return null;
  const onchange = () => (location.hash = seriesAddress(series) + (withUnsure ? "" : "/all"));
  return h(
    "label",
    { class: "quiet unsure" },
    h("input", { id: "unsure", type: "checkbox", checked: withUnsure, onchange }),
    `Also list ${number(added)} less likely`,
  );
}
