"""Takes the manual's pictures of the example lab. It needs the `dev` extra and Chromium: python docs/pictures.py"""

import shutil
import tempfile
from pathlib import Path

import pypdfium2
from playwright.sync_api import Page, sync_playwright

from compliance.app.server import serving

IMAGES = Path(__file__).with_name("images")
WIDTH = 1100


def take(page: Page, name: str, height: int) -> None:
    page.screenshot(
        path=IMAGES / f"{name}.png", full_page=True, clip={"x": 0, "y": 0, "width": WIDTH, "height": height}
    )


def take_pdf(page: Page, link: str, name: str, share: float = 1) -> None:
    with page.expect_download() as saved:
        page.locator(f'a[href$="{link}"]').first.click()
    picture = pypdfium2.PdfDocument(saved.value.path())[0].render(scale=1.3).to_pil()
    picture.crop((0, 0, picture.width, int(picture.height * share))).save(IMAGES / f"{name}.png", optimize=True)


def walk(page: Page) -> None:
    page.goto("/example/confirm")
    take(page, "confirm", 760)
    page.goto("/example/limits")
    page.get_by_text("Arsenic").first.wait_for()
    take(page, "limits", 620)
    page.goto("/example/")
    page.get_by_role("button", name="Run the check").click()
    page.wait_for_selector(".verdicts")
    report = page.url
    take(page, "report", 1000)
    take_pdf(page, "/report.pdf", "page-one")
    page.locator('a[href$="/plan"]').first.click()
    take(page, "plan", 760)
    take_pdf(page, "GCMS-1.pdf", "bench-sheet", 0.5)
    page.goto(report)
    page.locator('a[href*="/adopt"]').first.click()
    take(page, "adopt", 760)
    page.goto("/example/batches")
    page.get_by_role("button", name="Review the example batch").click()
    page.wait_for_selector(".verdicts")
    take(page, "batch", 1000)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder, serving(Path(folder)) as served, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        tab = browser.new_page(base_url=served.address.partition("/?")[0], viewport={"width": WIDTH, "height": 760})
        tab.set_default_timeout(180_000)
        tab.goto(served.address)
        walk(tab)
