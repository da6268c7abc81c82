"""`sheetgen serve` in a process of its own, and headless Chromium at its page. The benchmark uses them too."""

import os
import re
import shutil
import subprocess
import sys
import tomllib
from contextlib import contextmanager
from pathlib import Path

from selenium import webdriver
from selenium.common import ElementNotInteractableException, StaleElementReferenceException
from selenium.webdriver import ActionChains
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.wait import WebDriverWait

ROOT = Path(__file__).parent.parent
PATIENCE = 120
_NOT_READY = [StaleElementReferenceException, ElementNotInteractableException]
FLAGS = (
    *("--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync", "--disable-dev-shm-usage"),
    *("--disable-background-networking", "--disable-component-update", "--lang=en"),
)


def browser_paths():
    """Chromium and its driver, or None."""
    paths = shutil.which("chromium") or shutil.which("chromium-browser"), shutil.which("chromedriver")
    return paths if all(paths) else None


@contextmanager
def serving():
    """Gives the page's address."""
    command = [sys.executable, "-m", "sheetgen", "serve", "--port", "0", "--no-browser"]
    environment = os.environ | {"SHEETGEN_LANGUAGE": "en"}
    with subprocess.Popen(command, cwd=ROOT, env=environment, stdout=subprocess.PIPE, text=True) as server:
        try:
            yield re.search(r"http://\S+", server.stdout.readline())[0]
        finally:
            server.terminate()


@contextmanager
def browsing(url, *, calm=True, size=(1366, 768)):
    """With `calm`, nothing moves until it is told to."""
    options = webdriver.ChromeOptions()
    options.binary_location, driver_path = browser_paths()
    as_root = hasattr(os, "geteuid") and os.geteuid() == 0
    for flag in (*FLAGS, *["--no-sandbox"] * as_root, *["--force-prefers-reduced-motion"] * calm):
        options.add_argument(flag)
    options.set_capability("goog:loggingPrefs", {"browser": "SEVERE"})
    with webdriver.Chrome(options, webdriver.ChromeService(driver_path)) as driver:
        screen = {"width": size[0], "height": size[1], "deviceScaleFactor": 1, "mobile": False}
        driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", screen)
        yield Page(driver, url)


class Page:
    def __init__(self, driver, url):
        self.driver, self.url = driver, url
        self.actions = 0
        """Clicks, drags, choices and boxes filled."""

    def start(self):
        """As on a first visit."""
        origin = {"origin": self.url.rstrip("/"), "storageTypes": "local_storage"}
        self.driver.execute_cdp_cmd("Storage.clearDataForOrigin", origin)
        self.driver.get(self.url)
        self.find(".gallery .tile")

    def until(self, condition):
        waiting = WebDriverWait(self.driver, PATIENCE, 0.03, _NOT_READY)
        return waiting.until(lambda _: condition())

    def every(self, selector):
        return self.driver.find_elements(By.CSS_SELECTOR, selector)

    def find(self, selector):
        return self.until(lambda: self.every(selector))[0]

    def texts(self, selector):
        script = "return [...document.querySelectorAll(arguments[0])].map((element) => element.textContent)"
        return self.driver.execute_script(script, selector)

    def click(self, selector):
        self.actions += 1
        self.until(lambda: self.find(selector).click() or True)

    def middle(self, selector):
        box = self.until(lambda: self.find(selector).rect)
        return complex(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)

    def drag(self, selector, by):
        """By so many pixels, with y downwards."""
        self.actions += 1
        start, chain = self.middle(selector), ActionChains(self.driver, duration=0)
        pointer = chain.w3c_actions.pointer_action
        pointer.move_to_location(round(start.real), round(start.imag)).pointer_down()
        for share in (0.3, 0.7, 1):
            pointer.move_to_location(round((start + share * by).real), round((start + share * by).imag))
        pointer.pointer_up()
        chain.perform()

    def fill(self, selector, *keys):
        self.actions += 1
        self.until(lambda: self.find(selector).send_keys(Keys.CONTROL, "a", Keys.NULL, *keys) or True)

    def settle(self, condition):
        """Waits until the file's tables meet the condition."""
        self.until(lambda: condition(self.tables))

    @property
    def tables(self):
        return tomllib.loads(self.text)

    def field(self, key):
        return self.find(f'[id="field:{key}"]')

    def type(self, key, text):
        self.fill(f'[id="field:{key}"]', text)

    def choose(self, selector, value):
        self.click(f'{selector} option[value="{value}"]')

    def pick(self, entry):
        """From the open gallery: a task's variant such as 12А, or a machine."""
        is_task = entry[0].isdigit()
        self.click(f'.tile[data-entry="{entry[:-1] if is_task else entry}"]')
        if is_task:
            self.click(f'dialog.task [data-entry="{entry}"]')
        self.find(".pane, .viewer img")

    def open_file(self, path):
        self.find("#file").send_keys(str(path))

    @property
    def text(self):
        return self.find("#area").get_property("value")

    def number(self, vector):
        """As the page shows it, for a symbol such as `v_{B}`."""
        shown = self.texts(f'.reading[data-vector="{vector}"] .number')
        return float(shown[0].replace(",", ".")) if shown and shown[0] else None

    def download(self, folder, *answers):
        """`answers` are the fields to fill in the dialog before the download, and last the button to press."""
        self.driver.execute_cdp_cmd("Browser.setDownloadBehavior", {"behavior": "allow", "downloadPath": str(folder)})
        self.click("#download")
        for name, text in answers[:-1]:
            self.fill(f".finish [name={name}]", text)
        if answers:
            self.click(f".finish [value={answers[-1]}]")
        return self.until(lambda: list(folder.glob("*.zip")))[0]

    def faults(self):
        """Script errors and refused loads since the last call."""
        return [entry["message"] for entry in self.driver.get_log("browser")]
