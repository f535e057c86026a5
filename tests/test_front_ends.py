"""Real front ends: jupyter console in a terminal, and JupyterLab in Chromium.

Screenshots go to the folder that SUBSHIFT_SCREENSHOTS names, or else to target/screenshots.
"""

import json
import os
import secrets
import shutil
import socket
import subprocess
import sys
import time
from pathlib import Path

import nbformat
import pexpect
import pytest
from client import ROOT
from playwright.sync_api import expect, sync_playwright

SCREENSHOTS = Path(os.environ.get("SUBSHIFT_SCREENSHOTS", ROOT / "target" / "screenshots"))
QUIET_CHROMIUM = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]
PATIENCE_MS = 120_000


def test_jupyter_console():
    arguments = ["-m", "jupyter_console", "--kernel", "subshift"]
    environment = {**os.environ, "TERM": "xterm", "PROMPT_TOOLKIT_NO_CPR": "1"}
    console = pexpect.spawn(
        sys.executable, arguments, env=environment, encoding="utf-8", timeout=90
    )
    try:
        console.expect_exact("Type a rule")
        console.expect_exact("In [")
        console.send("tm = a -> ab, b -> ba\r")
        console.expect_exact("ℤ ⊕ ℤ[1/2]")
        console.expect_exact("In [")
        console.send("tm.complexity_at(1000)\r")
        console.expect_exact("3022")
    finally:
        console.close(force=True)


@pytest.fixture(scope="module")
def lab(tmp_path_factory):
    """A JupyterLab on loopback: its folder, and its address with a place for a path."""
    folder = tmp_path_factory.mktemp("lab")
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    token = secrets.token_hex()
    command = [sys.executable, "-m", "jupyterlab", "--no-browser", "--allow-root", "--ip=127.0.0.1"]
    command += [f"--port={port}", f"--IdentityProvider.token={token}", "--LabApp.news_url=None"]
    command += ["--LabApp.extension_manager=readonly"]
    command += ["--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate"]
    server = subprocess.Popen(command, cwd=folder)
    try:
        deadline = time.monotonic() + 120
        while True:
            with socket.socket() as probe:
                if probe.connect_ex(("127.0.0.1", port)) == 0:
                    break
            assert server.poll() is None and time.monotonic() < deadline, "JupyterLab did not start"
            time.sleep(0.2)
        yield folder, f"http://127.0.0.1:{port}/{{}}?reset&token={token}"
    finally:
        server.terminate()
        server.wait(30)


@pytest.fixture
def page():
    names = [os.environ.get("CHROMIUM", "chromium"), "chromium-browser", "google-chrome"]
    chromium = next(filter(None, map(shutil.which, names)), None)
    assert chromium, "install Chromium, or name it in the variable CHROMIUM"
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=QUIET_CHROMIUM)
        opened = browser.new_page(viewport={"width": 900, "height": 900})
        opened.set_default_timeout(PATIENCE_MS)
        expect.set_options(timeout=PATIENCE_MS)
        yield opened
        browser.close()


def configure(theme):
    settings = Path(os.environ["JUPYTER_CONFIG_DIR"]) / "lab/user-settings/@jupyterlab"
    for name, values in [
        ("apputils-extension/themes", {"theme": f"JupyterLab {theme.title()}"}),
        ("apputils-extension/notification", {"fetchNews": "false"}),
        ("notebook-extension/tracker", {"windowingMode": "none"}),
    ]:
        path = settings / f"{name}.jupyterlab-settings"
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(json.dumps(values))


def brightness(element, style):
    colour = element.evaluate(f"element => getComputedStyle(element).{style}")
    return sum(float(part) for part in colour[colour.index("(") + 1 : -1].split(",")[:3]) / 3


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_jupyterlab_draws_the_complex(lab, page, theme):
    folder, address = lab
    configure(theme)
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell()])
    notebook.metadata.kernelspec = {"name": "subshift", "display_name": "Subshift"}
    nbformat.write(notebook, folder / f"{theme}.ipynb")
    page.goto(address.format(f"lab/tree/{theme}.ipynb"))
    expect(page.get_by_text("Subshift | Idle")).to_be_visible()
    page.keyboard.press("ControlOrMeta+b")

    def run(code):
        page.locator(".jp-Notebook .cm-content").last.click()
        page.keyboard.insert_text(code)
        page.keyboard.press("Shift+Enter")
        output = page.locator(".jp-CodeCell", has_text=code.splitlines()[-1]).locator(
            ".jp-OutputArea"
        )
        expect(output.locator(".jp-OutputArea-executeResult")).to_be_visible()
        return output

    drawn = run("tm = a -> ab, b -> ba\ntm.anderson_putnam()").locator("svg").first
    expect(drawn).to_be_visible()
    # Thue-Morse has six collared tiles, each an edge with a label.
    assert drawn.locator("text").count() >= 6
    paper = brightness(drawn.locator("rect").first, "fill")
    assert abs(brightness(drawn.locator("text").first, "fill") - paper) > 100
    entry = run("tm.cohomology()").locator("td").first
    expect(entry).to_be_visible()
    ground = brightness(page.locator(".jp-Notebook"), "backgroundColor")
    assert (ground < 100) == (theme == "dark")
    assert abs(brightness(entry, "color") - ground) > 100
    SCREENSHOTS.mkdir(parents=True, exist_ok=True)
    page.locator(".jp-CodeCell").first.evaluate("cell => cell.scrollIntoView()")
    page.screenshot(path=SCREENSHOTS / f"lab-{theme}.png")

    hostile = '"<img src=x>" -> "<img src=x>" "&lt;", "&lt;" -> "<img src=x>"'
    sheet = run(hostile)
    expect(sheet).to_contain_text("<img src=x>")
    expect(sheet).to_contain_text("&lt;")
    assert sheet.locator("img[src=x]").count() == 0
