// Keep the lists that were left, so that Back finds their rows, ticks and cursor as they were.

const VISITS_KEPT = 12;

/**
 * @typedef {object} Visit
 * @property {View} view
 * @property {string} address
 * @property {[Element, number][]} scrolled
 * @property {Occurrence | null} occurrence
 * @property {(decided: Span) => void} advance
 */

/** @type {Map<number, Visit>} By the number in the state of their entry in the browser's history. */
const visits = new Map();
/** @type {Visit | undefined} */
let currentVisit;

/** Note how the view stands, before another takes its place. */
function leaveVisit() {
  if (!currentVisit) return;
  const panes = document.querySelectorAll("#view, .concordance > section, .choices");
  currentVisit.scrolled = [...panes].map((pane) => [pane, pane.scrollTop]);
  currentVisit.occurrence = inspector.occurrence;
  currentVisit.advance = inspector.advance;
  currentVisit = undefined;
}

/** Show the view that this entry of the history had, if it is still kept. */
function resumeVisit() {
  const visit = visits.get(history.state?.visit);
  if (visit?.address !== location.hash) return undefined;
  currentVisit = visit;
  fill(byId("view"), visit.view.element);
  inspector.show(visit.occurrence, visit.advance);
  for (const [pane, top] of visit.scrolled) pane.scrollTop = top;
  visit.view.refresh?.();
  return visit.view;
}

/** @param {View} view */
function beginVisit(view) {
  const id = Math.random(); // not a count, since the history outlives a reload
  currentVisit = { view, address: location.hash, scrolled: [], occurrence: null, advance() {} };
  visits.set(id, currentVisit);
  for (const old of [...visits.keys()].slice(0, -VISITS_KEPT)) visits.delete(old);
  history.replaceState({ visit: id }, "");
}
