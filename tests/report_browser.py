"""Drive a report in real, headless Chromium."""

import io
import os
import shutil
import tempfile
from pathlib import Path

from PIL import Image
from selenium import webdriver
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.wait import WebDriverWait

_FLAGS = (
    *("--headless", "--disable-gpu", "--disable-dev-shm-usage", "--no-first-run", "--disable-quic"),
    *("--disable-background-networking", "--disable-component-update", "--disable-sync"),
)


def find_chromium():
    """The paths of the browser and its driver, or None. With both given, Selenium downloads nothing."""
    paths = shutil.which("chromium") or shutil.which("chromium-browser"), shutil.which("chromedriver")
    return paths if all(paths) else None


class Browser:
    def __init__(self, chromium, chromedriver):
        options = webdriver.ChromeOptions()
        options.binary_location = chromium
        options.set_capability("goog:loggingPrefs", {"browser": "SEVERE"})
        for flag in _FLAGS:
            options.add_argument(flag)
        if hasattr(os, "geteuid") and os.geteuid() == 0:
            options.add_argument("--no-sandbox")  # Chromium won't start as root otherwise
        self.driver = webdriver.Chrome(options, webdriver.ChromeService(chromedriver))
        self.resize(1280, 800)

    def resize(self, width, height):
        metrics = {"width": width, "height": height, "deviceScaleFactor": 1, "mobile": False}
        self.driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", metrics)

    def open(self, path):
        self.folder = Path(path).parent
        self.driver.get(Path(path).as_uri())

    def run(self, script, *arguments):
        return self.driver.execute_script(script, *arguments)

    def settle(self):
        """A new address shows its view in a later task."""
        self.driver.execute_async_script("requestAnimationFrame(() => setTimeout(arguments[0]))")

    def go(self, address):
        self.run("location.hash = arguments[0]", address)
        self.settle()

    def click(self, selector, text=""):
        script = "return [...document.querySelectorAll(arguments[0])].find(e => e.textContent.includes(arguments[1]))"
        self.run(script, selector, text).click()
        self.settle()

    def shift_click(self, selector):
        element = self.driver.find_element(By.CSS_SELECTOR, selector)
        chain = webdriver.ActionChains(self.driver, duration=0)
        chain.key_down(Keys.SHIFT).click(element).key_up(Keys.SHIFT).perform()

    def press(self, keys):
        webdriver.ActionChains(self.driver, duration=0).send_keys(keys).perform()
        self.settle()

    def enter(self, text):
        """Type over what the open dialog proposes."""
        self.driver.find_element(By.CSS_SELECTOR, "dialog[open] input").send_keys(
            Keys.CONTROL, "a", Keys.NULL, Keys.DELETE, text, Keys.ENTER
        )

    def texts(self, selector):
        return self.run("return [...document.querySelectorAll(arguments[0])].map(e => e.textContent)", selector)

    def wait_for(self, selector):
        WebDriverWait(self.driver, 30, poll_frequency=0.05).until(lambda _: self.texts(selector))

    def choose_file(self, selector, path):
        self.driver.find_element(By.CSS_SELECTOR, selector).send_keys(str(path))

    def picture(self, selector):
        """The element as it is on screen, in grey."""
        shot = self.driver.find_element(By.CSS_SELECTOR, selector).screenshot_as_png
        return Image.open(io.BytesIO(shot)).convert("L")

    def export(self, button="#export"):
        folder = Path(tempfile.mkdtemp(dir=self.folder))
        self.driver.execute_cdp_cmd("Browser.setDownloadBehavior", {"behavior": "allow", "downloadPath": str(folder)})
        self.click(button)
        wait = WebDriverWait(self.driver, 30, poll_frequency=0.05)
        files = ("*.tsv", "*.xml", "*.txt", "*.zip")  # under another name, a download is not yet complete
        return wait.until(
            lambda _: next((path for name in files for path in folder.glob(name) if path.stat().st_size), None)
        )

    def errors(self):
        messages = [entry["message"] for entry in self.driver.get_log("browser")]
        # Chromium logs that it asks no question on leaving a page that nobody has touched.
        return [message for message in messages if "'beforeunload' confirmation" not in message]
