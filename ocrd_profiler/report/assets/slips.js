// Keep a slip of the hand from deciding a word that came up only a moment ago.

const DECIDING_BUTTONS = "#inspector button, .series-heading .buttons button, #skip, #done, dialog .primary";

/** @param {MouseEvent} event */
function guardClick(event) {
  const control = event.target instanceof Element && event.target.closest("button");
  if (!control || !event.detail) return; // a key pressed it
  if (event.detail > 1 && control.matches(DECIDING_BUTTONS)) {
    event.preventDefault();
    event.stopPropagation();
  }
  // With the focus left on the button, Space or Enter would press it again.
  if (!control.closest("dialog")) byId("view").focus({ preventScroll: true });
}

/** The key that opened a dialog, for as long as it is held down. */
let keyThatOpened = "";

/** @param {KeyboardEvent} event */
function guardHeldKey(event) {
  const target = event.target instanceof Element ? event.target : document.body;
  if (!event.repeat) {
    keyThatOpened = target.closest("dialog, input:not([type=checkbox])") ? "" : event.key;
  } else if (event.key === "Enter" || (event.key === keyThatOpened && target.closest("dialog"))) {
    event.preventDefault();
    event.stopPropagation();
  }
}

addEventListener("click", guardClick, { capture: true });
addEventListener("keydown", guardHeldKey, { capture: true });
