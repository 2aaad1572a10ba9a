// Start the report, and show the view that the address names.
// A view is { element } with whichever of opened, refresh, moved (it was scrolled or resized), lineDone,
// returnTo (it shows a token, and says whether it could)
// and the actions in keys.js it has.

const VIEWS = {
  overview: overviewView,
  queue: queueView,
  page: textView,
  series: concordanceView,
  changes: changesView,
  decisions: reviewView,
};
let currentView;

function addressParts() {
  try {
    return location.hash.slice(1).split("/").map(decodeURIComponent);
  } catch {
    return [];
  }
}

/** Redraw, and give the focus back to the control that had it, or else to the view. */
function keepingFocus(redraw) {
  const focused = document.activeElement;
  redraw();
  if (focused.isConnected && !focused.disabled && focused !== document.body) return;
  const successor = focused.id && byId(focused.id);
  (successor && !successor.disabled ? successor : byId("view")).focus({ preventScroll: true });
}

function showView() {
  const [asked, ...parameters] = addressParts();
  const name = Object.hasOwn(VIEWS, asked) ? asked : "overview";
  for (const link of document.querySelectorAll("header nav a"))
    link.ariaCurrent = link.hash === `#${name}` ? "page" : null;
  leaveVisit();
  let resumed;
  keepingFocus(() => {
    inspector.show(null);
    resumed = resumeVisit();
    currentView = resumed ?? VIEWS[name](...parameters);
    if (!resumed) fill(byId("view"), currentView.element).scrollTop = 0;
  });
  if (resumed) return;
  if (name !== "page") beginVisit(currentView); // a page's address has its chosen word
  currentView.opened?.();
}

function updateHeader() {
  const total = new Set(decisions.byToken.values()).size + decisions.spellings.size + decisions.donePages.size;
  byId("decided").textContent = total ? number(total) : "";
  byId("undo").disabled = !decisions.journal.length;
  byId("redo").disabled = !decisions.undone.length;
  byId("export").disabled = !decisions.canExport();
  byId("export").classList.toggle("primary", decisions.isUnexported());
  byId("export").title = decisions.isUnexported() ? "Some decisions are not exported yet" : "";
  byId("unsaved").hidden = decisions.saved;
}

decisions.onChange = () =>
  keepingFocus(() => {
    updateHeader();
    currentView.refresh?.();
    inspector.show(inspector.occurrence);
  });

decisions.onReturn = (token, size) => currentView.returnTo?.(token, size) || inspector.show(null);

byId("undo").onclick = () => decisions.undo();
byId("redo").onclick = () => decisions.redo();
byId("export").onclick = exportDecisions;
byId("import").onclick = () => byId("import-file").click();
byId("import-file").onchange = async ({ target }) => {
  await importDecisions(target.files[0]);
  target.value = ""; // or the same file could not be chosen again
};
byId("show-keys").onclick = showKeys;
const viewMoved = () => keepingFocus(() => currentView.moved?.());
byId("view").addEventListener("scroll", viewMoved, { capture: true });
new ResizeObserver(viewMoved).observe(byId("view"));
addEventListener("hashchange", showView);
addEventListener("keydown", (event) => handleKey(event, currentView));

decisions.load();
byId("changes-link").hidden = !automaticOf.size;
updateHeader();
showView();
takeEditsOfTheFile();
