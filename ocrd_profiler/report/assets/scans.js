// Get a page's scan: from within the report, from the file that it refers to, or from a folder that the user chooses.
// A scan is loaded when a picture of it first comes into view.

const hasScans = document.querySelector("script[id^=scan-]") !== null;
const noScan = new Map(data.noScan);
/** Scans are measured in units in which a word is at most this high, whatever their resolution. */
const WORD_HEIGHT = 32;
const scans = new Map();
let chosenFiles = [];

function scanOf(page) {
  if (!scans.has(page)) {
    const element = byId(`scan-${page.number}`);
    scans.set(page, element && measured(withExtents(JSON.parse(element.textContent), page)));
  }
  return scans.get(page);
}

/** A token's box takes in the lost text that is proposed beside it. */
function withExtents(scan, page) {
  const placed = (edge, side) => edge * scan.placement[side % 2] + scan.placement[2 + (side % 2)];
  for (const [index, extent] of page.extents) {
    scan.boxes[index] = enclosing([scan.boxes[index], extent.map(placed)]);
  }
  return scan;
}

function measured(scan) {
  const heights = scan.boxes.flatMap((box) => (box ? box[3] - box[1] : [])).sort((a, b) => a - b);
  const scale = Math.min(1, WORD_HEIGHT / heights[heights.length >> 1]);
  const boxes = scan.boxes.map((box) => box?.map((edge) => edge * scale));
  const [width, height] = [scan.width * scale, scan.height * scale];
  return { ...scan, boxes, width, height };
}

function enclosing(boxes) {
  const present = boxes.filter(Boolean);
  if (!present.length) return null;
  return [Math.min, Math.min, Math.max, Math.max].map((outer, side) => outer(...present.map((box) => box[side])));
}

const scanOfPicture = new WeakMap();
const watcher = new IntersectionObserver((entries) => {
  for (const { target, isIntersecting } of entries) if (isIntersecting) paint(target);
});

function paintWhenSeen(picture, scan) {
  scanOfPicture.set(picture, scan);
  if (scan.shownUrl) picture.firstChild.setAttribute("href", scan.shownUrl);
  else watcher.observe(picture);
}

async function paint(picture) {
  watcher.unobserve(picture);
  const scan = scanOfPicture.get(picture);
  try {
    scan.shownUrl = await (scan.loading ??= loadScan(scan));
    picture.firstChild.setAttribute("href", scan.shownUrl);
  } catch (error) {
    scan.loading = null;
    picture.classList.add("missing");
    if (scan.url.startsWith("data:")) return announce(`A scan can't be shown: ${error.message}.`);
    byId("scans-wanted").hidden = false;
    fill(byId("scan-cause"), `${pathOf(scan).at(-1)} ${error.message}.`);
  }
}

/** A short address that the browser can show, so that many pictures share one decoded image. */
async function loadScan(scan) {
  const file = scan.url.startsWith("data:") ? includedFile(scan.url) : chosenFile(scan);
  if (scan.tiff) return URL.createObjectURL(await tiffAsBitmap(await (file ?? (await servedFile(scan))).arrayBuffer()));
  if (file) return URL.createObjectURL(file);
  return new Promise((resolve, reject) => {
    h("img", { onload: () => resolve(scan.url), onerror: () => reject(new Error("was not found")), src: scan.url });
  });
}

function includedFile(dataUrl) {
  const [, type, encoded] = dataUrl.split(/[:,]|;base64,/);
  const binary = atob(encoded);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < binary.length; i++) bytes[i] = binary.charCodeAt(i);
  return new Blob([bytes], { type });
}

async function servedFile(scan) {
  if (location.protocol === "file:") throw new Error(chosenFiles.length ? "is not in that folder" : "is a large TIFF");
  const response = await fetch(scan.url);
  if (!response.ok) throw new Error("was not found");
  return response.blob();
}

function pathOf(scan) {
  try {
    return scan.url.split("/").map(decodeURIComponent);
  } catch {
    return scan.url.split("/"); // a name that is not UTF-8
  }
}

/** Of the chosen files with the scan's name, the one whose folders agree with it furthest. */
function chosenFile(scan) {
  const wanted = pathOf(scan).reverse();
  const agreement = (file) =>
    [...file.webkitRelativePath.split("/").reverse(), null].findIndex((part, i) => part !== wanted[i]);
  return chosenFiles.filter(({ name }) => name === wanted[0]).sort((a, b) => agreement(b) - agreement(a))[0];
}

byId("scan-folder").onchange = ({ target }) => {
  chosenFiles = [...target.files];
  byId("scans-wanted").hidden = true;
  for (const picture of document.querySelectorAll(".picture.missing")) {
    picture.classList.remove("missing");
    watcher.observe(picture);
  }
};
