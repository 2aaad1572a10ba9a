// Build elements and format figures. A book's text only ever becomes text nodes, never markup.

const byId = (id) => document.getElementById(id);

function h(tag, attributes = {}, ...children) {
  return fill(withAttributes(document.createElement(tag), attributes), ...children);
}

function svg(tag, attributes = {}, ...children) {
  return fill(withAttributes(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes), ...children);
}

function withAttributes(element, attributes) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name.slice("on".length), value);
    else if (isPresent(value)) element.setAttribute(name, value === true ? "" : value);
  }
  return element;
}

function fill(element, ...children) {
  const shown = children.flat(Infinity).filter(isPresent);
  element.replaceChildren(...shown.map((child) => (typeof child === "string" ? legible(child) : child)));
  return element;
}

const isPresent = (value) => value !== false && value !== null && value !== undefined;

function button(label, onclick, { key, ...attributes } = {}) {
  return h(
    "button",
    { type: "button", onclick, ...attributes },
    label,
    key && h("kbd", { "aria-hidden": "true" }, key),
  );
}

const figures = new Intl.NumberFormat("en");
const number = (value) => figures.format(Math.round(value));
const count = (value, noun) => `${number(value)} ${noun}${value === 1 ? "" : "s"}`;
const percent = (share, digits = 1) => `${(100 * share).toFixed(digits)}%`;
const chance = (probability) => (probability < 0.005 ? "<1%" : percent(probability, 0));
const clamp = (value, low, high) => Math.max(low, Math.min(value, high));

function range(start, end) {
  const numbers = [];
  for (let i = start; i < end; i++) numbers.push(i);
  return numbers;
}

/** Letters of a rule, with a visible sign for a space and for nothing. */
const letters = (text) => text.replaceAll(" ", "␣") || "∅";
const rule = (left, right) => `${letters(left)} → ${letters(right)}`;

const address = (...parts) => "#" + parts.map(encodeURIComponent).join("/");

/** The items by their key, in the order in which the keys first occur. */
function groupBy(items, keyOf) {
  const groups = new Map();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key).push(item);
  }
  return groups;
}

function download(name, content, type) {
  const url = URL.createObjectURL(new Blob([content], { type }));
  h("a", { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}

/** A dialog for what must not be missed. With `confirm`, a label and an action, it is a question. */
function showMessage(title, body, [label, action] = []) {
  const dialog = byId("message");
  const buttons = [
    action && button(label, () => (dialog.close(), action()), { class: "primary" }),
    button(action ? "Cancel" : "Close", () => dialog.close()),
  ];
  fill(dialog, h("form", {}, h("h2", { id: "message-title" }, title), body, h("div", { class: "buttons" }, buttons)));
  if (!dialog.open) dialog.showModal();
}

let statusTimer;

/** Say what just happened, on screen and to screen readers. */
function announce(message) {
  byId("status").textContent = message;
  clearTimeout(statusTimer);
  statusTimer = setTimeout(() => fill(byId("status")), 4000);
}
