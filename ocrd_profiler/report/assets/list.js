// A list of occurrences, with a cursor and tick boxes. It holds one batch of rows at a time, however long it is.

const BATCH_SIZE = 50;

/**
 * `ticked` is a set of occurrences, and without it there are no tick boxes. `groups` has each occurrence's group.
 * `onChange` is called when the ticks or the rows on screen have changed.
 */
function occurrenceList(occurrences, { series, groups, ticked, onChange, asTiles = false } = {}) {
  const body = h("div", { class: `rows${hasScans ? " with-pictures" : ""}${asTiles ? " tiles" : ""}`, role: "list" });
  const pager = h("div", { class: "buttons pager" });
  let [rows, boxes] = [[], []];
  let [first, chosen, lastTicked] = [-1, -1, -1];

  function tickBox(label, members, onclick) {
    const box = h("input", { type: "checkbox", tabindex: -1, "aria-label": label, onclick });
    boxes.push({ box, members });
    return box;
  }

  function groupHeading({ name, members }) {
    const box = tickBox(`Tick ${name}`, members, () => setTicks(members, box.checked));
    const size = h("span", { class: "quiet" }, count(members.length, "word"));
    return h("label", { class: "group" }, box, h("span", { class: "book" }, name), size);
  }

  function rowAt(position) {
    const onTickClick = ({ shiftKey }) => tick(position, shiftKey);
    const box = ticked && tickBox("Tick the row", [occurrences[position]], onTickClick);
    return row(occurrences[position], () => choose(position), box);
  }

  function showBatch(start) {
    [first, boxes] = [start, []];
    const end = Math.min(first + BATCH_SIZE, occurrences.length);
    const startsGroup = (i) => groups && (!i || groups[first + i] !== groups[first + i - 1]);
    rows = range(first, end).map(rowAt);
    fill(
      body,
      rows.map((element, i) => [
        startsGroup(i) ? groupHeading(groups[first + i]) : null,
        asTiles ? h("div", { class: "tile" }, element) : element,
      ]),
    );
    fill(
      pager,
      occurrences.length > BATCH_SIZE && [
        button("Previous", () => choose(first - BATCH_SIZE), { disabled: !first }),
        h("span", { class: "quiet" }, `${number(first + 1)}–${number(end)} of ${number(occurrences.length)}`),
        button("Next", () => choose(end), { disabled: end === occurrences.length }),
      ],
    );
    refresh();
  }

  function refresh() {
    rows.forEach((element, i) => updateRow(element, occurrences[first + i], series, first + i === chosen));
    showTicks();
  }

  function showTicks() {
    for (const { box, members } of boxes) {
      box.checked = members.every((member) => ticked.has(member));
      box.indeterminate = !box.checked && members.some((member) => ticked.has(member));
    }
  }

  function rowInBatch(position) {
    if (position - (position % BATCH_SIZE) !== first) showBatch(position - (position % BATCH_SIZE));
    return rows[position - first];
  }

  function choose(position) {
    // A decision may have put the queue's next step in this list's place.
    if (!occurrences.length || !body.isConnected) return;
    rows[chosen - first]?.classList.remove("chosen");
    chosen = clamp(position, 0, occurrences.length - 1);
    const element = rowInBatch(chosen);
    inspector.show(occurrences[chosen], advance);
    element.classList.add("chosen");
    reveal(element);
    onChange?.();
  }

  function advance() {
    if (!body.isConnected) return;
    const next = occurrences.findIndex((occurrence, i) => i > chosen && decisions.isOpen(occurrence));
    if (next >= 0) choose(next);
    else inspector.isAtEnd = true;
  }

  function setTicks(some, wanted) {
    for (const occurrence of some) ticked[wanted ? "add" : "delete"](occurrence);
    showTicks();
    onChange();
  }

  /** With `asRange`, the rows back to the one that was ticked last follow suit. */
  function tick(position, asRange) {
    const other = asRange && lastTicked >= 0 ? lastTicked : position;
    const some = occurrences.slice(Math.min(position, other), Math.max(position, other) + 1);
    lastTicked = position;
    setTicks(some, !ticked.has(occurrences[position]));
  }

  /** Those whose rows can be seen whole, between the heading and the end of the view. */
  function onScreen() {
    const view = byId("view").getBoundingClientRect();
    const covers = document.querySelectorAll(".series-heading, .series-heading > *");
    const top = Math.max(view.top, ...[...covers].map((cover) => cover.getBoundingClientRect().bottom));
    const isSeen = (rect) => rect.height > 0 && rect.top >= top - 1 && rect.bottom <= view.bottom + 1;
    return rows.flatMap((element, i) => (isSeen(element.getBoundingClientRect()) ? occurrences[first + i] : []));
  }

  /** After a decision on several: clear the ticks, or else bring the next open row to the top. */
  function moveOn(decided) {
    if (!body.isConnected) return;
    if (ticked.size) return setTicks([...ticked], false);
    const last = occurrences.indexOf(decided.at(-1));
    const next = occurrences.findIndex((occurrence, i) => i > last && decisions.isOpen(occurrence));
    if (next < 0) return;
    if (inspector.occurrence) choose(next);
    const element = rowInBatch(next);
    const above = element.previousSibling;
    if (next) (above?.matches(".group") ? above : element).scrollIntoView({ block: "start" });
    else element.scrollIntoView({ block: "nearest" });
    onChange();
  }

  /** The cursor goes on from a row that can be seen, wherever the list was scrolled to. */
  function step(distance) {
    const seen = onScreen();
    choose(!seen.length || seen.includes(occurrences[chosen]) ? chosen + distance : occurrences.indexOf(seen[0]));
  }

  /** After a step on several rows, they only come into view again, unless there was a cursor. */
  function returnTo(token, size) {
    const position = occurrences.findIndex(({ start, pieces }) => token >= start && token < start + pieces);
    if (position < 0) return false;
    if (size === 1 || inspector.occurrence) choose(position);
    if (size > 1) rowInBatch(position).scrollIntoView({ block: position ? "start" : "nearest" });
    onChange?.();
    return true;
  }

  function tickChosen() {
    if (chosen < 0) step(1);
    if (chosen >= 0) tick(chosen, false);
  }

  function tickOn(direction) {
    if (chosen < 0) step(1);
    const from = chosen;
    choose(chosen + direction);
    lastTicked = chosen;
    if (from >= 0) setTicks([occurrences[from], occurrences[chosen]], true);
  }

  showBatch(0);
  const element = h("div", { class: "list" }, body, pager);
  return { element, refresh, step, tickChosen, tickOn, setTicks, onScreen, moveOn, returnTo };
}
