import pytest

from compliance.report.check.html_output import write_html
from tests import labs

MARKUP = '</script><img src="x"><!--<script>'


@pytest.fixture(scope="module")
def assessment():
    rows = labs.without(labs.two_years(), sample_id="spike-B-2026-04-22")
    labs.change(rows, {"sample_id": "SECRET", "result": 987.654}, sample_id="sample-B-2026-04-08")
    rows += labs.two_years(analyte="Zinc") + labs.initial_study(method="Other", analyte=MARKUP, sample_id=MARKUP)[:12]
    limits = [labs.ONGOING, labs.ONGOING | {"analyte": "Zinc"}]
    return labs.check(rows, limits, {"name": MARKUP})


@pytest.fixture(scope="module")
def path(assessment, tmp_path_factory):
    path = tmp_path_factory.mktemp("html") / "report.html"
    write_html(assessment, path)
    return path


@pytest.fixture
def page(browser, path):
    """Fails if the page asks for anything, or meets an error."""
    page, trouble = browser.new_page(offline=True), []
    page.on("request", lambda request: request.url == path.as_uri() or trouble.append(request.url))
    page.on("console", lambda message: trouble.append(message.text))
    page.on("pageerror", lambda error: trouble.append(error))
    page.goto(path.as_uri())
    yield page
    page.close()
    assert trouble == []


def messages(page):
    return page.locator("#list > tbody > tr > td:nth-child(4) > p:first-child").all_text_contents()


def choose(page, **labels):
    for name, label in labels.items():
        page.get_by_label(name.capitalize(), exact=True).select_option(label=label)


def test_it_opens_on_what_needs_attention_and_pages_through_every_finding(assessment, page):
    assert sorted(messages(page)) == sorted(f.message for f in assessment.findings if f.is_open)
    page.get_by_role("button", name="Clear filters").click()
    shown = messages(page)
    assert len(shown) == 100
    while page.locator("#next").is_enabled():
        page.locator("#next").click()
        shown += messages(page)
    assert sorted(shown) == sorted(finding.message for finding in assessment.findings)


def test_filters_narrow_together(assessment, page):
    choose(page, status="Fail", method="EPA 200.8", instrument="B")
    assert messages(page) == [labs.open_finding(assessment, "epa-mdl/quarterly-spikes").message]
    assert page.locator("#analyte option").all_text_contents() == ["All", "Lead", "Zinc"]
    choose(page, analyte="Zinc")
    assert messages(page) == [] and "No finding matches" in page.locator("#tally").inner_text()
    page.get_by_role("button", name="Clear filters").click()
    page.get_by_label("Search").fill("zinc 4(a)")
    assert any("last verified" in message for message in messages(page))
    assert all("Zinc" in row and "4(a)" in row for row in page.locator("#list tbody tr").all_inner_texts())


def test_the_keyboard_alone_leads_from_an_action_to_its_rows(page):
    def tab_to(text):
        for _ in range(40):
            page.keyboard.press("Tab")
            if page.evaluate("text => document.activeElement.closest('li, tr')?.textContent.includes(text)", text):
                return page.keyboard.press("Enter")
        pytest.fail(f"Tab never reached {text}")

    tab_to("missed quarterly spikes")
    assert len(messages(page)) == 1
    tab_to("2026-Q2")
    page.locator(".detail .figures").wait_for()
    detail = page.locator(".detail").inner_text()
    assert "spike-B-2026-04-08" in detail and "Client samples: " in detail and "MDL in force" in detail
    page.keyboard.press("Tab")
    page.keyboard.press("Escape")
    assert page.locator(".detail").count() == 0 and page.evaluate("document.activeElement.textContent") == "Rows"


def test_users_text_stays_text(page):
    choose(page, analyte=MARKUP)
    page.locator("#list button").first.click()
    assert page.locator(".above").inner_text() == MARKUP and MARKUP in page.locator(".detail").inner_text()
    page.locator("svg.chart").wait_for()
    assert page.locator("img").count() == 0 and page.locator("script").count() == 3


def test_a_status_has_a_word_a_shape_and_a_colour_of_its_own(page):
    choose(page, status="All")
    looks = page.locator("#list .status").evaluate_all(
        "all => all.map(e => [e.textContent, getComputedStyle(e, '::before').backgroundImage,"
        " getComputedStyle(e).color])"
    )
    distinct = set(map(tuple, looks))
    assert len(distinct) >= 3 and all(len(set(aspect)) == len(distinct) for aspect in zip(*distinct, strict=True))


def test_the_policy_stops_any_script_but_the_pages_own(browser, path, tmp_path):
    changed = tmp_path / "changed.html"
    changed.write_bytes(path.read_bytes().replace(b"</footer>", b"</footer><script>document.title = 'ran'</script>"))
    page = browser.new_page(offline=True)
    page.goto(changed.as_uri())
    assert page.title() != "ran" and messages(page)


def test_no_clients_name_or_result_is_in_the_file_and_its_bytes_repeat(assessment, path, tmp_path):
    write_html(assessment, tmp_path / "again")
    content = path.read_bytes()
    assert content == (tmp_path / "again").read_bytes() and b"SECRET" not in content and b"987.6" not in content


def test_a_studys_chart_opens_beside_its_mdl(page):
    page.get_by_label("Find an analyte").fill("zinc")
    assert page.locator("#mdls [data-study]:visible").all_inner_texts() == ["Zinc"]
    page.get_by_role("button", name="Zinc", exact=True).click()
    chart = page.get_by_role("img", name="Spikes and blanks of Zinc")
    assert chart.bounding_box()["height"] > 150 and "MDL in force 0.1" in chart.text_content()


def test_what_the_check_needs_is_apart_and_leads_to_its_findings(page):
    section = page.locator("main > section", has=page.get_by_role("heading", name="What this check still needs"))
    assert "missed quarterly spikes" not in section.inner_text()
    section.get_by_role("button").first.click()
    assert set(page.locator("#list .status").all_text_contents()) - {"Advice"} == {"Undecided"}
