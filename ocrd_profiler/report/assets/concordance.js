// Every occurrence of an OCR error, a spelling or a word, with the buttons that decide them all.

let lastSeries = [];

function concordanceView(...asked) {
  const [kind = "error", left, right, extent] = (lastSeries = asked.length ? asked : lastSeries);
  const listed = Object.hasOwn(KIND_NAMES, kind) ? kind : "word";
  const series =
    kind === "suspects" || (left !== undefined && listed === kind)
      ? findSeries(kind, left, right)
      : choicesOf(listed)[0];
  const side = chooser(listed, series);
  if (!series)
    return {
      element: h("div", { class: "concordance" }, side, h("p", { class: "quiet" }, "There is nothing to show.")),
    };

  const withUnsure = extent === "all";
  const occurrences = occurrencesOf(series, withUnsure);
  const list = occurrenceList(occurrences, series);
  const actions = seriesActions(series, occurrences);
  const heading = h("div", { class: "series-heading" });
  const refreshHeading = () =>
    fill(heading, seriesTitle(series, occurrences), seriesButtons(series, occurrences, actions));
  refreshHeading();
  return {
    element: h(
      "div",
      { class: "concordance" },
      side,
      h("section", {}, heading, unsureSwitch(series, withUnsure), list.element),
    ),
    opened: () =>
      side.querySelector(".choices [aria-current]")?.scrollIntoView({ block: "nearest", inline: "nearest" }),
    refresh() {
      refreshHeading();
      list.refresh();
    },
    step: list.step,
    turn(direction) {
      const choices = choicesOf(listed);
      const next = choices[choices.indexOf(series) + direction];
      if (next) location.hash = seriesAddress(next);
    },
    ...actions,
  };
}

/** An error's series lists its unlikely proposals only on request, and then they count too. */
const leastConfidence = (series) => (series.kind === "error" ? 0 : LIKELY);

function seriesActions(series, occurrences) {
  const maySpell = series.kind === "error" && spellingsOf(series, occurrences).length > 0;
  return {
    acceptAll: () => acceptAll(occurrences, leastConfidence(series)),
    rejectAll: () => rejectAll(occurrences),
    retypeAll: ["error", "word"].includes(series.kind) ? () => editSeries(series, occurrences) : undefined,
    declareSpelling: maySpell ? () => declareSpelling(series, occurrences) : undefined,
  };
}

function seriesTitle(series, occurrences) {
  const decided = occurrences.length - stillOpen(occurrences).length;
  const tally = count(occurrences.length, "occurrence") + (decided ? `, ${number(decided)} decided` : "");
  return h(
    "div",
    {},
    h("h2", { class: "book" }, seriesName(series)),
    h("p", { class: "quiet" }, seriesMeaning(series), h("span", { id: "tally" }, tally)),
  );
}

function seriesMeaning({ kind, left, right }) {
  const quoted = (text) => (text === " " ? "a space" : h("q", { class: "book" }, text));
  if (kind === "pattern") return ["Modern ", quoted(left), " is printed as ", quoted(right), ". "];
  if (kind !== "error") return null;
  if (!left || !right) return [left ? "The OCR dropped " : "The OCR added ", quoted(left || right), ". "];
  return ["The OCR read ", quoted(left), " as ", quoted(right), ". "];
}

function seriesButtons(series, occurrences, actions) {
  const open = stillOpen(occurrences).length;
  const proposed = acceptable(occurrences, leastConfidence(series)).length;
  const accept =
    proposed < acceptable(occurrences).length ? `Accept ${number(proposed)} likely` : `Accept all ${number(proposed)}`;
  const isSpelling =
    actions.declareSpelling &&
    spellingsOf(series, occurrences).every((pair) => decisions.spellings.has(seriesKey(...pair)));
  return h(
    "div",
    { class: "buttons" },
    button(proposed ? accept : "Accept all", actions.acceptAll, {
      id: "accept-all",
      key: "⇧A",
      class: "primary",
      disabled: !proposed,
    }),
    button("Reject all", actions.rejectAll, {
      id: "reject-all",
      key: "⇧R",
      disabled: !open,
      title: "The open words are right as read",
    }),
    actions.retypeAll && button("Retype all", actions.retypeAll, { id: "retype-all", key: "⇧E", disabled: !open }),
    actions.declareSpelling &&
      button(isSpelling ? "Marked as a spelling" : "This error is really a spelling", actions.declareSpelling, {
        id: "spelling",
        key: "⇧S",
        disabled: isSpelling,
      }),
  );
}

function unsureSwitch(series, withUnsure) {
  if (!series.unsure.length) return null;
  const onchange = () => (location.hash = seriesAddress(series) + (withUnsure ? "" : "/all"));
  return h(
    "label",
    { class: "quiet unsure" },
    h("input", { id: "unsure", type: "checkbox", checked: withUnsure, onchange }),
    `Also list ${count(series.unsure.length, "word")} where this error is less likely`,
  );
}
