// Write done pages as ground truth: PAGE files with the text on lines, named by the pages' IDs.

const PAGE_NAMESPACE = "http://schema.primaresearch.org/PAGE/gts/pagecontent/2019-07-15";
const TRUTH_GROUP = data.truthFolder;

const FOR_OTHER_TOOLS = "Ground truth for other tools, such as an OCR's training. The export has the done pages already.";

function truthLines(page) {
  const lines = page.lineStarts.map((index, i) => ({
    text: finishedText(lineAt(page.start + index)).replace(/[\p{Cc}\ufffe\uffff]/gu, ""),
    box: page.lineBoxes[i],
  }));
  return lines.filter(({ text }) => text);
}

function pageXml(page) {
  const xml = document.implementation.createDocument(PAGE_NAMESPACE, "PcGts");
  const element = (tag, attributes, ...children) => {
    const made = withAttributes(xml.createElementNS(PAGE_NAMESPACE, tag), attributes);
    made.append(...children.flat()); // not fill(), which shows look-alikes
    return made;
  };
  const coords = (box) => {
    const [left, top, right, bottom] = (box ?? [0, 0, 0, 0]).map((edge) => Math.max(edge, 0));
    return element("Coords", { points: `${left},${top} ${right},${top} ${right},${bottom} ${left},${bottom}` });
  };
  const equiv = (text) => element("TextEquiv", {}, element("Unicode", {}, text));
  const lines = truthLines(page);
  const printed = enclosing(lines.map(({ box }) => box));
  const [imageFilename, imageWidth, imageHeight] = scanOf(page)?.original ?? ["", printed?.[2] ?? 0, printed?.[3] ?? 0];
  const region = element(
    "TextRegion",
    { id: "r1" },
    coords(printed),
    lines.flatMap(({ text, box }, i) => ["\n", element("TextLine", { id: `l${i + 1}` }, coords(box), equiv(text))]),
    "\n",
    equiv(lines.map(({ text }) => text).join("\n")),
  );
  const now = new Date().toISOString();
  const facts = Object.entries({ Creator: "ocrd_profiler's report", Created: now, LastChange: now });
  xml.documentElement.append(
    element("Metadata", {}, ...facts.map(([tag, text]) => element(tag, {}, text))),
    element("Page", { imageFilename, imageWidth, imageHeight }, region),
  );
  return `<?xml version="1.0" encoding="UTF-8"?>\n${new XMLSerializer().serializeToString(xml)}\n`;
}

/** A run finds the page by this name. */
const truthName = (page) => `${page.id.replace(/[\\/:*?"<>|\p{Cc}]/gu, "_")}.xml`;

function exportTruthOf(page) {
  download(truthName(page), pageXml(page), "application/xml");
  announce(`Saved as ${truthName(page)}`);
}

function exportTruthArchive(done) {
  const name = fileName("ground-truth", "zip");
  const files = done.map((page) => [`${TRUTH_GROUP}/${truthName(page)}`, pageXml(page)]);
  download(name, zipArchive(files), "application/zip");
  announce(`Saved ${count(done.length, "page")} as ${name}`);
}
