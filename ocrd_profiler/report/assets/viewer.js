// A page's scan in a pane of its own. It zooms, follows the chosen word, and a click on a word chooses that.

/** As multiples of the pane's width. */
const ZOOMS = [0.5, 0.75, 1, 1.5, 2, 3, 4];
/** The scan holds still while the word is farther than this share of the pane from its edges. */
const CALM_MARGIN = 0.15;
let scanZoom = 1;

function scanViewer(page, choose) {
  const picture = pagePicture(page);
  if (!picture) return null;
  const pane = h("div", { class: "viewer", tabindex: 0, "aria-label": "The scan" }, picture);
  const marks = picture.lastChild;

  function follow(occurrence) {
    const box = boxOf(occurrence);
    fill(marks, box && frame(box));
    if (box) keepInView(pane, marks.firstChild);
  }

  /** One step in or out, or with 0 back to the pane's width. The chosen word, or else the middle, stays in view. */
  function zoom(direction) {
    const middle = [
      (pane.scrollLeft + pane.clientWidth / 2) / pane.scrollWidth,
      (pane.scrollTop + pane.clientHeight / 2) / pane.scrollHeight,
    ];
    scanZoom = direction ? (ZOOMS[ZOOMS.indexOf(scanZoom) + direction] ?? scanZoom) : 1;
    picture.style.width = percent(scanZoom);
    fill(byId("zoom-fit"), percent(scanZoom, 0));
    pane.scrollTo(
      middle[0] * pane.scrollWidth - pane.clientWidth / 2,
      middle[1] * pane.scrollHeight - pane.clientHeight / 2,
    );
    if (marks.firstChild) keepInView(pane, marks.firstChild);
  }

  picture.style.width = percent(scanZoom);
  picture.onclick = ({ clientX, clientY }) => {
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(picture.getScreenCTM().inverse());
    const isHit = (box) => box && box[0] <= x && x <= box[2] && box[1] <= y && y <= box[3];
    const { boxes } = scanOf(page);
    const area = (i) => (boxes[i][2] - boxes[i][0]) * (boxes[i][3] - boxes[i][1]);
    const [index] = [...boxes.keys()].filter((i) => isHit(boxes[i])).sort((a, b) => area(a) - area(b));
    if (index !== undefined) choose(page.start + index);
  };
  pane.onwheel = zoomingWheel(zoom);
  return { element: pane, follow, zoom };
}

function keepInView(pane, mark) {
  const [outer, inner] = [pane, mark].map((element) => element.getBoundingClientRect());
  const shift = (start, size, room) => {
    const isCalm = start >= CALM_MARGIN * room && start + size <= (1 - CALM_MARGIN) * room;
    return isCalm ? 0 : start + size / 2 - room / 2;
  };
  pane.scrollBy(
    shift(inner.left - outer.left, inner.width, pane.clientWidth),
    shift(inner.top - outer.top, inner.height, pane.clientHeight),
  );
}

/** A pinch comes as many small turns of the wheel with Ctrl, so they add up to a step. */
function zoomingWheel(zoom) {
  const STEP_PIXELS = 40;
  let turned = 0;
  return (event) => {
    if (!event.ctrlKey) return;
    event.preventDefault();
    turned += event.deltaY;
    if (Math.abs(turned) < STEP_PIXELS) return;
    zoom(-Math.sign(turned));
    turned = 0;
  };
}

const zoomButtons = ({ zoom }) => [
  button("−", () => zoom(-1), { id: "zoom-out", "aria-label": "Zoom out" }),
  button(percent(scanZoom, 0), () => zoom(0), { id: "zoom-fit", title: "Fit the scan to its pane" }),
  button("+", () => zoom(1), { id: "zoom-in", "aria-label": "Zoom in" }),
];
