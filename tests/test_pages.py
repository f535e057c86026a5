"""The HTML report in real Chromium, on a phone and on a desktop."""

import subprocess

import pytest
from client import BINARIES, ROOT
from test_front_ends import page  # noqa: F401

# Every word that a line break splits, and every line that starts with punctuation. Only text that
# is too long for any line, which the page marks with <wbr>, may break inside a word.
BAD_BREAKS = r"""() => {
  const found = [], range = document.createRange();
  const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  const boxes = (node, start, end) => {
    range.setStart(node, start);
    range.setEnd(node, end);
    return [...range.getClientRects()].filter(box => box.width > 0);
  };
  const isBelow = (box, other) => box.top >= other.bottom - 3 && box.left < other.left;
  let previous = null;
  for (let node; (node = walker.nextNode()); ) {
    if (node.parentElement.closest("svg, math, pre")) continue;
    const block = node.parentElement.closest("td, th, p, li, div, figcaption, h1, h2, h3");
    for (const match of node.data.matchAll(/[\p{L}\p{N}]+|\S/gu)) {
      const parts = boxes(node, match.index, match.index + match[0].length);
      if (!parts.length) continue;
      // A formula may stand between the last word and this mark, and may have started the line.
      const formula = match.index === 0 && node.previousSibling?.localName === "math";
      if (formula) previous = {block, box: node.previousSibling.getBoundingClientRect()};
      if (parts.at(-1).top > parts[0].top + 3) found.push(match[0]);
      const startsLine = previous?.block === block && isBelow(parts[0], previous.box);
      if (startsLine && ",.;:)".includes(match[0])) found.push(match[0] + " in " + block.innerText);
      previous = {block, box: parts.at(-1)};
    }
  }
  return found;
}"""


@pytest.fixture(scope="module", params=["paper", "survey"])
def report(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp("report")
    manifest = ROOT / "examples" / f"{request.param}.toml"
    subprocess.run(
        [BINARIES / "report", "build", manifest, "--format=html"], cwd=folder, check=True
    )
    return (folder / f"{request.param}.html").as_uri()


def test_a_report_is_readable_at_375_px(page, report):  # noqa: F811
    page.set_viewport_size({"width": 375, "height": 667})
    page.goto(report)
    page.evaluate("document.querySelectorAll('details').forEach(it => it.open = true)")
    assert page.evaluate("document.documentElement.scrollWidth") <= 375
    assert page.evaluate(BAD_BREAKS) == []


def test_bad_breaks_would_be_noticed(page):  # noqa: F811
    page.set_content('<p style="width: 1px; overflow-wrap: anywhere">irreducible,</p>')
    assert "irreducible" in page.evaluate(BAD_BREAKS)
    page.set_content("<p>a word<br>, and more</p>")
    assert page.evaluate(BAD_BREAKS) == [", in a word\n, and more"]


def test_each_summary_fits_one_screen_with_the_working_folded(page, report):  # noqa: F811
    page.set_viewport_size({"width": 1280, "height": 720})
    page.goto(report)
    entries = page.locator("article:has(.strip)").all()
    assert entries
    for entry in entries:
        summary = entry.locator(".facts").first.bounding_box()
        assert summary["y"] + summary["height"] - entry.bounding_box()["y"] < 720
    # Sections that a manifest asks for by name start open. The default ones are folded.
    working = page.query_selector("article details:not([open]):has(table)")
    assert not working.query_selector("table").is_visible()
    working.query_selector("summary").click()
    assert working.query_selector("table").is_visible()
