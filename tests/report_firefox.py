"""Firefox, by way of WebDriver BiDi. It speaks that itself, and Debian has no geckodriver for Selenium."""

import itertools
import json
import os
import shutil
import subprocess

import websocket
from report_browser import Browser, until


def find_firefox():
    return shutil.which("firefox-esr") or shutil.which("firefox")


class Firefox(Browser):
    name = "firefox"

    def __init__(self, firefox, downloads, profile):
        self.downloads, self._ids, self._errors = downloads, itertools.count(), []
        preferences = {
            "browser.download.folderList": 2,
            "browser.download.dir": str(downloads),
            "browser.download.alwaysOpenPanel": False,
            "browser.download.viewableInternally.enabledTypes": "",
            "dom.ipc.processPrelaunch.enabled": False,
        }
        lines = (f"user_pref({json.dumps(name)}, {json.dumps(value)});\n" for name, value in preferences.items())
        (profile / "user.js").write_text("".join(lines))
        self._process = subprocess.Popen(
            [firefox, "--headless", "--no-remote", "--profile", profile, "--remote-debugging-port", "0"],
            env=os.environ | {"HOME": str(profile)},
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
        )
        try:
            self._connect(profile / "WebDriverBiDiServer.json")
        except BaseException:
            self.quit()
            raise

    def _connect(self, address_file):
        address = json.loads(until(lambda: address_file.exists() and address_file.read_text()))
        url = f"ws://{address['ws_host']}:{address['ws_port']}/session"
        self._socket = websocket.create_connection(url, timeout=120, suppress_origin=True, skip_utf8_validation=True)
        self._call("session.new", capabilities={"alwaysMatch": {"unhandledPromptBehavior": {"default": "accept"}}})
        self._call("session.subscribe", events=["log.entryAdded"])
        self._context = self._call("browsingContext.create", type="tab")["context"]
        self.resize(1280, 800)

    def _call(self, method, **parameters):
        number = next(self._ids)
        self._socket.send(json.dumps({"id": number, "method": method, "params": parameters}))
        while (message := json.loads(self._socket.recv())).get("id") != number:
            if message.get("method") == "log.entryAdded" and message["params"]["level"] == "error":
                self._errors.append(message["params"]["text"])
        assert message["type"] == "success", message["message"]
        return message["result"]

    def _evaluate(self, expression):
        target = {"context": self._context}
        answer = self._call("script.evaluate", expression=expression, target=target, awaitPromise=True)
        assert answer["type"] == "success", answer["exceptionDetails"]["text"]
        return answer["result"]

    def run(self, script, *arguments):
        call = f"(async function () {{ {script}\n}})(...{json.dumps(arguments)})"
        return json.loads(self._evaluate(f"{call}.then((result) => JSON.stringify(result ?? null))")["value"])

    def visit(self, url):
        self._call("browsingContext.navigate", context=self._context, url=url, wait="complete")

    def reload(self):
        self._call("browsingContext.reload", context=self._context, wait="complete")

    def resize(self, width, height):
        self._call("browsingContext.setViewport", context=self._context, viewport={"width": width, "height": height})

    def perform(self, *sources):
        self._call("input.performActions", context=self._context, actions=sources)
        self._call("input.releaseActions", context=self._context)  # or the next click would count as a double one

    def choose_file(self, selector, path):
        element = {"sharedId": self._evaluate(f"document.querySelector({json.dumps(selector)})")["sharedId"]}
        self._call("input.setFiles", context=self._context, element=element, files=[str(path)])

    def screenshot(self):
        return self._call("browsingContext.captureScreenshot", context=self._context)["data"]

    def errors(self):
        self.run("")  # the log's entries come in with an answer
        errors, self._errors = self._errors, []
        return errors

    def quit(self):
        self._process.terminate()
        self._process.wait()
