"""Chromium, by way of Selenium."""

import os
import shutil

from report_browser import Browser
from selenium import webdriver
from selenium.webdriver.common.by import By
from selenium.webdriver.remote.command import Command

_FLAGS = (
    *("--headless", "--disable-gpu", "--disable-dev-shm-usage", "--no-first-run", "--disable-quic"),
    *("--disable-background-networking", "--disable-component-update", "--disable-sync"),
)


def find_chromium():
    """Give the paths of the browser and its driver, or None. With both given, Selenium downloads nothing."""
    paths = shutil.which("chromium") or shutil.which("chromium-browser"), shutil.which("chromedriver")
    return paths if all(paths) else None


class Chromium(Browser):
    name = "chromium"

    def __init__(self, chromium, chromedriver, downloads):
        options = webdriver.ChromeOptions()
        options.binary_location = chromium
        options.set_capability("goog:loggingPrefs", {"browser": "SEVERE"})
        for flag in _FLAGS:
            options.add_argument(flag)
        if hasattr(os, "geteuid") and os.geteuid() == 0:
            options.add_argument("--no-sandbox")  # Chromium won't start as root otherwise
        self.driver, self.downloads = webdriver.Chrome(options, webdriver.ChromeService(chromedriver)), downloads
        self.driver.set_script_timeout(120)
        allowed = {"behavior": "allow", "downloadPath": str(downloads)}
        self.driver.execute_cdp_cmd("Browser.setDownloadBehavior", allowed)
        self.resize(1280, 800)

    def run(self, script, *arguments):
        return self.driver.execute_script(script, *arguments)

    def visit(self, url):
        self.driver.get(url)

    def reload(self):
        self.driver.refresh()

    def resize(self, width, height):
        metrics = {"width": width, "height": height, "deviceScaleFactor": 1, "mobile": False}
        self.driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", metrics)

    def perform(self, *sources):
        self.driver.execute(Command.W3C_ACTIONS, {"actions": sources})
        self.driver.execute(Command.W3C_CLEAR_ACTIONS)  # or the next click would count as a double one

    def choose_file(self, selector, path):
        self.driver.find_element(By.CSS_SELECTOR, selector).send_keys(str(path))

    def screenshot(self):
        return self.driver.get_screenshot_as_base64()

    def errors(self):
        messages = [entry["message"] for entry in self.driver.get_log("browser")]
        # Chromium logs that it asks no question on leaving a page that nobody has touched.
        return [message for message in messages if "'beforeunload' confirmation" not in message]

    def quit(self):
        self.driver.quit()
