// Cut pictures from the pages' scans, if the report has them.

const ROW_SCALE = 0.8;

/** The box around an occurrence in its page's scan, or null. */
function boxOf({ start, pieces }) {
  const page = pageOf(start);
  return enclosing(scanOf(page)?.boxes.slice(start - page.start, start - page.start + pieces) ?? []);
}

function cut(scan, [left, top, right, bottom], label, ...marks) {
  const [width, height] = [right - left, bottom - top];
  const picture = svg(
    "svg",
    { class: "picture", viewBox: `${left} ${top} ${width} ${height}`, width, height, role: "img", "aria-label": label },
    svg("image", { width: scan.width, height: scan.height, preserveAspectRatio: "none" }),
    marks,
  );
  paintWhenSeen(picture, scan);
  return picture;
}

function frame([left, top, right, bottom]) {
  return svg("rect", {
    class: "frame",
    x: left - 4,
    y: top - 4,
    width: right - left + 8,
    height: bottom - top + 8,
    rx: 3,
  });
}

function wordPicture(occurrence) {
  const box = boxOf(occurrence);
  if (!box) return null;
  const scan = scanOf(pageOf(occurrence.start));
  const margin = scan.estimated ? 40 : 5;
  const picture = cut(scan, [box[0] - margin, box[1] - 3, box[2] + margin, box[3] + 3], "The word in the scan");
  // One scale for all words, since fitting each to the row would blow up the short ones.
  picture.style.width = `${ROW_SCALE * picture.getAttribute("width")}px`;
  return picture;
}

/** The word framed among its neighbours, which shows a wrong box or a wrong border. */
function linePicture(occurrence) {
  const box = boxOf(occurrence);
  if (!box) return null;
  const scan = scanOf(pageOf(occurrence.start));
  const width = Math.max(box[2] - box[0] + 40, Math.min(340, scan.width));
  const left = clamp((box[0] + box[2] - width) / 2, 0, Math.max(scan.width - width, 0));
  const middle = (box[1] + box[3]) / 2;
  const half = Math.max((box[3] - box[1]) / 2 + 8, 28);
  return cut(scan, [left, middle - half, left + width, middle + half], "The word's line in the scan", frame(box));
}

function wholeLinePicture(line) {
  const box = boxOf(line);
  if (!box) return null;
  const scan = scanOf(pageOf(line.start));
  // Out to both sides, where the OCR may have missed a word.
  const reach = 6 * WORD_HEIGHT;
  const [left, right] = [Math.max(box[0] - reach, 0), Math.min(box[2] + reach, scan.width)];
  return cut(scan, [left, box[1] - 6, right, box[3] + 6], "The line in the scan");
}

function pagePicture(page) {
  const scan = scanOf(page);
  return scan && cut(scan, [0, 0, scan.width, scan.height], `The scan of page ${page.inBook}`, svg("g"));
}
