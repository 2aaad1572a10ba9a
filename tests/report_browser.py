"""Drive a report in a real, headless browser. `report_chromium` and `report_firefox` each start one."""

import base64
import io
import shutil
import tempfile
import time
from abc import ABC, abstractmethod
from pathlib import Path

from PIL import Image

# WebDriver's names for keys.
SHIFT, CONTROL, ENTER, DELETE, LEFT, RIGHT = "\ue008", "\ue009", "\ue006", "\ue017", "\ue012", "\ue014"

_MIDDLE_OF = """
const [selector, text] = arguments;
const element = [...document.querySelectorAll(selector)].find((e) => e.textContent.includes(text));
const middle = () => {
  const { left, top, width, height } = element.getClientRects()[0];
  return [Math.round(left + width / 2), Math.round(top + height / 2)];
};
const isHit = () => element.contains(document.elementFromPoint(...middle()));
if (!isHit()) element.scrollIntoView({ block: "center" });
if (!isHit()) throw new Error(`${selector} is covered`);
return middle();
"""


def until(find):
    deadline = time.monotonic() + 40
    while not (found := find()):
        assert time.monotonic() < deadline, "the browser never got there"
        time.sleep(0.05)
    return found


def _strokes(keys):
    return [{"type": kind, "value": ENTER if key == "\n" else key} for key in keys for kind in ("keyDown", "keyUp")]


def _holding(modifier, strokes):
    return [{"type": "keyDown", "value": modifier}, *strokes, {"type": "keyUp", "value": modifier}]


class Browser(ABC):
    name: str
    downloads: Path

    @abstractmethod
    def run(self, script, *arguments):
        """Run a function's body in the page, and give its result, also if that is a promise."""

    @abstractmethod
    def visit(self, url): ...

    @abstractmethod
    def reload(self): ...

    @abstractmethod
    def resize(self, width, height): ...

    @abstractmethod
    def perform(self, *sources):
        """Perform WebDriver's actions."""

    @abstractmethod
    def choose_file(self, selector, path): ...

    @abstractmethod
    def screenshot(self):
        """Give the window as a PNG in base 64."""

    @abstractmethod
    def errors(self):
        """Give what the page has thrown or been refused since the last call."""

    @abstractmethod
    def quit(self): ...

    def open(self, path):
        self.folder = Path(path).parent
        self.visit(Path(path).as_uri())

    def settle(self):
        """A new address shows its view in a later task."""
        self.run("return new Promise((done) => requestAnimationFrame(() => setTimeout(done)))")

    def go(self, address):
        self.run("location.hash = arguments[0]", address)
        self.settle()

    def click(self, selector, text="", *, times=1, shift=False):
        self.click_at(*self.run(_MIDDLE_OF, selector, text), times=times, shift=shift)

    def click_at(self, x, y, *, times=1, shift=False):
        clicks = [{"type": kind, "button": 0} for kind in ("pointerDown", "pointerUp")] * times
        moves = [{"type": "pointerMove", "x": x, "y": y, "duration": 0}, *clicks]
        keys = _holding(SHIFT, [{"type": "pause", "duration": 0}] * len(moves)) if shift else []
        self.perform(
            {"type": "pointer", "id": "mouse", "actions": moves}, {"type": "key", "id": "keys", "actions": keys}
        )
        self.settle()

    def press(self, keys):
        strokes = [_holding(SHIFT, _strokes(key)) if "A" <= key <= "Z" else _strokes(key) for key in keys]
        self._type([stroke for some in strokes for stroke in some])

    def _type(self, strokes):
        self.perform({"type": "key", "id": "keys", "actions": strokes})
        self.settle()

    def enter(self, text, then="\n"):
        """Type over what the open dialog proposes."""
        assert self.texts("dialog[open] :is(input, textarea):focus")
        self._type([*_holding(CONTROL, _strokes("a")), *_strokes(DELETE + text + then)])

    def texts(self, selector):
        return self.run("return [...document.querySelectorAll(arguments[0])].map(e => e.textContent)", selector)

    def wait_for(self, selector):
        until(lambda: self.texts(selector))

    def picture(self, selector):
        """Give the element as it is on screen, in grey."""
        script = "const r = document.querySelector(arguments[0]).getBoundingClientRect();"
        box = self.run(script + "return [r.left, r.top, r.right, r.bottom].map(Math.round)", selector)
        return Image.open(io.BytesIO(base64.b64decode(self.screenshot()))).crop(box).convert("L")

    def export(self, button="#export"):
        """Press a button, and give the file that is downloaded, in a folder of its own beside the report."""
        self.click(button)

        def complete():
            files = list(self.downloads.iterdir())  # under another suffix, a download is not yet complete
            return len(files) == 1 and files[0].suffix in (".tsv", ".xml", ".zip") and files[0].stat().st_size and files

        return Path(shutil.move(until(complete)[0], tempfile.mkdtemp(dir=self.folder)))
